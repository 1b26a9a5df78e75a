"""A table with its tools."""

from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from engine.model.tables.catalog import TABLES
from gui.document import Document
from gui.widgets import Refresher, column


class TableEditor(QWidget):
    def __init__(self, document: Document, table_name: str) -> None:
        super().__init__()
        self.document, self.table = document, TABLES[table_name]
        self.view = QTableWidget()
        column(self.view, on=self, margin=12)
        Refresher(self, document.tables_changed, self._refresh)

    def _refresh(self) -> None:
        headers = [column.header for column in self.table.columns]
        rows = self.document.rows(self.table.name)
        self.view.setColumnCount(len(headers))
        self.view.setRowCount(len(rows))
        self.view.setHorizontalHeaderLabels(headers)
        for r, row in enumerate(rows):
            for c, header in enumerate(headers):
                self.view.setItem(r, c, QTableWidgetItem(row.get(header, "")))
