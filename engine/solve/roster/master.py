"""The restricted master: the best fractional roster from the lines found so far, by HiGHS.

A row's load is its first corner plus one variable for each piece of its cost, and each person's
weights add up to 1. HiGHS keeps its basis while lines are added, barred or dropped.
"""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from engine.solve.roster.kernels.arrays import Flags, Floats, Ints, Lines
from engine.solve.roster.pricer import Pricer

_DUAL, _PRIMAL = 1, 4
_SLICE_SECONDS = 0.3
_SPARE_LINES = 1500


class Solution(NamedTuple):
    cost: float
    weights: Floats
    prices: Floats
    person_prices: Floats
    """A line improves the solution if it costs less than this at the prices."""


class Master:
    def __init__(self, pricer: Pricer) -> None:
        self._pricer, rows = pricer, pricer.rows
        self._row_count, people = len(rows.first_slope), len(pricer.everyone)
        self.who = np.zeros(0, np.int32)
        self.lines = np.zeros((0, pricer.problem.days), np.int16)
        self._known: set[tuple[int, bytes]] = set()
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("presolve", "off")
        first = rows.first_corner[:-1]
        self._constant = rows.corner_cost[first].sum()
        sides = np.concatenate([rows.corner[first], np.ones(people)])
        highs.addRows(len(sides), sides, sides, 0, [], [], [])
        lengths = np.diff(rows.corner, append=0)
        lengths[rows.first_corner[1:] - 1] = np.inf
        numbers = np.arange(self._row_count)
        owners = np.concatenate([numbers, np.repeat(numbers, np.diff(rows.first_corner))])
        self._pieces = len(owners)
        highs.addCols(
            self._pieces,
            np.concatenate([-rows.first_slope, rows.slope]),
            np.zeros(self._pieces),
            np.concatenate([np.full(self._row_count, np.inf), lengths]),
            self._pieces,
            np.arange(self._pieces),
            owners,
            np.concatenate([np.ones(self._row_count), -np.ones(len(lengths))]),
        )

    def add(self, who: Ints, lines: Lines) -> int:
        """Returns how many of the lines were new."""
        keys = {
            (int(p), line.tobytes()): n for n, (p, line) in enumerate(zip(who, lines, strict=True))
        }
        new = [n for key, n in keys.items() if key not in self._known]
        if not new:
            return 0
        self._known.update(keys)
        who, lines = who[new], lines[new]
        starts, indices, values = [0], [], []
        for n, p in enumerate(who):
            load = self._pricer.load(who[n : n + 1], lines[n : n + 1])
            rows = np.flatnonzero(np.abs(load) > 1e-9)
            indices += [*rows.tolist(), self._row_count + p]
            values += [*load[rows].tolist(), 1.0]
            starts.append(len(indices))
        costs, count = self._pricer.own_costs(who, lines), len(who)
        self._highs.addCols(
            count, costs, np.zeros(count), np.full(count, np.inf), len(indices), starts[:-1],
            indices, values,
        )  # fmt: skip
        self.who, self.lines = np.concatenate([self.who, who]), np.concatenate([self.lines, lines])
        self._highs.setOptionValue("simplex_strategy", _PRIMAL)
        return count

    def allow(self, allowed: Flags) -> None:
        count = len(allowed)
        columns, upper = self._pieces + np.arange(count), np.where(allowed, np.inf, 0)
        self._highs.changeColsBounds(count, columns, np.zeros(count), upper)
        self._highs.setOptionValue("simplex_strategy", _DUAL)

    def trim(self) -> None:
        """Drops the least promising lines once there are many more than a basis needs."""
        keep = self._row_count + len(self._pricer.everyone) + _SPARE_LINES // 2
        reduced = np.array(self._highs.getSolution().col_dual)[self._pieces :]
        if len(self.who) < keep + _SPARE_LINES // 2 or len(reduced) != len(self.who):
            return
        worst = np.sort(np.argsort(reduced)[keep:])
        worst = worst[reduced[worst] > 1e-7]
        self._highs.deleteCols(len(worst), self._pieces + worst)
        self._known -= {(int(self.who[n]), self.lines[n].tobytes()) for n in worst}
        self.who, self.lines = np.delete(self.who, worst), np.delete(self.lines, worst, axis=0)

    def solve(self, stop: Callable[[], bool]) -> Solution | None:
        """None if it was stopped, or if HiGHS fails even from a fresh start."""
        highs, fresh = self._highs, False
        while not stop():
            highs.setOptionValue("time_limit", highs.getRunTime() + _SLICE_SECONDS)
            highs.run()
            status = highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                found = highs.getSolution()
                duals, weights = np.array(found.row_dual), np.array(found.col_value)
                return Solution(
                    highs.getObjectiveValue() + self._constant,
                    weights[self._pieces :],
                    np.clip(-duals[: self._row_count], *self._pricer.problem.price_limits),
                    duals[self._row_count :],
                )
            if status != highspy.HighsModelStatus.kTimeLimit:
                if fresh:
                    break
                highs.clearSolver()
                fresh = True
        return None
