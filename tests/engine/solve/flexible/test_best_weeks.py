"""The best-week routine against every legal week, as the judge sees them."""

import random
from itertools import product

import numpy as np
import pytest

from engine.judge import Judge
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.solve.flexible import BestWeeks
from engine.solve.locks import locks_of
from tests.shops import day, every_day, make_shop


def tiny_shop(days, skills, hours, rules, person=None, **tables):
    return make_shop(
        {"Days": days, "Step (min)": 60},
        employees={"Name": "Ana", "Hourly rate": 10, "Skills": ", ".join(skills), **(person or {})},
        skills=[{"Skill": skill, "Department": skill} for skill in skills],
        demand=[row for k in skills for row in every_day(Skill=k, From=hours[0], To=hours[1])],
        rules=rules,
        **tables,
    )


def every_shift(judge, number, first_hour, hours, holds):
    for steps in product(holds, repeat=hours):
        times = range(60 * first_hour, 60 * (first_hour + hours), 60)
        parts = tuple(Part(t, t + 60, held) for t, held in zip(times, steps, strict=True) if held)
        if parts and not judge.person("Ana", (shift := Shift("Ana", day(number), parts),)).faults:
            yield shift


def assert_equals_brute_force(shop, first_hour, hours, holds, seed):
    judge, routine = Judge(shop), BestWeeks(shop, locks_of(shop, Schedule()))
    days = range(len(shop.calendar.days))
    choices = [[None, *every_shift(judge, n, first_hour, hours, holds)] for n in days]
    weeks = (judge.person("Ana", tuple(filter(None, week))) for week in product(*choices))
    legal, idle = [week for week in weeks if not week.faults], judge.person("Ana", ()).total
    rng = np.random.default_rng(seed)
    for _ in range(30):
        prices = rng.uniform(-10, 35, (len(shop.skills), shop.steps))

        def value(week, prices=prices):
            return week.total - idle - prices.ravel()[week.working].sum()

        routine.set_prices(prices)
        found = routine.best("Ana")
        week = judge.person("Ana", found.shifts)
        assert not week.faults
        assert value(week) == pytest.approx(min(map(value, legal)), abs=0.02)
        assert found.value == pytest.approx(value(week), abs=0.02)


@pytest.mark.parametrize("seed", range(6))
def test_a_days_stints_breaks_and_splits_equal_brute_force(seed):
    pick = random.Random(seed).choice
    rules = {
        "Shortest shift (h)": pick((1, 2, 3)), "Longest shift (h)": pick((5, 6)),
        "Break after (h)": pick((2, 3, 4)), "Break length (min)": 60,
        "Break paid": pick(("Yes", "No")),
        "Shortest stint (h)": pick((1, 1, 2)), "Switches per shift": pick((0, 1, 2)),
        "Longest split gap (h)": pick((0, 2)), "Shortest half (h)": pick((1, 2)),
        "Split shift premium": 3, "Daily overtime after (h)": pick(("", 3)),
    }  # fmt: skip
    more = [{"After (h)": 4, "Length (min)": 60, "Paid": "Yes"}] * (seed % 2)
    shop = tiny_shop(1, ("Till", "Floor"), ("09:00", "15:00"), rules, breaks=more)
    assert_equals_brute_force(shop, 9, 6, ("", "Till", "Floor", BREAK), seed)


@pytest.mark.parametrize("seed", range(4))
def test_a_weeks_rest_days_and_hours_equal_brute_force(seed):
    pick = random.Random(seed).choice
    rules = {
        "Shortest shift (h)": 1, "Rest between shifts (h)": pick((11, 23, 24)),
        "Days per week": pick((3, 4, 5)), "Days in a row": pick((1, 2, 3)),
        "Overtime after (h)": pick((3, 5, 40)),
    }  # fmt: skip
    person = {"Min hours": pick((0, 7)), "Max hours": pick((5, 7, 9))}
    shop = tiny_shop(5, ("Till",), ("22:00", "00:00"), rules, person)
    assert_equals_brute_force(shop, 22, 2, ("", "Till"), seed)
