"""The linear relaxation of the staffing, kept in HiGHS so that each solve starts from the last.

Its columns are the options, and then the steps by which each need is short in each interval. Cuts
wait in a reserve and are rows only while they bind, which keeps a solve near a millisecond.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from engine.jobs.models.energy import Cut
from engine.jobs.models.instance import Counts
from engine.jobs.models.intervals import Cell, Intervals

Values = NDArray[np.float64]
Group = tuple[int, ...]
"""Options, of which a whole number is taken."""
Limits = Mapping[Group, tuple[float, float]]

TOLERANCE = 1e-5
_FREE = (-math.inf, math.inf)
_CUTS_AT_ONCE = 8
_SPARE_ROWS = 30


class Point(NamedTuple):
    cost: float
    values: Values
    reduced_costs: Values


class Relaxation:
    def __init__(self, intervals: Intervals) -> None:
        self._intervals, instance = intervals, intervals.instance
        self.options = len(instance.options)
        self.cover = np.zeros(
            (self.options, len(instance.pools), len(intervals.block_edges) - 1), np.int16
        )
        """People by option, pool and block."""
        edges = intervals.points[intervals.block_edges].tolist()
        block_at = {step: block for block, step in enumerate(edges)}
        for number, option in enumerate(instance.options):
            for pool, first, last in option.stints:
                self.cover[number, pool, block_at[first] : block_at[last]] += 1
        self._heads = self.cover.reshape(self.options, -1)
        self._needed = instance.needed[:, intervals.points[:-1]] * intervals.lengths
        self._short: dict[Cell, list[int]] = defaultdict(list)
        costs, most = [option.cost for option in instance.options], [1.0] * self.options
        for cell, people, cost in intervals.needs():
            self._short[cell].append(len(costs))
            costs.append(cost)
            most.append(people * intervals.lengths[cell[1]])
        self.costs, self.most = np.array(costs, float), np.array(most, float)
        self._columns = np.arange(len(costs), dtype=np.int32)
        self._reserve = np.zeros((64, self._heads.shape[1] + len(costs) - self.options))
        """A cut is a weighted sum of head counts and shortages that must reach 1."""
        self._cuts = 0
        self._highs = self._first_rows()
        self._fixed_rows = self._highs.getNumRow()
        self._rows: list[Group | None] = []
        self._limits: Limits = {}
        self._binding = 0

    def _first_rows(self) -> highspy.Highs:
        self._highs = highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("simplex_scale_strategy", 0)
        highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)
        highs.addVars(len(self.most), np.zeros_like(self.most), self.most)
        highs.changeColsCost(len(self.costs), self._columns, self.costs)
        for choice in self._intervals.instance.choices:
            self._add_count(choice.options, float(choice.required), 1)
        for cell in self._short:
            self._add_row(self._time_of([cell]), self._needed[cell])
        return highs

    def _add_count(self, options: Collection[int], least: float, most: float) -> None:
        columns = np.array(options, np.int32)
        self._highs.addRow(least, most, len(columns), columns, np.ones(len(columns)))

    def _add_row(self, weights: Values, least: float) -> None:
        cells = self._heads.shape[1]
        used = np.flatnonzero(weights[:cells])
        row = np.concatenate([(self._heads[:, used] * weights[used]).sum(axis=1), weights[cells:]])
        columns = self._columns[row != 0]
        self._highs.addRow(least, math.inf, len(columns), columns, row[columns])

    def _time_of(self, cells: Collection[Cell]) -> Values:
        weights, blocks = np.zeros(self._reserve.shape[1]), self.cover.shape[2]
        for pool, interval in cells:
            place = pool * blocks + self._intervals.block_of[interval]
            weights[place] += self._intervals.lengths[interval]
            for column in self._short.get((pool, interval), ()):
                weights[self._heads.shape[1] + column - self.options] = 1
        return weights

    def _keep(self, weights: Values) -> None:
        if self._cuts == len(self._reserve):
            self._reserve = np.vstack([self._reserve, np.zeros_like(self._reserve)])
        self._reserve[self._cuts] = weights
        self._cuts += 1

    def add(self, cut: Cut) -> None:
        weights, blocks = np.zeros(self._reserve.shape[1]), self.cover.shape[2]
        for crew, weight in cut.weights.items():
            weights[[pool * blocks + crew.block for pool in crew.pools]] += weight
        self._keep(weights / cut.least)

    def has_needs(self, cells: Collection[Cell]) -> bool:
        return any(cell in self._short for cell in cells)

    def demand(self, cells: Collection[Cell], work: int) -> None:
        """The cut that these cells offer the work, beyond what they give to needs."""
        self._keep(self._time_of(cells) / (work + sum(self._needed[cell] for cell in cells)))

    def _counts(self, values: Values) -> Values:
        taken = np.flatnonzero(values[: self.options])
        return np.asarray((self._heads[taken] * values[taken, None]).sum(axis=0))

    def offered(self, values: Values) -> Values:
        """The steps of work that each cell offers to tasks."""
        heads = self._counts(values).reshape(self.cover.shape[1:])
        time = heads[:, self._intervals.block_of] * self._intervals.lengths - self._needed
        for cell, columns in self._short.items():
            time[cell] += values[columns].sum()
        return np.asarray(time)

    def add_violated(self, values: Values) -> bool:
        """Makes rows of the cuts that are broken most, and says if there were any."""
        counts = np.concatenate([self._counts(values), values[self.options :]])
        used = np.flatnonzero(counts)
        reached = np.einsum("ij,j->i", self._reserve[: self._cuts, used], counts[used])
        broken: Counts = np.flatnonzero(reached < 1 - TOLERANCE)
        for cut in broken[np.argsort(reached[broken], kind="stable")[:_CUTS_AT_ONCE]]:
            self._add_row(self._reserve[cut], 1)
            self._rows.append(None)
        return bool(len(broken))

    def drop_slack_rows(self) -> None:
        if len(self._rows) <= self._binding + len(self._limits) + _SPARE_ROWS:
            return
        states = self._highs.getBasis().row_status[self._fixed_rows :]
        slack = [
            n
            for n, (row, state) in enumerate(zip(self._rows, states, strict=True))
            if state == highspy.HighsBasisStatus.kBasic and row not in self._limits
        ]
        self._highs.deleteRows(len(slack), np.array(slack, np.int32) + self._fixed_rows)
        for n in reversed(slack):
            del self._rows[n]
        self._binding = len(self._rows) - len(self._limits)

    def allow(self, columns: NDArray[np.bool_]) -> None:
        most = self.most * columns
        self._highs.changeColsBounds(len(most), self._columns, np.zeros_like(most), most)

    def limit(self, limits: Limits) -> None:
        """These replace the earlier limits."""
        for group in {**self._limits, **limits}:
            span = limits.get(group, _FREE)
            if span == self._limits.get(group):
                continue
            if group in self._rows:
                self._highs.changeRowBounds(self._fixed_rows + self._rows.index(group), *span)
            else:
                self._add_count(group, *span)
                self._rows.append(group)
        self._limits = limits

    def least_cost(self, cutoff: float) -> float:
        """Infinite if nothing costs `cutoff` or less."""
        highs = self._highs
        highs.setOptionValue("objective_bound", cutoff + TOLERANCE)
        highs.run()
        if highs.getModelStatus() not in _ANSWERS:
            highs.clearSolver()
            highs.run()
        if (status := highs.getModelStatus()) not in _ANSWERS:
            raise RuntimeError(f"HiGHS failed on a relaxation: {highs.modelStatusToString(status)}")
        cost = highs.getObjectiveValue() if status == _ANSWERS[0] else math.inf
        return cost if cost <= cutoff else math.inf

    def solve(self, cutoff: float) -> Point | None:
        cost = self.least_cost(cutoff)
        if math.isinf(cost):
            return None
        solution = self._highs.getSolution()
        return Point(cost, np.array(solution.col_value), np.array(solution.col_dual))


_ANSWERS = (
    highspy.HighsModelStatus.kOptimal,
    highspy.HighsModelStatus.kInfeasible,
    highspy.HighsModelStatus.kObjectiveBound,
)
