from dataclasses import replace

import numpy as np
import pytest

from engine.explain import limits
from engine.model.tables.demand import Skill
from engine.solve import solve
from tests.shops import every_day, make_shop, random_shop


def texts(settings=None, **tables):
    return [limit.text for limit in limits(make_shop(settings, **tables))]


def test_a_shop_with_enough_people_has_no_limits():
    assert texts() == []


def test_a_day_is_counted_against_the_longest_shifts():
    demand = "Day, Skill, From, To \n Sat, Bakery, 05:00, 19:00"
    assert texts(demand=demand, rules={"Longest shift (h)": 4.5}) == [
        "Saturday 9 Jan needs 14 h of Bakery; the 2 people who can do it can give 9 h."
    ]


def test_a_time_at_which_too_few_are_available_is_named():
    away = "Employee, Day, From, To \n Ana, Mon, 09:00, 11:00 \n Ben, Mon, 10:00, 12:00"
    assert texts(availability=away) == [
        "Monday 4 Jan 10:00–11:00 needs 1 person on Till; nobody can work then."
    ]


def test_the_week_is_counted_against_max_hours():
    assert texts(employees="Name, Max hours \n Ana, 20 \n Ben, 20") == [
        "The week needs 56 h of Till; the 2 people who can do it can give 40 h."
    ]


def test_skills_that_share_their_people_are_counted_together():
    demand = (
        "Day, Skill, From, To, People \n Mon, Till, 09:00, 12:00, 2 \n Mon, Deli, 09:00, 12:00, 1"
    )
    assert texts(demand=demand) == [
        "Monday 4 Jan 09:00–12:00 needs 3 people; only 2 can work then."
    ]


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"employees": "Name, Skills \n Ana, Deli"}, "Nobody has the skill Till"),
        ({"employees": "Name, Hourly rate \n Ana, 9 \n Ben, 0"}, "Without an Hourly rate: Ben."),
        ({"employees": []}, "nobody in Staff"),
        ({"hours": every_day(From="10:00", To="17:00")}, "but the shop is closed"),
        ({"skills": "Skill, Shortage cost \n Till, 9"}, "Raise its Shortage cost"),
        ({"employees": "Name, Min hours \n Ana, 45 \n Ben, 0"}, "Ana is promised 45 h"),
        ({"employees": "Name, Min hours \n Ana, 30 \n Ben, 30"}, "4 h will be spare"),
        (
            {"employees": "Name, Skills \n Ana, Till", "presence": {"Skill": "Key holder"}},
            "Nobody is a Key holder",
        ),
    ],
)
def test_other_contradictions_are_put_in_words(tables, said):
    assert said in " ".join(texts(**tables))


def test_named_shifts_are_counted_in_people_and_shifts():
    found = texts(
        employees="Name, Shift types \n Ana, Early \n Ben, Late",
        demand=[],
        shift_types="Shift, From, To \n Early, 06:00, 14:00 \n Late, 14:00, 22:00",
        quotas="Day, Shift, People \n , Early, 1 \n Sat, Late, 2",
    )
    assert found[:2] == [
        "Saturday 9 Jan needs 2 people on Late; only 1 can work then.",
        "These days need 7 Early shifts; the staff can work 5.",
    ]


@pytest.mark.parametrize("seed", range(20))
def test_no_schedule_beats_a_limit(seed):
    """A gap is made so dear that the solver covers all that it can."""
    shop = random_shop(seed, people=2 + seed % 3)
    dear = tuple(replace(skill, shortage_cost=1e4) for skill in shop.skills.values())
    shop = shop.with_rows(Skill, dear)
    short = np.maximum(shop.needs.people - solve(shop, iterations=10).verdict.cover.working, 0)
    for limit in limits(shop):
        steps = slice(*shop.clock.steps(limit.day)) if limit.day else slice(None)
        rows = [shop.skill_index[skill] for skill in limit.skills]
        assert short[rows, steps].sum() * shop.step_minutes >= limit.short_minutes - 1e-6
