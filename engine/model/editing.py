"""Hand edits of shifts. Each returns a new shift or schedule, legal or not: the judge decides."""

import datetime as dt
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from engine.model.clock import Span
from engine.model.person import Person, minutes_in
from engine.model.schedule import BREAK, OPEN, Part, Schedule, Shift
from engine.model.shop import Shop

Place = tuple[str, dt.date]
"""An employee and a day."""

WEEK = dt.timedelta(days=7)


def new_shift(shop: Shop, place: Place, span: Span, skill: str) -> Shift:
    """A shift on one skill, with the breaks that the person's rules call for."""
    return with_due_breaks(shop, Shift(*place, (Part(*span, skill),)))


def moved(shift: Shift, minutes: int) -> Shift:
    """The shift later or earlier on its day. It never starts before midnight."""
    minutes = max(minutes, -shift.start)
    parts = (replace(p, start=p.start + minutes, end=p.end + minutes) for p in shift.parts)
    return replace(shift, parts=tuple(parts))


def placed(shop: Shop, shift: Shift, place: Place) -> Shift:
    """The same work at the same time of day, for another person or on another day."""
    employee, day = place
    start = shop.clock.elapsed(day, shop.clock.wall(shift.day, shift.start))
    there = replace(moved(shift, start - shift.start), employee=employee, day=day)
    return there if employee == shift.employee else with_due_breaks(shop, there)


def resized(shop: Shop, shift: Shift, piece: int, span: Span) -> Shift:
    """One unbroken piece with new ends, and its breaks fitted again. It loses any shift name."""
    pieces, step = list(map(list, shift.pieces)), shop.step_minutes
    old = pieces[piece]
    floor = pieces[piece - 1][-1].end if piece else 0
    ceiling = pieces[piece + 1][0].start if piece + 1 < len(pieces) else math.inf
    start, end = max(span[0], floor), int(min(span[1], ceiling))
    if (start, end) == (old[0].start, old[-1].end):
        return shift
    if end - start < step:
        start, end = (start, start + step) if start == old[0].start else (end - step, end)
    person = shop.people.get(shift.employee)
    work = _stretched(_without_breaks(old), start, end)
    if person:
        work = _without_slivers(work, minutes_in(person.rules.shortest_stint_hours))
    pieces[piece] = _with_breaks(shop, person, work, _breaks_of(old))
    return replace(shift, parts=tuple(p for parts in pieces for p in parts), shift_type="")


def with_break_at(shop: Shop, shift: Shift, pause: Part, start: int) -> Shift:
    """One break moved, but no further than a step from the shift's ends and other breaks."""
    piece, step = next(piece for piece in shift.pieces if pause in piece), shop.step_minutes
    others = [part for part in _breaks_of(piece) if part != pause]
    floor = max([piece[0].start, *(p.end for p in others if p.start < pause.start)]) + step
    ceiling = min([piece[-1].end, *(p.start for p in others if p.start > pause.start)]) - step
    if floor + pause.minutes > ceiling:
        return shift
    start = min(max(start, floor), ceiling - pause.minutes)
    parts = _without_breaks(piece)
    for taken in (*others, Part(start, start + pause.minutes, BREAK)):
        parts = _overlaid(parts, taken)
    return replace(shift, parts=(*(part for part in shift.parts if part not in piece), *parts))


def with_skill(shift: Shift, skill: str) -> Shift:
    parts = (p if p.activity == BREAK else Part(p.start, p.end, skill) for p in shift.parts)
    return replace(shift, parts=tuple(parts))


def with_due_breaks(shop: Shop, shift: Shift) -> Shift:
    """The shift with its person's breaks, as near as may be to those that it has."""
    person = shop.people.get(shift.employee)
    if not person or shift.shift_type or all(p.activity in shop.duty_names for p in shift.parts):
        return shift
    pieces = (_with_breaks(shop, person, _without_breaks(p), _breaks_of(p)) for p in shift.pieces)
    return replace(shift, parts=tuple(part for piece in pieces for part in piece))


def put(schedule: Schedule, add: Sequence[Shift], remove: Sequence[Shift] = ()) -> Schedule:
    """Changes shifts. A locked day off gives way to a shift that is put on it."""
    days_off = schedule.days_off - {(shift.employee, shift.day) for shift in add}
    return replace(schedule.changed(remove, add), days_off=days_off)


def swapped_in(shop: Shop, schedule: Schedule, old: Shift, new: Shift) -> tuple[Shift, ...]:
    """The shift that holds the new one's place, if any, and what it becomes in the old one's."""
    elsewhere = (new.employee, new.day) != (old.employee, old.day)
    held = schedule.on(new.employee, new.day) if elsewhere and new.employee != OPEN else None
    return (held, placed(shop, held, (old.employee, old.day))) if held else ()


