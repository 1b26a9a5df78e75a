"""Kernels for the loads and costs of the rows, and for pricing everyone at once."""

import numpy as np

from engine.solve.compiled import inner, kernel
from engine.solve.roster.kernels.arrays import (
    Floats,
    Ints,
    Lines,
    Networks,
    People,
    Rows,
    Scope,
    Scratch,
)
from engine.solve.roster.kernels.pricing import cheapest_line
from engine.solve.roster.kernels.scope import line_cost


@kernel
def add_load(
    people: People, rows: Rows, window: Ints, who: Ints, lines: Lines, weights: Floats, load: Floats
) -> None:
    """Each line is that of the person at its place in `who`."""
    for n, p in enumerate(who):
        for day in range(window[0], window[1]):
            pattern = people.pattern[p, day, lines[n, day]]
            for entry in range(rows.first_entry[pattern], rows.first_entry[pattern + 1]):
                load[rows.entry_row[entry]] += weights[n] * rows.entry_load[entry]


@inner
def row_cost(rows: Rows, row: int, load: float) -> float:
    at = rows.first_corner[row]
    if load < rows.corner[at]:
        return rows.corner_cost[at] + rows.first_slope[row] * (load - rows.corner[at])
    while at + 1 < rows.first_corner[row + 1] and rows.corner[at + 1] <= load:
        at += 1
    return rows.corner_cost[at] + rows.slope[at] * (load - rows.corner[at])


@kernel
def rows_cost(rows: Rows, load: Floats) -> float:
    cost = 0.0
    for row in range(len(load)):
        cost += row_cost(rows, row, load[row])
    return cost


@kernel
def rows_bound(rows: Rows, prices: Floats) -> float:
    """The rows' part of the Lagrangian bound, for prices within their slopes."""
    bound = 0.0
    for row in range(len(prices)):
        least = np.inf
        for at in range(rows.first_corner[row], rows.first_corner[row + 1]):
            least = min(least, rows.corner_cost[at] - prices[row] * rows.corner[at])
        bound += least
    return bound


@inner
def price_options(
    people: People, rows: Rows, scope: Scope, scratch: Scratch, p: int, prices: Floats
) -> None:
    for day in range(scope.window[0], scope.window[1]):
        for option in range(people.options[p]):
            cost, pattern = scope.cost[p, day, option], people.pattern[p, day, option]
            for entry in range(rows.first_entry[pattern], rows.first_entry[pattern + 1]):
                cost += prices[rows.entry_row[entry]] * rows.entry_load[entry]
            scratch.option_cost[day, option] = cost


@kernel
def price_margins(rows: Rows, load: Floats, prices: Floats) -> None:
    """What one more person would cost each row."""
    for row in range(len(load)):
        prices[row] = row_cost(rows, row, load[row] + 1) - row_cost(rows, row, load[row])


@kernel
def price_people(
    networks: Networks,
    people: People,
    rows: Rows,
    scope: Scope,
    scratch: Scratch,
    who: Ints,
    prices: Floats,
    room: int,
    width: int,
    scale: float,
    lines: Lines,
    found: Floats,
) -> None:
    """Writes each one's line, and in `found` its own cost, its priced cost and their bound."""
    for n, p in enumerate(who):
        price_options(people, rows, scope, scratch, p, prices)
        cost, bound = cheapest_line(networks, people, scope, scratch, p, room, width, scale)
        found[n, 0], found[n, 1], found[n, 2] = np.inf, cost, bound
        if cost < np.inf:
            for day in range(scope.window[0], scope.window[1]):
                lines[n, day] = scratch.line[day]
            found[n, 0] = line_cost(networks, people, scope, p, scratch.line)
