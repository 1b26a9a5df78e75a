"""The judge's ledger for a pay period.

Whole work weeks are priced and then cut at the period's ends. So overtime falls on the day on which
it was earned, and periods that follow each other add up to the weeks' pay, to the cent.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from engine.files.export.payroll.absences import attended
from engine.files.export.payroll.periods import Period, pay_period
from engine.judge.pay import LEAVE, OVERTIME, REGULAR, SALARY, WORKED_CODES, PayLine, ledger_of
from engine.model.calendar import ONE_DAY
from engine.model.problems import InputError
from engine.model.schedule import OPEN, Schedule
from engine.model.shop import Shop
from engine.model.tables.staff import Employee

BASIS = "Hours are as scheduled, with recorded absences taken off. Pay is before tax."
MOST_DAYS = 366


@dataclass(frozen=True)
class Pay:
    """What one person earns over some days."""

    employee: Employee
    days: Period
    lines: tuple[PayLine, ...]
    absent_minutes: int = 0

    def minutes(self, *codes: str) -> int:
        """Of work and leave. A premium's minutes are counted there already."""
        return sum(line.minutes for line in self.lines if line.code in codes and is_time(line))

    @property
    def wages(self) -> Decimal:
        """Salary, and every paid hour at its plain rate."""
        return _sum(line.wages for line in self.lines)

    @property
    def overtime_premium(self) -> Decimal:
        return _sum(line.extra for line in self.lines if line.worked)

    @property
    def premiums(self) -> Decimal:
        return _sum(line.extra for line in self.lines if not line.worked)

    @property
    def amount(self) -> Decimal:
        return _sum(line.amount for line in self.lines)


@dataclass(frozen=True)
class Payroll:
    shop: Shop
    period: Period
    weeks: tuple[Pay, ...]
    """For each person and work week with any pay or absence, cut at the period's ends."""
    notes: tuple[str, ...]
    """What the user should know before paying."""

    @property
    def people(self) -> list[Pay]:
        """For each person, over the whole period."""
        grouped: dict[str, list[Pay]] = defaultdict(list)
        for week in self.weeks:
            grouped[week.employee.name].append(week)
        return [
            Pay(
                weeks[0].employee,
                self.period,
                tuple(line for week in weeks for line in week.lines),
                sum(week.absent_minutes for week in weeks),
            )
            for weeks in grouped.values()
        ]

    @property
    def hour_codes(self) -> list[str]:
        """Regular and Overtime, and the other codes of paid time that occur."""
        used = {line.code for week in self.weeks for line in week.lines if is_time(line)}
        return [code for code in (*WORKED_CODES, LEAVE) if code in used | {REGULAR, OVERTIME}]


def is_time(line: PayLine) -> bool:
    """Whether a line pays for hours of work or leave, as against a salary or a premium."""
    return line.worked or (line.code == LEAVE and not line.extra)


def is_premium(line: PayLine) -> bool:
    return not is_time(line) and (line.code != SALARY or bool(line.extra))


def payroll_of(shop: Shop, schedule: Schedule, period: Period | None = None) -> Payroll:
    """The schedule stands for the planned days; the shop's saved weeks give the others."""
    period = period or pay_period(shop)
    if not 0 <= (period.last - period.first).days < MOST_DAYS:
        raise InputError(f"A pay period runs forward, and for at most {MOST_DAYS} days.")
    calendar = shop.calendar
    first = calendar.whole_week(calendar.week_of(period.first))[0]
    last = calendar.whole_week(calendar.week_of(period.last))[-1]
    wide = shop.with_settings(first_day=first, days=(last - first).days + 1)
    known = shop.other_weeks | schedule.within(calendar.first_day, calendar.last_day)
    known = known.within(first, last)
    weeks = [Period(max(w[0], period.first), min(w[-1], period.last)) for w in wide.calendar.weeks]
    pay = [found for name in wide.people for found in _weeks_of(wide, name, known, weeks)]
    return Payroll(shop, period, tuple(pay), tuple(_notes(shop, known, weeks, pay)))


def _weeks_of(shop: Shop, name: str, schedule: Schedule, weeks: list[Period]) -> Iterator[Pay]:
    person = shop.people[name]
    shifts, absent = attended(shop, person, schedule.of(name))
    ledger = sorted(ledger_of(shop, person, shifts), key=lambda line: line.day)
    for week in weeks:
        lines = tuple(line for line in ledger if week.first <= line.day <= week.last)
        if (lost := _within(absent, week)) or lines:
            yield Pay(person.employee, week, lines, lost)


def _within(minutes: Mapping[dt.date, int], days: Period) -> int:
    return sum(count for day, count in minutes.items() if days.first <= day <= days.last)


def _notes(shop: Shop, schedule: Schedule, weeks: list[Period], pay: list[Pay]) -> Iterator[str]:
    planned = {shop.calendar.week_of(shift.day) for shift in schedule.shifts}
    empty: list[Period] = []
    for week in weeks:
        if shop.calendar.week_of(week.first) not in planned:
            joins = empty and empty[-1].last + ONE_DAY == week.first
            empty.append(Period(empty.pop().first, week.last) if joins else week)
    for days in empty:
        yield f"There are no shifts from {days.first} to {days.last}."
    worked = schedule.within(weeks[0].first, weeks[-1].last).by_employee
    if gone := [name for name in worked if name != OPEN and name not in shop.people]:
        yield f"Not paid here, as they are no longer in Staff: {some_names(gone)}."
    unpaid = (
        week.employee.name
        for week in pay
        if week.employee.weekly_salary is None
        and any(line.worked and not line.rate for line in week.lines)
    )
    if names := some_names(unpaid):
        yield f"Without an Hourly rate: {names}."


def some_names(names: Iterable[str], most: int = 5) -> str:
    listed = list(dict.fromkeys(names))
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def _sum(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, Decimal("0.00"))
