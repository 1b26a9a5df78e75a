"""The master problem by an augmented Lagrangian, solved one person at a time.

Each person holds a few weighted lines. A visit adds their cheapest line at the current prices, and
then moves weight between pairs of lines (pairwise Frank-Wolfe steps). After each round of visits
the multipliers follow the prices. Left alone, this tends to the linear relaxation and its duals.
A growing reward for the options that a person already leans to, the `pull`, turns it into a dive
in which nobody is fixed for good.
"""

from typing import NamedTuple

import numpy as np

from engine.solve.compiled import inner, kernel
from engine.solve.roster.kernels.arrays import (
    Blend,
    Floats,
    Ints,
    Lines,
    Networks,
    People,
    Rows,
    Scope,
    Scratch,
)
from engine.solve.roster.kernels.costs import price_options
from engine.solve.roster.kernels.pricing import cheapest_line
from engine.solve.roster.kernels.scope import line_cost

_NOTHING = 1e-9


class Tuning(NamedTuple):
    room: int
    width: int
    scale: float
    rounds: int
    """Of moving weight, for each round of pricing."""
    follow: float
    """The share of the way to the prices that the multipliers go after each."""


@inner
def _below(blend: Blend, limit: int) -> int:
    blend.random[0] = blend.random[0] * np.uint64(6364136223846793005) + np.uint64(1)
    drawn = (blend.random[0] >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32)
    return np.int64(drawn)  # type: ignore[return-value]


@inner
def _reprice(rows: Rows, blend: Blend, row: int, penalty: float) -> None:
    """The slope of the row's cost, smoothed around its multiplier."""
    price, firmness = rows.first_slope[row], penalty * rows.stiffness[row]
    for at in range(rows.first_corner[row], rows.first_corner[row + 1]):
        free = blend.multiplier[row] + firmness * (blend.load[row] - rows.corner[at])
        price = max(price, min(free, rows.slope[at]))
    blend.price[row] = price


@inner
def _note(rows: Rows, blend: Blend, pattern: int, sign: float, touched: int) -> int:
    for entry in range(rows.first_entry[pattern], rows.first_entry[pattern + 1]):
        row = np.uint32(rows.entry_row[np.uint32(entry)])
        blend.change[row] += sign * rows.entry_load[np.uint32(entry)]
        blend.touched[np.uint32(touched)] = row
        touched += 1
    return touched


@inner
def _trade(
    people: People,
    rows: Rows,
    window: Ints,
    blend: Blend,
    p: int,
    a: int,
    b: int,
    penalty: float,
    pull: float,
) -> None:
    """Moves the best amount of weight from line a to line b, or the other way."""
    old, new = blend.lines[p, a], blend.lines[p, b]
    share, patterns = blend.share[p], people.pattern[p]
    slope, curve, touched = blend.line_cost[p, b] - blend.line_cost[p, a], _NOTHING, 0
    for day in range(np.uint32(window[0]), np.uint32(window[1])):
        before, after = np.uint16(old[day]), np.uint16(new[day])
        if before != after:
            slope -= pull * (share[day, after] - share[day, before])
            touched = _note(rows, blend, patterns[day, after], 1.0, touched)
            touched = _note(rows, blend, patterns[day, before], -1.0, touched)
    distinct = 0
    for n in range(touched):
        row = np.uint32(blend.touched[n])
        change = blend.change[row]
        if change:
            slope += change * blend.price[row]
            curve += change * change * rows.stiffness[row] * penalty
            blend.change[row] = 0.0
            blend.touched[distinct], blend.change[len(blend.load) + distinct] = row, change
            distinct += 1
    step = max(-blend.weight[p, b], min(blend.weight[p, a], -slope / curve))
    if abs(step) < _NOTHING:
        return
    blend.weight[p, a] -= step
    blend.weight[p, b] += step
    for n in range(distinct):
        blend.load[blend.touched[n]] += step * blend.change[len(blend.load) + n]
        _reprice(rows, blend, blend.touched[n], penalty)
    for day in range(np.uint32(window[0]), np.uint32(window[1])):
        share[day, np.uint16(old[day])] -= step
        share[day, np.uint16(new[day])] += step


