"""Tasks that can pause, as a flow: source, task, (skill, interval), (pool, interval), sink.

A staffing can do all the work exactly when the flow saturates the source. If it cannot, the source
side of a minimum cut names the tasks that do not fit and the cells that hold them back.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python import max_flow, min_cost_flow

from engine.jobs.models.instance import NO_STEPS, Counts, Instance, Placement
from engine.jobs.models.intervals import Cell, Intervals

_SOURCE, _SINK, _FIRST_TASK = 0, 1, 2
_PARTS = 1 << 20
"""Flows are whole numbers of this part of a step, so that a fractional staffing can be checked."""
_CENTS = 100


class Bottleneck(NamedTuple):
    """The tasks need `work` steps from the cells, whatever else they get."""

    tasks: list[int]
    cells: list[Cell]
    work: int


class Network:
    def __init__(self, intervals: Intervals) -> None:
        self.intervals, instance = intervals, intervals.instance
        self._tasks = tasks = instance.tasks
        self._windows = [intervals.of(task) for task in tasks]
        self._steps = np.array([task.steps for task in tasks], np.int64)
        self._first_skill = _FIRST_TASK + len(tasks)
        self._first_pool = self._first_skill + instance.skills * len(intervals)
        self._nodes = self._first_pool + len(instance.pools) * len(intervals)
        self.task_of = np.repeat(np.arange(len(tasks)), [len(w) for w in self._windows])
        self.interval_of = np.concatenate([NO_STEPS, *self._windows])
        skill_of = np.array([task.skill for task in tasks], np.int64)[self.task_of]
        skill_cell = skill_of * len(intervals) + self.interval_of
        used_skill, used_interval = np.divmod(np.unique(skill_cell), len(intervals))
        tails = [np.full(len(tasks), _SOURCE), _FIRST_TASK + self.task_of]
        heads = [_FIRST_TASK + np.arange(len(tasks)), self._first_skill + skill_cell]
        for pool, skills in enumerate(instance.pools):
            own = np.isin(used_skill, list(skills))
            tails.append(self._first_skill + used_skill[own] * len(intervals) + used_interval[own])
            heads.append(self.node(pool, used_interval[own]))
        self.tails, self.heads = np.concatenate(tails), np.concatenate(heads)
        self.capacities = np.full(len(self.tails), self._steps.sum())
        self.work_arcs = slice(len(tasks), len(tasks) + len(self.task_of))
        self.capacities[: len(tasks)] = self._steps
        self.capacities[self.work_arcs] = intervals.lengths[self.interval_of]

    def node(self, pool: Counts | int, interval: Counts) -> Counts:
        return self._first_pool + pool * len(self.intervals) + interval

    def bottlenecks(self, time: NDArray[np.float64] | Counts) -> list[Bottleneck]:
        """Why the steps of work that each cell offers are too few; empty if they are enough.

        The minimum cut is split into its connected parts, each of which is a bottleneck.
        """
        pools, intervals = np.nonzero(time > 0)
        flow = max_flow.SimpleMaxFlow()
        flow.add_arc_with_capacity(_SOURCE, _SINK, 0)
        flow.add_arcs_with_capacity(self.tails, self.heads, self.capacities * _PARTS)
        offered = np.ceil(time[pools, intervals] * _PARTS).astype(np.int64)
        flow.add_arcs_with_capacity(
            self.node(pools, intervals), np.full_like(pools, _SINK), offered
        )
        flow.solve(_SOURCE, _SINK)
        reached = np.zeros(self._nodes, np.bool_)
        reached[flow.get_source_side_min_cut()] = True
        reached[_SOURCE] = False
        found = [self._bottleneck(part) for part in self._connected(reached)]
        return [b for b in found if b.work > sum(time[cell] for cell in b.cells) + 1e-3]

    def _connected(self, nodes: NDArray[np.bool_]) -> list[NDArray[np.bool_]]:
        """Each node takes the least label of its neighbours, until none changes."""
        inside = nodes[self.tails] & nodes[self.heads]
        tails, heads, labels = self.tails[inside], self.heads[inside], np.arange(len(nodes))
        while (labels[tails] != labels[heads]).any():
            np.minimum.at(labels, tails, labels[heads])
            np.minimum.at(labels, heads, labels[tails])
        return [labels == label for label in np.unique(labels[nodes])]

    def _bottleneck(self, nodes: NDArray[np.bool_]) -> Bottleneck:
        tasks = np.flatnonzero(nodes[_FIRST_TASK : self._first_skill]).tolist()
        pooled = np.flatnonzero(nodes[self._first_pool :]).tolist()
        leaving = nodes[self.tails] & ~nodes[self.heads]
        work = self._steps[tasks].sum() - self.capacities[leaving].sum()
        return Bottleneck(tasks, [divmod(n, len(self.intervals)) for n in pooled], int(work))


def place_by_flow(instance: Instance, cover: Counts, leave: Collection[int] = ()) -> Placement:
    """The cheapest timetable on this cover, as a minimum-cost flow over single steps.

    It finishes every task that it can, before it turns to those in `leave`.
    """
    if not instance.tasks:
        return []
    network = Network(Intervals(instance, range(instance.steps)))
    flow = min_cost_flow.SimpleMinCostFlow()
    costs = np.zeros(len(network.tails), np.int64)
    dearest = max((1, *(n.cost for n in instance.needs), *(c.step_cost for c in instance.chains)))
    for number, chain in enumerate(instance.chains):
        costs[number] = -_CENTS * (chain.step_cost + (0 if number in leave else 2 * dearest))
    flow.add_arcs_with_capacity_and_unit_cost(
        network.tails, network.heads, network.capacities, costs
    )
    free = cover.copy()
    for need in sorted(instance.needs, key=lambda need: -need.cost):
        steps = np.arange(need.first, need.last)
        kept = np.minimum(free[need.pool, steps], need.people)
        free[need.pool, steps] -= kept
        _add_exits(flow, network.node(need.pool, steps), kept, round(need.cost * _CENTS))
    _add_exits(flow, network.node(*np.nonzero(free)), free[np.nonzero(free)], 0)
    work = sum(task.steps for task in instance.tasks)
    flow.add_arc_with_capacity_and_unit_cost(_SOURCE, _SINK, work, 0)
    flow.set_node_supply(_SOURCE, work)
    flow.set_node_supply(_SINK, -work)
    flow.solve()
    used = flow.flows(np.arange(network.work_arcs.start, network.work_arcs.stop)) > 0
    counts = np.bincount(network.task_of[used], minlength=len(instance.tasks))
    return np.split(network.interval_of[used], np.cumsum(counts)[:-1])


def _add_exits(
    flow: min_cost_flow.SimpleMinCostFlow, nodes: Counts, room: Counts, cost: int
) -> None:
    sinks, costs = np.full_like(nodes, _SINK), np.full_like(nodes, cost)
    flow.add_arcs_with_capacity_and_unit_cost(nodes, sinks, room, costs)
