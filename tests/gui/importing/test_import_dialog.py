import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QLabel, QMessageBox

from engine.files import write_shop_file
from gui.importing import import_clipboard, preview, save_template
from gui.importing.dialog import ImportDialog
from tests.shops import make_shop_file


@pytest.fixture
def document(window):
    window.document.open(make_shop_file())
    return window.document


def pick(picker, text):
    picker.setCurrentIndex(picker.findText(text))
    picker.activated.emit(picker.currentIndex())


def to_check(dialog):
    return [label.text() for label in dialog.findings.widget().findChildren(QLabel)]


def test_pasted_cells_are_merged_in_one_undo_step(window, document):
    before = document.file
    QGuiApplication.clipboard().setText("Name\tWage\tMon\tTue\nAna\t£12,50\t9-5\t\nCy\t9\t\t10-14")
    import_clipboard(window)
    window.findChild(ImportDialog).go.click()
    assert [row["Hourly rate"] for row in document.rows("employees")] == ["12.50", "10", "9"]
    assert len(document.rows("availability")) == 2
    document.undo_stack.undo()
    assert document.file == before


def test_a_column_is_mapped_by_hand_and_the_table_replaced(window, document):
    dialog = preview(window, "Name\tID\tCash\nCy\t1\t9")
    assert "Row 1, column Cash: This column is not used." in to_check(dialog)
    pick(dialog.sheet_view.pickers[2], "Hourly rate")
    dialog.replace.click()
    assert "replaced: 2" in dialog.status.text()
    dialog.go.click()
    assert document.rows("employees") == ({"Name": "Cy", "Payroll ID": "1", "Hourly rate": "9"},)


def test_cells_without_headers_are_read_once_the_table_is_chosen(window, document):
    dialog = preview(window, "Cy\nDi")
    assert not dialog.go.isEnabled()
    pick(dialog.table_picker, "Staff")
    dialog.go.click()
    assert list(document.shop.people) == ["Ana", "Ben", "Cy", "Di"]


def test_an_ambiguous_date_must_be_answered_first(window, document):
    dialog = preview(window, "Employee\tFirst day\tReason\nAna\t03/04/2027\tWedding")
    assert not dialog.go.isEnabled()
    pick(dialog.findings.pickers["dates"], "3 April 2027")
    dialog.go.click()
    assert document.rows("leave")[0]["First day"] == "2027-04-03"


def test_a_bad_cell_is_marked_where_it_stands_and_cancel_changes_nothing(window, document):
    dialog = preview(window, "Team\n\nName\tRate\nCy\t<b>ten")
    assert to_check(dialog) == [
        'Row 4, column Rate: "<b>ten" is not a number.',
        "Row 3: This is the header. What stands above it was not read.",
    ]
    dialog.findings.pointed.emit(dialog.reading.cell_problems[0])
    assert dialog.sheet_view.currentIndex().data() == "<b>ten"
    dialog.reject()
    assert not document.is_modified


def test_a_clean_shop_opens_at_once_and_an_untidy_one_asks(window, tmp_path):
    write_shop_file(make_shop_file(), tmp_path)
    window.storage.open(tmp_path)
    assert list(window.document.shop.people) == ["Ana", "Ben"]
    (tmp_path / "leave.csv").write_text("Employee,First day\nAna,03/04/2027")

    def answer():
        dialog = window.findChild(ImportDialog)
        pick(dialog.findings.pickers["dates"], "4 March 2027")
        dialog.go.click()

    QTimer.singleShot(0, answer)
    window.storage.open(tmp_path)
    assert window.document.rows("leave")[0]["First day"] == "2027-03-04"


def test_a_damaged_file_gets_a_plain_message(window, tmp_path):
    (path := tmp_path / "staff.xlsx").write_bytes(b"PK\x03\x04 cut off")
    assert preview(window, path) is None
    assert "damaged" in window.findChild(QMessageBox).text()


def test_the_template_is_saved_where_the_user_says(window, tmp_path):
    save_template(window)
    chooser = window.findChild(QFileDialog)
    chooser.hide()
    chooser.selectFile(str(tmp_path / "blank.xlsx"))
    chooser.accept()
    assert (tmp_path / "blank.xlsx").exists()
