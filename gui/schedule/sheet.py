"""Where everything lies in the Gantt: rows down, time across, and what is under a point.

Rectangles are in the pixels of the whole sheet, of which the view shows the part at `scroll`.
"""

import datetime as dt
from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPixmap

from engine.model.clock import Span, overlap
from engine.model.schedule import BREAK, Shift
from gui.schedule import phrases
from gui.schedule.axis import Column, TimeAxis
from gui.schedule.gestures import Grip, Hit, Spot
from gui.schedule.picture import Picture
from gui.schedule.rows import Bar, Row

PADDING = 4
_EDGE = 6
_INSET = 2


class Fonts:
    """The Gantt's type, and the sizes that follow from it."""

    def __init__(self, base: QFont, is_compact: bool = False) -> None:
        self.is_compact = is_compact
        """Whether a row has one line of text, and not two."""
        self.plain, self.bold, self.small = QFont(base), QFont(base), QFont(base)
        self.bold.setWeight(QFont.Weight.DemiBold)
        self.small.setPointSizeF(max(7.5, 0.88 * base.pointSizeF()))
        self.line = round(QFontMetricsF(base).height())
        self.row_height = (1 if is_compact else 2) * self.line + 14 - 2 * is_compact
        self.heading_height = self.line + 10
        self.top = 2 * self.line + 12
        self.names_width = 12 * self.line
        self.least_day_width = 5.25 * self.line
        self._plain_metrics = QFontMetricsF(self.plain)

    def width(self, text: str) -> float:
        return self._plain_metrics.horizontalAdvance(text)


