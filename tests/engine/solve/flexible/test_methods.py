import datetime as dt
from dataclasses import replace

import pytest

from engine.judge import judge
from engine.model.problems import InputError
from engine.solve import solve
from tests.shops import day, every_day, make_schedule, make_shift, make_shop, random_shop

METHODS = ("search", "pre-transfer", "post-transfer", "columns")


@pytest.mark.parametrize("seed", range(60))
def test_every_mix_of_rules_passes_the_judge(seed):
    shop = random_shop(seed)
    result = solve(shop, iterations=60, seed=seed)
    verdict = judge(shop, result.schedule)
    assert not verdict.faults
    assert result.bound <= result.total == verdict.total
    assert {shift for shift in shop.schedule.shifts if shift.locked} <= set(result.schedule.shifts)


@pytest.mark.parametrize("method", METHODS[1:])
@pytest.mark.parametrize("seed", range(100, 106))
def test_the_other_methods_pass_the_judge(method, seed):
    shop = random_shop(seed, people=4, days=5)
    assert not judge(shop, solve(shop, iterations=20, method=method).schedule).faults


def test_a_limit_in_iterations_gives_one_result_for_one_seed():
    shop = random_shop(1, people=6, features=("departments", "breaks"))
    first, again, other = (solve(shop, iterations=500, seed=seed) for seed in (1, 1, 2))
    assert first.schedule == again.schedule != other.schedule
    assert first.bound == again.bound


def test_a_rebuild_is_never_worse_than_its_start():
    shop = random_shop(2, people=6, features=("departments",))
    good = solve(shop, iterations=600)
    assert solve(shop, iterations=2, start=good.schedule).total <= good.total


def test_stop_returns_the_legal_schedule_that_was_last_reported_or_a_better_one():
    shop, seen = random_shop(3, people=8, step=15, features=("departments", "breaks")), []

    def report(progress):
        if progress.schedule and progress.schedule.shifts:
            seen.append(progress)

    result = solve(shop, iterations=10**9, stop=lambda: bool(seen), report=report)
    shown = judge(shop, seen[-1].schedule)
    assert not shown.faults and not result.verdict.faults
    assert shown.total == pytest.approx(seen[-1].total, abs=0.2)
    assert result.total <= shown.total


def test_an_easy_week_is_proved_optimal():
    result = solve(make_shop(rules={"Break length (min)": 0}), seconds=600)
    assert result.optimal and result.total == 7 * 8 * 10


@pytest.mark.parametrize("method", [*METHODS, "exact"])
@pytest.mark.parametrize("missing", ["employees", "demand"])
def test_a_shop_without_staff_or_demand_gets_an_empty_schedule(method, missing):
    assert not solve(make_shop(**{missing: []}), iterations=5, method=method).schedule.shifts


def test_far_too_few_people_leave_a_shortage_and_a_tight_bound():
    demand = every_day(Skill="Till", From="06:00", To="22:00", People=9, Minimum=5)
    result = solve(make_shop(demand=demand), iterations=400)
    assert result.verdict.cost["shortage"] and not result.verdict.faults
    assert result.gap < 0.01


def test_a_lock_that_breaks_a_rule_stays_and_rest_is_kept_around_it():
    locked = make_shift("09:00-23:30 Till", locked=True)
    shop = make_shop(saved=make_schedule(locked), employees="Name, Hourly rate \n Ana, 10")
    result = solve(shop, iterations=50)
    assert locked in result.schedule.shifts
    assert {fault.day for fault in result.verdict.faults} == {day(0)}


def test_what_has_begun_stays():
    begun = make_shift("10:00-13:00 Till", "Ben")
    now = dt.datetime.combine(day(1), dt.time(11))
    schedule = solve(make_shop(saved=make_schedule(begun)), iterations=50, now=now).schedule
    assert [s for s in schedule.shifts if (s.day, s.start) < (day(1), 11 * 60)] == [begun]


def test_an_unknown_method_is_named():
    with pytest.raises(InputError, match="columns"):
        solve(make_shop(), method="colums")


@pytest.fixture
def two_departments():
    return make_shop(
        {"Days": 2},
        skills="Skill, Department \n Till, Front \n Stock, Back",
        employees="Name | Hourly rate | Skills \n Ana | 10 | Till, Stock \n Ben | 10 | Till",
        demand=[
            *every_day(Skill="Till", From="09:00", To="13:00"),
            *every_day(Skill="Stock", From="13:00", To="15:00"),
        ],
    )


def test_lending_keeps_the_days_and_says_what_it_saves(two_departments):
    start = make_schedule(make_shift("09:00-13:00"), make_shift("09:00-13:00", "Ben", 1))
    result = solve(two_departments, iterations=100, method="post-transfer", start=start)
    assert result.schedule == replace(
        start, shifts=(make_shift("09:00-13:00 Till, 13:00-15:00 Stock"), start.shifts[1])
    )
    saving = judge(two_departments, start).total - result.total
    assert result.figures["lending_saves"] == saving > 0
    assert result.notes[1] == "Ana is lent to Back for 2 h."


def test_pre_transfer_refines_the_coarse_times(two_departments):
    result = solve(two_departments, iterations=100, method="pre-transfer")
    assert not result.verdict.cost["shortage"] and not result.verdict.cost["surplus"]
