"""Each rule changes the answer: the plan made without it is illegal or dearer under it."""

import datetime as dt

import pytest

from engine.judge import judge
from engine.solve import solve
from tests.shops import day, every_day, make_schedule, make_shift, make_shop

NO_BREAK = {"Break length (min)": 0}
SEVEN_DAYS = {**NO_BREAK, "Days per week": 7, "Days in a row": 7, "Overtime after (h)": 99}
TWO_PEAKS = [
    *every_day(Skill="Till", From="09:00", To="12:00"),
    *every_day(Skill="Till", From="14:00", To="17:00"),
]
TWO_SKILLS = {
    "skills": "Skill, Department \n Till, Front \n Stock, Back",
    "demand": every_day(Skill="Stock", From="09:00", To="17:00"),
}
TWO_WANTED = {"demand": every_day(Skill="Till", From="09:00", To="17:00", People=2)}
LONG_DAYS = {"demand": every_day(Skill="Till", From="09:00", To="18:00")}


def rules(**cells):
    return {"rules": {**SEVEN_DAYS, **cells}}


def ana(cells):
    return {"employees": [{**STAFF[0], **cells}, STAFF[1]]}


STAFF = [{"Name": "Ana", "Hourly rate": 10}, {"Name": "Ben", "Hourly rate": 11}]
OVERTIME = {"Overtime after (h)": 20, "Overtime rate": 1.05}
CASES = {
    "earlier week": ({}, {"saved": make_schedule(make_shift("16:00-00:00", on=-1))}),
    "locked day off": ({}, {"saved": make_schedule(days_off=[("Ana", 2)])}),
    "closed day": ({}, {"calendar": {"First day": day(2)}}),
    "dated demand": (
        {},
        {"demand": [*TWO_PEAKS, {**TWO_PEAKS[0], "Day": day(1), "People": 2, "Replaces": "Yes"}]},
    ),
    "leave": ({}, {"leave": {"Employee": "Ana", "First day": day(1), "Last day": day(3)}}),
    "first day": ({}, ana({"First day": day(3)})),
    "last day": ({}, ana({"Last day": day(3)})),
    "working days": ({}, ana({"Working days": "Mon, Tue"})),
    "break": ({}, rules(**{"Break length (min)": 30})),
    "more breaks": ({}, {"breaks": {"After (h)": 4, "Length (min)": 30, "Paid": "Yes"}}),
    "split shifts": ({"demand": TWO_PEAKS}, rules(**{"Longest split gap (h)": 3})),
    "split premium": (
        {"demand": TWO_PEAKS, **rules(**{"Longest split gap (h)": 3})},
        rules(**{"Longest split gap (h)": 3, "Split shift premium": 9}),
    ),
    "start windows": ({}, rules(**{"Start windows": "10:00-11:00"})),
    "earliest start": ({}, rules(**{"Earliest start": "10:00"})),
    "curfew": ({}, rules(**{"Latest end": "16:00"})),
    "hours a day": ({}, rules(**{"Most hours a day": 5})),
    "hours a week": ({}, rules(**{"Most hours a week": 30})),
    "school day": ({}, rules(**{"Most hours on a school day": 4})),
    "school week": ({}, rules(**{"Most hours in a school week": 30})),
    "rest": ({}, rules(**{"Rest between shifts (h)": 17})),
    "weekly rest": ({}, rules(**{"Weekly rest (h)": 35})),
    "overtime": ({}, rules(**{"Overtime after (h)": 40})),
    "second overtime": (rules(**OVERTIME), rules(**OVERTIME, **{"Second overtime after (h)": 40})),
    "daily overtime": ({}, rules(**{"Daily overtime after (h)": 5})),
    "double time": (LONG_DAYS, rules(**{"Double time after (h)": 6})),
    "seventh day": ({}, rules(**{"Seventh day": "Yes"})),
    "premium": ({}, {"premiums": {"Premium": "Sunday", "Day": "Sun", "Extra per hour": 70}}),
    "rate by skill": ({}, {"rates": {"Employee": "Ana", "Skill": "Till", "Hourly rate": 12}}),
    "salary": ({}, {"employees": [STAFF[0], {**STAFF[1], "Weekly salary": 500}]}),
    "minimum": (
        {"skills": {"Skill": "Till", "Shortage cost": 5}},
        {"demand": every_day(Skill="Till", From="09:00", To="17:00", Minimum=1)},
    ),
    "spread cover": (
        {"skills": {"Skill": "Till", "Shortage cost": 8}, **TWO_WANTED},
        {"settings": {"Spread cover (%)": 50}},
    ),
    "presence": (
        {
            "skills": "Skill \n Till \n Keys",
            "employees": [{**STAFF[0], "Skills": "Till"}, {**STAFF[1], "Skills": "Till, Keys"}],
        },
        {"presence": {"Skill": "Keys"}},
    ),
    "duty": ({}, {"duties": {"Employee": "Ana", "Day": "Tue", "From": "09:00", "To": "10:00"}}),
    "wish to be off": (
        {},
        {"availability": {"Employee": "Ana", "Day": "Tue", "Kind": "Prefers off"}},
    ),
    "wish to work": (
        {},
        {"availability": {"Employee": "Ben", "Day": "Tue", "Kind": "Prefers work", "Weight": 20}},
    ),
    "available only": (
        {},
        {"availability": {"Employee": "Ana", "Day": "Tue", "Kind": "Available only"}},
    ),
    "days off together": ({}, ana({"Days off together": 40})),
    "steady starts": (
        {"demand": [*TWO_PEAKS[:6], TWO_PEAKS[13]]},
        ana({"Steady starts": 5}),
    ),
    "fairness": ({}, {"settings": {"Fairness matters": 10}}),
    "kept apart": (TWO_WANTED, {"pairs": {"Employee": "Ana", "Other": "Ben"}}),
    "mentor": ({}, {"pairs": {"Employee": "Ana", "Other": "Ben", "Kind": "Only beside"}}),
    "home share": (TWO_SKILLS, rules(**{"Home share (%)": 70})),
    "lending cost": (
        TWO_SKILLS,
        {"transfers": {"Employee": "Ana", "Department": "Back", "Cost": 5}},
    ),
}  # fmt: skip


def shop_with(settings=None, **tables):
    return make_shop(
        {"Step (min)": 30, **(settings or {})}, **{"employees": STAFF, **rules(), **tables}
    )


@pytest.mark.parametrize("rule", CASES)
def test_the_rule_changes_the_answer(rule):
    common, added = CASES[rule]
    without = solve(shop_with(**common), iterations=100).schedule
    shop = shop_with(**{**common, **added})
    result = solve(shop, iterations=100)
    careless = judge(shop, without | make_schedule(days_off=shop.schedule.days_off))
    assert not result.verdict.faults
    assert careless.faults or careless.total > result.total


def test_a_night_on_which_the_clocks_change_is_planned_in_true_hours():
    settings = {"First day": dt.date(2027, 3, 27), "Days": 1, "Time zone": "Europe/London"}
    shop = shop_with(
        settings, demand={"Day": "Sat", "Skill": "Till", "From": "22:00", "To": "06:00"}
    )
    assert solve(shop, iterations=50).total == 7 * 10
