"""Cuts that the sequencing check proves before any search: probing and shift counts."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np

from engine.jobs.models.seats import Seat, Seating
from engine.jobs.models.sequencing import Check
from engine.solve.run import Run

PROBE_SECONDS = 0.3
_MOST_SEATS_FOR_PAIRS = 16


class SeatCut(NamedTuple):
    """At least `least` of the seats are open."""

    seats: Sequence[Seat]
    least: int = 1


def with_higher(seating: Seating, seats: Sequence[Seat]) -> set[Seat]:
    """A cell's seats fill from the lowest, so closing one closes those above it."""
    return {s._replace(rank=n) for s in seats for n in range(s.rank, seating.most[s.skill])}


def probing_cuts(seating: Seating, check: Check, run: Run) -> Iterator[SeatCut]:
    """For each skill: seats and pairs of seats that cannot close, and how many must open."""
    for skill, group in groupby(seating.every, key=lambda seat: seat.skill):
        seats, free = list(group), []
        for seat in seats:
            if run.is_over():
                return
            if check(with_higher(seating, [seat]), PROBE_SECONDS) is False:
                yield SeatCut([seat])
            else:
                free.append(seat)
        for pair in combinations(free, 2) if len(free) <= _MOST_SEATS_FOR_PAIRS else ():
            if check(with_higher(seating, pair), PROBE_SECONDS) is False:
                yield SeatCut(pair)
        work = sum(task.steps for task in seating.instance.tasks if task.skill == skill)
        longest_first = np.cumsum(sorted((seat.last - seat.first for seat in seats), reverse=True))
        least = max(len(seats) - len(free), 1 + int(np.searchsorted(longest_first, work)))
        while least < len(seats) and not run.is_over():
            if check.can_spare(seats, len(seats) - least, PROBE_SECONDS) is not False:
                break
            least += 1
        yield SeatCut(seats, least)
