from dataclasses import replace

import pytest

from engine.judge import judge
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.solve import solve
from tests.roster_shops import (
    FREE_RULES,
    SHIFT_TYPES,
    least_total,
    line,
    on_named_shifts,
    random_roster_shop,
    roster_shop,
)
from tests.shops import MONDAY, day, every_day, make_shop

ONE_EACH = "Shift, People \n Early, 1 \n Late, 1"


def test_the_worked_example_of_the_thesis_costs_one():
    shop = roster_shop(
        {"Days": 3},
        shift_types="Shift, From, To \n Day, 08:00, 16:00",
        employees="""Name | Skills | Shift types
            k1 | l1, l2 | Day
            k2 | l3 | Day
            k3 | l4 | Day""",
        quotas="""Day | Shift | Skills | People | Most short | Most spare | Total | Shortage cost | Surplus cost
            Mon | Day | l1 | 1 | 0 | 0 | No | 1 | 1
            Tue | Day | l3, l4 | 2 | 1 | 0 | No | 1 | 1
            Wed | Day | l1, l3 | 1 | 1 | 0 | No | 1 | 1
            Wed | Day | l2, l4 | 1 | 0 | 1 | No | 1 | 1
            Wed | Day | | 2 | 0 | 0 | Yes | 1 | 1""",  # noqa: E501
        requests="""Employee, Day, Kind, Weight
            k1, Mon, Required
            k1, Tue, Forbidden
            k1, Wed, Required
            k2, Mon, Forbidden
            k2, Tue, Required
            k2, Wed, Would rather not, 1
            k3, Mon, Forbidden
            k3, Tue, Would rather not, 2""",
        roster_rules="Employee, Least total hours, Most total hours \n k3, 8, 8",
    )
    result = solve(shop, iterations=3)
    assert (result.total, result.bound, result.optimal) == (1, 1, True)
    worked = {(s.employee, s.day.weekday(), s.parts[0].activity) for s in result.schedule.shifts}
    assert worked == {("k1", 0, "l1"), ("k1", 2, "l1"), ("k2", 1, "l3"), ("k3", 2, "l4")}


def test_a_fractional_relaxation_is_closed_by_branching():
    wanted = [1, 0, 2, 0, 1, 1, 1]
    shop = roster_shop(
        employees="Name, Shift types \n Ana, Early \n Ben, Early",
        rules=FREE_RULES | {"Days in a row": 3},
        quotas=[
            {
                "Day": day(n),
                "Shift": "Early",
                "People": people,
                "Shortage cost": 100,
                "Surplus cost": 1,
            }
            for n, people in enumerate(wanted)
        ],
        roster_rules={"Least days in a row": 2, "Least days off": 2, "Most total hours": 32},
    )
    result = solve(shop, iterations=5)
    assert result.optimal and result.total == least_total(shop) == 101
    assert result.figures["nodes"] > 1


@pytest.mark.parametrize("size", [(1, 5, 2), (2, 3, 2), (2, 3, 1)])
@pytest.mark.parametrize("seed", range(10))
def test_tiny_shops_get_the_total_that_trying_everything_finds(seed, size):
    shop = random_roster_shop(seed, *size)
    result, least = solve(shop, iterations=3), least_total(shop)
    if least is None:
        assert result.verdict.faults and result.notes and not result.optimal
    else:
        assert not result.verdict.faults and result.optimal
        assert result.total == pytest.approx(least, abs=0.04)


@pytest.mark.parametrize("flexible", [0, 1])
@pytest.mark.parametrize("seed", range(6))
def test_every_rule_of_ordinary_shops_holds_on_named_shifts(seed, flexible):
    shop = on_named_shifts(seed, flexible=flexible, days=7, without=["locks"])
    result = solve(shop, iterations=1)
    assert not result.verdict.faults and result.bound <= result.total


def test_the_same_seed_gives_the_same_roster():
    shop = random_roster_shop(3, 4, 14, 3)
    first, second = (solve(shop, iterations=1, seed=7) for _ in range(2))
    assert first.schedule == second.schedule


