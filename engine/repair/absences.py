"""Time that someone misses: what is left of their shift, and the row of Absences for payroll."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace

from engine.model.calendar import ONE_DAY, dates
from engine.model.cells import DAY_MINUTES, time_text
from engine.model.columns import Row
from engine.model.problems import InputError
from engine.model.schedule import BREAK, Schedule, Shift
from engine.model.shop import Shop
from engine.repair.disruptions import Absent, Late, LeavesEarly

ABSENT, LATE, LEFT_EARLY = "Absent", "Late", "Left early"
_LONGEST = 366 * ONE_DAY

_Loss = tuple[Shift | None, Shift | None, Row]
"""The shift as it was, what is left of it, and the record."""


def take_out(
    shop: Shop, schedule: Schedule, missed: Absent | Late | LeavesEarly, now: dt.datetime
) -> tuple[Schedule, list[Row]]:
    if isinstance(missed, Absent):
        losses = list(_absent(shop, schedule, missed, now))
    else:
        shift = schedule.on(missed.employee, missed.day)
        if shift is None:
            raise InputError(f"{missed.employee} has no shift on {missed.day}.")
        if isinstance(missed, Late):
            losses = [_late(shop, shift, missed)]
        else:
            losses = [_early(shop, shift, missed, now)]
    gone, left = [was for was, _, _ in losses if was], [rest for _, rest, _ in losses if rest]
    return schedule.changed(gone, left), [row for _, _, row in losses]


def _between(shift: Shift, first: int, last: int) -> Shift | None:
    """What is left neither begins nor ends with a break."""
    inside = (p for p in shift.parts if max(p.start, first) < min(p.end, last))
    parts = [replace(p, start=max(p.start, first), end=min(p.end, last)) for p in inside]
    work = [n for n, part in enumerate(parts) if part.activity != BREAK]
    return replace(shift, parts=tuple(parts[work[0] : work[-1] + 1])) if work else None


def _loss(
    shop: Shop, shift: Shift, left: Shift | None, kind: str, span: tuple[int, int] | None
) -> _Loss:
    paid = shop.people[shift.employee].paid_minutes
    lost = paid(shift) - (paid(left) if left else 0)
    row = _row(shop, shift.employee, shift.day, kind, span)
    return shift, left, {**row, "Hours lost": f"{round(lost / 60, 4):g}"}


def _row(shop: Shop, name: str, day: dt.date, kind: str, span: tuple[int, int] | None) -> Row:
    row = {"Employee": name, "Date": str(day), "Kind": kind}
    if span:
        start, end = (shop.clock.wall(day, time) for time in span)
        row |= {"From": time_text(start), "To": time_text(end)}
        row |= {"Next day": "Yes"} if start >= DAY_MINUTES else {}
    return row


def _next_step(shop: Shop, minutes: int) -> int:
    return -(-minutes // shop.step_minutes) * shop.step_minutes


def _late(shop: Shop, shift: Shift, late: Late) -> _Loss:
    if late.minutes < 1:
        raise InputError("A delay is at least one minute.")
    arrival = min(_next_step(shop, shift.start + late.minutes), shift.end)
    return _loss(shop, shift, _between(shift, arrival, shift.end), LATE, (shift.start, arrival))


def _early(shop: Shop, shift: Shift, early: LeavesEarly, now: dt.datetime) -> _Loss:
    time = shop.clock.elapsed(shift.day, early.time)
    if time <= shift.start:
        time = shop.clock.elapsed(shift.day, early.time + DAY_MINUTES)
    if time >= shift.end:
        span = " to ".join(
            time_text(shop.clock.wall(shift.day, t)) for t in (shift.start, shift.end)
        )
        raise InputError(
            f"{shift.employee} works from {span} on {shift.day}. Give a time between the two."
        )
    present = shop.clock.minute_of(now) - shop.clock.midnight(shift.day)
    end = time // shop.step_minutes * shop.step_minutes
    if end < present <= time:
        end = _next_step(shop, present)
    if end >= shift.end:
        raise InputError(f"Less than a step of {shift.employee}'s shift is left.")
    return _loss(shop, shift, _between(shift, shift.start, end), LEFT_EARLY, (end, shift.end))


def _absent(shop: Shop, schedule: Schedule, absent: Absent, now: dt.datetime) -> Iterator[_Loss]:
    """The hours after midnight belong to the night shift before, which may still be worked."""
    name, last_day = absent.employee, absent.last_day or absent.day
    if not absent.day <= last_day <= absent.day + _LONGEST:
        raise InputError("An absence ends on or after its first day, and within a year of it.")
    before = (shop.other_weeks | schedule).on(name, absent.day - ONE_DAY)
    for day in dates(absent.day, last_day):
        shift, midnight = schedule.on(name, day), shop.clock.midnight(day)
        whole_day, span = shop.clock.minutes(day)[1] - midnight, None
        if before and (home := shop.clock.midnight(before.day) + before.end - midnight) > 0:
            span = _next_step(shop, home), whole_day
        present, before = _next_step(shop, shop.clock.minute_of(now) - midnight), None
        if shift is None:
            if day not in shop.people[name].absent_days or shop.other_weeks.on(name, day):
                yield None, None, _row(shop, name, day, ABSENT, span)
        elif absent.never_came or shop.clock.minute_of(now) <= midnight + shift.start:
            yield _loss(shop, shift, None, ABSENT, span)
        elif present < shift.end:
            before = _between(shift, shift.start, present)
            yield _loss(shop, shift, before, ABSENT, (present, max(shift.end, whole_day)))
        elif day < last_day:
            before = shift
        else:
            raise InputError(
                f"{name}'s shift on {day} is over. If it was not worked, report that they never "
                "came."
            )
