from dataclasses import replace

import numpy as np
import pytest

from engine.build import build
from engine.model.problems import InputError
from engine.solve import solve
from engine.solve.locks import locks_of
from engine.uncertainty import solve_uncertain
from engine.uncertainty.comparison import Comparison, margin_of_error
from engine.uncertainty.expectation import Pricer
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.scenarios import futures_of
from tests.shops import make_schedule, make_shift, make_shop, random_shop
from tests.uncertain_shops import quiet_or_busy


@pytest.mark.parametrize("days", [1, 2], ids=["head counts", "search"])
def test_two_futures_give_two_shifts_and_37_against_42(days):
    shop = quiet_or_busy({"Days": days, "Plan for busy and quiet days": "Yes"}).shop()
    result = build(shop, iterations=30)
    assert len(result.schedule.shifts) == 2
    assert result.figures["expected_total"] == 37
    assert result.figures["forecast_plan_expected_total"] == 42
    assert "saves 5 (11.9%)" in result.notes[1]


def test_a_small_pool_of_extras_means_more_regular_shifts():
    result = solve_uncertain(
        quiet_or_busy({"Call-ins a day": 1, "Call-in rate": 1.0}).shop(), iterations=30
    )
    unlimited = solve_uncertain(quiet_or_busy({"Call-in rate": 1.0}).shop(), iterations=30)
    assert len(result.schedule.shifts) > len(unlimited.schedule.shifts)


def test_locked_shifts_stay():
    text = "08:00-12:00 Till, 12:00-12:30 Break, 12:30-16:00 Till"
    locked = [make_shift(text, f"Person {n}", locked=True) for n in range(3)]
    result = solve_uncertain(quiet_or_busy().shop(), iterations=30, start=make_schedule(*locked))
    assert result.schedule.shifts == tuple(locked)


@pytest.mark.parametrize("seed", range(10))
def test_the_plan_is_legal_and_never_worse_on_the_planning_scenarios(seed):
    shop = random_shop(seed, days=1 + seed % 3).with_settings(
        call_in_rate=20.0, stay_late_rate=1.5, scenario_count=12, varies_percent=40
    )
    result, plain = solve_uncertain(shop, iterations=10), solve(shop, iterations=10)
    futures = futures_of(shop)
    price = Pricer(Leeway(shop, futures.planning, futures.checking))
    costs = [price(found.schedule, futures.planning).expected for found in (result, plain)]
    assert costs[0] <= costs[1] + 1e-6
    assert not result.verdict.faults
    assert set(locks_of(shop, shop.schedule).kept.shifts) <= set(result.schedule.shifts)
    checked = price(result.schedule, futures.checking).expected
    assert result.figures["expected_total"] == pytest.approx(checked, abs=0.01)


def test_the_same_seed_and_iterations_give_the_same_plan():
    shop = random_shop(3, days=3).with_settings(call_in_rate=20.0, scenario_count=12)
    assert len({solve_uncertain(shop, iterations=10).schedule for _ in range(2)}) == 1


@pytest.mark.parametrize("polls", [0, 5, 40])
def test_a_stop_still_gives_a_legal_plan_and_a_note(polls):
    answers = iter([False] * polls)
    shop = random_shop(1, days=3).with_settings(call_in_rate=20.0)
    result = solve_uncertain(shop, iterations=10, stop=lambda: next(answers, True))
    assert result.notes and not result.verdict.faults


def test_a_shop_without_staff_or_demand_gets_an_empty_plan():
    for empty in ({"employees": []}, {"demand": []}, {"employees": [], "demand": []}):
        assert not solve_uncertain(make_shop(**empty), iterations=5).schedule.shifts


def test_jobs_are_refused_plainly():
    shop = make_shop(jobs={"Job": "Cake", "Skill": "Till", "Minutes": 60})
    with pytest.raises(InputError, match="shop with jobs"):
        solve_uncertain(shop)


def test_a_saving_within_the_margin_is_no_real_gain():
    unsure = Comparison(990, 1000, 15, 100, is_own_check=True)
    assert unsure.sentences()[1].endswith("no real gain here: it costs 10 less, give or take 15.")
    assert "saves 10 (1.0%)" in replace(unsure, margin=5).sentences()[1]


def test_the_margin_is_students_interval():
    values = np.array([1.0, 2, 3, 4, 5])
    assert margin_of_error(values, np.full(5, 0.2)) == pytest.approx(1.963, abs=0.01)
