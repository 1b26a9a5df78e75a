"""Runs the compiled search twice, and hands out its cheapest schedules.

The first run hides the disruption, and collects small sets of edits that save something by
themselves, such as giving lost hours back. The second mends the disruption, and grafts those on.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Schedule
from engine.repair.diaries import Diaries
from engine.repair.grid import Grid, nominal_step, set_levels
from engine.repair.kernels import layout
from engine.repair.kernels.layout import BROKEN, CHEAPEST, Beam, Problem, Room
from engine.repair.kernels.moves import NEVER
from engine.repair.kernels.search import explore, open_books
from engine.repair.situation import Situation

_STATES = 50_000


@dataclass
class Tuning:
    work: int = 80_000
    aside: float = 0.4
    width: int = 128
    spans: int = 4
    loose: float = 0.25
    slack: float = 1.0
    grafts: int = 10
    contenders: int = 12
    closings: int = 6
    leaders: int = 2
    wary: float = 1.0
    handicap: float = 0.1
    drift: float = 0.1
    swaps: int = 40
    dear: float = 0.1
    cheap: float = 0.3


TUNING = Tuning()
FINALISTS = 8


class Search:
    def __init__(self, situation: Situation, root: Schedule, job_plan: Schedule) -> None:
        self._grid = Grid(situation, root, job_plan)
        self._diaries = Diaries(situation, root, self._grid)
        self._problem = self._diaries.problem
        self._room = _new_room(self._problem)
        open_books(self._problem)

    def run(self, most_changes: int, most_pay: float, effort: float) -> list[Iterator[Schedule]]:
        """For each number of changes beyond the root's, the best schedules, cheapest first."""
        problem, cells = self._problem, self._problem.cells
        work = effort * TUNING.work * max(most_changes, 1)
        levels, disrupted = cells["level"].copy(), cells["disrupted"].copy()
        is_open = problem.places["open"].copy()
        set_levels(cells, self._grid.undisturbed)
        cells["disrupted"], problem.places["open"] = False, is_open & ~problem.places["free"]
        none = np.zeros((0, 0), np.int64)
        aside = self._explore(most_changes, work * TUNING.aside, none, everywhere=True)
        set_levels(cells, levels)
        cells["disrupted"], problem.places["open"] = disrupted, is_open
        problem.terms["most_pay"] = most_pay
        beam = self._explore(most_changes, work * (1 - TUNING.aside), _grafts(problem, aside))
        return [self._schedules(beam, changes) for changes in range(most_changes + 1)]

    def _explore(
        self, most_changes: int, work: float, grafts: NDArray[np.int64], everywhere: bool = False
    ) -> Beam:
        problem, shop = self._problem, self._grid.shop
        hour = nominal_step(shop, self._grid.wage) * 60 / shop.step_minutes
        search = np.zeros(1, layout.SEARCH)
        search["most_changes"], search["most_work"] = most_changes, work
        search["spans"], search["contenders"] = TUNING.spans, TUNING.contenders
        search["closings"], search["leaders"] = TUNING.closings, TUNING.leaders
        search["wary_cost"], search["handicap"] = TUNING.wary * hour, TUNING.handicap * hour
        search["swaps_all"] = len(problem.people) <= TUNING.swaps
        search["spare"] = (problem.places["free"] & problem.places["open"]).any()
        problem.terms["drift"] = TUNING.drift * hour / 60
        search["loose_cost"], search["slack"] = TUNING.loose * hour, TUNING.slack * hour
        search["everywhere"] = everywhere
        edits = most_changes + int(problem.places["free"].sum()) + 2
        queues = (most_changes + 1, 4, TUNING.width)
        beam = Beam(
            search, np.zeros(_STATES, layout.STATE), np.empty((_STATES, edits), np.int64),
            np.full(queues, NEVER), np.full(queues, -1), np.full(1 << 17, -1),
            np.zeros(edits, np.int64), grafts,
            np.zeros((len(problem.days), self._grid.rows + 1), np.uint8),
        )  # fmt: skip
        explore(problem, self._room, beam)
        return beam

    def _schedules(self, beam: Beam, changes: int) -> Iterator[Schedule]:
        for state in beam.queued[changes, CHEAPEST, :FINALISTS].tolist():
            if state >= 0 and beam.states[state]["total"] < BROKEN / 2:
                yield self._diaries.schedule_with(_edits(beam, state))


def _edits(beam: Beam, state: int) -> list[int]:
    return list(beam.edits[state, : beam.states[state]["edits"]].tolist())


def _grafts(problem: Problem, beam: Beam) -> NDArray[np.int64]:
    """The best saving for each set of days, and of those the best few of each size."""
    states = beam.states[: beam.search["states"][0]]
    by_size: dict[int, dict[object, list[int]]] = defaultdict(dict)
    saving = np.flatnonzero(states["total"] < -0.005)
    for state in saving[np.argsort(states["total"][saving], kind="stable")].tolist():
        edits = _edits(beam, state)
        if len(by_size[len(edits)]) < TUNING.grafts:
            places = frozenset(problem.shifts[["person", "day"]][edits].tolist())
            by_size[len(edits)].setdefault(places, edits)
    grafts = [edits for found in by_size.values() for edits in found.values()]
    width = beam.edits.shape[1]
    return np.array([[*own, *[-1] * width][:width] for own in grafts], np.int64).reshape(-1, width)


def _new_room(problem: Problem) -> Room:
    skills, steps = problem.skills.shape[1], len(problem.walls) + 1
    longest = problem.acts.shape[1] + 1
    breaks = int(problem.contracts["breaks"].max(initial=0)) + 1
    table = (breaks, layout.MOST_SWITCHES + 1, skills, longest)
    return Room(
        np.zeros((skills + 3, steps)), np.zeros((skills, steps), np.int16), np.zeros(table),
        np.zeros(table, np.int16), np.zeros(table, np.int16), np.zeros((3, breaks), np.int64),
        np.zeros((2, longest)), np.zeros(steps), np.zeros((2, steps), np.int64),
        np.zeros((8 * TUNING.spans + 8, 3)),
    )  # fmt: skip
