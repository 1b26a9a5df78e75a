import datetime as dt

import pytest

from engine.build import build
from engine.jobs.timetable import retimetable
from engine.judge import judge
from engine.judge.jobs import unfinished_jobs
from engine.model.jobs import work_in
from engine.model.schedule import Schedule
from tests.job_shops import job, kitchen, random_job_shop, work
from tests.shops import MONDAY, make_schedule


@pytest.mark.parametrize("machine", ["", "Oven"])
def test_jobs_that_need_no_handover_get_none(machine):
    jobs = [job(f"J{n}", 30 * n, Machine=machine and f"{machine} {n % 2}") for n in range(1, 7)]
    shop = kitchen(*jobs, settings={"Step (min)": 15})
    shifts = make_schedule(work("09:00-15:00 Bake"), work("10:00-15:00 Bake", "Ben"))
    found = retimetable(shop, shifts, seconds=10)
    assert unfinished_jobs(shop, found) == []
    assert sum(map(len, work_in(shop, found.shifts).values())) == 6


def test_whole_jobs_stay_and_a_lost_one_moves():
    shop = kitchen(job("A", 120), job("B", 120))
    left = make_schedule(work("09:00-11:00 Bake, 11:00-13:00 Bake/A"))
    assert retimetable(shop, left).shifts == (work("09:00-11:00 Bake/B, 11:00-13:00 Bake/A"),)


def test_a_whole_job_makes_room_when_it_must():
    shop = kitchen(job("A", 120), job("B", 120, "11:00"))
    left = make_schedule(work("09:00-11:00 Bake, 11:00-13:00 Bake/A"))
    assert retimetable(shop, left).shifts == (work("09:00-11:00 Bake/A, 11:00-13:00 Bake/B"),)


def test_no_work_is_put_in_the_past():
    shop, now = kitchen(job("A", 180)), dt.datetime.combine(MONDAY, dt.time(11))
    found = retimetable(shop, make_schedule(work("09:00-13:00 Bake")), now=now)
    assert found.shifts == (work("09:00-11:00 Bake, 11:00-13:00 Bake/A"),)


def test_work_is_done_when_the_counter_can_spare_someone():
    demand = {"Day": "Mon", "Skill": "Bake", "From": "09:00", "To": "11:00"}
    found = retimetable(
        kitchen(job("A", 120), demand=demand), make_schedule(work("09:00-13:00 Bake"))
    )
    assert found.shifts == (work("09:00-11:00 Bake, 11:00-13:00 Bake/A"),)


@pytest.mark.parametrize("seed", range(20, 26))
def test_losing_a_shift_leaves_a_legal_timetable_on_the_same_shifts(seed):
    shop = random_job_shop(seed)
    built = build(shop, iterations=5).schedule
    left = built.changed(remove=[s for s in built.shifts if s != s.without_jobs()][:1])
    found = retimetable(shop, left, seconds=0)
    bare = Schedule(tuple(shift.without_jobs() for shift in found.shifts))
    assert bare.shifts == tuple(shift.without_jobs() for shift in left.shifts)
    assert judge(shop, found).faults == judge(shop, Schedule(bare.shifts, left.days_off)).faults
