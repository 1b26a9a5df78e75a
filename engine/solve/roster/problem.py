"""Turns a shop into the arrays of the roster problem, and a roster back into a schedule."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.judge import Judge
from engine.judge.roster_quotas import quota_counts
from engine.model.roster import named_shift, skill_of
from engine.model.roster_terms import SATURDAY, roster_terms
from engine.model.schedule import Schedule
from engine.model.shares import Shares
from engine.solve.locks import Locks
from engine.solve.roster.kernels.arrays import NO_CAP, OFF, WEEKENDS, Floats, Ints, Lines, People
from engine.solve.roster.networks import NetworkBuilder, Stopped, networks_of
from engine.solve.roster.options import Menu, times_by_type
from engine.solve.roster.rows import RowBuilder
from engine.solve.roster.rules import Stories
from engine.solve.roster.sharing import Outlook, QuotaRows, ShareRows, TimeRows

CENTS_A_WEEK = 0.015
"""Wages, overtime and premiums are each rounded once a week."""

_ABSENT = -1
"""The pattern of an option on a day on which it does not exist."""
_BREACH_FACTOR = 30
"""A broken quota or pair rule costs this many times the dearest ordinary choice."""
_PERSONAL_FACTOR = 4
"""A person's own rule weighs this many times more again."""


class Option(NamedTuple):
    shift_type: str
    """Empty for a day off and for a kept shift."""
    skill: str
    kind: int
    cost: Floats
    pattern: Ints


