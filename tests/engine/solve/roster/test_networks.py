"""The solver's networks against the judge, on lines too long to try every roster."""

import numpy as np
import pytest

from engine.judge import Judge
from engine.solve.locks import locks_of
from engine.solve.roster.pricer import Pricer
from engine.solve.roster.problem import Problem
from tests.roster_shops import on_named_shifts

PERSONAL = ("limits", "overtime", "wishes", "earlier weeks", "clock change", "minors", "leave")


@pytest.mark.parametrize("seed", range(8))
def test_a_line_has_a_cost_just_when_the_judge_allows_it_and_it_is_the_judges(seed):
    shop = on_named_shifts(seed, people=1, days=10, features=PERSONAL[: 4 + seed % 4])
    judge, random = Judge(shop), np.random.default_rng(seed)
    problem = Problem(judge, locks_of(shop, shop.schedule))
    pricer, roster = Pricer(problem), problem.roster(problem.kept)
    for _ in range(80):
        tried, day = roster.copy(), random.integers(problem.days)
        open_options = np.flatnonzero(np.isfinite(problem.people.cost[0, day]))
        tried[0, day] = max(random.choice(open_options, 2))
        cost, verdict = pricer.cost(tried) + problem.constant, judge(problem.schedule(tried))
        assert np.isinf(cost) == bool(verdict.faults)
        if not verdict.faults:
            assert cost == pytest.approx(verdict.total, abs=0.05)
            roster = tried
