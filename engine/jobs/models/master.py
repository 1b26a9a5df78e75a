"""The staffing side of the interval MIP, in PuLP."""

import math
from collections import defaultdict
from typing import Any

import numpy as np
import pulp
from numpy.typing import NDArray

from engine.jobs.models.energy import Crew, Cut
from engine.jobs.models.instance import Answer
from engine.jobs.models.intervals import Cell, Intervals
from engine.solve.milp import Outcome, minimise
from engine.solve.run import Run

_TIGHT = 0.12
_NODES_FOR_AN_ITERATION = 2
_OPTIONS: dict[str, Any] = {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}
"""HiGHS's sub-MIPs and strong branching cost more here than they save, and do not hear Stop."""


class Master:
    """One binary for each option, and the steps by which each need is short in each interval."""

    def __init__(self, intervals: Intervals, run: Run) -> None:
        self.intervals, self.instance, self._run = intervals, intervals.instance, run
        self.model = pulp.LpProblem("staffing", pulp.LpMinimize)
        self._count = 0
        options = self.instance.options
        self.taken = [self.variable(1, pulp.LpInteger) for _ in options]
        self.costs = [(v, option.cost) for v, option in zip(self.taken, options, strict=True)]
        for choice in self.instance.choices:
            taken = pulp.lpSum(self.taken[option] for option in choice.options)
            self.model += taken == 1 if choice.required else taken <= 1
        self._covering = intervals.covering()
        self._heads: dict[tuple[int, ...], pulp.LpVariable] = {}
        self._short: dict[Cell, list[pulp.LpVariable]] = defaultdict(list)
        for cell, people, cost in intervals.needs():
            short = self.variable(people * int(intervals.lengths[cell[1]]), pulp.LpInteger)
            self._short[cell].append(short)
            self.costs.append((short, cost))
        self._needed = self.instance.needed[:, intervals.points[:-1]] * intervals.lengths
        for cell in self._short:
            self.model += self.time(cell) >= 0

    def variable(self, most: float, kind: str = pulp.LpContinuous) -> pulp.LpVariable:
        self._count += 1
        return self.model.add_variable(f"v{self._count:07}", 0, most, kind)

    def _options_in(self, crew: Crew) -> tuple[int, ...]:
        interval = self.intervals.block_edges[crew.block]
        return tuple(sorted(n for p in crew.pools for n in self._covering.get((p, interval), ())))

    def heads(self, crew: Crew) -> pulp.LpVariable:
        """A crew that is most of a team is counted as the team less those who are off.

        That is sparser, and to branch on a team's size settles many crews at once.
        """
        options = self._options_in(crew)
        if options not in self._heads:
            team = self._team(crew, options)
            if len(options) < len(team) < 2 * len(options):
                off = pulp.lpSum(self.taken[n] for n in sorted(set(team) - set(options)))
                self._count_as(options, self._size(team) - off)
        return self._size(options)

    def _size(self, options: tuple[int, ...]) -> pulp.LpVariable:
        if options not in self._heads:
            self._count_as(options, pulp.lpSum(self.taken[n] for n in options))
        return self._heads[options]

    def _count_as(self, options: tuple[int, ...], total: pulp.LpAffineExpression) -> None:
        self._heads[options] = self.variable(len(options), pulp.LpInteger)
        self.model += self._heads[options] == total

    def _team(self, crew: Crew, options: tuple[int, ...]) -> tuple[int, ...]:
        """The options of the crew's pools in any block in which one of its options works."""
        stints = {
            s for n in options for s in self.instance.options[n].stints if s.pool in crew.pools
        }
        blocks = {self.intervals.block_of[self.intervals.between(*s[1:])[0]] for s in stints}
        return tuple(sorted({n for b in blocks for n in self._options_in(Crew(crew.pools, b))}))

    def time(self, cell: Cell) -> pulp.LpAffineExpression:
        """The steps of work that a cell offers to tasks."""
        short = pulp.lpSum(self._short.get(cell, ()))
        length = int(self.intervals.lengths[cell[1]])
        crew = Crew(frozenset(cell[:1]), self.intervals.block_of[cell[1]])
        return length * self.heads(crew) + short - int(self._needed[cell])

    def add(self, cut: Cut) -> None:
        terms = [weight * self.heads(crew) for crew, weight in cut.weights.items()]
        self.model += pulp.lpSum(terms or [self.variable(0)]) >= cut.least

    def solve(self, *, relaxed: bool = False, start: Answer | None = None) -> Outcome:
        run, options = self._run, dict(_OPTIONS)
        if run.iterations is not None:
            options["mip_max_nodes"] = 1 + run.iterations * _NODES_FOR_AN_ITERATION
        self.model.setObjective(pulp.lpSum(cost * variable for variable, cost in self.costs))
        chosen = set(start.chosen) if start else set()
        return minimise(
            self.model,
            seconds=run.seconds_left,
            stop=run.stop,
            start={v.name: float(n in chosen) for n, v in enumerate(self.taken) if start},
            solve_relaxation=relaxed,
            random_seed=run.seed % 2**31,
            **options,
        )

    def _values(self) -> NDArray[np.float64]:
        return np.array([variable.value() or 0.0 for variable in self.taken])

    def chosen(self) -> tuple[int, ...]:
        return tuple(np.flatnonzero(self._values() > 0.5).tolist())

    def _add_violated(self, reserve: list[Cut], margin: float = -1e-6) -> bool:
        """Moves into the model the cuts whose slack is under this share of their right side."""
        values = self._values()
        crews = {crew for cut in reserve for crew in cut.weights}
        heads = {crew: values[list(self._options_in(crew))].sum() for crew in crews}
        near = [
            sum(w * heads[crew] for crew, w in cut.weights.items()) < (1 + margin) * cut.least
            for cut in reserve
        ]
        for cut in (cut for cut, is_near in zip(reserve, near, strict=True) if is_near):
            self.add(cut)
        reserve[:] = [cut for cut, is_near in zip(reserve, near, strict=True) if not is_near]
        return any(near)

    def add_tight(self, reserve: list[Cut]) -> None:
        """Adds the cuts that the relaxation breaks, and then those that it nearly does."""
        while reserve and self.solve(relaxed=True).optimal:
            if not self._add_violated(reserve):
                self._add_violated(reserve, _TIGHT)
                return


def bound_of(outcome: Outcome) -> float:
    return math.inf if outcome.infeasible else outcome.bound
