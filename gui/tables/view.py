"""The grid of a table, with a spreadsheet's keys."""

from typing import cast

from PySide6.QtCore import (
    QAbstractItemModel,
    QItemSelectionModel,
    QModelIndex,
    QPoint,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from gui import theme
from gui.tables.cell_editor import CellEditor, has_picker
from gui.tables.clipboard import copy_block, headed_columns, pasted_block
from gui.tables.model import PROBLEM, Index, TableModel
from gui.widgets import action
from gui.words import tr

Hint = QAbstractItemDelegate.EndEditHint
Move = QAbstractItemView.CursorAction
Key = QKeySequence.StandardKey

_ARROW_WIDTH = 22
_NARROWEST, _WIDEST = 96, 260


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "SheetView") -> None:
        super().__init__(view)
        self._view = view

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        sheet = self._view.sheet
        editor = CellEditor(sheet.columns[index.column()], sheet.document, parent)
        editor.picked.connect(self._commit_pick, Qt.ConnectionType.QueuedConnection)
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, cast(CellEditor, editor).completed_text())

    def _commit_pick(self) -> None:
        if editor := self._view.indexWidget(self._view.currentIndex()):
            self.commitData.emit(editor)
            self.closeEditor.emit(editor)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        colours, cell, problem = theme.colours(), option.rect, index.data(PROBLEM)
        has_focus = option.state & QStyle.StateFlag.State_HasFocus
        option.state &= ~(QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_MouseOver)
        if problem:
            painter.fillRect(cell, colours.danger_fill)
        super().paint(painter, option, index)
        painter.save()
        if problem:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.danger)
            corner = cell.topLeft()
            painter.drawPolygon([corner, corner + QPoint(9, 0), corner + QPoint(0, 9)])
        if has_focus:
            if has_picker(self._view.sheet.columns[index.column()]):
                painter.fillRect(_arrow_of(cell), colours.selection)
                theme.icon("chevron-down").paint(painter, _arrow_of(cell))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(colours.accent, 2))
            painter.drawRect(cell.adjusted(1, 1, -1, -1))
        painter.restore()


def _arrow_of(cell: QRect) -> QRect:
    return cell.adjusted(cell.width() - _ARROW_WIDTH, 0, 0, 0)


