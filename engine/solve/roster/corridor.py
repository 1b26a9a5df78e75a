"""Keeps long lines near a guide in hours and weekends, so that pricing them stays cheap.

Over a year there are too many ways to spread hours and weekends to count them all. A corridor
makes pricing a heuristic, so no bound is taken within one.
"""

import numpy as np

from engine.model.roster_terms import SATURDAY
from engine.solve.roster.kernels.arrays import OFF, WEEKENDS, Flags, Floats, Ints, Lines
from engine.solve.roster.pricer import USUAL, Effort, Pricer

_SHIFTS = 2
_WEEKENDS = 2
"""How far a line may stray to each side."""
_MOST_UNITS = 16
"""In a shift. With more, a corridor is too wide to help, and hours are priced instead."""


class Corridor:
    def __init__(self, pricer: Pricer, who: Ints) -> None:
        """The people have just been opened. Only those whose pricing is large get a corridor."""
        self._pricer, scope = pricer, pricer.scope
        first, last = scope.window
        self._days, self._midnights = slice(first, last), slice(first, last + 1)
        nodes = np.diff(pricer.networks.node[who], axis=1)[:, self._midnights]
        width = (scope.high[who] - scope.low[who] + 1.0)[:, self._midnights]
        weekends = np.minimum(scope.cap[who, WEEKENDS], (last - first) // 7) + 2
        is_large = (nodes * width).sum(axis=1) * weekends > USUAL.room
        is_large &= pricer.people.longest[who] <= _MOST_UNITS
        self.who = who[is_large]
        self._low, self._high = scope.low[self.who], scope.high[self.who]
        self._reach = _SHIFTS * pricer.people.longest[self.who]
        cells = (2 * self._reach + 1) * (2 * _WEEKENDS + 2)
        needed = (nodes[is_large].sum(axis=1) * cells).max(initial=0)
        self.effort = Effort(int(max(USUAL.room, needed)), USUAL.labels)
        days = pricer.problem.shop.calendar.days[self._days]
        self._weekdays = np.array([day.weekday() for day in days])

    def follow(self, roster: Lines) -> None:
        people = self._pricer.people
        kinds = np.take_along_axis(people.kind[self.who], roster[self.who, self._days], axis=1)
        units = np.take_along_axis(people.units[self.who, self._days], kinds[..., None], axis=2)
        self._set(_so_far(units[..., 0]), _so_far(self._weekend_starts(kinds != OFF)))

    def spread_evenly(self) -> None:
        """For want of a line, the guide spends hours and weekends evenly over the open days."""
        scope = self._pricer.scope
        is_open = scope.cost[self.who, self._days, OFF + 1 :].min(axis=2, initial=np.inf) < np.inf
        last = scope.window[1]
        hours = (self._low[:, last] + self._high[:, last]) / 2
        days, weekends = _so_far(is_open), _so_far(self._weekend_starts(is_open))
        share = np.minimum(1, scope.cap[self.who, WEEKENDS] / np.maximum(1, weekends[:, -1]))
        units = days * (hours / np.maximum(1, days[:, -1]))[:, None]
        self._set(units.round(), np.floor(weekends * share[:, None] + 1e-9))

    def _weekend_starts(self, worked: Flags) -> Flags:
        after_work = np.pad(worked, ((0, 0), (1, 0)))[:, :-1]
        return worked & ((self._weekdays == SATURDAY) | (self._weekdays > SATURDAY) & ~after_work)

    def _set(self, units: Floats, weekends: Floats) -> None:
        scope, at = self._pricer.scope, (self.who, self._midnights)
        low, high = self._low[:, self._midnights], self._high[:, self._midnights]
        scope.low[at] = np.clip(units - self._reach[:, None], low, high)
        scope.high[at] = np.clip(units + self._reach[:, None], low, high)
        highest = np.maximum(0, scope.cap[self.who, WEEKENDS] - 2 * _WEEKENDS)
        scope.weekend_base[at] = np.clip(weekends - _WEEKENDS, 0, highest[:, None])
        scope.weekend_span[self.who] = 2 * _WEEKENDS


def _so_far(by_day: np.ndarray) -> Floats:
    return np.pad(by_day.cumsum(axis=1, dtype=np.float64), ((0, 0), (1, 0)))
