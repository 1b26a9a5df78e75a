"""The recourse problem as a linear program, which HiGHS re-solves for scenario after scenario.

    min  cost of changes, call-ins, shortage, surplus and missed minimums
    changes + call-ins + short - spare  = demand - planned cover     in each cell
    changes + call-ins + below         >= minimum - planned cover    in each cell with a minimum
    changes of a shift <= how many work it;  late minutes <= spare minutes;  call-ins <= pool

Only right-hand sides depend on the plan and the scenario, so any basis stays dual feasible.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from engine.solve.milp import interrupt_when
from engine.uncertainty.recourse import NO_LIMIT, Floats, Ints, Recourse


class Column(NamedTuple):
    cost: float
    rows: Sequence[int]
    values: Sequence[float]
    most: float = np.inf


class Slopes(NamedTuple):
    """A scenario's recourse cost, and how it changes with the plan."""

    cost: float
    by_cover: Floats
    """For one more person in each cell."""
    by_shift: Floats
    """For one more person on each shift, through the changes that they allow."""


class Actions(NamedTuple):
    """How often each change and each call-in is used."""

    cost: float
    changes: Ints
    call_ins: Ints


class RecourseRows:
    """The model's rows and columns. Changes come first among the columns, then call-ins."""

    def __init__(self, recourse: Recourse, most_people: int) -> None:
        """No cell is ever more than `most_people` short or spare."""
        self._recourse, self._most_people = recourse, most_people
        costs, call_ins, changes = recourse
        self.cells = np.union1d(costs.live, changes.cell)
        self.guarded = self.cells[costs.minimum[self.cells] > 0]
        self._row = {cell: n for n, cell in enumerate(self.cells.tolist())}
        self._guard = {cell: len(self.cells) + n for n, cell in enumerate(self.guarded.tolist())}
        self.first_shift = len(self.cells) + len(self.guarded)
        self.first_week = self.first_shift + len(changes.week_of_shift)
        self._first_day = self.first_week + len(changes.spare_minutes)
        days = int(call_ins.day.max(initial=-1)) + 1
        limits = np.concatenate([changes.spare_minutes, np.full(days, call_ins.pool)])
        self._limits = np.where(limits < NO_LIMIT, limits, np.inf)
        self.count = self._first_day + days
        self.actions = len(changes.cost) + len(call_ins.cost)

    def columns(self) -> Iterator[Column]:
        costs, call_ins, changes = self._recourse
        for shift, week in enumerate(changes.week_of_shift):
            for n in range(*changes.change_starts[shift : shift + 2]):
                entries = slice(*changes.entry_starts[n : n + 2])
                rows, values = self._covering(changes.cell[entries], changes.sign[entries])
                rows += [self.first_shift + shift, self.first_week + week]
                yield Column(changes.cost[n], rows, [*values, 1, changes.late_minutes[n]])
        for first, steps, cost, day in zip(*call_ins[:4], strict=True):
            rows, values = self._covering(np.arange(first, first + steps), np.ones(steps, np.int64))
            yield Column(cost, [*rows, self._first_day + day], [*values, 1])
        for cell, row in self._row.items():
            for cost, sign in ((costs.shortage[cell], 1), (costs.surplus[cell], -1)):
                depth = self._most_people if costs.growth and cost else 0
                for level in range(depth + 1):
                    most = 1 if level < depth else np.inf
                    yield Column(cost * (1 + costs.growth * level), [row], [sign], most)
        for cell, row in self._guard.items():
            yield Column(costs.below_minimum[cell], [row], [1])

    def _covering(self, cells: Ints, signs: Ints) -> tuple[list[int], list[float]]:
        entries = [
            (rows[cell], sign)
            for cell, sign in zip(cells.tolist(), signs.tolist(), strict=True)
            for rows in (self._row, self._guard)
            if cell in rows
        ]
        return [row for row, _ in entries], [sign for _, sign in entries]

    def bounds(
        self, demand: NDArray[np.integer], cover: NDArray, counts: NDArray
    ) -> tuple[Floats, Floats]:
        """`counts` says how many people work each shift."""
        missing = (demand - cover)[self.cells]
        below = (self._recourse.costs.minimum - cover)[self.guarded]
        lower = np.concatenate([missing, below, np.full(self.count - self.first_shift, -np.inf)])
        return lower, np.concatenate([missing, np.full(len(below), np.inf), counts, self._limits])


def quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highs


class RecourseLp:
    """One HiGHS model. It belongs to one thread at a time."""

    def __init__(self, recourse: Recourse, most_people: int) -> None:
        self._rows = rows = RecourseRows(recourse, most_people)
        self._changes = len(recourse.changes.cost)
        self._every_row = np.arange(rows.count, dtype=np.int32)
        self._bases: dict[int, highspy.HighsBasis] = {}
        self._highs = highs = quiet_highs()
        none, zeros = np.zeros(0, np.int32), np.zeros(rows.count)
        highs.addRows(rows.count, zeros, zeros, 0, none, none, np.zeros(0))
        columns = list(rows.columns())
        starts = np.cumsum([0, *(len(column.rows) for column in columns)])
        highs.addCols(
            len(columns),
            np.array([column.cost for column in columns]),
            np.zeros(len(columns)),
            np.array([column.most for column in columns], np.float64),
            starts[-1],
            starts[:-1].astype(np.int32),
            np.array([row for column in columns for row in column.rows], np.int32),
            np.array([value for column in columns for value in column.values], np.float64),
        )

    def _pose(self, demand: NDArray[np.integer], cover: NDArray, counts: NDArray) -> None:
        bounds = self._rows.bounds(demand, cover, counts)
        rows = self._every_row
        self._highs.changeRowsBounds(len(rows), rows, *bounds)  # type: ignore[attr-defined]

    def slopes(
        self, scenario: int, demand: NDArray[np.integer], cover: NDArray, counts: NDArray
    ) -> Slopes:
        """Solves the relaxation, from the basis that this scenario ended with last time."""
        rows, highs = self._rows, self._highs
        self._pose(demand, cover, counts)
        if scenario in self._bases:
            highs.setBasis(self._bases[scenario])
        highs.run()
        self._bases[scenario] = highs.getBasis()
        duals = np.array(highs.getSolution().row_dual)
        by_cover = np.zeros(len(cover))
        by_cover[rows.cells] = -duals[: len(rows.cells)]
        by_cover[rows.guarded] -= duals[len(rows.cells) : rows.first_shift]
        return Slopes(
            highs.getObjectiveValue(), by_cover, duals[rows.first_shift : rows.first_week]
        )

    def actions(
        self,
        demand: NDArray[np.integer],
        cover: NDArray,
        counts: NDArray,
        seconds: float,
        stop: Callable[[], bool],
    ) -> Actions:
        """Solves for whole people. Out of time, it gives the best found, at worst doing nothing."""
        highs, count = self._highs, self._rows.actions
        columns = np.arange(count, dtype=np.int32)
        self._pose(demand, cover, counts)
        highs.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
        highs.setOptionValue("time_limit", seconds)
        highs.setOptionValue("mip_rel_gap", 0.0)
        interrupt_when(highs, stop)
        highs.run()
        highs.clearCallbacks()
        solution, cost = highs.getSolution(), highs.getObjectiveValue()
        used = np.rint(solution.col_value[:count]).astype(np.int64)
        if not solution.value_valid:
            used, cost = np.zeros(count, np.int64), np.inf
        highs.changeColsIntegrality(count, columns, np.zeros(count, np.uint8))
        return Actions(cost, used[: self._changes], used[self._changes :])
