"""Named shifts laid on the horizon: the shifts they make, and the quotas of each day."""

import datetime as dt
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from engine.model.cells import DAY_MINUTES, HOLIDAY, Day
from engine.model.clock import Span, wall_span
from engine.model.person import Person
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop
from engine.model.tables.roster import Quota, ShiftType


@lru_cache(maxsize=4)
def shift_types(shop: Shop) -> Mapping[str, ShiftType]:
    return {row.name: row for row in shop.rows(ShiftType)}


def letters(shop: Shop) -> dict[str, str]:
    """What stands for each shift type: its Letter, or the shortest start that tells it apart."""
    types = shift_types(shop).values()

    def shortest(name: str) -> str:
        for length in range(1, len(name)) if len(name) > 2 else ():
            starts = Counter((row.letter or row.name)[:length].casefold() for row in types)
            if starts[name[:length].casefold()] == 1:
                return name[:length]
        return name

    return {row.name: row.letter or shortest(row.name) for row in types}


def wall_break(row: ShiftType, step_minutes: int) -> Span:
    """The break in wall minutes from the day's midnight; empty if there is none."""
    start, end = wall_span(row.start, row.end)
    if row.break_start is None:
        halfway = (end - start - row.break_minutes) // 2
        first = start + (halfway // step_minutes * step_minutes or halfway)
    else:
        first = start + (row.break_start - start) % DAY_MINUTES
    return first, first + row.break_minutes


def skills_on(person: Person, row: ShiftType) -> tuple[str, ...]:
    """What the person can work on during this shift."""
    return tuple(skill for skill in person.skills if not row.skills or skill in row.skills)


def times_of(shop: Shop, day: dt.date, row: ShiftType) -> tuple[int, int, int, int]:
    """Start, break start, break end and end, in elapsed minutes from the day's midnight."""
    start, end = (shop.clock.elapsed(day, wall) for wall in wall_span(row.start, row.end))
    if end <= start:  # The clocks skip the whole shift.
        end = start + (row.end - row.start) % DAY_MINUTES
    pause = shop.clock.elapsed(day, wall_break(row, shop.step_minutes)[0])
    if row.break_minutes and start < pause < end - row.break_minutes:
        return start, pause, pause + row.break_minutes, end
    return start, end, end, end


def named_shift(
    shop: Shop, person: Person, day: dt.date, shift_type: str, skill: str = ""
) -> Shift:
    """The person's shift of this type, by default on the first skill that they can work on it."""
    row = shift_types(shop)[shift_type]
    skill = skill or (*skills_on(person, row), *row.skills, *shop.skills, shift_type)[0]
    start, pause, resume, end = times_of(shop, day, row)
    spans = ((start, pause, skill), (pause, resume, BREAK), (resume, end, skill))
    return Shift(person.name, day, tuple(Part(*s) for s in spans if s[0] < s[1]), shift_type)


def named_shifts(shop: Shop, person: Person, day: dt.date) -> list[Shift]:
    """Each of the person's shift types on each skill. The judge says which are legal that day."""
    return [
        named_shift(shop, person, day, name, skill)
        for name in person.employee.shift_types
        for skill in skills_on(person, shift_types(shop)[name])
    ]


def skill_of(shift: Shift) -> str:
    """The skill with which a named shift counts toward quotas."""
    stints = sorted(shift.stints, key=lambda stint: bool(stint.job))
    return stints[0].activity if stints else ""


def counts_toward(quota: Quota, shift_type: str, skill: str) -> bool:
    return quota.shift in ("", shift_type) and (not quota.skills or skill in quota.skills)


def _exactness(day: Day | None) -> int:
    return 0 if day is None else 1 if isinstance(day, int) else 2 if day == HOLIDAY else 3


def days_meant(shop: Shop, day: Day | None) -> list[dt.date]:
    """As `Calendar.matching`, without a search for a single date."""
    if isinstance(day, dt.date):
        return [day] if day in shop.calendar else []
    return shop.calendar.matching(day)


@lru_cache(maxsize=4)
def quotas_by_day(shop: Shop) -> Mapping[dt.date, tuple[Quota, ...]]:
    """The quotas in force on each day of the horizon. A closed day has none."""
    found: dict[dt.date, dict[object, Quota]] = {day: {} for day in shop.calendar.days}
    for row in sorted(shop.rows(Quota), key=lambda row: _exactness(row.day)):
        for day in days_meant(shop, row.day):
            if day not in shop.calendar.closed:
                found[day][row.shift, frozenset(row.skills), row.total] = row
    return {day: tuple(rows.values()) for day, rows in found.items()}
