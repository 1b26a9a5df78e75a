"""The keyboard in the Gantt: everything that the mouse does."""

from collections.abc import Callable
from functools import partial
from typing import cast

from PySide6.QtCore import QEvent, QKeyCombination, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

from engine.model.calendar import ONE_DAY
from engine.model.editing import Place
from engine.model.schedule import BREAK, Shift
from gui.schedule import gestures
from gui.schedule.editor import Editor
from gui.schedule.gantt import Gantt
from gui.schedule.gestures import Grip, Hit, Spot
from gui.schedule.sheet import Sheet

_PAGE_ROWS = 8
_FAR = 1_000_000


class Keys(QObject):
    def __init__(self, gantt: Gantt, editor: Editor) -> None:
        super().__init__(gantt)
        self._gantt, self._editor = gantt, editor
        self._keys: dict[str, Callable[[Sheet], object]] = {
            "Return": self._at_place(editor.open_dialog),
            "Enter": self._at_place(editor.open_dialog),
            "F2": self._at_place(editor.open_dialog),
            "L": self._at_place(editor.toggle_lock),
            "Ctrl+V": self._at_place(lambda place, shift: editor.paste(place)),
            "N": self._on_shift(lambda s: editor.open_dialog((s.employee, s.day), s, at_note=True)),
            "Del": self._on_shift(editor.delete),
            "Backspace": self._on_shift(editor.delete),
            "Ctrl+C": self._on_shift(editor.copy),
            "Ctrl+X": self._on_shift(self._cut),
            "Home": partial(self._go_down, -_FAR),
            "End": partial(self._go_down, _FAR),
            "+": lambda sheet: gantt.zoom_by(1.25),
            "Shift++": lambda sheet: gantt.zoom_by(1.25),
            "-": lambda sheet: gantt.zoom_by(0.8),
        }
        for way, across, down, page, letter in (
            (-1, "Left", "Up", "PgUp", "Shift+B"),
            (1, "Right", "Down", "PgDown", "B"),
        ):
            self._keys |= {
                across: partial(self._go_across, way),
                down: partial(self._go_down, way),
                page: partial(self._go_down, way * _PAGE_ROWS),
                f"Ctrl+{across}": partial(self._nudge, Grip.BODY, way),
                f"Shift+{across}": partial(self._nudge, Grip.END, way),
                f"Ctrl+Shift+{across}": partial(self._nudge, Grip.START, way),
                letter: partial(self._nudge, Grip.BREAK, way),
                f"Alt+{across}": partial(self._move_to_day, way),
                f"Alt+{down}": partial(self._hand_over, way),
            }
        gantt.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride):
            return False
        key = cast(QKeyEvent, event)
        held = key.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        act = self._keys.get(QKeySequence(QKeyCombination(held, Qt.Key(key.key()))).toString())
        changes_week = held == Qt.KeyboardModifier.AltModifier and not self._gantt.emphasis.selected
        if not act or not self._gantt.sheet or changes_week:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            act(self._gantt.sheet)
        return True

    def _at_place(self, act: Callable[[Place, Shift | None], None]) -> Callable[[Sheet], None]:
        gantt = self._gantt
        return lambda sheet: act(gantt.place, gantt.emphasis.selected) if gantt.place else None

    def _on_shift(self, act: Callable[[Shift], None]) -> Callable[[Sheet], None]:
        gantt = self._gantt
        return lambda sheet: act(gantt.emphasis.selected) if gantt.emphasis.selected else None

    def _cut(self, shift: Shift) -> None:
        self._editor.copy(shift)
        self._editor.delete(shift)

    def _go_down(self, count: int, sheet: Sheet) -> None:
        gantt = self._gantt
        rows = [n for n, row in enumerate(sheet.rows) if not row.is_heading]
        if rows:
            row, day = gantt.emphasis.cursor or (
                rows[0],
                sheet.axis.column_at(gantt.area.left()).day,
            )
            gantt.put_cursor(rows[min(max(rows.index(row) + count, 0), len(rows) - 1)], day)
            gantt.reveal_cursor()

    def _go_across(self, way: int, sheet: Sheet) -> None:
        gantt = self._gantt
        if not gantt.emphasis.cursor:
            self._go_down(0, sheet)
            return
        row, day = gantt.emphasis.cursor
        day += way * ONE_DAY
        if sheet.axis.column_of(day):
            gantt.put_cursor(row, day)
            gantt.reveal_cursor()
        elif day in sheet.picture.shop.calendar:
            gantt.day_chosen.emit(day)

    def _nudge(self, grip: Grip, way: int, sheet: Sheet) -> None:
        shop, shift = sheet.picture.shop, self._gantt.emphasis.selected
        if not shift or shift.shift_type:
            return
        pause = next((p for p in shift.parts if p.activity == BREAK and grip is Grip.BREAK), None)
        if grip is Grip.BREAK and not pause:
            return
        starts = grip in (Grip.BODY, Grip.START)
        minutes = gestures.start_grid(shop, shift.employee) if starts else shop.step_minutes
        hit = Hit(shift, grip, len(shift.pieces) - 1 if grip is Grip.END else 0, pause)
        spot = Spot(shift.employee, shift.day, shift.start)
        self._editor.replace(shift, gestures.dragged(shop, hit, spot, spot, way * minutes))

    def _move_to_day(self, way: int, sheet: Sheet) -> None:
        shift = self._gantt.emphasis.selected
        if shift and shift.day + way * ONE_DAY in sheet.picture.shop.calendar:
            self._editor.hand_over(shift, (shift.employee, shift.day + way * ONE_DAY))

    def _hand_over(self, way: int, sheet: Sheet) -> None:
        shift, cursor = self._gantt.emphasis.selected, self._gantt.emphasis.cursor
        if shift and cursor:
            beyond = sheet.rows[cursor[0] :: way]
            others = (row.employee for row in beyond if row.employee not in (None, shift.employee))
            if (name := next(others, None)) is not None:
                self._editor.hand_over(shift, (name, shift.day))
