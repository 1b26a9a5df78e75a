"""The decisions left for the day, as arrays that the LP and the compiled search both read.

Given planned cover and one scenario's demand, each shift takes at most one of its changes, and
extras are called in, for the least cost of changes, call-ins, shortage and surplus. A person's late
stays share what is left of their weekly hours, and a day's call-ins share the pool.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.demand import Hours
from engine.uncertainty.changes import Change, Changes, cells_of, lengths_in_steps
from engine.uncertainty.scenarios import Scenarios

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

NO_LIMIT = 10**9
THREADS = 2


class CoverCosts(NamedTuple):
    """By cell, for one person and one step."""

    shortage: Floats
    surplus: Floats
    below_minimum: Floats
    minimum: Ints
    growth: float
    """How much dearer each further person short, or spare, is."""
    live: Ints
    """The cells in which the shop is open or anybody may be needed."""


class CallIns(NamedTuple):
    """Every possible call-in. Those of one day and skill form a block, in order of start."""

    first_cell: Ints
    steps: Ints
    cost: Floats
    day: Ints
    block_starts: Ints
    pool: int


class ShiftChanges(NamedTuple):
    """Ragged lists, laid flat: the changes of each shift, and the entries of each change."""

    change_starts: Ints
    cost: Floats
    late_minutes: Ints
    entry_starts: Ints
    cell: Ints
    sign: Ints
    week_of_shift: Ints
    spare_minutes: Ints
    """For each person's week, the paid time left for late stays."""


class Recourse(NamedTuple):
    costs: CoverCosts
    call_ins: CallIns
    changes: ShiftChanges


@dataclass(frozen=True, eq=False)
class Commitment:
    """Planned shifts, with the cover they give and the recourse they leave."""

    shifts: tuple[Shift, ...]
    cover: Ints
    recourse: Recourse
    changes: tuple[Change, ...]
    """In the order of `recourse.changes`."""


def _ints(values: object) -> Ints:
    return np.array(values, np.int64)


class Leeway:
    """What one shop may still do on the day, whatever has been planned."""

    def __init__(
        self, shop: Shop, *scenarios: Scenarios, call_in_steps: range = range(NO_LIMIT)
    ) -> None:
        """Extras start only within `call_in_steps`."""
        self.shop = shop
        peaks = [shop.needs.people, *(some.demand.max(axis=0) for some in scenarios)]
        needed = np.max(peaks, axis=0) > 0
        is_open = shop.needs.open if shop.rows(Hours) else needed.any(axis=0)
        self.costs = _cover_costs(shop, needed | is_open)
        self.call_ins = _call_ins(shop, needed, is_open, call_in_steps)
        self._changes = Changes(shop, is_open)

    def prepare(self, schedule: Schedule, stop: Callable[[], bool]) -> bool:
        """Does the slow part of `of_schedule` ahead. False if it was stopped."""
        for shift in schedule.shifts:
            if stop():
                return False
            if shift.employee in self.shop.people:
                self._changes.of_shift(shift)
        return True

    def of_schedule(
        self, schedule: Schedule, keep: Callable[[Change], bool] | None = None
    ) -> Commitment:
        return self.of_weeks([schedule.of(name) for name in self.shop.people], keep)

    def of_weeks(
        self, weeks: Sequence[Sequence[Shift]], keep: Callable[[Change], bool] | None = None
    ) -> Commitment:
        """Each item holds the shifts of one person, in order."""
        shop = self.shop
        lists: list[list[Change]] = []
        week_of_shift: list[int] = []
        spare: list[int] = []
        for shifts in filter(None, weeks):
            person = shop.people[shifts[0].employee]
            numbers = [shop.calendar.week_of(shift.day) for shift in shifts]
            left = {week: self._spare_minutes(shifts, week) for week in numbers}
            for week, changes in zip(numbers, self._changes.of_week(person, shifts), strict=True):
                lists.append([c for c in filter(keep, changes) if c.late_minutes <= left[week]])
                week_of_shift.append(len(spare) + list(left).index(week))
            spare += left.values()
        planned = tuple(shift for shifts in weeks for shift in shifts)
        cells = _ints([cell for shift in planned for cell in cells_of(shop, shift)])
        return Commitment(
            planned,
            np.bincount(cells, minlength=shop.needs.people.size),
            Recourse(self.costs, self.call_ins, _laid_flat(lists, week_of_shift, spare)),
            tuple(change for changes in lists for change in changes),
        )

    def _spare_minutes(self, shifts: Sequence[Shift], week: int) -> int:
        person, week_of = self.shop.people[shifts[0].employee], self.shop.calendar.week_of
        worked = (shift for shift in (*shifts, *person.other_weeks) if week_of(shift.day) == week)
        left = person.most_week_minutes(week) - sum(map(person.paid_minutes, worked))
        return NO_LIMIT if math.isinf(left) else max(0, int(left))