class Problem:
    """The people on named shifts, around the shifts that are kept.

    A roster's cost plus `constant` is the judge's total, but for fairness, cents lost to rounding,
    and overtime at mixed rates, which is priced at the lowest.
    """

    def __init__(
        self,
        judge: Judge,
        locks: Locks,
        stop: Callable[[], bool] = lambda: False,
        outlook: Outlook | None = None,
    ) -> None:
        self.shop = shop = judge.shop
        self.kept, outlook = locks.kept, outlook or Outlook()
        self.days = len(shop.calendar.days)
        times, verdict = times_by_type(shop), judge(locks.kept)
        self._builder = RowBuilder()
        self._quotas = QuotaRows(shop, self._builder, locks.kept)
        self._time = TimeRows(shop, self._builder, times, locks.kept, verdict, outlook)
        if outlook.every_step:
            self.cell_rows = self._time.cell_rows()
        self._patterns: dict[object, Ints] = {}
        self._networks = NetworkBuilder(stop)
        self.menus = [Menu(shop, shop.people[name], locks, times) for name in roster_terms(shop)]
        self.options, self._stories, self._layers = [], [], []
        stories = Stories(shop)
        for menu in self.menus:
            if stop():
                raise Stopped
            self.options.append(self._options(menu, (outlook.leads or {}).get(menu.person.name)))
            self._stories.append(stories.of(menu))
            self._layers.append(self._networks.unroll(self._stories[-1]))
        self.networks = networks_of(self._layers)
        self.bent: set[int] = set()
        """The people whose rules cannot all be kept."""
        self._price_breaches()
        self.people = self._people()
        self.constant = (
            verdict.total
            - sum(verdict.cost.get(term, 0.0) for term in ("fairness", "shift mix"))
            - sum(count.cost for count in quota_counts(shop, locks.kept))
            - sum(story.cost_of_kept_shifts() for story in self._stories)
        )

    def _price_breaches(self) -> None:
        costs = np.abs([option.cost for own in self.options for option in own])
        dearest = max(
            1.0,
            costs[np.isfinite(costs)].max(initial=0) + self._builder.steepest(),
            np.abs(self.networks.arc_cost).max(initial=0),
        )
        self.breach_cost = _BREACH_FACTOR * float(math.ceil(dearest))
        self.rows = self._builder.rows(self.breach_cost, dearest)

    @cached_property
    def scale(self) -> float:
        """The usual price of being one person short."""
        stiffness = self.rows.stiffness[self.rows.stiffness > 0]
        return float(np.median(stiffness)) if len(stiffness) else 1.0

    @cached_property
    def price_limits(self) -> tuple[Floats, Floats]:
        """Each row's least and greatest slope."""
        return self.rows.first_slope, self.rows.slope[self.rows.first_corner[1:] - 1]

    @cached_property
    def row_days(self) -> tuple[Ints, Ints]:
        """The first and the last day on which an option loads each row."""
        rows, patterns = self.rows, self.people.pattern
        day = np.broadcast_to(np.arange(self.days, dtype=np.int32)[:, None], patterns.shape).ravel()
        found = []
        for extreme, start in ((np.minimum, self.days), (np.maximum, -1)):
            by_pattern = np.full(len(rows.first_entry) - 1, start, np.int32)
            extreme.at(by_pattern, patterns.ravel(), day)
            found.append(np.full(len(rows.first_slope), start, np.int32))
            extreme.at(found[-1], rows.entry_row, np.repeat(by_pattern, np.diff(rows.first_entry)))
        return found[0], found[1]

    @property
    def rounding(self) -> float:
        """The most by which rounding each week's pay to cents can move a roster's cost."""
        paid = sum(menu.lowest_rate > 0 or bool(menu.person.premiums) for menu in self.menus)
        return 0.0 if self.cost_unit else CENTS_A_WEEK * paid * len(self.shop.calendar.weeks)

    @cached_property
    def cost_unit(self) -> float:
        """What every roster's cost is a multiple of, or 0 if that is less than a cent."""
        rows, people = self.rows, self.people
        if (rows.entry_load % 1).any() or (rows.corner % 1).any():
            return 0.0
        parts = (
            people.cost.ravel(), people.short_unit_cost, self.networks.arc_cost, rows.slope,
            rows.first_slope, rows.corner_cost,
        )  # fmt: skip
        cents = 100 * np.concatenate([part[np.isfinite(part)] for part in parts])
        if np.abs(cents - cents.round()).max() > 1e-6:
            return 0.0
        return float(np.gcd.reduce(cents.round().astype(np.int64))) / 100

    def bend(self, people: Iterable[int]) -> None:
        """Lets these people's rules be broken, at a price that keeps it to the least."""
        for p in people:
            self.bent.add(p)
            cost = _PERSONAL_FACTOR * self.breach_cost
            self._layers[p] = self._networks.unroll(self._stories[p], cost)
        self.networks = networks_of(self._layers)
        self.people = self._people()

    def _options(self, menu: Menu, lead: Shares | None) -> list[Option]:
        shares = ShareRows(self.shop, self._builder, menu.person, lead)
        days = self.shop.calendar.days
        is_kept = np.array([day in menu.kept for day in days])
        found = [Option("", "", OFF, np.where(is_kept, np.inf, 0), np.zeros(self.days, np.int32))]
        for name, skill in menu.shifts:
            cost = np.where(menu.allowed(name), menu.cost(name, skill), np.inf)
            for pattern in self._patterns_of(menu, shares, name, skill):
                own = np.where(pattern == _ABSENT, np.inf, cost)
                _add_unless_alike(
                    found, Option(name, skill, menu.kind_of(name, skill), own, pattern)
                )
        ways = [
            [
                self._builder.pattern(way + shares.entries(shift))
                for way in self._quotas.ways(day, shift.shift_type, skill_of(shift))
            ]
            if (shift := menu.kept.get(day))
            else []
            for day in days
        ]
        for pattern in _by_way(ways):
            cost = np.where(pattern == _ABSENT, np.inf, 0)
            found.append(Option("", "", menu.kept_kind, cost, pattern))
        return [option for option in found if option.kind == OFF or np.isfinite(option.cost).any()]

    def _patterns_of(self, menu: Menu, shares: ShareRows, name: str, skill: str) -> Ints:
        person = menu.person
        key = (name, skill, person.name if shares else self._time.likeness(person))
        if key not in self._patterns:
            ways = []
            for n, day in enumerate(self.shop.calendar.days):
                entries = self._time.entries(person, n, name, skill)
                if shares:
                    entries += shares.entries(named_shift(self.shop, person, day, name, skill))
                quotas = self._quotas.ways(day, name, skill)
                ways.append([self._builder.pattern(entries + way) for way in quotas])
            self._patterns[key] = _by_way(ways)
        return self._patterns[key]

    def _people(self) -> People:
        count, widest = len(self.menus), max(map(len, self.options))
        kinds = max(menu.kept_kind for menu in self.menus) + 1
        caps = 1 + max(len(menu.terms.limits) for menu in self.menus)
        people = People(
            options=np.array(list(map(len, self.options)), np.int32),
            kind=np.zeros((count, widest), np.int32),
            cost=np.full((count, self.days, widest), np.inf),
            pattern=np.zeros((count, self.days, widest), np.int32),
            units=np.zeros((count, self.days, kinds), np.int32),
            least_units=np.zeros(count, np.int32),
            most_units=np.zeros(count, np.int32),
            short_unit_cost=np.full(count, np.inf),
            longest=np.zeros(count, np.int32),
            cap_of=np.full((count, kinds), NO_CAP, np.int32),
            cap=np.full((count, caps), self.days, np.int32),
        )
        for p, menu in enumerate(self.menus):
            breach = _PERSONAL_FACTOR * self.breach_cost if p in self.bent else np.inf
            for o, option in enumerate(self.options[p]):
                people.kind[p, o] = option.kind
                people.pattern[p, :, o] = np.maximum(option.pattern, 0)
                people.cost[p, :, o] = option.cost
                if option.kind != menu.kept_kind:
                    people.cost[p, menu.unmet(option.shift_type or None), o] += breach
            _set_hours(people, p, menu, breach)
            _set_caps(people, p, menu)
        return people

    def schedule(self, roster: Lines) -> Schedule:
        days = self.shop.calendar.days
        shifts = [
            named_shift(self.shop, menu.person, day, options[o].shift_type, options[o].skill)
            for menu, options, line in zip(self.menus, self.options, roster.tolist(), strict=True)
            for day, o in zip(days, line, strict=True)
            if options[o].shift_type
        ]
        return self.kept.changed(add=shifts)

    def roster(self, schedule: Schedule) -> Lines:
        """The options nearest to a schedule's shifts. The lines may break rules."""
        roster = np.argmin(np.isinf(self.people.cost), axis=2).astype(np.int16)
        for p, menu in enumerate(self.menus):
            for shift in schedule.of(menu.person.name):
                day = (shift.day - self.shop.calendar.first_day).days
                alike = [
                    (option.skill != skill_of(shift), o)
                    for o, option in enumerate(self.options[p])
                    if 0 <= day < self.days and shift.shift_type == option.shift_type != ""
                    if np.isfinite(option.cost[day])
                ]
                if alike:
                    roster[p, day] = min(alike)[1]
        return roster


