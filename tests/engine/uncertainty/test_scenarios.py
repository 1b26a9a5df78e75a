import numpy as np
import pytest

from engine.model.problems import InputError
from engine.uncertainty.scenarios import futures_of
from tests.shops import MONDAY, every_day, make_shop

NOON = 48
DAY = {"Day": "Mon", "Skill": "Till", "From": "09:00", "To": "17:00"}


def test_drawn_demand_has_the_forecast_as_mean_and_varies_as_set():
    shop = make_shop({"Scenarios to draw": 2000}, demand={**DAY, "People": 100})
    futures = futures_of(shop)
    noon = futures.planning.demand[:, 0, NOON]
    assert noon.mean() == pytest.approx(100, abs=1.5)
    assert noon.std() == pytest.approx(20, abs=1.5)
    assert np.corrcoef(noon, futures.planning.demand[:, 0, NOON + 19])[0, 1] > 0.4
    assert not futures.planning.demand[:, 0, :36].any()
    assert (futures.checking.demand != futures.planning.demand).any()


def test_drawn_demand_never_falls_below_the_minimum():
    shop = make_shop({"Demand varies by (%)": 80}, demand={**DAY, "People": 4, "Minimum": 3})
    assert futures_of(shop).planning.demand[:, 0, NOON].min() == 3


def test_a_given_scenario_is_a_whole_demand_table_with_a_weight():
    rows = [
        {"Scenario": "Busy", "Weight": 3, **DAY, "People": 2},
        {"Scenario": "busy", **DAY, "People": 3},
        {"Scenario": "Quiet", **DAY, "People": 1},
        {"Scenario": "Never", "Weight": 0, **DAY, "People": 9},
    ]
    futures = futures_of(make_shop(scenarios=rows))
    assert futures.planning.chance.tolist() == [0.75, 0.25]
    assert futures.planning.demand[:, 0, NOON].tolist() == [5, 1]
    assert not futures.planning.demand[:, :, 96:].any()
    assert not futures.has_own_check


def test_past_weeks_take_other_skills_and_dated_rows_from_demand():
    demand = [*every_day(Skill="Till"), {**DAY, "Skill": "Floor"}, {**DAY, "Day": MONDAY}]
    rows = [
        {"Scenario": "One", **DAY, "People": 3, "Source": "History"},
        {"Scenario": "Two", **DAY, "People": 6, "Source": "Held back"},
    ]
    shop = make_shop(demand=demand, scenarios=rows)
    futures, order = futures_of(shop), [shop.skill_index[name] for name in ("Till", "Floor")]
    assert futures.planning.demand[:, order, NOON].tolist() == [[4, 1]]
    assert futures.checking.demand[:, order, NOON].tolist() == [[7, 1]]


def test_a_table_with_nothing_to_plan_on_is_refused():
    with pytest.raises(InputError, match="scenarios, column Weight"):
        futures_of(make_shop(scenarios={"Scenario": "Never", "Weight": 0, **DAY}))


def test_two_weights_for_one_scenario_are_refused():
    rows = [{"Scenario": "Busy", "Weight": weight, **DAY} for weight in (1, 2)]
    with pytest.raises(InputError, match="scenarios, row 3, column Weight"):
        make_shop(scenarios=rows)
