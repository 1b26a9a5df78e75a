"""The time axis that the Gantt and the cover chart share. Closed nights take no room on it."""

import datetime as dt
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span
from engine.model.schedule import Shift
from engine.model.shop import Shop

_USUAL_DAY = (8 * 60, 18 * 60)


class Column(NamedTuple):
    """A day on the axis: minutes from the start of the horizon, and the pixels that they take."""

    day: dt.date
    start: int
    end: int
    left: float
    right: float


def working_day(shop: Shop, shifts: Iterable[Shift]) -> Span:
    """The whole hours, from a day's midnight, that hold every day's trade and every shift."""
    spans = [*_trading_times(shop), *((shift.start, shift.end) for shift in shifts)]
    starts, ends = zip(*spans or [_USUAL_DAY], strict=True)
    return min(starts) // 60 * 60, -(-max(ends) // 60) * 60


def _trading_times(shop: Shop) -> Iterator[Span]:
    edges = np.flatnonzero(np.diff(shop.needs.open, prepend=False, append=False))
    for start, end in (edges.reshape(-1, 2) * shop.step_minutes).tolist():
        day = shop.calendar.first_day + dt.timedelta(days=start // DAY_MINUTES)
        first = max(0, start - shop.clock.midnight(day))
        yield (first, first + end - start) if end - start <= DAY_MINUTES else (0, DAY_MINUTES)


class TimeAxis:
    """Days side by side, each showing the same hours, and time at one scale throughout.

    Where the hours span more than a day the columns join, and a night shift runs into the next.
    """

    def __init__(
        self, shop: Shop, days: Sequence[dt.date], hours: Span, room: float, least_day_width: float
    ) -> None:
        starts = [shop.clock.midnight(day) + hours[0] for day in days]
        ends = [start + hours[1] - hours[0] for start in starts]
        if hours[1] - hours[0] >= DAY_MINUTES:
            ends[:-1] = starts[1:]
        ends[:-1] = map(min, ends, starts[1:])
        minutes = sum(ends) - sum(starts)
        day_minutes = min(hours[1] - hours[0], DAY_MINUTES)
        self.scale = max(room / minutes, least_day_width / day_minutes)
        """Pixels a minute."""
        self.columns: list[Column] = []
        self.width = 0.0
        for day, start, end in zip(days, starts, ends, strict=True):
            left, self.width = self.width, self.width + (end - start) * self.scale
            self.columns.append(Column(day, start, end, left, self.width))
        self._starts = starts
        self._lefts = [column.left for column in self.columns]
        self._by_day = {column.day: column for column in self.columns}

    def x(self, minute: float) -> float:
        """A time that is not shown falls on the edge between two days."""
        column = self.columns[max(0, bisect_right(self._starts, minute) - 1)]
        return (
            column.left + (min(max(minute, column.start), column.end) - column.start) * self.scale
        )

    def xs(self, minutes: NDArray[np.int64]) -> NDArray[np.float64]:
        known = np.array([(c.start, c.left, c.end, c.right) for c in self.columns]).reshape(-1, 2)
        return np.interp(minutes, known[:, 0], known[:, 1])

    def minute_at(self, x: float) -> float:
        column = self.column_at(x)
        return min(column.end, column.start + max(0.0, x - column.left) / self.scale)

    def column_at(self, x: float) -> Column:
        return self.columns[self._index_at(x)]

    def column_of(self, day: dt.date) -> Column | None:
        return self._by_day.get(day)

    def between(self, left: float, right: float) -> list[Column]:
        return self.columns[self._index_at(left) : self._index_at(right) + 1]

    def _index_at(self, x: float) -> int:
        return max(0, bisect_right(self._lefts, x) - 1)
