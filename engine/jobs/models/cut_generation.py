"""Cut generation for tasks that can pause: a Benders decomposition whose subproblem is a max flow.

The master knows only the staffing. Each staffing that the work does not fit gives cuts from the
minimum cut, first on the relaxation and then on whole options. The first that fits is the cheapest.
"""

import itertools
import math
from collections import defaultdict
from dataclasses import replace

import pulp

from engine.jobs.models.energy import Cut, cut_on, energy_cuts
from engine.jobs.models.flow import Network, place_by_flow
from engine.jobs.models.instance import IMPOSSIBLE, Answer, Instance
from engine.jobs.models.intervals import Intervals
from engine.jobs.models.master import Master
from engine.solve.run import Run


def solve_cut_generation(instance: Instance, run: Run, start: Answer | None = None) -> Answer:
    """Every chain must be required. A start is the answer unless a cheaper plan is found."""
    intervals = Intervals.with_windows(instance)
    master, network = Master(intervals, run), Network(intervals)
    reserve = energy_cuts(intervals)
    best, bound, relaxed = start or Answer(), -math.inf, True
    for _ in itertools.count() if run.iterations is None else range(run.iterations):
        if run.is_over() or bound >= best.cost - 1e-4:
            break
        outcome = master.solve(relaxed=relaxed, start=None if relaxed else start)
        if outcome.infeasible:
            return IMPOSSIBLE
        bound = max(bound, outcome.bound)
        if outcome.value is None:
            break
        if _add_cuts(master, network, reserve):
            continue
        if not relaxed:
            if outcome.value < best.cost:
                chosen = master.chosen()
                placement = place_by_flow(instance, instance.cover(chosen))
                best = Answer(outcome.value, bound, chosen, placement)
            break
        master.add_tight(reserve)
        relaxed = False
    return replace(best, bound=min(bound, best.cost))


def _add_cuts(master: Master, network: Network, reserve: list[Cut]) -> bool:
    """Whether the master's last solution is cut off."""
    bottlenecks = network.bottlenecks(master.offered())
    violated = master.add_violated(reserve)
    for _, cells, work in bottlenecks:
        if master.has_needs(cells):
            master.model += pulp.lpSum(master.time(cell) for cell in cells) >= work
        else:
            pools = defaultdict(set)
            for pool, interval in cells:
                pools[interval].add(pool)
            master.add(cut_on(master.intervals, ((k, frozenset(pools[k])) for k in pools), work))
    return violated or bool(bottlenecks)
