"""Collects rows, each with a convex piecewise linear cost of its load, and patterns of load."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.solve.roster.kernels.arrays import Floats, Rows

Entries = list[tuple[int, float]]
"""Rows, each with the load that is put on it."""


class _Row(NamedTuple):
    corners: Sequence[float]
    slopes: Sequence[float]
    """One more than the corners. An infinite slope stands for a rule."""
    first_cost: float


class RowBuilder:
    def __init__(self) -> None:
        self._rows: list[_Row] = []
        self._patterns: dict[tuple[tuple[int, float], ...], int] = {(): 0}

    def add(self, corners: Sequence[float], slopes: Sequence[float], first_cost: float = 0) -> int:
        self._rows.append(_Row(corners, slopes, first_cost))
        return len(self._rows) - 1

    def add_curve(self, loads: Floats, costs: Floats) -> int:
        """A convex cost through these points, going straight on beyond them."""
        slopes = np.diff(costs) / np.diff(loads)
        bends = np.flatnonzero(np.diff(slopes) > 1e-9) + 1
        if not len(bends):
            return self.add([loads[0]], [slopes[0], slopes[0]], costs[0])
        return self.add(loads[bends].tolist(), [slopes[0], *slopes[bends]], costs[bends[0]])

    def pattern(self, entries: Iterable[tuple[int, float]]) -> int:
        key = tuple(sorted(entry for entry in entries if entry[1]))
        return self._patterns.setdefault(key, len(self._patterns))

    def steepest(self) -> float:
        slopes = (abs(slope) for row in self._rows for slope in row.slopes)
        return max(filter(math.isfinite, slopes), default=0.0)

    def rows(self, breach_cost: float, least_stiffness: float) -> Rows:
        """`breach_cost` is the slope of a broken rule."""
        costs, slopes, first_slopes, stiffness = [], [], [], []
        for corners, own, cost in self._rows:
            finite = [max(-breach_cost, min(breach_cost, slope)) for slope in own]
            if len(corners) > 1 and math.isinf(own[0]):
                finite[0] = own[1] - breach_cost
            costs.append(cost)
            for n in range(1, len(corners)):
                costs.append(costs[-1] + finite[n] * (corners[n] - corners[n - 1]))
            first_slopes.append(finite[0])
            slopes += finite[1:]
            soft = [slope for slope in own if math.isfinite(slope)] or [0.0]
            rise = min(soft[-1] - soft[0], 4 * max(np.diff(soft), default=0.0))
            stiffness.append(rise if len(soft) == len(own) else max(rise, least_stiffness))
        entries = [entry for pattern in self._patterns for entry in pattern]
        return Rows(
            np.cumsum([0, *(len(row.corners) for row in self._rows)], dtype=np.int32),
            np.array([corner for row in self._rows for corner in row.corners], np.float64),
            np.array(costs, np.float64),
            np.array(slopes, np.float64),
            np.array(first_slopes, np.float64),
            np.array(stiffness, np.float64),
            np.cumsum([0, *map(len, self._patterns)], dtype=np.int32),
            np.array([row for row, _ in entries], np.int32),
            np.array([load for _, load in entries], np.float64),
        )
