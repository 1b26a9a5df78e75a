"""A table with its tools, its line of help, and a form for its rarely used columns."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from engine.model.cells import split_list
from engine.model.columns import Column
from engine.model.tables.catalog import TABLES
from gui import dialogs
from gui.document import Document
from gui.tables.changes import SHIFTS, add_names, delete_rows, name_of, names_in
from gui.tables.form import Form
from gui.tables.model import PROBLEM, TableModel
from gui.tables.view import SheetView
from gui.widgets import Refresher, button, column, filter_box, label, row
from gui.words import tr

_FORM_WIDTH = 330


class TableEditor(QWidget):
    def __init__(self, document: Document, table_name: str, only: Sequence[str] = ()) -> None:
        """`only` lists the headers to show, in order; by default, all of them."""
        super().__init__()
        self.document, self.table = document, TABLES[table_name]
        self.sheet = TableModel(document, self.table, self, only)
        self.view = SheetView(self.sheet)
        self.filter: QLineEdit = filter_box(tr("Filter"))
        self.details = QCheckBox(tr("Details"))
        self.details.setToolTip(tr("Show the rarely used columns of the chosen row"))
        self.form: Form | None = None
        self.note = label(wrap=True)
        self.mend = button("", self._add_unknown_names, "plus")
        self._rare = [each for each in self.sheet.columns if each.group]
        self._form_title = label(role="heading")
        self._side = QWidget(visible=False)
        self._side.setFixedWidth(_FORM_WIDTH)
        self._side_layout = column(self._form_title, on=self._side)
        self._place = (0, 0)
        self._lay_out()
        self._connect()
        self.setFocusProxy(self.view)
        self.sheet.refresh()
        self._start_afresh()

    def _lay_out(self) -> None:
        tools = row(
            label(tr(self.table.help), "muted", wrap=True),
            self.details,
            self.filter,
            button(tr("Add row"), self.add_row, "plus"),
            button(tr("Delete rows"), self.delete_rows, "trash-can-outline"),
        )
        tools.setStretch(0, 1)
        foot = row(self.note, self.mend)
        foot.setStretch(0, 1)
        self.note.setMinimumHeight(self.mend.sizeHint().height())
        column(tools, row(self.view, self._side), foot, on=self, margin=12).setStretch(1, 1)
        self.details.setVisible(bool(self._rare))
        for each in self._rare:
            self.view.hideColumn(self.sheet.columns.index(each))

    def _connect(self) -> None:
        Refresher(self, self.document.tables_changed, self.sheet.refresh)
        Refresher(self, self.document.opened, self._start_afresh)
        self.filter.textChanged.connect(self.sheet.set_filter)
        self.details.toggled.connect(self._show_form)
        self.view.delete_asked.connect(self.delete_rows)
        self.view.said.connect(self.note.setText)
        self.view.selectionModel().currentChanged.connect(self._show_current)
        self.sheet.dataChanged.connect(self._show_current)
        self.sheet.modelReset.connect(lambda: self.view.go_to(*self._place))

    def _start_afresh(self) -> None:
        self.sheet.refresh()
        self.filter.clear()
        self.view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self.view.fit_columns()
        self.view.go_to(0, 0)

    def show_cell(self, row_index: int, header: str) -> None:
        if self.sheet.line_of(row_index) is None:
            self.filter.clear()
        headers = [each.header for each in self.sheet.columns]
        place = headers.index(header) if header in headers else 0
        is_rare = self.view.isColumnHidden(place)
        self.view.go_to(self.sheet.line_of(row_index) or 0, 0 if is_rare else place)
        self.view.setFocus()
        if is_rare:
            self.details.setChecked(True)
        if is_rare and self.form:
            self.form.focus(header)

    def add_row(self) -> None:
        self.view.go_to(self.sheet.rowCount() - 1, 0)
        self.view.setFocus()
        self.view.edit(self.view.currentIndex())

    def delete_rows(self) -> None:
        """Asks first if anything else goes with the rows."""
        lines = [n for n in self.view.selected_lines() if n < self.sheet.rowCount() - 1]
        if not lines:
            return
        indexes = {self.sheet.row_index(line) for line in lines}
        others = delete_rows(self.document.file, self.table, indexes)[1]

        def delete() -> None:
            file = delete_rows(self.document.file, self.table, indexes)[0]
            self.document.edit(tr("Delete rows"), file)

        if not others:
            delete()
            return
        names = [name_of(self.table, self.sheet.row(line)) for line in lines]
        listed = ", ".join(names[:5]) + ("…" if names[5:] else "")
        question = tr("Delete {names}?").format(names=listed)
        dialogs.ask(self, question, self._what_else_goes(others), {tr("Delete"): delete})

    def _what_else_goes(self, others: Counter[str]) -> str:
        lines = [tr("This also changes:")]
        for name, count in others.items():
            if name == SHIFTS:
                text, title = tr("Shifts removed, past weeks included: {count}"), ""
            elif TABLES[name].named:
                text, title = tr("Rows of {table} that lose it: {count}"), TABLES[name].title
            else:
                text, title = tr("Rows removed from {table}: {count}"), TABLES[name].title
            lines.append("  • " + text.format(table=tr(title), count=count))
        if self.table.name == "employees" and others[SHIFTS]:
            lines += ["", tr("To keep a leaver's history, set their Last day under Details.")]
        return "\n".join(lines)

    def _show_form(self, shown: bool) -> None:
        if shown and self.form is None:
            self.form = Form(self._rare, self.document)
            self.form.edited.connect(self._edit_in_form)
            self._side_layout.addWidget(self.form)
        self._side.setVisible(shown)
        self._show_current()

    def _edit_in_form(self, edited: Column, text: str) -> None:
        self.sheet.setData(self.sheet.index(self._place[0], self.sheet.columns.index(edited)), text)

    def _show_current(self) -> None:
        index = self.view.currentIndex()
        if not index.isValid():
            return
        self._place = (line, place) = index.row(), index.column()
        current, typed = self.sheet.columns[place], self.sheet.row(line)
        problem = index.data(PROBLEM)
        if self.document.rows(self.table.name):
            self.note.setText(f"{tr(current.header)}: {problem or tr(current.help)}")
        elif self.table.name == "rules":
            self.note.setText(
                tr("Everyone has standard rules. Type a name to see and change them.")
            )
        else:
            self.note.setText(tr("Nothing here yet. Type in the first row, or paste from Excel."))
        self.note.setProperty("role", "danger" if problem else "muted")
        self.note.style().polish(self.note)
        self.mend.setVisible(bool(problem and self._unknown_names()))
        if current.kind.refers_to:
            title = tr(TABLES[current.kind.refers_to].title)
            self.mend.setText(tr("Add to {table}").format(table=title))
        if self.form:
            first = typed.get(self.sheet.columns[0].header, "")
            self._form_title.setText(first or tr("Choose a row to see its details"))
            self.form.setEnabled(bool(typed))
            self.form.show_cells(self._cell_in_form)

    def _cell_in_form(self, wanted: Column) -> tuple[str, str]:
        index = self.sheet.index(self._place[0], self.sheet.columns.index(wanted))
        return self.sheet.row(index.row()).get(wanted.header, ""), index.data(PROBLEM)

    def _unknown_names(self) -> list[str]:
        """Those of the current column, in all the marked rows."""
        current = self.sheet.columns[self._place[1]]
        if not current.kind.refers_to:
            return []
        lines = {self._place[0], *self.view.selected_lines()}
        texts = [self.sheet.row(line).get(current.header, "") for line in sorted(lines)]
        typed = split_list(",".join(texts)) if current.kind.name == "names" else texts
        known = {name.casefold() for name in names_in(self.document.file, current.kind.refers_to)}
        spelling = {name.casefold(): name for name in typed if name}
        return [name for folded, name in spelling.items() if folded not in known]

    def _add_unknown_names(self) -> None:
        target = TABLES[self.sheet.columns[self._place[1]].kind.refers_to]
        file = add_names(self.document.file, target, self._unknown_names())
        self.document.edit(self.mend.text(), file)
        self.view.setFocus()
