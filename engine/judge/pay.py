"""The ledger: paid time and money by person, day and pay code, exact to the cent.

A shift's hours belong to the day and week in which it starts. An hour has one code: daily overtime
and double time are set aside first, and only the other hours count toward weekly overtime. Within a
person's week the running sum is rounded, so the lines add up to the week's exact pay, rounded once.
"""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from engine.model.clock import overlap
from engine.model.person import Person
from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.model.tables.rules import Rules

REGULAR = "Regular"
OVERTIME = "Overtime"
SECOND_OVERTIME = "Second overtime"
DOUBLE_TIME = "Double time"
WORKED_CODES = (REGULAR, OVERTIME, SECOND_OVERTIME, DOUBLE_TIME)
LEAVE = "Paid leave"
SALARY = "Salary"
SPLIT = "Split shift premium"

_SEVENTH_DAY_MINUTES = 8 * 60
_NEVER = 10**9


@dataclass(frozen=True)
class PayLine:
    employee: str
    day: dt.date
    code: str
    """One of the codes above, or a premium's name."""
    activity: str
    minutes: int
    rate: Decimal
    """The plain hourly rate of the activity."""
    worked: bool
    """False for leave, salary and premiums, whose minutes are not further hours of work."""
    wages: Decimal
    extra: Decimal
    """The overtime premium on a worked line; the whole premium on a premium's line."""

    @property
    def amount(self) -> Decimal:
        return self.wages + self.extra


def cents(amount: Fraction) -> Decimal:
    return Decimal(math.floor(amount * 100 + Fraction(1, 2))).scaleb(-2)


class _Week:
    """Writes one person's lines for one week."""

    def __init__(self, person: Person) -> None:
        self._person = person
        self._sums: dict[str, tuple[Fraction, Decimal]] = {}
        self.lines: list[PayLine] = []

    def _rounded(self, term: str, amount: Fraction | int) -> Decimal:
        if not amount:
            return Decimal("0.00")
        exact, before = self._sums.get(term, (Fraction(0), Decimal(0)))
        exact += amount
        self._sums[term] = exact, cents(exact)
        return self._sums[term][1] - before

    def add(
        self,
        day: dt.date,
        code: str,
        activity: str = "",
        minutes: int = 0,
        *,
        worked: bool = False,
        wages: Fraction | int = 0,
        extra: Fraction | int = 0,
    ) -> None:
        amounts = (
            self._rounded("wages", wages),
            self._rounded("overtime" if worked else "premiums", extra),
        )
        name, rate = self._person.name, self._person.rate(activity)
        self.lines.append(PayLine(name, day, code, activity, minutes, rate, worked, *amounts))


def ledger_of(shop: Shop, person: Person, shifts: Sequence[Shift]) -> list[PayLine]:
    by_week = defaultdict(list)
    for shift in shifts:
        by_week[shop.calendar.week_of(shift.day)].append(shift)
    lines = []
    for number in sorted({*by_week, *range(len(shop.calendar.weeks))}):
        week = _Week(person)
        _add_work(week, person, by_week[number])
        for shift in by_week[number]:
            _add_premiums(week, shop, person, shift)
        for day in shop.calendar.whole_week(number):
            if day in shop.calendar:
                _add_fixed_pay(week, person, day)
        lines += week.lines
    return lines


def _earned(rate: Decimal, minutes: int) -> Fraction:
    numerator, denominator = rate.as_integer_ratio()
    return Fraction(numerator * minutes, denominator * 60)


def _add_work(week: _Week, person: Person, shifts: Sequence[Shift]) -> None:
    minutes: dict[tuple[dt.date, str, str], int] = defaultdict(int)
    for day, code, activity, length in _coded(person, shifts):
        minutes[day, code, activity] += length
    wages = {key: _earned(person.rate(key[2]), length) for key, length in minutes.items()}
    rules = person.rules
    multiples = {
        OVERTIME: rules.overtime_rate,
        SECOND_OVERTIME: rules.second_overtime_rate,
        DOUBLE_TIME: Decimal(2),
    }
    for key, length in minutes.items():
        extra = Fraction(0)
        if key[1] != REGULAR:
            average = sum(wages.values(), Fraction(0)) / sum(minutes.values())
            extra = average * length * Fraction(multiples[key[1]] - 1)
        week.add(*key, length, worked=True, wages=wages[key], extra=extra)


def _threshold(hours: float | None) -> int:
    return _NEVER if hours is None else round(hours * 60)


def _daily_thresholds(rules: Rules, days_worked: int) -> tuple[int, int]:
    overtime = _threshold(rules.daily_overtime_after_hours)
    double = _threshold(rules.double_time_after_hours)
    if rules.seventh_day and days_worked == 7:
        return 0, min(double, _SEVENTH_DAY_MINUTES)
    return overtime, double


def _coded(person: Person, shifts: Sequence[Shift]) -> Iterator[tuple[dt.date, str, str, int]]:
    """A week's paid time in order, cut wherever its pay code changes."""
    rules = person.rules
    first = _threshold(rules.overtime_after_hours)
    second = _threshold(rules.second_overtime_after_hours)
    this_week = 0
    by_day: dict[dt.date, int] = {}
    for shift in shifts:
        today = by_day.setdefault(shift.day, 0)
        daily, double = _daily_thresholds(rules, len(by_day))
        for part in person.paid_parts(shift):
            left = part.minutes
            while left:
                room = min(daily, double) - today
                if person.salaried:
                    code, length = REGULAR, left
                elif today >= double:
                    code, length = DOUBLE_TIME, left
                elif today >= daily:
                    code, length = OVERTIME, min(left, double - today)
                else:
                    if this_week < first:
                        code, length = REGULAR, min(left, room, first - this_week)
                    elif this_week < second:
                        code, length = OVERTIME, min(left, room, second - this_week)
                    else:
                        code, length = SECOND_OVERTIME, min(left, room)
                    this_week += length
                yield shift.day, code, part.activity, length
                today += length
                left -= length
        by_day[shift.day] = today


def _add_premiums(week: _Week, shop: Shop, person: Person, shift: Shift) -> None:
    midnight = shop.clock.midnight(shift.day)
    for premium, span in person.premiums:
        if not overlap(span, (midnight + shift.start, midnight + shift.end)):
            continue
        for part in person.paid_parts(shift):
            if minutes := overlap(span, (midnight + part.start, midnight + part.end)):
                hourly = person.rate(part.activity) * premium.percent / 100 + premium.per_hour
                extra = _earned(hourly, minutes)
                week.add(shift.day, premium.name, part.activity, minutes, extra=extra)
    if person.rules.split_premium and len(shift.pieces) > 1 and not person.salaried:
        week.add(shift.day, SPLIT, extra=Fraction(person.rules.split_premium))


def _add_fixed_pay(week: _Week, person: Person, day: dt.date) -> None:
    if minutes := person.paid_leave.get(day):
        week.add(day, LEAVE, "", minutes, wages=_earned(person.rate(""), minutes))
    if person.employee.weekly_salary and person.is_employed(day):
        week.add(day, SALARY, wages=Fraction(person.employee.weekly_salary) / 7)
