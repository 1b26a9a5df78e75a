"""Finds good rosters: dives from the linear relaxation, then dives on parts of the best roster.

A part is a window of days, a group of people, or both.
"""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from engine.solve.roster.corridor import Corridor
from engine.solve.roster.kernels.arrays import Blend, Floats, Ints, Lines
from engine.solve.roster.kernels.costs import rows_bound, rows_cost
from engine.solve.roster.pricer import USUAL, UTMOST, Pricer
from engine.solve.roster.problem import Problem
from engine.solve.roster.record import Record
from engine.solve.roster.relaxation import Relaxation

Ramp = tuple[float, float]
"""A value that moves geometrically from the first to the second."""

_RELAX_PENALTY: Ramp = (0.3, 0.03)
_DIVE_PENALTY: Ramp = (0.02, 0.2)
_DIVE_PULL: Ramp = (3e-4, 0.06)
_NO_PULL: Ramp = (1e-12, 1e-12)
_SWEEPS = 120
_CALL_SECONDS = 0.02
_FIXED_CALL = 5
"""Sweeps in a call when the limit is not time."""
_LONGEST_WINDOW = 56
_BOUND_TRIES = (USUAL,) * 50 + (UTMOST,) * 3


class Root(NamedTuple):
    """The linear relaxation, nearly solved."""

    blend: Blend
    who: Ints
    lines: Lines


