"""The Gantt view: it lays out and scrolls the sheet, and keeps the selection."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar

from engine.model.clock import Span
from engine.model.editing import Place
from engine.model.schedule import Shift
from gui import theme
from gui.schedule import phrases
from gui.schedule.axis import TimeAxis, working_day
from gui.schedule.hooks import Rows
from gui.schedule.layer import Emphasis
from gui.schedule.paint_sheet import paint_sheet
from gui.schedule.picture import Picture
from gui.schedule.rows import by_person
from gui.schedule.sheet import Fonts, Sheet
from gui.words import tr

_MOST_ZOOM = 8.0


class _SheetItem(pg.GraphicsObject):
    """One item for the whole sheet, so that a frame costs the same for 8 people as for 1,000."""

    def __init__(self, view: "Gantt") -> None:
        super().__init__()
        self._view = view

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1 << 15, 1 << 15)

    def paint(self, painter: QPainter, *options: object) -> None:
        view = self._view
        painter.fillRect(view.rect(), theme.colours().surface)
        if view.sheet:
            paint_sheet(painter, view.sheet, view.area, view.emphasis)


class Gantt(pg.GraphicsView):
    moved = Signal()
    """The axis differs, or the part of it that is in view."""
    tried = Signal()
    """The sheet shows what a drag would do, or has stopped showing it."""
    day_chosen = Signal(object)
    """Carries the date whose heading was clicked."""

    def __init__(self) -> None:
        super().__init__(background=None)
        self.sheet: Sheet | None = None
        self.emphasis = Emphasis()
        self.fonts = Fonts(self.font())
        self.across = QScrollBar(Qt.Orientation.Horizontal)
        self.down = QScrollBar(Qt.Orientation.Vertical)
        self.across.setSingleStep(self.fonts.row_height)
        self.down.setSingleStep(self.fonts.row_height)
        self._days: Sequence[dt.date] = ()
        self._hours: Span = (0, 0)
        self._zoom = 1.0
        self.addItem(_SheetItem(self))
        self.setAccessibleName(tr("Schedule"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(
            self.fonts.names_width + 200, self.fonts.top + 2 * self.fonts.row_height
        )
        self.across.valueChanged.connect(self._scrolled_across)
        self.down.valueChanged.connect(self.redraw)

    @property
    def area(self) -> QRectF:
        """The part of the sheet that is in view."""
        width, height = self.width() - self.fonts.names_width, self.height() - self.fonts.top
        return QRectF(self.across.value(), self.down.value(), width, height)

    @property
    def place(self) -> Place | None:
        """The person and day that the keyboard is on."""
        if not self.sheet or not self.emphasis.cursor:
            return None
        row, day = self.emphasis.cursor
        employee = self.sheet.rows[row].employee
        return None if employee is None else (employee, day)

    def day_of(self, minute: int) -> dt.date | None:
        """The day that shows this time: the small hours belong to the evening before."""
        if not self.sheet:
            return None
        shop = self.sheet.picture.shop
        begun = [d for d in shop.calendar.days if shop.clock.midnight(d) + self._hours[0] <= minute]
        return max(begun, default=shop.calendar.first_day)

    def clear(self) -> None:
        self.sheet, self.emphasis, self._days = None, Emphasis(), ()
        self.down.setValue(0)
        self.redraw()

    def scroll_to(self, day: dt.date) -> None:
        if self.sheet and (column := self.sheet.axis.column_of(day)):
            self.across.setValue(round(column.left))

    def to_sheet(self, point: QPointF) -> QPointF:
        return point + self.area.topLeft() - QPointF(self.fonts.names_width, self.fonts.top)

    def to_view(self, point: QPointF) -> QPointF:
        return point - self.to_sheet(QPointF())

    def display(self, picture: Picture, day: dt.date | None = None, rows: Rows = by_person) -> None:
        """One day, or without one the whole horizon. The selection stays where it can."""
        old, cursor, shop = self.sheet, self.emphasis.cursor, picture.shop
        days = (day,) if day else shop.calendar.days
        if days != self._days:
            self._zoom = self._zoom if len(days) == len(self._days) else 1.0
            self.across.setValue(0)
        self._days = days
        self._hours = working_day(shop, (*picture.schedule.shifts, *picture.before.shifts))
        self.sheet = Sheet(picture, rows(picture, days), self._axis(picture), self.fonts, bool(day))
        selected = self.emphasis.selected
        self.emphasis = Emphasis(minutes=self.emphasis.minutes)
        if old and cursor and old.rows[cursor[0]].employee is not None:
            was = old.rows[cursor[0]]
            same = (n for n, row in enumerate(self.sheet.rows) if row == was)
            if (row := next(same, None)) is not None:
                self.put_cursor(row, cursor[1] if cursor[1] in days else days[0], selected)
        self._fit_scroll_bars()

    def try_out(self, picture: Picture) -> None:
        """Draws another schedule in the same rows and on the same axis."""
        if self.sheet:
            self.sheet = replace(self.sheet, picture=picture)
            self.tried.emit()
            self.redraw()

    def put_cursor(self, row: int, day: dt.date, shift: Shift | None = None) -> None:
        """Selects the row's shift on that day; of several, the given one."""
        if not self.sheet:
            return
        found, picture = self.sheet.rows[row], self.sheet.picture
        held = [*found.shifts(picture), *(bar.shift for bar in found.bars if bar.shift)]
        today = [each for each in held if each.day == day]
        chosen = shift if shift in held else next(iter(today), None)
        self.emphasis.cursor, self.emphasis.selected = (row, day), chosen
        self.setAccessibleDescription(
            phrases.shift_details(picture, chosen) if chosen else found.title
        )
        self.redraw()

    def go_to(self, place: Place, shift: Shift | None = None) -> bool:
        """Puts the cursor on a person's day and scrolls to it, if they have a row."""
        if not (sheet := self.sheet) or not sheet.axis.column_of(place[1]):
            return False
        rows = [n for n, row in enumerate(sheet.rows) if row.employee == place[0]]
        rows = [n for n in rows if shift in sheet.rows[n].shifts(sheet.picture)] or rows
        if rows:
            current = self.emphasis.cursor[0] if self.emphasis.cursor else None
            self.put_cursor(current if current in rows else rows[0], place[1], shift)
            self.reveal_cursor()
        return bool(rows)

    def reveal_cursor(self) -> None:
        if self.sheet and self.emphasis.cursor:
            row, day = self.emphasis.cursor
            shift, column = self.emphasis.selected, self.sheet.axis.column_of(day)
            if column:
                cell = self.sheet.cell(row, column)
                box = self.sheet.card(row, shift) if shift else cell
                _reveal(self.down, cell.top(), cell.bottom())
                _reveal(self.across, box.left(), box.right())

    def mark_minutes(self, minutes: Span | None) -> None:
        self.emphasis.minutes = minutes
        if self.sheet and minutes:
            _reveal(self.across, *map(self.sheet.axis.x, minutes))
        self.redraw()

    def zoom_by(self, factor: float, x: float = 0.0) -> None:
        """Stretches time, and keeps what is `x` pixels into the view where it is."""
        if self.sheet:
            share = (self.across.value() + x) / self.sheet.axis.width
            self._zoom = min(max(1.0, self._zoom * factor), _MOST_ZOOM)
            self._lay_out_again()
            self.across.setValue(round(share * self.sheet.axis.width - x))

    def redraw(self) -> None:
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if getattr(self, "sheet", None):
            self._lay_out_again()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, keys = event.angleDelta(), event.modifiers()
        if keys & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.25 ** (turn.y() / 120), event.position().x() - self.fonts.names_width)
        elif keys & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.across.setValue(self.across.value() - (turn.x() or turn.y()))
        else:
            QApplication.sendEvent(self.down, event)

    def _axis(self, picture: Picture) -> TimeAxis:
        room = max(1.0, self.area.width()) * self._zoom
        least = max(self.fonts.least_day_width * self._zoom, room / 7 * (len(self._days) > 7))
        return TimeAxis(picture.shop, self._days, self._hours, room, least)

    def _lay_out_again(self) -> None:
        if self.sheet:
            old = self.sheet
            self.sheet = Sheet(
                old.picture, old.rows, self._axis(old.picture), self.fonts, old.is_day_view
            )
            self._fit_scroll_bars()

    def _fit_scroll_bars(self) -> None:
        if self.sheet:
            area = self.area
            for bar, whole, seen in (
                (self.across, self.sheet.axis.width, area.width()),
                (self.down, self.sheet.tops[-1], area.height()),
            ):
                bar.setRange(0, max(0, round(whole - seen)))
                bar.setPageStep(round(seen))
            self._scrolled_across()
            QTimer.singleShot(0, self, self._show_scroll_bars)

    def _show_scroll_bars(self) -> None:
        """Never during a resize, whose layout a bar that comes or goes would upset."""
        for bar in (self.across, self.down):
            bar.setVisible(bar.maximum() > 0)

    def _scrolled_across(self) -> None:
        self.moved.emit()
        self.redraw()


def _reveal(bar: QScrollBar, low: float, high: float) -> None:
    bar.setValue(round(min(low, max(bar.value(), high - bar.pageStep()))))
