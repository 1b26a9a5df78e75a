import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from engine.model.roster import named_shift
from engine.model.schedule import OPEN
from engine.model.shop_file import ShopFile
from tests.gui.driving import answer
from tests.roster_shops import roster_file
from tests.shops import day, every_day, make_schedule, make_shift, random_shop_file

MORNING = make_shift("08:00-13:00")
MONDAY_ONLY = "Day, Skill, From, To \n Mon, Till, 8:00, 18:00"


def build(board, qtbot):
    with qtbot.waitSignal(board.window.builder.built, timeout=300_000):
        board.window.build(iterations=20)


def test_the_figures_keep_pay_apart_from_penalty_points(board):
    board.open(
        MORNING,
        demand=MONDAY_ONLY,
        availability="Employee, Day, Kind \n Ana, Mon, Prefers off \n Ben, Mon, Prefers off",
        settings={"Currency": "£"},
    )
    summary = board.panel.summary
    figures = [w.text() for w in (summary.pay, summary.hours, summary.covered, summary.wishes)]
    assert figures == ["£50.00", "5", "50%", "1 of 2"]
    assert board.document.verdict.total > 300


def test_a_gap_is_told_in_plain_words_and_jumps_to_its_time(board):
    board.open(MORNING, demand=MONDAY_ONLY + "\n Sat, Bakery, 7:00, 9:30")
    board.page.show_view("day")
    assert board.problems[1] == ("Nobody on Bakery", "Sat 9 Jan 07:00–09:30")
    board.click_problem(1)
    assert (board.page.day, board.page.cover.chart.skill) == (day(5), "Bakery")
    assert board.gantt.emphasis.minutes == board.document.shop.clock.minutes(day(5), 420, 570)


def test_a_broken_rule_jumps_to_its_shift_far_down_and_weeks_ahead(board):
    short = make_shift("08:00-09:00", "P59", 200)
    board.open(short, employees=[{"Name": f"P{n}"} for n in range(60)], settings={"Days": 365})
    board.click_problem(0)
    assert board.page.selected_shift == short
    assert board.gantt.rect().contains(board.at("P59", 200, "08:30"))


def test_a_shortage_in_the_cover_chart_becomes_an_open_shift(board):
    board.open(MORNING, demand=MONDAY_ONLY)
    x = board.at("Ana", 0, "15:00").x() - board.gantt.fonts.names_width
    chart = board.page.cover.chart
    assert chart.tip_at(x).endswith("Till: 0 scheduled, 1 needed")
    board.choose(QPoint(x, 40), "Add an open shift for it", chart)
    assert board.document.schedule.of(OPEN) == (make_shift("13:00-18:00", OPEN),)


def test_quotas_count_as_demand(board):
    board.open(
        make_shift("08:00-13:00", shift_type="Early"),
        settings={"Days": 1},
        shift_types="Shift, From, To \n Early, 08:00, 13:00",
        employees="Name, Shift types \n Ana, Early",
        quotas="Shift, People \n Early, 2",
        skills="Skill \n Till",
        demand=[],
    )
    assert board.panel.summary.covered.text() == "50%"
    assert board.problems == [("1 short on Early", "Mon 4 Jan")]


def test_a_rebuild_goes_around_locks_and_is_one_undo_step(board, qtbot):
    dear = make_shift("10:00-14:00", "Ben")
    board.open(dear)
    board.click(board.at("Ben", 0, "12:00"))
    board.press("L", "Up", "Right", "L")
    before = board.document.schedule
    build(board, qtbot)
    assert make_shift("10:00-14:00", "Ben", locked=True) in board.shifts
    assert len(board.shifts) > 5 and not board.document.schedule.on("Ana", day(1))
    assert board.page.picture.schedule == board.document.schedule
    board.document.undo_stack.undo()
    assert board.page.picture.schedule == before


def test_the_claim_about_a_build_goes_when_it_no_longer_holds(board, qtbot):
    board.open(demand=MONDAY_ONLY)
    build(board, qtbot)
    summary = board.panel.summary
    assert summary.quality.text().startswith(("Proved optimal", "Within"))
    board.page.editor.delete(board.shifts[0])
    assert summary.quality.text() == "Changed since it was built."
    board.document.undo_stack.undo()
    board.document.set_rows("Add", "employees", (*board.document.rows("employees"), {"Name": "Cy"}))
    assert summary.stale.isVisible() and not summary.quality.isVisible()


