"""What each person can do on each day, and what it costs them and the shop beyond a day off."""

import datetime as dt
import math
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.model.person import Person
from engine.model.roster import named_shift, shift_types, skills_on, times_of
from engine.model.roster_terms import roster_terms
from engine.model.schedule import BREAK, Shift
from engine.model.shop import Shop
from engine.model.tables.roster import AVOIDS, FORBIDDEN, REQUIRED, WANTS
from engine.solve.locks import Locks
from engine.solve.roster.kernels.arrays import Flags, Floats, Ints


class Times(NamedTuple):
    """A shift type on each day, in minutes from the start of the horizon."""

    start: Ints
    pause: Ints
    resume: Ints
    end: Ints


def times_by_type(shop: Shop) -> dict[str, Times]:
    days = shop.calendar.days
    midnights = np.array([shop.clock.midnight(day) for day in days])
    return {
        name: Times(*(np.array([times_of(shop, day, row) for day in days]).T + midnights))
        for name, row in shift_types(shop).items()
    }


def _overlaps(first: Ints, last: Ints, spans: Floats) -> Floats:
    """By day and span."""
    inside = np.minimum(last[:, None], spans[:, 1]) - np.maximum(first[:, None], spans[:, 0])
    return np.maximum(inside, 0.0)


class Menu:
    """One person's choices. Arrays run over the days."""

    def __init__(self, shop: Shop, person: Person, locks: Locks, times: Mapping[str, Times]):
        self._shop, self._locks, self._times = shop, locks, times
        self.person = person
        self.terms = roster_terms(shop)[person.name]
        self.kept = {shift.day: shift for shift in locks.kept.of(person.name)}
        self.shifts = [
            (name, skill)
            for name in person.employee.shift_types
            for skill in skills_on(person, shift_types(shop)[name])
        ]
        """Each shift type with each skill that they can work on it."""

    @cached_property
    def kinds(self) -> tuple[tuple[str, bool], ...]:
        """From kind 1 on: a shift type, and whether it is worked at home, where that matters.

        Without weekly hours a network is small, and has every type so that people can share it.
        """
        person = self.person
        weekly = person.employee.min_hours or person.most_week_minutes(0) < math.inf
        if weekly or self.lowest_rate or person.rules.home_share_percent:
            return tuple(sorted({self._kind(*shift) for shift in self.shifts}))
        return tuple((name, True) for name in self._times)

    @property
    def kept_kind(self) -> int:
        return len(self.kinds) + 1

    def kind_of(self, shift_type: str, skill: str) -> int:
        return self.kinds.index(self._kind(shift_type, skill)) + 1

    def _kind(self, shift_type: str, skill: str) -> tuple[str, bool]:
        return shift_type, not (self.person.rules.home_share_percent and self.person.is_away(skill))

    def example(self, kind: int, day: dt.date) -> Shift:
        return named_shift(self._shop, self.person, day, self.kinds[kind - 1][0])

    @cached_property
    def lowest_rate(self) -> float:
        """Overtime is paid on the week's average rate, which is never below this."""
        work = [skill for _, skill in self.shifts] + [BREAK] * self._break_is_paid
        work += [p.activity for shift in self.kept.values() for p in self.person.paid_parts(shift)]
        return float(min(map(self.person.rate, work), default=0))

    @property
    def _break_is_paid(self) -> bool:
        return bool(self.person.breaks) and self.person.breaks[0].paid

    def paid_minutes(self, shift_type: str) -> Ints:
        start, pause, resume, end = self._times[shift_type]
        return end - start - (resume - pause) * (not self._break_is_paid)

    def _steps(self, shift_type: str) -> tuple[Ints, Ints]:
        times, step = self._times[shift_type], self._shop.step_minutes
        return -(-times.start // step), times.end // step

    def _number(self, day: dt.date) -> int:
        return (day - self._shop.calendar.first_day).days

    @cached_property
    def _day_limits(self) -> Floats:
        """Each day's earliest start, latest end and most paid minutes; -1 if it is not free."""
        shop, person, clock = self._shop, self.person, self._shop.clock
        earliest, latest = person.wall_limits
        limits = []
        for day in shop.calendar.days:
            free = self._locks.is_free(person.name, day) and day not in shop.calendar.closed
            free = free and person.is_employed(day) and person.is_working_day(day)
            midnight = clock.midnight(day)
            limits.append((
                midnight + clock.elapsed(day, earliest),
                midnight + clock.elapsed(day, latest),
                person.most_day_minutes(day) if free else -1,
            ))  # fmt: skip
        return np.array(limits, np.float64).T

    @cached_property
    def _requests(self) -> dict[tuple[str, str], Floats]:
        """The weights by kind and shift type, where 1 stands for a rule."""
        found: dict[tuple[str, str], Floats] = {}
        for day, row in self.terms.requests:
            if row.kind != REQUIRED or day not in self.terms.excused:
                if (row.kind, row.shift) not in found:
                    found[row.kind, row.shift] = np.zeros(len(self._shop.calendar.days))
                weight = row.weight * self.person.wish_factor if row.kind in (WANTS, AVOIDS) else 1
                found[row.kind, row.shift][self._number(day)] += weight
        return found

    def _asked(self, kind: str, shift_type: str) -> Floats:
        none = np.zeros(len(self._shop.calendar.days))
        return sum((self._requests.get((kind, name), none) for name in ("", shift_type)), none)

    def unmet(self, shift_type: str | None) -> Flags:
        """The days on which this shift, or a day off for None, misses a required one."""
        missed = np.zeros(len(self._shop.calendar.days), np.bool_)
        for (kind, name), days in self._requests.items():
            if kind == REQUIRED and (shift_type is None or name not in ("", shift_type)):
                missed |= days > 0
        return missed

    def allowed(self, shift_type: str) -> Flags:
        times = self._times[shift_type]
        earliest, latest, most_minutes = self._day_limits
        blocked = np.array([span[:2] for span in self.person.blocked], np.float64).reshape(-1, 2)
        return (
            (times.start >= np.maximum(earliest, self._locks.first_step * self._shop.step_minutes))
            & (times.end <= latest)
            & (self.paid_minutes(shift_type) <= most_minutes)
            & ~_overlaps(*self._steps(shift_type), blocked).any(axis=1)
            & (self._asked(FORBIDDEN, shift_type) == 0)
        )

    def cost(self, shift_type: str, skill: str) -> Floats:
        person = self.person
        start, pause, resume, end = self._times[shift_type]
        cost = self._pay(start, pause, skill) + self._pay(resume, end, skill)
        if self._break_is_paid:
            cost += self._pay(pause, resume, BREAK)
        cost += (end - start - resume + pause) / 60 * person.transfer_cost(skill)
        cost += self._asked(AVOIDS, shift_type) - self._asked(WANTS, shift_type)
        if person.wishes:
            wishes = np.array(person.wishes, np.float64)
            hourly = wishes[:, 3] * (1 - 2 * wishes[:, 2]) * self._shop.step_minutes / 60
            cost += _overlaps(*self._steps(shift_type), wishes) @ hourly
        for day, weight in person.wished_days.items():
            cost[self._number(day)] -= weight
        for day in person.owed_days:
            cost[self._number(day)] -= self._shop.settings.missed_day_cost
        return cost

    def _pay(self, start: Ints, end: Ints, activity: str) -> Floats:
        rate = self.person.rate(activity)
        pay = (end - start) * float(rate) / 60
        if premiums := self.person.premiums:
            hourly = [float(rate * row.percent / 100 + row.per_hour) for row, _ in premiums]
            spans = np.array([span for _, span in premiums], np.float64)
            pay += _overlaps(start, end, spans) @ np.array(hourly) / 60
        return pay
