"""One person's roster rules. Each is a function, named as its fault is.

A run that meets the edge of what is known, or an excused day, may be shorter than its least.
"""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from engine.judge.fault import Fault, hours_text
from engine.judge.week_rules import Found
from engine.model.calendar import ONE_DAY
from engine.model.cells import time_text
from engine.model.person import Person
from engine.model.roster import shift_types, times_of
from engine.model.roster_terms import SATURDAY, SUNDAY, Terms
from engine.model.schedule import BREAK, Shift
from engine.model.shop import Shop
from engine.model.tables.roster import FORBIDDEN, REQUIRED, WANTS, Request


class _Case(NamedTuple):
    shop: Shop
    person: Person
    terms: Terms
    shifts: Sequence[Shift]
    worked: dict[dt.date, str]
    """The shift type of each day worked, in order, the neighbouring rosters included."""


class _Run(NamedTuple):
    worked: bool
    length: int
    day: dt.date
    """The day of the horizon that is nearest to its start."""
    is_planned: bool
    """Whether some of it lies in the horizon."""
    has_least: bool
    """Whether both of its ends are known, and the horizon could have made it longer."""


def is_met(request: Request, worked: str | None) -> bool:
    """`worked` is the day's shift type, or None on a day off."""
    matches = worked is not None and request.shift in ("", worked)
    return matches == (request.kind in (WANTS, REQUIRED))


def _runs(case: _Case, periods: Sequence[tuple[dt.date, ...]]) -> Iterator[_Run]:
    """The runs of worked and of free periods, which are days or weekends."""
    calendar = case.shop.calendar

    def status(period: tuple[dt.date, ...]) -> bool | None:
        if not case.worked.keys().isdisjoint(period):
            return True
        return False if case.terms.excused.isdisjoint(period) else None

    def planned(some: Sequence[tuple[dt.date, ...]]) -> bool:
        return any(day in calendar for period in some for day in period)

    runs = [(None, []), *((on, list(run)) for on, run in groupby(periods, status)), (None, [])]
    for before, (on, run), after in zip(runs, runs[1:], runs[2:], strict=False):
        if on is not None:
            day = min(max(run[0][0], calendar.first_day), calendar.last_day)
            closed = before[0] is not None and after[0] is not None
            near = planned([*before[1][-1:], *run, *after[1][:1]])
            yield _Run(on, len(run), day, planned(run), closed and near)


def _count(number: int, thing: str) -> str:
    return f"{number} {thing.format('' if number == 1 else 's')}"


def _lengths(runs: Sequence[_Run], least: int | None, most: int | None, thing: str) -> Found:
    for run in runs:
        if least and run.has_least and run.length < least:
            yield run.day, f"Only {_count(run.length, thing)} in a row; the least is {least}."
        if most is not None and run.is_planned and run.length > most:
            yield run.day, f"{_count(run.length, thing)} in a row; the most is {most}."


def runs_of_days(case: _Case) -> Found:
    rules = case.terms.rules
    runs = list(_runs(case, [(day,) for day in case.terms.known_days]))
    on, off = [run for run in runs if run.worked], [run for run in runs if not run.worked]
    yield from _lengths(on, rules.least_days_on, None, "working day{}")
    yield from _lengths(off, rules.least_days_off, rules.most_days_off, "day{} off")


def free_weekends(case: _Case) -> Found:
    rules = case.terms.rules
    whole = [pair for pair in pairwise(case.terms.known_days) if pair[1].weekday() == SUNDAY]
    free = [run for run in _runs(case, whole) if not run.worked]
    yield from _lengths(free, rules.least_free_weekends, rules.most_free_weekends, "free weekend{}")


def weekends(case: _Case) -> Found:
    most = case.terms.rules.most_weekends
    days = {s.day.isocalendar()[:2]: s.day for s in case.shifts if s.day.weekday() >= SATURDAY}
    if most is not None and len(days) > most:
        yield max(days.values()), f"{_count(len(days), 'weekend{}')} worked; the most is {most}."


def succession(case: _Case) -> Found:
    types, calendar = shift_types(case.shop), case.shop.calendar
    for (first, a), (second, b) in pairwise(case.worked.items()):
        if a not in types or second < calendar.first_day or first > calendar.last_day:
            continue
        day = second if second in calendar else max(first, calendar.first_day)
        if second - first == ONE_DAY and b in types[a].not_next_day:
            yield day, f"{b} may not follow {a} on the next day."
        if second - first > ONE_DAY and b in types[a].not_after_days_off:
            yield day, f"{b} may not be the first shift back after {a} and days off."


def total_hours(case: _Case) -> Found:
    paid = sum(map(case.person.paid_minutes, case.shifts))
    day, found = case.shop.calendar.first_day, f"{hours_text(paid)} in all"
    if paid < case.terms.least_minutes:
        yield day, f"Only {found}; the least is {hours_text(case.terms.least_minutes)}."
    if paid > case.terms.most_minutes:
        yield day, f"{found}; the most is {hours_text(case.terms.most_minutes)}."


def shifts_of_a_type(case: _Case) -> Found:
    counts = Counter(shift.shift_type for shift in case.shifts)
    for name, limit in case.terms.limits.items():
        if limit.most is not None and counts[name] > limit.most:
            last = max(shift.day for shift in case.shifts if shift.shift_type == name)
            yield last, f"{counts[name]} of {name}; the most is {limit.most}."


def assignment(case: _Case) -> Found:
    for day, request in case.terms.requests:
        if is_met(request, case.worked.get(day)):
            continue
        if request.kind == FORBIDDEN:
            yield day, f"They may not work {request.shift or 'any shift'} on this day."
        if request.kind == REQUIRED and day not in case.terms.excused:
            yield day, f"They must work {request.shift or 'a shift'} on this day."


def named_shift(case: _Case) -> Found:
    """It has its type's times and one skill. An absence may cut it short."""
    types = shift_types(case.shop)
    for shift in case.shifts:
        if shift.shift_type not in types:
            continue
        row = types[shift.shift_type]
        if shift.day in case.shop.calendar.closed:
            yield shift.day, "The shop is closed on this day."
        skills = {s.activity for s in shift.stints if not s.job} - case.shop.duty_names
        if len(skills) > 1:
            yield shift.day, f"{row.name} is worked on one skill throughout."
        elif row.skills and not skills <= set(row.skills):
            yield shift.day, f"{row.name} is only for {', '.join(row.skills)}."
        if shift.day in case.person.absent_days:
            continue
        start, pause, resume, end = times_of(case.shop, shift.day, row)
        taken = [(part.start, part.end) for part in shift.parts if part.activity == BREAK]
        if (shift.start, shift.end) != (start, end) or len(shift.pieces) > 1:
            yield shift.day, f"{row.name} is from {time_text(row.start)} to {time_text(row.end)}."
        elif taken != [(pause, resume)] * (pause < resume):
            at = time_text(case.shop.clock.wall(shift.day, pause))
            due = f"a break of {resume - pause} minutes at {at}" if pause < resume else "no break"
            yield shift.day, f"{row.name} has {due}."


_RULES = (
    named_shift, assignment, succession, runs_of_days, weekends, free_weekends, total_hours,
    shifts_of_a_type,
)  # fmt: skip


def roster_faults(shop: Shop, person: Person, terms: Terms, shifts: Sequence[Shift]) -> list[Fault]:
    worked = dict(sorted((s.day, s.shift_type) for s in (*shifts, *terms.neighbours)))
    case = _Case(shop, person, terms, shifts, worked)
    return [
        Fault(rule.__name__, person.name, day, message)
        for rule in _RULES
        for day, message in rule(case)
    ]
