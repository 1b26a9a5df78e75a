"""The most that each person could work. Every figure errs on the high side."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.judge.shift_rules import shift_faults
from engine.model.clock import Span
from engine.model.person import Person, minutes_in
from engine.model.roster import named_shifts
from engine.model.roster_terms import roster_terms
from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.model.tables.roster import FORBIDDEN

Mask = NDArray[np.bool_]


class _Day(NamedTuple):
    """Where a shift that starts on one day can lie, and its most paid steps."""

    first: int
    last: int
    most: float


class Reach:
    def __init__(self, shop: Shop, person: Person) -> None:
        self._shop, self.person = shop, person
        self.free: Mask = np.zeros(shop.steps, np.bool_)
        """The steps in which they could be at work."""
        self.named = {day: _legal_named(shop, person, day) for day in shop.calendar.days}
        """The named shifts that nothing about the day itself rules out."""
        unblocked = shop.needs.open.copy()
        for blocked in person.blocked:
            unblocked[max(0, blocked.first) : max(0, blocked.last)] = False
        self._days = [
            self._named_day(day) if person.employee.shift_types else self._day(day, unblocked)
            for day in shop.calendar.days
        ]

    def _named_day(self, day: dt.date) -> _Day:
        shop, shifts = self._shop, self.named[day]
        spans = [shop.steps_of(day, shift.start, shift.end) for shift in shifts]
        for first, last in spans:
            self.free[first:last] = True
        most = max(map(self.person.paid_minutes, shifts), default=0) / shop.step_minutes
        ends = [end for span in spans for end in span] or [0]
        return _Day(min(ends), max(ends), most)

    def _day(self, day: dt.date, unblocked: Mask) -> _Day:
        shop, person, rules = self._shop, self.person, self.person.rules
        earliest, latest = person.wall_limits
        midnight, step = shop.clock.midnight(day), shop.step_minutes
        first = (midnight + shop.clock.elapsed(day, earliest)) // step
        starts = np.flatnonzero(unblocked[first : shop.clock.steps(day)[1]]) + first
        works = person.is_employed(day) and person.is_working_day(day) and rules.days_per_week
        if not works or day in shop.calendar.closed or not len(starts):
            return _Day(0, 0, 0)
        longest = minutes_in(rules.longest_shift_hours)
        spread = max(longest, minutes_in(rules.longest_day_hours) * bool(rules.longest_gap_hours))
        last = min(
            starts[-1] + int(spread // step), (midnight + shop.clock.elapsed(day, latest)) // step
        )
        if not rules.longest_gap_hours and not unblocked[starts[-1] : last].all():
            last = starts[-1] + unblocked[starts[-1] : last].argmin()
        self.free[first:last] |= unblocked[first:last]
        return _Day(
            first, int(last), min(_most_paid(person, day), person.most_day_minutes(day)) / step
        )

    def within(self, wanted: Mask, span: Span) -> float:
        """Steps of work at the wanted times of a span."""
        first, last = span
        useful = self.free[first:last] & wanted[first:last]
        shifts = sum(
            min(day.most, useful[max(0, day.first - first) : day.last - first].sum())
            for day in self._days
            if day.first < last and first < day.last
        )
        return float(min(shifts, useful.sum()))

    def in_week(self, wanted: Mask, week: int) -> float:
        """Steps of work at the wanted times, in the shifts of one week."""
        useful = self.free & wanted
        days = self._days[7 * week : 7 * week + 7]
        each = sorted((min(d.most, useful[d.first : d.last].sum()) for d in days), reverse=True)
        by_hours = self.person.most_week_minutes(week) / self._shop.step_minutes
        return float(min(sum(each[: self.person.rules.days_per_week]), by_hours))

    def in_all(self, wanted: Mask) -> float:
        steps = sum(self.in_week(wanted, week) for week in range(len(self._shop.calendar.weeks)))
        return min(steps, self._most_minutes / self._shop.step_minutes)

    def most_shifts(self, shift_types: Sequence[str]) -> float:
        """Of these named shifts, over all the days."""
        person, count, lengths = self.person, 0.0, []
        for number, week in enumerate(self._shop.calendar.weeks):
            days = [[s for s in self.named[d] if s.shift_type in shift_types] for d in week]
            if paid := [max(1, person.paid_minutes(shift)) for day in days for shift in day]:
                by_hours = np.floor(person.most_week_minutes(number) / min(paid))
                count += min(sum(map(bool, days)), person.rules.days_per_week, by_hours)
                lengths.append(min(paid))
        return float(min(count, np.floor(self._most_minutes / min(lengths, default=1))))

    @property
    def _most_minutes(self) -> float:
        terms = roster_terms(self._shop).get(self.person.name)
        return terms.most_minutes if terms else np.inf


def _most_paid(person: Person, day: dt.date) -> float:
    """A shift just short of a break can hold more work than a longer one."""
    longest = minutes_in(person.rules.longest_shift_hours)
    if person.rules.longest_gap_hours or day in person.absent_days:
        return longest
    spans = [longest, *(due.after_minutes for due in person.breaks if due.after_minutes < longest)]
    unpaid = [due for due in person.breaks if not due.paid]
    return max(s - sum(due.minutes for due in unpaid if s > due.after_minutes) for s in spans)


def _legal_named(shop: Shop, person: Person, day: dt.date) -> list[Shift]:
    if not person.employee.shift_types or day in shop.calendar.closed:
        return []
    terms = roster_terms(shop)[person.name]
    barred = {row.shift for on, row in terms.requests if on == day and row.kind == FORBIDDEN}
    barred |= {name for name, limit in terms.limits.items() if limit.most == 0}
    return [
        shift
        for shift in named_shifts(shop, person, day)
        if barred.isdisjoint(("", shift.shift_type)) and not shift_faults(shop, person, shift)
    ]
