"""The best roster and the best bound so far, shared among the threads."""

import math
import threading
import time

from engine.solve.roster.kernels.arrays import Lines

_HALF_A_CENT = 0.005
_PRECISION = 1e-6


class Record:
    def __init__(self, roster: Lines, cost: float, cost_unit: float) -> None:
        """Every roster costs a multiple of `cost_unit`, unless that is 0."""
        self.best = cost, roster.copy()
        self.found_at = time.monotonic()
        self.bound = -math.inf
        self.halt = threading.Event()
        self._unit = cost_unit
        self._lock = threading.Lock()

    @property
    def cost(self) -> float:
        return self.best[0]

    @property
    def is_optimal(self) -> bool:
        return self.rules_out(self.bound)

    def offer(self, roster: Lines, cost: float) -> None:
        """An equally good roster replaces the best, so that the search keeps moving."""
        with self._lock:
            if cost < self.cost - _PRECISION:
                self.found_at = time.monotonic()
            if cost <= self.cost + _PRECISION:
                self.best = cost, roster.copy()
        self._halt_if_optimal()

    def prove(self, bound: float) -> None:
        with self._lock:
            self.bound = max(self.bound, self.rounded_up(bound))
        self._halt_if_optimal()

    def rounded_up(self, bound: float) -> float:
        """To the next cost that a roster can have."""
        if not self._unit or not math.isfinite(bound):
            return bound
        return math.ceil((bound - _noise(bound)) / self._unit) * self._unit

    def rules_out(self, bound: float) -> bool:
        """Whether nothing with this bound can beat the best roster."""
        return max(bound, self.rounded_up(bound)) >= self.cost - _noise(self.cost)

    def _halt_if_optimal(self) -> None:
        if self.is_optimal:
            self.halt.set()


def _noise(cost: float) -> float:
    return _HALF_A_CENT + _PRECISION * abs(cost)
