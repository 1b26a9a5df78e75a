import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog

from gui.payroll.dialog import ExportDialog
from tests.shops import make_schedule, make_shift, make_shop_file

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def shop_window(window):
    shifts = (
        make_shift("09:00-12:00", on=-1),
        make_shift("09:00-13:00"),
        make_shift("13:00-17:00", "Ben"),
    )
    window.document.open(make_shop_file({"Currency": "$"}, make_schedule(*shifts)))
    return window


def open_dialog(window, key):
    window.findChild(QAction, f"export_{key}").trigger()
    return window.findChild(ExportDialog)


def save_in(folder, qtbot, monkeypatch, dialog, files=1):
    """Presses Save, takes the name that is offered, and waits for the files."""
    folder.mkdir()
    dialog.parent().setProperty("export_folder", str(folder))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *offer: (offer[2], ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *offer: offer[2])
    qtbot.mouseClick(dialog.save, LEFT)
    qtbot.waitUntil(lambda: len(list(folder.glob("[!.]*"))) == files, timeout=60_000)
    return sorted(folder.iterdir())


def test_the_page_follows_the_period_the_schedule_and_undo(shop_window, qtbot):
    shop_window.show_page("payroll")
    page = shop_window.page("payroll")
    assert "80.00" in page.total.text() and page.model.rowCount() == 3
    qtbot.keyClick(page.length, Qt.Key.Key_End)
    assert "110.00" in page.total.text() and "no shifts from 2027-01-11" in page.notes.text()
    page.by_week.setChecked(True)
    assert page.model.rowCount() == 4
    shop_window.document.undo_stack.undo()
    qtbot.mouseClick(page.picker.earlier, LEFT)
    assert "30.00" in page.total.text()


def test_the_workbook_is_saved_under_the_shops_name(shop_window, qtbot, monkeypatch, tmp_path):
    (path,) = save_in(tmp_path / "out", qtbot, monkeypatch, open_dialog(shop_window, "workbook"))
    assert path.name == "My shop 2027-01-04.xlsx"
    assert list(load_workbook(path, data_only=True)["Payroll"].values)[-1][-1] == 80


def test_adp_asks_for_its_code_and_is_remembered(shop_window, qtbot, monkeypatch, tmp_path):
    dialog = open_dialog(shop_window, "payroll")
    qtbot.keyClick(dialog.service, Qt.Key.Key_Down)
    assert "Company code" in dialog.notes.text()
    qtbot.keyClicks(dialog.code, "X1Z")
    (path,) = save_in(tmp_path / "out", qtbot, monkeypatch, dialog)
    assert path.name == "PRX1ZEPI.csv" and "X1Z,20270110" in path.read_text()
    assert shop_window.document.shop.settings.payroll_service == "ADP"


def test_everyone_gets_a_calendar_file(shop_window, qtbot, monkeypatch, tmp_path):
    paths = save_in(tmp_path / "out", qtbot, monkeypatch, open_dialog(shop_window, "calendar"), 2)
    assert [path.name for path in paths] == ["Ana 2027-01-04.ics", "Ben 2027-01-04.ics"]


def test_print_draws_a_page_for_each_person(shop_window, qtbot, monkeypatch, tmp_path):
    def choose_printer(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        return True

    monkeypatch.setattr(QPrintDialog, "exec", choose_printer)
    qtbot.mouseClick(open_dialog(shop_window, "people").print, LEFT)
    ana, ben = (page.extract_text() for page in PdfReader(tmp_path / "paper.pdf").pages)
    assert "Ana" in ana and "Ben" in ben


def test_without_shifts_the_dialog_says_to_build_first(window):
    window.document.open(make_shop_file())
    dialog = open_dialog(window, "wall")
    assert "Build schedule" in dialog.notes.text() and not dialog.save.isEnabled()


def test_the_chosen_paper_is_used_and_remembered(shop_window, qtbot, monkeypatch, tmp_path):
    shop_window.settings.setValue("paper", "a4")
    dialog = open_dialog(shop_window, "wall")
    qtbot.keyClick(dialog.paper, Qt.Key.Key_Down)
    (path,) = save_in(tmp_path / "out", qtbot, monkeypatch, dialog)
    assert round(PdfReader(path).pages[0].mediabox.width) == 11 * 72
    assert open_dialog(shop_window, "people").paper.currentText() == "Letter"