def test_a_preview_marks_its_differences_and_cannot_be_edited(board, qtbot):
    kept = make_shift("08:00-13:00", on=1)
    board.open(MORNING, kept)
    board.document.set_preview(make_schedule(kept, make_shift("08:00-13:00", "Ben")))
    qtbot.waitUntil(lambda: board.page.picture.is_preview)
    assert board.page.picture.changed == {("Ana", day(0)), ("Ben", day(0))}
    board.drag(board.at("Ana", 1, "10:00"), board.at("Ben", 1))
    board.press("Del")
    assert board.shifts == (MORNING, kept)
    board.document.set_preview(None)
    assert not board.page.picture.changed


def test_the_last_of_many_quick_previews_is_the_one_left_on_screen(board, qtbot):
    board.open()
    for n in range(7):
        board.document.set_preview(make_schedule(make_shift("08:00-13:00", on=n)))
    qtbot.waitUntil(lambda: board.page.picture.schedule is board.document.preview)


def test_edits_after_publishing_show_as_changes_until_published_again(board):
    board.open(MORNING, make_shift("08:00-13:00", on=7), settings={"Days": 14})
    publish = board.action("Publish week")
    publish.trigger()
    assert board.document.file.published.shifts == (MORNING,)
    assert not publish.isEnabled()
    board.press("Down", "Shift+Right")
    assert [f.detail for f in board.panel.changes.findings] == ["Was 08:00–13:00, now 08:00–13:15"]
    publish.trigger()
    assert not board.panel.changes.findings


def test_last_week_is_copied_into_the_week_in_view(board):
    board.open(MORNING, settings={"Days": 21})
    assert not board.action("Copy last week").isEnabled()
    board.page.bar.later.click()
    board.action("Copy last week").trigger()
    assert board.shifts == (MORNING, make_shift("08:00-13:00", on=7))


def test_clearing_the_week_leaves_the_locked_shifts(board):
    board.open(MORNING, make_shift("08:00-13:00", "Ben", locked=True))
    board.action("Clear the week").trigger()
    board.action("Unlock the whole week").trigger()
    assert board.shifts == (make_shift("08:00-13:00", "Ben"),)


def test_lending_is_offered_only_with_several_departments_and_lists_who_goes_where(board, qtbot):
    lend = board.action("Lend people between departments")
    board.open(MORNING)
    assert not lend.isVisible()
    board.open(
        MORNING,
        skills="Skill, Department \n Till, Front \n Stock, Back",
        employees="Name | Skills \n Ana | Till, Stock",
        demand="Day, Skill, From, To \n Mon, Till, 8:00, 11:00 \n Mon, Stock, 11:00, 13:00",
    )
    builder, start = board.window.builder, board.window.builder.start
    builder.start = lambda **options: start(iterations=20, **options)
    board.panel.show_tab("lent")
    with qtbot.waitSignal(builder.built, timeout=300_000):
        QTest.mouseClick(board.panel.lend, Qt.MouseButton.LeftButton)
    (loan,) = board.panel.loans.findings
    assert (loan.title, loan.detail) == ("Ana", "2 h from Front to Back: Mon")
    assert board.panel.summary.notes.text() == board.document.result.notes[0]
    assert board.document.undo_stack.undoText() == lend.text()
    board.document.edit(
        "Edit", board.document.file.with_setting("Plan for busy and quiet days", "Yes")
    )
    lend.trigger()
    assert "not available" in answer(board.window, "OK") and not builder.is_running


def test_closed_nights_take_no_room_and_late_hours_stay_with_their_day(board):
    board.open(demand=every_day(Skill="Till", From="18:00", To="02:00"))
    axis = board.gantt.sheet.axis
    assert {column.end - column.start for column in axis.columns} == {8 * 60}
    assert axis.column_at(axis.x(25 * 60)).day == day(0)
    assert axis.width == pytest.approx(board.gantt.area.width())


