"""The Lagrangian lower bound, raised by the volume algorithm.

At any prices, no schedule costs less than everyone's best week plus the best head count in each
step. The prices move from the best ones so far against a running mean of the surplus.
"""

import math
from collections.abc import Callable

import numpy as np

from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import Floats
from engine.solve.flexible.kernels.pricing import move_prices, price_weeks
from engine.solve.flexible.memory import new_room

_ROUNDING = 0.015
"""Taken off for each week: pay is rounded to cents, and the kernels add in single precision."""
_WEEKS_AT_ONCE = 200


class Bound:
    def __init__(self, instance: Instance, price: Floats) -> None:
        self._instance, self._room = instance, new_room(instance)
        self.plan = instance.empty_plan()
        """Everyone's best week at the last prices tried."""
        self._alone = instance.empty_plan().shifts
        self._locked = instance.locked_cover.astype(np.float32)
        self.price = price.copy()
        self._trial, self._mean = price.copy(), self._locked.copy()
        self._best = -math.inf
        self._step = 0.05 * instance.wage
        self.rounds = 0
        self.history: list[float] = []

    @property
    def value(self) -> float:
        instance = self._instance
        value = instance.lean_base_cost + self._best
        noise = _ROUNDING * len(instance.problem.weeks) + 1e-6 * abs(self._best)
        return value - noise

    def improve(self, stop: Callable[[], bool]) -> None:
        """One round, unless it is stopped."""
        problem, trial = self._instance.problem, self._trial
        step = self._step if self.rounds else 1e-9
        value = move_prices(problem, self._locked, self.price, self._mean, step, trial)
        cover = self._locked.copy()
        for first in range(0, len(problem.weeks), _WEEKS_AT_ONCE):
            if stop():
                return
            last = first + _WEEKS_AT_ONCE
            value += price_weeks(
                problem, self._room, trial, first, last, self._alone, self.plan, cover
            )
        self.rounds += 1
        self._mean += max(1 / self.rounds, min(0.1, 4 / self.rounds), 0.01) * (cover - self._mean)
        if value > self._best:
            self._best, self.price[:] = value, trial
            self._step *= 1.1
        else:
            self._step *= 0.98
        self.history.append(self._best)

    def has_settled(self) -> bool:
        """Whether the last third of the rounds gained next to nothing."""
        if self.rounds < 150:
            return False
        gained = self._best - self.history[2 * self.rounds // 3]
        return gained < 1e-4 * abs(self.value) or self.rounds >= 5000
