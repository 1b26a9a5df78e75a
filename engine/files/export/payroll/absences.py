"""Recorded absences, taken out of the shifts that still hold them."""

import datetime as dt
from collections import Counter
from dataclasses import replace

from engine.model.person import Person
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop
from engine.model.tables.staff import Absence


def attended(
    shop: Shop, person: Person, shifts: tuple[Shift, ...]
) -> tuple[list[Shift], Counter[dt.date]]:
    """The shifts without the time that was missed, and the paid minutes lost on each day."""
    absences = shop.rows_of(Absence, person.name)
    kept = []
    cut: Counter[dt.date] = Counter()
    for shift in shifts:
        left = _without(shop, shift, absences) if absences else shift
        cut[shift.day] += person.paid_minutes(shift) - (person.paid_minutes(left) if left else 0)
        if left:
            kept.append(left)
    recorded: Counter[dt.date] = Counter()
    for absence in absences:
        recorded[absence.day] += round(absence.hours_lost * 60)
    return kept, cut | recorded


def _without(shop: Shop, shift: Shift, absences: list[Absence]) -> Shift | None:
    parts = list(shift.parts)
    midnight = shop.clock.midnight(shift.day)
    for absence in absences:
        if absence.start is not None or absence.end is not None:
            first, last = shop.clock.minutes(absence.begins, absence.start, absence.end)
            parts = _outside(parts, first - midnight, last - midnight)
        elif absence.day == shift.day:
            return None
    if tuple(parts) == shift.parts:
        return shift
    working = [n for n, part in enumerate(parts) if part.activity != BREAK]
    return replace(shift, parts=tuple(parts[working[0] : working[-1] + 1])) if working else None


def _outside(parts: list[Part], first: int, last: int) -> list[Part]:
    before = [replace(part, end=min(part.end, first)) for part in parts if part.start < first]
    return before + [
        replace(part, start=max(part.start, last)) for part in parts if part.end > last
    ]
