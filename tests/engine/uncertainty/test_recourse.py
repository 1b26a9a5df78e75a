import itertools

import numpy as np
import pytest

from engine.judge import judge
from engine.judge.shift_rules import shift_faults
from engine.solve import solve
from engine.uncertainty.changes import cells_of
from engine.uncertainty.recourse import Leeway, cover_cost
from engine.uncertainty.recourse_lp import RecourseLp
from engine.uncertainty.recourse_search import search_recourse
from engine.uncertainty.scenarios import futures_of
from tests.shops import every_day, make_schedule, make_shift, make_shop, random_shop
from tests.uncertain_shops import EIGHT_HOURS, ON_THE_DAY

ALL_DAY = every_day(Skill="Till", From="05:00", To="23:00")
EARLY = "09:00-13:00 Till, 13:00-13:30 Break, 13:30-16:00 Till"


def stays(*shifts, **tables):
    """The late stays, in minutes, that are open to the first shift."""
    shop = make_shop(ON_THE_DAY, demand=ALL_DAY, **tables)
    changes = Leeway(shop).of_schedule(make_schedule(*shifts)).changes
    return {c.late_minutes for c in changes if c.planned.day == shifts[0].day} - {0}


def test_a_stay_keeps_to_the_longest_shift():
    assert stays(make_shift(EARLY)) == {60, 120}
    assert stays(make_shift(EARLY), rules={"Longest shift (h)": 8}) == {60}


def test_a_stay_keeps_the_rest_before_the_next_shift():
    next_day = make_shift("05:00-09:00", on=1)
    assert stays(make_shift(EARLY), next_day, rules={"Rest between shifts (h)": 12}) == {60}


def test_a_stay_keeps_to_weekly_hours_and_availability():
    assert stays(make_shift(EARLY), employees={"Name": "Ana", "Max hours": 8}) == {60}
    away = {"Employee": "Ana", "Day": "Mon", "From": "16:30", "To": "20:00"}
    assert not stays(make_shift(EARLY), availability=away)


def test_a_contract_of_one_length_may_stay_on_up_to_the_most_hours_a_day():
    shift = make_shift("09:00-13:00 Till, 13:00-13:30 Break, 13:30-17:00 Till")
    assert stays(shift, rules=EIGHT_HOURS) == {60, 120}
    assert stays(shift, rules={**EIGHT_HOURS, "Most hours a day": 9}) == {60}


def test_a_stay_costs_the_wage_times_the_rate():
    shop = make_shop(ON_THE_DAY, demand=ALL_DAY)
    changes = Leeway(shop).of_schedule(make_schedule(make_shift(EARLY))).changes
    assert {(c.late_minutes, c.cost) for c in changes} == {(0, 0), (60, 15), (120, 30)}


@pytest.mark.parametrize("seed", range(12))
def test_every_change_passes_the_judge_and_covers_what_it_says(seed):
    shop = random_shop(seed, days=2).with_settings(stay_late_rate=1.5)
    schedule = solve(shop, iterations=5).schedule
    for change in Leeway(shop).of_schedule(schedule).changes:
        assert not shift_faults(shop, shop.people[change.planned.employee], change.worked)
        before, after = (cells_of(shop, shift) for shift in (change.planned, change.worked))
        assert (set(change.gained), set(change.lost)) == (after - before, before - after)


def _brute_force(planned, demand):
    costs, call_ins, changes = planned.recourse
    by_shift = [[None, *range(a, b)] for a, b in itertools.pairwise(changes.change_starts)]
    best = np.inf
    for call, *chosen in itertools.product([None, *range(len(call_ins.cost))], *by_shift):
        cover, used = planned.cover.copy(), [planned.changes[n] for n in chosen if n is not None]
        cost = sum(change.cost for change in used)
        for change in used:
            cover[list(change.gained)] += 1
            cover[list(change.lost)] -= 1
        if call is not None:
            cover[call_ins.first_cell[call] :][: call_ins.steps[call]] += 1
            cost += call_ins.cost[call]
        best = min(best, cost + cover_cost(costs, demand, cover))
    return best


def test_exact_recourse_matches_brute_force():
    settings = {"Days": 1, "Step (min)": 60, "Call-ins a day": 1, "Spread cover (%)": 50}
    shop = make_shop(
        {**ON_THE_DAY, **settings, "Scenarios to draw": 6, "Demand varies by (%)": 50},
        demand={
            "Day": "Mon",
            "Skill": "Till",
            "From": "09:00",
            "To": "19:00",
            "People": 2,
            "Minimum": 1,
        },
    )
    shift = "09:00-13:00 Till, 13:00-14:00 Break, 14:00-16:00 Till"
    scenarios = futures_of(shop).planning
    schedule = make_schedule(make_shift(shift), make_shift(shift, "Ben"))
    planned = Leeway(shop, scenarios).of_schedule(schedule)
    lp = RecourseLp(planned.recourse, 20)
    for demand in scenarios.by_cell:
        found = lp.actions(demand, planned.cover, np.ones(2), 60, lambda: False)
        assert found.cost == pytest.approx(_brute_force(planned, demand))


@pytest.mark.parametrize("seed", range(12))
def test_exact_actions_are_legal_and_the_search_is_near_them_from_above(seed):
    shop = random_shop(seed, days=3).with_settings(
        call_in_rate=18.0, stay_late_rate=1.25, call_ins_a_day=(None, 1)[seed % 2],
        scenario_count=2, varies_percent=50,
    )  # fmt: skip
    result, scenarios = solve(shop, iterations=10), futures_of(shop).planning
    leeway = Leeway(shop, scenarios)
    planned = leeway.of_schedule(result.schedule)
    forecast_cost = cover_cost(leeway.costs, shop.needs.people.ravel(), planned.cover)
    terms = (result.verdict.cost.get(term, 0) for term in ("shortage", "surplus", "below minimum"))
    assert forecast_cost == pytest.approx(sum(terms), abs=0.02)
    lp, demand = RecourseLp(planned.recourse, 60), scenarios.by_cell[0]
    exact = lp.actions(demand, planned.cover, np.ones(len(planned.shifts)), 60, lambda: False)
    searched = search_recourse(planned.recourse, planned.cover, demand).cost
    assert exact.cost - 1e-6 <= searched <= 1.1 * exact.cost + 10
    worked = [planned.changes[n].worked for n in np.flatnonzero(exact.changes)]
    replaced = [result.schedule.on(shift.employee, shift.day) for shift in worked]
    assert judge(shop, result.schedule.changed(replaced, worked)).faults == result.verdict.faults
