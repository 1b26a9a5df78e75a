"""One person's cheapest line at given prices: a resource-constrained shortest path.

A backward pass finds the cost to go from every node, as a dense vector over the hours used and the
caps that are *counted*. A cap is counted once it has been seen to bind, while there is room; the
others are *priced* by Lagrange multipliers that persist from call to call. If the shortest path
keeps the priced caps and pays nothing for their slack, it is optimal. Otherwise labels, guided by
the cost to go, search for a legal line. Either way there is a proven lower bound.

Where there are too many totals of hours to count, as with odd shift lengths, hours are priced too.
Functions take a `pace`, which is 1 where hours are counted and 0 where they are priced.
"""

import numpy as np

from engine.solve.compiled import inner
from engine.solve.roster.kernels.arrays import (
    NO_CAP,
    WEEKENDS,
    Networks,
    People,
    Scope,
    Scratch,
)
from engine.solve.roster.kernels.scope import end_cost, hours_cost
from engine.solve.roster.kernels.simd import LANES, relax_lanes

MOST_LABELS = 64

_STATE, _UNITS, _CELL, _PARENT, _ARC = range(5)
_SO_FAR, _ESTIMATE = range(2)
_GREEDY = 1
"""A search with one label follows the shortest path, whatever caps that passes."""
_PRICED_LABELS = 32
_PRICED_THRIFT = 4
"""Where hours are priced, labels do more of the work, and caps get this many times less room."""
_PRECISION = 1e-6
"""Of the cost to go, which is summed in single precision."""


@inner
def _priced_limit(scope: Scope, p: int) -> int:
    return scope.most_units[p] if scope.unit_price[p] > 0 else scope.least_units[p]


@inner
def _price_kinds(people: People, scope: Scope, scratch: Scratch, p: int) -> float:
    """Each kind costs what its cheapest option does. Returns what every line pays besides."""
    common = -scope.unit_price[p] * _priced_limit(scope, p)
    for cap in range(scope.cap.shape[1]):
        common -= scope.cap_price[p, cap] * scope.cap[p, cap]
    for day in range(scope.window[0], scope.window[1]):
        scratch.kind_cost[day, :] = np.inf
        cheapest = np.inf
        for option in range(people.options[p]):
            kind, cost = people.kind[p, option], scratch.option_cost[day, option]
            cost += scope.unit_price[p] * people.units[p, day, kind]
            cap = people.cap_of[p, kind]
            if cap != NO_CAP:
                cost += scope.cap_price[p, cap] if scope.cap[p, cap] > 0 else np.inf
            if cost < scratch.kind_cost[day, kind]:
                scratch.kind_cost[day, kind], scratch.kind_option[day, kind] = cost, option
                cheapest = min(cheapest, cost)
        for kind in range(scratch.kind_cost.shape[1]):
            scratch.kind_cost[day, kind] -= cheapest
        common += cheapest
    return common


@inner
def _most_counted(scope: Scope, p: int, cap: int) -> int:
    return min(scope.cap[p, cap], scope.weekend_span[p]) if cap == WEEKENDS else scope.cap[p, cap]


@inner
def _drift(scope: Scope, scratch: Scratch, p: int, day: int) -> int:
    """How far the cells move during a day, as weekends are counted from a rising base."""
    return (scope.weekend_base[p, day] - scope.weekend_base[p, day + 1]) * scratch.stride[WEEKENDS]


