"""The Lagrangian lower bound, raised by the volume algorithm.

At any prices, no schedule costs less than everyone's best week plus the best head count in each
step. The prices move from the best ones so far against a running mean of the surplus.
"""

import math

import numpy as np

from engine.solve.flexible.allowance import Allowance
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import Floats
from engine.solve.flexible.kernels.pricing import move_prices, price_weeks
from engine.solve.flexible.memory import new_room

_WEEKS_AT_ONCE = 200


class Bound:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._room = instance, new_room(instance)
        self._plan, self._alone = instance.empty_plan(), instance.empty_plan().shifts
        self._locked = instance.locked_cover.astype(np.float32)
        self.price = instance.first_prices()
        self._best = -math.inf

    @property
    def value(self) -> float:
        """Less what pay rounded to cents, and sums in single precision, could hide."""
        noise = self._instance.rounding + 1e-6 * abs(self._best)
        return self._instance.lean_base_cost + self._best - noise

    def improve(self, price: Floats, allowance: Allowance) -> None:
        """Starts from prices that are good already. Unless stopped, it makes at least one round."""
        instance, problem = self._instance, self._instance.problem
        centre, trial, mean = price.copy(), price.copy(), self._locked.copy()
        step, best, rounds = 0.002 * instance.wage, -math.inf, 0
        while not rounds or not allowance.is_over():
            reach, usual = step if rounds else 1e-9, instance.wage
            value = move_prices(problem, self._locked, centre, mean, reach, usual, trial)
            cover = self._locked.copy()
            for first in range(0, len(problem.weeks), _WEEKS_AT_ONCE):
                if allowance.stop():
                    return
                last = first + _WEEKS_AT_ONCE
                value += price_weeks(
                    problem, self._room, trial, first, last, self._alone, self._plan, cover
                )
            allowance.spend(len(problem.weeks))
            rounds += 1
            mean += max(1 / rounds, min(0.1, 4 / rounds), 0.01) * (cover - mean)
            step *= 1.1 if value > best else 0.98
            if value > best:
                best, centre = value, trial.copy()
            if value > self._best:
                self._best, self.price = value, centre
