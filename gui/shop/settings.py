"""The shop table as a form."""

from PySide6.QtWidgets import QWidget

from engine.model.columns import Column, Row
from engine.model.problems import FIRST_ROW
from engine.model.tables.settings import SETTINGS
from gui.document import Document
from gui.tables import cell_text
from gui.tables.form import Form
from gui.widgets import Refresher, button, column, label, row
from gui.words import tr


def _setting_of(typed: Row) -> Column | None:
    name = typed.get("Setting", "").strip().casefold()
    return next((each for each in SETTINGS.columns if each.header.casefold() == name), None)


class SettingsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.form = Form(SETTINGS.columns, document, width=190, stacks=2)
        self.form.edited.connect(self._edit)
        self._strays = label(role="danger", wrap=True)
        self.remove_strays = button(tr("Remove"), self._remove_strays)
        strays = row(self._strays, self.remove_strays)
        strays.setStretch(0, 1)
        column(label(tr(SETTINGS.help), "muted"), strays, self.form, on=self, margin=12)
        Refresher(self, document.tables_changed, self._refresh)

    def show_cell(self, row_index: int, header: str) -> None:
        if setting := _setting_of(self.document.rows(SETTINGS.name)[row_index]):
            self.form.focus(setting.header)

    def _refresh(self) -> None:
        problems = {
            problem.row - FIRST_ROW: problem.message
            for problem in self.document.problems
            if problem.table == SETTINGS.name and problem.row
        }
        cells, strays = {}, []
        for index, typed in enumerate(self.document.rows(SETTINGS.name)):
            if setting := _setting_of(typed):
                cells[setting.header] = typed.get("Value", ""), problems.get(index, "")
            elif index in problems:
                strays.append(problems[index])
        self.form.show_cells(lambda setting: cells.get(setting.header, ("", "")))
        self._strays.setText("\n".join(strays))
        self._strays.setVisible(bool(strays))
        self.remove_strays.setVisible(bool(strays))

    def _edit(self, setting: Column, text: str) -> None:
        file = self.document.file.with_setting(setting.header, cell_text.stored(setting, text))
        self.document.edit(tr("Edit {column}").format(column=tr(setting.header)), file)
        self._refresh()

    def _remove_strays(self) -> None:
        known = tuple(filter(_setting_of, self.document.rows(SETTINGS.name)))
        self.document.set_rows(tr("Remove unknown settings"), SETTINGS.name, known)