def _laid_flat(
    lists: Sequence[Sequence[Change]], week_of_shift: Sequence[int], spare: Sequence[int]
) -> ShiftChanges:
    changes = [change for found in lists for change in found]
    return ShiftChanges(
        _ints([0, *map(len, lists)]).cumsum(),
        np.array([change.cost for change in changes], np.float64),
        _ints([change.late_minutes for change in changes]),
        _ints([0, *(len(change.gained) + len(change.lost) for change in changes)]).cumsum(),
        _ints([cell for change in changes for cell in (*change.gained, *change.lost)]),
        _ints([s for c in changes for s in (1,) * len(c.gained) + (-1,) * len(c.lost)]),
        _ints(week_of_shift),
        _ints(spare),
    )


def _cover_costs(shop: Shop, live: NDArray[np.bool_]) -> CoverCosts:
    def by_cell(name: str) -> Floats:
        hourly = np.array([getattr(skill, name) for skill in shop.skills.values()], np.float64)
        return np.repeat(hourly * shop.step_minutes / 60, shop.steps)

    return CoverCosts(
        by_cell("shortage_cost"),
        by_cell("surplus_cost"),
        by_cell("below_minimum_cost"),
        _ints(shop.needs.minimum.ravel()),
        shop.settings.spread_percent / 100,
        _ints(np.flatnonzero(live)),
    )


def _call_ins(
    shop: Shop, needed: NDArray[np.bool_], is_open: NDArray[np.bool_], allowed: range
) -> CallIns:
    settings = shop.settings
    lengths = [] if settings.call_in_rate is None else settings.call_in_hours
    steps = lengths_in_steps(shop, lengths)
    closed_before = np.concatenate([[0], np.cumsum(~is_open)]).tolist()
    found: list[tuple[int, int, int]] = []
    block_starts = [0]
    for number, day in enumerate(shop.calendar.days):
        first, last = shop.clock.steps(day)
        spans = [
            (start, length)
            for start in range(max(first, allowed.start), min(last, allowed.stop))
            for length in steps
            if start + length <= shop.steps
            and closed_before[start] == closed_before[start + length]
        ]
        for skill in np.flatnonzero(needed.any(axis=1)).tolist() if spans else ():
            found += [(skill * shop.steps + start, length, number) for start, length in spans]
            block_starts.append(len(found))
    cells, length, days = (_ints(column) for column in _ints(found).reshape(-1, 3).T)
    cost = length.astype(np.float64) * (shop.step_minutes / 60 * (settings.call_in_rate or 0.0))
    pool = NO_LIMIT if settings.call_ins_a_day is None else settings.call_ins_a_day
    return CallIns(cells, length, cost, days, _ints(block_starts), pool)


def cover_cost(costs: CoverCosts, demand: NDArray[np.integer], cover: Ints) -> Floats:
    """The cost of shortage, surplus and missed minimums, summed over the last axis."""

    def rising(people: NDArray[np.integer]) -> Floats:
        count = np.maximum(people, 0).astype(np.float64)
        return count + costs.growth * count * (count - 1) / 2

    below = np.maximum(costs.minimum - cover, 0) @ costs.below_minimum
    return rising(demand - cover) @ costs.shortage + rising(cover - demand) @ costs.surplus + below
