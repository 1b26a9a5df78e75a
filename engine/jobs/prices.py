"""Prices on cover, at which people plan their weeks and jobs pick their times, each for itself.

The relaxed constraints are that a skill's cover, less its running tasks, is what serves demand, and
that a machine runs one task. Any prices give a lower bound, which the volume algorithm raises. An
augmented Lagrangian then draws weeks and timetables together. Both yield candidate weeks.
"""

import math
from collections.abc import Iterator

import numpy as np

from engine.jobs.candidates import Candidates
from engine.jobs.models.instance import NO_MACHINE, Counts, Placement
from engine.jobs.models.placing import Placer, Prices
from engine.jobs.site import Site
from engine.jobs.workload import Workload
from engine.judge.cover import Cover, cover_penalties
from engine.model.schedule import Schedule, Shift
from engine.solve.flexible import BestWeeks
from engine.solve.run import Run

_ROUNDING = 0.015
"""Taken off the bound for each week of each person, as pay is rounded to cents."""
_SOFT, _FIRM = 0.02, 4.0
"""The penalty on a mismatch at the start and the end of a cooling, in wages of one step."""


class Market:
    """Arrays have a row for each skill and then one for each machine."""

    def __init__(self, site: Site, workload: Workload, candidates: Candidates) -> None:
        self._site, self._chains, self._candidates = site, workload.chains, candidates
        shop, self._skills = site.shop, len(site.shop.skills)
        self._placers = [Placer(chain) for chain in workload.chains]
        more = (0, len(workload.machines))
        self._worth = np.ascontiguousarray(
            np.pad(site.worth, (more, (0, 0), (0, 0))).transpose(2, 0, 1)
        )
        self._given = np.pad(site.cover(site.locks.kept.shifts), (more, (0, 0)), constant_values=1)
        self._locked = site.judge(site.locks.kept)
        nobody = np.zeros_like(self._locked.cover.working)
        self._all_short = sum(
            cover_penalties(shop, Cover(nobody, shop.needs.presence + nobody)).values()
        )
        wages = [
            [
                float(p.rate(skill)) + p.transfer_cost(skill)
                for p in shop.people.values()
                if skill in p.skills
            ]
            for skill in shop.skills
        ]
        least = np.array([min(own, default=0.0) for own in wages]) * shop.step_minutes / 60
        self.prices = np.pad(least[:, None] * np.ones(shop.steps), (more, (0, 0)))
        self._wage = max(float(least.mean()), 0.02 * float(self._worth.max()), 0.01)
        paid = sum(float(person.money["wages"]) for person in self._locked.people.values())
        self.bound = paid + self._without_people(self.prices)[0] - _ROUNDING * len(shop.people)

    def _load(self, number: int, placed: list[Counts], into: Counts | Prices, sign: int) -> None:
        for task, steps in zip(self._chains[number].tasks, placed, strict=True):
            into[task.skill, steps] += sign
            if task.machine != NO_MACHINE:
                into[self._skills + task.machine, steps] += sign

    def _place(self, number: int, prices: Prices) -> tuple[float, list[Counts]]:
        return self._placers[number].cheapest(prices[: self._skills], prices[self._skills :])

    def _without_people(self, prices: Prices) -> tuple[float, Prices]:
        """The Lagrangian's terms for demand, jobs and locked shifts, and the cover they leave."""
        gains = np.maximum(self._worth - prices, 0)
        spare = (self._given - (gains > 0).sum(axis=0)).astype(float)
        value = self._all_short - float(gains.sum() + (prices * self._given).sum())
        for number in range(len(self._chains)):
            cost, placed = self._place(number, prices)
            value += cost
            self._load(number, placed, spare, -1)
        return value, spare

    def raise_bound(self, weeks: BestWeeks, run: Run, rounds: int) -> None:
        """Only for flexible staff, as the best weeks are theirs."""
        site, people = self._site, self._locked.people
        base = sum(own.total - float(own.money["overtime"]) for own in people.values())
        base -= _ROUNDING * len(people) * len(site.shop.calendar.weeks)
        best, step, trial = -math.inf, 0.1 * self._wage, self.prices
        mean = np.zeros_like(self.prices)
        for done in range(1, rounds + 1):
            value, spare = self._without_people(trial)
            weeks.set_prices(trial[: self._skills])
            for name in people:
                if run.is_over():
                    return
                week = weeks.best(name)
                value += week.value if len(site.shop.calendar.weeks) == 1 else weeks.least(name)
                spare[: self._skills] += site.cover(week.shifts)
                self._candidates.add(week.shifts, 0.1 * done / rounds)
            mean += max(1 / done, min(0.1, 5 / done), 0.02) * (spare - mean)
            step *= 1.1 if value > best else 0.97
            if value > best:
                best, self.prices, self.bound = value, trial, max(self.bound, base + value)
            trial = np.maximum(self.prices - step * mean, self._worth[-1])

    def _price_at(self, prices: Prices, spare: Prices, penalty: float) -> Prices:
        """The augmented Lagrangian's slope where this many people are on no job."""
        line = prices - penalty * spare
        price = np.maximum(line, self._worth[-1])
        for level, worth in enumerate(self._worth[:-1], 1):
            np.maximum(price, np.minimum(worth, line + penalty * level), out=price)
        return price

    def cool(self, weeks: BestWeeks, run: Run, sweeps: int) -> tuple[Schedule, Placement] | None:
        """Shifts and a timetable that nearly fit each other; None if not one sweep was made."""
        site, random = self._site, np.random.default_rng(run.seed)
        names, prices, spare = list(site.shop.people), self.prices.copy(), self._given.astype(float)
        shifts: dict[str, tuple[Shift, ...]] = dict.fromkeys(names, ())
        placed: dict[int, list[Counts]] = {}
        for share in _shares(run, sweeps):
            penalty = self._wage * _SOFT * (_FIRM / _SOFT) ** share
            for player in random.permutation(len(names) + len(self._chains)).tolist():
                if run.stop():
                    return None
                if player < len(self._chains):
                    if player in placed:
                        self._load(player, placed[player], spare, 1)
                    placed[player] = self._place(
                        player, self._price_at(prices, spare - 0.5, penalty)
                    )[1]
                    self._load(player, placed[player], spare, -1)
                    continue
                name = names[player - len(self._chains)]
                spare[: self._skills] -= site.cover(shifts[name])
                weeks.set_prices(self._price_at(prices, spare + 0.5, penalty)[: self._skills])
                shifts[name] = weeks.best(name).shifts
                spare[: self._skills] += site.cover(shifts[name])
                self._candidates.add(shifts[name], share)
            prices += 0.15 * (self._price_at(prices, spare, penalty) - prices)
        if len(placed) < len(self._chains):
            return None
        schedule = site.locks.kept.changed(add=(shift for own in shifts.values() for shift in own))
        return schedule, [steps for number in sorted(placed) for steps in placed[number]]


def _shares(run: Run, sweeps: int) -> Iterator[float]:
    """How far the cooling is before each sweep, by count or by the clock."""
    for done in range(1, sweeps + 1):
        if run.is_over():
            return
        yield max(done / sweeps, 0.0 if run.iterations is not None else run.elapsed / run.seconds)
