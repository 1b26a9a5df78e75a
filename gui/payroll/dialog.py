"""The dialog before an export: what it is, its few choices, and what to know first."""

import datetime as dt
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFileDialog, QFormLayout, QLayout, QLineEdit

from engine.files.export import LAYOUTS, Formats, export, export_each, payroll_of, safe_name
from engine.files.export.paper import PAPERS, usual_paper
from engine.files.export.payroll.own import DEFAULT_COLUMNS, FIELDS
from engine.files.export.printed.sheets import pages_of
from engine.files.export.wording import Wording, people_in
from engine.model.problems import InputError
from gui import words
from gui.payroll.kinds import Kind
from gui.payroll.period_picker import PeriodPicker
from gui.widgets import button, column, label, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_WIDTH = 480
_LAST_FOLDER = "export_folder"
_PAPER = "paper"


class ExportDialog(QDialog):
    def __init__(
        self, window: "MainWindow", kind: Kind, day: dt.date | None = None, printing: bool = False
    ) -> None:
        """`day` picks the pay period. With `printing`, Enter prints and does not save."""
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Print") if printing else tr("Export"))
        self._window, self._document, self._kind = window, window.document, kind
        self._has_pay = kind.key in ("workbook", "payroll")
        self._make_choices(day)
        self.notes = label(role="danger", wrap=True)
        about = label(kind.about, "muted", wrap=True)
        about.setFixedWidth(_WIDTH)
        self.save = button(tr("Save…"), self._save, role="" if printing else "primary")
        self.print = button(tr("Print…"), self._print, role="primary" if printing else "")
        buttons = row(None, button(tr("Cancel"), self.reject), self.print, self.save)
        layout = column(label(kind.title, "title"), about, self.notes, buttons, on=self, margin=20)
        layout.insertLayout(2, self._form)
        layout.setSpacing(12)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.print.setVisible(kind.ending == ".pdf")
        (self.print if printing else self.save).setDefault(True)
        self._refresh()

    def _make_choices(self, day: dt.date | None) -> None:
        self.picker = PeriodPicker(self._document, day)
        self.picker.moved.connect(self._refresh)
        self.who = QComboBox()
        self.who.addItem(tr("Everyone, a file each"), "")
        if self._kind.ending == ".pdf":
            self.who.insertItem(0, tr("Everyone, in one file"), None)
            self.who.setCurrentIndex(0)
        for name in people_in(self._document.shop, self._document.schedule):
            self.who.addItem(name, name)
        self.service = QComboBox()
        for key, layout in LAYOUTS.items():
            self.service.addItem(tr(layout.title), key)
        chosen = self.service.findText(tr(self._document.shop.settings.payroll_service or ""))
        self.service.setCurrentIndex(max(0, chosen))
        self.service.activated.connect(self._choose_service)
        self.code = self._setting_field("Company code")
        self.columns = self._setting_field("Payroll columns")
        self.columns.setPlaceholderText(DEFAULT_COLUMNS)
        help = tr("Write Header = Field to rename a column. The fields are: {fields}.")
        self._fields = label(help.format(fields=", ".join(FIELDS)), "muted", wrap=True)
        self.paper = self._paper_picker()
        self._form = QFormLayout()
        for title, widget in (
            (tr("Pay period"), self.picker), (tr("For"), self.who), (tr("Layout"), self.service),
            (tr("Company code"), self.code), (tr("Columns"), self.columns), ("", self._fields),
            (tr("Paper"), self.paper),
        ):  # fmt: skip
            self._form.addRow(title, widget)

    def _paper_picker(self) -> QComboBox:
        """The choice is the computer's, like its printer, and not the shop's."""
        picker, settings = QComboBox(), self._window.settings
        for key, paper in PAPERS.items():
            picker.addItem(tr(paper.name), key)
        chosen = settings.value(_PAPER, usual_paper(words.locale().name()).name.lower())
        picker.setCurrentIndex(max(0, picker.findData(chosen)))
        picker.activated.connect(lambda: settings.setValue(_PAPER, picker.currentData()))
        return picker

    @property
    def _formats(self) -> Formats:
        return Formats(words.time, words.day, PAPERS[self.paper.currentData()])

    def _setting_field(self, name: str) -> QLineEdit:
        field = QLineEdit(self._document.file.setting(name))
        field.editingFinished.connect(lambda: self._set(name, field.text().strip()))
        return field

    def _choose_service(self) -> None:
        self._set("Payroll service", LAYOUTS[self.service.currentData()].title)

    def _set(self, name: str, value: str) -> None:
        if value != self._document.file.setting(name).strip():
            file = self._document.file.with_setting(name, value)
            self._document.edit(tr("Change {setting}").format(setting=tr(name)), file)
        self._refresh()

    @property
    def _layout(self) -> str:
        return self.service.currentData() if self._kind.key == "payroll" else ""

    @property
    def _employee(self) -> str | None:
        """Blank means a file for each person, and None one file for all."""
        return self.who.currentData() if self._kind.key in ("people", "calendar") else None

    def _refresh(self) -> None:
        layout = self._layout
        for widget, shown in (
            (self.picker, self._has_pay),
            (self.who, self._kind.key in ("people", "calendar")),
            (self.service, bool(layout)),
            (self.code, bool(layout) and LAYOUTS[layout].matches_by == "ID"),
            (self.columns, layout == "own"),
            (self._fields, layout == "own"),
            (self.paper, self._kind.ending in (".pdf", ".xlsx")),
        ):
            self._form.setRowVisible(widget, shown)
        try:
            notes, possible = self._warnings(), True
        except InputError as error:
            notes, possible = [problem.message for problem in error.problems], False
        self.notes.setText("\n".join(notes))
        self.notes.setVisible(bool(notes))
        self.save.setEnabled(possible)
        self.print.setEnabled(possible)

    def _warnings(self) -> list[str]:
        """Raises InputError if there is nothing to export."""
        document, notes = self._document, []
        payroll = payroll_of(document.shop, document.schedule, self.picker.period)
        if not (document.schedule.shifts or (self._has_pay and payroll.weeks)):
            raise InputError(tr("There are no shifts yet. Press Build schedule first."))
        if document.problems:
            notes.append(tr("Some cells of the tables cannot be read, and count as blank."))
        if count := len(document.verdict.faults):
            notes.append(tr("Rules that this schedule breaks: {count}.").format(count=count))
        if self._has_pay:
            notes += payroll.notes
        if self._layout:
            LAYOUTS[self._layout].rows(payroll)
            notes += LAYOUTS[self._layout].notes(payroll)
        return notes

    def _print(self) -> None:
        from gui.payroll.printing import print_pages

        shop, schedule = self._document.shop, self._document.schedule
        try:
            pages = pages_of(
                Wording(shop, self._formats), schedule, self._kind.key, self._employee or ""
            )
            if print_pages(self, pages, shop.settings.name):
                self.accept()
        except InputError as error:
            self._window.show_error(error)

    def _save(self) -> None:
        for field in (self.code, self.columns):
            field.editingFinished.emit()
        if not self.save.isEnabled() or not (path := self._ask_path()):
            return
        window = self._window
        window.setProperty(_LAST_FOLDER, str(path.parent))
        write, told = self._writer(path), self.notes.text()

        def done(notes: list[str]) -> None:
            saved = tr("Saved {path}").format(path=path)
            window.say("  ".join([saved, *(n for n in dict.fromkeys(notes) if n not in told)]))

        window.say(tr("Saving {path}…").format(path=path))
        window.run(lambda stop, report: write(stop), done)
        self.accept()

    def _writer(self, path: Path) -> Callable[[Callable[[], bool]], list[str]]:
        """The export as it is chosen now, to be run in the background."""
        shop, schedule, kind = self._document.shop, self._document.schedule, self._kind
        formats = self._formats
        if self._employee == "":
            files = export_each(shop, schedule, path, kind.ending, formats)
            return lambda stop: [n for _, ns in takewhile(lambda _: not stop(), files) for n in ns]
        options: dict[str, Any] = {
            "layout": self._layout,
            "period": self.picker.period,
            "sheets": kind.key if kind.ending == ".pdf" else "",
            "employee": self._employee or "",
        }
        return lambda stop: export(shop, schedule, path, formats=formats, **options)

    def _ask_path(self) -> Path | None:
        own, ending = self._document.path, self._kind.ending
        near = own.parent if own else self._window.storage.folder()
        folder = Path(self._window.property(_LAST_FOLDER) or near)
        if self._employee == "":
            chosen = QFileDialog.getExistingDirectory(self, tr("Choose a folder"), str(folder))
            return Path(chosen) if chosen else None
        offered = str(folder / (safe_name(self._file_name()) + ending))
        chosen, _ = QFileDialog.getSaveFileName(
            self, self._kind.title, offered, f"{self._kind.title} (*{ending})"
        )
        if not chosen:
            return None
        path = Path(chosen if chosen.lower().endswith(ending) else chosen + ending)
        is_the_shop = own and path.resolve() == own.resolve()
        if is_the_shop or (path != Path(chosen) and path.exists()):
            message = tr('"{name}" is in use already. Choose another name.').format(name=path.name)
            self._window.show_error(InputError(message))
            return None
        return path

    def _file_name(self) -> str:
        settings = self._document.shop.settings
        if self._layout == "adp" and settings.company_code:
            return f"PR{settings.company_code}EPI"
        day = self.picker.period.first if self._layout else settings.first_day
        if self._employee or self._kind.key == "workbook":
            return f"{self._employee or settings.name} {day}"
        return f"{settings.name} {day} {self._kind.title}"
