"""Bringing spreadsheets and pasted cells into the shop, and the blank template."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication

from engine.files import read_shop_file, write_template
from engine.files.forms import is_sheets
from engine.files.grids import SHEET_ENDINGS
from engine.files.imports import Import
from engine.model.problems import InputError
from engine.model.shop_file import ShopFile
from gui import dialogs
from gui.importing.dialog import ImportDialog, waiting
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


def install(window: "MainWindow") -> None:
    window.read_spreadsheet = partial(read_asking, window)
    for text, function, shortcut in (
        (tr("Import a spreadsheet…"), choose_and_import, "Ctrl+I"),
        (tr("Import from the clipboard…"), import_clipboard, "Ctrl+Shift+V"),
        (tr("Save a blank template…"), save_template, ""),
    ):
        window.add_action(action(window, text, partial(function, window), shortcut), "import")


def choose_and_import(window: "MainWindow") -> None:
    patterns = " ".join(f"*{ending}" for ending in SHEET_ENDINGS)
    kinds = f"{tr('Spreadsheets')} ({patterns});;{tr('All files')} (*)"
    title = tr("Import a spreadsheet")
    dialogs.choose_path(window, title, window.storage.folder(), partial(preview, window), kinds)


def import_clipboard(window: "MainWindow") -> None:
    if (text := QGuiApplication.clipboard().text()).strip():
        preview(window, text)
    else:
        dialogs.tell(window, tr("Copy some cells in your spreadsheet first, with their headers."))


def preview(window: "MainWindow", source: Path | str) -> ImportDialog | None:
    """Shows what was understood of a file or of pasted text. Accepting it is one undo step."""
    window.finish_typing()
    try:
        with waiting():
            dialog = ImportDialog(window, Import(source, window.document.file))
    except InputError as error:
        window.show_error(error)
        return None

    def take() -> None:
        window.document.edit(tr("Import {name}").format(name=dialog.name), dialog.reading.shop_file)
        window.say(dialog.summary())

    dialog.accepted.connect(take)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    return dialog


def read_asking(window: "MainWindow", path: Path) -> ShopFile | None:
    """Opens a whole shop, with the preview if there is anything to ask or tell."""
    if not is_sheets(path):
        return read_shop_file(path)
    with waiting():
        sheets = Import(path)
        reading = sheets.read()
    found = reading.findings
    if reading.records and not (found.questions or found.notes or found.problems):
        return reading.shop_file
    dialog = ImportDialog(window, sheets)
    dialog.finished.connect(dialog.deleteLater)
    return dialog.reading.shop_file if dialog.exec() else None


def save_template(window: "MainWindow") -> None:
    def write(path: Path) -> None:
        try:
            write_template(path)
        except InputError as error:
            window.show_error(error)
        else:
            window.say(tr("Saved {path}").format(path=path))

    start = window.storage.folder() / f"{tr('Shop template')}.xlsx"
    kinds = f"{tr('Excel workbooks')} (*.xlsx)"
    dialogs.choose_path(window, tr("Save a blank template"), start, write, kinds, ".xlsx")
