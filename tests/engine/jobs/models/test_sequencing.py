import itertools
import math
import random

import numpy as np
import pytest

from benchmarks.jobs_instances import job_shop
from engine.jobs.models.branch_and_cut import solve_branch_and_cut
from engine.jobs.models.instance import Chain, Task
from engine.jobs.models.placing import Placer
from engine.jobs.models.whole_model import solve_whole_model
from engine.solve.run import Run

MODELS = [solve_whole_model, solve_branch_and_cut]


def by_shift(machines, costs):
    return {(machine, shift): cost for machine in machines for shift, cost in enumerate(costs)}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("deadline", "cost"), [(5, math.inf), (6, 6), (8, 2)])
def test_the_worked_example(model, deadline, cost):
    staff = [([0], [1, 2, 3]), ([1], [3, 1, 2]), ([0, 1], [4] * 3), ([0, 1], [9] * 3)]
    routes = [[(0, 3), (1, 2)], [(0, 1), (1, 2)]]
    answer = model(job_shop(routes, deadline, 4, [by_shift(*own) for own in staff]), Run(math.inf))
    assert (answer.cost, answer.proved) == (cost, True)


@pytest.mark.parametrize("seed", range(8))
def test_the_models_agree_and_their_timetables_hold(seed):
    rng = random.Random(seed)
    routes = [[(k, rng.randint(1, 3)) for k in rng.sample(range(3), 3)] for _ in range(3)]
    staff = [
        by_shift(rng.sample(range(3), 2), [rng.randint(1, 9) for _ in range(5)]) for _ in range(9)
    ]
    instance = job_shop(routes, rng.randint(9, 15), 3, staff)
    whole, branched = (model(instance, Run(math.inf)) for model in MODELS)
    assert whole.proved and branched.proved and whole.cost == branched.cost
    for answer in (whole, branched) if whole.found else ():
        assert instance.fits(answer.placement, instance.cover(answer.chosen))
        for members in instance.members:
            steps = np.concatenate([answer.placement[n] for n in members])
            assert (np.diff(steps) > 0).all()
        assert not any(instance.left(answer.placement))


@pytest.mark.parametrize("seed", range(10))
def test_a_chain_gets_its_cheapest_timetable(seed):
    prices = np.random.default_rng(seed).uniform(-1, 5, (2, 9))
    first, second = Task(0, 2, ((0, 3), (4, 9)), can_pause=False), Task(1, 2, ((2, 9),))
    runs = [(t, t + 1) for t in (0, 1, 4, 5, 6, 7)]
    costs = [2 + 1.5 * 4] + [
        prices[0, list(run)].sum() + prices[1, list(rest)].sum() + (2 + 1.5 * (2 - n)) * (n < 2)
        for run in runs
        for n in range(3)
        for rest in itertools.combinations(range(max(2, run[1] + 1), 9), n)
    ]
    cost, _ = Placer(Chain((first, second), 2, 1.5)).cheapest(prices, np.zeros((0, 9)))
    assert cost == pytest.approx(min(costs))
