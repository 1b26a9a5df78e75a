"""The shifts of one day that can belong to a best week.

A shift is dropped when another with the same paid time costs no more, starts no earlier and ends
no later, where starts and ends count only as far as the rest rule can feel them.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.lanes import LANES, every, lesser, load, store
from engine.solve.flexible.kernels.layout import (
    INFINITY,
    OUT,
    Floats,
    Record,
    Records,
    Tables,
    Terms,
)
from engine.solve.flexible.kernels.pieces import fill_pieces, paid_steps, trace_piece


@inner
def _offer(
    options: Records, count: int, start: int, span: int, paid: int, split: int, cost: float
) -> int:
    option = options[count]
    option.start, option.span, option.paid = start, span, paid
    option.split, option.cost = split, cost
    return count + 1


@inner
def _keep_undominated(
    day: Record,
    terms: Terms,
    tables: Tables,
    inside: Floats,
    span: int,
    paid: int,
    split: int,
    free_start: int,
    free_end: int,
    options: Records,
    count: int,
) -> int:
    """`inside` has the cost of each start. Starts from `free_start` on are alike to the day
    before, and ends up to `free_end` are alike to the day after."""
    row, first = tables.row, day.first_start
    starts = min(day.last_start, day.last_end - span) - first + 1
    if starts <= 0:
        return count
    fixed = every(day.cost + terms.shift[0, paid])
    for n in range(0, starts, LANES):
        edges = load(terms.start, first + n) + load(terms.end, first + n + span)
        store(row, n, load(inside, n) + edges + fixed)
    low = min(max(free_start - first, 0), starts)
    high = max(min(free_end - span - first + 1, starts), 0)
    unbeaten, best = tables.unbeaten[paid], -1
    for n in range(low, high):
        if row[n] < unbeaten:
            unbeaten, best = row[n], n
    if best >= 0:
        tables.unbeaten[paid] = unbeaten
        count = _offer(options, count, first + best, span, paid, split, unbeaten)
    for n in range(high, low):
        if row[n] < unbeaten:
            count = _offer(options, count, first + n, span, paid, split, row[n])
    least = unbeaten
    for n in range(min(low, high) - 1, -1, -1):
        if row[n] < least:
            least = row[n]
            count = _offer(options, count, first + n, span, paid, split, least)
    least = unbeaten
    for n in range(max(low, high), starts):
        if row[n] < least:
            least = row[n]
            count = _offer(options, count, first + n, span, paid, split, least)
    return count


@inner
def _fill_splits(
    person: Record, breaks: Records, day: Record, pieces: Floats, grid: Floats, splits: Floats
) -> None:
    """splits[paid, unpaid, start]: the cheapest pair of halves."""
    first = day.first_start
    for n in range(0, day.last_start - first + 1, LANES):
        for paid in range(splits.shape[0]):
            for unpaid in range(splits.shape[1]):
                store(splits, (paid, unpaid, n), every(INFINITY))
        room = min(person.day_span, day.last_end - first - n)
        for one in range(person.half, min(person.longest, room) - person.half + 1):
            before = load(pieces, (one, n)) + every(person.split_cost)
            for two in range(max(person.half, person.shortest - one), person.longest - one + 1):
                paid = paid_steps(person, breaks, one) + paid_steps(person, breaks, two)
                for gap in range(
                    person.shortest_gap, min(person.longest_gap, room - one - two) + 1
                ):
                    resumed, at = n + one + gap, (paid, one + gap + two - paid, n)
                    after = load(pieces, (two, resumed)) + load(grid, first + resumed)
                    store(splits, at, lesser(load(splits, at), before + after))


@inner
def list_options(
    person: Record,
    breaks: Records,
    grid: Floats,
    terms: Terms,
    tables: Tables,
    weekday: int,
    free_start: int,
    free_end: int,
    options: Records,
    count: int,
) -> int:
    """Adds the day's options to the `count` that are there, and returns the new count."""
    day = terms.days[weekday]
    first, last, end, shortest = day.first_start, day.last_start, day.last_end, person.shortest
    pieces = tables.pieces[weekday if person.longest_gap else 0]
    if person.longest_gap:
        last, shortest = end - min(person.half, shortest), min(person.half, shortest)
    fill_pieces(person, breaks, terms, tables, pieces, first, last, end, shortest)
    for paid in range(person.longest + 1):
        tables.unbeaten[paid] = INFINITY
    for span in range(person.shortest, min(person.longest, end - first) + 1):
        paid = paid_steps(person, breaks, span)
        if 0 < paid <= day.most_paid:
            count = _keep_undominated(
                day, terms, tables, pieces[span], span, paid, 0, free_start, free_end,
                options, count,
            )  # fmt: skip
    if person.longest_gap:
        _fill_splits(person, breaks, day, pieces, grid, tables.splits)
        for paid in range(1, min(person.longest, day.most_paid) + 1):
            for unpaid in range(person.shortest_gap, tables.splits.shape[1]):
                count = _keep_undominated(
                    day, terms, tables, tables.splits[paid, unpaid], paid + unpaid, paid,
                    1, free_start, free_end, options, count,
                )  # fmt: skip
    return count


@inner
def trace_option(
    person: Record,
    breaks: Records,
    grid: Floats,
    terms: Terms,
    tables: Tables,
    weekday: int,
    option: Record,
    out: NDArray[np.int16],
) -> None:
    start, span = option.start, option.span
    first_half, second_half = span, 0
    if option.split:
        pieces, n = tables.pieces[weekday], start - terms.days[weekday].first_start
        least = INFINITY
        for one in range(person.half, person.longest - person.half + 1):
            for two in range(max(person.half, person.shortest - one), person.longest - one + 1):
                paid = paid_steps(person, breaks, one) + paid_steps(person, breaks, two)
                gap = span - one - two
                if paid == option.paid and person.shortest_gap <= gap <= person.longest_gap:
                    cost = pieces[one, n] + pieces[two, n + span - two] + grid[start + span - two]
                    if cost < least:
                        least, first_half, second_half = cost, one, two
        for step in range(first_half, span - second_half):
            out[step] = OUT
        resumed = span - second_half
        trace_piece(person, breaks, terms, tables, start + resumed, second_half, out[resumed:])
    trace_piece(person, breaks, terms, tables, start, first_half, out)
