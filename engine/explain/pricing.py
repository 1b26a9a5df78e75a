"""What each change promises, before any re-solve.

A person's best week is found with and without the change, at two sets of prices. At the marginal
costs of the present schedule, the difference is a saving that needs nobody else to move, and the
new week is a first guess for the re-solve. The prices of the lower bound also see knock-on gains,
as when a newly trained person frees a colleague. People on named shifts, and presence, have no such
prices: there the judge prices the gaps that the person could now take.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.explain.attempts import minutes_on
from engine.explain.changes import Batch, Change
from engine.explain.holes import Hole, Judged, has_skill_for
from engine.explain.reasons import reason_for
from engine.judge import Judge
from engine.judge.cover import Gap, head_count
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.flexible import BestWeeks, cover_slopes, search
from engine.solve.locks import locks_of
from engine.solve.run import Run

_HOLES_TRIED = 5


class Promise(NamedTuple):
    change: Change
    gain: float
    employee: str
    guess: Schedule
    """The schedule with that person's week planned anew under the change."""


class Pricer:
    def __init__(self, now: Judged, holes: Sequence[Hole], run: Run) -> None:
        shop = now.shop
        self._now, self._holes = now, holes
        self._locks = locks_of(shop, now.schedule, run.now)
        self._is_priced = any(isinstance(hole, Gap) and not hole.is_presence for hole in holes)
        if self._is_priced:
            self._lasting = search(shop, run).prices
            self._weeks, self._slopes = BestWeeks(shop, self._locks), cover_slopes(shop)
            self._aim = self._wanted_cells()

    def _wanted_cells(self) -> NDArray[np.bool_]:
        """Everything but the gaps that were not asked about, which must not draw people away."""
        cells = self._now.short[0] == 0
        for hole in self._holes:
            if isinstance(hole, Gap):
                cells[self._now.shop.skill_index[hole.skill], hole.first : hole.last] = True
        return cells

    def promises(self, batch: Batch, changed: Shop) -> Iterator[Promise]:
        """`changed` is the shop with the whole batch applied."""
        there = Judged(Judge(changed), self._now.schedule)
        weeks = BestWeeks(changed, self._locks) if self._is_priced else None
        rows = [self._now.shop.skill_index[skill] for skill in changed.skills]
        for change in batch:
            found = [self._by_judge(change, name, there) for name in change.people[:_HOLES_TRIED]]
            flexible = [n for n in change.people if not changed.people[n].employee.shift_types]
            found += [self._by_prices(change, name, weeks, rows) for name in flexible if weeks]
            yield max(found, key=lambda promise: promise.gain)

    def _by_prices(self, change: Change, name: str, weeks: BestWeeks, rows: list[int]) -> Promise:
        """`rows` puts skills in the changed shop's order. Without a Skills table it may differ."""
        is_known, gain = name in self._now.shop.people, 0.0
        for prices in (self._lasting, self._marginal(name)):
            aimed = np.where(self._aim, prices, np.minimum(prices, 0))
            self._weeks.set_prices(aimed)
            weeks.set_prices(aimed[rows])
            gain += ((self._weeks.least(name) if is_known else 0.0) - weeks.least(name)) / 2
        schedule = self._now.schedule
        new = (*self._locks.kept.of(name), *weeks.best(name).shifts)
        return Promise(change, gain, name, schedule.changed(schedule.of(name), new))

    def _marginal(self, name: str) -> NDArray[np.float64]:
        """What one person is worth in each cell, when this one is taken out."""
        verdict = self._now.verdict
        own = [verdict.people[name].working] if name in verdict.people else []
        others = verdict.cover.working - head_count(self._now.shop, own)
        level = np.minimum(others, self._slopes.shape[2] - 1)
        return -np.take_along_axis(self._slopes, level[..., None], axis=2)[..., 0]

    def _by_judge(self, change: Change, name: str, there: Judged) -> Promise:
        """An obstacle that is lifted counts a little, even where another stands behind it."""
        shop, gain, guess = there.shop, 0.0, there
        person = shop.people[name]
        holes = [
            hole
            for hole in self._holes
            if has_skill_for(shop, person, hole)
            and (person.employee.shift_types or getattr(hole, "is_presence", False))
        ]
        old = self._now.shop.people.get(name)
        for hole in holes:
            if isinstance(hole, Gap) and hole.is_presence and old and hole.skill not in old.holds:
                minutes = sum(minutes_on(shop, shift, hole) for shift in there.schedule.of(name))
                gain += minutes / 60 * shop.skills[hole.skill].shortage_cost
        for hole in holes[:: -(-len(holes) // _HOLES_TRIED) or 1]:
            after = reason_for(guess, person, hole)
            if after.schedule and after.effect and after.effect.total < 0:
                gain, guess = gain - after.effect.total, replace(guess, schedule=after.schedule)
            elif old is None or not has_skill_for(shop, old, hole):
                gain += 1
            else:
                gain += after.text != reason_for(self._now, old, hole).text
        return Promise(change, gain, name, guess.schedule)
