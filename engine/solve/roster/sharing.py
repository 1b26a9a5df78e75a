"""The rows of a shop: quotas, demand, presence, pairs, the mix of shifts, and fairness.

Time is cut only where a named shift, a break or a kept shift begins or ends, so one row stands for
many steps. Kept shifts are already taken off what those rows need.
"""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.judge import Verdict
from engine.model.person import Person
from engine.model.roster import counts_toward, quotas_by_day, skill_of
from engine.model.roster_terms import roster_terms, share_cost
from engine.model.schedule import Schedule, Shift
from engine.model.shares import Shares, shares_of
from engine.model.shop import Shop
from engine.model.tables.roster import Quota
from engine.model.tables.staff import Pair
from engine.solve.roster.kernels.arrays import Floats, Ints
from engine.solve.roster.options import Times
from engine.solve.roster.rows import Entries, RowBuilder

NO_ROW = -1


class Outlook(NamedTuple):
    """How a problem stands in for what it does not plan."""

    leads: Mapping[str, Shares] | None = None
    """For fairness: how far each person is above their peers' mean before any shift is counted."""
    slopes: Floats | None = None
    """By skill, step and n: the cost of the (n+1)th person, in place of shortage and surplus."""
    every_step: bool = False
    """Whether each step of demand is a row of its own."""


class QuotaRows:
    def __init__(self, shop: Shop, builder: RowBuilder, kept: Schedule) -> None:
        self._builder = builder
        self._rows: dict[tuple[dt.date, str], list[tuple[Quota, int]]] = defaultdict(list)
        named = roster_terms(shop)
        others = defaultdict(list)
        for shift in kept.shifts:
            if shift.shift_type and shift.employee in shop.people and shift.employee not in named:
                others[shift.day].append((shift.shift_type, skill_of(shift)))
        for day, quotas in quotas_by_day(shop).items():
            unplaced = others[day]
            for quota in sorted(quotas, key=lambda quota: not quota.total):
                counted = [shift for shift in unplaced if counts_toward(quota, *shift)]
                if not quota.total:
                    unplaced = [shift for shift in unplaced if shift not in counted]
                self._rows[day, quota.shift].append((quota, self._add(quota, len(counted))))

    def _add(self, quota: Quota, already: int) -> int:
        target = quota.people - already
        corners, slopes, first_cost = [target], [-quota.shortage_cost, quota.surplus_cost], 0.0
        if quota.most_short:
            corners, slopes = [target - quota.most_short, target], [-math.inf, *slopes]
            first_cost = quota.most_short * quota.shortage_cost
        elif quota.most_short == 0:
            slopes[0] = -math.inf
        if quota.most_spare:
            corners, slopes = [*corners, target + quota.most_spare], [*slopes, math.inf]
        elif quota.most_spare == 0:
            slopes[-1] = math.inf
        return self._builder.add(corners, slopes, first_cost)

    def ways(self, day: dt.date, shift_type: str, skill: str) -> list[Entries]:
        """One for each ordinary quota that the shift could count toward, and at least one."""
        rows = self._rows[day, shift_type] + self._rows[day, ""] if shift_type else []
        met = [(q.total, (row, 1.0)) for q, row in rows if counts_toward(q, shift_type, skill)]
        totals = [entry for total, entry in met if total]
        return [[entry, *totals] for total, entry in met if not total] or [totals]


