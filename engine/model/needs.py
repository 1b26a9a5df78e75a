"""Demand, presence needs and opening hours, step by step over the horizon."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.model.calendar import ONE_DAY
from engine.model.tables.demand import Demand, Hours, Presence
from engine.model.tables.jobs import Operation

if TYPE_CHECKING:
    from engine.model.shop import Shop

_Timed = TypeVar("_Timed", Demand, Hours)


@dataclass(frozen=True, eq=False)
class Needs:
    """Arrays run over steps from the first midnight to a day past the horizon.

    Those with rows have one for each skill, in the order of `Shop.skills`. What last week's night
    shifts still cover after the first midnight is already taken off.
    """

    people: NDArray[np.int32]
    minimum: NDArray[np.int32]
    presence: NDArray[np.int32]
    open: NDArray[np.bool_]
    closing: Mapping[dt.date, int]
    """The step at which each day's trading ends. Days that never close are left out."""


def needs_of(shop: "Shop") -> Needs:
    shape = (len(shop.skills), shop.steps)
    people, minimum, presence = (np.zeros(shape, np.int32) for _ in range(3))
    opening = []
    for row, day in _in_force(shop, shop.rows(Demand)):
        first, last = shop.clock.steps(day, row.start, row.end)
        people[shop.skill_index[row.skill], first:last] += row.people
        minimum[shop.skill_index[row.skill], first:last] += row.minimum
        if row.people:
            opening.append((day, first, last))
    if shop.rows(Hours):
        hours = _in_force(shop, shop.rows(Hours))
        opening = [(day, *shop.clock.steps(day, row.start, row.end)) for row, day in hours]
    elif shop.rows(Operation) and not shop.rows(Demand):
        days = (day for day in shop.calendar.days if day not in shop.calendar.closed)
        opening = [(day, *shop.clock.steps(day)) for day in days]
    is_open = np.zeros(shop.steps, np.bool_)
    ends: dict[dt.date, int] = {}
    for day, first, last in opening:
        is_open[first:last] = True
        ends[day] = max(last, ends.get(day, 0))
    for need in shop.rows(Presence):
        for day in shop.calendar.matching(need.day):
            first, last = shop.clock.steps(day, need.start, need.end)
            if need.start is None and need.end is None:
                last = max(last, ends.get(day, 0))
            wanted = presence[shop.skill_index[need.skill], first:last]
            np.maximum(wanted, need.people * is_open[first:last], out=wanted)
    _take_off_last_night(shop, people, minimum, presence)
    closing = {day: end for day, end in ends.items() if not is_open[end]}
    return Needs(people, minimum, presence, is_open, closing)


def _in_force(shop: "Shop", rows: Sequence[_Timed]) -> Iterator[tuple[_Timed, dt.date]]:
    """Each row with each day on which it holds."""
    calendar = shop.calendar
    days = {day: calendar.matching(day) for day in {row.day for row in rows}}
    replaced = {
        (getattr(row, "skill", ""), day)
        for row in rows
        if row.replaces and not isinstance(row.day, int)
        for day in days[row.day]
    }
    for row in rows:
        for day in days[row.day]:
            dropped = isinstance(row.day, int) and (getattr(row, "skill", ""), day) in replaced
            if not dropped and day not in calendar.closed:
                yield row, day


def _take_off_last_night(
    shop: "Shop", people: NDArray[np.int32], minimum: NDArray[np.int32], presence: NDArray[np.int32]
) -> None:
    eve = shop.calendar.first_day - ONE_DAY
    for shift in shop.other_weeks.within(eve, eve).shifts:
        if shift.employee not in shop.people:
            continue
        held = [shop.skill_index[skill] for skill in shop.people[shift.employee].holds]
        for part in shift.parts:
            first, last = (max(0, step) for step in shop.steps_of(eve, part.start, part.end))
            presence[held, first:last] -= 1
            if part.activity in shop.skill_index and not part.job:
                people[shop.skill_index[part.activity], first:last] -= 1
                minimum[shop.skill_index[part.activity], first:last] -= 1
    for array in (people, minimum, presence):
        np.maximum(array, 0, out=array)
