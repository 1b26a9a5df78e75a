"""The staffing side of the machine models, in CP-SAT.

A seat is a place for one running task of a skill in an interval. The nth seat of a cell can be open
only if the chosen options put n people there, beyond those kept for needs.
"""

from collections import Counter, defaultdict
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from engine.jobs.models.instance import NO_MACHINE, Instance
from engine.jobs.models.intervals import Cell, Intervals


class Seat(NamedTuple):
    skill: int
    first: int
    last: int
    rank: int
    """From 0."""


class Seating:
    def __init__(self, instance: Instance) -> None:
        """Needs are cut into single steps, as a task may borrow someone for one step only."""
        self.instance = instance
        worked = {task.skill for task in instance.tasks}
        borrowable = (need for need in instance.needs if need.pool in worked)
        self.intervals = Intervals(
            instance, (t for n in borrowable for t in range(n.first, n.last))
        )
        self.seats: dict[Cell, list[Seat]] = {}
        self.most = [0] * instance.skills
        """The seats in each cell of a skill."""
        points = self.intervals.points.tolist()
        for skill in sorted(worked):
            at_once = self._at_once(skill)
            self.most[skill] = int(at_once.max())
            for n in np.flatnonzero(np.maximum.reduceat(at_once, points[:-1])).tolist():
                ranks = range(self.most[skill])
                self.seats[skill, n] = [
                    Seat(skill, points[n], points[n + 1], rank) for rank in ranks
                ]
        self.every = [seat for seats in self.seats.values() for seat in seats]
        self.covering = self.intervals.covering()

    def _at_once(self, skill: int) -> np.ndarray:
        """The most tasks of a skill that can run in each step: one to a machine or chain."""
        instance = self.instance
        lanes: dict[tuple[bool, int], np.ndarray] = defaultdict(
            lambda: np.zeros(instance.steps, np.int64)
        )
        for number, chain in enumerate(instance.chains):
            for task in chain.tasks:
                if task.skill == skill:
                    manual = task.machine == NO_MACHINE
                    lanes[manual, number if manual else task.machine][task.allowed] = 1
        people = sum(
            max(self._most_people(option, skill) for option in choice.options)
            for choice in instance.choices
        )
        return np.minimum(np.sum(list(lanes.values()), axis=0), people)

    def _most_people(self, option: int, skill: int) -> int:
        stints = [stint for stint in self.instance.options[option].stints if stint.pool == skill]
        changes: Counter[int] = Counter(stint.first for stint in stints)
        changes.subtract(stint.last for stint in stints)
        return int(np.cumsum([0, *(changes[step] for step in sorted(changes))]).max())


class Staffing:
    """Adds options, seats and shortages to a model. `cost` is in hundredths."""

    SCALE = 100

    def __init__(self, model: cp_model.CpModel, seating: Seating) -> None:
        instance, lengths = seating.instance, seating.intervals.lengths.tolist()
        self.taken = [model.new_bool_var("") for _ in instance.options]
        for choice in instance.choices:
            add = model.add_exactly_one if choice.required else model.add_at_most_one
            add([self.taken[option] for option in choice.options])
        self.open = {seat: model.new_bool_var("") for seat in seating.every}
        terms = [(v, option.cost) for v, option in zip(self.taken, instance.options, strict=True)]
        used: dict[Cell, list[cp_model.LinearExprT]] = defaultdict(list)
        for cell, seats in seating.seats.items():
            used[cell] += [self.open[seat] for seat in seats]
            for lower, higher in zip(seats, seats[1:], strict=False):
                model.add_implication(self.open[higher], self.open[lower])
        for cell, people, cost in seating.intervals.needs():
            short = model.new_int_var(0, people, "")
            used[cell].append(people - short)
            terms.append((short, cost * lengths[cell[1]]))
        for cell, users in used.items():
            staff = [self.taken[option] for option in seating.covering.get(cell, ())]
            model.add(cp_model.LinearExpr.sum(users) <= cp_model.LinearExpr.sum(staff))
        self.cost = self.weighted(terms)

    @classmethod
    def weighted(cls, terms: Collection[tuple[cp_model.LinearExprT, float]]) -> cp_model.LinearExpr:
        weights = [round(cost * cls.SCALE) for _, cost in terms]
        return cp_model.LinearExpr.weighted_sum([variable for variable, _ in terms], weights)

    def chosen(self, solver: cp_model.CpSolver) -> tuple[int, ...]:
        return tuple(n for n, taken in enumerate(self.taken) if solver.boolean_value(taken))