class TimeRows:
    def __init__(
        self,
        shop: Shop,
        builder: RowBuilder,
        times: Mapping[str, Times],
        kept: Schedule,
        verdict: Verdict,
        outlook: Outlook,
    ) -> None:
        self._shop, self._builder, self._times, self._cover = shop, builder, times, verdict.cover
        self._heads = np.arange(len(shop.people) + 2, dtype=np.float64)
        self._slopes = outlook.slopes
        self._in: dict[str, set[int]] = {}
        step = shop.step_minutes
        minutes = np.array([list(found) for found in times.values()]).ravel()
        cuts = {*(minutes // step).tolist(), *(-(-minutes // step)).tolist()}
        for name in {name for row in shop.rows(Pair) for name in (row.employee, row.other)}:
            shifts = (*kept.of(name), *shop.people[name].other_weeks)
            spans = [shop.steps_of(s.day, part.start, part.end) for s in shifts for part in s.parts]
            self._in[name] = {moment for span in spans for moment in range(*span)}
            cuts.update(edge for span in spans for edge in span)
        self._cuts = np.arange(shop.steps + 1) if outlook.every_step else np.array(sorted(cuts))
        self._kept = kept
        self._priced = {
            name
            for n, (name, skill) in enumerate(shop.skills.items())
            if skill.surplus_cost or shop.needs.people[n].any()
        }
        self._watched = {k for n, k in enumerate(shop.skills) if shop.needs.presence[n].any()}
        self._demand, self._presence = cache(self._demand_row), cache(self._presence_row)
        self._apart, self._beside = cache(self._apart_row), cache(self._beside_row)

    def cell_rows(self) -> Ints:
        """By skill and step, where each step is a row of its own."""
        rows = np.full(self._shop.needs.people.shape, NO_ROW, np.int32)
        for name in sorted(self._priced):
            for step in range(self._shop.steps):
                if (row := self._demand(name, step, step + 1)) is not None:
                    rows[self._shop.skill_index[name], step] = row
        return rows

    def likeness(self, person: Person) -> object:
        """Equal for people whose equal shifts put the same load on these rows."""
        return (
            person.name if person.name in self._in else frozenset(self._watched & {*person.holds})
        )

    def entries(self, person: Person, day: int, shift_type: str, skill: str) -> Entries:
        held = [name for name in person.holds if name in self._watched]
        if skill not in self._priced and not held and person.name not in self._in:
            return []
        start, pause, resume, end = (int(time[day]) for time in self._times[shift_type])
        worked = self._stretches(start, pause) + self._stretches(resume, end)
        rows = [self._demand(skill, *span) for span in worked if skill in self._priced]
        entries = []
        for span in worked + self._stretches(pause, resume):
            rows += [self._presence(name, *span) for name in held]
            if person.name in self._in:
                entries += self._pair_entries(person, span[0])
        return entries + [(row, 1.0) for row in rows if row is not None]

    def _stretches(self, start: int, end: int) -> list[tuple[int, int]]:
        step = self._shop.step_minutes
        first, last = np.searchsorted(self._cuts, (-(-start // step), end // step))
        cuts = self._cuts[first : last + 1].tolist()
        return list(zip(cuts, cuts[1:], strict=False))

    def _curve(self, wanted: np.ndarray, hourly: float, growth: float = 0.0) -> np.ndarray:
        """The cost of those still wanted, by step and head count, summed over the steps."""
        count = np.maximum(wanted, 0)
        weighted = count + growth * count * (count - 1) / 2
        return weighted.sum(axis=0) * hourly * self._shop.step_minutes / 60

    def _add(self, costs: np.ndarray) -> int | None:
        return self._builder.add_curve(self._heads, costs - costs[0]) if costs.any() else None

    def _demand_row(self, name: str, first: int, last: int) -> int | None:
        shop, skill = self._shop, self._shop.skills[name]
        cells = shop.skill_index[name], slice(first, last), None
        if self._slopes is not None:
            slopes = self._slopes[cells[:2]].sum(axis=0)
            slopes = slopes[np.minimum(np.arange(len(self._heads) - 1), len(slopes) - 1)]
            return self._add(np.append(0, slopes.cumsum()))
        working = self._cover.working[cells] + self._heads
        growth = shop.settings.spread_percent / 100
        return self._add(
            self._curve(shop.needs.people[cells] - working, skill.shortage_cost, growth)
            + self._curve(working - shop.needs.people[cells], skill.surplus_cost, growth)
            + self._curve(shop.needs.minimum[cells] - working, skill.below_minimum_cost)
        )

    def _presence_row(self, name: str, first: int, last: int) -> int | None:
        shop = self._shop
        cells = shop.skill_index[name], slice(first, last), None
        wanted = shop.needs.presence[cells] - self._cover.present[cells] - self._heads
        return self._add(self._curve(wanted, shop.skills[name].shortage_cost))

    def _pair_entries(self, person: Person, step: int) -> Entries:
        name = person.name
        entries = [(self._apart(*sorted((name, other)), step), 1.0) for other in person.kept_apart]
        if person.mentors:
            entries.append((self._beside(name, step), 1.0))
        trainees = (other for other in self._in if name in self._shop.people[other].mentors)
        return entries + [(self._beside(trainee, step), -1.0) for trainee in sorted(trainees)]

    def _apart_row(self, one: str, other: str, step: int) -> int:
        already = (step in self._in[one]) + (step in self._in[other])
        return self._builder.add([1 - already], [0, math.inf])

    def _beside_row(self, trainee: str, step: int) -> int:
        mentors = sum(step in self._in[name] for name in self._shop.people[trainee].mentors)
        spans = (
            self._shop.steps_of(shift.day, part.start, part.end)
            for shift in self._kept.of(trainee)
            for part in shift.parts
        )
        return self._builder.add([mentors - any(a <= step < b for a, b in spans)], [0, math.inf])


class ShareRows:
    """One person's mix of shift types and, given their peers' mean shares, their fairness."""

    def __init__(
        self, shop: Shop, builder: RowBuilder, person: Person, lead: Shares | None
    ) -> None:
        self._shop, self._person = shop, person
        self._bands: list[tuple[int, str, float]] = []
        for name, limit in roster_terms(shop)[person.name].limits.items():
            cost = share_cost(limit)
            if limit.least_share:
                self._bands.append((builder.add([0], [-cost, 0]), name, limit.least_share / 100))
            if limit.most_share is not None and limit.most_share < 100:
                self._bands.append((builder.add([0], [0, cost]), name, limit.most_share / 100))
        loads = np.arange(-1, 6 * len(shop.calendar.days), dtype=np.float64)
        self._fair = [
            builder.add_curve(loads, shop.settings.fairness_matters * (loads + ahead) ** 2)
            for ahead in (() if lead is None else lead)
        ]

    def __bool__(self) -> bool:
        return bool(self._bands or self._fair)

    def entries(self, shift: Shift) -> Entries:
        bands = self._bands if shift.shift_type else ()
        entries = [(row, (shift.shift_type == name) - share) for row, name, share in bands]
        if self._fair:
            shares = shares_of(self._shop, self._person, [shift], 0).tolist()
            entries += zip(self._fair, shares, strict=True)
        return entries
