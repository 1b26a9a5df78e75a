"""A table of plain text to look at, with some cells marked."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from gui import theme
from gui.words import plain

Index = QModelIndex | QPersistentModelIndex
_Data = Qt.ItemDataRole
_TOP = QModelIndex()


class TextModel(QAbstractTableModel):
    def __init__(
        self,
        headers: Sequence[str],
        rows: Sequence[Sequence[str]],
        row_labels: Sequence[str],
        marks: Mapping[tuple[int, int], str],
        bold_rows: range = range(0),
    ) -> None:
        """`marks` holds the reason for each marked cell. Rows above the bold ones are dimmed."""
        super().__init__()
        self._headers, self._rows, self._row_labels = headers, rows, row_labels
        self._marks, self._bold_rows = marks, bold_rows

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        labels = self._headers if orientation == Qt.Orientation.Horizontal else self._row_labels
        return labels[section] if role == _Data.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        y, x = index.row(), index.column()
        if role == _Data.DisplayRole:
            return self._rows[y][x] if x < len(self._rows[y]) else ""
        if role == _Data.ToolTipRole:
            return plain(self._marks.get((y, x), ""))
        if role == _Data.BackgroundRole and (y, x) in self._marks:
            return theme.colours().danger_fill
        if role == _Data.ForegroundRole and y < self._bold_rows.start:
            return theme.colours().muted
        if role == _Data.FontRole and y in self._bold_rows:
            font = QFont()
            font.setBold(True)
            return font
        return None


class TextTable(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setResizeContentsPrecision(50)
        self.horizontalHeader().setMaximumSectionSize(260)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def show_model(self, model: TextModel) -> None:
        old = self.model()
        model.setParent(self)
        self.setModel(model)
        self.resizeColumnsToContents()
        if old:
            old.deleteLater()