@dataclass
class Sheet:
    picture: Picture
    rows: Sequence[Row]
    axis: TimeAxis
    fonts: Fonts
    is_day_view: bool
    stamps: dict[Hashable, QPixmap] = field(default_factory=dict)
    """Cards that have been drawn. Like their titles and places, they outlive a tried edit."""
    _titles: dict[Shift, str] = field(default_factory=dict)
    _cards: dict[Shift, QRectF] = field(default_factory=dict)

    @cached_property
    def tops(self) -> list[int]:
        """Of each row, and of the space below the last."""
        fonts = self.fonts
        heights = (fonts.heading_height if r.is_heading else fonts.row_height for r in self.rows)
        return list(accumulate(heights, initial=0))

    def row_at(self, y: float) -> int | None:
        return bisect_right(self.tops, y) - 1 if 0 <= y < self.tops[-1] else None

    def rows_in(self, area: QRectF) -> range:
        first = max(0, bisect_right(self.tops, area.top()) - 1)
        return range(first, min(len(self.rows), bisect_right(self.tops, area.bottom())))

    def band(self, row: int, left: float, right: float) -> QRectF:
        return QRectF(left, self.tops[row], right - left, self.tops[row + 1] - self.tops[row])

    def cell(self, row: int, column: Column) -> QRectF:
        return self.band(row, column.left, column.right)

    def stretch(self, row: int, span: Span) -> QRectF:
        return self.band(row, self.axis.x(span[0]), self.axis.x(span[1]))

    def bar(self, row: int, span: Span) -> QRectF:
        return self._first_row_bar(span).translated(0, self.tops[row])

    def _first_row_bar(self, span: Span) -> QRectF:
        left, right = (round(self.axis.x(minute)) for minute in span)
        return QRectF(left, PADDING - 1, right - left, self.fonts.row_height - 2 * PADDING + 1)

    def minutes_in(self, area: QRectF) -> Span:
        columns = self.axis.between(area.left(), area.right())
        return columns[0].start, columns[-1].end

    def middle_day(self, area: QRectF) -> dt.date:
        """Scrolled to the end it is the last day, so that a final part week can be reached."""
        at_end = area.left() > 0 and area.right() >= self.axis.width - 1
        return self.axis.column_at(area.right() if at_end else area.center().x()).day

    def shifts_in(self, row: int, minutes: Span) -> Iterator[Shift]:
        shifts = self.rows[row].shifts(self.picture)
        return (s for s in shifts if overlap(self.picture.span(s.day, s), minutes))

    def title(self, shift: Shift) -> str:
        """The first line of a card in the week view: the fullest times that fit in a day."""
        if shift not in self._titles:
            shop, column = self.picture.shop, self.axis.columns[0]
            room = column.right - column.left - 2 * (PADDING + _INSET)
            text = shift.shift_type or phrases.times(shop, shift)
            if not shift.shift_type and self.fonts.width(text) > room:
                text = phrases.times(shop, shift, short=True)
            self._titles[shift] = text
        return self._titles[shift]

    def card(self, row: int, shift: Shift) -> QRectF:
        """A shift's bar. In the week view it is widened, within its day, to hold its times."""
        if (card := self._cards.get(shift)) is None:
            card = self._cards[shift] = self._first_row_card(shift)
        return card.translated(0, self.tops[row])

    def _first_row_card(self, shift: Shift) -> QRectF:
        bar = self._first_row_bar(self.picture.span(shift.day, shift))
        column = self.axis.column_of(shift.day)
        if self.is_day_view or column is None:
            return bar
        texts = (self.title(shift), phrases.times(self.picture.shop, shift, short=True))
        wanted = max(map(self.fonts.width, texts)) + 2 * PADDING + 1
        lowest = column.left + _INSET if bar.left() >= column.left - 1 else bar.left()
        highest = column.right - _INSET if bar.right() <= column.right + 1 else bar.right()
        width = min(max(wanted, bar.width()), highest - lowest)
        left = max(lowest, min(bar.center().x() - width / 2, highest - width))
        return QRectF(round(left), bar.top(), round(width), bar.height())

    def spot_at(self, point: QPointF) -> Spot | None:
        row = self.row_at(point.y())
        employee = None if row is None else self.rows[row].employee
        if employee is None:
            return None
        day = self.axis.column_at(point.x()).day
        midnight = self.picture.shop.clock.midnight(day)
        return Spot(employee, day, self.axis.minute_at(point.x()) - midnight)

    def hit_at(self, point: QPointF) -> Hit | None:
        row = self.row_at(point.y())
        if row is None:
            return None
        near = self.minutes_in(QRectF(point.x() - _EDGE, 0, 2 * _EDGE, 0))
        for shift in reversed(list(self.shifts_in(row, near))):
            card = self.card(row, shift)
            if card.left() - 2 <= point.x() <= card.right() + 2:
                return self._grip(row, shift, point.x())
        return None

    def bar_at(self, point: QPointF) -> Bar | None:
        row, minute = self.row_at(point.y()), self.axis.minute_at(point.x())
        bars = () if row is None else self.rows[row].bars
        return next((bar for bar in bars if bar.start <= minute < bar.end), None)

    def _grip(self, row: int, shift: Shift, x: float) -> Hit:
        if shift.shift_type:
            return Hit(shift)
        if not self.is_day_view:
            card = self.card(row, shift)
            edges = [(card.left(), Grip.START, 0), (card.right(), Grip.END, len(shift.pieces) - 1)]
        else:
            edges = [
                (self._x(shift.day, minute), grip, n)
                for n, piece in enumerate(shift.pieces)
                for minute, grip in ((piece[0].start, Grip.START), (piece[-1].end, Grip.END))
            ]
        for edge, grip, piece in edges:
            if abs(x - edge) <= _EDGE:
                return Hit(shift, grip, piece)
        for part in shift.parts if self.is_day_view else ():
            left, right = self._x(shift.day, part.start), self._x(shift.day, part.end)
            if part.activity == BREAK and left - 1 <= x <= right + 1:
                return Hit(shift, Grip.BREAK, pause=part)
        return Hit(shift)

    def _x(self, day: dt.date, minute: int) -> float:
        return self.axis.x(self.picture.shop.clock.midnight(day) + minute)