class Search:
    def __init__(
        self,
        problem: Problem,
        record: Record,
        seed: int,
        seconds_left: Callable[[], float],
        helper: Executor | None = None,
    ) -> None:
        self._problem, self._record, self._seconds_left = problem, record, seconds_left
        self._random = np.random.default_rng(seed)
        self._pricer = Pricer(problem)
        self._relaxation = Relaxation(self._pricer, seed, helper)
        self._dives = 0
        self._dive_seconds = 0.0
        self._balance = 0.0
        """Sweeps spent on whole dives beyond those spent on parts, weighted by their size."""

    def relax(self, share: float) -> Root:
        """Takes at most this share of the time left."""
        pricer, relaxation = self._pricer, self._relaxation
        prices = np.zeros(len(pricer.rows.first_slope))
        relaxation.start(self._record.best[1], pricer.everyone, range(self._problem.days), prices)
        self._ramp(_SWEEPS, share * self._seconds_left(), _RELAX_PENALTY, _NO_PULL)
        return Root(relaxation.saved(), *relaxation.weighted_lines()[:2])

    def prove(self, root: Root, share: float) -> None:
        """The Lagrangian bound at the root's multipliers. Repeats let people's own ones settle."""
        pricer, prices = self._pricer, root.blend.multiplier
        prices = np.clip(prices, *self._problem.price_limits)
        until = time.monotonic() + share * self._seconds_left()
        pricer.open(pricer.everyone)
        bounds, unsure = np.full(len(pricer.everyone), -np.inf), pricer.everyone.tolist()
        for attempt, effort in enumerate(_BOUND_TRIES):
            for p in list(unsure):
                if self._record.halt.is_set() or (attempt and time.monotonic() > until):
                    break
                priced = pricer.price(pricer.everyone[p : p + 1], prices, effort)
                bounds[p] = max(bounds[p], priced.bound[0])
                if priced.cost[0] <= bounds[p]:
                    unsure.remove(p)
        self._record.prove(bounds.sum() + rows_bound(pricer.rows, prices))

    def dive(self, root: Root, share: float) -> None:
        """Each dive is slower than the one before, and so tends to be better."""
        began, sweeps = time.monotonic(), _SWEEPS * min(1.3**self._dives, 10)
        self._relaxation.resume(root.blend)
        self._settle(sweeps, share * self._seconds_left())
        self._dives += 1
        self._dive_seconds = time.monotonic() - began
        self._balance += sweeps

    def improve(self, root: Root) -> None:
        """One more dive, on the whole or on a part."""
        if self._balance <= 0 and 4 * self._dive_seconds < self._seconds_left():
            self.dive(root, 0.8)
            return
        who, days = self._part()
        sweeps = _SWEEPS * self._random.uniform(0.3, 1)
        self._relaxation.start(self._record.best[1], who, days, root.blend.multiplier)
        self._ramp(sweeps / 4, 0.2 * self._seconds_left(), (0.1, 0.03), _NO_PULL)
        self._settle(sweeps, 0.8 * self._seconds_left())
        size = len(who) * len(days) / self._pricer.people.cost[..., 0].size
        self._balance -= sweeps * max(size, 0.2)

    def _part(self) -> tuple[Ints, range]:
        random, everyone, days = self._random, self._pricer.everyone, self._problem.days
        length = int(random.integers(10, _LONGEST_WINDOW + 1))
        length = min(length, days)
        first = int(np.clip(random.integers(-length // 2, days - length // 2), 0, days - length))
        share = random.uniform(0.2, 0.7) if length > days / 2 else random.uniform(0.5, 1.5)
        group = random.permutation(everyone)[: max(2, round(share * len(everyone)))]
        return group, range(first, first + length)

    def _settle(self, sweeps: float, seconds: float) -> None:
        """Raises the pull until everyone holds one line."""
        began, force = time.monotonic(), 2 ** self._random.uniform(-1, 1)
        penalty = (force * _DIVE_PENALTY[0], force * _DIVE_PENALTY[1])
        if not self._ramp(sweeps, 0.9 * seconds, penalty, _DIVE_PULL):
            left = seconds - (time.monotonic() - began)
            self._ramp(sweeps / 4, left, (penalty[1], 1.0), (_DIVE_PULL[1], 2.0))

    def _ramp(self, sweeps: float, seconds: float, penalty: Ramp, pull: Ramp) -> bool:
        """Sweeps along both ramps within both limits. True if the roster froze on the way."""
        relaxation, began = self._relaxation, time.monotonic()
        done, progress, last_cost = 0, 0.0, math.inf
        count = 1 if math.isfinite(seconds) else _FIXED_CALL
        while progress < 1 and not self._record.halt.is_set():
            way = np.minimum(1, progress + np.arange(count) / sweeps)
            relaxation.sweep(_along(penalty, way), _along(pull, way) * self._problem.scale)
            done, elapsed = done + count, time.monotonic() - began
            progress = max(done / sweeps, elapsed / max(seconds, 1e-9))
            if math.isfinite(seconds):
                count = int(np.clip(_CALL_SECONDS * done / max(elapsed, 1e-9), 1, sweeps / 10 + 1))
            if (undecided := relaxation.undecided()) < 0.5 or progress >= 1:
                cost = self._offer(relaxation.rounded())
                if not undecided and cost == last_cost and pull != _NO_PULL:
                    return True
                last_cost = math.inf if undecided else cost
        return False

    def _offer(self, roster: Lines) -> float:
        cost = self._pricer.cost(roster)
        self._record.offer(roster, cost)
        return cost

    def descend(self) -> None:
        """Each person in turn takes their best line, given everybody else's."""
        pricer, roster = self._pricer, self._record.best[1].copy()
        pricer.open(pricer.everyone)
        corridor = Corridor(pricer, pricer.everyone)
        corridor.follow(roster)
        load = pricer.load(pricer.everyone, roster)
        for one in self._random.permutation(pricer.everyone)[:, None]:
            if self._record.halt.is_set():
                break
            others = load - pricer.load(one, roster[one])
            priced = pricer.price(one, pricer.margins(others), corridor.effort)
            new_load = others + pricer.load(one, priced.lines)
            old = pricer.own_costs(one, roster[one])[0] + rows_cost(pricer.rows, load)
            if priced.own_cost[0] + rows_cost(pricer.rows, new_load) <= old:
                roster[one], load = priced.lines, new_load
        self._offer(roster)


def _along(ramp: Ramp, way: Floats) -> Floats:
    return ramp[0] * (ramp[1] / ramp[0]) ** way
