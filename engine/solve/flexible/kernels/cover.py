"""The price of cover, and the books of a plan as shifts are put in and taken out."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.costs import shift_cost, week_cost
from engine.solve.flexible.kernels.layout import (
    APART,
    CLOSES,
    GAP,
    HOURS,
    MENTOR,
    WEEKENDS,
    Floats,
    Plan,
    Problem,
    Record,
    State,
)


@inner
def price_at(worth: Floats, profile: int, price: float, penalty: float, people: float) -> float:
    """The proximal step: the price falls by `penalty` for each person beyond those wanted at the
    new price. With a huge penalty it is the true worth of the person at that head count."""
    last = worth.shape[1] - 1
    n = min(int(people), last)
    while n and price + penalty * (n - people) > worth[profile, n]:
        if price + penalty * (n - people) <= worth[profile, n - 1]:
            return price + penalty * (n - people)
        n -= 1
    while n < last and price + penalty * (n + 1 - people) < worth[profile, n]:
        n += 1
        if price + penalty * (n - people) >= worth[profile, n]:
            return price + penalty * (n - people)
    return worth[profile, n]


@inner
def _count(problem: Problem, state: State, row: int, time: int, sign: int) -> float:
    """Changes one head count, and returns the gain that the person there stands for."""
    tally, profile, people = state.tally[0], problem.profile[row, time], state.cover[row, time]
    tally.cost -= (
        sign * problem.worth[profile, min(people - (sign < 0), problem.worth.shape[1] - 1)]
    )
    before, price = state.gain[row, time], state.price[row, time]
    state.cover[row, time] = people + sign
    after = price_at(problem.worth, profile, price, tally.penalty, people + sign + 0.5)
    state.gain[row, time] = after
    return before if sign > 0 else state.gain[row, time]


@inner
def _is_guided(problem: Problem, state: State, trainee: Record, time: int) -> bool:
    guided = True
    for tie in problem.ties[trainee.first_tie : trainee.last_tie]:
        if tie.kind == MENTOR:
            if state.inside[problem.people[tie.other].pair, time]:
                return True
            guided = False
    return guided


@inner
def tie_strain(problem: Problem, state: State, person: Record, time: int) -> tuple[int, int]:
    """How many ties the person would break by being in, and how many they would mend."""
    broken, mended = int(not _is_guided(problem, state, person, time)), 0
    for tie in problem.ties[person.first_tie : person.last_tie]:
        other = problem.people[tie.other]
        if tie.kind != MENTOR and state.inside[other.pair, time]:
            if tie.kind == APART:
                broken += 1
            elif not _is_guided(problem, state, other, time):
                mended += 1
    return broken, mended


@inner
def _share(person: Record, state: State, who: int, share: int, change: float) -> float:
    """Changes a share, and returns the change in the cost of unfairness."""
    peers, own = state.peer_shares[person.peers], state.shares[who, share]
    spread = change * (2 * own + change) - change * (2 * peers[share] + change) / peers[3]
    state.shares[who, share] += change
    peers[share] += change
    return person.fairness * spread


@inner
def book_shift(problem: Problem, state: State, who: int, day: int, sign: int) -> float:
    """Puts the plan's shift in the books (sign 1) or takes it out (-1). Returns the change in
    cost, with cover valued at its gains."""
    person, shift, tally = problem.people[who], state.plan.shifts[who, day], state.tally[0]
    if not shift.span:
        return 0.0
    steps, gained = state.plan.steps[who, day], 0.0
    for n in range(shift.span):
        time = shift.start + n
        if steps[n] == GAP:
            continue
        if steps[n] >= 0:
            gained += _count(problem, state, problem.skills[who, steps[n]].row, time, sign)
        for nth in range(person.presences):
            gained += _count(problem, state, problem.presences[who, nth], time, sign)
        if person.pair >= 0:
            state.inside[person.pair, time] = 0
            broken, mended = tie_strain(problem, state, person, time)
            state.inside[person.pair, time] = sign > 0
            tally.strain += sign * (broken - mended)
    cost = sign * shift_cost(problem, who, day, shift, steps)
    if person.fairness:
        today = problem.days[who, day]
        closes = shift.start + shift.span >= today.closing
        cost += _share(person, state, who, HOURS, sign * shift.paid * person.hour_share)
        cost += _share(person, state, who, CLOSES, 1.0 * sign * closes)
        cost += _share(person, state, who, WEEKENDS, 1.0 * sign * today.weekend)
    tally.cost += cost
    return cost - sign * gained


@inner
def book_week(problem: Problem, state: State, week: Record, sign: int) -> float:
    who = week.person
    cost = sign * week_cost(problem.people[who], week, problem.days[who], state.plan.shifts[who])
    state.tally[0].cost += cost
    for day in range(week.first_day, week.first_day + 7):
        cost += book_shift(problem, state, who, day, sign)
    return cost


@inner
def copy_days(
    source: Plan, who: int, day: int, target: Plan, to_whom: int, to_day: int, days: int
) -> None:
    for n in range(days):
        target.shifts[to_whom, to_day + n] = source.shifts[who, day + n]
        for step in range(source.shifts[who, day + n].span):
            target.steps[to_whom, to_day + n, step] = source.steps[who, day + n, step]


@inner
def keep_if_best(state: State) -> None:
    tally = state.tally[0]
    if (tally.strain, tally.cost) < (tally.best_strain, tally.best - 1e-6):
        tally.best_strain, tally.best = tally.strain, tally.cost
        people, days = state.plan.shifts.shape
        for who in range(people):
            copy_days(state.plan, who, 0, state.best, who, 0, days)


@inner
def random_below(tally: Record, limit: int) -> int:
    tally.random = tally.random * 6364136223846793005 + 1442695040888963407
    return (((tally.random >> 32) & 0xFFFFFFFF) * limit) >> 32


@inner
def random_share(tally: Record) -> float:
    return (random_below(tally, 1 << 30) + 0.5) / (1 << 30)
