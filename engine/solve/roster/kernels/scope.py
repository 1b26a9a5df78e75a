"""Kernels that follow lines through the networks, and say what is open to pricing."""

import numpy as np

from engine.solve.compiled import inner, kernel
from engine.solve.roster.kernels.arrays import (
    ANY_STATE,
    NO_CAP,
    WEEKENDS,
    Floats,
    Ints,
    Lines,
    Networks,
    People,
    Scope,
    Scratch,
)

_FAR = 1 << 29
_LEAST_SO_FAR, _MOST_SO_FAR, _LEAST_TO_GO, _MOST_TO_GO = range(4)


@inner
def arc_taken(networks: Networks, p: int, day: int, state: int, kind: int) -> int:
    """-1 if the rules do not allow it."""
    at = networks.layer[p, day] + state
    for arc in range(networks.first_arc[at], networks.first_arc[at + 1]):
        if networks.arc_kind[arc] == kind:
            return arc
    return -1


@inner
def end_cost(networks: Networks, scope: Scope, p: int, state: int) -> float:
    """Of being in this state at the end of the window."""
    if scope.last_state[p] != ANY_STATE:
        return 0.0 if state == scope.last_state[p] else np.inf
    at = networks.layer[p, scope.window[1]] + state
    arc = networks.first_arc[at]
    return networks.arc_cost[arc] if arc < networks.first_arc[at + 1] else np.inf


@inner
def hours_cost(people: People, scope: Scope, p: int, units: int) -> float:
    if units > scope.most_units[p]:
        return np.inf
    short = scope.least_units[p] - units
    return short * people.short_unit_cost[p] if short > 0 else 0.0


@inner
def line_cost(networks: Networks, people: People, scope: Scope, p: int, line: Lines) -> float:
    """Within the window, and without the rows. Caps are not checked."""
    state, units, cost = scope.first_state[p], 0, 0.0
    for day in range(scope.window[0], scope.window[1]):
        kind = people.kind[p, line[day]]
        arc = arc_taken(networks, p, day, state, kind)
        if arc < 0:
            return np.inf
        cost += networks.arc_cost[arc] + scope.cost[p, day, line[day]]
        state, units = networks.arc_state[arc], units + people.units[p, day, kind]
    return cost + end_cost(networks, scope, p, state) + hours_cost(people, scope, p, units)


@kernel
def line_costs(
    networks: Networks, people: People, scope: Scope, who: Ints, lines: Lines, costs: Floats
) -> None:
    for n, p in enumerate(who):
        costs[n] = line_cost(networks, people, scope, p, lines[n])


@inner
def _pin(networks: Networks, people: People, scope: Scope, p: int, line: Lines) -> None:
    """Holds the person to this legal line outside the window."""
    first, last = scope.window[0], scope.window[1]
    for cap in range(people.cap.shape[1]):
        scope.cap[p, cap] = people.cap[p, cap]
    scope.first_state[p], scope.last_state[p] = 0, ANY_STATE
    state, units = 0, 0
    for day in range(len(line) if last - first < len(line) else 0):
        kind = people.kind[p, line[day]]
        arc = arc_taken(networks, p, day, state, kind)
        if day == first:
            scope.first_state[p] = state
        if day == last:
            scope.last_state[p] = state
        if not first <= day < last:
            units += people.units[p, day, kind]
            scope.cap[p, WEEKENDS] -= networks.arc_weekend[arc]
            if people.cap_of[p, kind] != NO_CAP:
                scope.cap[p, people.cap_of[p, kind]] -= 1
        state = networks.arc_state[arc]
    scope.least_units[p] = people.least_units[p] - units
    scope.most_units[p] = people.most_units[p] - units


