"""The cover chart: people needed against people scheduled, on the Gantt's time axis."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QContextMenuEvent, QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QGraphicsItem, QToolTip

from engine.explain import Hole
from engine.model.clock import Span
from gui import theme, words
from gui.schedule import phrases
from gui.schedule.brush import colour_of
from gui.schedule.cover_scene import CoverScene
from gui.schedule.gantt import Gantt
from gui.schedule.hooks import Hooks
from gui.schedule.levels import steps_of_quota
from gui.schedule.menus import Menus
from gui.schedule.sheet import Sheet
from gui.words import tr

_HEADROOM = 1.18
_NEAR_PIXELS = 3


def _bars(
    xs: NDArray[np.float64], low: NDArray[np.int64], high: NDArray[np.int64]
) -> dict[str, Any]:
    """One bar for each run of steps with the same ends."""
    starts = np.flatnonzero(np.diff(low, prepend=-1) | np.diff(high, prepend=-1))
    ends, solid = np.append(starts[1:], len(low)), high[starts] > low[starts]
    starts, ends = starts[solid], ends[solid]
    return {"x0": xs[starts], "x1": xs[ends], "y0": low[starts], "y1": high[starts]}


def _no_bars() -> pg.BarGraphItem:
    return pg.BarGraphItem(x0=[], x1=[], y0=[], y1=[], pen=pg.mkPen(None))


class CoverChart(pg.PlotWidget):
    gap_chosen = Signal(object)

    def __init__(self, gantt: Gantt, hooks: Hooks, menus: Menus) -> None:
        super().__init__(background=None, enableMenu=False)
        self.skill = ""
        self.scene_shown: CoverScene | None = None
        self._gantt, self._hooks, self._menus = gantt, hooks, menus
        self._drawn: object = None
        self._bars: list[pg.BarGraphItem] = []
        self._overlays: list[QGraphicsItem] = []
        self._grid, self._needed = pg.PlotCurveItem(), pg.PlotCurveItem()
        self._flags, self._number = _no_bars(), pg.TextItem(anchor=(0, 0.85))
        self._number.setFont(gantt.fonts.small)
        self._needed.setZValue(2)
        self._number.setZValue(3)
        plot = self.getPlotItem()
        plot.addItem(self._grid)
        plot.addItem(self._needed)
        plot.addItem(self._flags)
        plot.addItem(self._number)
        plot.hideAxis("bottom")
        plot.hideAxis("left")
        plot.hideButtons()
        plot.setMouseEnabled(False, False)
        plot.disableAutoRange()
        plot.layout.setContentsMargins(0, 2, 0, 2)
        self.setAccessibleName(tr("People needed and people scheduled"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().installEventFilter(self)
        gantt.moved.connect(self.refresh)
        gantt.tried.connect(self.refresh)

    def show_skill(self, skill: str) -> None:
        self.skill = skill
        self.refresh()

    def redraw(self) -> None:
        self._drawn = None
        self.refresh()

    def refresh(self) -> None:
        if not (sheet := self._gantt.sheet):
            return
        area = self._gantt.area
        wanted = sheet.picture, sheet.axis, sheet.minutes_in(area), self.skill, theme.is_dark()
        if wanted != self._drawn:
            self._drawn = wanted
            self._draw(sheet)
        self._number.setX(area.left())
        self.getPlotItem().setXRange(area.left(), area.right(), padding=0)

    def _draw(self, sheet: Sheet) -> None:
        picture, colours, area = sheet.picture, theme.colours(), self._gantt.area
        shop, levels, step = picture.shop, picture.levels, picture.shop.step_minutes
        columns = sheet.axis.between(area.left(), area.right())
        steps = np.concatenate([np.arange(c.start // step, c.end // step) for c in columns])
        steps = steps[steps < shop.steps]
        xs = sheet.axis.xs(np.append(steps, steps[-1] + 1) * step)
        rows = [n for n, name in enumerate(levels.names) if self.skill in ("", name)]
        needed, scheduled = levels.needed[:, steps][rows], levels.scheduled[:, steps][rows]
        fills = [theme.blend(colour_of(shop, levels.names[n]), colours.surface, 0.5) for n in rows]
        short = np.maximum(needed - scheduled, 0).sum(axis=0)
        layers = [
            *zip(np.minimum(needed, scheduled), fills, strict=True),
            (short, colours.danger),
            (np.maximum(scheduled - needed, 0).sum(axis=0), spare_fill()),
        ]
        if not picture.schedule.shifts:  # An empty week shows its demand, and raises no alarm.
            pale = (theme.blend(fill, colours.surface, 0.35) for fill in fills)
            layers, short = [*zip(needed, pale, strict=True)], np.zeros_like(short)
        most = self._stack(xs, layers)
        self._needed.setData(xs, needed.sum(axis=0), stepMode="center", pen=pg.mkPen(colours.text))
        self.scene_shown = CoverScene(picture, self.skill, steps, xs, most)
        height = max(1, most, *self._draw_overlays(self.scene_shown))
        self._flag(xs, short, height)
        self._scale_to(height, [column.right for column in columns])

    def _stack(
        self, xs: NDArray[np.float64], layers: list[tuple[NDArray[np.int64], QColor]]
    ) -> int:
        """Draws each layer on top of the one before, and gives the greatest height."""
        while len(self._bars) < len(layers):
            self._bars.append(_no_bars())
            self.getPlotItem().addItem(self._bars[-1])
        for item in self._bars[len(layers) :]:
            item.hide()
        low = np.zeros(len(xs) - 1, np.int64)
        for item, (height, fill) in zip(self._bars, layers, strict=False):
            item.setVisible(bool(height.any()))
            if height.any():
                item.setOpts(**_bars(xs, low, low + height), brush=QBrush(fill))
            low = low + height
        return int(low.max())

    def _draw_overlays(self, scene: CoverScene) -> Iterator[float]:
        """Gives the height of each."""
        plot = self.getPlotItem()
        for item in self._overlays:
            plot.removeItem(item)
        self._overlays = [item for draw in self._hooks.overlays for item in draw(scene)]
        for item in self._overlays:
            item.setZValue(item.zValue() or 1)
            plot.addItem(item)
            bounds = item.dataBounds(1) if hasattr(item, "dataBounds") else None
            yield (bounds and bounds[1]) or 0

    def _scale_to(self, most: float, day_ends: list[float]) -> None:
        """Lines between the days, and one with its number at the greatest head count."""
        colours, top, marked = theme.colours(), most * _HEADROOM, max(1, int(most))
        self.setBackground(colours.surface)
        xs = [*np.repeat([0, *day_ends], 2), 0, day_ends[-1]]
        ys = [*np.tile([0, top], len(day_ends) + 1), marked, marked]
        self._grid.setData(np.array(xs), np.array(ys), connect="pairs", pen=pg.mkPen(colours.line))
        self._number.setText(str(marked), colours.muted)
        self._number.setY(marked)
        self.getPlotItem().setYRange(0, top, padding=0)

    def _flag(self, xs: NDArray[np.float64], short: NDArray[np.int64], most: float) -> None:
        """A mark along the top over every shortage, however small a part of the whole it is."""
        bars = _bars(xs, np.zeros_like(short), np.sign(short))
        self._flags.setVisible(bool(short.any()))
        if short.any():
            wide = np.maximum(bars["x1"], bars["x0"] + _NEAR_PIXELS)
            low, high = (np.full(len(wide), share * most * _HEADROOM) for share in (0.95, 1))
            brush = QBrush(theme.colours().danger)
            self._flags.setOpts(x0=bars["x0"], x1=wide, y0=low, y1=high, brush=brush)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), words.plain(self.tip_at(event.pos().x())), self)
            return True
        if isinstance(event, QContextMenuEvent) and (gap := self.gap_at(event.pos().x())):
            self._menus.for_gap(gap).popup(event.globalPos())
            return True
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseButtonPress:
            if gap := self.gap_at(event.position().x()):
                self.gap_chosen.emit(gap)
            return True
        return False

    def _step_at(self, sheet: Sheet, x: float) -> int:
        shop = sheet.picture.shop
        minute = sheet.axis.minute_at(x + self._gantt.area.left())
        return min(int(minute // shop.step_minutes), shop.steps - 1)

    def gap_at(self, x: float) -> Hole | None:
        if not (sheet := self._gantt.sheet):
            return None
        picture = sheet.picture
        found: list[tuple[Hole, str, Span]] = [
            *((gap, gap.skill, (gap.first, gap.last)) for gap in picture.gaps),
            *(
                (c, c.quota.shift, steps_of_quota(picture.shop, c))
                for c in picture.quotas
                if c.short
            ),
        ]
        own = [(gap, span) for gap, name, span in found if self.skill in ("", name)]
        steps = [self._step_at(sheet, x + off) for off in (0, -_NEAR_PIXELS, _NEAR_PIXELS)]
        return next((gap for step in steps for gap, (a, b) in own if a <= step < b), None)

    def tip_at(self, x: float) -> str:
        if not (sheet := self._gantt.sheet):
            return ""
        shop, levels, step = sheet.picture.shop, sheet.picture.levels, self._step_at(sheet, x)
        lines = [phrases.when(shop, step * shop.step_minutes, (step + 1) * shop.step_minutes)]
        counts = zip(levels.names, levels.scheduled[:, step], levels.needed[:, step], strict=True)
        for name, people, needed in counts:
            if self.skill in ("", name) and (people or needed):
                text = tr("{skill}: {people} scheduled, {needed} needed")
                lines.append(text.format(skill=name, people=people, needed=needed))
        return "\n".join(lines)


def spare_fill() -> QColor:
    return theme.blend(theme.colours().muted, theme.colours().surface, 0.25)
