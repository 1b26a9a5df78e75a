"""What can still be done with a planned shift on the day: move a break, stay late, or both."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.judge.shift_rules import shift_faults
from engine.judge.week_rules import week_faults
from engine.model.clock import overlap
from engine.model.person import Person, minutes_in
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop

_CHECKED_HERE = frozenset({"longest_shift", "longest_stretch", "breaks", "opening_hours"})
"""The judge's rules that a stay need not pass with its break unmoved and the forecast's hours."""


class Move(NamedTuple):
    """A break moved within the stints on both sides of it, which grow and shrink with it."""

    part: int = 0
    minutes: int = 0


class Change(NamedTuple):
    planned: Shift
    move: Move
    late_minutes: int
    cost: float
    gained: tuple[int, ...]
    """The cells that are now covered, and in `lost` those that no longer are."""
    lost: tuple[int, ...]

    @property
    def worked(self) -> Shift:
        parts, (n, minutes) = list(self.planned.parts), self.move
        if minutes:
            before, pause, after = parts[n - 1 : n + 2]
            parts[n - 1 : n + 2] = (
                replace(before, end=before.end + minutes),
                replace(pause, start=pause.start + minutes, end=pause.end + minutes),
                replace(after, start=after.start + minutes),
            )
        return _extended(replace(self.planned, parts=tuple(parts)), self.late_minutes)


def lengths_in_steps(shop: Shop, hours: Sequence[float]) -> list[int]:
    """Rounded up, shortest first."""
    return sorted({int(-(-minutes_in(length) // shop.step_minutes)) for length in hours})


def cells_of(shop: Shop, shift: Shift) -> set[int]:
    """The cells in which a shift covers demand."""
    stints = (part for part in shift.parts if part.activity in shop.skill_index and not part.job)
    return {cell for p in stints for cell in _cells(shop, shift.day, p.activity, p.start, p.end)}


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
        """Where a contract has one shift length, its shape binds the planned shift and no stay."""
        shop, person = self._shop, self._shop.people[shift.employee]
        step, rules = shop.step_minutes, person.rules
        is_off_grid = any(part.start % step or part.end % step for part in shift.parts)
        if shift.locked or shift.shift_type or is_off_grid or any(p.job for p in shift.parts):
            return ()
        one_length = rules.shortest_shift_hours == rules.longest_shift_hours
        moves = [_moved(shop, person, shift, move) for move in _moves(person, shift, step)]
        pieces, found = shift.pieces, []
        for late in (0, *takewhile(lambda n: self._may_stay(person, shift, n), self._stays)):
            stay = _stay(shop, person, shift, late)
            found += [
                change._replace(
                    late_minutes=late,
                    cost=change.cost + stay.cost,
                    gained=change.gained + stay.gained,
                )
                for change in moves
                if late or change.move.minutes
                if _has_legal_shape(person, pieces, change.move, 0 if one_length else late)
            ]
        return tuple(found)

    def _may_stay(self, person: Person, shift: Shift, minutes: int) -> bool:
        shop, skill = self._shop, shift.parts[-1].activity
        first, last = shop.steps_of(shift.day, shift.end, shift.end + minutes)
        return (
            skill in person.skills
            and not (person.salaried or person.kept_apart or person.mentors)
            and not (person.rules.home_share_percent and person.is_away(skill))
            and last <= len(self._open)
            and bool(self._open[first:last].all())
            and all(
                fault.rule in _CHECKED_HERE
                for fault in shift_faults(shop, person, _extended(shift, minutes))
            )
        )


def _extended(shift: Shift, minutes: int) -> Shift:
    last = shift.parts[-1]
    return replace(shift, parts=(*shift.parts[:-1], replace(last, end=last.end + minutes)))


def _moves(person: Person, shift: Shift, step: int) -> Iterator[Move]:
    """No move, and then every move that leaves long enough stints."""
    yield Move()
    rules, parts = person.rules, shift.parts
    least = -int(-max(step, minutes_in(rules.shortest_stint_hours)) // step) * step
    for n, (before, pause, after) in enumerate(zip(parts, parts[1:], parts[2:], strict=False), 1):
        if (
            pause.activity == BREAK
            and (before.end, pause.end) == (pause.start, after.start)
            and {before.activity, after.activity} <= set(person.skills)
            and not (rules.home_share_percent and before.activity != after.activity)
        ):
            reach = range(least - before.minutes, after.minutes - least + 1, step)
            yield from (Move(n, minutes) for minutes in reach if minutes)


def _has_legal_shape(
    person: Person, pieces: Sequence[Sequence[Part]], move: Move, late: int
) -> bool:
    """Whether the shift's length, its breaks and the stretches between them keep the rules."""
    rules, first, total = person.rules, 0, 0
    margin = max(1, minutes_in(rules.break_margin_hours))
    longest = minutes_in(rules.break_after_hours) if rules.break_minutes else math.inf
    for piece in pieces:
        start, end = piece[0].start, piece[-1].end + late * (piece is pieces[-1])
        due = [rule for rule in person.breaks if end - start > rule.after_minutes]
        taken = [(n, part) for n, part in enumerate(piece, first) if part.activity == BREAK]
        if [rule.minutes for rule in due] != [part.minutes for _, part in taken]:
            return False
        reached = start
        for rule, (n, part) in zip(due, taken, strict=True):
            begins = part.start + move.minutes * (n == move.part)
            if not margin <= begins - reached <= longest or begins - start > rule.start_by_minutes:
                return False
            reached = begins + rule.minutes
        if not (margin if taken else 0) <= end - reached <= longest:
            return False
        first, total = first + len(piece), total + end - start
    return total <= minutes_in(rules.longest_shift_hours)


def _cells(shop: Shop, day: dt.date, skill: str, start: int, end: int) -> range:
    row = shop.skill_index[skill] * shop.steps
    first, last = shop.steps_of(day, start, end)
    return range(row + max(first, 0), row + min(last, shop.steps))


def _hourly(person: Person, skill: str) -> float:
    return float(person.rate(skill)) + person.transfer_cost(skill)


def _moved(shop: Shop, person: Person, shift: Shift, move: Move) -> Change:
    if not move.minutes:
        return Change(shift, move, 0, 0.0, (), ())
    before, _, after = shift.parts[move.part - 1 : move.part + 2]
    grows, shrinks = (
        set(_cells(shop, shift.day, part.activity, *sorted((edge, edge + move.minutes))))
        for part, edge in ((before, before.end), (after, after.start))
    )
    if move.minutes < 0:
        grows, shrinks = shrinks, grows
    cost = (_hourly(person, before.activity) - _hourly(person, after.activity)) * move.minutes / 60
    return Change(shift, move, 0, cost, tuple(grows - shrinks), tuple(shrinks - grows))


def _stay(shop: Shop, person: Person, shift: Shift, minutes: int) -> Change:
    if not minutes:
        return Change(shift, Move(), 0, 0.0, (), ())
    skill = shift.parts[-1].activity
    cost = _hourly(person, skill) * minutes / 60 + _late_extras(shop, person, shift, minutes)
    cells = _cells(shop, shift.day, skill, shift.end, shift.end + minutes)
    return Change(shift, Move(), minutes, cost, tuple(cells), ())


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
