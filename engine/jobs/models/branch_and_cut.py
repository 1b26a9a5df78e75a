"""Branch-and-cut over seats, with a staffing master and the sequencing check.

At each node the master gives the cheapest staffing that keeps the cuts and the node's decisions. If
the work fits it, the node is solved. If not, its closed seats are shrunk to a set that still rules
the work out; one of them must open, which is a global cut, and the node branches on one of them.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.jobs.models.instance import IMPOSSIBLE, Answer, Instance
from engine.jobs.models.probing import PROBE_SECONDS, SeatCut, probing_cuts, with_higher
from engine.jobs.models.sat import run_sat
from engine.jobs.models.seats import Seat, Seating, Staffing
from engine.jobs.models.sequencing import Check
from engine.solve.run import Run


class _Node(NamedTuple):
    closed: frozenset[Seat]
    opened: frozenset[Seat]
    bound: float


class _OutOfTime(Exception):
    pass


class _Search:
    def __init__(self, instance: Instance, run: Run) -> None:
        self._run = run
        self._seating = Seating(instance)
        self.check = Check(self._seating, run)
        self._master = cp_model.CpModel()
        self._staffing = Staffing(self._master, self._seating)
        self._master.minimize(self._staffing.cost)
        self.best = Answer()

    def add(self, cut: SeatCut) -> None:
        self._master.add(sum(self._staffing.open[seat] for seat in cut.seats) >= cut.least)

    def probe(self) -> None:
        for cut in probing_cuts(self._seating, self.check, self._run):
            self.add(cut)

    def staff(self, node: _Node) -> tuple[Answer, list[Seat]]:
        """The master's optimum at a node, and the seats that nobody sits in."""
        master, is_open = self._master.clone(), self._staffing.open
        master.add_bool_and([is_open[seat] for seat in sorted(node.opened)])
        master.add_bool_and([~is_open[seat] for seat in sorted(node.closed)])
        solver, status = run_sat(master, self._run, linearization_level=2, **_QUICK)
        if status == cp_model.INFEASIBLE:
            return IMPOSSIBLE, []
        if status != cp_model.OPTIMAL:
            raise _OutOfTime
        chosen = self._staffing.chosen(solver)
        instance = self._seating.instance
        spare = instance.cover(chosen) - instance.needed
        closed = [
            seat
            for seat in self._seating.every
            if not solver.boolean_value(is_open[seat])
            and spare[seat.skill, seat.first] <= seat.rank
        ]
        return Answer(solver.objective_value / Staffing.SCALE, chosen=chosen), closed

    def accept(self, staffing: Answer, closed: list[Seat]) -> bool:
        """Keeps the staffing if the work fits it."""
        if self.check(closed) is None:
            raise _OutOfTime
        placement = self.check.timetable(closed)
        if placement is not None and staffing.cost < self.best.cost:
            self.best = replace(staffing, placement=placement)
        return placement is not None

    def first_plan(self) -> None:
        """Staffs the first timetable, so that there is a plan whenever the time runs out."""
        load = self._seating.instance.load(self.check.timetable(()) or ())
        used = (s for s in self._seating.every if load[s.skill, s.first : s.last].max() > s.rank)
        staffing, closed = self.staff(_Node(frozenset(), frozenset(used), -math.inf))
        if staffing.found:
            self.accept(staffing, closed)

    def _conflict(self, closed: list[Seat], kept: list[Seat]) -> list[Seat]:
        """Few of the closed seats that, with those kept, rule the work out. Found by halving."""
        if kept and self.check(kept, PROBE_SECONDS) is False:
            return []
        if len(closed) <= 1:
            return closed
        first, second = closed[: len(closed) // 2], closed[len(closed) // 2 :]
        needed = self._conflict(second, kept + first)
        return needed + self._conflict(first, kept + needed)

    def children(self, node: _Node) -> list[_Node]:
        """The last is explored first."""
        if node.bound >= self.best.cost or self.check(node.closed, PROBE_SECONDS) is False:
            return []
        staffing, closed = self.staff(node)
        if staffing.cost >= self.best.cost or self.accept(staffing, closed):
            return []
        conflict = self._conflict(closed, [])
        self.add(SeatCut(conflict))
        free = [seat for seat in conflict if seat not in node.closed]
        if not free:
            return []
        seat = max(free, key=lambda seat: seat.first)
        return [
            _Node(node.closed | with_higher(self._seating, [seat]), node.opened, staffing.cost),
            _Node(node.closed, node.opened | {seat}, staffing.cost),
        ]


def solve_branch_and_cut(instance: Instance, run: Run, start: Answer | None = None) -> Answer:
    """Every chain must be required. A start serves as the plan to beat."""
    search = _Search(instance, run)
    search.best = start or Answer()
    possible = search.check(())
    if not possible:
        return search.best if possible is None else IMPOSSIBLE
    nodes = [_Node(frozenset(), frozenset(), -math.inf)]
    try:
        search.first_plan()
        search.probe()
        explored = 0
        while nodes and explored != run.iterations and not run.is_over():
            nodes[-1:] = search.children(nodes[-1])
            explored += 1
    except _OutOfTime:
        pass
    return replace(search.best, bound=min((search.best.cost, *(node.bound for node in nodes))))


_QUICK = {"cp_model_probing_level": 0, "symmetry_level": 0}