def with_day_off(schedule: Schedule, place: Place, locked: bool) -> Schedule:
    days_off = schedule.days_off | {place} if locked else schedule.days_off - {place}
    return replace(schedule, days_off=days_off)


def with_week_before(shop: Shop, schedule: Schedule, days: Sequence[dt.date]) -> Schedule:
    """These days filled from seven days earlier. Locks stay; people who have left are left out."""
    first, last = days[0], days[-1]
    before = (shop.other_weeks | schedule).within(first - WEEK, last - WEEK)
    kept = [s for s in schedule.shifts if s.locked or not first <= s.day <= last]
    taken = {(shift.employee, shift.day) for shift in kept} | schedule.days_off
    for shift in before.shifts:
        person, place = shop.people.get(shift.employee), (shift.employee, shift.day + WEEK)
        if shift.employee == OPEN or (person and person.is_employed(place[1])):
            copy = replace(placed(shop, shift, place), locked=False, note="")
            kept += [copy] if place not in taken else []
    return replace(schedule, shifts=tuple(kept))


def differences(before: Schedule, after: Schedule) -> set[Place]:
    """Where the work differs. Locks and notes are no difference."""

    def work(schedule: Schedule) -> set[tuple[str, dt.date, tuple[Part, ...]]]:
        return {(shift.employee, shift.day, shift.parts) for shift in schedule.shifts}

    return {(employee, day) for employee, day, _ in work(before) ^ work(after)}


def _breaks_of(piece: Iterable[Part]) -> list[Part]:
    return [part for part in piece if part.activity == BREAK]


def _joined(parts: Iterable[Part]) -> list[Part]:
    return list(Shift(OPEN, dt.date.min, tuple(parts)).parts)


def _without_breaks(piece: Sequence[Part]) -> list[Part]:
    """Each break filled with the skill before it."""
    skill = next((part.activity for part in piece if part.activity != BREAK), BREAK)
    parts = []
    for part in piece:
        skill = skill if part.activity == BREAK else part.activity
        parts.append(Part(part.start, part.end, skill) if part.activity == BREAK else part)
    return _joined(parts)


def _clipped(parts: Iterable[Part], start: int, end: int) -> list[Part]:
    inside = (part for part in parts if max(part.start, start) < min(part.end, end))
    return [replace(p, start=max(p.start, start), end=min(p.end, end)) for p in inside]


def _stretched(work: Sequence[Part], start: int, end: int) -> list[Part]:
    before = Part(start, work[0].start, work[0].activity)
    after = Part(work[-1].end, end, work[-1].activity)
    return _joined(_clipped((before, *work, after), start, end))


def _without_slivers(work: list[Part], least: float) -> list[Part]:
    """A first or last stint that has become too short takes its neighbour's skill."""
    for edge, inner in ((0, 1), (-1, -2)):
        if len(work) > 1 and work[edge].minutes < least and not work[edge].job:
            work[edge] = replace(work[edge], activity=work[inner].activity)
            work = _joined(work)
    return work


def _overlaid(parts: Sequence[Part], top: Part) -> list[Part]:
    start, end = parts[0].start, parts[-1].end
    return [*_clipped(parts, start, top.start), top, *_clipped(parts, top.end, end)]


def _with_breaks(
    shop: Shop, person: Person | None, work: list[Part], old: Sequence[Part]
) -> list[Part]:
    """Places the due breaks in turn, each so that the rest still fit. Open shifts keep theirs."""
    start, end, step = work[0].start, work[-1].end, shop.step_minutes
    if person is None:
        for pause in old:
            work = _overlaid(work, pause) if start < pause.start and pause.end < end else work
        return work
    rules = person.rules
    due = [rule for rule in person.breaks if end - start > rule.after_minutes]
    margin = math.ceil(max(minutes_in(rules.break_margin_hours), 1) / step) * step
    stretch = minutes_in(rules.break_after_hours) // step * step if rules.break_minutes else end
    least_stint, reached = minutes_in(rules.shortest_stint_hours), start
    for n, rule in enumerate(due):
        left, resting = len(due) - n, sum(later.minutes for later in due[n:])
        earliest = max(reached + margin, end - resting - left * stretch)
        latest = min(reached + stretch, end - resting - left * margin)
        for k, later in enumerate(due[n:]):
            between = sum(other.minutes + margin for other in due[n : n + k])
            latest = min(latest, start + later.start_by_minutes - between)
        even = reached + (end - reached - resting) / (left + 1)
        wanted = old[n].start if len(old) == len(due) else even
        options = []
        for at in range(reached + step, end - rule.minutes, step):
            parts = _overlaid(work, Part(at, at + rule.minutes, BREAK))
            slivers = sum(p.minutes < least_stint for p in parts if p.activity != BREAK)
            outside = max(earliest - at, at - latest, 0)
            options.append((outside, slivers, abs(at - wanted), at, parts))
        if options:
            *_, at, work = min(options)
            reached = at + rule.minutes
    return work
