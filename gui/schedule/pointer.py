"""The mouse in the Gantt: selecting, dragging with its cost in view, tips and menus."""

from dataclasses import dataclass
from typing import cast

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from engine.model.schedule import OPEN
from gui import words
from gui.schedule import gestures, phrases
from gui.schedule.editor import Editor
from gui.schedule.gantt import Gantt
from gui.schedule.gestures import Change, Grip, Hit, Spot
from gui.schedule.layer import Hint
from gui.schedule.menus import Menus
from gui.schedule.picture import is_about_week
from gui.schedule.sheet import Sheet
from gui.words import tr

_LEAST_DRAG = 4
_MOST_WARNINGS = 4
_SHAPES = {
    Grip.BODY: Qt.CursorShape.OpenHandCursor,
    Grip.START: Qt.CursorShape.SizeHorCursor,
    Grip.END: Qt.CursorShape.SizeHorCursor,
    Grip.BREAK: Qt.CursorShape.SplitHCursor,
}


@dataclass
class _Drag:
    sheet: Sheet
    """As it was when the drag began."""
    row: int
    pressed: QPointF
    origin: Spot
    hit: Hit | None
    position: QPointF
    """Of the pointer, in the view."""
    copies: bool = False
    change: Change | None = None


def _copies(event: QMouseEvent) -> bool:
    return bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)


