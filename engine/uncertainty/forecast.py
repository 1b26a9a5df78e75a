"""Sales for the coming weeks: a level with a damped trend, times each weekday's size and shape.

Closed days and odd days are left out of the fit, and recent weeks count for more.
"""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.model.problems import InputError

SLOT_MINUTES = 30
SLOTS = 24 * 60 // SLOT_MINUTES

_Floats = NDArray[np.float64]
_Flags = NDArray[np.bool_]

_LEVEL_DAYS = 21
"""How far to each side the past level is averaged."""
_LEVEL_HALF_LIFE_DAYS = 35
_SHAPE_HALF_LIFE_DAYS = 84
_TREND_DAYS = 28
"""The trend fades, so that it adds at most this many days of growth."""
_ODD_DEVIATIONS = 3.0
_LEAST_DEVIATION = 0.05
_RECENT_WEEKS = 8
_TRADING_SHARE = 0.4
_THIN_SALES = 20
"""With fewer sales than this in a slot, it is averaged with its neighbours."""


@dataclass(frozen=True, eq=False)
class Sales:
    first_day: dt.date
    counts: _Floats
    """By day and half hour, with a row for every day up to the last."""

    def date(self, number: int | np.integer) -> dt.date:
        return self.first_day + dt.timedelta(int(number))

    @property
    def last_day(self) -> dt.date:
        return self.date(len(self.counts) - 1)

    @cached_property
    def totals(self) -> _Floats:
        return self.counts.sum(axis=1)

    @cached_property
    def weekdays(self) -> NDArray[np.int64]:
        return (np.arange(len(self.counts)) + self.first_day.weekday()) % 7

    def before(self, day: dt.date) -> "Sales":
        return Sales(self.first_day, self.counts[: max(0, (day - self.first_day).days)])


@dataclass(frozen=True, eq=False)
class Forecast:
    history: Sales
    week: _Floats
    """Expected sales by weekday and half hour."""
    trading: _Flags
    """By weekday and half hour, whether the shop usually sells then."""
    usual: _Floats
    """What each past day would have sold as an ordinary day of its time."""
    closed: _Flags
    """Past days without sales, on weekdays that usually trade."""
    odd: _Flags
    weekly_growth: float
    is_thin: bool

    def smoothed(self, sales: _Floats) -> _Floats:
        """A week's sales as staff feel them: a handful of customers can wait a little."""
        return _smoothed(sales, self.trading) if self.is_thin else sales

    @cached_property
    def past_weeks(self) -> dict[dt.date, _Floats]:
        """Each past week by its first day, scaled to the coming level, by weekday and half hour.

        A closed or oddly quiet day gives way to the forecast. Oddly busy days stay.
        """
        history, weeks = self.history, {}
        told = (history.totals > 0) & ~(self.odd & (history.totals < self.usual))
        for first in range(len(told) % 7, len(told), 7):
            week = self.week.copy()
            for day in first + np.flatnonzero(told[first : first + 7]):
                weekday = history.weekdays[day]
                week[weekday] = history.counts[day] * self.week[weekday].sum() / self.usual[day]
            if told[first : first + 7].any():
                weeks[history.date(first)] = self.smoothed(week)
        return weeks

    def spread(self, share: float) -> _Floats:
        """The sales that this share of past weeks stayed under, by weekday and half hour."""
        return np.quantile(list(self.past_weeks.values()) or [self.week], share, axis=0)


def forecast_sales(history: Sales, for_day: dt.date) -> Forecast:
    """The forecast for the week around `for_day`."""
    sold = history.totals > 0
    if len(sold) < 7 or not sold.any():
        raise InputError("A forecast needs at least seven days of sales.")
    usual, sizes, odd = _decomposed(history, sold)
    ordinary = sold & ~odd
    levels = history.totals / sizes[history.weekdays]
    level, growth = _coming_level(levels, ordinary, (for_day - history.last_day).days)
    shapes, trading = zip(*(_shape(history, ordinary, day) for day in range(7)), strict=True)
    week, is_trading = level * sizes[:, None] * np.array(shapes), np.array(trading)
    is_thin = bool(week[is_trading].sum() < _THIN_SALES * is_trading.sum())
    if is_thin:
        week = _smoothed(week, is_trading)
    closed = ~sold & is_trading[history.weekdays].any(axis=1)
    return Forecast(history, week, is_trading, usual, closed, odd, growth, is_thin)


