"""What the roster tables say about one person who works named shifts."""

import datetime as dt
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from engine.model.calendar import dates
from engine.model.clock import wall_span
from engine.model.person import Person, minutes_in
from engine.model.roster import days_meant, shift_types
from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.model.tables.roster import Request, RosterRules, ShiftLimit
from engine.model.tables.staff import Absence, Leave

SATURDAY, SUNDAY = 5, 6

_SHARE_COST = 10.0
_MEMORY = dt.timedelta(weeks=8)

_Row = TypeVar("_Row", bound=RosterRules | ShiftLimit)


@dataclass(frozen=True)
class Terms:
    rules: RosterRules
    limits: Mapping[str, ShiftLimit]
    """By shift type."""
    requests: tuple[tuple[dt.date, Request], ...]
    excused: frozenset[dt.date]
    """Days of leave, absence or closure, or without employment. Runs of days stop at them."""
    neighbours: tuple[Shift, ...]
    """The end of the previous roster and the start of the next, where they are known."""
    known_days: tuple[dt.date, ...]
    """The horizon, stretched to the first and the last of the neighbours."""
    least_minutes: float
    most_minutes: float


@lru_cache(maxsize=4)
def roster_terms(shop: Shop) -> Mapping[str, Terms]:
    """By name, for everyone on named shifts."""
    people = (person for person in shop.people.values() if person.employee.shift_types)
    return {person.name: _terms(shop, person) for person in people}


def share_cost(limit: ShiftLimit) -> float:
    return _SHARE_COST if limit.share_cost is None else limit.share_cost


def _terms(shop: Shop, person: Person) -> Terms:
    calendar = shop.calendar
    rules = _merged(RosterRules(), _rows_for(shop, person, RosterRules))
    rows = _rows_for(shop, person, ShiftLimit)
    limits = {
        name: _merged(ShiftLimit(shift=name), own)
        for name in shift_types(shop)
        if (own := [row for row in rows if row.shift == name])
    }
    requests = tuple(
        (day, row)
        for row in shop.rows_of(Request, person.name)
        for day in days_meant(shop, row.day)
    )
    neighbours = _neighbours(shop, person)
    ends = [calendar.first_day, calendar.last_day, *(shift.day for shift in neighbours)]
    known = tuple(dates(min(ends), max(ends)))
    excused = _excused(shop, person, known)
    least = _least_minutes(shop, person, rules.least_hours or 0, excused)
    most = math.inf if rules.most_hours is None else minutes_in(rules.most_hours)
    return Terms(rules, limits, requests, excused, neighbours, known, least, most)


def _least_minutes(shop: Shop, person: Person, hours: float, excused: frozenset[dt.date]) -> float:
    """Leave lowers them in proportion, an absence by its Hours lost or else by a whole shift."""
    days = shop.calendar.days
    absent = person.absent_days.intersection(days)
    share = sum(day in absent or day not in excused for day in days) / len(days)
    rows = (shift_types(shop)[name] for name in person.employee.shift_types)
    longest = max(end - start for start, end in (wall_span(row.start, row.end) for row in rows))
    lost = dict.fromkeys(absent, 0)
    for absence in shop.rows_of(Absence, person.name):
        if absence.day in lost:
            lost[absence.day] += math.ceil(minutes_in(absence.hours_lost))
    return max(0.0, minutes_in(hours * share) - sum(n or longest for n in lost.values()))


def _rows_for(shop: Shop, person: Person, row_type: type[_Row]) -> list[_Row]:
    """From the most general to the person's own."""
    return [
        row
        for name in ("", person.name)
        for rules in ("", person.rules.name)
        for row in shop.rows_of(row_type, name)
        if row.rules == rules
    ]


def _merged(blank: _Row, rows: Sequence[_Row]) -> _Row:
    filled = {name: value for row in rows for name, value in vars(row).items() if value is not None}
    return replace(blank, **filled)


def _neighbours(shop: Shop, person: Person) -> tuple[Shift, ...]:
    """A side is known if it has a shift near the horizon; then several weeks of it count."""
    first, last = shop.calendar.first_day, shop.calendar.last_day
    near = [shift.day for shift in person.other_weeks]
    since = first - _MEMORY if near and near[0] < first else first
    until = last + _MEMORY if near and near[-1] > last else last
    found = (s for s in shop.other_weeks.of(person.name) if since <= s.day <= until)
    return tuple(sorted({*found, *person.other_weeks}))


def _excused(shop: Shop, person: Person, days: Sequence[dt.date]) -> frozenset[dt.date]:
    leave = shop.rows_of(Leave, person.name)
    away = person.absent_days | shop.calendar.closed
    return frozenset(
        day
        for day in days
        if day in away
        or not person.is_employed(day)
        or any(row.first_day <= day <= (row.last_day or row.first_day) for row in leave)
    )
