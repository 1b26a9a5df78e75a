import datetime as dt
import time

import pytest

from engine.judge import judge
from engine.solve import Progress, Result
from gui.worker import Worker, any_worker_is_alive
from tests.gui.driving import answer, click
from tests.shops import MONDAY, make_schedule, make_shift, make_shop_file

FOUND = make_schedule(make_shift("09:00-13:00 Till"))


@pytest.fixture
def asked(window, monkeypatch):
    """The options given to a solver that finds one schedule and then waits to be stopped."""
    options = {}

    def build(shop, stop, report, **given):
        options.update(given)
        report(Progress(0, preparing=True))
        report(Progress(0.1, schedule=FOUND))
        while not stop():
            time.sleep(0.005)
        return Result(FOUND, judge(shop, FOUND), 0, 0)

    monkeypatch.setattr("engine.build.build", build)
    window.document.open(make_shop_file())
    return options


def start(window, qtbot):
    with qtbot.waitSignal(window.document.preview_changed):
        click(window.tool_bar.build_button)


def stop(window, qtbot):
    with qtbot.waitSignal(window.builder.built):
        click(window.tool_bar.build_button)


def test_stop_keeps_the_best_so_far_as_one_undo_step(window, qtbot, asked):
    document = window.document
    start(window, qtbot)
    assert document.preview == FOUND and not document.schedule.shifts
    stop(window, qtbot)
    assert document.schedule == FOUND and document.preview is None and document.result
    document.undo_stack.undo()
    assert not document.schedule.shifts and document.result is None


def test_a_result_for_tables_that_changed_meanwhile_is_out_of_date(window, qtbot, asked):
    start(window, qtbot)
    window.document.edit("Edit", window.document.file.with_setting("Switch cost", "9"))
    stop(window, qtbot)
    assert window.document.result_is_out_of_date
    assert window.document.shop.settings.switch_cost == 9


def test_a_result_goes_to_its_own_week(window, qtbot, asked):
    start(window, qtbot)
    window.tool_bar.week_picker.on.trigger()
    assert window.document.preview is None
    stop(window, qtbot)
    assert window.document.result is None and not window.document.schedule.shifts
    window.tool_bar.week_picker.go_to(MONDAY + dt.timedelta(3))
    assert window.document.schedule == FOUND and not window.document.result_is_out_of_date


def test_opening_another_shop_drops_the_build(window, qtbot, asked):
    start(window, qtbot)
    window.document.open(make_shop_file())
    qtbot.wait(30)
    assert not window.builder.is_running and not window.document.is_modified


def test_the_past_is_locked_in_a_week_that_has_begun(window, qtbot, asked, set_clock):
    set_clock(noon := dt.datetime.combine(MONDAY, dt.time(12)))
    start(window, qtbot)
    stop(window, qtbot)
    assert asked["now"] == noon


def test_a_week_that_is_over_is_not_rebuilt_unasked(window, asked, set_clock):
    set_clock(dt.datetime.combine(MONDAY + dt.timedelta(7), dt.time(9)))
    window.document.open(make_shop_file(saved=FOUND))
    click(window.tool_bar.build_button)
    assert "These days are over" in answer(window, "Cancel") and not window.builder.is_running
    click(window.tool_bar.build_button)
    answer(window, "Build anyway")
    assert window.builder.is_running


def test_stopping_early_never_swaps_a_good_schedule_for_a_worse(window, qtbot, asked):
    good = make_schedule(make_shift("09:00-14:00 Till"))
    demand = "Day, Skill, From, To \n Mon, Till, 09:00, 14:00"
    window.document.open(make_shop_file(saved=good, demand=demand))
    start(window, qtbot)
    with qtbot.waitSignal(window.builder.gave_up):
        click(window.tool_bar.build_button)
    assert window.document.shown_schedule == good and not window.document.is_modified


def test_the_first_compile_is_announced_and_stopping_it_changes_nothing(window, qtbot, monkeypatch):
    def build(shop, stop, report, **given):
        report(Progress(0, preparing=True))
        while not stop():
            time.sleep(0.005)
        return Result(make_schedule(), judge(shop, make_schedule()), 0, 0)

    monkeypatch.setattr("engine.build.build", build)
    window.document.open(make_shop_file(saved=FOUND))
    advice = window.page("schedule").advice
    click(window.tool_bar.build_button)
    qtbot.waitUntil(lambda: advice.isVisible() and "It happens once" in advice.text())
    with qtbot.waitSignal(window.builder.gave_up):
        click(window.tool_bar.build_button)
    assert window.document.schedule == FOUND and not advice.isVisible()


def test_the_solver_is_loaded_ahead_without_touching_the_shop(window, qtbot):
    window.tool_bar.warm_up()
    (worker,) = window.builder.findChildren(Worker)
    with qtbot.waitSignal(worker.succeeded, timeout=600_000):
        assert not window.builder.is_running
    assert not window.document.is_modified


def test_closing_in_mid_build_ends_the_solver(window, qtbot, asked):
    start(window, qtbot)
    assert window.close() and not window.builder.is_running
    qtbot.waitUntil(lambda: not any_worker_is_alive())


def test_a_bad_cell_stops_the_build_and_is_shown(window, asked):
    window.document.open(make_shop_file(employees="Name, Hourly rate \n Ana, lots"))
    click(window.tool_bar.build_button)
    assert "Staff, row 2, Hourly rate" in answer(window, "Show me")
    assert window.pages.current == "staff" and not asked


def test_a_shop_without_staff_is_sent_to_the_staff_page(window):
    click(window.tool_bar.build_button)
    answer(window, "Go to Staff")
    assert window.pages.current == "staff"
