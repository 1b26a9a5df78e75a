import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QApplication

from gui.roster.month import Month
from tests.roster_shops import SHIFT_TYPES, roster_file
from tests.shops import day, make_shop_file


def opened(window, **tables):
    window.document.open(roster_file(**{"quotas": "Shift, People \n Early, 2", **tables}))
    window.page("schedule").show_view("month")
    return window.findChild(Month)


@pytest.fixture
def month(window):
    return opened(window)


def choose(month, first, last=None):
    model = month.people.model()
    block = QItemSelection(model.index(*first), model.index(*(last or first)))
    month.people.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def shown(grid, row):
    return [grid.model().index(row, column).data() for column in range(8)]


def test_only_shops_with_named_shifts_get_the_page_and_the_view(window, month):
    assert window.pages.pages["roster"].shown(window.document)
    window.document.open(make_shop_file())
    window.page("schedule").show_view("month")
    assert not window.pages.pages["roster"].shown(window.document)
    assert window.page("schedule").view == "week"


def test_a_letter_fills_the_chosen_days_in_one_undo_step(window, month, qtbot):
    choose(month, (0, 0), (0, 2))
    qtbot.keyClick(month.people, "e")
    assert shown(month.people, 0) == ["E", "E", "E", "", "", "", "", "24"]
    assert shown(month.cover, 0)[2:] == ["1/2", "0/2", "0/2", "0/2", "0/2", "\N{MINUS SIGN}11"]
    choose(month, (0, 1))
    qtbot.keyClick(month.people, Qt.Key.Key_Delete)
    assert [shift.day for shift in window.document.schedule.shifts] == [day(0), day(2)]
    window.document.undo_stack.undo()
    window.document.undo_stack.undo()
    assert not window.document.schedule.shifts


def test_a_shared_letter_goes_through_its_shifts(window, qtbot):
    month = opened(
        window,
        shift_types=SHIFT_TYPES + "\n Long, 07:00, 19:00",
        employees="Name | Shift types \n Ana | Late, Long",
    )
    choose(month, (0, 0))
    qtbot.keyClicks(month.people, "ll")
    assert window.document.schedule.shifts[0].shift_type == "Long"


def test_space_locks_shifts_and_days_off_and_unlocks_them_again(window, month, qtbot):
    choose(month, (1, 0))
    qtbot.keyClick(month.people, "n")
    choose(month, (1, 0), (1, 1))
    qtbot.keyClick(month.people, Qt.Key.Key_Space)
    schedule = window.document.schedule
    assert schedule.shifts[0].locked and schedule.days_off == {("Ben", day(1))}
    qtbot.keyClick(month.people, Qt.Key.Key_Space)
    assert not window.document.schedule.shifts[0].locked and not window.document.schedule.days_off


def test_a_block_is_pasted_whole_or_not_at_all(window, month, qtbot):
    choose(month, (0, 1))
    for text, count in (("E\tX\n", 0), ("E\tlate\nN\t\n", 3)):
        QApplication.clipboard().setText(text)
        qtbot.keyClick(month.people, "v", Qt.KeyboardModifier.ControlModifier)
        assert len(window.document.schedule.shifts) == count
    choose(month, (0, 1), (1, 2))
    qtbot.keyClick(month.people, "c", Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().text() == "E\tL\nN\t\n"


def test_a_broken_rule_is_marked_and_explained_even_on_a_day_off(window):
    month = opened(window, requests="Employee, Day, Shift, Kind \n Ana, Tue, Late, Required")
    index = month.people.model().index(0, 1)
    assert month.people.days.cell(index).is_wrong
    assert "They must work Late" in index.data(Qt.ItemDataRole.ToolTipRole)
    choose(month, (0, 1))
    next(entry for entry in month.menu().actions() if entry.text().startswith("Late")).trigger()
    assert not month.people.days.cell(index).is_wrong


def test_a_new_shift_takes_the_skill_that_is_lacking(window):
    month = opened(
        window,
        employees="Name | Skills | Shift types \n Ana | Nurse, Carer | Early",
        quotas="Shift, Skills, People \n Early, Nurse, 0 \n Early, Carer, 1",
    )
    choose(month, (0, 0))
    month.assign("Early")
    assert window.document.schedule.shifts[0].parts[0].activity == "Carer"