@inner
def _put(blend: Blend, window: Ints, p: int, slot: int, line: Lines, cost: float) -> None:
    for day in range(window[0], window[1]):
        blend.lines[p, slot, day] = line[day]
    blend.line_cost[p, slot] = cost


@inner
def _drop_idle(blend: Blend, window: Ints, p: int) -> None:
    for slot in range(blend.size[p] - 1, -1, -1):
        if blend.weight[p, slot] < _NOTHING:
            blend.size[p] -= 1
            last = blend.size[p]
            _put(blend, window, p, slot, blend.lines[p, last], blend.line_cost[p, last])
            blend.weight[p, slot] = blend.weight[p, last]


@inner
def _slot_of(blend: Blend, window: Ints, p: int, line: Lines) -> int:
    """The number of lines, if it is not among them."""
    for slot in range(blend.size[p]):
        day = window[0]
        while day < window[1] and blend.lines[p, slot, day] == line[day]:
            day += 1
        if day == window[1]:
            return slot
    return blend.size[p]


@inner
def _make_room(
    people: People, rows: Rows, window: Ints, blend: Blend, p: int, penalty: float
) -> None:
    """The lightest line gives its weight to the heaviest, at any price."""
    lightest = heaviest = 0
    for slot in range(blend.size[p]):
        lightest = slot if blend.weight[p, slot] <= blend.weight[p, lightest] else lightest
        heaviest = slot if blend.weight[p, slot] > blend.weight[p, heaviest] else heaviest
    blend.line_cost[p, lightest] = np.inf
    _trade(people, rows, window, blend, p, lightest, heaviest, penalty, 0.0)
    _drop_idle(blend, window, p)


@inner
def _add_line(
    networks: Networks,
    people: People,
    rows: Rows,
    scope: Scope,
    scratch: Scratch,
    blend: Blend,
    p: int,
    penalty: float,
    pull: float,
    tuning: Tuning,
) -> None:
    window = scope.window
    price_options(people, rows, scope, scratch, p, blend.price)
    for day in range(window[0], window[1]):
        for option in range(people.options[p]):
            scratch.option_cost[day, option] -= pull * blend.share[p, day, option]
    cost, _ = cheapest_line(
        networks, people, scope, scratch, p, tuning.room, tuning.width, tuning.scale
    )
    _drop_idle(blend, window, p)
    if cost == np.inf:
        return
    if blend.size[p] == blend.weight.shape[1]:
        _make_room(people, rows, window, blend, p, penalty)
    slot = _slot_of(blend, window, p, scratch.line)
    if slot == blend.size[p]:
        own = line_cost(networks, people, scope, p, scratch.line)
        _put(blend, window, p, slot, scratch.line, own)
        blend.weight[p, slot] = 0.0
        blend.size[p] += 1
    for other in range(blend.size[p]):
        if other != slot:
            _trade(people, rows, window, blend, p, other, slot, penalty, pull)


@kernel
def sweep(
    networks: Networks,
    people: People,
    rows: Rows,
    scope: Scope,
    scratch: Scratch,
    blend: Blend,
    who: Ints,
    open_rows: Ints,
    penalties: Floats,
    pulls: Floats,
    tuning: Tuning,
) -> None:
    """One round of pricing for each of the penalties and pulls."""
    for turn in range(len(penalties)):
        penalty, pull = penalties[turn], pulls[turn]
        for row in open_rows:
            _reprice(rows, blend, row, penalty)
        for round_ in range(tuning.rounds):
            for n in range(len(who)):
                other = n + _below(blend, len(who) - n)
                who[n], who[other] = who[other], who[n]
                p = who[n]
                if p % tuning.rounds == round_:
                    _add_line(
                        networks, people, rows, scope, scratch, blend, p, penalty, pull, tuning
                    )
                    continue
                for a in range(1, blend.size[p]):
                    b = (a + 1 + _below(blend, blend.size[p] - 1)) % blend.size[p]
                    if blend.weight[p, a] + blend.weight[p, b] > _NOTHING:
                        _trade(people, rows, scope.window, blend, p, a, b, penalty, pull)
            for row in open_rows:
                blend.multiplier[row] += tuning.follow * (blend.price[row] - blend.multiplier[row])
                _reprice(rows, blend, row, penalty)
