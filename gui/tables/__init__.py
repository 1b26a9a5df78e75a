"""The spreadsheet-like editor of any table, driven by the table's description alone."""

from gui.tables.editor import TableEditor

__all__ = ["TableEditor"]