class SheetView(QTableView):
    delete_asked = Signal()
    said = Signal(str)

    def __init__(self, sheet: TableModel) -> None:
        super().__init__()
        self.sheet = sheet
        self._first_tabbed: int | None = None
        """The column to which Enter returns after a run of Tabs."""
        self.setModel(sheet)
        self.setItemDelegate(_Delegate(self))
        self.setAccessibleName(tr(sheet.table.title))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(50)
        header.setHighlightSections(False)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for made in (
            action(self, tr("Cut"), self.cut, Key.Cut),
            action(self, tr("Copy"), self.copy, Key.Copy),
            action(self, tr("Paste"), self.paste, Key.Paste),
            action(self, tr("Fill down"), self.fill_down, "Ctrl+D"),
            action(self, tr("Clear cells"), self.clear_cells),
            action(self, tr("Delete rows"), self.delete_asked.emit, "Ctrl+-"),
        ):
            made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.addAction(made)

    def fit_columns(self) -> None:
        for n, column in enumerate(self.sheet.columns):
            heading = self.fontMetrics().horizontalAdvance(tr(column.header)) + 22
            wordy = column.kind.name in ("text", "name", "names")
            least = _NARROWEST * (1.5 if wordy else 1)
            fitted = min(self.sizeHintForColumn(n) + 14 + 12 * has_picker(column), _WIDEST)
            self.setColumnWidth(n, int(max(least, heading, fitted)))

    def go_to(self, line: int, column: int) -> None:
        index = self.sheet.index(max(0, min(line, self.sheet.rowCount() - 1)), max(0, column))
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )

    def selected_lines(self) -> list[int]:
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        return sorted({n for r in ranges for n in range(r.top(), r.bottom() + 1)})

    def _selected(self) -> list[tuple[int, int]]:
        return sorted((index.row(), index.column()) for index in self.selectedIndexes())

    def _shown_columns(self) -> list[int]:
        return [n for n in range(self.sheet.columnCount()) if not self.isColumnHidden(n)]

    def _text(self, line: int, column: int) -> str:
        return str(self.sheet.index(line, column).data(Qt.ItemDataRole.EditRole))

    def copy(self) -> None:
        columns = sorted({column for _, column in self._selected()})
        lines = [line for line in self.selected_lines() if line < self.sheet.rowCount() - 1]
        copy_block([[self._text(line, column) for column in columns] for line in lines])

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def clear_cells(self) -> None:
        self.sheet.write(tr("Clear cells"), dict.fromkeys(self._selected(), ""))

    def fill_down(self) -> None:
        """Copies the top line of the selection down; with one line selected, the line above."""
        lines = self.selected_lines()
        if lines and (source := lines[0] - (len(lines) == 1)) >= 0:
            cells = {(line, n): self._text(source, n) for line, n in self._selected()}
            self.sheet.write(tr("Fill down"), cells)

    def paste(self) -> None:
        """One cell fills the selection. A block with headers goes to the columns that they name."""
        block, selected = pasted_block(), self._selected() or [(self.sheet.rowCount() - 1, 0)]
        if not block:
            return
        if len(block) == len(block[0]) == 1:
            self.sheet.write(tr("Paste"), dict.fromkeys(selected, block[0][0]))
            return
        top, left = selected[0]
        headed = headed_columns(block[0], self.sheet.columns) if len(block) > 1 else None
        targets = dict(enumerate(headed or [n for n in self._shown_columns() if n >= left]))
        cells, left_out = {}, set()
        for line, texts in enumerate(block[1:] if headed else block, top):
            for place, text in enumerate(texts):
                if (target := targets.get(place)) is not None:
                    cells[line, target] = text
                elif text.strip():
                    left_out.add(place)
        self.sheet.write(tr("Paste"), cells)
        self.fit_columns()
        if left_out:
            tops = ", ".join(f'"{"".join(block[0][n : n + 1])}"' for n in sorted(left_out))
            self.said.emit(tr("Not pasted, for want of a column: {tops}.").format(tops=tops))

    def open_picker(self) -> None:
        index = self.currentIndex()
        if index.isValid() and has_picker(self.sheet.columns[index.column()]):
            self.edit(index)
            cast(CellEditor, self.indexWidget(index)).open_picker()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        if self.state() == QTableView.State.EditingState:
            if key not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                super().keyPressEvent(event)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._enter(-1 if modifiers & Qt.KeyboardModifier.ShiftModifier else 1)
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._delete_or_clear()
        elif key == Qt.Key.Key_Down and modifiers & Qt.KeyboardModifier.AltModifier:
            self.open_picker()
        else:
            super().keyPressEvent(event)

    def _delete_or_clear(self) -> None:
        columns = {column for _, column in self._selected()}
        if len(columns) > 1 and columns == set(self._shown_columns()):
            self.delete_asked.emit()
        else:
            self.clear_cells()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._first_tabbed = None
        arrow = _arrow_of(self.visualRect(self.currentIndex()))
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and arrow.contains(
            event.position().toPoint()
        ):
            self.open_picker()

    def moveCursor(
        self, move: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        if move != Move.MoveNext:
            self._first_tabbed = None
        elif self._first_tabbed is None:
            self._first_tabbed = self.currentIndex().column()
        return super().moveCursor(move, modifiers)

    def _enter(self, lines: int) -> None:
        current, first = self.currentIndex(), self._first_tabbed
        self._first_tabbed = None
        self.go_to(current.row() + lines, current.column() if first is None else first)

    def closeEditor(self, editor: QWidget, hint: Hint) -> None:
        """Tab and Enter move on without opening the next cell."""
        moves = {Hint.EditNextItem: Move.MoveNext, Hint.EditPreviousItem: Move.MovePrevious}
        super().closeEditor(editor, Hint.NoHint)
        if hint == Hint.SubmitModelCache:
            self._enter(1)
        elif hint in moves:
            index = self.moveCursor(moves[hint], Qt.KeyboardModifier.NoModifier)
            self.go_to(index.row(), index.column())
