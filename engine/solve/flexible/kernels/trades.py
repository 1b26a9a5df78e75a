"""Annealing with trades between two people, at true costs.

A trade is first weighed roughly, in a few dozen nanoseconds. The few that pass are booked exactly,
and taken back if wishes, premiums, fairness or a side rule turn out to speak against them.
"""

import math

from engine.solve.compiled import inlined, inner, kernel
from engine.solve.flexible.kernels.books import book_change, keep_if_best, set_prices
from engine.solve.flexible.kernels.chance import random_share
from engine.solve.flexible.kernels.costs import measure, timed_cost, week_cost
from engine.solve.flexible.kernels.layout import (
    INFINITY,
    NEVER,
    OUT,
    TRUE_COSTS,
    Drafts,
    Floats,
    Problem,
    Records,
    State,
)
from engine.solve.flexible.kernels.legality import fits_week, has_legal_shape
from engine.solve.flexible.kernels.moves import draft_move, mend_breaks
from engine.solve.flexible.kernels.parts import are_same, copy_parts
from engine.solve.flexible.kernels.side_rules import week_strain


@inner
def _cover_change(gain: Floats, loss: Floats, old: Records, new: Records) -> float:
    change, time, was, will, i, j = 0.0, 0, OUT, OUT, 0, 0
    while True:
        until = min(old[i].time, new[j].time)
        if until == NEVER:
            return change
        if was != will:
            for step in range(time, until):
                change += loss[was, step] if was >= 0 else 0.0
                change -= gain[will, step] if will >= 0 else 0.0
        if old[i].time == until:
            was, i = old[i].held, i + 1
        if new[j].time == until:
            will, j = new[j].held, j + 1
        time = until


@inlined
def _weigh_shifts(problem: Problem, state: State, drafts: Drafts, count: int) -> float:
    """Mends the drafts' breaks. Returns the rough change in the cost of shifts and cover."""
    change, tally = 0.0, state.tally[0]
    for n in range(count):
        who, day, parts = drafts.places[n, 0], drafts.places[n, 1], drafts.parts[n]
        if not n and are_same(parts, state.plan.parts[who, day]):
            return INFINITY
        person = problem.people[who]
        breaks, starts = problem.breaks[person.rules], problem.start_cost[person.rules]
        if not has_legal_shape(person, breaks, starts, parts):
            if starts[0, parts[0].time]:
                return INFINITY
            copy_parts(parts, drafts.spare[2])
            mend_breaks(tally, person, breaks, parts, drafts.spare)
            if not has_legal_shape(person, breaks, starts, parts):
                return INFINITY
            change += _cover_change(state.gain, state.loss, drafts.spare[2], parts)
        measure(person, problem.days[who, day], problem.work[who], parts, drafts.shifts[n])
        change += drafts.shifts[n].rough - state.plan.shifts[who, day].rough
        if change == INFINITY:
            return change
    return change


@inlined
def _swap_shifts(state: State, drafts: Drafts, count: int) -> None:
    for n in range(count):
        who, day = drafts.places[n, 0], drafts.places[n, 1]
        drafts.shifts[-1] = state.plan.shifts[who, day]
        state.plan.shifts[who, day] = drafts.shifts[n]
        drafts.shifts[n] = drafts.shifts[-1]


@inlined
def _week_number(problem: Problem, drafts: Drafts, n: int) -> int:
    return (drafts.places[n, 0] * problem.days.shape[1] + drafts.places[n, 1]) // 7


@inlined
def _weigh_weeks(problem: Problem, state: State, drafts: Drafts, count: int) -> float:
    change = 0.0
    _swap_shifts(state, drafts, count)
    for n in range(count):
        who, number = drafts.places[n, 0], _week_number(problem, drafts, n)
        person, week = problem.people[who], problem.weeks[number]
        days, shifts = problem.days[who], state.plan.shifts[who]
        if not fits_week(person, week, days, shifts, drafts.places[n, 1]):
            change = INFINITY
            break
        if n < 2:
            change += week_cost(person, week, days, shifts) - state.week_costs[number]
    _swap_shifts(state, drafts, count)
    return change


@inner
def _exchange(problem: Problem, state: State, drafts: Drafts, count: int) -> float:
    """Puts the drafts in the plan and the plan's shifts in the drafts, so twice is never."""
    tally, plan, change = state.tally[0], state.plan, 0.0
    for n in range(2):
        tally.strain -= week_strain(problem, plan, _week_number(problem, drafts, n))
    _swap_shifts(state, drafts, count)
    for n in range(count):
        who, day = drafts.places[n, 0], drafts.places[n, 1]
        copy_parts(plan.parts[who, day], drafts.spare[0])
        copy_parts(drafts.parts[n], plan.parts[who, day])
        copy_parts(drafts.spare[0], drafts.parts[n])
        old, new = drafts.shifts[n], plan.shifts[who, day]
        change += book_change(
            problem, state, who, day, old, drafts.parts[n], new, plan.parts[who, day]
        )
    for n in range(2):
        who, number = drafts.places[n, 0], _week_number(problem, drafts, n)
        week = problem.weeks[number]
        cost = week_cost(problem.people[who], week, problem.days[who], plan.shifts[who])
        change += cost - state.week_costs[number]
        tally.cost += cost - state.week_costs[number]
        state.week_costs[number] = cost
        tally.strain += week_strain(problem, plan, number)
    return change


@inlined
def _try_move(problem: Problem, state: State, drafts: Drafts, heat: float) -> None:
    tally, count = state.tally[0], draft_move(problem, state, drafts)
    change = _weigh_shifts(problem, state, drafts, count) if count else INFINITY
    if change == INFINITY:
        return
    change += _weigh_weeks(problem, state, drafts, count)
    if change > 15 * heat:
        return
    allowed = -heat * math.log(random_share(tally))
    if change > allowed:
        return
    for n in range(count):
        drafts.shifts[n].timed = timed_cost(problem, drafts.places[n, 0], drafts.parts[n])
        if drafts.shifts[n].timed == INFINITY:
            return
    strain = tally.strain
    change = _exchange(problem, state, drafts, count)
    if (tally.strain, change) > (strain, allowed + 1e-4):
        _exchange(problem, state, drafts, count)


@kernel
def run_trades(problem: Problem, state: State, drafts: Drafts, moves: int, heat: float) -> None:
    rows, times = state.cover.shape
    for row in range(rows):
        set_prices(problem, state, state.price, 1e-9, TRUE_COSTS, row, 0, times)
    for _ in range(moves):
        _try_move(problem, state, drafts, heat)
    keep_if_best(state)
