"""The charts of past sales and of a week with its spread."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from engine.uncertainty.forecast import Forecast
from gui import theme, words
from gui.words import tr

_MOST_DAYS_SHOWN = 400


def see_through(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


class _Plot(pg.PlotWidget):
    def __init__(self, title: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(title)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumHeight(150)
        self.getPlotItem().setMouseEnabled(False, False)
        self.getPlotItem().hideButtons()
        self.getAxis("left").setWidth(48)
        self._legend = self.addLegend(offset=(8, 1), colCount=5)
        self.start_afresh()

    def start_afresh(self) -> None:
        colours = theme.colours()
        self.getPlotItem().clear()
        self.setBackground(colours.surface)
        self._legend.setLabelTextColor(colours.text)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(colours.line)
            self.getAxis(side).setTextPen(colours.muted)
            self.getAxis(side).setTicks([[]])

    def frame(self, width: float, most: float, ticks: Sequence[tuple[float, str]]) -> None:
        """Leaves room above the data for the legend."""
        most = max(most, 1)
        step = next(n * 10**e for e in range(12) for n in (1, 2, 5) if most <= 5 * n * 10**e)
        heights = range(0, int(most) + 1, step)
        self.getAxis("left").setTicks([[(y, words.number(y)) for y in heights]])
        self.getAxis("bottom").setTicks([list(ticks)])
        self.getPlotItem().setRange(xRange=(0, width), yRange=(0, 1.25 * most), padding=0)

    def add_band(self, x0: NDArray, low: NDArray, high: NDArray) -> None:
        fill = see_through(theme.colours().accent, 60)
        name = tr("8 times in 10")
        self.addItem(
            pg.BarGraphItem(
                x0=x0, width=1, y0=low, y1=high, brush=fill, pen=pg.mkPen(None), name=name
            )
        )


class HistoryPlot(_Plot):
    def __init__(self) -> None:
        super().__init__(tr("Sales a day"))

    def display(self, forecast: Forecast, coming: Sequence[dt.date]) -> None:
        """The coming days follow the history after a short gap, however much later they are."""
        self.start_afresh()
        colours, history = theme.colours(), forecast.history
        shown = slice(-_MOST_DAYS_SHOWN, None)
        totals = history.totals[shown]
        xs, no_pen = np.arange(len(totals)), pg.mkPen(None)
        fill = theme.blend(colours.muted, colours.surface, 0.6)
        self.addItem(
            pg.BarGraphItem(
                x0=xs, width=0.8, height=totals, brush=fill, pen=no_pen, name=tr("Sold")
            )
        )
        for days, symbol, colour, name in (
            (forecast.odd[shown], "t", colours.warning, tr("Odd day")),
            (forecast.closed[shown], "x", colours.danger, tr("Closed")),
        ):
            if days.any():
                marks = {"symbol": symbol, "brush": colour, "pen": no_pen, "size": 9, "name": name}
                self.addItem(pg.ScatterPlotItem(xs[days] + 0.4, totals[days], **marks))
        weekdays = [day.weekday() for day in coming]
        ahead = len(xs) + 3 + np.arange(len(coming))
        expected = forecast.week.sum(axis=1)[weekdays]
        self.addItem(
            pg.BarGraphItem(
                x0=ahead, width=0.8, height=expected, brush=colours.accent, pen=no_pen,
                name=tr("Forecast"),
            )
        )  # fmt: skip
        first = len(history.totals) - len(totals)
        every = 7 * max(1, round(len(totals) / 42))
        ticks = [(x, words.date(history.date(first + x))) for x in xs[every // 2 :: every].tolist()]
        self.frame(ahead[-1] + 2, max(totals.max(), expected.max()), ticks)


class WeekPlot(_Plot):
    def display(
        self, days: Sequence[str], expected: NDArray, low: NDArray, high: NDArray, times: NDArray
    ) -> None:
        """The arrays are by day and time of day; `times` are the latter's minutes from midnight.

        Times at which there is nothing on any day take no room.
        """
        self.start_afresh()
        used = np.flatnonzero((high + expected).any(axis=0))
        if not len(used):
            return
        shown, colours = slice(used[0], used[-1] + 1), theme.colours()
        expected, low, high = (np.pad(a[:, shown], ((0, 0), (1, 1))) for a in (expected, low, high))
        xs, width = np.arange(expected.size + 1), expected.shape[1]
        pen = pg.mkPen(colours.accent, width=2)
        self.addItem(
            pg.PlotCurveItem(xs, expected.ravel(), stepMode="center", pen=pen, name=tr("Forecast"))
        )
        self.add_band(xs[:-1], low.ravel(), high.ravel())
        hours = words.time_range(times[used[0]], times[used[-1]] + times[1], short=True)
        named = [f"{day}, {hours}" if len(days) == 1 else day for day in days]
        ticks = [((n + 0.5) * width, day) for n, day in enumerate(named)]
        self.frame(expected.size, max(high.max(), expected.max()), ticks)
