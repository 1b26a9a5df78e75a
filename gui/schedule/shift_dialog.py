"""A shift's exact times, work and note, with the cost and the broken rules as they change."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLayout,
    QLineEdit,
    QWidget,
)

from engine.judge import Judge
from engine.model import editing
from engine.model.roster import named_shift, shift_types, skill_of, skills_on
from engine.model.schedule import OPEN, Part, Shift
from gui import words
from gui.schedule import gestures, phrases
from gui.schedule.controls import TimeField
from gui.schedule.gestures import Change
from gui.schedule.part_list import PartList
from gui.schedule.picture import Picture
from gui.widgets import button, column, label, row
from gui.words import tr


class ShiftDialog(QDialog):
    chosen = Signal(object)
    """Carries the Change."""

    def __init__(
        self, picture: Picture, judge: Judge, old: Shift | None, draft: Shift, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._picture, self._judge, self._shop, self._old = picture, judge, picture.shop, old
        self._draft = self._shaped = draft
        """`_shaped` is what From and To resize, so that a half-typed time loses no stint."""
        self.person, self.day, self.kind = QComboBox(), QComboBox(), QComboBox()
        self.start = TimeField(tr("From"), self._shop.step_minutes)
        self.end = TimeField(tr("To"), self._shop.step_minutes)
        self.parts = PartList(self._shop)
        self.note = QLineEdit(draft.note, placeholderText=tr("Shown with the shift"))
        self.locked = QCheckBox(tr("Locked: Build schedule leaves it as it is"))
        self.locked.setChecked(draft.locked)
        self.effect, self.warnings = label(wrap=True), label(role="danger", wrap=True)
        standard = QDialogButtonBox.StandardButton
        self._buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self._form = QFormLayout()
        self.setWindowTitle(tr("Edit shift") if old else tr("Add shift"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._lay_out()
        self._fill_choices()
        self._show(draft)
        self._connect()
        (self.kind if draft.shift_type else self.start).setFocus()

    def accept(self) -> None:
        for field in self.findChildren(TimeField):
            field.interpretText()
        if self._buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled():
            change = self._change()
            super().accept()
            self.chosen.emit(change)

    def _lay_out(self) -> None:
        form = self._form
        form.addRow(tr("Who"), self.person)
        form.addRow(tr("Day"), self.day)
        form.addRow(tr("Shift"), self.kind)
        form.addRow(tr("Times"), row(self.start, label(words.DASH), self.end, None))
        add = button(tr("Add work or a break"), self._add_part, "plus", "quiet")
        form.addRow(tr("Work"), column(self.parts, row(add, None)))
        form.addRow(tr("Note"), self.note)
        form.addRow("", self.locked)
        whole = column(on=self, margin=16)
        whole.addLayout(form)
        for widget in (self.effect, self.warnings, self._buttons):
            whole.addWidget(widget)
        whole.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.note.setMinimumWidth(24 * self.fontMetrics().height())

    def _fill_choices(self) -> None:
        for name in dict.fromkeys((OPEN, *self._shop.people, self._draft.employee)):
            self.person.addItem(phrases.who(name), name)
        self.person.setCurrentIndex(self.person.findData(self._draft.employee))
        self.day.addItems([words.long_day(day) for day in self._shop.calendar.days])
        self.day.setCurrentIndex(self._shop.calendar.days.index(self._draft.day))

    def _connect(self) -> None:
        self.person.currentIndexChanged.connect(self._on_place)
        self.day.currentIndexChanged.connect(self._on_place)
        self.kind.currentIndexChanged.connect(self._on_kind)
        self.start.valueChanged.connect(self._on_times)
        self.end.valueChanged.connect(self._on_times)
        self.parts.changed.connect(self._on_parts)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def _on_place(self) -> None:
        place = self.person.currentData(), self._shop.calendar.days[self.day.currentIndex()]
        self._show(editing.placed(self._shop, self._draft, place))

    def _on_kind(self) -> None:
        draft, name = self._draft, self.kind.currentData()
        person = self._shop.people.get(draft.employee)
        if not name or not person:
            self._show(replace(draft, shift_type=name))
            return
        fits = skill_of(draft) in skills_on(person, shift_types(self._shop)[name])
        self._show(named_shift(self._shop, person, draft.day, name, skill_of(draft) * fits))

    def _on_times(self) -> None:
        shop, shift = self._shop, self._shaped
        wall = self.start.start_of(shop, shift)
        start, end = (
            shop.clock.elapsed(shift.day, t) for t in (wall, self.end.wall_after(wall + 1))
        )
        pieces = shift.pieces
        if pieces[1:] and start < pieces[0][-1].end and pieces[-1][0].start < end:
            shift = editing.resized(shop, shift, len(pieces) - 1, (pieces[-1][0].start, end))
            shift = editing.resized(shop, shift, 0, (start, pieces[0][-1].end))
        else:
            shift = editing.resized(shop, replace(shift, parts=pieces[0]), 0, (start, end))
        self._draft = shift
        self.parts.show_parts(shift)
        self._show_kinds()
        self._show_effect()

    def _on_parts(self) -> None:
        shift = self.parts.read(self._draft)
        if shift is None:
            self._show_effect(tr("Put the times in order, with some work among them."))
            return
        same_times = (shift.start, shift.end) == (self._draft.start, self._draft.end)
        self._draft = self._shaped = shift if same_times else replace(shift, shift_type="")
        self._show_times()
        self._show_kinds()
        self._show_effect()

    def _add_part(self) -> None:
        """Halves the longest stint, so that the new line can be given its own work and times."""
        draft, step = self._draft, self._shop.step_minutes
        parts = [line.part for line in self.parts.lines]
        parts = (
            parts if Shift(OPEN, draft.day, tuple(parts)).parts == draft.parts else [*draft.parts]
        )
        longest = max(parts, key=lambda part: part.minutes)
        middle = longest.start + longest.minutes // (2 * step) * step
        if middle > longest.start:
            halves: list[Part] = [replace(longest, end=middle), replace(longest, start=middle)]
            index = parts.index(longest)
            self.parts.show_parts(draft, [*parts[:index], *halves, *parts[index + 1 :]])
            self.parts.lines[index + 1].activity.setFocus()

    def _show(self, shift: Shift) -> None:
        self._draft = self._shaped = shift
        self.parts.show_parts(shift)
        self._show_times()
        self._show_kinds()
        self._show_effect()

    def _show_times(self) -> None:
        draft = self._draft
        self.start.show_wall(self._shop.clock.wall(draft.day, draft.start))
        self.end.show_wall(self._shop.clock.wall(draft.day, draft.end))

    def _show_kinds(self) -> None:
        person, name = self._shop.people.get(self._draft.employee), self._draft.shift_type
        kinds = dict.fromkeys((*(person.employee.shift_types if person else ()), name, ""))
        with QSignalBlocker(self.kind):
            self.kind.clear()
            for kind in kinds:
                self.kind.addItem(kind or tr("Other times"), kind)
            self.kind.setCurrentIndex(self.kind.findData(name))
        self._form.setRowVisible(self.kind, len(kinds) > 1)

    def _change(self) -> Change:
        new = replace(self._draft, note=self.note.text().strip(), locked=self.locked.isChecked())
        if self._old:
            return gestures.replacing(self._shop, self._picture.schedule, self._old, new)
        return Change(add=(new,))

    def _show_effect(self, mistake: str = "") -> None:
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(not mistake)
        before, change = self._picture, self._change()
        after = before.after(change.made_to(before.schedule), self._judge)
        self.effect.setText(
            "" if mistake else "\n".join(phrases.outcome(before, after, change.add))
        )
        own = (f"{f.employee}: {f.message}" for f in after.faults_of(change.add[0]))
        broken = dict.fromkeys((*own, *phrases.newly_broken(before, after)))
        self.warnings.setText(mistake or "\n".join(broken))
        self.warnings.setVisible(bool(self.warnings.text()))
