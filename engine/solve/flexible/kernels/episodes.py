"""Large neighbourhood search, with the price-guided search as the way to re-solve.

An episode opens a few days for a team of similar people, sets those days' prices back to the
guide, and runs the sweeps from a low penalty to a high one. It keeps the cheapest plan that it
passed through, if that beats the one it began with or is only a little worse. A long search mixes
good and bad luck on different days; episodes keep the good luck of each.
"""

import math

from engine.solve.compiled import inner, kernel
from engine.solve.flexible.kernels.books import keep_if_best, set_prices
from engine.solve.flexible.kernels.chance import random_below, random_share
from engine.solve.flexible.kernels.layout import (
    FREE,
    NEVER,
    TRUE_COSTS,
    Floats,
    Integers,
    Plan,
    Problem,
    Record,
    Room,
    State,
)
from engine.solve.flexible.kernels.parts import copy_days
from engine.solve.flexible.kernels.sweep import book, visit


@inner
def _join(team: Integers, count: int, who: int) -> int:
    for member in team[:count]:
        if member == who:
            return count
    team[count] = who
    return count + 1


@inner
def _pick_team(problem: Problem, tally: Record, size: int, team: Integers) -> tuple[int, int]:
    """People who share skills. Returns their number, and that with the people tied to them."""
    people, row = problem.people, -1
    count = _join(team, 0, random_below(tally, len(people)))
    for attempt in range(len(people) if size >= len(people) else 20 * size):
        who = attempt if size >= len(people) else random_below(tally, len(people))
        member = team[random_below(tally, count)]
        if people[member].skills and (row < 0 or not random_below(tally, size)):
            row = problem.skills[member, random_below(tally, people[member].skills)].row
        if row >= 0 and size < len(people):
            who = problem.holders[row, 1 + random_below(tally, problem.holders[row, 0])]
        if count < size:
            count = _join(team, count, who)
    touched = count
    for who in team[:count]:
        for tie in problem.ties[people[who].first_tie : people[who].last_tie]:
            touched = _join(team, touched, tie.other)
    return count, touched


@inner
def _focus(problem: Problem, team: Integers, first_day: int, days: Integers, room: Room) -> None:
    """Notes the rows and the times in which the team can work on the open days."""
    rows, windows, reached = room.rows, room.windows, 0
    for row in range(len(rows)):
        rows[row] = row >= len(problem.holders)
    for who in team:
        for skill in problem.skills[who, : problem.people[who].skills]:
            rows[skill.row] = 1
    for weekday in range(7):
        first, last = NEVER, 0
        for who in team:
            day = problem.days[who, first_day + weekday]
            if days[weekday] and day.state == FREE:
                first, last = min(first, day.first_start), max(last, day.last_end)
        windows[weekday, 0], windows[weekday, 1] = max(first, reached), last
        reached = max(reached, last)


@inner
def _reprice(
    problem: Problem, state: State, room: Room, centre: Floats, step: float, penalty: float
) -> None:
    for row in range(len(room.rows)):
        for weekday in range(7 * room.rows[row]):
            first, last = room.windows[weekday, 0], room.windows[weekday, 1]
            set_prices(problem, state, centre, step, penalty, row, first, last)


@inner
def _copy_team(source: Plan, team: Integers, first_day: int, target: Plan) -> None:
    for who in team:
        copy_days(source, who, first_day, target, who, first_day, 7)


@kernel
def run_episode(problem: Problem, state: State, room: Room, guide: Floats, way: Record) -> int:
    """Returns the number of visits made."""
    if not len(problem.people):
        return 0
    tally, days, kept = state.tally[0], room.terms.open, room.kept
    weeks_each = problem.days.shape[1] // 7
    week = random_below(tally, weeks_each)
    for weekday in range(7):
        days[weekday] = 0
    for _ in range(1 + random_below(tally, way.days)):
        days[random_below(tally, 7)] = 1
    count, touched = _pick_team(problem, tally, way.size, room.team)
    team, everyone = room.team[:count], room.team[:touched]
    _focus(problem, everyone, 7 * week, days, room)
    _copy_team(state.plan, everyone, 7 * week, kept)
    began = tally.cost
    best = (tally.strain, began - way.heat * math.log(random_share(tally)))
    for turn in range(way.rounds + 1):
        penalty = way.low * (way.high / way.low) ** (turn / (way.rounds - 1))
        step = way.pace * penalty
        if turn == way.rounds:
            step, penalty = 1e-9, TRUE_COSTS
        _reprice(problem, state, room, state.price if turn else guide, step, penalty)
        for n in range(count):
            pick = n + random_below(tally, count - n)
            team[n], team[pick] = team[pick], team[n]
            visit(problem, state, room, team[n] * weeks_each + week)
            is_new = tally.strain < best[0] or abs(tally.cost - began) > 1e-4
            if is_new and (tally.strain, tally.cost) < best:
                best = (tally.strain, tally.cost - 1e-4)
                _copy_team(state.plan, everyone, 7 * week, kept)
    for who in everyone:
        book(problem, state, who * weeks_each + week, days, -1)
        copy_days(kept, who, 7 * week, state.plan, who, 7 * week, 7)
        book(problem, state, who * weeks_each + week, days, 1)
    keep_if_best(state)
    for weekday in range(7):
        days[weekday] = 1
    return count * (way.rounds + 1)
