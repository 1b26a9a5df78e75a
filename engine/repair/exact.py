"""The exact reference, for tests and the benchmark: a MIP with the past fixed and at most n
person-days changed.

Each open day of each person takes at most one other shift from a list, and the model is exact
over that list: `near_shifts` or `every_shift`. It covers flexible shifts under the core tables
(cover, weekly overtime, missing hours, switches, transfers and wishes to be off; rest, days and
hours). The judge confirms each answer, and a shop that needs more is refused.
"""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from typing import Any, NamedTuple

import pulp

from engine.judge.shift_rules import shift_faults, switches_in
from engine.model import editing
from engine.model.calendar import ONE_DAY, dates
from engine.model.clock import overlap
from engine.model.person import Person, minutes_in
from engine.model.problems import InputError
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.repair.situation import Situation
from engine.solve.milp import minimise

Lister = Callable[[Shop, Person, dt.date, Shift | None], Iterable[Shift]]
"""Lists shifts, legal or not, for a person's day in place of the one that they hold."""

_EXEMPT = {"shortest_shift", "start_time", "shortest_stint"}
_TOLERANCE = 0.05
_HIGHS: dict[str, Any] = {"threads": 1, "mip_abs_gap": 0.004, "presolve": "off"}
"""Presolving takes several times as long as solving."""


class Exact(NamedTuple):
    schedule: Schedule
    total: float
    is_proved: bool


def near_shifts(shop: Shop, person: Person, day: dt.date, held: Shift | None) -> Iterator[Shift]:
    """The published method's moves: each colleague's planned shift, whole or from either end up
    to the shortest length, and the held shift with one end moved by any number of steps, the
    added time being on any skill. Breaks stay as near as they can to where they were."""
    step, rules = shop.step_minutes, person.rules
    shortest = math.ceil(minutes_in(rules.shortest_shift_hours) / step) * step
    longest = int(minutes_in(rules.longest_shift_hours))
    for other in shop.schedule.within(day, day).shifts:
        if other.employee != person.name and {p.activity for p in other.stints} & {*person.skills}:
            taken = editing.placed(shop, replace(other, locked=False), (person.name, day))
            yield taken
            for start in (taken.start, taken.end - shortest):
                yield editing.resized(shop, taken, 0, (start, start + shortest))
    for length in range(step, longest + 1, step) if held else ():
        assert held
        for start in (held.start, held.end - length):
            yield editing.resized(shop, held, 0, (start, start + length))
            if start >= 0 and length > held.end - held.start:
                added = (start, held.start) if start < held.start else (held.end, start + length)
                for skill in person.skills:
                    longer = replace(held, parts=(*held.parts, Part(*added, skill)))
                    yield editing.with_due_breaks(shop, longer)


