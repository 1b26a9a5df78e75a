"""A table of the document as Qt's model: sorted, filtered, and with a blank row to type in."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from engine.model.columns import Column, Row, Table
from engine.model.problems import FIRST_ROW
from gui import theme
from gui.document import Document
from gui.tables import cell_text
from gui.tables.changes import name_of, set_cells
from gui.words import plain, tr

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
PROBLEM = Role.UserRole
ROOT = QModelIndex()

_WHOLE_DAYS = ("availability", "demand", "premiums")
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class TableModel(QAbstractTableModel):
    """A line is a row's place on screen. As in Excel, an edit neither sorts nor filters again."""

    def __init__(
        self, document: Document, table: Table, parent: QObject, only: Sequence[str] = ()
    ) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        by_header = {column.header: column for column in table.columns}
        everyday_first = sorted(table.columns, key=lambda column: bool(column.group))
        self.columns = [by_header[header] for header in only] or everyday_first
        self._rows: tuple[Row, ...] = ()
        self._order: list[int] = []
        self._problems: dict[tuple[int, str], str] = {}
        self._former_names: dict[int, str] = {}
        self._filter = ""
        self._sorted_by = -1
        self._descending = False

    def refresh(self) -> None:
        """Catches up with the document."""
        old, rows = self._rows, self.document.rows(self.table.name)
        self._problems = {
            (problem.row - FIRST_ROW, problem.column): problem.message
            for problem in reversed(self.document.problems)
            if problem.table == self.table.name and problem.row
        }
        self._rows = rows
        is_in_file_order = not self._filter and self._sorted_by < 0
        appended = len(rows) > len(old) and (is_in_file_order or rows[: len(old)] == old)
        if appended:
            line = len(self._order) + 1
            self.beginInsertRows(ROOT, line, line + len(rows) - len(old) - 1)
            self._order += range(len(old), len(rows))
            self.endInsertRows()
        elif len(rows) != len(old):
            self._former_names.clear()
            self._arrange()
        self.dataChanged.emit(self.index(0, 0), self.index(len(self._order), len(self.columns) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(self._order))

    def set_filter(self, text: str) -> None:
        self._filter = text.strip().casefold()
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by, self._descending = column, order == Qt.SortOrder.DescendingOrder
        self._arrange()

    def _arrange(self) -> None:
        self.beginResetModel()
        self._order = [n for n, row in enumerate(self._rows) if self._matches(row)]
        if self._sorted_by >= 0:
            by = self.columns[self._sorted_by]
            self._order.sort(
                key=lambda n: cell_text.sort_key(by, self._rows[n].get(by.header, "")),
                reverse=self._descending,
            )
        self.endResetModel()

    def _matches(self, row: Row) -> bool:
        text = " ".join(row.values()).casefold() if self._filter else ""
        return all(word in text for word in self._filter.split())

    def row_index(self, line: int) -> int:
        """Lines past the last stand for new rows."""
        past = line - len(self._order)
        return self._order[line] if past < 0 else len(self._rows) + past

    def line_of(self, row_index: int) -> int | None:
        return self._order.index(row_index) if row_index in self._order else None

    def row(self, line: int) -> Row:
        index = self.row_index(line)
        return self._rows[index] if 0 <= index < len(self._rows) else {}

    def write(self, label: str, cells: Mapping[tuple[int, int], str]) -> None:
        """Typed text by line and column, as one undo step."""
        changes = {
            (self.row_index(line), self.columns[n].header): cell_text.stored(self.columns[n], text)
            for (line, n), text in cells.items()
        }
        file = set_cells(self.document.file, self.table, changes, self._former_names)
        if self.table.named:
            self._note_former_names(file.tables.get(self.table.name, ()))
        self.document.edit(label, file)

    def _note_former_names(self, rows: tuple[Row, ...]) -> None:
        """A name that is cleared or doubled, and then mended, is still a rename."""
        names = [name_of(self.table, row) for row in rows]
        for index, (old, new) in enumerate(zip(self._rows, names, strict=False)):
            if name_of(self.table, old) == new:
                continue
            if new and [name.casefold() for name in names].count(new.casefold()) == 1:
                self._former_names.pop(index, None)
            else:
                self._former_names.setdefault(index, name_of(self.table, old))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._order) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column, row = self.columns[index.column()], self.row(index.row())
        text = row.get(column.header, "")
        if role == Role.DisplayRole:
            if index.row() == len(self._order) and index.column() == 0:
                return tr("Type to add…")
            if text or not row:
                return cell_text.shown(column, text)
            return self._blank(column, row) or cell_text.shown(column, column.default or "")
        if role == Role.EditRole:
            return cell_text.editable(column, text)
        if role == Role.ForegroundRole:
            return None if text else theme.colours().muted
        if role == Role.TextAlignmentRole:
            return _RIGHT if column.kind.name in cell_text.NUMBERS else _LEFT
        problem = self._problems.get((self.row_index(index.row()), column.header), "")
        if role == PROBLEM:
            return problem
        return plain(problem) if role == Role.ToolTipRole else None

    def _blank(self, column: Column, row: Row) -> str:
        """What a blank cell stands for, where that is no plain default."""
        if self.table.name == "employees":
            return {
                "Hourly rate": tr("Salary") if row.get("Weekly salary") else "",
                "Skills": tr("Any work"),
                "Rules": next(iter(self.document.shop.rules)),
                "Max hours": tr("No limit"),
            }.get(column.header, "")
        is_whole_day = column.header == "From" and column.default == "" and not row.get("To")
        return tr("All day") if is_whole_day and self.table.name in _WHOLE_DAYS else ""

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index, Role.EditRole):
            label = tr("Edit {column}").format(column=tr(self.columns[index.column()].header))
            self.write(label, {(index.row(), index.column()): value})
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            column = self.columns[section]
            if role == Role.TextAlignmentRole:
                return _LEFT
            if role == Role.ToolTipRole:
                return plain(tr(column.help))
            return tr(column.header) if role == Role.DisplayRole else None
        if role != Role.DisplayRole:
            return None
        return "+" if section >= len(self._order) else str(self._order[section] + FIRST_ROW)
