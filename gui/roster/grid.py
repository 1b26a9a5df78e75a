"""A table of days across, which draws the cells of the month grid."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRectF,
    Qt,
)
from PySide6.QtGui import QFont, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from engine.model.roster_terms import SATURDAY
from engine.model.shop import Shop
from gui import words
from gui.roster.cells import Cell, Cover, People
from gui.schedule.brush import CENTRE, Brush, colour_of
from gui.words import tr

Index = QModelIndex | QPersistentModelIndex

_ROOT = QModelIndex()
_STYLE = """
    QTableView { border: none; }
    QHeaderView::section { padding: 0 2px; }
    QHeaderView::section:horizontal { padding: 0; }
"""


class Days(QAbstractTableModel):
    """The last column is about all the days together."""

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.rows: People | Cover | None = None
        self.titles: Sequence[str] = ()
        self.days: Sequence[dt.date | None] = ()

    def show(self, rows: People | Cover, days: Sequence[dt.date]) -> None:
        """The selection stays unless the rows or the days are other ones."""
        if (rows.titles, (*days, None)) == (self.titles, self.days):
            self.rows = rows
            last = self.index(len(self.titles) - 1, len(days))
            self.dataChanged.emit(self.index(0, 0), last)
            return
        self.beginResetModel()
        self.rows, self.titles, self.days = rows, rows.titles, (*days, None)
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.titles)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.days)

    def cell(self, index: Index) -> Cell:
        return self.rows.cell(index.row(), self.days[index.column()]) if self.rows else Cell()

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.cell(index).text
        if self.rows and role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            tip = self.rows.tip(index.row(), self.days[index.column()])
            return words.plain(tip) if role == Qt.ItemDataRole.ToolTipRole else tip
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        is_tip = role == Qt.ItemDataRole.ToolTipRole
        if not is_tip and role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return words.plain(self.titles[section]) if is_tip else self.titles[section]
        if (day := self.days[section]) is None:
            return tr("Hours")
        return words.long_day(day) if is_tip else f"{words.weekday(day.weekday())[:2]}\n{day.day}"


class Grid(QTableView):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.shop: Shop | None = None
        self.days = Days(self)
        self.setModel(self.days)
        self.setItemDelegate(_Painter(self))
        self.setAccessibleName(title)
        self.setStyleSheet(_STYLE)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setMinimumSectionSize(1)
        self.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideNone)
        self.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)

    def display(self, shop: Shop, rows: People | Cover, names_width: int) -> None:
        self.shop = shop
        self.days.show(rows, shop.calendar.days)
        self.verticalHeader().setFixedWidth(names_width)
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _fit_columns(self) -> None:
        if days := len(self.days.days[:-1]):
            width = self.fontMetrics().horizontalAdvance
            last, least = max(width(tr("Hours")), width("1888.8")) + 8, width("8/8") + 6
            header = self.horizontalHeader()
            header.setDefaultSectionSize(max(least, (self.viewport().width() - last) // days))
            header.resizeSection(days, last)


class _Painter(QStyledItemDelegate):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        grid, brush, rect = self._grid, Brush(painter), QRectF(option.rect)
        cell, day, colours = grid.days.cell(index), grid.days.days[index.column()], brush.colours
        is_weekend = day is not None and day.weekday() >= SATURDAY
        ground = brush.tint(colours.muted, 0.1) if is_weekend else colours.surface
        is_chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        brush.fill(rect, colours.selection if is_chosen else ground)
        if cell.is_away:
            brush.hatch(rect)
        brush.line(rect.left(), rect.bottom() - 1, rect.right(), rect.bottom() - 1, colours.line)
        if day is None or day.weekday() == 0:
            brush.line(rect.left(), rect.top(), rect.left(), rect.bottom(), colours.line)
        self._paint_content(brush, rect.adjusted(1, 1, -1, -2), cell)
        if is_chosen:
            brush.box(rect, edge=colours.accent, width=2 if index == grid.currentIndex() else 1)
        painter.restore()

    def _paint_content(self, brush: Brush, rect: QRectF, cell: Cell) -> None:
        colours, font = brush.colours, QFont(self._grid.font())
        fill = (
            colours.danger_fill
            if cell.is_wrong
            else colours.warning_fill
            if cell.is_spare
            else None
        )
        if cell.colour and self._grid.shop:
            fill = brush.tint(colour_of(self._grid.shop, cell.colour), 0.4)
        if fill or cell.is_changed:
            edge = colours.danger if cell.is_wrong else colours.text if cell.is_changed else None
            brush.box(
                rect, fill, edge, 2 if cell.is_wrong and cell.colour else 1, not cell.is_wrong
            )
        font.setBold(bool(cell.colour))
        if not brush.fitting(rect.width(), font, cell.text):
            font.setPointSizeF(0.7 * font.pointSizeF())
        if cell.is_locked:
            brush.icon(QPointF(rect.right() - 5, rect.center().y()), "lock", colours.text)
            rect = rect.adjusted(0, 0, -9, 0)
        brush.painter.setFont(font)
        brush.painter.setPen(colours.text)
        brush.painter.drawText(rect, CENTRE | Qt.TextFlag.TextDontClip, cell.text)
