"""Price-guided search: an augmented Lagrangian on cover, minimised one person's week at a time."""

from engine.solve.compiled import inner, kernel
from engine.solve.flexible.kernels.cover import (
    book_week,
    copy_days,
    keep_if_best,
    price_at,
    random_below,
)
from engine.solve.flexible.kernels.layout import INFINITY, TRAINEE, Problem, Room, State
from engine.solve.flexible.kernels.side_rules import (
    add_to_presence,
    away_strain,
    longest_rest,
    pick_usual_start,
    rest_strain,
    steer,
)
from engine.solve.flexible.kernels.terms import plan_week, set_terms

_ATTEMPTS = 6


@inner
def book(problem: Problem, state: State, number: int, sign: int) -> float:
    """Books a week with its strain. The weeks of one person are booked one at a time."""
    week = problem.weeks[number]
    strain = rest_strain(problem, state.plan, number) + away_strain(problem, state.plan, week)
    state.tally[0].strain += sign * strain
    return book_week(problem, state, week, sign)


@inner
def _replan(problem: Problem, state: State, room: Room, number: int, usual: int) -> None:
    """Gives a week that is out of the books its best shifts, and tries again while they break a
    side rule: with a higher price on time away, or with a stretch kept free for the weekly rest."""
    week, plan, tally = problem.weeks[number], state.plan, state.tally[0]
    person, days, shifts = problem.people[week.person], problem.days[week.person], plan.shifts
    known, rest_from = longest_rest(person, days, shifts[week.person], week), -1
    state.away_price[number] *= 0.7
    for attempt in range(_ATTEMPTS):
        set_terms(problem, shifts[week.person], week, state.gain, False, room.terms)
        steer(problem, state, number, usual, room.terms)
        for time in range(rest_from, rest_from + person.weekly_rest * (rest_from >= 0)):
            add_to_presence(person, room.terms, time, INFINITY)
        if attempt > 2 and rest_from >= 0:
            room.terms.days[6].last_end = min(room.terms.days[6].last_end, week.end)
        plan_week(problem, week, room, plan)
        tired, away = rest_strain(problem, plan, number), away_strain(problem, plan, week)
        if not tired and not away:
            return
        if away:
            floor = 0.02 * (1 + person.wage)
            state.away_price[number] = min(3 * max(state.away_price[number], floor), 1e4)
        if tired:
            first, last = longest_rest(person, days, shifts[week.person], week)
            if attempt:
                first, last = known
            spare = last - first - person.weekly_rest
            rest_from = first + min(spare, 0) + random_below(tally, 3) * abs(spare) // 2
            rest_from = max(week.first, min(rest_from, week.end - person.weekly_rest))


@inner
def _gather(problem: Problem, state: State, room: Room, number: int) -> int:
    """The week, and half the time those of the people tied to it, with trainees last."""
    members, who, count = room.members, problem.weeks[number].person, 1
    person, members[0] = problem.people[who], number
    weeks_each = len(problem.weeks) // len(problem.people)
    for tie in problem.ties[person.first_tie : person.last_tie]:
        other = number + (tie.other - who) * weeks_each
        is_new = count < len(members)
        for n in range(count):
            is_new &= members[n] != other
        if is_new and random_below(state.tally[0], 2):
            members[count] = other
            if tie.kind != TRAINEE and random_below(state.tally[0], 4):
                members[0], members[count] = other, members[0]
            count += 1
    return count


@inner
def _visit(problem: Problem, state: State, room: Room, number: int) -> None:
    count, tally = _gather(problem, state, room, number), state.tally[0]
    strain, change = tally.strain, 0.0
    for n in range(count):
        week = problem.weeks[room.members[n]]
        copy_days(state.plan, week.person, week.first_day, room.saved, n, 0, 7)
        change += book(problem, state, room.members[n], -1)
    for member in room.members[:count]:
        usual = pick_usual_start(problem, state, problem.weeks[member])
        _replan(problem, state, room, member, usual)
        change += book(problem, state, member, 1)
    if (tally.strain, change) > (strain, 0.01):
        for n in range(count):
            week = problem.weeks[room.members[n]]
            book(problem, state, room.members[n], -1)
            copy_days(room.saved, n, 0, state.plan, week.person, week.first_day, 7)
            book(problem, state, room.members[n], 1)


@inner
def set_prices(problem: Problem, state: State, step: float, penalty: float) -> None:
    """Moves each price against its surplus by `step`, and sets the gains for a new penalty."""
    worth, state.tally[0].penalty = problem.worth, penalty
    for row in range(state.cover.shape[0]):
        for time in range(state.cover.shape[1]):
            profile, people = problem.profile[row, time], state.cover[row, time]
            price = price_at(worth, profile, state.price[row, time], step, 1.0 * people)
            state.price[row, time] = price
            state.gain[row, time] = price_at(worth, profile, price, penalty, people + 0.5)


@kernel
def open_books(problem: Problem, state: State) -> None:
    """Books the plan that the state begins with."""
    for number in range(len(problem.weeks)):
        book(problem, state, number, 1)
    keep_if_best(state)


@kernel
def sweep(
    problem: Problem, state: State, room: Room, visits: int, penalty: float, pace: float
) -> None:
    """Visits weeks in random order. Before each round the prices move by `pace * penalty`."""
    tally, order = state.tally[0], state.order
    for _ in range(visits):
        if tally.cursor == 0:
            set_prices(problem, state, pace * penalty, penalty)
        pick = tally.cursor + random_below(tally, len(order) - tally.cursor)
        order[tally.cursor], order[pick] = order[pick], order[tally.cursor]
        _visit(problem, state, room, order[tally.cursor])
        tally.cursor = (tally.cursor + 1) % len(order)
        if tally.cursor == 0:
            keep_if_best(state)
    keep_if_best(state)