def every_shift(shop: Shop, person: Person, day: dt.date, held: Shift | None) -> Iterator[Shift]:
    """Every unbroken shift with at most one break and one change of skill. For small shops."""
    step, midnight = shop.step_minutes, shop.clock.midnight(day)
    longest = int(minutes_in(person.rules.longest_shift_hours)) // step
    for first, length in product(range(*shop.clock.steps(day)), range(1, longest + 1)):
        if not shop.needs.open[first : first + length].all():
            continue
        due = [rule.minutes // step for rule in person.breaks if length * step > rule.after_minutes]
        pauses = [range(at, at + due[0]) for at in range(1, length - due[0])] if due else [range(0)]
        for a, b in product(person.skills, repeat=2):
            for turn, pause in product(range(1, length) if a != b else [0], pauses):
                acts = (BREAK if n in pause else a if n < turn else b for n in range(length))
                times = range(first * step - midnight, (first + length) * step, step)
                parts = (Part(at, at + step, act) for at, act in zip(times, acts, strict=False))
                yield Shift(person.name, day, tuple(parts))


class _Column(NamedTuple):
    """A shift, or a day off."""

    shift: Shift | None
    cost: float
    paid: int
    cells: frozenset[tuple[int, int]]


def _column(shop: Shop, person: Person, shift: Shift | None) -> _Column:
    if shift is None:
        return _Column(None, 0.0, 0, frozenset())
    span, paid = shop.steps_of(shift.day, shift.start, shift.end), person.paid_minutes(shift)
    work = [part for part in shift.stints if part.activity in shop.skills]
    cost = paid / 60 * float(person.rate("")) + switches_in(shift.parts) * shop.settings.switch_cost
    cost += sum(part.minutes / 60 * person.transfer_cost(part.activity) for part in work)
    cost += sum(overlap(w[:2], span) * w.cost for w in person.wishes) * shop.step_minutes / 60
    cells = frozenset(
        (shop.skill_index[part.activity], step)
        for part in work
        for step in range(*shop.steps_of(shift.day, part.start, part.end))
    )
    return _Column(shift, cost, paid, cells)


def _columns(
    shop: Shop, name: str, day: dt.date, held: Shift | None, lister: Lister, is_cut: bool
) -> list[_Column]:
    """The legal ones. What is left of a shift keeps those exemptions that it needs as it is."""
    person = shop.people[name]
    excused = {f.rule for f in shift_faults(shop, person, held)} if held and is_cut else set()

    def is_legal(shift: Shift) -> bool:
        rules = {fault.rule for fault in shift_faults(shop, person, shift)}
        is_grown = held is not None and held.start == shift.start and held.end <= shift.end
        return not rules - (excused & _EXEMPT if is_grown else set())

    shifts = dict.fromkeys(lister(shop, person, day, held))
    legal = (shift for shift in shifts if shift != held and shift.start >= 0 and is_legal(shift))
    return [_column(shop, person, shift) for shift in (*legal, *[None] * bool(held))]


class Catalogue:
    """The lists of one planned schedule, which all its disruptions share."""

    def __init__(self, shop: Shop, lister: Lister = near_shifts) -> None:
        self.columns = lru_cache(maxsize=None)(
            lambda name, day, held, is_cut: _columns(shop, name, day, held, lister, is_cut)
        )


class Reference:
    def __init__(self, situation: Situation, catalogue: Catalogue | None = None) -> None:
        self._situation, self._shop = situation, situation.shop
        self._catalogue = catalogue or Catalogue(situation.old_shop)
        self._model = pulp.LpProblem("repair", pulp.LpMinimize)
        self._names = (f"v{n}" for n in range(10**9))
        self._objective: dict[Any, float] = {}
        self._choices: dict[tuple[str, dt.date], list[tuple[Any, _Column]]] = {}
        self._cover: dict[tuple[int, int], dict[Any, float]] = defaultdict(dict)
        self._forced = situation.missed
        self._constant = situation.judge(situation.cut).total
        for person in self._shop.people.values():
            for day in situation.days:
                self._add_day(person, day)
            self._add_rest(person)
            self._add_days(person)
        self._add_cover()
        self._limit = self._model.add_variable("limit", 0, 0)
        counted = (own for place, own in self._choices.items() if place not in self._forced)
        self._require({self._limit: -1, **{x: 1 for own in counted for x, _ in own}}, 0)
        self._model += _expression(self._objective) + self._constant

    def solve(self, changes: int, seconds: float = math.inf) -> Exact:
        """The cheapest schedule with at most so many changes, the disrupted days included."""
        situation = self._situation
        self._limit.upBound = max(0, changes - len(self._forced))
        outcome = minimise(self._model, seconds=seconds, **_HIGHS)
        taken = [
            (situation.cut.on(*place), column.shift)
            for place, own in self._choices.items()
            for x, column in own
            if outcome.value is not None and x.varValue > 0.5
        ]
        schedule = situation.cut.changed([a for a, _ in taken if a], [b for _, b in taken if b])
        verdict = situation.judge(schedule)
        is_mispriced = outcome.optimal and abs(verdict.total - (outcome.value or 0)) > _TOLERANCE
        if is_mispriced or situation.new_faults(verdict.faults):
            raise InputError("This shop has rules or costs that the exact reference leaves out.")
        return Exact(schedule, verdict.total, outcome.optimal)

    def _require(self, terms: dict[Any, float], most: float) -> None:
        if terms:
            self._model += _expression(terms) <= most

    def _excess(self, terms: dict[Any, float], level: float, cost: float) -> None:
        """Charges for the amount by which `level` and the terms together exceed 0."""
        if terms and cost:
            over = self._model.add_variable(next(self._names), 0)
            self._require({**terms, over: -1}, -level)
            self._objective[over], self._constant = cost, self._constant - cost * max(0, level)

    def _is_timely(
        self, person: Person, day: dt.date, held: Shift | None, new: Shift | None
    ) -> bool:
        situation = self._situation
        midnight, step = self._shop.clock.midnight(day), self._shop.step_minutes
        present = math.ceil(situation.present / step) * step - midnight
        if _until(held, present) != _until(new, present):
            return False
        if new is None:
            return True
        first, last = situation.reach(person, day)
        is_due_in = held is not None and held.start <= new.start < held.end
        has_notice = is_due_in or midnight + new.start >= situation.notice
        return has_notice and first <= midnight + new.start and midnight + new.end <= last

    def _add_day(self, person: Person, day: dt.date) -> None:
        situation, place = self._situation, (person.name, day)
        shifts = [shift for shift in situation.cut.of(person.name) if shift.day == day]
        held = shifts[0] if shifts else None
        end = self._shop.clock.midnight(day) + (held.end if held else 24 * 60)
        if end < situation.present or not situation.is_open(person, day, shifts):
            return
        old, own = _column(self._shop, person, held), []
        for column in self._catalogue.columns(*place, held, place in self._forced):
            if not self._is_timely(person, day, held, column.shift):
                continue
            if (
                column.shift
                and person.absent_days
                and shift_faults(self._shop, person, column.shift)
            ):
                continue
            x = self._model.add_variable(next(self._names), 0, 1, pulp.LpInteger)
            own.append((x, column))
            self._objective[x] = column.cost - old.cost
            for cell in column.cells ^ old.cells:
                self._cover[cell][x] = 1 if cell in column.cells else -1
        self._choices[place] = own
        self._require({x: 1 for x, _ in own}, 1)

    def _sum(
        self, person: Person, days: Iterable[dt.date], value: Callable[[Shift | None], float]
    ) -> tuple[dict[Any, float], float]:
        """A sum over days as its terms, and its value while nothing changes."""
        terms, level = {}, 0.0
        shifts = {s.day: s for s in (*self._situation.cut.of(person.name), *person.other_weeks)}
        for day in days:
            level += (held := value(shifts.get(day)))
            for x, column in self._choices.get((person.name, day), ()):
                if change := value(column.shift) - held:
                    terms[x] = change
        return terms, level

    def _add_rest(self, person: Person) -> None:
        """A shift's end and rest come before the next start. A day off is in nobody's way."""
        rest, days = minutes_in(person.rules.rest_hours), self._situation.days
        for first, apart in product(dates(days[0] - 4 * ONE_DAY, days[-1]), range(1, 5)):
            second = first + apart * ONE_DAY
            between = self._shop.clock.midnight(second) - self._shop.clock.midnight(first)
            ends, end = self._sum(person, [first], lambda s: s.end + rest if s else 0)
            latest = end + max([0, *ends.values()])
            if latest > between:
                free = latest - between
                starts, start = self._sum(person, [second], partial(_earliness, free))
                self._require({**ends, **starts}, max(0, between - end - start))

    def _add_days(self, person: Person) -> None:
        calendar, days, rules = self._shop.calendar, self._situation.days, person.rules
        longest = rules.days_in_a_row * ONE_DAY
        for first in dates(days[0] - longest, days[-1]):
            worked, count = self._sum(person, dates(first, first + longest), bool)
            self._require(worked, max(0, rules.days_in_a_row - count))
        for week in range(calendar.week_of(days[0]), calendar.week_of(days[-1]) + 1):
            worked, count = self._sum(person, calendar.whole_week(week), bool)
            self._require(worked, max(0, rules.days_per_week - count))
            more, paid = self._sum(
                person, calendar.weeks[week], lambda s: person.paid_minutes(s) / 60 if s else 0
            )
            if (most := person.most_week_minutes(week) / 60) < math.inf:
                self._require(more, max(0, most - paid))
            premium = float(person.rate("") * (rules.overtime_rate - 1))
            self._excess(more, paid - rules.overtime_after_hours, premium)
            missing = person.least_week_minutes(week) / 60 - paid
            self._excess(_negated(more), missing, self._shop.settings.missing_hours_cost)

    def _add_cover(self) -> None:
        """A surplus is the level plus the shortage, which leaves one row for each cell."""
        shop, hours = self._shop, self._shop.step_minutes / 60
        levels = self._situation.judge(self._situation.cut).cover.working - shop.needs.people
        skills = list(shop.skills.values())
        for (row, step), terms in self._cover.items():
            cost = hours * (skills[row].shortage_cost + skills[row].surplus_cost)
            self._excess(_negated(terms), -int(levels[row, step]), cost)
            for x, sign in terms.items():
                self._objective[x] += sign * hours * skills[row].surplus_cost


def _earliness(free: float, shift: Shift | None) -> float:
    return -min(shift.start if shift else free, free)


def _expression(terms: dict[Any, float]) -> Any:
    return pulp.lpSum(value * x for x, value in terms.items())


def _negated(terms: dict[Any, float]) -> dict[Any, float]:
    return {x: -value for x, value in terms.items()}


def _until(shift: Shift | None, present: int) -> Sequence[Part]:
    parts = shift.parts if shift else ()
    return [replace(p, end=min(p.end, present)) for p in parts if p.start < present]
