"""One thread's plan, and the ways to improve it. Penalties and heat are in wages for one step."""

import math
from typing import NamedTuple

import numpy as np

from engine.solve.flexible.allowance import Allowance
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.episodes import run_episode
from engine.solve.flexible.kernels.layout import TRUE_COSTS, WAY, Floats, Plan
from engine.solve.flexible.kernels.sweep import open_books, sweep
from engine.solve.flexible.kernels.trades import run_trades
from engine.solve.flexible.memory import new_drafts, new_room, new_state

_VISITS_AT_ONCE = 200
"""A call into the kernels is no longer than this, so that Stop is felt."""
_TRADES_A_VISIT = 150
"""About as many take the time of one visit."""


class Way(NamedTuple):
    """An episode's first and last penalty, and how fast its prices move."""

    low: float
    high: float
    pace: float


STEADY = Way(0.1, 3.0, 0.55)
BOLD = Way(0.05, 1.5, 1.0)
"""Better where a few people must cover peaks that are far dearer than wages."""


class Best(NamedTuple):
    strain: float
    cost: float
    plan: Plan

    @property
    def rank(self) -> tuple[float, float]:
        return self.strain, self.cost


def _between(first: float, last: float, share: float) -> float:
    return first * (last / first) ** share


class Searcher:
    def __init__(self, instance: Instance, plan: Plan, seed: int) -> None:
        self._instance, self._problem = instance, instance.problem
        self._room, self._drafts = new_room(instance), new_drafts(instance)
        self._weeks, self._seeds = len(instance.problem.weeks), np.random.default_rng(seed % 2**63)
        self.best = Best(math.inf, math.inf, plan)
        """Replaced as a whole, so that another thread may read it."""
        self.restart(plan, instance.first_prices())

    def restart(self, plan: Plan, price: Floats) -> None:
        self._state = new_state(self._instance, plan, price, int(self._seeds.integers(2**62)))
        open_books(self._problem, self._state, self._room)
        self._publish()

    def latest(self) -> Plan:
        """The plan that it is at, which may be worse than the best."""
        return Plan(self._state.plan.shifts.copy(), self._state.plan.parts.copy())

    def _publish(self) -> None:
        tally, plan = self._state.tally[0], self._state.best
        found = float(tally["best_strain"]), float(tally["best"])
        if found < (self.best.strain, self.best.cost - 1e-4):
            self.best = Best(*found, Plan(plan.shifts.copy(), plan.parts.copy()))

    def _sweep(self, allowance: Allowance, penalty: float, pace: float) -> None:
        """Whole rounds or a part of one: about a hundredth of the allowance."""
        rounds = max(1, int(allowance.visits_made / max(allowance.share, 1e-9) / 100 / self._weeks))
        visits = min(_VISITS_AT_ONCE, rounds * self._weeks)
        sweep(self._problem, self._state, self._room, visits, penalty * self._instance.wage, pace)
        allowance.spend(visits)

    def find_prices(self, allowance: Allowance, rounds: float) -> Floats:
        """With a penalty that fades, the sweeps are an incremental method for the dual. The mean
        of their late prices comes near the best bound in far fewer rounds than subgradients do."""
        mean, count = self._state.price.copy(), 0
        first = min(0.5, max(0.03, 0.003 * rounds))  # Few rounds cannot calm wild prices.
        last = min(0.015, max(0.004, 0.15 / rounds))
        self._state.tally["usual_price"] = self._instance.wage
        while not allowance.is_over():
            self._sweep(allowance, _between(first, last, allowance.share**0.7), 1.0)
            count = count + 1 if allowance.share > 0.7 else 0
            mean += (self._state.price - mean) / max(1, count)
        return mean

    def cool(self, allowance: Allowance) -> None:
        """Raises the penalty until the plan freezes, and ends at true costs."""
        ramp = allowance.part(0.95)
        self._state.tally["cursor"] = 0
        while not ramp.is_over():
            self._sweep(ramp, _between(0.03, 2.0, ramp.share), 0.2)
            self._publish()
        self.descend(allowance.part(visits=2 * self._weeks))

    def descend(self, allowance: Allowance) -> None:
        """Best weeks at true costs. Even with no time left, some are planned."""
        self._state.tally["cursor"] = 0
        while not allowance.visits_made or not allowance.is_over():
            self._sweep(allowance, TRUE_COSTS / self._instance.wage, 0.0)
            self._publish()

    def trade(self, allowance: Allowance) -> None:
        visits = min(_VISITS_AT_ONCE, 2 * self._weeks)
        while not allowance.is_over():
            heat = 0.1 * self._instance.wage * max(1e-3, 1 - 1.1 * allowance.share)
            run_trades(self._problem, self._state, self._drafts, visits * _TRADES_A_VISIT, heat)
            allowance.spend(visits)
            self._publish()

    def replan(self, allowance: Allowance, guide: Floats, way: Way) -> None:
        """Episodes, which at first may leave the plan a little worse."""
        record, wage = np.zeros(1, WAY)[0], self._instance.wage
        record["size"], record["days"], record["rounds"], record["pace"] = 16, 3, 20, way.pace
        record["low"], record["high"] = way.low * wage, way.high * wage
        while not allowance.is_over():
            record["heat"] = 1.5 * wage * max(0.0, 1 - 1.15 * allowance.share)
            visits = run_episode(self._problem, self._state, self._room, guide, record)
            allowance.spend(visits // 3 + 1)  # They plan two days, not seven.
            self._publish()