def _decomposed(history: Sales, sold: _Flags) -> tuple[_Floats, _Floats, _Flags]:
    """The usual total of each day, the size of each weekday, and the odd days."""
    totals, weekdays = history.totals, history.weekdays
    logs = np.log(np.where(sold, totals, 1))
    bell = np.exp(-0.5 * np.linspace(-3, 3, 6 * _LEVEL_DAYS + 1) ** 2)

    def nearby(values: NDArray) -> _Floats:
        return np.convolve(values, bell)[3 * _LEVEL_DAYS :][: len(values)]

    level, ordinary = np.zeros(len(totals)), sold
    for average in (np.median, np.median, np.mean):
        days = [ordinary & (weekdays == weekday) for weekday in range(7)]
        sizes = np.array([average((logs - level)[day]) if day.any() else 0.0 for day in days])
        level = nearby((logs - sizes[weekdays]) * ordinary) / np.maximum(nearby(ordinary), 1e-12)
        miss = np.abs(logs - level - sizes[weekdays])
        deviation = max(1.48 * float(np.median(miss[sold])), _LEAST_DEVIATION)
        ordinary = sold & (miss <= _ODD_DEVIATIONS * deviation)
    return np.exp(level + sizes[weekdays]), np.exp(sizes), sold & ~ordinary


def _coming_level(levels: _Floats, ordinary: _Flags, days_ahead: int) -> tuple[float, float]:
    """The level so many days after the last, and its growth a week.

    The slope is shrunk by its own uncertainty, so that noise is not taken for a trend.
    """
    days = np.flatnonzero(ordinary) - np.flatnonzero(ordinary)[-1]
    values, weights = levels[ordinary], 0.5 ** (-days / _LEVEL_HALF_LIFE_DAYS)
    weights /= weights.sum()
    centre, mean = weights @ days, weights @ values
    if -days[0] < 20:
        return float(mean), 0.0
    leverage = weights * (days - centre) / (weights @ (days - centre) ** 2)
    slope = leverage @ values
    variance = (leverage @ leverage) * (weights @ (values - mean - slope * (days - centre)) ** 2)
    slope *= slope**2 / (slope**2 + 4 * variance + 1e-12)
    ahead = _TREND_DAYS * (1 - np.exp(-max(days_ahead, 0) / _TREND_DAYS))
    level = float(np.clip(mean + slope * (ahead - centre), mean / 2, mean * 2))
    return level, float(7 * slope / level)


def _shape(history: Sales, ordinary: _Flags, weekday: int) -> tuple[_Floats, _Flags]:
    """How a weekday's sales are shared over its half hours, and in which of them it trades."""
    every = np.flatnonzero(history.weekdays == weekday)
    days = every[ordinary[every]]
    if not len(days) or (history.totals[every[-_RECENT_WEEKS:]] > 0).mean() < 0.5:
        return np.zeros(SLOTS), np.zeros(SLOTS, np.bool_)
    weights = 0.5 ** ((days[-1] - days) / _SHAPE_HALF_LIFE_DAYS)
    weights /= weights.sum()
    trading = weights @ (history.counts[days] > 0) >= _TRADING_SHARE
    busy = np.flatnonzero(trading)
    for before, after in zip(busy, busy[1:], strict=False):
        trading[before:after] |= (after - before - 1) * SLOT_MINUTES <= 90
    return weights @ (history.counts[days] / history.totals[days, None]), trading


def _smoothed(week: _Floats, trading: _Flags) -> _Floats:
    """Neighbouring half hours of trade even out a quarter of their difference. Totals stay."""
    flow = np.diff(week, axis=1) * (trading[:, 1:] & trading[:, :-1]) / 4
    return week + np.diff(flow, axis=1, prepend=0, append=0)
