"""The states of the search, and the queues in which they wait."""

from engine.repair.kernels.layout import (
    AGAIN,
    BROKEN,
    CHEAPEST,
    HOPEFUL,
    SCRATCH,
    TINY,
    WARY,
    Beam,
    Problem,
    Records,
)
from engine.solve.compiled import inlined, inner

_CHANGE = 100 * TINY
"""A change must save at least this."""


@inner
def enqueue(beam: Beam, changes: int, queue: int, key: float, state: int) -> None:
    keys, queued = beam.keys, beam.queued
    rank = keys.shape[2] - 1
    if key >= keys[changes, queue, rank]:
        return
    while rank and key < keys[changes, queue, rank - 1]:
        keys[changes, queue, rank] = keys[changes, queue, rank - 1]
        queued[changes, queue, rank] = queued[changes, queue, rank - 1]
        rank -= 1
    keys[changes, queue, rank], queued[changes, queue, rank] = key, state


@inner
def _slot(beam: Beam, stamp: int) -> int:
    mask = len(beam.seen) - 1
    slot = stamp & mask
    while beam.seen[slot] >= 0 and beam.states[beam.seen[slot]].stamp != stamp:
        slot = (slot + 1) & mask
    return slot


@inlined
def true_total(problem: Problem) -> float:
    terms = problem.terms[0]
    return float(terms.total + (BROKEN if terms.money > terms.most_pay else 0.0))


@inlined
def bar(beam: Beam, parent: int, changes: int, hopeful: bool) -> float:
    """What a child must stay under, in true or in hopeful cost, to be worth a look."""
    search, keys, last = beam.search[0], beam.keys, beam.keys.shape[2] - 1
    if hopeful:
        entry = keys[changes, HOPEFUL, last] - search.loose_cost
        wary = keys[changes, WARY, last] - search.wary_cost
        return float(min(max(entry, wary), beam.states[parent].total + search.slack))
    entry = keys[changes, CHEAPEST, search.contenders - 1]
    entry = max(entry, -_CHANGE) if search.everywhere else entry
    gained = _CHANGE if changes > beam.states[parent].changes else TINY / 2
    return float(min(entry, beam.states[parent].total - gained))


@inner
def _gather(problem: Problem, beam: Beam, state: int, edits: Records, count: int) -> None:
    """Writes down those of the edits' places in which the diary differs from the first."""
    own = beam.states[state]
    for n in range(count):
        place = problem.shifts[edits[n]]
        who, day = place.person, place.day
        number, is_new = problem.diary[who, day], own.edits < beam.edits.shape[1]
        turned = problem.shifts[number].stamp - problem.shifts[problem.first_diary[who, day]].stamp
        for m in range(own.edits):
            is_new = is_new and beam.edits[state, m] != number
        if turned and is_new:
            beam.edits[state, own.edits] = number
            own.edits, own.stamp = own.edits + 1, own.stamp + turned
            own.changes += not problem.places[who, day].free


@inner
def offer(problem: Problem, beam: Beam, parent: int, count: int, again: float, rank: int) -> bool:
    """Queues the schedule in hand, which is the parent with the first `count` of `beam.added`.

    It is also queued for another look at the key `again`. The higher its `rank` among the changes
    of one day, the longer it waits. True if it has become a new state.
    """
    search, terms = beam.search[0], problem.terms[0]
    number = search.states
    if number >= len(beam.states) or terms.shifts + SCRATCH >= len(problem.shifts):
        return False
    state = beam.states[number]
    state.changes, state.edits, state.stamp = 0, 0, 0
    state.closed = state.deepened = False
    _gather(problem, beam, number, beam.edits[parent], beam.states[parent].edits)
    _gather(problem, beam, number, beam.added, count)
    changes, slot, last = state.changes, _slot(beam, state.stamp), beam.keys.shape[2] - 1
    if changes > search.most_changes:
        return False
    if beam.seen[slot] >= 0:
        enqueue(beam, changes, AGAIN, again, beam.seen[slot])
        return False
    state.total = total = true_total(problem)
    hope = wary = 1e18
    if 0 < terms.loose <= 2 * (search.most_changes - changes + search.spare):
        hope = terms.hope + terms.loose * search.loose_cost + rank * search.handicap
        wary = terms.hope + terms.loose * search.wary_cost + rank * search.handicap
    is_wanted = False
    for queue, key in enumerate((total, hope, wary, again)):
        is_wanted = is_wanted or key < beam.keys[changes, queue, last]
        enqueue(beam, changes, queue, key, number)
    if is_wanted:
        beam.seen[slot], search.states = number, number + 1
    return is_wanted