@inner
def _lay_out(
    networks: Networks, people: People, scope: Scope, scratch: Scratch, p: int, room: int
) -> tuple[int, int]:
    """Picks what to count, within `room` values.

    Returns the cells for one number of units, and the pace.
    """
    needed = 0
    for day in range(scope.window[0], scope.window[1] + 1):
        nodes = networks.node[p, day + 1] - networks.node[p, day]
        needed += nodes * (scope.high[p, day] - scope.low[p, day] + 1)
    cells, pace, longest = 1, 1, people.longest[p]
    nodes = networks.node[p, scope.window[1] + 1] - networks.node[p, scope.window[0]]
    if needed > room and longest:
        pace, longest, needed, room = 0, 0, nodes, room // _PRICED_THRIFT
    else:
        scope.unit_price[p] = 0.0
    fits = (len(scratch.values) // 2 - nodes * 2 * LANES) // (needed + nodes * (3 * longest + 2))
    for cap in range(scope.cap.shape[1]):
        scratch.stride[cap] = 0
        more = cells * (_most_counted(scope, p, cap) + 2)
        if scope.cap_binds[p, cap] and more * needed <= room and more <= fits:
            scratch.stride[cap], cells = cells, more
            scope.cap_price[p, cap] = 0.0
    return cells, pace


@inner
def _fill_floor(scope: Scope, scratch: Scratch, p: int, cells: int, pace: int) -> int:
    """The first values are infinite where a count has passed its cap. Returns how many they are."""
    widest = 0
    for day in range(scope.window[0], scope.window[1] + 1):
        widest = max(widest, (scope.high[p, day] - scope.low[p, day]) * pace + 1)
    for cell in range(cells):
        scratch.values[cell] = -np.inf
        for cap in range(scope.cap.shape[1]):
            stride, most = scratch.stride[cap], _most_counted(scope, p, cap)
            if stride and cell // stride % (most + 2) > most:
                scratch.values[cell] = np.inf
    size = widest * cells + LANES
    for place in range(cells, size):
        scratch.values[place] = scratch.values[place - cells]
    return size


@inner
def _allot(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    day: int,
    cells: int,
    pace: int,
    used: int,
) -> int:
    """Gives a midnight's nodes infinite values for all units that the day before can lead to."""
    base, top = scope.low[p, day], scope.high[p, day]
    if day > scope.window[0]:
        base = min(base, scope.low[p, day - 1])
        for kind in range(people.units.shape[2]):
            top = max(top, scope.high[p, day - 1] + people.units[p, day - 1, kind])
    base, top = base * pace, top * pace
    size, first = (top - base + 1 + (cells > 1)) * cells + LANES + 1, used
    for node in range(networks.node[p, day], networks.node[p, day + 1]):
        if scope.alive[p, node]:
            scratch.place[node] = used + 1 - base * cells
            used += size
    fresh = scratch.values[first:used]
    for place in range(len(fresh)):
        fresh[place] = np.inf
    return used


@inner
def _relax_day(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    day: int,
    cells: int,
    pace: int,
) -> None:
    """Arcs that lead to the same values lie together, and only the cheapest is relaxed."""
    values, place, alive = scratch.values, scratch.place, scope.alive[p]
    costs, moves = scratch.kind_cost[day], scratch.ranges[:, 0]
    for kind in range(len(costs)):
        cap = people.cap_of[p, kind]
        moves[kind] = people.units[p, day, kind] * pace * cells + _drift(scope, scratch, p, day)
        moves[kind] += 0 if cap == NO_CAP else scratch.stride[cap]
    weekend_price, weekend_move = scope.cap_price[p, WEEKENDS], scratch.stride[WEEKENDS]
    low = scope.low[p, day] * pace * cells
    size = (scope.high[p, day] * pace + 1) * cells - low
    here, there = networks.node[p, day], networks.node[p, day + 1]
    for node in range(here, there):
        if not alive[node]:
            continue
        at = networks.layer[p, day] + node - here
        target, source, least = place[node] + low, -1, np.inf
        end = networks.first_arc[at + 1]
        for arc in range(networks.first_arc[at], end + 1):
            onward, cost = -1, np.inf
            if arc < end:
                taken = np.uint32(networks.arc_kind[np.uint32(arc)])
                to = np.uint32(there + networks.arc_state[np.uint32(arc)])
                if costs[taken] == np.inf or not alive[to]:
                    continue
                weekend = networks.arc_weekend[np.uint32(arc)]
                onward = place[to] + low + moves[taken] + weekend * weekend_move
                cost = costs[taken] + networks.arc_cost[np.uint32(arc)] + weekend * weekend_price
                if onward == source:
                    least = min(least, cost)
                    continue
            if source >= 0:
                for lane in range(0, size, LANES):
                    relax_lanes(values, target + lane, source + lane, lane, least)
            source, least = onward, cost


@inner
def _cost_to_go(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    cells: int,
    pace: int,
) -> None:
    last = scope.window[1]
    used = _fill_floor(scope, scratch, p, cells, pace)
    used = _allot(networks, people, scope, scratch, p, last, cells, pace, used)
    for node in range(networks.node[p, last], networks.node[p, last + 1]):
        if scope.alive[p, node]:
            ending = end_cost(networks, scope, p, node - networks.node[p, last])
            for units in range(scope.low[p, last] * pace, scope.high[p, last] * pace + 1):
                cost = ending + (hours_cost(people, scope, p, units) if pace else 0.0)
                first = scratch.place[node] + units * cells
                for cell in range(cells):
                    scratch.values[first + cell] = max(cost, scratch.values[cell])
    for day in range(last - 1, scope.window[0] - 1, -1):
        used = _allot(networks, people, scope, scratch, p, day, cells, pace, used)
        _relax_day(networks, people, scope, scratch, p, day, cells, pace)


@inner
def _key(units: int, state: int) -> int:
    return units * 1_000_003 + state


@inner
def _extend(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    day: int,
    cells: int,
    pace: int,
    labels: int,
    width: int,
) -> tuple[int, float]:
    """Keeps the `width` best extensions. Returns their number, and the best estimate dropped."""
    old, new = scratch.label[day], scratch.label[day + 1]
    old_cost, new_cost = scratch.label_cost[day & 1], scratch.label_cost[~day & 1]
    old_key, new_key = scratch.label_key[day & 1], scratch.label_key[~day & 1]
    counts = scratch.label_count[day & 1]
    kept, worst, dropped, drift = 0, 0, np.inf, _drift(scope, scratch, p, day)
    for parent in range(labels):
        at = networks.layer[p, day] + old[parent, _STATE]
        for arc in range(networks.first_arc[at], networks.first_arc[at + 1]):
            kind, state = networks.arc_kind[arc], networks.arc_state[arc]
            node = networks.node[p, day + 1] + state
            if scratch.kind_cost[day, kind] == np.inf or not scope.alive[p, node]:
                continue
            cap, weekend = people.cap_of[p, kind], networks.arc_weekend[arc]
            units = old[parent, _UNITS] + people.units[p, day, kind]
            if pace and not scope.low[p, day + 1] <= units <= scope.high[p, day + 1]:
                continue
            cell = old[parent, _CELL] + weekend * scratch.stride[WEEKENDS] + drift
            key = old_key[parent] + (weekend << 40)
            passed = counts[parent, WEEKENDS] + weekend > scope.cap[p, WEEKENDS]
            if not pace:
                passed |= not scope.node_units[p, node, 0] <= units <= scope.node_units[p, node, 1]
            if cap != NO_CAP:
                cell += scratch.stride[cap]
                key += (cap * 0x2545F4914F6CDD1D) ^ (cap * cap << 47)
                passed |= counts[parent, cap] >= scope.cap[p, cap]
            so_far = old_cost[parent, _SO_FAR] + scratch.kind_cost[day, kind]
            so_far += networks.arc_cost[arc] + weekend * scope.cap_price[p, WEEKENDS]
            estimate = so_far + scratch.values[scratch.place[node] + units * pace * cells + cell]
            if estimate == np.inf or (passed and width != _GREEDY):
                continue
            if kept == width and estimate >= new_cost[worst, _ESTIMATE]:
                dropped = min(dropped, estimate)
                continue
            key += _key(units, state) - _key(old[parent, _UNITS], old[parent, _STATE])
            slot = 0
            while slot < kept and new_key[slot] != key:
                slot += 1
            if slot == width:
                slot, dropped = worst, min(dropped, new_cost[worst, _ESTIMATE])
            elif slot == kept:
                kept += 1
            elif estimate >= new_cost[slot, _ESTIMATE]:
                continue
            new[slot, _STATE], new[slot, _UNITS], new[slot, _CELL] = state, units, cell
            new[slot, _PARENT], new[slot, _ARC], new_key[slot] = parent, arc, key
            new_cost[slot, _SO_FAR], new_cost[slot, _ESTIMATE] = so_far, estimate
            for other in range(kept if kept == width else 0):
                if new_cost[other, _ESTIMATE] > new_cost[worst, _ESTIMATE]:
                    worst = other
    for slot in range(kept):
        arc, own = new[slot, _ARC], scratch.label_count[~day & 1, slot]
        for cap in range(len(own)):
            own[cap] = counts[new[slot, _PARENT], cap]
        own[WEEKENDS] += networks.arc_weekend[arc]
        if people.cap_of[p, networks.arc_kind[arc]] != NO_CAP:
            own[people.cap_of[p, networks.arc_kind[arc]]] += 1
    return kept, dropped


@inner
def _search(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    cells: int,
    pace: int,
    width: int,
    to_beat: float,
) -> tuple[float, float]:
    """The best label's cost without the multipliers, and the least that a dropped one could cost.

    Its line is written if it is legal and beats `to_beat`. Its counts become the first label's.
    """
    first, last = scope.window[0], scope.window[1]
    scratch.label[first, 0, :] = 0
    scratch.label[first, 0, _STATE] = scope.first_state[p]
    scratch.label_cost[first & 1, 0, :] = 0.0
    scratch.label_count[first & 1, 0, :] = 0
    labels, dropped = 1, np.inf
    for day in range(first, last):
        labels, more = _extend(networks, people, scope, scratch, p, day, cells, pace, labels, width)
        dropped = min(dropped, more)
    best, least, counts = 0, np.inf, scratch.label_count[last & 1]
    for label in range(labels):
        cost = scratch.label_cost[last & 1, label, _ESTIMATE]
        for cap in range(scope.cap.shape[1]):
            cost += scope.cap_price[p, cap] * (scope.cap[p, cap] - counts[label, cap])
        if not pace:
            units = scratch.label[last, label, _UNITS]
            cost += scope.unit_price[p] * (_priced_limit(scope, p) - units)
            cost += hours_cost(people, scope, p, units)
        if cost < least:
            best, least = label, cost
    for cap in range(scope.cap.shape[1]):
        counts[0, cap] = counts[best, cap] if labels else 0
        if counts[0, cap] > scope.cap[p, cap]:
            least = np.inf
    for day in range(last - 1, first - 1 if least < to_beat else last, -1):
        kind = networks.arc_kind[scratch.label[day + 1, best, _ARC]]
        scratch.line[day] = scratch.kind_option[day, kind]
        best = scratch.label[day + 1, best, _PARENT]
    return least, dropped


@inner
def _steer(scope: Scope, p: int, cap: int, excess: int, scale: float) -> None:
    """A multiplier moves by a step that grows while it keeps its way, and halves when it turns."""
    step = scope.cap_step[p, cap]
    if excess > 0 or (excess < 0 and scope.cap_price[p, cap] > 0):
        size = max(abs(step) * (1.4 if step * excess > 0 else 0.5), scale)
        scope.cap_step[p, cap] = size if excess > 0 else -size
        scope.cap_price[p, cap] = max(0.0, scope.cap_price[p, cap] + scope.cap_step[p, cap])


@inner
def _steer_hours(people: People, scope: Scope, p: int, units: int, scale: float) -> None:
    """As `_steer`. It stops at zero on its way from one limit to the other."""
    price, step = scope.unit_price[p], scope.unit_step[p]
    at_most = price > 0 or (price == 0 and units > scope.most_units[p])
    excess = units - (scope.most_units[p] if at_most else scope.least_units[p])
    if excess and (price or at_most or excess < 0):
        size = max(abs(step) * (1.4 if step * excess > 0 else 0.5), scale / people.longest[p])
        scope.unit_step[p] = size if excess > 0 else -size
        price += scope.unit_step[p]
        price = max(price, 0.0) if at_most else min(price, 0.0)
        scope.unit_price[p] = max(price, -people.short_unit_cost[p])


@inner
def cheapest_line(
    networks: Networks,
    people: People,
    scope: Scope,
    scratch: Scratch,
    p: int,
    room: int,
    width: int,
    scale: float,
) -> tuple[float, float]:
    """At `scratch.option_cost`. Returns the cost of `scratch.line`, and a bound on every line's.

    The cost is infinite if no line was found; the bound is, if there is none.
    `scale` is the least step of a multiplier.
    """
    first, last = scope.window[0], scope.window[1]
    if scope.low[p, first] > scope.high[p, first]:
        return np.inf, np.inf
    counts, excess = scratch.label_count[last & 1, 0], scratch.label_count[2, 0]
    cells, pace = _lay_out(networks, people, scope, scratch, p, room)
    while True:
        common = _price_kinds(people, scope, scratch, p)
        _cost_to_go(networks, people, scope, scratch, p, cells, pace)
        start = networks.node[p, first] + scope.first_state[p]
        bound = float(scratch.values[scratch.place[start]])
        if bound == np.inf:
            return np.inf, np.inf
        cost, _ = _search(networks, people, scope, scratch, p, cells, pace, _GREEDY, np.inf)
        units = scratch.label[last, 0, _UNITS]
        for cap in range(len(counts)):
            excess[cap] = counts[cap] - scope.cap[p, cap]
            scope.cap_binds[p, cap] |= excess[cap] > 0
        if cost <= bound + _PRECISION * (1 + abs(bound)):
            return cost + common, cost + common
        before, cells = cells, _lay_out(networks, people, scope, scratch, p, room)[0]
        if cells == before:
            break
    width = width if pace else max(width, _PRICED_LABELS)
    found, dropped = _search(networks, people, scope, scratch, p, cells, pace, width, cost)
    cost = min(cost, found)
    if not pace:
        _steer_hours(people, scope, p, units, scale)
    for cap in range(len(counts)):
        if not scratch.stride[cap]:
            _steer(scope, p, cap, excess[cap], scale)
    return cost + common, max(bound, min(cost, dropped)) + common
