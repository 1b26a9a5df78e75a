"""The price of cover, and the books of a plan as shifts are put in and taken out."""

from engine.solve.compiled import inlined, inner
from engine.solve.flexible.kernels.layout import (
    APART,
    CLOSES,
    HOURS,
    MENTOR,
    NEVER,
    OUT,
    WEEKENDS,
    Floats,
    Problem,
    Record,
    Records,
    State,
)
from engine.solve.flexible.kernels.parts import copy_days


@inlined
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


@inlined
def scaled(penalty: float, price: float, usual: float) -> float:
    """Unusual prices move in proportion to themselves, so that they can reach any shortage cost."""
    return penalty * max(1.0, abs(price) / usual)


@inlined
def set_prices(
    problem: Problem,
    state: State,
    centre: Floats,
    step: float,
    penalty: float,
    row: int,
    first: int,
    last: int,
) -> None:
    """Moves prices from `centre` against the surplus, and sets the gains for a new penalty."""
    worth, usual, state.tally[0].penalty = problem.worth, state.tally[0].usual_price, penalty
    for time in range(first, last):
        profile, people = problem.profile[row, time], state.cover[row, time]
        price = 1.0 * centre[row, time]
        price = price_at(worth, profile, price, scaled(step, price, usual), 1.0 * people)
        state.price[row, time], own = price, scaled(penalty, price, usual)
        state.gain[row, time] = price_at(worth, profile, price, own, people + 0.5)
        state.loss[row, time] = price_at(worth, profile, price, own, people - 0.5)


@inlined
def _count(problem: Problem, state: State, row: int, first: int, last: int, sign: int) -> float:
    """Changes the head count over a stretch of time. Returns the change in its priced cost."""
    tally, worth, change = state.tally[0], problem.worth, 0.0
    near, far = (state.loss, state.gain) if sign > 0 else (state.gain, state.loss)
    for time in range(first, last):
        profile, people = problem.profile[row, time], state.cover[row, time] + sign
        tally.cost -= sign * worth[profile, min(people - (sign > 0), worth.shape[1] - 1)]
        change -= sign * far[row, time]
        state.cover[row, time], near[row, time] = people, far[row, time]
        price = 1.0 * state.price[row, time]
        penalty = scaled(tally.penalty, price, tally.usual_price)
        far[row, time] = price_at(worth, profile, price, penalty, people + sign / 2)
    return change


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


@inlined
def _come_in(problem: Problem, state: State, who: int, first: int, last: int, sign: int) -> float:
    person, change = problem.people[who], 0.0
    for nth in range(person.presences):
        change += _count(problem, state, problem.presences[who, nth], first, last, sign)
    for time in range(first, last if person.pair >= 0 else 0):
        state.inside[person.pair, time] = 0
        broken, mended = tie_strain(problem, state, person, time)
        state.inside[person.pair, time] = sign > 0
        state.tally[0].strain += sign * (broken - mended)
    return change


@inner
def book_change(
    problem: Problem,
    state: State,
    who: int,
    day: int,
    old: Record,
    old_parts: Records,
    new: Record,
    new_parts: Records,
) -> float:
    """Books one shift in place of another. Returns the change in cost, with cover priced."""
    person, today = problem.people[who], problem.days[who, day]
    cost = new.rough + new.timed - old.rough - old.timed
    if person.fairness:
        closes = int(new.start + new.span >= today.closing)
        closes -= int(old.start + old.span >= today.closing)
        weekends = today.weekend * (min(new.span, 1) - min(old.span, 1))
        cost += _share(person, state, who, HOURS, (new.paid - old.paid) * person.hour_share)
        cost += _share(person, state, who, CLOSES, 1.0 * closes)
        cost += _share(person, state, who, WEEKENDS, 1.0 * weekends)
    state.tally[0].cost += cost
    time, was, will, i, j = 0, OUT, OUT, 0, 0
    while True:
        until = min(old_parts[i].time, new_parts[j].time)
        if until == NEVER:
            return cost
        if was != will and was >= 0:
            cost += _count(problem, state, was, time, until, -1)
        if was != will and will >= 0:
            cost += _count(problem, state, will, time, until, 1)
        if (was == OUT) != (will == OUT):
            cost += _come_in(problem, state, who, time, until, 1 if was == OUT else -1)
        if old_parts[i].time == until:
            was, i = old_parts[i].held, i + 1
        if new_parts[j].time == until:
            will, j = new_parts[j].held, j + 1
        time = until


@inner
def keep_if_best(state: State) -> None:
    tally = state.tally[0]
    if (tally.strain, tally.cost) < (tally.best_strain, tally.best - 1e-6):
        tally.best_strain, tally.best = tally.strain, tally.cost
        people, days = state.plan.shifts.shape
        for who in range(people):
            copy_days(state.plan, who, 0, state.best, who, 0, days)
