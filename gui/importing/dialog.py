"""The preview of an import: the sheet, what was understood of it, and what needs a look."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QDialog, QListWidget, QRadioButton, QSpinBox, QWidget

from engine.files.grids import Grid
from engine.files.imports import Import, Mode, Role
from engine.files.shop_sheets import SETTING_HEADERS, SHEET_TABLES
from engine.model.problems import Problem
from gui import theme, words
from gui.importing.findings_view import FindingsView
from gui.importing.sheet_view import SheetView
from gui.importing.text_model import TextModel, TextTable
from gui.widgets import button, column, label, row
from gui.words import tr


@contextmanager
def waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()


class ImportDialog(QDialog):
    """After it is accepted, `reading.shop_file` is the shop with the import."""

    def __init__(self, parent: QWidget, sheets: Import) -> None:
        self.reading = sheets.read()
        super().__init__(parent)
        self._sheets = sheets
        self.name = tr("pasted cells") if isinstance(sheets.source, str) else sheets.source.name
        is_opening = sheets.mode is Mode.OPEN
        title = tr("Open {name}") if is_opening else tr("Import {name}")
        self.setWindowTitle(title.format(name=self.name))
        self.sheet_list = QListWidget()
        self.table_picker = QComboBox()
        self.header_row = QSpinBox()
        self.sheet_view = SheetView()
        self.understood = TextTable(tr("What was understood"))
        self.findings = FindingsView()
        self._to_check = label(role="heading")
        self.merge = QRadioButton(tr("Add to what is there, and update it"))
        self.replace = QRadioButton(tr("Replace what is there"))
        self.status = label(wrap=True)
        self.go = button(tr("Open") if is_opening else tr("Import"), self.accept, role="primary")
        self._fill_choices()
        self._lay_out()
        self._connect()
        self._show()

    def _fill_choices(self) -> None:
        self.merge.setChecked(True)
        self.sheet_list.setAccessibleName(tr("Sheets"))
        self.table_picker.setAccessibleName(tr("This sheet holds"))
        self.header_row.setSpecialValueText(tr("none"))
        self.header_row.setKeyboardTracking(False)
        self.table_picker.addItem(tr("Nothing to read"), "")
        for table in SHEET_TABLES.values():
            self.table_picker.addItem(tr(table.title), table.name)
        self.table_picker.setMaxVisibleItems(self.table_picker.count())
        self.header_row.setAccessibleName(tr("Headers in row"))
        self.sheet_list.addItems([grid.name for grid in self._sheets.plans])
        plans = list(self._sheets.plans.values())
        self.sheet_list.setCurrentRow(next((n for n, plan in enumerate(plans) if plan.table), 0))

    def _lay_out(self) -> None:
        self.sheet_list.setFixedWidth(200)
        self.sheet_list.setSpacing(3)
        choices = row(
            label(tr("This sheet holds")), self.table_picker,
            label(tr("Headers in row")), self.header_row, None,
            label(tr("Pick what each column holds, just above it."), "muted"),
        )  # fmt: skip
        results = row(
            column(label(tr("What was understood"), "heading"), self.understood),
            column(self._to_check, self.findings),
        )
        middle = column(choices, self.sheet_view, results)
        footer = row(
            self.merge, self.replace, self.status, button(tr("Cancel"), self.reject), self.go
        )
        whole = column(row(self.sheet_list, middle), footer, on=self, margin=14)
        for layout, place, share in (
            (results, 0, 1), (results, 1, 1), (middle, 1, 1), (middle, 2, 1), (footer, 2, 1),
            (whole, 0, 1),
        ):  # fmt: skip
            layout.setStretch(place, share)
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.sheet_list.setVisible(len(self._sheets.plans) > 1)
        for choice in (self.merge, self.replace):
            choice.setVisible(any(self._sheets.base.tables.values()))
        self.resize((self.screen().availableSize() * 0.92).boundedTo(QSize(1180, 680)))

    def _connect(self) -> None:
        self.sheet_list.currentRowChanged.connect(self._show_sheet)
        self.table_picker.activated.connect(lambda: self._read_as(None))
        self.header_row.valueChanged.connect(self._read_as)
        self.sheet_view.role_chosen.connect(self._set_role)
        self.findings.answered.connect(self._answer)
        self.findings.pointed.connect(self._go_to)
        self.replace.toggled.connect(self._set_replacing)

    @property
    def _grid(self) -> Grid:
        return list(self._sheets.plans)[self.sheet_list.currentRow()]

    def _read_as(self, header_row: int | None) -> None:
        table = SHEET_TABLES.get(self.table_picker.currentData())
        self._sheets.read_as(self._grid, table, header_row)
        self._read()

    def _set_role(self, x: int, role: Role) -> None:
        self._sheets.plans[self._grid] = self._sheets.plans[self._grid].with_role(x, role)
        self._read()
        self.sheet_view.pickers[x].setFocus()

    def _answer(self, key: str, answer: str) -> None:
        self._sheets.answer(key, answer)
        self._read()
        self.findings.pickers.get(key, self.findings).setFocus()

    def _set_replacing(self, replacing: bool) -> None:
        self._sheets.mode = Mode.REPLACE if replacing else Mode.MERGE
        self._read()

    def _go_to(self, problem: Problem) -> None:
        names = [grid.name for grid in self._sheets.plans]
        if problem.table in names:
            self.sheet_list.setCurrentRow(names.index(problem.table))
            self.sheet_view.go_to(problem)

    def _read(self) -> None:
        with waiting():
            self.reading = self._sheets.read()
            self._show()

    @property
    def _faults(self) -> list[Problem]:
        found = self.reading.findings
        return [*(q.place for q in found.blocking), *found.problems, *self.reading.cell_problems]

    def _show(self) -> None:
        at_fault, colours = {problem.table for problem in self._faults}, theme.colours()
        for place, (grid, plan) in enumerate(self._sheets.plans.items()):
            item = self.sheet_list.item(place)
            state = tr("Read as {table}") if plan.table else tr("Not read")
            item.setText(
                f"{grid.name}\n" + state.format(table=tr(plan.table.title) if plan.table else "")
            )
            if grid.name in at_fault:
                item.setIcon(theme.icon("alert-circle-outline", colours.danger))
            else:
                item.setIcon(theme.icon("check" if plan.table else "minus", colours.muted))
        self.findings.show_reading(self.reading, names_sheets=len(self._sheets.plans) > 1)
        self._to_check.setText(tr("To check: {count}").format(count=self.findings.count))
        self.status.setText(self._obstacle() or self.summary())
        self.go.setEnabled(not self._obstacle())
        self._show_sheet()

    def _show_sheet(self) -> None:
        grid = self._grid
        plan = self._sheets.plans[grid]
        self.table_picker.setCurrentIndex(
            self.table_picker.findData(plan.table.name if plan.table else "")
        )
        self.header_row.blockSignals(True)
        self.header_row.setRange(0, len(grid.rows))
        self.header_row.setValue(plan.header_row)
        self.header_row.setEnabled(plan.table is not None)
        self.header_row.blockSignals(False)
        self.sheet_view.show_sheet(grid, plan, self._faults)
        self.understood.show_model(self._understood_model(grid))

    def _understood_model(self, grid: Grid) -> TextModel:
        """Each row is labelled with the number of the sheet's row that it came from."""
        records = [record for record in self.reading.records if record.sheet == grid.name]
        used = {header for record in records for header in record.cells}
        tables = [SHEET_TABLES[name] for name in dict.fromkeys(r.table for r in records)]
        known = [column.header for table in tables for column in table.columns]
        headers = [header for header in dict.fromkeys((*SETTING_HEADERS, *known)) if header in used]
        rows = [[record.cells.get(header, "") for header in headers] for record in records]
        return TextModel(list(map(tr, headers)), rows, [str(r.row) for r in records], {})

    def _obstacle(self) -> str:
        if self.reading.findings.blocking:
            return tr("Answer the questions first.")
        if self.reading.findings.problems:
            return tr("Some cells cannot be read. Mend them in the file, or leave them out.")
        return "" if self.reading.records else tr("Choose what the sheet holds.")

    def summary(self) -> str:
        count = len(self.reading.records)
        parts = [tr("Rows read: {count}.").format(count=words.number(count))]
        if displaced := sum(self.reading.displaced().values()):
            text = tr("Rows of yours changed or replaced: {count}.")
            parts.append(text.format(count=words.number(displaced)))
        if self.reading.cell_problems:
            parts.append(tr("Cells with problems are kept as typed, for you to mend."))
        return " ".join(parts)
