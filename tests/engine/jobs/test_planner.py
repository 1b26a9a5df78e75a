import datetime as dt

import pytest

from engine.build import build
from engine.jobs.models.methods import MODELS
from engine.judge import judge
from engine.model.jobs import work_in
from engine.model.problems import InputError
from engine.solve.locks import locks_of
from tests.job_shops import at, job, kitchen, random_job_shop, work
from tests.shops import MONDAY, make_schedule

THREE = (job("A", 120), job("B", 120), job("C", 180, "08:00", "12:00", "Pack"))


def plan(shop, **options):
    result = build(shop, **{"iterations": 30, **options})
    assert result.verdict.faults == judge(shop, result.schedule).faults == ()
    assert result.bound <= result.total
    return result


@pytest.mark.parametrize("method", ["auto", *MODELS])
def test_jobs_are_timed_so_that_the_cheapest_person_does_them_all(method):
    demand = {"Day": "Mon", "Skill": "Till", "From": "12:00", "To": "13:00"}
    rules = {"Break length (min)": 0, "Shortest shift (h)": 2, "Switches per shift": 3}
    result = plan(kitchen(*THREE, demand=demand, rules=rules), method=method)
    assert (result.total, result.figures, result.notes) == (80, {"unfinished_jobs": []}, ())
    assert result.bound == pytest.approx(80, abs=0.1)


@pytest.mark.parametrize("seed", range(10))
def test_random_shops_get_legal_schedules_that_keep_their_locks(seed):
    shop = random_job_shop(seed)
    result = plan(shop, iterations=20)
    kept = {shift.without_jobs() for shift in result.schedule.shifts}
    assert {shift for shift in shop.schedule.shifts if shift.locked} <= kept
    assert all(name in " ".join(result.notes) for name in result.figures["unfinished_jobs"])
    assert result.total <= judge(shop, locks_of(shop, shop.schedule).kept).total


def test_the_same_seed_gives_the_same_schedule():
    shop = random_job_shop(1)
    assert plan(shop, iterations=20).schedule == plan(shop, iterations=20).schedule


def test_the_worked_example_in_named_shifts_lends_a_shift_to_a_second_skill():
    shop = kitchen(
        job("j1", 540, "00:00", "10:00"),
        job("j2", 120, "02:00", "08:00"),
        job("j3", 180, "08:00", "16:00", "Pack"),
        shift_types="Shift, From, To \n Early, 00:00, 08:00 \n Late, 08:00, 16:00",
        employees="""Name | Hourly rate | Skills | Shift types
            o1 | 1.25 | Bake | Early, Late
            o2 | 0.875 | Bake | Early, Late
            o3 | 1.125 | Bake, Pack | Early, Late""",
    )
    result = plan(shop)
    assert result.total == 26
    assert [shift.shift_type for shift in result.schedule.shifts] == ["Early", "Early", "Late"]


def test_the_lowest_priority_is_left_and_the_minimum_cut_says_why():
    rows = [
        job(name, minutes, "06:00", "10:00", Priority=priority)
        for name, minutes, priority in (("A", 240, "High"), ("B", 180, "Low"), ("C", 240, ""))
    ]
    result = plan(kitchen(*rows))
    assert result.figures == {"unfinished_jobs": ["B"]}
    assert result.notes == (
        "B is not finished. Monday 06:00\N{EN DASH}10:00 holds 11 hours of Bake work; the two who "
        "can do it have 8.",
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([job("A", 60, skill="Pack")], "Nobody has the skill Pack."),
        ([job("A", 120, "19:00", "23:00")], "there is only 1 hour in which"),
        (
            [job(name, 180, "09:00", "13:00", Machine="Oven") for name in "AB"],
            "holds 6 hours of work on Oven, which can run for 4 hours.",
        ),
        (
            [
                job("A", 60, "10:00", "11:00", Machine="Oven", Can_pause="No"),
                job("B", 120, "09:00", "12:00", Machine="Oven", Can_pause="No"),
            ],
            "It is impossible to finish every job on time",
        ),
    ],
)
def test_what_is_left_gets_its_reason(rows, words):
    staff = "Name, Hourly rate, Skills \n Ana, 10, Bake \n Ben, 12, Bake"
    result = plan(kitchen(*rows, employees=staff), iterations=10)
    assert len(result.figures["unfinished_jobs"]) == 1
    assert words in result.notes[0]


def test_the_past_stays_and_a_begun_run_goes_on():
    shop = kitchen(job("A", 240, Can_pause="No"), job("B", 120, "06:00"))
    start = make_schedule(work("08:00-09:00 Bake, 09:00-11:00 Bake/A", "Ben"))
    result = plan(shop, start=start, now=dt.datetime.combine(MONDAY, dt.time(10)))
    assert result.schedule.of("Ben") == start.shifts
    assert result.schedule.of("Ana") == (work("11:00-13:00 Bake/A, 13:00-15:00 Bake/B"),)


def test_a_locked_shift_keeps_its_work_and_its_idle_time_is_used():
    start = make_schedule(work("09:00-11:00 Bake, 11:00-13:00 Bake/A", "Ben", locked=True))
    result = plan(kitchen(job("A", 120), job("B", 120)), start=start)
    assert result.schedule.shifts == (
        work("09:00-11:00 Bake/B, 11:00-13:00 Bake/A", "Ben", locked=True),
    )


def test_work_of_a_deleted_job_leaves_a_locked_shift():
    start = make_schedule(work("09:00-11:00 Bake/Gone", locked=True))
    result = plan(kitchen(job("A", 120)), start=start)
    assert list(work_in(kitchen(), result.schedule.shifts)) == [("A", 1)]


def test_a_job_that_is_due_later_is_not_late():
    result = plan(kitchen(job("A", 60) | {"Earliest": at("21:00"), "Due": at("12:00", 3)}))
    assert result.figures == {"unfinished_jobs": []}
    assert "left for later" in result.notes[0]


def test_stop_gives_a_legal_schedule_and_reports_only_improve():
    reports = []
    shop = kitchen(*THREE)
    result = plan(
        shop, iterations=None, seconds=600, report=reports.append, stop=lambda: len(reports) > 3
    )
    totals = [judge(shop, report.schedule).total for report in reports if report.schedule]
    assert totals == sorted(totals, reverse=True) and result.total == totals[-1]


@pytest.mark.parametrize("method", ["exact", "interval-mip"])
def test_a_method_that_cannot_plan_the_jobs_is_refused(method):
    with pytest.raises(InputError, match=method):
        build(kitchen(job("A", 60, Machine="Oven")), method=method)
