"""The edits of the Schedule page, each of them one step on the undo stack."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from engine.model import editing
from engine.model.editing import Place
from engine.model.schedule import OPEN, Shift
from gui.document import Document
from gui.schedule import gestures, phrases
from gui.schedule.gestures import Change
from gui.schedule.picture import Picture
from gui.schedule.shift_dialog import ShiftDialog
from gui.words import tr


class Editor(QObject):
    edited = Signal(object, str)
    """Carries the shift that an edit has made, or None, and what the edit did to pay and cover."""

    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__(page)
        self.picture: Picture | None = None
        self.copied: Shift | None = None
        self.is_building = False
        self._document, self._page = document, page

    @property
    def can_edit(self) -> bool:
        """Not in a preview, nor while a build is under way that would undo the edit."""
        current = self.picture is not None and self.picture.schedule is self._document.schedule
        return current and self._document.preview is None and not self.is_building

    @property
    def _now(self) -> Picture:
        document = self._document
        if self.picture and self.can_edit:
            return self.picture
        return Picture(document.shop, document.schedule, document.verdict)

    def tried(self, change: Change) -> Picture:
        return self._now.after(change.made_to(self._now.schedule), self._document.judge)

    def apply(self, change: Change, label: str = "") -> None:
        if self.can_edit and change.add != change.remove:
            before, after = self._now, self.tried(change)
            self._document.set_schedule(label or _label(change), after.schedule)
            said = (phrases.effect(before, after), *phrases.newly_broken(before, after)[:1])
            self.edited.emit(change.add[0] if change.add else None, phrases.DOT.join(said))

    def replace(self, old: Shift, new: Shift, label: str = "") -> None:
        self.apply(gestures.replacing(self._now.shop, self._now.schedule, old, new), label)

    def hand_over(self, shift: Shift, place: Place) -> None:
        self.replace(shift, editing.placed(self._now.shop, shift, place))

    def delete(self, shift: Shift) -> None:
        self.apply(Change(remove=(shift,)))

    def copy(self, shift: Shift) -> None:
        self.copied = shift

    def paste(self, place: Place) -> None:
        if self.copied:
            self.apply(gestures.pasted(self._now, self.copied, place), tr("Paste shift"))

    def toggle_lock(self, place: Place, shift: Shift | None) -> None:
        """Of the shift or, where there is none, of the day off."""
        schedule = self._now.schedule
        if shift:
            label = tr("Unlock shift") if shift.locked else tr("Lock shift")
            self.replace(shift, replace(shift, locked=not shift.locked), label)
        elif self.can_edit and place[0] != OPEN:
            locks = place not in schedule.days_off
            label = tr("Lock day off") if locks else tr("Unlock day off")
            self._document.set_schedule(label, editing.with_day_off(schedule, place, locks))

    def open_dialog(self, place: Place, shift: Shift | None = None, at_note: bool = False) -> None:
        """Without a shift it offers a new one."""
        if not self.can_edit:
            return
        picture = self._now
        shift = shift or (picture.schedule.on(*place) if place[0] != OPEN else None)
        draft = shift or gestures.drawn(picture, place, gestures.usual_span(picture, place)).add[0]
        dialog = ShiftDialog(picture, self._document.judge, shift, draft, self._page)
        dialog.chosen.connect(self.apply)
        self._document.changed.connect(dialog.reject)
        if at_note:
            dialog.note.setFocus()
        dialog.open()


def _label(change: Change) -> str:
    if not change.add or not change.remove:
        return tr("Add shift") if change.add else tr("Delete shift")
    old, new = change.remove[0], change.add[0]
    if change.add[1:]:
        return tr("Swap shifts")
    if old.employee != new.employee:
        return tr("Hand over shift")
    same_length = old.end - old.start == new.end - new.start
    moves = same_length and (old.day, old.start) != (new.day, new.start)
    return tr("Move shift") if moves else tr("Change shift")
