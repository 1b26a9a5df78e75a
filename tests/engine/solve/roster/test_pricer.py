import itertools

import numpy as np
import pytest

from engine.judge import Judge
from engine.solve.locks import locks_of
from engine.solve.roster.pricer import UTMOST, Effort, Pricer
from engine.solve.roster.problem import Problem
from tests.roster_shops import FREE_RULES, roster_shop


@pytest.fixture(scope="module", params=["12:00", "12:05"], ids=["few units", "many units"])
def case(request):
    """A problem with hours, weekends and a cap, and every line that the judge allows."""
    shop = roster_shop(
        {"First day": "2027-01-10", "Days": 7},
        employees="Name | Shift types \n Ana | Early, Late",
        shift_types=f"""Shift, From, To, Not next day
            Early, 06:00, 14:00
            Late, {request.param}, 22:00, Early""",
        quotas="Shift \n Early \n Late",
        rules=FREE_RULES | {"Days in a row": 3},
        roster_rules={"Least total hours": 26, "Most total hours": 42, "Most weekends": 1},
        shift_limits={"Shift": "Late", "Most shifts": 2},
    )
    judge = Judge(shop)
    problem = Problem(judge, locks_of(shop, shop.schedule))
    lines = np.array(list(itertools.product(range(3), repeat=7)), np.int16)
    legal = [
        ln for ln in lines if not judge.person("Ana", problem.schedule(ln[None]).shifts).faults
    ]
    return problem, np.array(legal)


def priced_lines(pricer, lines, prices):
    return np.array([pricer.load(pricer.everyone, line[None]) @ prices for line in lines])


@pytest.mark.parametrize("effort", [UTMOST, Effort(room=0, labels=4)])
def test_the_bound_and_the_line_found_enclose_the_best_legal_line(case, effort):
    problem, legal = case
    pricer, random = Pricer(problem), np.random.default_rng(1)
    pricer.open(pricer.everyone)
    for _ in range(20):
        prices = random.uniform(-50, 10, len(problem.rows.first_slope))
        found = pricer.price(pricer.everyone, prices, effort)
        best = priced_lines(pricer, legal, prices).min()
        assert found.bound[0] - 1e-3 <= best <= found.cost[0] + 1e-3
        assert np.isinf(found.cost[0]) or (legal == found.lines[0]).all(axis=1).any()
        assert effort != UTMOST or found.cost[0] == pytest.approx(best)


def test_a_line_found_in_a_window_fits_the_rest_of_the_roster(case):
    problem, legal = case
    pricer, random = Pricer(problem), np.random.default_rng(2)
    for line in random.permutation(legal)[:40]:
        first = random.integers(5)
        pricer.open(pricer.everyone, line[None], range(first, first + 3))
        prices = random.uniform(-50, 10, len(problem.rows.first_slope))
        found = pricer.price(pricer.everyone, prices, UTMOST).lines[0]
        line[first : first + 3] = found[first : first + 3]
        assert (legal == line).all(axis=1).any()
