"""What the cut generation branches on: head counts, from the coarsest to the single option.

Rosters are so alike that to forbid one hardly moves the bound, whereas the size of a team does. A
team is the options that work in a block, or in any block that shares an option with it.
"""

import math
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.jobs.models.instance import Instance
from engine.jobs.models.relaxation import TOLERANCE, Group, Limits, Point, Relaxation

_CANDIDATES = 6
_TRIALS = 2
"""A group's branches are solved in advance until each has been seen this often."""
_MOST_RISE = 0.1
_LEAST_SHARE = 0.05


class Branch(NamedTuple):
    limits: Limits
    side: int
    """0 rounds the count down and 1 up."""
    group: int
    distance: float


def _levels(
    instance: Instance, cover: NDArray[np.int16], crews: Collection[frozenset[int]]
) -> Iterator[list[NDArray[np.bool_]]]:
    """Masks of options."""
    works = np.asarray(cover.any(axis=1))
    hired = np.asarray(works.any(axis=1))
    together = np.unique([works[block].any(axis=0) for block in works.T], axis=0)
    teams = [np.asarray(works[:, blocks].any(axis=1)) for blocks in together]
    yield [hired, *teams]
    yield list(works.T)
    skilled = [np.asarray(cover[:, sorted(pools)].any(axis=1)) for pools in crews]
    people = [np.isin(np.arange(len(cover)), choice.options) for choice in instance.choices]
    wholes = [np.asarray(own.any(axis=1)) for own in skilled] + people
    yield [whole & team for whole in wholes for team in teams] + [b for s in skilled for b in s.T]
    yield [whole & hired for whole in wholes]


class Branching:
    """Picks a group by its pseudo-costs: how far its branches have raised the bound before."""

    def __init__(
        self, instance: Instance, relaxation: Relaxation, crews: Collection[frozenset[int]]
    ) -> None:
        levels: dict[Group, int] = {}
        for level, masks in enumerate(_levels(instance, relaxation.cover, crews)):
            for mask in masks:
                levels.setdefault(tuple(np.flatnonzero(mask).tolist()), level)
        for option in range(relaxation.options):
            levels.setdefault((option,), level)
        levels.pop((), None)
        self._groups, self._levels = list(levels), np.array(list(levels.values()))
        self._holds = np.zeros((relaxation.options, len(levels)), np.bool_)
        for number, group in enumerate(levels):
            self._holds[group, number] = True
        self._rises, self._seen = np.zeros((2, len(levels))), np.zeros((2, len(levels)))

    def learn(self, branch: Branch, rise: float) -> None:
        if rise < math.inf:
            self._rises[branch.side, branch.group] += rise / max(branch.distance, _LEAST_SHARE)
            self._seen[branch.side, branch.group] += 1

    def branches(
        self, point: Point, limits: Limits, cost_with: Callable[[Limits], float]
    ) -> list[Branch]:
        """The two branches of a fractional point, the more promising first."""
        taken = np.flatnonzero(point.values[: len(self._holds)])
        counts = (self._holds[taken] * point.values[taken, None]).sum(axis=0)
        distances = np.array([counts % 1, 1 - counts % 1])
        groups = np.flatnonzero(distances.min(axis=0) > TOLERANCE)
        groups = groups[self._levels[groups] == self._levels[groups].min()]

        def branch(group: int, side: int) -> Branch:
            options, floor = self._groups[group], math.floor(counts[group])
            least, most = limits.get(options, (-math.inf, math.inf))
            span = (floor + 1, most) if side else (least, floor)
            return Branch({**limits, options: span}, side, group, distances[side, group])

        def rises() -> NDArray[np.float64]:
            mean, seen = (self._rises.sum() + 1) / (self._seen.sum() + 1), self._seen[:, groups]
            each = np.where(seen > 0, self._rises[:, groups] / np.maximum(seen, 1), mean)
            return np.asarray(np.maximum(each * distances[:, groups], 0.01))

        groups = groups[np.argsort(-rises().prod(axis=0), kind="stable")[:_CANDIDATES]]
        for group in groups[self._seen[:, groups].min(axis=0) < _TRIALS].tolist():
            for trial in (branch(group, 0), branch(group, 1)):
                rise = cost_with(trial.limits) - point.cost
                self.learn(trial, min(rise, 1 + _MOST_RISE * abs(point.cost)))
        best = int(rises().prod(axis=0).argmax())
        down, up = rises()[:, best]
        return [branch(int(groups[best]), side) for side in ((1, 0) if up <= down else (0, 1))]