def test_locks_days_off_and_the_past_stay():
    shop = roster_shop(quotas=ONE_EACH)
    past = line(shop, "N").shifts[0]
    locked = replace(line(shop, "...N", "Ben").shifts[0], locked=True, note="agreed")
    start = Schedule((past, locked), frozenset({("Ana", day(5))}))
    result = solve(shop, iterations=2, start=start, now=shop.clock.moment(MONDAY, 23 * 60))
    assert {past, locked} <= set(result.schedule.shifts)
    assert not result.schedule.on("Ben", MONDAY) and not result.schedule.on("Ana", day(5))
    assert result.schedule.days_off == start.days_off and not result.verdict.faults


def test_hours_that_cannot_be_reached_bend_that_rule_alone():
    shop = roster_shop(
        quotas=ONE_EACH,
        rules=FREE_RULES | {"Days per week": 4},
        roster_rules={"Employee": "Ana", "Least total hours": 40},
    )
    result = solve(shop, iterations=2)
    assert [(fault.employee, fault.rule) for fault in result.verdict.faults] == [
        ("Ana", "total_hours")
    ]
    assert len(result.schedule.of("Ana")) == 4 and "Ana" in result.notes[0]


def test_a_long_horizon_keeps_its_totals():
    shop = roster_shop(
        {"Days": 210},
        shift_types=SHIFT_TYPES.replace("14:00, 22:00", "12:00, 22:30"),
        quotas=ONE_EACH,
        rules=FREE_RULES | {"Days in a row": 5},
        roster_rules={"Least total hours": 1100, "Most total hours": 1120, "Most weekends": 14},
        shift_limits={"Shift": "Late", "Most shifts": 40},
    )
    result = solve(shop, seconds=0.5)
    assert not result.verdict.faults and result.bound <= result.total


def test_fairness_shares_out_the_weekend():
    tables = {
        "employees": "Name, Shift types, Hourly rate \n Ana, Early, 10 \n Ben, Early, 10.1",
        "quotas": "Day, Shift \n Sat, Early \n Sun, Early",
    }
    cheapest = solve(roster_shop(**tables), iterations=1)
    fair = solve(roster_shop({"Fairness matters": 5}, **tables), iterations=1)
    assert (len(cheapest.schedule.of("Ana")), len(fair.schedule.of("Ana"))) == (2, 1)
    assert fair.bound == cheapest.total < fair.total


def test_flexible_staff_fill_in_around_named_shifts():
    shop = make_shop(
        employees="Name, Hourly rate, Shift types \n Ana, 10, Day \n Ben, 12,",
        shift_types="Shift, From, To \n Day, 09:00, 15:00",
        rules={"Days per week": 7, "Days in a row": 7, "Overtime after (h)": 60},
        demand=every_day(Skill="Till", From="09:00", To="19:00", People=1),
    )
    result = solve(shop, iterations=3)
    assert not result.verdict.faults and result.total == 7 * (60 + 48)
    assert 0.95 * result.total < result.bound <= result.total
    assert not any(shift.locked for shift in result.schedule.shifts)


def test_reports_improve_and_match_the_judge_until_the_stop():
    shop, seen = random_roster_shop(5, 12, 28, 3), []
    result = solve(
        shop, seconds=600, report=seen.append, stop=lambda: any(p.schedule for p in seen)
    )
    shown = next(progress for progress in seen if progress.schedule)
    assert shown.total == pytest.approx(judge(shop, shown.schedule).total, abs=1)
    assert result.schedule.shifts


def test_a_stop_before_any_roster_keeps_the_start():
    shop = roster_shop(quotas=ONE_EACH)
    start = line(shop, "EE")
    assert solve(shop, start=start, stop=lambda: True).schedule == start


def test_a_legal_start_is_never_made_worse():
    shop = random_roster_shop(8, 5, 14, 3)
    good = solve(shop, iterations=1)
    again = solve(shop, seconds=0.001, start=good.schedule)
    assert len(again.verdict.faults) <= len(good.verdict.faults)
    assert good.verdict.faults or again.total <= good.total + 0.1


def test_the_method_is_refused_without_named_shifts():
    with pytest.raises(InputError, match="named shifts"):
        solve(make_shop(), method="branch-and-price")
