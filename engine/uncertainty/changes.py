"""What can still be done with a planned shift on the day: move a break, stay late, or both."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.judge.shift_rules import shift_faults
from engine.judge.week_rules import week_faults
from engine.model.clock import overlap
from engine.model.person import Person, minutes_in
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop

_SHAPE_RULES = frozenset({"longest_shift", "longest_stretch", "breaks"})
"""Where a contract has one shift length, these hold for the planned shift and not for a stay."""


class Change(NamedTuple):
    shift: Shift
    """As it is then worked."""
    cost: float
    late_minutes: int
    gained: tuple[int, ...]
    """The cells that are now covered, and in `lost` those that no longer are."""
    lost: tuple[int, ...]


def lengths_in_steps(shop: Shop, hours: Sequence[float]) -> list[int]:
    """Rounded up, shortest first."""
    return sorted({int(-(-minutes_in(length) // shop.step_minutes)) for length in hours})


def cells_of(shop: Shop, shift: Shift) -> set[int]:
    """The cells in which a shift covers demand."""
    cells: set[int] = set()
    for part in shift.parts:
        if part.activity in shop.skill_index:
            row = shop.skill_index[part.activity] * shop.steps
            first, last = shop.steps_of(shift.day, part.start, part.end)
            cells.update(range(row + max(first, 0), row + min(last, shop.steps)))
    return cells


class Changes:
    """Finds the legal changes of one shop's shifts, and remembers those of each shift."""

    def __init__(self, shop: Shop, is_open: NDArray[np.bool_]) -> None:
        self._shop, self._open = shop, is_open
        stays = shop.settings.stay_late_hours if shop.settings.stay_late_rate else ()
        self._stays = [steps * shop.step_minutes for steps in lengths_in_steps(shop, stays)]
        self.of_shift = lru_cache(maxsize=40 * len(shop.people) + 2000)(self._find)

    def of_week(self, person: Person, shifts: Sequence[Shift]) -> list[list[Change]]:
        """The changes of each of a person's shifts. Any choice of them keeps every rest.

        Weekly hours are left to the caller, because a week's stays share them.
        """
        latest, found = list(shifts), []
        known = self._rest_faults(person, latest) if self._stays else set()
        for number, shift in enumerate(shifts):
            changes, longest = self.of_shift(shift), 0
            for minutes in sorted({change.late_minutes for change in changes} - {0}):
                trial = [*latest[:number], _extended(shift, minutes), *latest[number + 1 :]]
                if not self._rest_faults(person, trial) <= known:
                    break
                latest, longest = trial, minutes
            found.append([change for change in changes if change.late_minutes <= longest])
        return found

    def _rest_faults(self, person: Person, shifts: Sequence[Shift]) -> set[tuple[object, ...]]:
        faults = week_faults(self._shop, person, shifts)
        return {(f.day, f.message) for f in faults if f.rule not in ("hours_a_week", "home_share")}

    def _find(self, shift: Shift) -> tuple[Change, ...]:
        shop, person = self._shop, self._shop.people[shift.employee]
        if shift.shift_type:
            return ()
        known = {fault.message for fault in shift_faults(shop, person, shift)}

        def is_legal(changed: Shift, waived: frozenset[str] = frozenset()) -> bool:
            faults = shift_faults(shop, person, changed)
            return all(f.message in known or f.rule in (*waived, "opening_hours") for f in faults)

        layouts = [shift, *_break_moves(shop, person, shift)]
        legal = list(filter(is_legal, layouts))
        found = legal[1:]
        one_length = person.rules.shortest_shift_hours == person.rules.longest_shift_hours
        bases, waived = (legal, _SHAPE_RULES) if one_length else (layouts, frozenset())
        for minutes in self._stays:
            if self._may_stay(person, shift, minutes, one_length):
                longer = (_extended(base, minutes) for base in bases)
                found += [changed for changed in longer if is_legal(changed, waived)]
        before = cells_of(shop, shift)
        return tuple(self._priced(person, shift, changed, before) for changed in found)

    def _may_stay(self, person: Person, shift: Shift, minutes: int, one_length: bool) -> bool:
        skill, rules = shift.parts[-1].activity, person.rules
        first, last = self._shop.steps_of(shift.day, shift.end, shift.end + minutes)
        worked = sum(part.minutes for part in shift.parts) + minutes
        return (
            skill in person.skills
            and (one_length or worked <= minutes_in(rules.longest_shift_hours))
            and not (person.salaried or person.kept_apart or person.mentors)
            and not (rules.home_share_percent and person.is_away(skill))
            and last <= len(self._open)
            and bool(self._open[first:last].all())
        )

    def _priced(self, person: Person, shift: Shift, changed: Shift, before: set[int]) -> Change:
        late = changed.end - shift.end
        cost = _stint_costs(person, changed) - _stint_costs(person, shift)
        if late:
            cost += _late_extras(self._shop, person, shift, late)
        after = cells_of(self._shop, changed)
        return Change(changed, cost, late, tuple(after - before), tuple(before - after))


def _extended(shift: Shift, minutes: int) -> Shift:
    last = shift.parts[-1]
    return replace(shift, parts=(*shift.parts[:-1], replace(last, end=last.end + minutes)))


def _break_moves(shop: Shop, person: Person, shift: Shift) -> Iterator[Shift]:
    """One break moved within the stints on both sides of it, which grow and shrink with it."""
    parts, step, rules = shift.parts, shop.step_minutes, person.rules
    least = max(step, minutes_in(rules.shortest_stint_hours))
    latest_stay = minutes_in(max(shop.settings.stay_late_hours, default=0))
    for n in range(1, len(parts) - 1):
        before, pause, after = parts[n - 1 : n + 2]
        joined = before.end == pause.start and pause.end == after.start
        if pause.activity != BREAK or not joined:
            continue
        if not {before.activity, after.activity} <= set(person.skills):
            continue
        if rules.home_share_percent and before.activity != after.activity:
            continue
        margin = minutes_in(rules.break_margin_hours)
        for start in range(before.start + step, after.end - pause.minutes, step):
            end = start + pause.minutes
            fits = start - before.start >= least and start - shift.start >= margin
            if fits and start != pause.start and shift.end + latest_stay - end >= margin:
                moved = (
                    Part(before.start, start, before.activity),
                    Part(start, end, BREAK),
                    Part(end, after.end, after.activity),
                )
                yield replace(shift, parts=(*parts[: n - 1], *moved, *parts[n + 2 :]))


def _stint_costs(person: Person, shift: Shift) -> float:
    return sum(
        (float(person.rate(part.activity)) + person.transfer_cost(part.activity)) * part.minutes
        for part in shift.parts
        if part.activity in person.skills
    ) / 60  # fmt: skip


def _late_extras(shop: Shop, person: Person, shift: Shift, minutes: int) -> float:
    """What a stay costs beyond the plain wage: its higher rate, premiums and wishes unmet."""
    wage = float(person.rate(shift.parts[-1].activity))
    cost = wage * ((shop.settings.stay_late_rate or 1) - 1) * minutes
    end = shop.clock.midnight(shift.day) + shift.end
    for premium, span in person.premiums:
        hourly = wage * float(premium.percent) / 100 + float(premium.per_hour)
        cost += hourly * overlap(span, (end, end + minutes))
    steps = shop.steps_of(shift.day, shift.end, shift.end + minutes)
    for wish in person.wishes:
        if not wish.to_work:
            cost += wish.cost * overlap(wish[:2], steps) * shop.step_minutes
    return cost / 60
