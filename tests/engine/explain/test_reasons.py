from dataclasses import replace

import pytest

from engine.explain import holes_of, takers, why
from engine.judge import judge
from engine.model.roster import named_shift
from engine.model.schedule import OPEN
from engine.solve import solve
from tests.shops import day, make_schedule, make_shift, make_shop, random_shop

TUESDAY = "Day, Skill, From, To \n Tue, Till, 09:00, 13:00"
ROSTER = {
    "employees": "Name | Shift types \n Ana | Early, Late \n Ben | Late \n Cleo | Early",
    "demand": [],
    "shift_types": "Shift, From, To \n Early, 06:00, 14:00 \n Late, 14:00, 22:00",
    "quotas": "Day, Shift \n Mon, Late \n Tue, Early",
}


def reason(*shifts, days_off=(), **tables):
    """Ana's, for the first gap on the Till."""
    shop = make_shop(**{"demand": TUESDAY, **tables})
    schedule = make_schedule(*shifts, days_off=days_off)
    hole = next(hole for hole in holes_of(shop, schedule) if hole.skill == "Till")
    return next(found for found in why(shop, schedule, hole) if found.employee == "Ana")


def test_someone_who_is_free_could_cover_it_at_a_stated_pay():
    found = reason()
    assert found.text == "Working 09:00–13:00 would cover 4 h, with 40.00 more pay."
    assert found.effect.total == 40 - 4 * 60


@pytest.mark.parametrize(
    ("shifts", "tables", "rule", "said"),
    [
        ([], {"availability": {"Employee": "Ana", "Day": "Tue"}}, "availability", "unavailable"),
        ([], {"leave": {"Employee": "Ana", "First day": day(1)}}, "availability", "on leave"),
        ([], {"days_off": [("Ana", 1)]}, "locked", "locked as a day off"),
        ([], {"rules": {"Shortest shift (h)": 5}}, "opening_hours", "closed"),
        ([make_shift("21:00-01:00")], {}, "rest", "of rest"),
        ([make_shift("09:00-12:00")], {"rules": {"Days per week": 1}}, "days_per_week", "2 days"),
        ([make_shift("09:00-12:00", on=1, locked=True)], {}, "locked", "is locked"),
        (
            [make_shift("09:00-12:00")],
            {"employees": "Name, Max hours \n Ana, 5"},
            "hours_a_week",
            "the most is 5 h",
        ),
        (
            [make_shift("09:00-13:00 Deli", on=1)],
            {"demand": f"{TUESDAY} \n Tue, Deli, 09:00, 13:00", "rules": {"Switches per shift": 0}},
            "",
            "4 h uncovered elsewhere",
        ),
        (
            [],
            {"pairs": {"Employee": "Ana", "Kind": "Only beside", "Other": "Ben"}},
            "mentor",
            "Ben",
        ),
    ],
)
def test_the_rule_that_keeps_someone_away_is_named(shifts, tables, rule, said):
    found = reason(*shifts, **tables)
    assert found.rule == rule and said in found.text


def test_a_gap_too_small_for_a_shift_is_put_down_to_cost():
    found = reason(
        demand="Day, Skill, From, To \n Tue, Till, 09:00, 09:15",
        hours={"Day": "Tue", "From": "09:00", "To": "17:00"},
    )
    assert found.effect.total > 0 and "30.00 more pay and more people in than needed" in found.text


def test_a_short_named_shift_is_explained_by_roster_rules():
    shop = make_shop(**ROSTER)
    schedule = make_schedule(named_shift(shop, shop.people["Ana"], day(0), "Late"))
    (hole,) = holes_of(shop, schedule)
    found = why(shop, schedule, hole)
    assert [(r.employee, r.rule) for r in found] == [
        ("Cleo", ""),
        ("Ana", "rest"),
        ("Ben", "shift_type"),
    ]


def test_takers_are_ranked_by_added_cost_and_the_rest_have_a_reason():
    staff = """Name, Hourly rate, Skills
        Ana, 10, Till \n Ben, 14, Till \n Cleo, 9, Till \n Dev, 8, Deli \n Eli, 8, Till"""
    shift = make_shift("09:00-13:00", on=1)
    schedule = make_schedule(shift, make_shift("09:00-12:00", "Eli", 1))
    found = takers(make_shop(employees=staff, demand=TUESDAY), schedule, shift)
    assert [(r.employee, r.text) for r in found] == [
        ("Cleo", "4.00 less pay."),
        ("Ben", "16.00 more pay."),
        ("Eli", "Already works 09:00–12:00 that day."),
        ("Dev", "They do not have the skill Till."),
    ]


def test_an_open_named_shift_goes_to_those_who_work_its_type():
    shop = make_shop(**ROSTER)
    shift = replace(named_shift(shop, shop.people["Ana"], day(1), "Early"), employee=OPEN)
    found = takers(shop, make_schedule(shift), shift)
    assert [(r.employee, r.rule) for r in found] == [
        ("Ana", ""),
        ("Cleo", ""),
        ("Ben", "shift_type"),
    ]


def test_a_rule_that_the_giver_would_break_is_said():
    shop = make_shop(**ROSTER, requests={"Employee": "Ana", "Day": "Tue", "Kind": "Required"})
    shift = named_shift(shop, shop.people["Ana"], day(1), "Early")
    cleo = takers(shop, make_schedule(shift), shift)[0]
    assert cleo.schedule and "For Ana: They must work" in cleo.text


@pytest.mark.parametrize("seed", range(8))
def test_whatever_is_offered_is_legal_and_costs_what_is_stated(seed):
    shop = random_shop(seed)
    built = solve(shop, iterations=5).schedule
    schedule = built.changed(remove=[s for s in built.shifts[:2] if not s.locked])
    before = judge(shop, schedule)
    found = [r for hole in holes_of(shop, schedule)[:3] for r in why(shop, schedule, hole)]
    found += [r for shift in schedule.shifts[:3] for r in takers(shop, schedule, shift)]
    assert found and all(r.text and bool(r.rule) != bool(r.schedule) for r in found)
    for offered in (r for r in found if r.schedule):
        after = judge(shop, offered.schedule)
        assert {f for f in after.faults if f.employee == offered.employee} <= set(before.faults)
        assert after.total - before.total == pytest.approx(offered.effect.total)
        assert after.pay - before.pay == offered.effect.pay
