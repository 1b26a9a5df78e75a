"""Best weeks at fixed prices, for the bound and for whoever else has prices."""

from engine.solve.compiled import kernel
from engine.solve.flexible.kernels.books import price_at, scaled
from engine.solve.flexible.kernels.layout import OUT, Floats, Plan, Problem, Records, Room
from engine.solve.flexible.kernels.parts import count_of
from engine.solve.flexible.kernels.terms import plan_week, set_terms


@kernel
def price_weeks(
    problem: Problem,
    room: Room,
    price: Floats,
    first: int,
    last: int,
    neighbours: Records,
    plan: Plan,
    cover: Floats,
) -> float:
    """Plans a range of weeks without the side rules, and adds them to `cover`. Returns their cost
    less the price of their cover. Each week rests around the shifts in `neighbours`."""
    total = 0.0
    for week in problem.weeks[first:last]:
        who = week.person
        set_terms(problem, neighbours[who], week, price, True, room.terms)
        total += plan_week(problem, week, room, plan)
        for day in range(week.first_day, week.first_day + 7):
            parts = plan.parts[who, day]
            for n in range(count_of(parts)):
                for time in range(parts[n].time, parts[n + 1].time if parts[n].held != OUT else 0):
                    if parts[n].held >= 0:
                        cover[parts[n].held, time] += 1
                    for nth in range(problem.people[who].presences):
                        cover[problem.presences[who, nth], time] += 1
    return total


@kernel
def move_prices(
    problem: Problem,
    locked: Floats,
    centre: Floats,
    cover: Floats,
    step: float,
    usual: float,
    price: Floats,
) -> float:
    """Sets `price` a step from `centre` against the surplus of `cover`. Returns the least that
    cover can cost at that price, counted from the cover of the locked shifts."""
    worth, total = problem.worth, 0.0
    for row in range(price.shape[0]):
        for time in range(price.shape[1]):
            profile, people = problem.profile[row, time], 1.0 * cover[row, time]
            before = 1.0 * centre[row, time]
            price[row, time] = price_at(worth, profile, before, scaled(step, before, usual), people)
            for n in range(int(locked[row, time]), worth.shape[1]):
                if worth[profile, n] <= price[row, time]:
                    break
                total += price[row, time] - worth[profile, n]
    return total