def test_the_day_view_groups_people_under_their_skills(board):
    board.open(
        make_shift("10:00-13:00 Bar, 13:00-15:00 Till"),
        make_shift("08:00-13:00", "Ben"),
        demand=MONDAY_ONLY + "\n Mon, Bar, 8:00, 18:00",
    )
    board.page.show_view("day", "skill")
    assert [row.title for row in board.gantt.sheet.rows] == ["Till", "Ben", "Ana", "Bar", "Ana"]


def test_an_empty_shop_says_what_to_do_first(board):
    board.open(MORNING)
    board.document.open(ShopFile())
    for view in ("day", "week"):
        board.page.show_view(view)
        board.press("Down", "Return")
        board.dialog.reject()
    assert "Staff page" in board.page.advice.text()


@pytest.mark.parametrize("seed", range(6))
def test_every_shift_of_any_shop_is_drawn_where_the_pointer_finds_it(board, qtbot, seed):
    board.open()
    board.document.open(random_shop_file(seed))
    build(board, qtbot)
    for view in ("week", "day"):
        board.page.show_view(view)
        for shift in board.shifts[:6]:
            board.page.show_shift(shift)
            sheet, row = board.gantt.sheet, board.gantt.emphasis.cursor[0]
            assert sheet.hit_at(sheet.card(row, shift).center()).shift == shift
        assert not board.page.grab().isNull()


def test_people_are_found_by_name_or_skill_and_a_problem_brings_the_rest_back(board):
    staff = "Name, Skills, Min hours \n Ana, Till, 0 \n Ben, Deli, 9"
    board.open(MORNING, employees=staff, demand={"Day": "Mon", "Skill": "Till", "People": "0"})
    QTest.keyClicks(board.page.bar.wanted, "til")
    assert [row.title for row in board.gantt.sheet.rows if row.title] == ["Ana"]
    board.click_problem([title for title, _ in board.problems].index("Ben"))
    assert board.gantt.place == ("Ben", day(0)) and not board.page.bar.wanted.text()


def test_compact_rows_can_be_edited_and_are_remembered(board):
    board.open(MORNING)
    tall = board.gantt.sheet.tops[-1]
    board.page.bar.compact.click()
    assert board.gantt.sheet.tops[-1] < 0.7 * tall and board.window.settings.value("compact")
    board.drag(board.at("Ana", 0, "10:00"), board.at("Ben", 0, "10:00"))
    assert [shift.employee for shift in board.shifts] == ["Ben"]


def test_an_unmet_wish_is_named_last(board):
    board.open(MORNING, availability={"Employee": "Ana", "Day": "Mon", "Kind": "Prefers off"})
    assert board.problems[-1] == ("Ana would rather be off", "Mon 4 Jan")


def test_the_day_view_counts_only_its_own_shortage(board):
    board.open(MORNING)
    board.page.show_view("day", day=day(1))
    assert board.page.cover.skills.topLevelItem(0).text(1) == "\N{MINUS SIGN}10 h"


def test_a_gap_that_runs_on_is_listed_once(board):
    demand = (
        "Day, Skill, From, To, People \n Mon, Till, 8:00, 15:00, 1 \n Mon, Till, 15:00, 18:00, 2"
    )
    board.open(MORNING, demand=demand)
    assert board.problems == [("Nobody on Till", "Mon 4 Jan 13:00–18:00")]
    board.panel.choose_gap(board.page.picture.gaps[-1])
    assert board.panel.gap_buttons.isVisible()


def test_a_spare_person_in_one_quota_does_not_hide_a_short_one(board):
    file = roster_file(
        employees="Name, Skills, Shift types \n Ana, Carer, Early \n Ben, Carer, Early",
        skills="Skill \n Carer \n Nurse",
        quotas="Day, Shift, Skills, People \n Mon, Early, Carer, 1 \n Mon, Early, Nurse, 1",
    )
    shop = file.shop()
    shifts = (
        named_shift(shop, person, day(0), "Early", "Carer") for person in shop.people.values()
    )
    board.document.open(file.with_horizon(shop, make_schedule(*shifts)))
    assert board.window.page("schedule").panel.summary.covered.text() == "50%"
