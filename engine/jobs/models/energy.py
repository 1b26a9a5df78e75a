"""Energy cuts: the people with a set of skills must offer the work that a period cannot avoid.

A task must do within [a, b) whatever does not fit into the rest of its window. Cuts are written on
head counts and not on options, which keeps them a few terms long.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from engine.jobs.models.instance import Counts, Instance
from engine.jobs.models.intervals import Intervals

_MOST_BLOCKS = 3
_MOST_SKILLS_FOR_ALL_SETS = 6


class Crew(NamedTuple):
    """The people whom some pools hold during a block, in which the staff does not change."""

    pools: frozenset[int]
    block: int


class Cut(NamedTuple):
    """The weighted head counts add up to `least` or more."""

    weights: Mapping[Crew, int]
    least: int


def cut_on(intervals: Intervals, pools_in: Iterable[tuple[int, frozenset[int]]], work: int) -> Cut:
    """In these intervals, these pools offer the work. It is divided through and rounded up."""
    weights: Counter[Crew] = Counter()
    for interval, pools in pools_in:
        weights[Crew(pools, intervals.block_of[interval])] += int(intervals.lengths[interval])
    divisor = math.gcd(*weights.values()) or 1
    least = -(-work // divisor)
    return Cut({crew: min(weight // divisor, least) for crew, weight in weights.items()}, least)


def energy_cuts(intervals: Intervals) -> list[Cut]:
    """For each set of skills, the densest period within a block or over three, and hull cuts."""
    instance, points = intervals.instance, intervals.points
    unavoidable = np.zeros((instance.skills, len(points), len(points)), np.int32)
    for chain in instance.chains:
        for task in chain.tasks if chain.is_required else ():
            before = np.searchsorted(task.allowed, points)
            slack = len(task.allowed) - task.steps
            unavoidable[task.skill] += np.maximum(before[None, :] - before[:, None] - slack, 0)
    cuts: list[Cut] = []
    for pools, skills in _skill_sets(instance).items():
        work = unavoidable[sorted(skills)].sum(axis=0)
        cuts += _hull_cuts(intervals, pools, work)
        for a, b in _densest_periods(intervals, work):
            cuts.append(cut_on(intervals, ((k, pools) for k in range(a, b)), int(work[a, b])))
    return _undominated(cuts)


def _skill_sets(instance: Instance) -> dict[frozenset[int], set[int]]:
    """For the pools that serve a set of skills, every skill that only they serve."""
    skills = sorted({task.skill for task in instance.tasks})
    groups: list[Iterable[int]] = [[skill] for skill in skills]
    if len(skills) > _MOST_SKILLS_FOR_ALL_SETS:
        groups += [pool for pool in instance.pools if pool]
    elif any(len(pool) > 1 for pool in instance.pools):
        groups += [own for n in range(2, len(skills) + 1) for own in combinations(skills, n)]

    def serving(group: Iterable[int]) -> frozenset[int]:
        return frozenset(n for n, pool in enumerate(instance.pools) if not pool.isdisjoint(group))

    return {pools: {k for k in skills if serving([k]) <= pools} for pools in map(serving, groups)}


def _densest_periods(intervals: Intervals, work: Counts) -> Iterator[tuple[int, int]]:
    points, edges = intervals.points, intervals.block_edges
    density = work / np.maximum(points[None, :] - points[:, None], 1)
    for first in range(len(edges) - 1):
        starts = slice(edges[first], edges[first + 1])
        for last in range(first, min(first + _MOST_BLOCKS, len(edges) - 1)):
            if last == first + 1:
                continue
            ends = slice(edges[last] + 1, edges[last + 1] + 1)
            own = density[starts, ends]
            a, b = divmod(int(own.argmax()), own.shape[1])
            if own[a, b] > 0:
                yield starts.start + a, ends.start + b


def _hull_cuts(intervals: Intervals, pools: frozenset[int], work: Counts) -> Iterator[Cut]:
    """For two blocks in a row, the hull of the whole head counts that meet all their periods."""
    points, edges = intervals.points, intervals.block_edges
    for block in range(len(edges) - 2):
        first, middle, last = edges[block : block + 3]
        own = work[first:middle, middle + 1 : last + 1]
        before = points[middle] - points[first:middle, None]
        after = points[None, middle + 1 : last + 1] - points[middle]
        heads = _least_heads(points, work, first, middle)
        floor = _least_heads(points, work, middle, last)
        corners: list[tuple[int, int]] = []
        while not corners or corners[-1][1] > floor:
            corner = heads, max(floor, int((-((before * heads - own) // after)).max()))
            while len(corners) > 1 and not _turns_left(corners[-2], corners[-1], corner):
                corners.pop()
            corners.append(corner)
            heads += 1
        for (x, y), (next_x, next_y) in pairwise(corners):
            weights = {Crew(pools, block): y - next_y, Crew(pools, block + 1): next_x - x}
            yield Cut(weights, x * (y - next_y) + y * (next_x - x))


def _least_heads(points: Counts, work: Counts, first: int, last: int) -> int:
    own = slice(first, last + 1)
    lengths = np.maximum(points[None, own] - points[own, None], 1)
    return int((-(-work[own, own] // lengths)).max())


def _turns_left(a: tuple[int, int], b: tuple[int, int], c: tuple[int, int]) -> bool:
    return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])


def _undominated(cuts: list[Cut]) -> list[Cut]:
    """Drops the cuts that hold whenever those on a single crew do."""
    least: Counter[Crew] = Counter()
    for cut in cuts:
        if len(cut.weights) == 1:
            least |= dict.fromkeys(cut.weights, cut.least)
    open_cuts = [c for c in cuts if sum(w * least[crew] for crew, w in c.weights.items()) < c.least]
    return [Cut({crew: 1}, people) for crew, people in least.items()] + open_cuts
