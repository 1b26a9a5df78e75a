"""Runs the compiled search twice, and hands out its cheapest schedules.

The first run hides the disruption, and collects grafts: small sets of edits that save something
by themselves, such as giving lost hours back. The second mends the disruption, and adds the grafts
wherever they fit.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.model.schedule import Schedule
from engine.repair.contracts import fill
from engine.repair.diaries import Diaries
from engine.repair.grid import Grid, nominal_step
from engine.repair.kernels import layout
from engine.repair.kernels.layout import BROKEN, CHEAPEST, Beam, Problem, Room
from engine.repair.kernels.moves import NEVER
from engine.repair.kernels.search import explore, open_books
from engine.repair.situation import Situation

_WORK = 62_000
"""For each change that is allowed. A unit takes about a third of a microsecond."""
_STATES, _WIDTH, _MOST_SPANS = 60_000, 160, 40
_FINALISTS, _GRAFTS = 8, 10
_SMALL_SHOP = 40
"""Up to so many people, the first run tries every swap."""
_LOOSE, _WARY, _HANDICAP, _SLACK, _DRIFT = 0.25, 1.0, 0.1, 1.0, 0.02
"""In hours of a usual wage: a loose end in the hopeful and in the wary queue; each lower rank
among one day's changes; how much worse than its parent a child may hope to be; and an hour gained
or lost that another day must even out."""

Edits = list[int]


class _Stage(NamedTuple):
    hides_disruption: bool
    share: float
    """Of the work."""
    margin: float
    """See `Grid.set_cells`."""
    closings: int
    """How many states are closed for each that is deepened."""


_ASIDE, _MAIN = _Stage(True, 0.15, 0.1, 16), _Stage(False, 0.85, 0.06, 28)


class Search:
    def __init__(self, situation: Situation, root: Schedule, job_plan: Schedule) -> None:
        """Searches from `root`, with the jobs at the times that they have in `job_plan`."""
        self._grid = Grid(situation, root, job_plan)
        self._diaries = Diaries(situation, root, self._grid)
        self._problem = self._diaries.problem
        self._room = _new_room(self._problem)
        self._is_open = self._problem.places["open"].copy()
        open_books(self._problem)

    def run(self, most_changes: int, most_pay: float, effort: float) -> list[Iterator[Schedule]]:
        """For each number of changes beyond the root's, the best schedules, cheapest first."""
        work = effort * _WORK * max(most_changes, 3)
        grafts = _savings(self._problem, self._explore(_ASIDE, most_changes, work, ()))
        self._problem.terms["most_pay"] = most_pay
        beam = self._explore(_MAIN, most_changes, work, grafts)
        return [self._schedules(beam, changes) for changes in range(most_changes + 1)]

    def _explore(self, stage: _Stage, changes: int, work: float, grafts: Sequence[Edits]) -> Beam:
        problem, grid, places = self._problem, self._grid, self._problem.places
        grid.set_cells(stage.margin, hides_disruption=stage.hides_disruption)
        places["open"] = self._is_open & ~(places["free"] & stage.hides_disruption)
        hour = nominal_step(grid.shop, grid.wage) * 60 / grid.shop.step_minutes
        problem.terms["drift"] = _DRIFT * hour / 60
        search = np.zeros(1, layout.SEARCH)
        fill(
            search[0], most_changes=changes, most_work=work * stage.share, spans=2, contenders=12,
            closings=stage.closings, leaders=2, loose_cost=_LOOSE * hour, slack=_SLACK * hour,
            wary_cost=_WARY * hour, handicap=_HANDICAP * hour,
            everywhere=stage.hides_disruption, swaps_all=len(problem.people) <= _SMALL_SHOP,
            spare=(places["free"] & places["open"]).any(),
        )  # fmt: skip
        edits, queues = changes + int(places["free"].sum()) + 2, (changes + 1, 4, _WIDTH)
        padded = np.array([[*graft, *[-1] * edits][:edits] for graft in grafts], np.int64)
        beam = Beam(
            search, np.zeros(_STATES, layout.STATE), np.empty((_STATES, edits), np.int64),
            np.full(queues, NEVER), np.full(queues, -1), np.full(1 << 17, -1),
            np.zeros(edits, np.int64), padded.reshape(-1, edits),
            np.zeros((len(problem.days), grid.rows + 1), np.uint8),
        )  # fmt: skip
        explore(problem, self._room, beam)
        return beam

    def _schedules(self, beam: Beam, changes: int) -> Iterator[Schedule]:
        for state in beam.queued[changes, CHEAPEST, :_FINALISTS].tolist():
            if state >= 0 and beam.states[state]["total"] < BROKEN / 2:
                yield self._diaries.schedule_with(_edits(beam, state))


def _edits(beam: Beam, state: int) -> Edits:
    return list(beam.edits[state, : beam.states[state]["edits"]].tolist())


def _savings(problem: Problem, beam: Beam) -> list[Edits]:
    """The best saving for each set of days, and of those the best few of each size."""
    by_size: dict[int, dict[object, Edits]] = defaultdict(dict)
    places = problem.shifts[["person", "day"]]
    is_saving = beam.keys[:, CHEAPEST, : 4 * _GRAFTS] < -0.005
    for state in beam.queued[:, CHEAPEST, : 4 * _GRAFTS][is_saving].tolist():
        edits = _edits(beam, state)
        if len(by_size[len(edits)]) < _GRAFTS:
            by_size[len(edits)].setdefault(frozenset(places[edits].tolist()), edits)
    return [edits for found in by_size.values() for edits in found.values()]


def _new_room(problem: Problem) -> Room:
    skills, steps = problem.skills.shape[1], len(problem.walls) + 1
    longest = problem.acts.shape[1] + 1
    breaks = int(problem.contracts["breaks"].max(initial=0)) + 1
    table = (breaks, layout.MOST_SWITCHES + 1, skills, longest)
    return Room(
        np.zeros((skills + 3, steps)), np.zeros((skills, steps), np.int16), np.zeros(table),
        np.zeros(table, np.int16), np.zeros(table, np.int16), np.zeros((3, breaks), np.int64),
        np.zeros((2, longest)), np.zeros(steps), np.zeros((2, steps), np.int64),
        np.zeros((_MOST_SPANS, 3)),
    )  # fmt: skip
