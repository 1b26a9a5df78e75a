"""Seven days by time of day, on which the mouse or the keyboard marks a block."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QBrush,
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span
from gui import theme, words
from gui.words import tr

_HEAD, _RIGHT, _TALLEST = 26, 40, 78
_CENTRE = Qt.AlignmentFlag.AlignCenter
_ARROWS = {
    Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0),
}  # fmt: skip

Cell = tuple[int, int]
"""A day, and the minute at which a step begins."""


class Block(NamedTuple):
    """Something to draw, in minutes of the week."""

    span: Span
    colour: QColor
    text: str
    height: float = 1.0
    pattern: Qt.BrushStyle = Qt.BrushStyle.SolidPattern


class WeekGrid(QWidget):
    marked = Signal()
    """The mouse has let go of a block, or Space was pressed on it."""
    erased = Signal()
    copy_asked = Signal(int, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.days: Sequence[str] = [""] * 7
        self.hours: Span = (0, DAY_MINUTES)
        """The minutes of each day that are in view."""
        self.step = 15
        self.blocks: Sequence[Block] = ()
        self.closed: Sequence[Span] = ()
        self._anchor: Cell = (0, 0)
        self._cursor: Cell = (0, 0)
        self._is_dragging = self._is_keying = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(420, _HEAD + 7 * 30)
        self.setMaximumHeight(_HEAD + 7 * _TALLEST)
        self.setMouseTracking(True)

    @property
    def marked_days(self) -> range:
        first, last = sorted((self._anchor[0], self._cursor[0]))
        return range(first, last + 1)

    @property
    def marked_hours(self) -> Span:
        first, last = sorted(self._inside(*cell)[1] for cell in (self._anchor, self._cursor))
        return first, last + self.step

    @property
    def _area(self) -> QRectF:
        left = max(map(self.fontMetrics().horizontalAdvance, self.days)) + 20
        return QRectF(self.rect()).adjusted(left, _HEAD, -_RIGHT, -1)

    def rect_of(self, day: int, hours: Span) -> QRectF:
        area, (first, last) = self._area, self.hours
        scale, height = area.width() / (last - first), area.height() / 7
        start, end = max(hours[0], first), min(hours[1], last)
        left = area.left() + (start - first) * scale
        return QRectF(left, area.top() + day * height, max(0, end - start) * scale, height)

    def _rects_of(self, span: Span) -> list[QRectF]:
        midnights = enumerate(range(0, 7 * DAY_MINUTES, DAY_MINUTES))
        rects = (self.rect_of(day, (span[0] - at, span[1] - at)) for day, at in midnights)
        return [rect for rect in rects if rect.width() > 0]

    def _cell_at(self, point: QPointF) -> Cell:
        area = self._area
        day = int((point.y() - area.top()) * 7 / area.height())
        minutes = (point.x() - area.left()) * (self.hours[1] - self.hours[0]) / area.width()
        return self._inside(day, self.hours[0] + int(minutes // self.step) * self.step)

    def _inside(self, day: int, minute: int) -> Cell:
        return min(max(day, 0), 6), min(max(minute, self.hours[0]), self.hours[1] - self.step)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, area = event.position(), self._area
        if event.button() != Qt.MouseButton.LeftButton or point.y() < area.top():
            return
        self._anchor = self._cursor = self._cell_at(point)
        self._is_keying = False
        if point.x() > area.right():
            self.copy_asked.emit(self._cursor[0], event.globalPosition().toPoint())
        elif point.x() < area.left():
            self._cursor = self._cursor[0], self.hours[1]
            self.marked.emit()
        else:
            self._is_dragging = True
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.setToolTip(self._tip_at(event.position()))
        shapes, is_inside = Qt.CursorShape, self._area.contains(event.position())
        self.setCursor(shapes.CrossCursor if is_inside else shapes.PointingHandCursor)
        if self._is_dragging:
            self._cursor = self._cell_at(event.position())
            self.update()

    def _tip_at(self, point: QPointF) -> str:
        if point.x() < self._area.left():
            return tr("Paint the whole day")
        if point.x() > self._area.right():
            return tr("Copy this day to others")
        day, minute = self._cell_at(point)
        under = (b for b in self.blocks if b.span[0] <= day * DAY_MINUTES + minute < b.span[1])
        return "\n".join(f"{words.time_range(*block.span)}: {block.text}" for block in under)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._is_dragging:
            self._is_dragging = False
            self._cursor = self._cell_at(event.position())
            self.marked.emit()
            self.update()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        day = (self._cell_at(QPointF(event.pos())) if by_mouse else self._cursor)[0]
        self.copy_asked.emit(day, event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ARROWS:
            down, right = _ARROWS[key]
            day, minute = self._inside(*self._cursor)
            self._cursor = self._inside(day + down, minute + right * self.step)
            self._is_keying = True
            if not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._anchor = self._cursor
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.marked.emit()
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.erased.emit()
        elif key == Qt.Key.Key_Escape:
            self._is_dragging = False
        else:
            super().keyPressEvent(event)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            painter.fillRect(self._area, colours.surface)
            for span in self.closed:
                for rect in self._rects_of(span):
                    painter.fillRect(rect, theme.blend(colours.line, colours.surface, 0.45))
            self._paint_hours(painter)
            self._paint_days(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for block in self.blocks:
                for rect in self._rects_of(block.span):
                    self._paint_block(painter, block, rect)
            if self._is_dragging or (self._is_keying and self.hasFocus()):
                self._paint_mark(painter)

    def _paint_hours(self, painter: QPainter) -> None:
        area, colours = self._area, theme.colours()
        hour_width = 60 * area.width() / (self.hours[1] - self.hours[0])
        every = 1 + int((self.fontMetrics().horizontalAdvance(words.time(600)) + 8) // hour_width)
        for n, minutes in enumerate(range(self.hours[0], self.hours[1] + 1, 60)):
            x = area.left() + n * hour_width
            painter.setPen(colours.line)
            painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))
            if n % every == 0:
                painter.setPen(colours.muted)
                painter.drawText(QRectF(x - 40, 0, 80, _HEAD), _CENTRE, words.time(minutes))

    def _paint_days(self, painter: QPainter) -> None:
        area, colours = self._area, theme.colours()
        for day, name in enumerate(self.days):
            line = self.rect_of(day, self.hours)
            painter.setPen(colours.line)
            painter.drawRect(line)
            painter.setPen(colours.text)
            left = QRectF(0, line.top(), area.left(), line.height())
            painter.drawText(left, Qt.AlignmentFlag.AlignVCenter, name)
            copy = QRectF(area.right() + 12, line.center().y() - 9, 18, 18)
            theme.icon("content-copy").paint(painter, copy.toRect())

    def _paint_block(self, painter: QPainter, block: Block, rect: QRectF) -> None:
        colours = theme.colours()
        rect = rect.adjusted(0.5, 4, -0.5, -3)
        rect.setTop(rect.bottom() - max(block.height * rect.height(), self.fontMetrics().height()))
        is_solid = block.pattern == Qt.BrushStyle.SolidPattern
        fill = block.colour if is_solid else theme.blend(block.colour, colours.surface, 0.22)
        painter.setPen(Qt.PenStyle.NoPen if is_solid else QPen(block.colour))
        for brush in (QBrush(fill), QBrush(theme.blend(block.colour, fill, 0.5), block.pattern)):
            painter.setBrush(brush)
            painter.drawRoundedRect(rect, 3, 3)
        width = self.fontMetrics().horizontalAdvance
        is_timed = not is_solid and block.span[1] - block.span[0] < DAY_MINUTES
        texts = [f"{block.text} {words.time_range(*block.span)}"] * is_timed + [block.text]
        if text := next((text for text in texts if width(text) + 1 < rect.width()), ""):
            label = painter.boundingRect(rect, _CENTRE, text).adjusted(-3, 0, 3, 0)
            if not is_solid:
                painter.fillRect(label & rect.adjusted(1, 1, -1, -1), fill)
            painter.setPen(theme.text_on(fill))
            painter.drawText(rect, _CENTRE, text)

    def _paint_mark(self, painter: QPainter) -> None:
        colours, days, hours = theme.colours(), self.marked_days, self.marked_hours
        rect = self.rect_of(days[0], hours) | self.rect_of(days[-1], hours)
        wash = QColor(colours.accent)
        wash.setAlpha(50)
        painter.setPen(QPen(colours.accent, 2))
        painter.setBrush(wash)
        painter.drawRect(rect)
        text = words.time_range(*hours)
        tag = QRectF(0, 2, self.fontMetrics().horizontalAdvance(text) + 16, _HEAD - 4)
        tag.moveLeft(min(max(rect.center().x() - tag.width() / 2, 0), self.width() - tag.width()))
        painter.setBrush(colours.accent)
        painter.drawRoundedRect(tag, 4, 4)
        painter.setPen(colours.on_accent)
        painter.drawText(tag, _CENTRE, text)
