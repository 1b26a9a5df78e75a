"""Cut generation for tasks that can pause: a Benders decomposition whose subproblem is a max flow.

The master knows only the staffing. Each staffing that the work does not fit gives cuts from the
minimum cut, first on the relaxation and then on whole options. A master's optimum that fits is the
cheapest plan. One that does not is mended in a small master around it, which is quick, gives a plan
to beat, and finds the cuts that would otherwise take a full solve each.
"""

import math
from collections import defaultdict
from dataclasses import replace

import pulp

from engine.jobs.models.energy import cut_on, energy_cuts
from engine.jobs.models.flow import Network, place_by_flow
from engine.jobs.models.instance import Answer, Instance
from engine.jobs.models.intervals import Intervals
from engine.jobs.models.master import Master, bound_of
from engine.solve.run import Run

_MOST_ROUNDS = 40
"""On the relaxation, and on each small master."""


class _Search:
    def __init__(self, instance: Instance, run: Run, start: Answer | None) -> None:
        intervals = Intervals.with_windows(instance)
        self._instance, self._run = instance, run
        self._master, self._network = Master(intervals, run), Network(intervals)
        self._reserve = energy_cuts(intervals)
        self.best, self.bound = start or Answer(), -math.inf

    def _cut_off(self) -> bool:
        """Adds the cuts that the master's last solution breaks, and says if there were any."""
        master = self._master
        bottlenecks = self._network.bottlenecks(master.offered())
        violated = master.add_violated(self._reserve)
        for _, cells, work in bottlenecks:
            if master.has_needs(cells):
                master.model += pulp.lpSum(master.time(cell) for cell in cells) >= work
                continue
            pools = defaultdict(set)
            for pool, interval in cells:
                pools[interval].add(pool)
            master.add(cut_on(master.intervals, ((k, frozenset(pools[k])) for k in pools), work))
        return violated or bool(bottlenecks)

    def _accept(self, cost: float) -> bool:
        """Whether the work fits the master's last solution."""
        if self._cut_off():
            return False
        if cost < self.best.cost:
            chosen = self._master.chosen()
            placement = place_by_flow(self._instance, self._instance.cover(chosen))
            self.best = Answer(cost, chosen=chosen, placement=placement)
        return True

    def relax(self) -> None:
        for _ in range(_MOST_ROUNDS):
            outcome = self._master.solve(relaxed=True)
            self.bound = max(self.bound, bound_of(outcome))
            if not outcome.optimal or not self._cut_off():
                break
        self._master.add_tight(self._reserve)

    def step(self) -> bool:
        """One full master. False when another would bring nothing."""
        outcome = self._master.solve(start=self.best if self.best.found else None)
        self.bound = max(self.bound, bound_of(outcome))
        if outcome.value is None or self._accept(outcome.value):
            return False
        self._mend(set(self._master.chosen()))
        return self.bound < self.best.cost - 1e-4

    def _mend(self, chosen: set[int]) -> None:
        """Those who work keep to the options that share a stint with theirs."""
        options, barred = self._instance.options, []
        for choice in self._instance.choices:
            stints = {
                stint for n in chosen.intersection(choice.options) for stint in options[n].stints
            }
            barred += [n for n in choice.options if stints and stints.isdisjoint(options[n].stints)]
        with self._master.without(barred):
            for _ in range(_MOST_ROUNDS):
                cost = None if self._run.is_over() else self._master.solve().value
                if cost is None or cost >= self.best.cost or self._accept(cost):
                    return


def solve_cut_generation(instance: Instance, run: Run, start: Answer | None = None) -> Answer:
    """Every chain must be required. A start is the answer unless a cheaper plan is found."""
    search, steps = _Search(instance, run, start), 0
    search.relax()
    while steps != run.iterations and not run.is_over() and search.step():
        steps += 1
    return replace(search.best, bound=min(search.bound, search.best.cost))
