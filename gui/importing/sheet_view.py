"""The sheet as it is, with a picker over each column that says what it holds."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox

from engine.files.grids import Grid, column_letters
from engine.files.imports import Plan, Role, Use
from engine.files.imports.roles import possible_roles
from engine.model.cells import WEEKDAYS
from engine.model.problems import Problem
from gui import words
from gui.importing.text_model import TextModel, TextTable
from gui.words import tr

_MOST_PICKERS = 200
_PICKER_WIDTH = 56
"""What a picker needs beside its text."""


def role_text(role: Role) -> str:
    if role.use is Use.COLUMN:
        return tr(role.name)
    name = words.weekday(WEEKDAYS.index(role.name)) if role.name in WEEKDAYS else role.name
    return {
        Use.KEPT: tr("Not used"),
        Use.LEFT_OUT: tr("Leave out"),
        Use.FIRST_NAME: tr("First name"),
        Use.LAST_NAME: tr("Last name"),
        Use.SPAN: tr("Times"),
        Use.SKILL: tr("Skill: {name}"),
        Use.DAY: tr("On {name}"),
        Use.DAY_FROM: tr("{name}, from"),
        Use.DAY_TO: tr("{name}, to"),
        Use.TIME: tr("People at {name}"),
    }[role.use].format(name=name)


class SheetView(TextTable):
    """The pickers sit in row 0, so the view's row n is the sheet's row n."""

    role_chosen = Signal(int, Role)

    def __init__(self) -> None:
        super().__init__(tr("Your sheet"))
        self._grid: Grid | None = None
        self._plan = Plan(None)
        self.pickers: list[QComboBox] = []

    def show_sheet(self, grid: Grid, plan: Plan, problems: Sequence[Problem]) -> None:
        across = self.horizontalScrollBar().value() if grid is self._grid else 0
        self._grid, self._plan = grid, plan
        marks = {
            (problem.row, x): problem.message
            for problem in problems
            if problem.table == grid.name and problem.row
            for x in self._columns_of(problem)
        }
        letters = [column_letters(x) for x in range(grid.width)]
        numbers = ["", *map(str, range(1, len(grid.rows) + 1))]
        header = range(plan.header_row, plan.rows_above + 1) if plan.header_row else range(0)
        self.show_model(TextModel(letters, [[], *grid.rows], numbers, marks, header))
        self.pickers = [self._picker(x) for x in range(min(len(plan.roles), _MOST_PICKERS))]
        self.setRowHidden(0, not self.pickers)
        self.updateGeometries()
        self.horizontalScrollBar().setValue(across)

    def _columns_of(self, problem: Problem) -> Sequence[int]:
        headers = self._plan.headers
        named = [x for x, h in enumerate(headers) if problem.column == (h or column_letters(x))]
        return named or range(len(headers))

    def _picker(self, x: int) -> QComboBox:
        roles = possible_roles(self._plan.table, self._plan.headers[x], self._plan.roles[x])
        picker = QComboBox()
        picker.setAccessibleName(tr("What column {letter} holds").format(letter=column_letters(x)))
        picker.addItems([role_text(role) for role in roles])
        picker.setCurrentIndex(roles.index(self._plan.roles[x]))
        picker.setMaxVisibleItems(20)
        picker.view().setMinimumWidth(picker.sizeHint().width())
        picker.activated.connect(lambda place: self.role_chosen.emit(x, roles[place]))
        self.setIndexWidget(self.model().index(0, x), picker)
        needed = self.fontMetrics().horizontalAdvance(picker.currentText()) + _PICKER_WIDTH
        self.setColumnWidth(x, max(self.columnWidth(x), needed))
        self.setRowHeight(0, picker.sizeHint().height())
        return picker

    def go_to(self, problem: Problem) -> None:
        if problem.row and (columns := self._columns_of(problem)):
            self.setCurrentIndex(self.model().index(problem.row, columns[0]))
