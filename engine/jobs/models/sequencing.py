"""The production side of the machine models, in CP-SAT, and the sequencing check.

Tasks are intervals, in order within a chain and apart on a machine. A skill is a cumulative
resource, of which a closed seat takes one unit as a dummy task.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
from ortools.sat.python import cp_model

from engine.jobs.models.instance import NO_MACHINE, NO_STEPS, Chain, Counts, Placement, Task
from engine.jobs.models.sat import FOUND, run_sat
from engine.jobs.models.seats import Seat, Seating
from engine.solve.run import Run


class _Unbroken:
    def __init__(self, model: cp_model.CpModel, task: Task, done: cp_model.IntVar) -> None:
        self._task, self.done = task, done
        starts = [[a, b - task.steps] for a, b in task.spans if b - a >= task.steps]
        if not starts:
            model.add_bool_or([~done])
        domain = cp_model.Domain.from_intervals(starts or [[0, 0]])
        self.start = model.new_int_var_from_domain(domain, "")
        self.end = self.start + task.steps
        self.begun = done
        self.worked = task.steps * done
        self.runs = [model.new_optional_fixed_size_interval_var(self.start, task.steps, done, "")]

    def hint(self, model: cp_model.CpModel, steps: Counts) -> None:
        if len(steps):
            model.add_hint(self.start, int(steps[0]))

    def steps(self, solver: cp_model.CpSolver) -> Counts:
        if not solver.boolean_value(self.done):
            return NO_STEPS
        return solver.value(self.start) + np.arange(self._task.steps)


class _Pausable:
    def __init__(
        self, model: cp_model.CpModel, task: Task, done: cp_model.IntVar, horizon: int
    ) -> None:
        self.done, self.begun = done, model.new_bool_var("")
        self.start, self.end = (model.new_int_var(0, horizon, "") for _ in range(2))
        self._at = {step: model.new_bool_var("") for step in task.allowed.tolist()}
        self.worked = cp_model.LinearExpr.sum(list(self._at.values()))
        model.add(self.worked >= task.steps * done)
        model.add(self.worked <= task.steps * self.begun)
        model.add(self.end >= self.start + task.steps).only_enforce_if(done)
        self.runs = []
        for step, at in self._at.items():
            self.runs.append(model.new_optional_fixed_size_interval_var(step, 1, at, ""))
            model.add(self.start <= step).only_enforce_if(at)
            model.add(self.end > step).only_enforce_if(at)

    def hint(self, model: cp_model.CpModel, steps: Counts) -> None:
        worked = set(steps.tolist())
        for step, at in self._at.items():
            model.add_hint(at, step in worked)

    def steps(self, solver: cp_model.CpSolver) -> Counts:
        return np.array([t for t, at in self._at.items() if solver.boolean_value(at)], np.int64)


class Production:
    """Adds the tasks to a model. `costs` has the terms for work that is left."""

    def __init__(
        self, model: cp_model.CpModel, seating: Seating, closed: Mapping[Seat, cp_model.LiteralT]
    ) -> None:
        self._model, self._instance = model, seating.instance
        self._tasks: list[_Unbroken | _Pausable] = []
        self.costs: list[tuple[cp_model.LinearExprT, float]] = []
        for chain in self._instance.chains:
            self._add_chain(chain)
        by_machine: dict[int, list[cp_model.IntervalVar]] = defaultdict(list)
        by_skill: dict[int, list[cp_model.IntervalVar]] = defaultdict(list)
        for task, variables in zip(self._instance.tasks, self._tasks, strict=True):
            by_skill[task.skill] += variables.runs
            if task.machine != NO_MACHINE:
                by_machine[task.machine] += variables.runs
        for seat, literal in closed.items():
            length = seat.last - seat.first
            dummy = model.new_optional_fixed_size_interval_var(seat.first, length, literal, "")
            by_skill[seat.skill].append(dummy)
        for runs in by_machine.values():
            model.add_no_overlap(runs)
        for skill, runs in by_skill.items():
            if seating.most[skill] == 1:
                model.add_no_overlap(runs)
            else:
                model.add_cumulative(runs, [1] * len(runs), seating.most[skill])

    def _add_chain(self, chain: Chain) -> None:
        model, own = self._model, []
        for task in chain.tasks:
            done = model.new_int_var(int(chain.is_required), 1, "")
            horizon = self._instance.steps
            own.append(
                _Pausable(model, task, done, horizon)
                if task.can_pause
                else _Unbroken(model, task, done)
            )
        for earlier, later in zip(own, own[1:], strict=False):
            model.add_implication(later.begun, earlier.done)
            model.add(earlier.end <= later.start).only_enforce_if(later.begun)
        if chain.is_required:
            model.add_bool_and([task.begun for task in own])
        else:
            left = chain.steps - cp_model.LinearExpr.sum([task.worked for task in own])
            self.costs += [(1 - own[-1].done, chain.unfinished_cost), (left, chain.step_cost)]
        self._tasks += own

    def worked(self, skill: int) -> cp_model.LinearExpr:
        pairs = zip(self._instance.tasks, self._tasks, strict=True)
        return cp_model.LinearExpr.sum([own.worked for task, own in pairs if task.skill == skill])

    def hint(self, placement: Placement) -> None:
        for task, own, steps in zip(self._instance.tasks, self._tasks, placement, strict=True):
            own.hint(self._model, steps)
            self._model.add_hint(own.done, len(steps) == task.steps)

    def placement(self, solver: cp_model.CpSolver) -> Placement:
        return [task.steps(solver) for task in self._tasks]


class Check:
    """Can all the work be done with these seats closed? Earlier answers are reused.

    A timetable holds while the seats that it uses stay open, and closing more never helps.
    """

    def __init__(self, seating: Seating, run: Run) -> None:
        self._seating, self._run = seating, run
        self._timetables: list[tuple[frozenset[Seat], Placement]] = []
        self._impossible: list[frozenset[Seat]] = []

    def timetable(self, closed: Collection[Seat]) -> Placement | None:
        """One that an earlier check has found."""
        return next((found for used, found in self._timetables if used.isdisjoint(closed)), None)

    def __call__(self, closed: Collection[Seat], seconds: float | None = None) -> bool | None:
        """None if the time ran out."""
        closed = frozenset(closed)
        if self.timetable(closed) is not None:
            return True
        if any(known <= closed for known in self._impossible):
            return False
        if self._run.is_over():
            return None
        model = cp_model.CpModel()
        production = Production(model, self._seating, dict.fromkeys(sorted(closed), True))
        solver, status = run_sat(model, self._within(seconds), **_QUICK)
        if status in FOUND:
            placement = production.placement(solver)
            self._timetables.append((self._used(placement), placement))
            return True
        if status == cp_model.INFEASIBLE:
            self._impossible.append(closed)
            return False
        return None

    def can_spare(self, seats: Sequence[Seat], count: int, seconds: float) -> bool | None:
        """Whether some `count` of the seats can be closed."""
        if any(sum(s not in used for s in seats) >= count for used, _ in self._timetables):
            return True
        model = cp_model.CpModel()
        closed = {seat: model.new_bool_var("") for seat in seats}
        model.add(cp_model.LinearExpr.sum(list(closed.values())) >= count)
        Production(model, self._seating, closed)
        _, status = run_sat(model, self._within(seconds), **_QUICK)
        return None if status == cp_model.UNKNOWN else status in FOUND

    def _within(self, seconds: float | None) -> Run:
        if seconds is None:
            return self._run
        return replace(self._run, seconds=min(self._run.seconds, self._run.elapsed + seconds))

    def _used(self, placement: Placement) -> frozenset[Seat]:
        load = self._seating.instance.load(placement)
        seats = self._seating.every
        return frozenset(s for s in seats if load[s.skill, s.first : s.last].max() > s.rank)


_QUICK = {"linearization_level": 0, "cp_model_probing_level": 0, "symmetry_level": 0}
