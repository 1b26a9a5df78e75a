from gui.jobs.rows import by_job, by_machine
from tests.job_shops import job, kitchen_file, work
from tests.shops import MONDAY, make_schedule

JOBS = (job("<b>Rolls", 120, Machine="Oven"), job("Pies", 120, due="12:00"))


def open_kitchen(window, text):
    window.document.open(kitchen_file(*JOBS, saved=make_schedule(work(text))))


def test_the_gantt_has_rows_by_job_and_machine_with_due_times(window):
    open_kitchen(window, "09:00-11:00 Bake/<b>Rolls")
    page = window.page("schedule")
    page.show_view("day", grouping="job", day=MONDAY)
    pies, rolls = by_job(page.picture, [MONDAY])
    assert [(mark.minute, mark.is_missed) for mark in pies.marks] == [(12 * 60, True)]
    assert [(bar.start, bar.end, bar.label) for bar in rolls.bars] == [(540, 660, "Ana")]
    (oven,) = by_machine(page.picture, [MONDAY])
    assert (oven.title, oven.bars[0].label, oven.marks[0].minute) == ("Oven", "<b>Rolls", 17 * 60)


def test_progress_lists_late_jobs_first_and_says_why(window, qtbot):
    open_kitchen(window, "13:00-15:00 Bake/<b>Rolls")
    window.show_page("jobs", "progress")
    tab = window.page("jobs", "progress")
    assert tab.headline.text() == "Jobs on time: 1 of 2"
    assert [tab.list.topLevelItem(0).text(n) for n in (0, 4)] == ["Pies", "2 h left"]
    qtbot.waitUntil(lambda: "the shifts give it 0 hours" in tab.reasons.text(), timeout=60_000)


def test_fitting_puts_the_jobs_on_the_shifts_in_one_undo_step(window, qtbot):
    open_kitchen(window, "10:00-14:00 Bake")
    window.show_page("jobs", "progress")
    tab = window.page("jobs", "progress")
    tab.fit.click()
    qtbot.waitUntil(lambda: tab.headline.text() == "Jobs on time: 2 of 2", timeout=60_000)
    assert window.document.schedule.shifts == (
        work("10:00-12:00 Bake/Pies, 12:00-14:00 Bake/<b>Rolls"),
    )
    window.document.undo_stack.undo()
    assert tab.headline.text() == "Jobs on time: 0 of 2"
