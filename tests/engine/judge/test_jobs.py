import pytest

from engine.judge import judge
from engine.judge.jobs import unfinished_jobs
from tests.job_shops import at, job, kitchen, work
from tests.shops import make_schedule

JOBS = (
    job("Rolls", 120, Machine="Oven", Can_pause="No"),
    job("Rolls", 60, skill="Pack"),
    job("Pies", 120, Machine="Oven"),
)


def verdict(ana, ben=""):
    shifts = [work(text, name) for text, name in ((ana, "Ana"), (ben, "Ben")) if text]
    return judge(kitchen(*JOBS), make_schedule(*shifts))


def test_a_handover_is_allowed_and_finished_jobs_cost_only_wages():
    found = verdict(
        "08:00-09:00 Bake, 09:00-10:00 Bake/Rolls",
        "10:00-11:00 Bake/Rolls, 11:00-12:00 Pack/Rolls/2, 12:00-14:00 Bake/Pies",
    )
    assert (found.faults, found.total) == ((), 20 + 48)


@pytest.mark.parametrize(
    ("rule", "ana", "ben"),
    [
        ("job", "09:00-11:00 Bake/Buns", ""),
        ("job", "09:00-11:00 Bake/Pies/2", ""),
        ("job_skill", "09:00-11:00 Pack/Pies", ""),
        ("job_window", "08:00-10:00 Bake/Pies", ""),
        ("job_window", "16:00-18:00 Bake/Pies", ""),
        ("job_length", "09:00-12:00 Bake/Pies", ""),
        ("job_one_person", "09:00-11:00 Bake/Pies", "09:00-11:00 Bake/Pies"),
        ("job_pause", "09:00-10:00 Bake/Rolls, 10:00-11:00 Bake, 11:00-12:00 Bake/Rolls", ""),
        ("job_order", "09:00-10:00 Pack/Rolls/2, 10:00-12:00 Bake/Rolls", ""),
        ("job_order", "09:00-10:00 Bake/Rolls, 10:00-11:00 Pack/Rolls/2", ""),
        ("job_machine", "09:00-11:00 Bake/Rolls", "10:00-12:00 Bake/Pies"),
    ],
)
def test_work_done_wrongly_is_a_fault(rule, ana, ben):
    assert [fault.rule for fault in verdict(ana, ben).faults] == [rule]


def test_work_left_undone_costs_points_by_priority():
    def points(priority):
        found = judge(kitchen(job("Pies", 120, Priority=priority)), make_schedule())
        assert not found.faults
        return found.cost["unfinished jobs"]

    assert [points(p) for p in ("Low", "Normal", "High")] == [28 * 60, 280 * 60, 2800 * 60]


def test_time_on_a_job_covers_no_demand():
    demand = {"Day": "Mon", "Skill": "Bake", "From": "09:00", "To": "11:00"}
    shop = kitchen(job("Pies", 120), demand=demand)
    assert judge(shop, make_schedule(work("09:00-11:00 Bake/Pies"))).cost["shortage"] == 120


def test_last_weeks_work_counts():
    saved = make_schedule(work("09:00-11:00 Bake/Pies", on=-1))
    shop = kitchen(job("Pies", 240) | {"Earliest": at("09:00", -1)}, saved=saved)
    assert unfinished_jobs(shop, make_schedule()) == ["Pies"]
    assert unfinished_jobs(shop, make_schedule(work("09:00-11:00 Bake/Pies"))) == []
