"""Price-guided search: an augmented Lagrangian on cover, minimised one person's week at a time."""

from engine.solve.compiled import inner, kernel
from engine.solve.flexible.kernels.books import book_change, keep_if_best, set_prices
from engine.solve.flexible.kernels.chance import random_below
from engine.solve.flexible.kernels.costs import measure, timed_cost, week_cost
from engine.solve.flexible.kernels.layout import INFINITY, TRAINEE, Integers, Problem, Room, State
from engine.solve.flexible.kernels.parts import copy_days
from engine.solve.flexible.kernels.side_rules import (
    add_to_presence,
    away_strain,
    longest_rest,
    pick_usual_start,
    rest_strain,
    steer,
    week_strain,
)
from engine.solve.flexible.kernels.terms import plan_week, set_terms

_ATTEMPTS = 6


@inner
def book(problem: Problem, state: State, number: int, days: Integers, sign: int) -> float:
    """Puts the plan's week in the books (sign 1) or takes it out (-1), with its strain."""
    week, tally, plan, nothing = problem.weeks[number], state.tally[0], state.plan, state.nothing
    who, change = week.person, 0.0
    for day in range(week.first_day, week.first_day + 7):
        if not days[day - week.first_day]:
            continue
        shift, parts = plan.shifts[who, day], plan.parts[who, day]
        old, old_parts, new, new_parts = shift, parts, nothing.shifts[0, 0], nothing.parts[0, 0]
        if sign > 0:
            measure(problem.people[who], problem.days[who, day], problem.work[who], parts, shift)
            shift.timed = timed_cost(problem, who, parts)
            old, old_parts, new, new_parts = new, new_parts, old, old_parts
        change += book_change(problem, state, who, day, old, old_parts, new, new_parts)
    cost = week_cost(problem.people[who], week, problem.days[who], plan.shifts[who])
    state.week_costs[number] = cost
    tally.cost += sign * cost
    tally.strain += sign * week_strain(problem, plan, number)
    return change + sign * cost


@inner
def _replan(problem: Problem, state: State, room: Room, number: int, usual: int) -> None:
    """Gives a week that is out of the books its best shifts, and tries again while they break a
    side rule: with a higher price on time away, or with a stretch kept free for the weekly rest."""
    week, plan, tally = problem.weeks[number], state.plan, state.tally[0]
    person, days, shifts = problem.people[week.person], problem.days[week.person], plan.shifts
    known, rest_from = (0, 0), -1
    if person.weekly_rest:
        known = longest_rest(person, days, shifts[week.person], week)
    state.away_price[number] *= 0.7
    for attempt in range(_ATTEMPTS):
        set_terms(problem, shifts[week.person], week, state.gain, False, room.terms)
        steer(problem, state, number, usual, room.terms)
        for time in range(rest_from, rest_from + person.weekly_rest * (rest_from >= 0)):
            add_to_presence(person, room.terms, time, INFINITY)
        if attempt > 2 and rest_from >= 0:
            for time in range(week.end, week.last):
                add_to_presence(person, room.terms, time, INFINITY)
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
def visit(problem: Problem, state: State, room: Room, number: int) -> None:
    count, tally = _gather(problem, state, room, number), state.tally[0]
    strain, change = tally.strain, 0.0
    for n in range(count):
        week = problem.weeks[room.members[n]]
        copy_days(state.plan, week.person, week.first_day, room.saved, n, 0, 7)
        change += book(problem, state, room.members[n], room.terms.open, -1)
    for member in room.members[:count]:
        usual = pick_usual_start(problem, state, problem.weeks[member])
        _replan(problem, state, room, member, usual)
        change += book(problem, state, member, room.terms.open, 1)
    if (tally.strain, change) > (strain, 0.01):
        for n in range(count):
            week = problem.weeks[room.members[n]]
            book(problem, state, room.members[n], room.terms.open, -1)
            copy_days(room.saved, n, 0, state.plan, week.person, week.first_day, 7)
            book(problem, state, room.members[n], room.terms.open, 1)


@kernel
def open_books(problem: Problem, state: State, room: Room) -> None:
    """Books the plan that the state begins with, while its best plan is still empty."""
    for number, week in enumerate(problem.weeks):
        who = week.person
        empty = week_cost(problem.people[who], week, problem.days[who], state.best.shifts[who])
        state.tally[0].cost -= empty
        book(problem, state, number, room.terms.open, 1)
    keep_if_best(state)


@kernel
def sweep(
    problem: Problem, state: State, room: Room, visits: int, penalty: float, pace: float
) -> None:
    """Visits weeks in random order. Before each round the prices move by `pace * penalty`."""
    tally, order, (rows, times) = state.tally[0], state.order, state.cover.shape
    for _ in range(visits):
        for row in range(rows if tally.cursor == 0 else 0):
            set_prices(problem, state, state.price, pace * penalty, penalty, row, 0, times)
        pick = tally.cursor + random_below(tally, len(order) - tally.cursor)
        order[tally.cursor], order[pick] = order[pick], order[tally.cursor]
        visit(problem, state, room, order[tally.cursor])
        tally.cursor = (tally.cursor + 1) % len(order)
        if tally.cursor == 0:
            keep_if_best(state)
    keep_if_best(state)
