"""Whole-person recourse for many scenarios, by compiled price-guided sweeps.

A sweep gives each shift its best change and each call-in its best place, against a price for each
cell. Prices rise where the shop is short and fall where it has people to spare, while the pull
towards exact cover stiffens. Sweeps at true costs finish it. The result is
always a legal set of actions, so its cost is never below the exact one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.parsing import parse_shop
from engine.solve.compiled import inner, kernel
from engine.solve.preparing import prepare
from engine.solve.run import Run
from engine.uncertainty.recourse import (
    CallIns,
    CoverCosts,
    Floats,
    Ints,
    Leeway,
    Recourse,
    ShiftChanges,
)

_FIRST_STIFFNESS, _LAST_STIFFNESS = 0.1, 1.0
"""As shares of a cell's shortage cost."""
_SWEEPS = 16
_PRICE_STEP = 0.3
_TRUE_COSTS = -1.0
"""In place of a stiffness."""
_GAIN = 1e-7


class _Cells(NamedTuple):
    demand: NDArray[np.int16]
    cover: Ints
    price: Floats
    up: Floats
    """What one more person would save, and in `down` what one fewer would cost."""
    down: Floats
    sums: Floats
    """Room for running sums."""


class _Choice(NamedTuple):
    change: Ints
    """For each shift, or -1."""
    called: Ints
    """For each call-in, how many."""
    spare_minutes: Ints
    pool_left: Ints


@inner
def _true_gain(costs: CoverCosts, cell: int, demand: int, cover: int) -> float:
    gain = costs.below_minimum[cell] if cover < costs.minimum[cell] else 0.0
    if cover < demand:
        return gain + costs.shortage[cell] * (1 + costs.growth * (demand - cover - 1))
    return gain - costs.surplus[cell] * (1 + costs.growth * (cover - demand))


@inner
def _revalue(costs: CoverCosts, cells: _Cells, cell: int, stiffness: float) -> None:
    demand = cells.demand[cell]
    for fewer in range(2):
        cover = cells.cover[cell] - fewer
        gain = _true_gain(costs, cell, demand, cover)
        if stiffness > 0 and cover >= costs.minimum[cell]:
            pull = cells.price[cell] - stiffness * costs.shortage[cell] * (cover - demand + 0.5)
            low, high = min(gain, -costs.surplus[cell]), max(gain, costs.shortage[cell])
            gain = min(max(pull, low), high)
        if fewer:
            cells.down[cell] = gain
        else:
            cells.up[cell] = gain


@inner
def _value(changes: ShiftChanges, cells: _Cells, change: int) -> float:
    value = -changes.cost[change]
    for entry in range(changes.entry_starts[change], changes.entry_starts[change + 1]):
        cell = changes.cell[entry]
        value += cells.up[cell] if changes.sign[entry] > 0 else -cells.down[cell]
    return value


@inner
def _sweep_shifts(
    costs: CoverCosts, changes: ShiftChanges, cells: _Cells, choice: _Choice, stiffness: float
) -> None:
    for shift in range(len(choice.change)):
        week, best = changes.week_of_shift[shift], choice.change[shift]
        for way in (-1, 1):
            if way > 0:
                most = _GAIN if best < 0 else _value(changes, cells, best)
                if most < _GAIN:
                    best, most = -1, _GAIN
                for change in range(changes.change_starts[shift], changes.change_starts[shift + 1]):
                    if changes.late_minutes[change] <= choice.spare_minutes[week]:
                        value = _value(changes, cells, change)
                        if value > most + _GAIN:
                            best, most = change, value
            if best >= 0:
                choice.spare_minutes[week] -= way * changes.late_minutes[best]
                for entry in range(changes.entry_starts[best], changes.entry_starts[best + 1]):
                    cells.cover[changes.cell[entry]] += way * changes.sign[entry]
                    _revalue(costs, cells, changes.cell[entry], stiffness)
        choice.change[shift] = best


@inner
def _best_call_in(call_ins: CallIns, cells: _Cells, first: int, last: int) -> int:
    """The call-in that saves most among those of some blocks, or -1."""
    best, most = -1, _GAIN
    for block in range(first, last):
        begin, end = call_ins.block_starts[block], call_ins.block_starts[block + 1]
        reached = call_ins.first_cell[begin]
        cells.sums[reached] = 0.0
        for call in range(begin, end):
            start = call_ins.first_cell[call]
            while reached < start + call_ins.steps[call]:
                cells.sums[reached + 1] = cells.sums[reached] + cells.up[reached]
                reached += 1
            saved = cells.sums[start + call_ins.steps[call]] - cells.sums[start]
            if saved - call_ins.cost[call] > most + _GAIN:
                best, most = call, saved - call_ins.cost[call]
    return best


