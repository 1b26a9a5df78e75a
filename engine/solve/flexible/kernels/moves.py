"""Random trades, drafted beside the plan.

Two people exchange all that they do between two times, which leaves cover as it is. That moves a
handover, swaps tasks or breaks, hands a whole shift over, or swaps two days.
"""

from engine.solve.compiled import inlined, inner
from engine.solve.flexible.kernels.chance import random_below
from engine.solve.flexible.kernels.layout import (
    FREE,
    NEVER,
    OUT,
    Drafts,
    Problem,
    Record,
    Records,
    State,
)
from engine.solve.flexible.kernels.parts import (
    count_of,
    held_at,
    overlay,
    paint,
)
from engine.solve.flexible.kernels.pieces import breaks_due

_ALWAYS = NEVER - 1


@inner
def _nudge(tally: Record) -> int:
    """A small number of steps, either way."""
    size = 1 + random_below(tally, 2 + 2 * random_below(tally, 3))
    return size if random_below(tally, 2) else -size


@inner
def _fill_break(tally: Record, parts: Records, n: int, spare: Records) -> None:
    beside = parts[n - 1 if n and random_below(tally, 2) else n + 1].held
    paint(parts, parts[n].time, parts[n + 1].time, beside, spare)


@inner
def mend_breaks(
    tally: Record, person: Record, breaks: Records, parts: Records, spare: Records
) -> None:
    """Drops or adds a break where an unbroken shift has one too many or too few."""
    count, taken, chosen = count_of(parts), 0, 0
    for n in range(count - 1):
        if parts[n].held == OUT:
            return
        if parts[n].held < 0:
            taken += 1
            chosen = n if taken == 1 or not random_below(tally, taken) else chosen
    span = parts[count - 1].time - parts[0].time if count else 0
    due = breaks_due(person, breaks, span)
    if taken > due:
        _fill_break(tally, parts, chosen, spare)
    elif taken < due:
        rule = breaks[random_below(tally, due)]
        room = max(1, span - 2 * person.margin - rule.steps + 1)
        first = parts[0].time + person.margin + random_below(tally, room)
        paint(parts, first, first + rule.steps, rule.kind, spare)


@inner
def _pick_time(tally: Record, one: Records, two: Records) -> int:
    """At or near a change in either shift."""
    ones = count_of(one)
    n = random_below(tally, ones + count_of(two))
    time = one[n].time if n < ones else two[n - ones].time
    return time + _nudge(tally) if random_below(tally, 2) else time


@inlined
def _trade(
    state: State, drafts: Drafts, at: int, one: int, two: int, day: int, whole: bool
) -> None:
    tally, mine, theirs = state.tally[0], state.plan.parts[one, day], state.plan.parts[two, day]
    first, last, kind = 0, _ALWAYS, random_below(tally, 8)
    if not whole and kind and mine[0].time != NEVER:
        first = _pick_time(tally, mine, theirs)
        if kind < 3:
            first, last = 0, first
        elif kind > 4:
            other = _pick_time(tally, mine, theirs)
            first, last = min(first, other), max(first, other, first + 1)
    overlay(mine, theirs, first, last, drafts.parts[at])
    overlay(theirs, mine, first, last, drafts.parts[at + 1])
    drafts.places[at, 0], drafts.places[at + 1, 0] = one, two
    drafts.places[at, 1] = drafts.places[at + 1, 1] = day


@inlined
def draft_move(problem: Problem, state: State, drafts: Drafts) -> int:
    """Returns how many shifts are drafted: none, two or four."""
    tally, plan, days = state.tally[0], state.plan, problem.days
    who, day = random_below(tally, days.shape[0]), random_below(tally, days.shape[1])
    shift, parts, kind = plan.shifts[who, day], plan.parts[who, day], random_below(tally, 11)
    if not shift.span:
        return 0
    row = held_at(parts, shift.start + random_below(tally, shift.span))
    holders = problem.holders[row if row >= 0 else parts[0].held]
    other = holders[1 + random_below(tally, holders[0])]
    if other == who or days[other, day].state != FREE:
        return 0
    works = plan.shifts[other, day].span > 0
    if works and kind:
        _trade(state, drafts, 0, who, other, day, False)
        return 2
    second = day // 7 * 7 + random_below(tally, 7)
    if second == day or days[who, second].state != FREE or days[other, second].state != FREE:
        _trade(state, drafts, 0, who, other, day, False)
        return 2
    if not plan.shifts[other, second].span or (not works and plan.shifts[who, second].span):
        return 0
    _trade(state, drafts, 0, who, other, day, True)
    _trade(state, drafts, 2, who, other, second, True)
    return 4
