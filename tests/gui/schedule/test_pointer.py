from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from engine.model.schedule import BREAK, OPEN
from tests.shops import day, make_shift

MORNING = make_shift("09:00-13:00")
LONG = make_shift("09:00-12:00, 12:00-12:30 Break, 12:30-17:00")


def test_dragging_moves_a_shift_and_undo_puts_it_back(board):
    board.open(MORNING)
    board.page.show_view("day")
    board.drag(board.at("Ana", 0, "11:00"), board.at("Ana", 0, "12:30"))
    assert board.shifts == (make_shift("10:30-14:30"),)
    assert board.page.selected_shift == board.shifts[0]
    board.document.undo_stack.undo()
    assert board.shifts == (MORNING,)


def test_a_click_selects_and_changes_nothing(board):
    board.open(MORNING)
    board.click(board.at("Ana", 0, "11:00"))
    assert board.page.selected_shift == MORNING
    assert board.document.undo_stack.count() == 0


def test_a_shift_stretched_past_six_hours_gets_its_break(board):
    board.open(MORNING)
    board.page.show_view("day")
    board.drag(board.at("Ana", 0, "13:00"), board.at("Ana", 0, "17:00"))
    (shift,) = board.shifts
    assert (shift.start, shift.end) == (9 * 60, 17 * 60)
    assert [part.minutes for part in shift.parts if part.activity == BREAK] == [30]
    assert not board.document.verdict.faults


def test_a_card_is_resized_by_its_edge_in_the_week_view(board):
    board.open(MORNING)
    edge, hour = board.end_of(MORNING), board.at("Ana", 0, "14:00") - board.at("Ana", 0, "13:00")
    board.drag(edge, edge + hour)
    assert board.shifts == (make_shift("09:00-14:00"),)


def test_a_break_is_dragged(board):
    board.open(LONG)
    board.page.show_view("day")
    board.drag(board.at("Ana", 0, "12:15"), board.at("Ana", 0, "13:45"))
    assert board.shifts == (make_shift("09:00-13:30, 13:30-14:00 Break, 14:00-17:00"),)


def test_a_shift_keeps_its_times_on_the_way_to_another_person_and_day(board):
    board.open(MORNING)
    board.drag(board.at("Ana", 0, "11:00"), board.at("Ben", 2, "15:00"))
    assert board.shifts == (make_shift("09:00-13:00", "Ben", 2),)


def test_dropping_on_a_shift_swaps_the_two(board):
    board.open(MORNING, make_shift("13:00-18:00", "Ben"))
    board.drag(board.at("Ana", 0, "11:00"), board.at("Ben", 0, "15:00"))
    assert board.shifts == (make_shift("13:00-18:00"), make_shift("09:00-13:00", "Ben"))
    assert board.document.undo_stack.undoText() == "Swap shifts"


def test_dragging_with_control_copies(board):
    board.open(MORNING)
    board.drag(board.at("Ana", 0, "11:00"), board.at("Ana", 1), Qt.KeyboardModifier.ControlModifier)
    assert board.shifts == (MORNING, replace(MORNING, day=day(1)))


def test_a_drag_shows_cost_and_broken_rules_and_escape_drops_it(board):
    board.open(MORNING, availability="Employee, Day \n Ben, Mon", settings={"Currency": "£"})
    board.hold(board.at("Ana", 0, "11:00"), board.at("Ben", 0, "11:00"))
    hint = board.gantt.emphasis.hint
    assert hint.lines == ("Ben, Mon 4 Jan 09:00–13:00", "Costs £8.00 more")
    assert hint.warnings == ("Ben: They are unavailable at that time.",)
    board.press("Esc")
    QTest.mouseRelease(board.gantt.viewport(), Qt.MouseButton.LeftButton)
    assert board.shifts == board.gantt.sheet.picture.schedule.shifts == (MORNING,)


def test_a_rule_may_be_broken_and_stays_flagged(board):
    board.open(MORNING, availability="Employee, Day \n Ben, Mon")
    board.drag(board.at("Ana", 0, "11:00"), board.at("Ben", 0, "11:00"))
    assert board.problems[0] == ("Ben, Mon 4 Jan", "They are unavailable at that time.")


def test_drawing_adds_a_shift_on_the_skill_that_is_short(board):
    board.open(demand="Day, Skill, From, To \n Mon, Till, 8:00, 12:00 \n Mon, Bar, 12:00, 18:00")
    board.page.show_view("day")
    board.drag(board.at("Ben", 0, "17:00"), board.at("Ben", 0, "13:00"))
    assert board.shifts == (make_shift("13:00-17:00 Bar", "Ben"),)


def test_drawing_beside_a_shift_splits_it(board):
    board.open(MORNING)
    board.page.show_view("day")
    board.drag(board.at("Ana", 0, "15:00"), board.at("Ana", 0, "18:00"))
    assert board.shifts == (make_shift("09:00-13:00, 15:00-18:00"),)


def test_drawing_for_someone_on_named_shifts_picks_the_nearest(board):
    board.open(
        shift_types="Shift, From, To \n Early, 08:00, 13:00 \n Late, 13:00, 18:00",
        employees="Name | Shift types \n Ana | Early, Late",
    )
    board.drag(board.at("Ana", 1, "14:00"), board.at("Ana", 1, "17:00"))
    assert board.shifts == (make_shift("13:00-18:00", on=1, shift_type="Late"),)


def test_open_shifts_stack_up_and_cost_nothing(board):
    board.open(MORNING, make_shift("13:00-18:00", "Ben"))
    board.drag(board.at("Ana", 0, "11:00"), board.at(OPEN, 0))
    board.drag(board.at("Ben", 0, "15:00"), board.at(OPEN, 0))
    assert [row.employee for row in board.gantt.sheet.rows] == [OPEN, OPEN, "Ana", "Ben"]
    assert board.document.verdict.pay == 0
    board.drag(board.at(OPEN, 0, "11:00"), board.at("Ben", 0))
    assert board.document.schedule.of("Ben") == (make_shift("09:00-13:00", "Ben"),)


def test_a_night_shift_is_dragged_by_its_part_after_midnight(board):
    board.open(make_shift("22:00-04:00"), demand="Day, Skill \n Mon, Till \n Tue, Till")
    board.drag(board.at("Ana", 1, "01:00"), board.at("Ben", 1, "01:00"))
    assert board.shifts == (make_shift("22:00-04:00", "Ben"),)


def test_holding_a_shift_below_the_last_row_in_view_scrolls(board, qtbot):
    board.open(MORNING, employees=[{"Name": name} for name in ("Ana", *map(str, range(40)))])
    start = board.at("Ana", 0, "11:00")
    board.hold(start, QPoint(start.x(), board.gantt.height() + 60))
    qtbot.waitUntil(lambda: board.gantt.down.value() > 0)
    QTest.mouseRelease(board.gantt.viewport(), Qt.MouseButton.LeftButton)
    assert board.shifts[0].employee != "Ana"


def test_the_menu_locks_a_shift_and_a_day_off(board):
    board.open(MORNING)
    board.choose(board.at("Ana", 0, "11:00"), "Lock")
    board.choose(board.at("Ben", 3), "Lock as a day off")
    assert board.shifts[0].locked
    assert board.document.schedule.days_off == {("Ben", day(3))}


def test_a_day_heading_opens_that_day(board):
    board.open(MORNING)
    board.click(QPoint(board.at("Ana", 4).x(), 10))
    assert (board.page.view, board.page.day) == ("day", day(4))
