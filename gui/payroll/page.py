"""The Payroll page: what each person earns in a pay period."""

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHeaderView, QTableView, QWidget

from engine.files.export import payroll_of
from engine.files.export.payroll.ledger import BASIS, Pay, Payroll
from engine.files.export.payroll.summary import Figure, figures
from engine.model.tables.settings import PAY_PERIODS
from gui import words
from gui.payroll.dialog import ExportDialog
from gui.payroll.kinds import kinds
from gui.payroll.period_picker import PeriodPicker
from gui.widgets import Refresher, button, column, label, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class PayModel(QAbstractTableModel):
    """A row for each person, or each person and work week, and then the total."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._headers: list[str] = []
        self._rows: list[list[str]] = []
        self._first_figure = 0

    def show(self, payroll: Payroll, by_week: bool) -> None:
        pays, shown = list(payroll.weeks if by_week else payroll.people), figures(payroll)
        who = [tr("Name"), tr("Payroll ID"), *[tr("Work week")] * by_week]

        def text(figure: Figure, of: list[Pay]) -> str:
            value = sum(Decimal(figure.value(pay)) for pay in of)
            if figure.is_money:
                return words.money(value, payroll.shop.settings.currency)
            return words.locale().toString(float(value), "f", 2)

        self.beginResetModel()
        self._first_figure = len(who)
        self._headers = [*who, *(tr(figure.header) for figure in shown)]
        self._rows = [
            [pay.employee.name, pay.employee.payroll_id, *[words.date_range(*pay.days)] * by_week]
            + [text(figure, [pay]) for figure in shown]
            for pay in pays
        ]
        if pays:
            self._rows.append(
                [tr("Total"), *[""] * (len(who) - 1), *(text(f, pays) for f in shown)]
            )
        self.endResetModel()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._headers)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._rows[index.row()][index.column()]
        is_total = index.row() == len(self._rows) - 1 or index.column() == len(self._headers) - 1
        if role == Qt.ItemDataRole.FontRole and is_total:
            font = QFont()
            font.setBold(True)
            return font
        return self._alignment(index.column(), role)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return self._headers[section]
        return self._alignment(section, role)

    def _alignment(self, column: int, role: int) -> Qt.AlignmentFlag | None:
        if role != Qt.ItemDataRole.TextAlignmentRole:
            return None
        flag = Qt.AlignmentFlag
        return flag.AlignVCenter | (
            flag.AlignLeft if column < self._first_figure else flag.AlignRight
        )


class PayrollPage(QWidget):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self.length = QComboBox()
        self.length.setAccessibleName(tr("Pay period"))
        for name in PAY_PERIODS:
            self.length.addItem(tr(name), name)
        self.length.activated.connect(self._set_length)
        self.picker = PeriodPicker(self._document)
        self.picker.moved.connect(self._refresh)
        self.by_week = QCheckBox(tr("By work week"))
        self.by_week.toggled.connect(self._refresh)
        self.total = label(role="figure")
        self.notes = label(role="danger", wrap=True)
        self.model = PayModel(self)
        self.table = QTableView()
        self.table.setAlternatingRowColors(True)
        self.table.setShowGrid(False)
        self.table.setModel(self.model)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.verticalHeader().hide()
        self.workbook = button(tr("Excel workbook…"), lambda: self._export("workbook"))
        self.file = button(tr("Payroll file…"), lambda: self._export("payroll"))
        choices = row(label(tr("Pay period")), self.length, self.picker, self.by_week)
        column(
            row(choices, None, self.workbook, self.file),
            self.total, label(tr(BASIS), "muted", wrap=True), self.notes, self.table,
            on=self, margin=16,
        )  # fmt: skip
        Refresher(self, self._document.changed, self._refresh)

    def _refresh(self) -> None:
        shop = self._document.shop
        self.length.setCurrentIndex(self.length.findData(shop.settings.pay_period))
        self.picker.refresh()
        payroll = payroll_of(shop, self._document.schedule, self.picker.period)
        several_weeks = len({week.days for week in payroll.weeks}) > 1
        self.by_week.setVisible(several_weeks)
        self.model.show(payroll, several_weeks and self.by_week.isChecked())
        self._fit_columns()
        amount = sum((week.amount for week in payroll.weeks), Decimal(0))
        total = words.money(amount, shop.settings.currency)
        self.total.setText(tr("Total pay {amount}").format(amount=total))
        empty = tr("Each person's hours and pay show here once these days have a schedule.")
        self.notes.setText("\n".join(payroll.notes) if payroll.weeks else empty)
        self.notes.setVisible(bool(self.notes.text()))

    def _fit_columns(self) -> None:
        """Spare width is shared out; with none, the table scrolls."""
        header = self.table.horizontalHeader()
        header.resizeSections(QHeaderView.ResizeMode.ResizeToContents)
        room = self.table.contentsRect().width() - self.table.verticalScrollBar().sizeHint().width()
        spare = max(0, room - header.length()) // max(1, header.count())
        for section in range(header.count()):
            header.resizeSection(section, header.sectionSize(section) + spare)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _set_length(self) -> None:
        file = self._document.file.with_setting("Pay period", self.length.currentData())
        self._document.edit(tr("Change the pay period"), file)

    def _export(self, key: str) -> None:
        ExportDialog(self._window, kinds()[key], self.picker.period.first).open()
