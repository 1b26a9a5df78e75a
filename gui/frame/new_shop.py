"""Setting up a shop in four steps. They work on a document of their own until the last."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTime, QTimeZone, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QLineEdit,
    QStackedWidget,
    QTimeEdit,
    QWidget,
)

from engine.files.presets import apply_preset
from engine.model.cells import WEEKDAYS, ZONE, split_list
from engine.model.columns import Row
from engine.model.parsing import next_monday
from engine.model.problems import FIRST_ROW, did_you_mean
from engine.model.shop import STANDARD_RULES
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from gui import words
from gui.document import Document
from gui.frame.errors import problem_text
from gui.painting.demand import DemandPainter
from gui.shop.presets import PresetChooser
from gui.tables import TableEditor
from gui.tables.changes import add_names, names_in
from gui.widgets import button, column, label, row
from gui.words import tr

_WIDTH = 1080


def _own_zone() -> str:
    name = bytes(QTimeZone.systemTimeZoneId().data()).decode()
    try:
        ZONE.parse(name)
    except ValueError:
        return ""
    return name


class _Basics(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.name = QLineEdit(placeholderText=tr("My shop"))
        self.name.setAccessibleName(tr("Name of the shop"))
        self.law = PresetChooser(tr("Somewhere else, or decide later"))
        self.days: list[tuple[QCheckBox, QTimeEdit, QTimeEdit]] = []
        hours = QWidget()
        grid = QGridLayout(hours)
        grid.setContentsMargins(0, 0, 0, 0)
        for number in range(7):
            is_open = QCheckBox(words.weekday(number, long=True))
            is_open.setChecked(True)
            opens, closes = self._time(9, is_open), self._time(17, is_open)
            for place, part in enumerate((is_open, opens, label(tr("to")), closes)):
                grid.addWidget(part, number, place)
            self.days.append((is_open, opens, closes))
        grid.setColumnStretch(4, 1)
        self.same = button(tr("Use Monday's hours every day"), self._copy_monday, "content-copy")
        left = column(label(tr("Name of the shop"), "heading"), self.name)
        left.addSpacing(10)
        left.addLayout(
            column(label(tr("Opening hours"), "heading"), hours, row(self.same, None), None)
        )
        right = column(label(tr("Working-time rules"), "heading"), self.law)
        sides = row(left, right, on=self, margin=12)
        sides.setSpacing(32)
        sides.setStretch(0, 1)
        sides.setStretch(1, 1)
        self.setFocusProxy(self.name)

    def _time(self, hour: int, is_open: QCheckBox) -> QTimeEdit:
        box = QTimeEdit(QTime(hour, 0))
        box.setWrapping(True)
        box.setMinimumWidth(110)
        box.setDisplayFormat("h:mm ap" if words.has_12_hour_clock() else "HH:mm")
        box.setAccessibleName(is_open.text())
        is_open.toggled.connect(box.setEnabled)
        return box

    def _copy_monday(self) -> None:
        for _, opens, closes in self.days[1:]:
            opens.setTime(self.days[0][1].time())
            closes.setTime(self.days[0][2].time())

    def applied_to(self, file: ShopFile) -> ShopFile:
        hours = [
            {
                "Day": day,
                "From": opens.time().toString("HH:mm"),
                "To": closes.time().toString("HH:mm"),
            }
            for day, (is_open, opens, closes) in zip(WEEKDAYS, self.days, strict=True)
            if is_open.isChecked()
        ]
        file = replace(
            file, tables={**file.tables, "rules": (), "breaks": (), "hours": tuple(hours)}
        )
        file = file.with_setting("Name", self.name.text().strip())
        if self.law.preset:
            return apply_preset(file, self.law.preset)
        return add_names(file, TABLES["rules"], [STANDARD_RULES.name])


class NewShop(QWidget):
    finished = Signal(object)
    """Carries the ShopFile."""
    cancelled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.document = Document(self)
        first = ShopFile().with_setting("First day", str(next_monday()))
        self.document.open(first.with_setting("Time zone", _own_zone()))
        self.basics = _Basics()
        self.skills = TableEditor(self.document, "skills", ("Skill",))
        everyday = ("Name", "Hourly rate", "Skills", "Min hours", "Max hours", "Rules")
        self.people = TableEditor(self.document, "employees", everyday)
        self.demand = DemandPainter(self.document)
        self.demand.scope.hide()
        self.demand.people.setValue(2)
        self._steps = QStackedWidget()
        for step in (self.basics, self.skills, self.people, self.demand):
            self._steps.addWidget(step)
        self._count, self._title = label(role="muted"), label(role="title")
        self._about, self._warning = label(wrap=True), label(role="danger", wrap=True)
        self.back = button(tr("Back"), self._go_back)
        self.next = button("", self._go_on, role="primary")
        self.next.setMinimumWidth(110)
        self._lay_out()
        self._show(0)

    def _lay_out(self) -> None:
        head = column(self._count, self._title, self._about, margin=12)
        head.setSpacing(3)
        self._warning.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        cancel = button(tr("Cancel"), self.cancelled.emit)
        foot = row(cancel, self._warning, self.back, self.next, margin=12)
        foot.setStretch(1, 1)
        body = QWidget()
        body.setMaximumWidth(_WIDTH)
        column(head, self._steps, foot, on=body).setSpacing(0)
        row(None, body, None, on=self, margin=8).setStretch(1, 100)

    def _show(self, number: int) -> None:
        title, about = (
            (tr("Your shop"), tr("All of this can be changed later.")),
            (
                tr("What kinds of work are there?"),
                tr("Such as Till, Kitchen or Barista. If everybody does everything, skip this."),
            ),
            (
                tr("Who works here?"),
                tr("Type them in, or copy the rows in Excel and paste. Only the name is needed."),
            ),
            (
                tr("How many people do you need?"),
                tr("It starts at one on each kind of work while you are open. Add the busy times."),
            ),
        )[number]
        self._count.setText(tr("Step {number} of 4").format(number=number + 1))
        self._title.setText(title)
        self._about.setText(about)
        self._warning.clear()
        self.back.setEnabled(number > 0)
        self.next.setText(tr("Finish") if number == 3 else tr("Next"))
        self._steps.setCurrentIndex(number)
        self.document.undo_stack.clear()
        (self.basics, self.skills, self.people, self.demand.grid)[number].setFocus()

    def _go_on(self) -> None:
        self.next.setFocus()
        step = self._steps.currentWidget()
        if step is self.people:
            self._list_typed_skills()
        if step is self.basics:
            self.document.edit(self._title.text(), self.basics.applied_to(self.document.file))
        if isinstance(step, TableEditor):
            own = [p for p in self.document.problems if p.table == step.table.name]
            if own:
                self._warning.setText(problem_text(own[0]))
                step.show_cell((own[0].row or FIRST_ROW) - FIRST_ROW, own[0].column)
                return
        if step is self.people:
            self._suggest_demand()
        if step is self.demand:
            self.finished.emit(self.document.file)
        else:
            self._show(self._steps.currentIndex() + 1)

    def _list_typed_skills(self) -> None:
        """Skills that come with a pasted staff list join those of the step before."""
        file = self.document.file
        if listed := names_in(file, "skills"):
            typed = split_list(
                ",".join(each.get("Skills", "") for each in self.document.rows("employees"))
            )
            new = {name.casefold(): name for name in typed if not did_you_mean(name, listed)}
            self.document.edit(
                self._title.text(), add_names(file, TABLES["skills"], [*new.values()])
            )

    def _go_back(self) -> None:
        """Suggestions that were left alone are withdrawn, as hours and skills may now change."""
        rows = list(self.document.rows("demand"))
        for skill in self.document.shop.skills:
            if self._demand_for(skill) == self._suggestion(skill):
                rows = [each for each in rows if each.get("Skill") != skill]
        self.document.set_rows(self._title.text(), "demand", tuple(rows))
        self._show(self._steps.currentIndex() - 1)

    def _suggest_demand(self) -> None:
        skills = self.document.shop.skills
        rows = (each for k in skills for each in self._demand_for(k) or self._suggestion(k))
        self.document.set_rows(self._title.text(), "demand", tuple(rows))

    def _demand_for(self, skill: str) -> list[Row]:
        return [each for each in self.document.rows("demand") if each.get("Skill") == skill]

    def _suggestion(self, skill: str) -> list[Row]:
        """The Minimum keeps a counter from being left empty to save a short shift."""
        cells = {"Skill": skill, "People": "1", "Minimum": "1"}
        return [{**day, **cells} for day in self.document.rows("hours")]
