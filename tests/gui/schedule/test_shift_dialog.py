from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox, QPushButton

from tests.shops import make_shift

TWO_SKILLS = "Day, Skill, From, To \n Mon, Till, 8:00, 18:00 \n Mon, Bar, 8:00, 18:00"


def test_exact_times_and_a_note_are_typed(board):
    board.open(make_shift("09:00-11:00 Bar, 11:00-13:00 Till"), demand=TWO_SKILLS)
    dialog = board.double_click(board.at("Ana", 0, "11:00"))
    dialog.end.setFocus()
    dialog.end.selectAll()
    QTest.keyClicks(dialog.end, "2:15pm\t")
    QTest.keyClicks(dialog.note, "<b>Keys</b>")
    assert "1.25 h more covered" in dialog.effect.text()
    QTest.keyClick(dialog.note, Qt.Key.Key_Return)
    assert board.shifts == (make_shift("09:00-11:00 Bar, 11:00-14:15 Till", note="<b>Keys</b>"),)


def test_an_end_before_the_start_is_on_the_next_day(board):
    board.open(make_shift("22:00-23:00"))
    dialog = board.double_click(board.at("Ana", 0, "22:30"))
    dialog.end.setValue(2 * 60)
    assert "closed" in dialog.warnings.text()
    dialog.accept()
    assert board.shifts == (make_shift("22:00-02:00"),)


def test_a_second_stint_is_added_and_its_neighbour_follows_it(board):
    board.open(make_shift("09:00-13:00"), demand=TWO_SKILLS)
    dialog = board.double_click(board.at("Ana", 0, "11:00"))
    next(b for b in dialog.findChildren(QPushButton) if b.text().startswith("Add")).click()
    second = dialog.parts.lines[1]
    second.activity.setCurrentText("Bar")
    second.start.stepUp()
    second.start.stepUp()
    dialog.accept()
    assert board.shifts == (make_shift("09:00-11:30 Till, 11:30-13:00 Bar"),)


def test_a_shift_of_nothing_but_a_break_is_refused(board):
    board.open(make_shift("09:00-13:00"))
    dialog = board.double_click(board.at("Ana", 0, "11:00"))
    dialog.parts.lines[0].activity.setCurrentText("Break")
    ok = dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok)
    assert not ok.isEnabled()


def test_another_named_shift_is_picked(board):
    board.open(
        make_shift("08:00-13:00", shift_type="Early", locked=True),
        shift_types="Shift, From, To \n Early, 08:00, 13:00 \n Late, 13:00, 18:00",
        employees="Name | Shift types \n Ana | Early, Late",
    )
    dialog = board.double_click(board.at("Ana", 0, "11:00"))
    dialog.kind.setCurrentText("Late")
    dialog.accept()
    assert board.shifts == (make_shift("13:00-18:00", shift_type="Late", locked=True),)
