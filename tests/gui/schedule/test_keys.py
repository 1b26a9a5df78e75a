import pytest

from tests.shops import day, make_shift

LONG = "09:00-12:00, 12:00-12:30 Break, 12:30-17:00"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (["Ctrl+Right"], [make_shift("09:15-12:15, 12:15-12:45 Break, 12:45-17:15")]),
        (["Shift+Left"] * 2, [make_shift("09:00-12:00, 12:00-12:30 Break, 12:30-16:30")]),
        (["Ctrl+Shift+Left"], [make_shift("08:45-12:00, 12:00-12:30 Break, 12:30-17:00")]),
        (["B", "B", "Shift+B"], [make_shift("09:00-12:15, 12:15-12:45 Break, 12:45-17:00")]),
        (["Alt+Right", "Alt+Down"], [make_shift(LONG, "Ben", 1)]),
        (["Ctrl+C", "Right", "Ctrl+V"], [make_shift(LONG), make_shift(LONG, on=1)]),
        (["Ctrl+X", "Down", "Ctrl+V"], [make_shift(LONG, "Ben")]),
        (["L"], [make_shift(LONG, locked=True)]),
        (["Del"], []),
    ],
)
def test_a_shift_is_reached_and_edited_without_the_mouse(board, keys, expected):
    board.open(make_shift(LONG))
    board.press("Down", *keys)
    assert list(board.shifts) == expected


def test_a_locked_day_off_gives_way_to_a_new_shift(board):
    board.open()
    board.press("Down", "Right", "L")
    assert board.document.schedule.days_off == {("Ana", day(1))}
    board.press("Return")
    board.dialog.accept()
    assert [(shift.employee, shift.day) for shift in board.shifts] == [("Ana", day(1))]
    assert not board.document.schedule.days_off


def test_the_arrows_turn_the_days_of_the_day_view(board):
    board.open(make_shift(LONG, on=1))
    board.page.show_view("day")
    board.press("Down", "Right")
    assert board.page.day == day(1)
    assert board.page.selected_shift == make_shift(LONG, on=1)


def test_alt_and_an_arrow_change_the_week_while_no_shift_is_selected(board):
    board.open()
    board.gantt.setFocus()
    board.press("Alt+Right")
    assert board.document.shop.calendar.first_day == day(7)
