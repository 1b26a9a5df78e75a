import itertools
import math
import random
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from benchmarks.jobs import check_plan
from benchmarks.jobs_instances import pausable_instance
from engine.jobs.models.cut_generation import solve_cut_generation
from engine.jobs.models.energy import energy_cuts
from engine.jobs.models.flow import Network, place_by_flow
from engine.jobs.models.instance import Chain, Choice, Instance, Need, Option, Stint, Task
from engine.jobs.models.interval_mip import solve_interval_mip
from engine.jobs.models.intervals import Intervals
from engine.solve.run import Run

MODELS = [solve_interval_mip, partial(solve_interval_mip, with_cuts=False), solve_cut_generation]


def instance_of(steps, pools, tasks, rosters):
    """`rosters` has, for each person, their options as (cost, pool, spans)."""
    options, choices = [], []
    for own in rosters:
        choices.append(Choice(range(len(options), len(options) + len(own))))
        options += [Option(c, tuple(Stint(pool, *s) for s in spans)) for c, pool, spans in own]
    chains = tuple(Chain((Task(skill, work, (window,)),)) for skill, work, window in tasks)
    return Instance(steps, tuple(map(frozenset, pools)), chains, tuple(options), tuple(choices))


WORKED_EXAMPLE = instance_of(
    16,
    [{0}, {0, 1}],
    [(0, 9, (0, 10)), (0, 2, (2, 8)), (1, 3, (8, 16))],
    [
        [(early, pool, [(0, 8)]), (late, pool, [(8, 16)])]
        for pool, early, late in [(0, 10, 5), (0, 7, 3), (1, 2, 9)]
    ],
)


def random_instance(seed):
    rng, tasks = random.Random(seed), []
    for _ in range(5):
        work, first = rng.randint(1, 4), rng.randint(0, 9)
        tasks.append((rng.randrange(2), work, (first, min(16, first + work + rng.randint(0, 5)))))
    rosters = [[], [(0, 4), (8, 12)], [(0, 8)], [(4, 12)], [(8, 16)], [(0, 16)]]
    people = [
        [(rng.randint(1, 4) * sum(b - a for a, b in r), pool, r) for r in rng.sample(rosters, 4)]
        for pool in (0, 1, 2, 2)
    ]
    return instance_of(16, [{0}, {1}, {0, 1}], tasks, people)


def staffings_that_fit(instance):
    """Each is tried by a timetable of single steps."""
    for chosen in itertools.product(*(choice.options for choice in instance.choices)):
        cover = instance.cover(chosen)
        if not any(instance.left(place_by_flow(instance, cover))):
            yield chosen


@pytest.mark.parametrize("model", MODELS)
def test_the_worked_example_costs_26(model):
    answer = model(WORKED_EXAMPLE, Run(math.inf))
    assert (answer.cost, answer.chosen, answer.proved) == (pytest.approx(26), (0, 2, 5), True)
    assert WORKED_EXAMPLE.left(answer.placement) == [0, 0, 0]


def test_the_cheapest_staffing_of_the_example_has_the_published_cut():
    intervals = Intervals.with_windows(WORKED_EXAMPLE)
    time = WORKED_EXAMPLE.cover([1, 3, 4])[:, intervals.points[:-1]] * intervals.lengths
    found = Network(intervals).bottlenecks(time)
    assert sum(b.work - sum(time[cell] for cell in b.cells) for b in found) == 14 - 10
    assert {task for bottleneck in found for task in bottleneck.tasks} == {0, 1, 2}


@pytest.mark.parametrize("seed", range(8))
def test_the_models_agree_with_enumeration_and_no_energy_cut_loses_a_plan(seed):
    instance = random_instance(seed)
    plans = list(staffings_that_fit(instance))
    best = min((sum(instance.options[n].cost for n in plan) for plan in plans), default=math.inf)
    for model in MODELS:
        answer = model(instance, Run(math.inf))
        assert (answer.cost, answer.proved) == (pytest.approx(best), True)
    intervals = Intervals.with_windows(instance)
    starts = intervals.points[intervals.block_edges[:-1]]
    for plan, cut in itertools.product(plans, energy_cuts(intervals)):
        heads = instance.cover(plan)[:, starts]
        offered = [w * heads[list(crew.pools), crew.block] for crew, w in cut.weights.items()]
        assert sum(map(np.sum, offered)) >= cut.least


@pytest.mark.parametrize("seed", range(12))
def test_the_models_agree_where_tasks_compete_with_demand(seed):
    rng = random.Random(seed)
    needs = tuple(
        Need(pool, first, first + rng.randint(2, 7), rng.randint(1, 2), rng.choice([0.7, 2, 6.5]))
        for pool in range(3)
        for first in [rng.randint(0, 9)]
    )
    instance = replace(random_instance(seed), needs=needs)
    whole, generated = (
        solve_interval_mip(instance, Run(math.inf)),
        solve_cut_generation(instance, Run(math.inf)),
    )
    assert (generated.cost, generated.proved) == (pytest.approx(whole.cost), True)


def test_a_search_that_is_cut_short_brackets_the_optimum():
    instance = pausable_instance(2, people=10, jobs=25, skills=2, margin=60)
    best = solve_cut_generation(instance, Run(math.inf))
    check_plan(instance, best)
    early = [solve_cut_generation(instance, Run(iterations=n)) for n in (1, 4)]
    assert best.proved and not early[0].proved
    assert all(answer.bound <= best.cost <= answer.cost for answer in early)
    assert (
        solve_cut_generation(instance, Run(math.inf, stop=lambda: True), best).chosen == best.chosen
    )
