"""Ways to put one person on a gap, while the rest of the schedule stays as it is."""

import datetime as dt
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from engine.explain.holes import Hole, Judged, day_of
from engine.judge import shift_rules
from engine.judge.cover import Gap
from engine.model import editing
from engine.model.calendar import ONE_DAY
from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span, overlap
from engine.model.person import Person
from engine.model.roster import counts_toward, named_shifts, skill_of
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop

_MOST_NEW_SHIFTS = 6
_ABOUT_TIME = (
    shift_rules.opening_hours, shift_rules.start_time, shift_rules.availability,
    shift_rules.times_of_day,
)  # fmt: skip


def attempts(now: Judged, person: Person, hole: Hole) -> list[Shift]:
    """Shifts that reach the gap, legal or not. Each takes the place of any on its day."""
    shop = now.shop
    if not isinstance(hole, Gap):
        named = named_shifts(shop, person, hole.day)
        return [s for s in named if counts_toward(hole.quota, s.shift_type, skill_of(s))]
    found: list[Shift] = []
    for day in days_for(shop, hole):
        old = now.schedule.on(person.name, day)
        if person.employee.shift_types:
            found += named_shifts(shop, person, day)
        elif old and old.stints:
            found += _changed_shifts(shop, person, hole, old)
        if person.skills and not person.employee.shift_types:
            found += islice(_new_shifts(now, person, hole, day), _MOST_NEW_SHIFTS)
    return [shift for shift in dict.fromkeys(found) if minutes_on(shop, shift, hole)]


def days_for(shop: Shop, gap: Gap) -> list[dt.date]:
    """The day on which the gap starts, and the day before if a night's work can reach it."""
    day = day_of(shop, gap)
    midnight = shop.clock.steps(day)[0]
    overnight = shop.needs.open[max(0, midnight - 1) : gap.first + 1].all()
    return [d for d in (day, day - ONE_DAY)[: 1 + overnight] if d in shop.calendar]


def window(shop: Shop, gap: Gap, day: dt.date) -> Span:
    """At most a day of the gap, in minutes from that day's midnight."""
    start = gap.first * shop.step_minutes - shop.clock.midnight(day)
    return start, start + min(DAY_MINUTES, (gap.last - gap.first) * shop.step_minutes)


def minutes_on(shop: Shop, shift: Shift, gap: Gap) -> int:
    parts = (p for p in shift.parts if gap.is_presence or (p.activity == gap.skill and not p.job))
    return sum(overlap((p.start, p.end), window(shop, gap, shift.day)) for p in parts)


def _whole_steps(shop: Shop, hours: float) -> int:
    """In minutes, rounded up."""
    return max(1, math.ceil(round(hours * 60 / shop.step_minutes, 6))) * shop.step_minutes


def _changed_shifts(shop: Shop, person: Person, gap: Gap, old: Shift) -> Iterator[Shift]:
    """The shift with a stint on the gap, stretched or moved to reach it, or with a break moved."""
    first, last = window(shop, gap, old.day)
    stint = _whole_steps(shop, person.rules.shortest_stint_hours)
    for pause in old.parts:
        if pause.activity == BREAK and overlap((pause.start, pause.end), (first, last)):
            for start in (first - pause.minutes, last):
                yield editing.with_break_at(shop, old, pause, start)
    if gap.is_presence:
        yield editing.resized(
            shop, old, 0, (min(old.start, first), max(old.pieces[0][-1].end, last))
        )
        return
    is_far = max(first - old.end, old.start - last) > stint
    inside = max(first, old.start), min(last, old.end)
    spans = [
        (first, last),
        (first, old.end),
        (old.start, last),
        (min(first, last - stint), last),
        (first, max(last, first + stint)),
    ]
    spans += [(min(first, old.end), min(last, max(first, old.end) + stint))]
    spans += [(max(first, min(last, old.start) - stint), max(last, old.start)), inside]
    grid = person.rules.start_every_minutes
    for start, end in dict.fromkeys(spans):
        start = max(0, start - shop.clock.wall(old.day, start) % grid * (start < old.start))
        if start < end:
            longer = _with_stint(old, Part(min(start, old.end), max(end, old.start), gap.skill))
            yield editing.with_due_breaks(shop, longer)
            if (extra := (longer.end - longer.start) - (old.end - old.start)) and not is_far:
                moved = editing.moved(old, extra if longer.end > old.end else -extra)
                yield editing.with_due_breaks(shop, _with_stint(moved, Part(start, end, gap.skill)))


def _with_stint(shift: Shift, stint: Part) -> Shift:
    """The stint takes the place of whatever the shift has at that time."""
    parts = [stint]
    for part in shift.parts:
        ends = (part.start, min(part.end, stint.start)), (max(part.start, stint.end), part.end)
        parts += [replace(part, start=start, end=end) for start, end in ends if start < end]
    return replace(shift, parts=tuple(parts))


def _new_shifts(now: Judged, person: Person, gap: Gap, day: dt.date) -> Iterator[Shift]:
    """Those at times that suit the person come first; then those that waste least."""
    shop, rules, step = now.shop, person.rules, now.shop.step_minutes
    first, last = window(shop, gap, day)
    shortest = _whole_steps(shop, max(rules.shortest_shift_hours, rules.shortest_stint_hours))
    longest = max(shortest, int(rules.longest_shift_hours * 60) // step * step)
    short = now.short[int(gap.is_presence), shop.skill_index[gap.skill]] > 0
    skill = gap.skill if gap.skill in person.skills else person.skills[0]

    def drawbacks(shift: Shift) -> tuple[int, int, int]:
        useful = step * int(short[slice(*shop.steps_of(day, shift.start, shift.end))].sum())
        faults = sum(any(rule(shop, person, shift)) for rule in _ABOUT_TIME)
        return faults, shift.end - shift.start - useful, -minutes_on(shop, shift, gap)

    drafts = [
        Shift(person.name, day, (Part(start, end, skill),))
        for start in range(max(0, first - shortest + step), min(last, DAY_MINUTES), step)
        for end in {start + shortest, max(start + shortest, min(last, start + longest))}
    ]
    ranked = sorted(drafts, key=drawbacks)
    shortest_first = [shift for shift in ranked if shift.end - shift.start == shortest][:2]
    for shift in dict.fromkeys((*shortest_first, *ranked)):
        yield editing.with_due_breaks(shop, shift)