def _by_way(ways: list[list[int]]) -> Ints:
    """Each day's patterns, as a row for each way of counting toward the quotas."""
    patterns = np.full((max(map(len, ways)), len(ways)), _ABSENT, np.int32)
    for day, found in enumerate(ways):
        patterns[: len(found), day] = found
    return patterns


def _add_unless_alike(options: list[Option], new: Option) -> None:
    """Of two options that differ on a day only in cost, the dearer is ruled out."""
    for old in options:
        if old.kind == new.kind:
            alike = old.pattern == new.pattern
            new.cost[alike & (old.cost <= new.cost)] = np.inf
            old.cost[alike & (new.cost < old.cost)] = np.inf
    options.append(new)


def _set_hours(people: People, p: int, menu: Menu, breach_cost: float) -> None:
    kept = sum(map(menu.person.paid_minutes, menu.kept.values()))
    least, most = menu.terms.least_minutes - kept, max(0, menu.terms.most_minutes - kept)
    if least <= 0 and most == math.inf:
        return
    minutes = people.units[p]
    for name, skill in menu.shifts:
        minutes[:, menu.kind_of(name, skill)] = menu.paid_minutes(name)
    unit = max(1, int(np.gcd.reduce(minutes, axis=None)))
    minutes //= unit
    people.longest[p] = minutes.max()
    people.least_units[p] = max(0, math.ceil(least / unit))
    people.most_units[p] = min(most / unit, minutes.max(axis=1).sum())
    people.short_unit_cost[p] = breach_cost * math.ceil(unit / 60) / 8


def _set_caps(people: People, p: int, menu: Menu) -> None:
    """Kept shifts may already pass a cap; then no more are added."""
    if (most := menu.terms.rules.most_weekends) is not None:
        kept = {day.isocalendar()[:2] for day in menu.kept if day.weekday() >= SATURDAY}
        people.cap[p, WEEKENDS] = max(most, len(kept))
    for cap, (name, limit) in enumerate(menu.terms.limits.items(), WEEKENDS + 1):
        if limit.most is not None:
            used = sum(shift.shift_type == name for shift in menu.kept.values())
            people.cap[p, cap] = max(0, limit.most - used)
            for kind, (shift_type, _) in enumerate(menu.kinds, 1):
                if shift_type == name:
                    people.cap_of[p, kind] = cap
