"""A list of findings, each of which jumps to its place."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRect,
    QRectF,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui import theme
from gui.schedule.brush import Brush
from gui.schedule.findings import Finding

_Index = QModelIndex | QPersistentModelIndex
_WRAP = Qt.TextFlag.TextWordWrap
_INDENT = 26


class _Model(QAbstractListModel):
    findings: Sequence[Finding] = ()

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.findings)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        finding = self.findings[index.row()]
        return f"{finding.title}, {finding.detail}"


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "FindingList") -> None:
        super().__init__(view)
        self._view = view

    def _lines(self, finding: Finding) -> tuple[QRect, QRect]:
        metrics, width = QFontMetrics(self._view.font()), self._view.width() - _INDENT - 18
        room = QRect(0, 0, width, 0)
        title, detail = (
            metrics.boundingRect(room, _WRAP, t) for t in (finding.title, finding.detail)
        )
        first = QRect(_INDENT, 5, width, title.height())
        return first, QRect(_INDENT, first.bottom() + 1, width, detail.height())

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(1, self._lines(self._view.findings[index.row()])[1].bottom() + 6)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        finding, brush = self._view.findings[index.row()], Brush(painter)
        colours, corner = brush.colours, option.rect.topLeft()
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            brush.box(QRectF(option.rect), colours.selection)
        title, detail = (line.translated(corner) for line in self._lines(finding))
        centre = QPointF(corner.x() + _INDENT / 2, title.top() + option.fontMetrics.height() / 2)
        brush.icon(
            centre, finding.icon, colours.danger if finding.is_serious else colours.warning, 16
        )
        painter.setPen(colours.text)
        painter.drawText(title, _WRAP, finding.title)
        painter.setPen(colours.muted)
        painter.drawText(detail, _WRAP, finding.detail)
        painter.restore()


class FindingList(QListView):
    chosen = Signal(object)
    """Carries the Finding."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._model, self._when_empty = _Model(self), ""
        self._wrapped_at = 0
        self.setModel(self._model)
        self.setItemDelegate(_Delegate(self))
        self.setAccessibleName(name)
        self.setLayoutMode(QListView.LayoutMode.Batched)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setStyleSheet("QListView { border: 0; }")
        self.selectionModel().selectionChanged.connect(self._tell)
        self.activated.connect(self._tell)

    @property
    def findings(self) -> Sequence[Finding]:
        return self._model.findings

    @property
    def current(self) -> Finding | None:
        return next((self.findings[index.row()] for index in self.selectedIndexes()), None)

    def display(self, findings: Sequence[Finding], when_empty: str = "") -> None:
        self._when_empty = when_empty
        if findings != self.findings:
            self._model.beginResetModel()
            self._model.findings = findings
            self._model.endResetModel()
        self.viewport().update()

    def choose(self, row: int) -> None:
        self.clearSelection()
        self.setCurrentIndex(self._model.index(row))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Only a new width lays the rows out again: a scroll bar that comes and goes must not."""
        super().resizeEvent(event)
        if self.width() != self._wrapped_at:
            self._wrapped_at = self.width()
            self.scheduleDelayedItemsLayout()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.findings:
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.colours().muted)
                painter.drawText(self.rect().adjusted(6, 10, -6, 0), _WRAP, self._when_empty)

    def _tell(self) -> None:
        if self.current:
            self.chosen.emit(self.current)