@inner
def _call(
    recourse: Recourse, cells: _Cells, choice: _Choice, call: int, way: int, stiffness: float
) -> None:
    call_ins = recourse.call_ins
    choice.called[call] += way
    choice.pool_left[call_ins.day[call]] -= way
    for cell in range(call_ins.first_cell[call], call_ins.first_cell[call] + call_ins.steps[call]):
        cells.cover[cell] += way
        _revalue(recourse.costs, cells, cell, stiffness)


@inner
def _sweep_call_ins(recourse: Recourse, cells: _Cells, choice: _Choice, stiffness: float) -> None:
    """Places each extra again, on any skill if the pool is used up, and then adds more."""
    call_ins = recourse.call_ins
    starts, first = call_ins.block_starts, 0
    while first < len(starts) - 1:
        day, last = call_ins.day[starts[first]], first
        while last < len(starts) - 1 and call_ins.day[starts[last]] == day:
            last += 1
        for block in range(first, last):
            for call in range(starts[block], starts[block + 1]):
                for _ in range(choice.called[call]):
                    low, high = (block, block + 1) if choice.pool_left[day] else (first, last)
                    _call(recourse, cells, choice, call, -1, stiffness)
                    best = _best_call_in(call_ins, cells, low, high)
                    if best >= 0:
                        _call(recourse, cells, choice, best, 1, stiffness)
        for _ in range(choice.pool_left[day]):
            best = _best_call_in(call_ins, cells, first, last)
            if best < 0:
                break
            _call(recourse, cells, choice, best, 1, stiffness)
        first = last


@inner
def _cost(recourse: Recourse, cells: _Cells, choice: _Choice) -> float:
    costs, total = recourse.costs, 0.0
    for call in range(len(choice.called)):
        total += choice.called[call] * recourse.call_ins.cost[call]
    for change in choice.change:
        total += recourse.changes.cost[change] if change >= 0 else 0.0
    for cell in costs.live:
        spare = cells.cover[cell] - cells.demand[cell]
        people = abs(spare) * (1 + costs.growth * (abs(spare) - 1) / 2)
        total += people * (costs.surplus[cell] if spare > 0 else costs.shortage[cell])
        total += max(costs.minimum[cell] - cells.cover[cell], 0) * costs.below_minimum[cell]
    return total


@inner
def _sweep(recourse: Recourse, cells: _Cells, choice: _Choice, stiffness: float) -> float:
    costs = recourse.costs
    for cell in costs.live:
        if stiffness > 0:
            spare = cells.cover[cell] - cells.demand[cell]
            price = cells.price[cell] - _PRICE_STEP * stiffness * costs.shortage[cell] * spare
            cells.price[cell] = min(max(price, -costs.surplus[cell]), costs.shortage[cell])
        _revalue(costs, cells, cell, stiffness)
    _sweep_shifts(costs, recourse.changes, cells, choice, stiffness)
    _sweep_call_ins(recourse, cells, choice, stiffness)
    return _cost(recourse, cells, choice)


class Outcome(NamedTuple):
    """One scenario after the day's actions."""

    cost: float
    cover: Ints
    price: Floats
    """What one more person in each cell was worth, as the search ended."""


def search_recourse(
    recourse: Recourse, planned: Ints, demand: NDArray[np.int16], sweeps: int = _SWEEPS
) -> Outcome:
    costs, call_ins, changes = recourse
    size = len(planned)
    cells = _Cells(
        demand, planned.copy(), costs.shortage / 3, *(np.zeros(size + 1) for _ in range(3))
    )
    choice = _Choice(
        np.full(len(changes.week_of_shift), -1, np.int64),
        np.zeros(len(call_ins.cost), np.int64),
        changes.spare_minutes.copy(),
        np.full(call_ins.day.max(initial=0) + 1, call_ins.pool, np.int64),
    )
    rising = np.geomspace(_FIRST_STIFFNESS, _LAST_STIFFNESS, sweeps)
    return Outcome(_search(recourse, cells, choice, rising), cells.cover, cells.price)


@kernel
def _search(recourse: Recourse, cells: _Cells, choice: _Choice, rising: Floats) -> float:
    for stiffness in rising:
        _sweep(recourse, cells, choice, stiffness)
    before = np.inf
    while True:
        cost = _sweep(recourse, cells, choice, _TRUE_COSTS)
        if cost > before - _GAIN:
            return cost
        before = cost


def warm_up() -> None:
    planned = Leeway(parse_shop({})).of_weeks([])
    search_recourse(planned.recourse, planned.cover, np.zeros(0, np.int16))


def make_recourse_ready(run: Run) -> bool:
    """Announces and awaits the first-ever compile. False if the run was stopped meanwhile."""
    return prepare(__name__, (_search,), run)
