"""What the layers of the Gantt share as they draw the part of the sheet that is in view."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QRectF

from engine.model.clock import Span
from engine.model.schedule import Shift
from gui.schedule.axis import Column
from gui.schedule.brush import Brush
from gui.schedule.sheet import Sheet


@dataclass(frozen=True)
class Hint:
    """What a drag would do, shown beside the shift in hand."""

    beside: QRectF
    lines: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass
class Emphasis:
    """What stands out."""

    cursor: tuple[int, dt.date] | None = None
    selected: Shift | None = None
    ghost: tuple[int, Shift] | None = None
    minutes: Span | None = None
    hint: Hint | None = None


class Layer:
    def __init__(self, brush: Brush, sheet: Sheet, area: QRectF, emphasis: Emphasis) -> None:
        """`area` is the part of the sheet in view."""
        self._brush, self._sheet, self._area, self._emphasis = brush, sheet, area, emphasis
        self._picture, self._shop, self._fonts = sheet.picture, sheet.picture.shop, sheet.fonts
        self._colours = brush.colours
        self._columns = sheet.axis.between(area.left(), area.right() - 1)
        self._minutes = sheet.minutes_in(area)

    def _ticks(self, column: Column, finest: int, gap: float) -> Iterator[tuple[float, int]]:
        """Round times on the clock, at least `gap` pixels apart."""
        axis, clock = self._sheet.axis, self._shop.clock
        choices = (n for n in (15, 30, 60, 120, 180, 240, 360) if n >= finest)
        every = next((n for n in choices if n * axis.scale >= gap), 720)
        for wall in range(0, 48 * 60, every):
            minute = clock.midnight(column.day) + clock.elapsed(column.day, wall)
            if column.start <= minute < column.end:
                yield axis.x(minute), wall
