import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from engine.files import read_shop_file, write_shop_file
from engine.files.safety import OpenLock
from gui.frame.autosave import leftovers
from gui.frame.folders import log_file
from tests.gui.driving import CTRL, answer, choose_file, press, type_text, visible, visit
from tests.shops import make_shop_file


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "Café.shiftwright"
    write_shop_file(make_shop_file({"Name": "First"}), path)
    return path


def rename(window, name):
    window.document.edit("Rename", window.document.file.with_setting("Name", name))


def name_in(path):
    return read_shop_file(path).setting("Name")


def test_saving_takes_in_the_cell_being_typed(window, tmp_path):
    visit(window, "staff")
    type_text(window, "Ana")
    press(window, Qt.Key.Key_S, CTRL)
    choose_file(window, tmp_path / "St. Anne")
    saved = tmp_path / "St. Anne.shiftwright"
    assert read_shop_file(saved).tables["employees"] == ({"Name": "Ana"},)
    assert not window.isWindowModified() and window.storage.recent == [saved]


@pytest.mark.parametrize(
    ("button", "name", "stays"),
    [("Save", "Second", False), ("Don't save", "First", False), ("Cancel", "First", True)],
)
def test_closing_asks_about_unsaved_changes(window, path, button, name, stays):
    window.storage.open(path)
    rename(window, "Second")
    window.close()
    answer(window, button)
    assert (name_in(path), window.isVisible()) == (name, stays)


def test_a_failed_save_keeps_the_window_and_the_changes(window, path):
    window.storage.open(path)
    rename(window, "Second")
    shutil.rmtree(path.parent)
    window.close()
    answer(window, "Save")
    assert "was not saved" in answer(window, "OK")
    assert window.isVisible() and window.document.is_modified


def test_a_spreadsheet_is_never_saved_over(window, tmp_path):
    write_shop_file(make_shop_file(), tmp_path / "shop.xlsx")
    window.storage.open(tmp_path / "shop.xlsx")
    assert "Ana" in window.document.shop.people and window.document.path is None


def test_a_shop_that_is_open_elsewhere_opens_as_a_copy(window, path):
    lock = OpenLock(path)
    lock.acquire()
    window.storage.open(path)
    assert "already open" in answer(window, "Open a copy")
    lock.release()
    assert window.document.path is None and window.document.file.setting("Name") == "First"


def test_saving_over_a_change_on_disk_asks_first(window, path):
    window.storage.open(path)
    rename(window, "Mine")
    write_shop_file(make_shop_file({"Name": "Theirs"}), path)
    window.storage.save()
    assert name_in(path) == "Theirs"
    assert "changed on disk" in answer(window, "Replace it with mine")
    assert name_in(path) == "Mine"


def test_a_change_on_disk_is_offered_once(window, path):
    window.storage.open(path)
    write_shop_file(make_shop_file({"Name": "Theirs"}), path)
    window.storage.notice_change_on_disk()
    answer(window, "Keep mine")
    window.storage.notice_change_on_disk()
    assert not visible(window, QMessageBox)


def test_a_damaged_file_offers_its_backup(window, path):
    window.storage.open(path)
    rename(window, "Second")
    window.storage.save()
    window.close_shop()
    path.write_text("{")
    window.storage.open(path)
    assert "damaged" in answer(window, "Open the latest backup")
    assert window.document.file.setting("Name") == "First"


def test_unsaved_work_is_recovered_after_a_crash(window, path, qtbot):
    window.storage.open(path)
    autosave = window.storage.autosave
    autosave.timer.setInterval(1)
    rename(window, "Unsaved")
    qtbot.waitUntil(autosave.path.exists)
    assert not leftovers()
    for file in autosave.path.parent.glob(f"{autosave.path.stem}.*"):
        shutil.copy(file, file.with_stem("crashed"))
    window.document.undo_stack.undo()
    assert not autosave.path.exists()
    window.close_shop()
    window.storage.offer_recovery()
    answer(window, "Recover it")
    assert window.document.file.setting("Name") == "Unsaved"
    assert window.document.path == path and window.document.is_modified and not leftovers()


def test_an_unexpected_error_is_shown_once_and_logged(window):
    for _ in range(2):
        window.show_error(KeyError("lost"))
    assert "still open" in answer(window, "OK")
    assert log_file().read_text().count("KeyError: 'lost'") == 1