class Pointer(QObject):
    def __init__(self, gantt: Gantt, editor: Editor, menus: Menus) -> None:
        super().__init__(gantt)
        self._gantt, self._editor, self._menus = gantt, editor, menus
        self._drag: _Drag | None = None
        self._scroller = QTimer(self, interval=30)
        self._scroller.timeout.connect(self._scroll_at_edges)
        gantt.viewport().installEventFilter(self)
        gantt.installEventFilter(self)

    def cancel(self) -> None:
        drag, self._drag = self._drag, None
        self._scroller.stop()
        if drag and drag.change:
            gantt = self._gantt
            gantt.emphasis.ghost = gantt.emphasis.hint = None
            gantt.try_out(drag.sheet.picture)
            gantt.put_cursor(drag.row, drag.origin.day, drag.hit.shift if drag.hit else None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.KeyPress and self._drag:
            if cast(QKeyEvent, event).key() == Qt.Key.Key_Escape:
                self.cancel()
            return True
        if not isinstance(event, QMouseEvent | QHelpEvent | QContextMenuEvent):
            return False
        if not (sheet := self._gantt.sheet):
            return False
        if isinstance(event, QContextMenuEvent):
            self._show_menu(sheet, event)
        elif isinstance(event, QHelpEvent):
            tip = self._tip(sheet, QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), words.plain(tip), self._gantt)
        elif kind == QEvent.Type.MouseMove:
            self._move(sheet, event)
        elif event.button() != Qt.MouseButton.LeftButton:
            self.cancel()
        elif kind == QEvent.Type.MouseButtonPress:
            self._press(sheet, event.position())
        elif kind == QEvent.Type.MouseButtonRelease:
            self._release(event)
        elif self._select(sheet, event.position()) and self._gantt.place:
            self._editor.open_dialog(self._gantt.place, self._gantt.emphasis.selected)
        return True

    def _select(self, sheet: Sheet, position: QPointF) -> bool:
        """Puts the cursor under the pointer. True if that is in the body of the sheet."""
        gantt, point = self._gantt, self._gantt.to_sheet(position)
        row = sheet.row_at(point.y())
        if row is None or point.y() < gantt.area.top() or sheet.rows[row].is_heading:
            return False
        found = sheet.hit_at(point) or sheet.bar_at(point)
        shift, day = found.shift if found else None, sheet.axis.column_at(point.x()).day
        gantt.put_cursor(
            row, shift.day if shift and sheet.axis.column_of(shift.day) else day, shift
        )
        return gantt.area.contains(point)

    def _press(self, sheet: Sheet, position: QPointF) -> None:
        gantt, point = self._gantt, self._gantt.to_sheet(position)
        gantt.setFocus()
        gantt.mark_minutes(None)
        if point.y() < gantt.area.top() and point.x() >= gantt.area.left():
            gantt.day_chosen.emit(sheet.axis.column_at(point.x()).day)
        elif self._select(sheet, position) and self._editor.can_edit:
            spot, row = sheet.spot_at(point), sheet.row_at(point.y())
            if spot and row is not None:
                self._drag = _Drag(sheet, row, point, spot, sheet.hit_at(point), position)

    def _move(self, sheet: Sheet, event: QMouseEvent) -> None:
        point = self._gantt.to_sheet(event.position())
        if drag := self._drag:
            drag.position = event.position()
            drag.copies = _copies(event)
            if drag.change or (point - drag.pressed).manhattanLength() >= _LEAST_DRAG:
                self._follow(drag)
            return
        editable = self._gantt.area.contains(point) and self._editor.can_edit
        hit = sheet.hit_at(point) if editable else None
        self._gantt.viewport().setCursor(_SHAPES[hit.grip] if hit else Qt.CursorShape.ArrowCursor)

    def _release(self, event: QMouseEvent) -> None:
        drag = self._drag
        if drag and drag.change:
            drag.copies = _copies(event)
            self._follow(drag)
        self.cancel()
        if drag and drag.change:
            self._editor.apply(drag.change)

    def _change(self, drag: _Drag, point: QPointF) -> Change | None:
        sheet, shop = drag.sheet, drag.sheet.picture.shop
        minutes = (point.x() - drag.pressed.x()) / sheet.axis.scale
        if drag.hit is None:
            span = gestures.drawn_span(shop, drag.origin, minutes)
            return gestures.drawn(
                sheet.picture, drag.origin.place, span, sheet.rows[drag.row].skill
            )
        now = sheet.spot_at(point) if drag.hit.grip is Grip.BODY else drag.origin
        if now is None:
            return drag.change
        old, new = drag.hit.shift, gestures.dragged(shop, drag.hit, drag.origin, now, minutes)
        if drag.copies and now.place != drag.origin.place:
            return gestures.pasted(sheet.picture, old, (new.employee, new.day))
        return gestures.replacing(shop, sheet.picture.schedule, old, new)

    def _follow(self, drag: _Drag) -> None:
        gantt, point = self._gantt, self._gantt.to_sheet(drag.position)
        if not self._scroller.isActive():
            self._scroller.start()
        change = self._change(drag, point)
        if change is None or change == drag.change:
            return
        drag.change, picture = change, drag.sheet.picture
        tried = self._editor.tried(change)
        shift, shop = change.add[0], picture.shop
        lines = (phrases.headline(shop, shift), *phrases.outcome(picture, tried, change.add))
        warnings = phrases.newly_broken(picture, tried)[:_MOST_WARNINGS]
        crosses = drag.hit and drag.hit.grip is Grip.BODY
        row = drag.sheet.row_at(point.y()) if crosses else None
        row = drag.row if row is None else row
        gantt.emphasis.hint = Hint(drag.sheet.card(row, shift), lines, tuple(warnings))
        gantt.emphasis.ghost = (drag.row, drag.hit.shift) if drag.hit else None
        gantt.emphasis.selected = shift
        gantt.try_out(tried)

    def _scroll_at_edges(self) -> None:
        if drag := self._drag:
            gantt, point = self._gantt, self._gantt.to_sheet(drag.position)
            area = gantt.area
            for bar, at, low, high in (
                (gantt.down, point.y(), area.top(), area.bottom()),
                (gantt.across, point.x(), area.left(), area.right()),
            ):
                bar.setValue(bar.value() + round((min(0, at - low) + max(0, at - high)) / 2))
            self._follow(drag)

    def _show_menu(self, sheet: Sheet, event: QContextMenuEvent) -> None:
        gantt, position = self._gantt, event.globalPos()
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            if not self._select(sheet, QPointF(event.pos())):
                return
        elif (cursor := gantt.emphasis.cursor) and (column := sheet.axis.column_of(cursor[1])):
            centre = gantt.to_view(sheet.cell(cursor[0], column).center())
            position = gantt.mapToGlobal(centre.toPoint())
        shift = gantt.emphasis.selected
        if place := (shift.employee, shift.day) if shift else gantt.place:
            self._menus.for_place(place, shift).popup(position)

    def _tip(self, sheet: Sheet, position: QPointF) -> str:
        point, picture, area = self._gantt.to_sheet(position), sheet.picture, self._gantt.area
        if point.y() < area.top() or (row := sheet.row_at(point.y())) is None:
            return ""
        name = sheet.rows[row].employee
        person = None if name is None else picture.shop.people.get(name)
        if point.x() < area.left():
            if not person:
                return sheet.rows[row].title
            faults = filter(is_about_week, picture.faults_by_employee.get(person.name, ()))
            about = (person.name, ", ".join(person.holds), person.rules.name)
            return "\n".join((*about, *(fault.message for fault in faults)))
        if bar := sheet.bar_at(point):
            return bar.tip or f"{bar.label}\n{phrases.when(picture.shop, bar.start, bar.end)}"
        if hit := sheet.hit_at(point):
            return phrases.shift_details(picture, hit.shift)
        if name == OPEN:
            return tr("Draw or drop a shift here while nobody holds it yet.")
        return (
            phrases.time_off(picture.shop, person, sheet.axis.minute_at(point.x()))
            if person
            else ""
        )
