"""A whole schedule: everyone's days and weeks, their cover, and who is in with whom."""

from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np
import pulp

from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import APART, FREE, MENTOR, NEVER, OUT, Plan
from engine.solve.flexible.models.weeks import Weeks
from engine.solve.flexible.models.workday import Linear, Programme, Workday, changes_in, sums

DayMaker = Callable[[Programme, int, int], Workday | None]
"""Adds a person's day to the programme."""


class Abandoned(Exception):
    """The model was stopped while it was being written."""


class ScheduleModel:
    """Its objective is the judge's total."""

    def __init__(
        self, instance: Instance, make_day: DayMaker, stop: Callable[[], bool] = lambda: False
    ) -> None:
        self._instance, self._programme, self._stop = instance, Programme(), stop
        self.lp = self._programme.lp
        self.cover_rows: dict[tuple[int, int], int] = {}
        """The number of the row that counts heads, by row of cover and time."""
        self._days: list[dict[int, Workday]] = []
        costs = []
        for who, diary in enumerate(instance.problem.days):
            free = np.flatnonzero(diary["state"] == FREE).tolist()
            made = {day: self._go_on() and make_day(self._programme, who, day) for day in free}
            self._days.append(days := {number: day for number, day in made.items() if day})
            costs += [Weeks(self._programme, instance, who, days).add()]
            costs += [day.cost for day in days.values()]
        self._add_ties()
        self.lp += pulp.lpSum([*costs, *self._add_cover()]) + instance.lean_base_cost

    def _go_on(self) -> bool:
        if self._stop():
            raise Abandoned
        return True

    def _heads(self) -> Iterator[tuple[tuple[int, int], Linear]]:
        problem = self._instance.problem
        for who, days in enumerate(self._days):
            rows = problem.presences[who, : problem.people[who]["presences"]].tolist()
            for day in days.values():
                self._go_on()
                yield from day.work.items()
                yield from (((row, t), used) for row in rows for t, used in day.inside.items())

    def _add_cover(self) -> Iterator[Linear]:
        """Heads fill a step's levels of worth, the dearest first."""
        instance, problem, programme = self._instance, self._instance.problem, self._programme
        for cell, heads in sums(self._heads()).items():
            self._go_on()
            worth = problem.worth[problem.profile[cell]].tolist()
            worth = [*worth[instance.locked_cover[cell] :], *[worth[-1]] * len(problem.people)]
            levels = [(value, programme.amount("heads", len([*n]))) for value, n in groupby(worth)]
            self.cover_rows[cell] = programme.rows
            programme.require(heads - pulp.lpSum(level for _, level in levels) == 0)
            yield from (-value * level for value, level in levels)

    def _add_ties(self) -> None:
        problem, fixed = self._instance.problem, self._instance.fixed_inside
        tied = np.flatnonzero(problem.people["pair"] >= 0).tolist()
        planned = {
            who: sums(item for day in self._days[who].values() for item in day.inside.items())
            for who in tied
        }

        def inside(who: int, time: int) -> Linear:
            return planned[who].get(time, 0) + int(fixed[problem.people[who]["pair"], time])

        for who in tied:
            person = problem.people[who]
            ties = problem.ties[person["first_tie"] : person["last_tie"]].tolist()
            for time, is_in in planned[who].items():
                for other in (other for other, kind in ties if kind == APART):
                    self._programme.require(is_in + inside(other, time) <= 1)
                if mentors := [inside(other, time) for other, kind in ties if kind == MENTOR]:
                    self._programme.require(is_in <= pulp.lpSum(mentors))

    def _all_days(self) -> Iterator[tuple[int, int, Workday]]:
        return ((who, n, day) for who, days in enumerate(self._days) for n, day in days.items())

    def values_for(self, plan: Plan) -> dict[str, float]:
        """A start for the solver."""
        values: dict[str, float] = {}
        for who, number, day in self._all_days():
            values |= day.values_for(changes_in(plan, who, number))
        return values

    def plan(self) -> Plan:
        """The solution's shifts. Only their parts are filled in."""
        plan = self._instance.empty_plan()
        for who, number, day in self._all_days():
            changes = [*day.read(), (NEVER, OUT)]
            plan.parts[who, number, : len(changes)] = changes
        return plan