@inner
def _mark_open_kinds(people: People, scope: Scope, p: int, is_open: Ints) -> None:
    for day in range(scope.window[0], scope.window[1]):
        is_open[day, :] = 0
        for option in range(people.options[p]):
            kind = people.kind[p, option]
            cap = people.cap_of[p, kind]
            if scope.cost[p, day, option] < np.inf and (cap == NO_CAP or scope.cap[p, cap] > 0):
                is_open[day, kind] = 1


@inner
def _widen(ranges: Ints, side: int, node: int, other: int, units: int) -> None:
    ranges[node, side] = min(ranges[node, side], ranges[other, side] + units)
    ranges[node, side + 1] = max(ranges[node, side + 1], ranges[other, side + 1] + units)


@inner
def _spread(
    networks: Networks, people: People, scratch: Scratch, p: int, day: int, forward: bool
) -> None:
    ranges, here, there = scratch.ranges, networks.node[p, day], networks.node[p, day + 1]
    for node in range(here, there):
        if ranges[node, _LEAST_SO_FAR] > ranges[node, _MOST_SO_FAR]:
            continue
        at = networks.layer[p, day] + node - here
        for arc in range(networks.first_arc[at], networks.first_arc[at + 1]):
            kind, onward = networks.arc_kind[arc], there + networks.arc_state[arc]
            if not scratch.kind_option[day, kind]:
                continue
            if forward:
                _widen(ranges, _LEAST_SO_FAR, onward, node, people.units[p, day, kind])
            elif ranges[onward, _LEAST_TO_GO] <= ranges[onward, _MOST_TO_GO]:
                _widen(ranges, _LEAST_TO_GO, node, onward, people.units[p, day, kind])


@inner
def _survey(networks: Networks, people: People, scope: Scope, scratch: Scratch, p: int) -> None:
    """Finds the nodes, and each midnight's range of units, that a line in scope can have."""
    first, last, ranges = scope.window[0], scope.window[1], scratch.ranges
    _mark_open_kinds(people, scope, p, scratch.kind_option)
    for node in range(networks.node[p, first], networks.node[p, last + 1]):
        ranges[node, _LEAST_SO_FAR] = ranges[node, _LEAST_TO_GO] = _FAR
        ranges[node, _MOST_SO_FAR] = ranges[node, _MOST_TO_GO] = -_FAR
    start = networks.node[p, first] + scope.first_state[p]
    ranges[start, _LEAST_SO_FAR] = ranges[start, _MOST_SO_FAR] = 0
    for day in range(first, last):
        _spread(networks, people, scratch, p, day, True)
    for node in range(networks.node[p, last], networks.node[p, last + 1]):
        if end_cost(networks, scope, p, node - networks.node[p, last]) < np.inf:
            ranges[node, _LEAST_TO_GO] = ranges[node, _MOST_TO_GO] = 0
    for day in range(last - 1, first - 1, -1):
        _spread(networks, people, scratch, p, day, False)
    least = scope.least_units[p] if people.short_unit_cost[p] == np.inf else 0
    for day in range(first, last + 1):
        scope.low[p, day], scope.high[p, day] = _FAR, -_FAR
        for node in range(networks.node[p, day], networks.node[p, day + 1]):
            low = max(ranges[node, _LEAST_SO_FAR], least - ranges[node, _MOST_TO_GO])
            high = min(ranges[node, _MOST_SO_FAR], scope.most_units[p] - ranges[node, _LEAST_TO_GO])
            scope.alive[p, node] = low <= high
            scope.node_units[p, node, 0], scope.node_units[p, node, 1] = low, high
            if low <= high:
                scope.low[p, day] = min(scope.low[p, day], low)
                scope.high[p, day] = max(scope.high[p, day], high)


@kernel
def open_window(
    networks: Networks, people: People, scope: Scope, scratch: Scratch, who: Ints, roster: Lines
) -> None:
    """Readies these people for pricing in the scope's window, around their lines in the roster."""
    for p in who:
        _pin(networks, people, scope, p, roster[p])
        _survey(networks, people, scope, scratch, p)
