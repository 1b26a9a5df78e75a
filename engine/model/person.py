"""What the tables say about one person, gathered and laid on the horizon."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from engine.model.calendar import ONE_DAY
from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span, wall_span
from engine.model.schedule import BREAK, Part, Shift
from engine.model.tables import staff
from engine.model.tables.rules import Break, Premium
from engine.model.tables.staff import Absence, Availability, Duty, Employee, Leave, Pair

if TYPE_CHECKING:
    from engine.model.shop import Shop

_NIGHT_ENDS = 6 * 60


def minutes_in(hours: float) -> float:
    """Hours as minutes, without the noise of binary fractions."""
    return round(hours * 60, 3)


class DueBreak(NamedTuple):
    after_minutes: float
    minutes: int
    paid: bool
    start_by_minutes: float


class Blocked(NamedTuple):
    """Steps in which a person cannot work, with the words that follow "is"."""

    first: int
    last: int
    reason: str


class Wish(NamedTuple):
    """Steps that a person wishes to work or have off, and the weighted cost of an hour unmet."""

    first: int
    last: int
    to_work: bool
    cost: float


class Person:
    def __init__(self, shop: "Shop", employee: Employee) -> None:
        self._shop = shop
        self.employee = employee
        self.name = employee.name
        self.rules = shop.rules[employee.rules or next(iter(shop.rules))]
        self.holds = employee.skills or tuple(k for k in shop.skills if k not in shop.badges)
        self.skills = tuple(skill for skill in self.holds if skill not in shop.badges)
        """The skills that this person can work on."""
        self.home = shop.skills[self.holds[0]].department if self.holds else ""
        self.salaried = employee.weekly_salary is not None

    @cached_property
    def wish_factor(self) -> float:
        senior = self.employee.seniority / (self._shop.highest_seniority or 1)
        return self._shop.settings.wishes_matter * (1 + senior)

    @cached_property
    def _rates(self) -> dict[str, Decimal]:
        rows = (self._shop.rows_of(staff.Rate, name) for name in ("", self.name))
        return {row.skill: row.hourly_rate for found in rows for row in found}

    def rate(self, activity: str) -> Decimal:
        """Duties and paid breaks earn the usual rate. A salaried person has none."""
        if self.salaried:
            return Decimal(0)
        return self._rates.get(activity, self.employee.hourly_rate)

    def is_away(self, skill: str) -> bool:
        return self._shop.skills[skill].department != self.home

    def transfer_cost(self, skill: str) -> float:
        """For an hour on the skill."""
        if not self.is_away(skill):
            return 0.0
        host = self._shop.skills[skill].department
        own = (
            r.cost for r in self._shop.rows_of(staff.Transfer, self.name) if r.department == host
        )
        return next(own, self._shop.settings.transfer_cost)

    @cached_property
    def premiums(self) -> tuple[tuple[Premium, Span], ...]:
        """Each premium with each stretch of minutes in which it is earned."""
        if self.salaried:
            return ()
        return tuple(p for p in self._shop.premium_times if p[0].rules in ("", self.rules.name))

    @cached_property
    def breaks(self) -> tuple[DueBreak, ...]:
        """Every break that a long enough shift has, in the order in which they are taken."""
        rules, step = self.rules, self._shop.step_minutes
        rows = [(rules.break_after_hours, rules.break_minutes, rules.break_paid, True)] + [
            (row.after_hours, row.minutes, row.paid, not row.paid)
            for row in self._shop.rows(Break)
            if row.rules in ("", rules.name)
        ]
        return tuple(
            DueBreak(
                minutes_in(after),
                -(-minutes // step) * step,
                paid,
                minutes_in(after) if timed else math.inf,
            )
            for after, minutes, paid, timed in sorted(rows, key=lambda row: row[0])
            if minutes
        )

    def paid_parts(self, shift: Shift) -> list[Part]:
        """Stints and paid breaks. The nth break of a piece is paid if the nth one due is."""
        if not any(due.paid for due in self.breaks):
            return list(shift.stints)
        paid = []
        for piece in shift.pieces:
            due = iter(self.breaks)
            for part in piece:
                if part.activity != BREAK or getattr(next(due, None), "paid", False):
                    paid.append(part)
        return paid

    def paid_minutes(self, shift: Shift) -> int:
        return sum(part.minutes for part in self.paid_parts(shift))

    @cached_property
    def wall_limits(self) -> Span:
        """The earliest start and latest end of a day's shift, in wall minutes from its midnight."""
        earliest, latest = self.rules.earliest_start or 0, self.rules.latest_end
        if latest is None:
            return earliest, 3 * DAY_MINUTES
        return earliest, latest + DAY_MINUTES * (latest <= max(earliest, _NIGHT_ENDS))

    def is_employed(self, day: dt.date) -> bool:
        return (self.employee.first_day or day) <= day <= (self.employee.last_day or day)

    def is_working_day(self, day: dt.date) -> bool:
        """False only for someone with fixed working days, on the other days."""
        return self.employee.working_days is None or day.weekday() in self.employee.working_days

    def _has_school(self, day: dt.date) -> bool:
        weekday = day.weekday() in self.rules.school_days
        return weekday and day not in self._shop.calendar.without_school

    def most_day_minutes(self, day: dt.date) -> float:
        school = self.rules.school_day_hours if self._has_school(day) else None
        return _least_minutes(self.rules.most_day_hours, school)

    def most_week_minutes(self, week: int) -> float:
        school = self.rules.school_week_hours
        if school is not None and not any(
            map(self._has_school, self._shop.calendar.whole_week(week))
        ):
            school = None
        return _least_minutes(self.employee.max_hours, self.rules.most_week_hours, school)

    def least_week_minutes(self, week: int) -> float:
        """What is left of Min hours to be worked, after part weeks and leave."""
        days = self._shop.calendar.weeks[week]
        counted = [d for d in days if self.is_employed(d) and self._leave.get(d) != 0]
        promised = minutes_in(self.employee.min_hours) * len(counted) / 7
        return max(0.0, promised - sum(self.paid_leave.get(day, 0) for day in days))

    @cached_property
    def _leave(self) -> dict[dt.date, int]:
        return {
            day: round(row.paid_hours * 60)
            for row in self._shop.rows_of(Leave, self.name)
            for day in self._shop.calendar.with_edges
            if row.first_day <= day <= (row.last_day or row.first_day)
        }

    @cached_property
    def paid_leave(self) -> Mapping[dt.date, int]:
        """The paid minutes of each day of leave."""
        paid: dict[dt.date, int] = {}
        for week in self._shop.calendar.weeks if self._leave else ():
            days = [d for d in week if self._leave.get(d) and self.is_employed(d)]
            days = [day for day in days if self.is_working_day(day)]
            paid |= {day: self._leave[day] for day in days[: self.rules.days_per_week]}
        return paid

    @cached_property
    def absent_days(self) -> frozenset[dt.date]:
        return frozenset(row.day for row in self._shop.rows_of(Absence, self.name))

    def _availability(self, *kinds: str) -> list[tuple[Availability, dt.date]]:
        calendar = self._shop.calendar
        return [
            (row, day)
            for row in self._shop.rows_of(Availability, self.name)
            if row.kind in kinds
            for day in calendar.matching(
                row.day, None if isinstance(row.day, int) else calendar.with_edges
            )
        ]

    @cached_property
    def blocked(self) -> tuple[Blocked, ...]:
        steps, calendar = self._shop.clock.steps, self._shop.calendar
        blocked = [
            Blocked(*steps(day, row.start, row.end), "unavailable")
            for row, day in self._availability(staff.UNAVAILABLE)
        ]
        blocked += [Blocked(*steps(day), "on leave") for day in self._leave]
        blocked += [
            Blocked(*steps(row.begins, row.start, row.end), "absent")
            for row in self._shop.rows_of(Absence, self.name)
            if row.day in calendar.with_edges
        ]
        blocked += [Blocked(*span, "not available") for span in self._outside_available_times()]
        return tuple(sorted(blocked))

    def _outside_available_times(self) -> list[Span]:
        shop, clock = self._shop, self._shop.clock
        rows = [r for r in shop.rows_of(Availability, self.name) if r.kind == staff.AVAILABLE_ONLY]
        if not rows:
            return []
        weekly = [row for row in rows if isinstance(row.day, int)]
        dated = [row for row in rows if not isinstance(row.day, int)]
        free: list[Span] = []
        for day in shop.calendar.with_edges:
            today = [row for row in dated if shop.calendar.matching(row.day, [day])]
            if not today and not weekly:
                free.append(clock.minutes(day))
            today = today or [row for row in weekly if row.day == day.weekday()]
            free += [clock.minutes(day, row.start, row.end) for row in today]
        outside, reached, step = [], 0, shop.step_minutes
        for first, last in [*sorted(free), (shop.steps * step, 0)]:
            if first > reached:
                outside.append((reached // step, -(-first // step)))
            reached = max(reached, last)
        return outside

    @cached_property
    def wishes(self) -> tuple[Wish, ...]:
        """Wishes about times. Wishes to work a whole day are in `wished_days`."""
        return tuple(
            Wish(
                *self._shop.clock.steps(day, row.start, row.end),
                row.kind == staff.PREFERS_WORK,
                row.weight * self.wish_factor,
            )
            for row, day in self._availability(staff.PREFERS_OFF, staff.PREFERS_WORK)
            if row.kind == staff.PREFERS_OFF or (day in self._shop.calendar and _is_timed(row))
        )

    @cached_property
    def wished_days(self) -> Mapping[dt.date, float]:
        """The weighted cost of having no shift on each day that the person wishes to work."""
        days: dict[dt.date, float] = defaultdict(float)
        for row, day in self._availability(staff.PREFERS_WORK):
            if not _is_timed(row) and day in self._shop.calendar:
                days[day] += row.weight * self.wish_factor
        return dict(days)

    @cached_property
    def owed_days(self) -> frozenset[dt.date]:
        """Fixed working days on which a shift is due: not leave, absence or a day without trade."""
        if self.employee.working_days is None:
            return frozenset()
        shop = self._shop
        return frozenset(
            day
            for day in shop.calendar.days
            if self.is_working_day(day) and self.is_employed(day)
            if day not in self._leave and day not in self.absent_days | shop.calendar.closed
        )

    @cached_property
    def duties(self) -> Mapping[dt.date, Shift]:
        """The locked shift that each day's duties make. Days of leave or absence have none."""
        shop, step = self._shop, self._shop.step_minutes
        parts = defaultdict(list)
        for row in shop.rows_of(Duty, self.name):
            for day in shop.calendar.matching(row.day):
                excused = day in self._leave or day in self.absent_days
                start, end = (shop.clock.elapsed(day, t) for t in wall_span(row.start, row.end))
                if self.is_employed(day) and not excused and start < end:
                    parts[day].append(Part(start // step * step, -(-end // step) * step, row.name))
        return {day: Shift(self.name, day, tuple(p), locked=True) for day, p in parts.items()}

    @cached_property
    def mentors(self) -> tuple[str, ...]:
        rows = self._shop.rows_of(Pair, self.name)
        return tuple(row.other for row in rows if row.kind == staff.MENTORED)

    @cached_property
    def kept_apart(self) -> tuple[str, ...]:
        pairs = ((r.employee, r.other) for r in self._shop.rows(Pair) if r.kind == staff.APART)
        return tuple({a if b == self.name else b: 0 for a, b in pairs if self.name in (a, b)})

    @cached_property
    def other_weeks(self) -> tuple[Shift, ...]:
        """Shifts outside the horizon that are near enough to count for rest and days in a row."""
        calendar = self._shop.calendar
        reach = max(7, self.rules.days_in_a_row) * ONE_DAY
        first, last = calendar.first_day - reach, calendar.last_day + reach
        return tuple(s for s in self._shop.other_weeks.of(self.name) if first <= s.day <= last)


def _is_timed(row: Availability) -> bool:
    return row.start is not None or row.end is not None


def _least_minutes(*hours: float | None) -> float:
    return min((minutes_in(h) for h in hours if h is not None), default=math.inf)
