"""People down, skills across, and a tick where one can do the other."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QRect, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from engine.model.cells import split_list
from engine.model.tables.catalog import TABLES
from gui import theme
from gui.document import Document
from gui.tables.changes import name_of, set_cells
from gui.tables.model import ROOT, Index, Role
from gui.widgets import Refresher, column, filter_box, label, row
from gui.words import tr

_STAFF = TABLES["employees"]
_ANY_WORK = "any"


class _Ticks(QAbstractTableModel):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.document = document
        self.skills: list[str] = []
        self.people: list[tuple[int, str]] = []
        """Row indexes in Staff, with their names."""
        self._held: list[list[str]] = []

    def refresh(self, wanted: str) -> None:
        rows, shop = self.document.rows(_STAFF.name), self.document.shop
        named = ((n, name_of(_STAFF, each)) for n, each in enumerate(rows))
        people = [(n, name) for n, name in named if name and wanted in name.casefold()]
        spelling = {skill.casefold(): skill for skill in shop.skills}
        typed = (split_list(rows[n].get("Skills", "")) for n, _ in people)
        held = [[spelling.get(skill.casefold(), skill) for skill in each] for each in typed]
        if (people, list(shop.skills)) != (self.people, self.skills):
            self.beginResetModel()
            self.people, self.skills, self._held = people, list(shop.skills), held
            self.endResetModel()
        elif people and self.skills:
            self._held = held
            self.dataChanged.emit(self.index(0, 0), self.index(len(held) - 1, len(self.skills) - 1))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.skills) - 1)

    def toggle(self, indexes: Iterable[Index]) -> None:
        """Ticks all the cells, unless all of them are ticked already."""
        cells = sorted((index.row(), index.column()) for index in indexes)
        tick = not all(self.skills[n] in self._held[line] for line, n in cells)
        held = {line: list(self._held[line]) for line, _ in cells}
        for line, skill in ((line, self.skills[n]) for line, n in cells):
            if tick != (skill in held[line]):
                (held[line].append if tick else held[line].remove)(skill)
        texts = {(self.people[line][0], "Skills"): ", ".join(held[line]) for line in held}
        self.document.edit(tr("Tick skills"), set_cells(self.document.file, _STAFF, texts))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.people)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.skills)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        held = self._held[index.row()]
        is_held = self.skills[index.column()] in held
        if role == Role.AccessibleTextRole:
            return tr("Yes") if is_held else tr("No")
        return (is_held if held else _ANY_WORK) if role == Role.UserRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.people[section][1]
        skill = self.skills[section]
        return f"{skill}\n{sum(skill in held for held in self._held)}"


class _TickDelegate(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        state = index.data(Role.UserRole)
        if state == _ANY_WORK:
            icon = theme.icon("checkbox-intermediate-variant")
        elif state:
            icon = theme.icon("checkbox-marked", theme.skill_colour(index.column()))
        else:
            icon = theme.icon("checkbox-blank-outline", theme.colours().line)
        box = QRect(0, 0, 22, 22)
        box.moveCenter(option.rect.center())
        icon.paint(painter, box)


class _TickView(QTableView):
    def __init__(self, ticks: _Ticks) -> None:
        super().__init__()
        self._ticks = ticks
        self.setModel(ticks)
        self.setItemDelegate(_TickDelegate(self))
        self.setAccessibleName(tr("Who can do what"))
        self.setTabKeyNavigation(False)
        self.clicked.connect(lambda index: ticks.toggle([index]))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._ticks.toggle(self.selectedIndexes())
        else:
            super().keyPressEvent(event)


class SkillGrid(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._ticks = _Ticks(document, self)
        self.view = _TickView(self._ticks)
        self._filter = filter_box(tr("Find"))
        self._note = label(role="muted", wrap=True)
        tools = row(self._note, self._filter)
        tools.setStretch(0, 1)
        column(tools, self.view, on=self, margin=12)
        Refresher(self, document.tables_changed, self._refresh)
        self._filter.textChanged.connect(self._refresh)

    def _refresh(self) -> None:
        self._ticks.refresh(self._filter.text().strip().casefold())
        for n, skill in enumerate(self._ticks.skills):
            self.view.setColumnWidth(n, max(72, self.fontMetrics().horizontalAdvance(skill) + 24))
        if self._ticks.skills and self._ticks.document.shop.people:
            note = tr(
                "Click to tick, or mark several and press Space. No tick at all means any work."
            )
        else:
            note = tr("Add people on the Staff page and skills here. Then tick who can do what.")
        self._note.setText(note)
