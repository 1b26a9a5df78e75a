"""Pay periods."""

import calendar
import datetime as dt
from typing import NamedTuple

from engine.model.calendar import ONE_DAY
from engine.model.shop import Shop
from engine.model.tables.settings import HALF_MONTHLY, MONTHLY, TWO_WEEKLY, WEEKLY


class Period(NamedTuple):
    """Both days are included."""

    first: dt.date
    last: dt.date


def pay_period(shop: Shop, day: dt.date | None = None) -> Period:
    """The shop's pay period that holds a day; by default, the first planned day."""
    settings = shop.settings
    day = day or settings.first_day
    if settings.pay_period == HALF_MONTHLY:
        if day.day <= 15:
            return Period(day.replace(day=1), day.replace(day=15))
        return Period(day.replace(day=16), _in_month(day, 0, 31))
    if settings.pay_period == MONTHLY:
        start = settings.pay_anchor.day if settings.pay_anchor else 1
        month = 0 if _in_month(day, 0, start) <= day else -1
        return Period(_in_month(day, month, start), _in_month(day, month + 1, start) - ONE_DAY)
    if length := {WEEKLY: 7, TWO_WEEKLY: 14}.get(settings.pay_period):
        return _repeating(settings.pay_anchor or _steady_anchor(settings.first_day), length, day)
    return _repeating(settings.first_day, settings.days, day)


def _steady_anchor(first_day: dt.date) -> dt.date:
    """A work week's first day that stays the same as First day moves on, week by week."""
    return dt.date.min + first_day.weekday() * ONE_DAY


def _repeating(anchor: dt.date, length: int, day: dt.date) -> Period:
    first = day - (day - anchor).days % length * ONE_DAY
    return Period(first, first + (length - 1) * ONE_DAY)


def _in_month(day: dt.date, months_on: int, number: int) -> dt.date:
    """The day of that number in a nearby month, or the last day of a shorter month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months_on, 12)
    return dt.date(year, month + 1, min(number, calendar.monthrange(year, month + 1)[1]))
