"""One chain's cheapest timetable at given prices, and a greedy timetable built from that."""

import numpy as np
from numpy.typing import NDArray

from engine.jobs.kernels.blocks import cheapest_blocks
from engine.jobs.models.instance import NO_MACHINE, Chain, Counts, Instance, Placement

Prices = NDArray[np.float64]

_SOONER = 1e-6
_REQUIRED = 1e12


class Placer:
    """A task that can pause is as many blocks as it has steps; any other is one block."""

    def __init__(self, chain: Chain) -> None:
        self._chain = chain
        self._first, self._last = chain.hull
        self._barred = np.full((len(chain.tasks), self._last - self._first), np.inf)
        for row, task in zip(self._barred, chain.tasks, strict=True):
            row[task.allowed - self._first] = 0.0
        blocks = [task.steps if task.can_pause else 1 for task in chain.tasks]
        self._edges = np.cumsum([0, *blocks]).tolist()
        self._task_of = np.repeat(np.arange(len(blocks)), blocks)
        self._lengths = np.repeat([1 if t.can_pause else t.steps for t in chain.tasks], blocks)
        left = chain.steps - np.cumsum([0, *self._lengths])
        self._leaving = np.minimum([chain.cost_of_leaving(n) for n in left], _REQUIRED)

    def cheapest(self, skills: Prices, machines: Prices) -> tuple[float, list[Counts]]:
        """Prices are by skill or machine, and step. The cost includes that of what is left."""
        hull = slice(self._first, self._last)
        prices = self._barred.copy()
        for row, task in zip(prices, self._chain.tasks, strict=True):
            row += skills[task.skill, hull]
            if task.machine != NO_MACHINE:
                row += machines[task.machine, hull]
        best = np.full((len(self._lengths) + 1, prices.shape[1] + 1), np.inf)
        best[0], starts = 0.0, np.zeros_like(self._lengths)
        done = cheapest_blocks(prices, self._task_of, self._lengths, self._leaving, best, starts)
        starts = starts[:done] + self._first
        placed = []
        for number, task in enumerate(self._chain.tasks):
            own = starts[self._edges[number] : self._edges[number + 1]]
            placed.append(own if task.can_pause or not len(own) else own + np.arange(task.steps))
        return float(best[done, -1] + self._leaving[done]), placed


def place_greedily(instance: Instance, cover: Counts) -> Placement:
    """Chain by chain, the weightiest and least flexible first, each as early as is cheapest."""
    spare = cover[: instance.skills].copy()
    needed = instance.needed[: instance.skills]
    shortage = np.zeros(instance.needed.shape)
    for need in instance.needs:
        row = shortage[need.pool, need.first : need.last]
        np.maximum(row, need.cost, out=row)
    machines = np.zeros((instance.machines, instance.steps))
    lateness = _SOONER * np.arange(instance.steps)
    placed: dict[int, Counts] = {}

    def urgency(number: int) -> tuple[float, int]:
        chain = instance.chains[number]
        return -chain.step_cost, chain.hull[1] - chain.steps

    for number in sorted(range(len(instance.chains)), key=urgency):
        prices = lateness + np.where(spare > needed, 0.0, shortage[: instance.skills])
        prices[spare <= 0] = np.inf
        _, own = Placer(instance.chains[number]).cheapest(prices, machines)
        for member, steps in zip(instance.members[number], own, strict=True):
            task, placed[member] = instance.tasks[member], steps
            spare[task.skill, steps] -= 1
            if task.machine != NO_MACHINE:
                machines[task.machine, steps] = np.inf
    return [placed[number] for number in range(len(instance.tasks))]
