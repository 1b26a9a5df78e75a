"""Cut generation for tasks that can pause: a Benders decomposition whose subproblem is a max flow.

The master knows only the staffing, and is searched in one branch-and-bound tree. Each staffing that
the work does not fit gives cuts from the minimum cut, which hold in the whole tree. HiGHS takes no
cuts during its own search, and to start that again for each cut is many times slower.
"""

import heapq
import itertools
import math
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.jobs.models.branching import Branch, Branching
from engine.jobs.models.energy import cut_on, energy_cuts
from engine.jobs.models.flow import Network, place_by_flow
from engine.jobs.models.instance import Answer, Instance
from engine.jobs.models.intervals import Intervals
from engine.jobs.models.relaxation import TOLERANCE, Limits, Point, Relaxation, Values
from engine.solve.run import Run

_FIRST_NODES, _FLOW_EVERY = 10, 40
"""The nodes at which fractional staffings get the flow check too."""
_DIVE_SHARE = 0.5
"""A dive ends this far from the bound to the best cost."""
_NODES_FOR_AN_ITERATION = 5


class _Node(NamedTuple):
    bound: float
    age: int
    branch: Branch | None
    allowed: NDArray[np.bool_]
    """The columns that reduced costs have not ruled out."""


class _OutOfTime(Exception):
    pass


class _Search:
    def __init__(self, instance: Instance, run: Run, cost_to_beat: float) -> None:
        self._intervals, self._run = Intervals.with_windows(instance), run
        self._master, self._network = Relaxation(self._intervals), Network(self._intervals)
        cuts = energy_cuts(self._intervals)
        for cut in cuts:
            self._master.add(cut)
        crews = dict.fromkeys(crew.pools for cut in cuts for crew in cut.weights)
        self._branching = Branching(instance, self._master, crews)
        self._least_gain = 1e-4 if (self._master.costs % 1).any() else 1 - 1e-4
        self._ages = itertools.count(0, -1)
        self._open = [_Node(-math.inf, 1, None, np.ones(len(self._master.costs), np.bool_))]
        self.cost = cost_to_beat
        self.chosen: tuple[int, ...] | None = None

    @property
    def _cutoff(self) -> float:
        return self.cost - self._least_gain

    @property
    def bound(self) -> float:
        is_open = self._open and self._open[0].bound <= self._cutoff
        return self._open[0].bound if is_open else self.cost

    def _cut_off(self, values: Values) -> bool:
        """The max-flow check. Says whether it has added a cut."""
        master = self._master
        for _, cells, work in self._network.bottlenecks(master.offered(values)):
            if master.has_needs(cells):
                master.demand(cells, work)
                continue
            pools = defaultdict(set)
            for pool, interval in cells:
                pools[interval].add(pool)
            master.add(cut_on(self._intervals, ((k, frozenset(pools[k])) for k in pools), work))
        return master.add_violated(values)

    def _settle(self, with_flow: bool) -> Point | None:
        """The node's fractional optimum under all cuts; None if the node is done with."""
        master = self._master
        while point := master.solve(self._cutoff):
            if self._run.is_over():
                raise _OutOfTime
            if master.add_violated(point.values):
                continue
            taken = point.values[: master.options]
            is_whole = np.abs(taken - taken.round()).max() <= 2 * TOLERANCE
            if (is_whole or with_flow) and self._cut_off(point.values):
                continue
            if not is_whole:
                return point
            self.cost = round(point.cost, 5)
            self.chosen = tuple(np.flatnonzero(taken > 0.5).tolist())
            break
        return None

    def _cost_with(self, limits: Limits) -> float:
        self._master.limit(limits)
        return min(self._master.least_cost(self._cutoff), self.cost)

    def _children(self, node: _Node, with_flow: bool) -> list[_Node]:
        master, limits = self._master, node.branch.limits if node.branch else {}
        master.limit(limits)
        master.allow(node.allowed)
        point = self._settle(with_flow)
        if node.branch:
            self._branching.learn(node.branch, (point.cost if point else self.cost) - node.bound)
        if point is None:
            return []
        allowed = node.allowed & (point.cost + point.reduced_costs <= self._cutoff + TOLERANCE)
        master.drop_slack_rows()
        branches = self._branching.branches(point, limits, self._cost_with)
        if math.isinf(self.cost):  # More people soon make a first plan.
            branches.sort(key=lambda branch: -branch.side)
        return [_Node(point.cost, next(self._ages), branch, allowed) for branch in branches]

    def explore(self, most_nodes: float) -> None:
        """Dives from the node with the least bound, again and again."""
        explored = 0
        while self.bound < self.cost and explored < most_nodes:
            dive = [heapq.heappop(self._open)]
            deepest = math.inf if dive[0].branch is None else dive[0].bound
            deepest += _DIVE_SHARE * (self.cost - dive[0].bound)
            try:
                while dive and dive[0].bound <= deepest and explored < most_nodes:
                    explored += 1
                    with_flow = explored < _FIRST_NODES or explored % _FLOW_EVERY == 0
                    children = self._children(dive[0], with_flow)
                    dive = children[:1]
                    for node in children[1:]:
                        heapq.heappush(self._open, node)
            except _OutOfTime:
                return
            finally:
                for node in dive:
                    heapq.heappush(self._open, node)


def solve_cut_generation(instance: Instance, run: Run, start: Answer | None = None) -> Answer:
    """Every chain must be required. A start is the answer unless a cheaper plan is found."""
    start = start or Answer()
    search = _Search(instance, run, start.cost)
    search.explore(math.inf if run.iterations is None else run.iterations * _NODES_FOR_AN_ITERATION)
    if search.chosen is None:
        return replace(start, bound=search.bound)
    placement = place_by_flow(instance, instance.cover(search.chosen))
    return Answer(search.cost, search.bound, search.chosen, placement)
