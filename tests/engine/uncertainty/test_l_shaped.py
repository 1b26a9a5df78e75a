import numpy as np
import pytest

from engine.judge import judge
from engine.uncertainty.full_model import solve_full_model
from engine.uncertainty.head_counts import head_counts_of
from engine.uncertainty.l_shaped import LShaped, solve_head_counts
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.scenarios import futures_of
from tests.shops import make_shop
from tests.uncertain_shops import ON_THE_DAY, quiet_or_busy


def small_day(seed):
    random = np.random.default_rng(seed)
    settings = {
        **ON_THE_DAY, "Days": 1, "Step (min)": 60, "Scenarios to draw": 5,
        "Demand varies by (%)": 45, "Call-ins a day": ("", 1)[seed % 2],
        "Spread cover (%)": (0, 0, 40)[seed % 3],
    }  # fmt: skip
    demand = [
        {"Day": "Mon", "Skill": "Till", "From": f"{hour}:00", "To": f"{hour + 2}:00",
         "People": random.integers(1, 5), "Minimum": seed % 2}
        for hour in range(8, 20, 2)
    ]  # fmt: skip
    shop = make_shop(
        settings,
        demand=demand,
        rules={"Shortest shift (h)": 6, "Longest shift (h)": 8},
        employees=[{"Name": f"Person {n}", "Hourly rate": 9 + n // 3} for n in range(6)],
    )
    scenarios = futures_of(shop, seed).planning
    return shop, head_counts_of(Leeway(shop, scenarios)), scenarios


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("groups", [1, 5])
def test_the_relaxation_equals_the_full_scenario_model(seed, groups):
    _, problem, scenarios = small_day(seed)
    relaxed = LShaped(problem, scenarios, groups=groups).relax(np.zeros(len(problem.cost)), 1e-7)
    full = solve_full_model(problem, scenarios, whole=False)
    assert relaxed.cost == pytest.approx(full.cost, rel=1e-6)
    assert relaxed.bound == pytest.approx(full.cost, rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_whole_head_counts_equal_the_full_scenario_model(seed):
    shop, problem, scenarios = small_day(seed)
    plan = solve_head_counts(problem, scenarios, np.zeros(len(problem.cost)))
    full = solve_full_model(problem, scenarios)
    assert plan.bound <= full.cost + 1e-6
    assert plan.cost == pytest.approx(full.cost, rel=1e-4)
    assert not judge(shop, problem.named(plan.counts)).faults


def test_a_stop_before_any_plan_gives_none():
    _, problem, scenarios = small_day(0)
    assert solve_head_counts(problem, scenarios, np.zeros(len(problem.cost)), lambda: True) is None


def test_head_counts_are_not_used_for_more_than_one_day():
    assert head_counts_of(Leeway(quiet_or_busy({"Days": 2}).shop())) is None
