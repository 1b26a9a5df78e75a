"""The small plot of cost against changes."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal

from engine.repair import Option
from gui import theme, words
from gui.words import tr


class FrontPlot(pg.PlotWidget):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(tr("Added cost against the number of changes"))
        self.setToolTip(tr("Points count pay, gaps, missing hours and wishes together."))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedHeight(7 * self.fontMetrics().height())
        self.getPlotItem().setMouseEnabled(False, False)
        self.getPlotItem().hideButtons()

    def display(self, options: Sequence[Option], selected: int) -> None:
        colours, plot = theme.colours(), self.getPlotItem()
        plot.clear()
        self.setBackground(colours.surface)
        xs, ys = [o.changes for o in options], [o.added_cost for o in options]
        low, high = min(ys), max(ys)
        for side, title, ticks in (
            ("left", tr("Points"), {y: words.number(y, 0) for y in (low, high)}),
            ("bottom", tr("Changes"), {x: str(x) for x in xs}),
        ):
            axis = self.getAxis(side)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(title, color=colours.muted.name())
            axis.setTicks([list(ticks.items())])
        plot.addItem(pg.PlotCurveItem(xs, ys, pen=pg.mkPen(colours.muted)))
        self.points = pg.ScatterPlotItem(
            xs, ys, pen=pg.mkPen(colours.accent), data=list(range(len(xs))),
            size=[13 if n == selected else 9 for n in range(len(xs))],
            brush=[colours.accent if n == selected else colours.surface for n in range(len(xs))],
        )  # fmt: skip
        self.points.sigClicked.connect(self._on_click)
        plot.addItem(self.points)
        room = 0.18 * (high - low) or 1
        plot.setRange(
            xRange=(xs[0] - 0.4, xs[-1] + 0.4), yRange=(low - room, high + room), padding=0
        )

    def _on_click(self, _: object, points: Any) -> None:
        self.chosen.emit(points[0].data())
