"""The day has come and demand is known: which breaks to move, who stays late, whom to call in."""

import datetime as dt
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.problems import InputError
from engine.model.schedule import BREAK, OPEN, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.demand import SpecialDays
from engine.uncertainty.changes import Change, cells_of
from engine.uncertainty.recourse import Ints, Leeway, cover_cost
from engine.uncertainty.recourse_lp import RecourseLp
from engine.uncertainty.scenarios import Scenarios
from engine.uncertainty.support import why_not_adjustable

MOVE_BREAK, STAY_LATE, CALL_IN = "move_break", "stay_late", "call_in"

_BOTHER = 1e-4
"""Added for each step that a change touches, so that nobody is troubled for nothing."""
_SECONDS = 5.0


class Action(NamedTuple):
    kind: str
    employee: str
    part: Part
    """The break as it is now taken, the time stayed on, or the call-in."""
    was: int | None = None
    """When a moved break would have started."""


@dataclass(frozen=True)
class Adjustment:
    planned: Shift
    worked: Shift

    def actions(self) -> Iterator[Action]:
        planned, worked = self.planned, self.worked
        breaks = ([p for p in shift.parts if p.activity == BREAK] for shift in (planned, worked))
        for old, new in zip(*breaks, strict=True):
            if old != new:
                yield Action(MOVE_BREAK, worked.employee, new, old.start)
        if worked.end > planned.end:
            yield Action(STAY_LATE, worked.employee, replace(worked.parts[-1], start=planned.end))


@dataclass(frozen=True)
class DayPlan:
    adjustments: tuple[Adjustment, ...]
    call_ins: tuple[Shift, ...]
    """As open shifts."""
    extra_cost: float
    """Of the late stays and call-ins."""
    saving: float
    """In shortage and surplus, less the extra cost."""
    short_minutes_before: int
    short_minutes: int

    @property
    def actions(self) -> list[Action]:
        """In order of time."""
        found = [action for adjustment in self.adjustments for action in adjustment.actions()]
        found += [Action(CALL_IN, OPEN, shift.parts[0]) for shift in self.call_ins]
        return sorted(found, key=lambda action: action.part.start)

    def applied_to(self, schedule: Schedule) -> Schedule:
        return schedule.changed(
            remove=(adjustment.planned for adjustment in self.adjustments),
            add=(*(adjustment.worked for adjustment in self.adjustments), *self.call_ins),
        )


def forecast_on(shop: Shop, day: dt.date) -> NDArray[np.int32]:
    """One day's part of `Shop.needs.people`, with the night that follows it."""
    if reason := why_not_adjustable(shop):
        raise InputError(reason)
    if day not in shop.calendar:
        first, last = shop.calendar.first_day, shop.calendar.last_day
        raise InputError(f"{day} is outside the days being planned, {first} to {last}.")
    others = tuple(SpecialDays(first_day=other) for other in shop.calendar.days if other != day)
    return shop.with_rows(SpecialDays, shop.rows(SpecialDays) + others).needs.people


def busier(demand: NDArray[np.integer], percent: float) -> NDArray[np.int32]:
    """However quiet it gets, one person is needed where any were."""
    scaled = np.floor(demand * (1 + percent / 100) + 0.5)
    return np.maximum(scaled, demand > 0).astype(np.int32)


def plan_day(
    shop: Shop,
    schedule: Schedule,
    day: dt.date,
    today: NDArray[np.integer],
    now: dt.datetime | None = None,
    stop: Callable[[], bool] = lambda: False,
) -> DayPlan:
    """The cheapest actions, for a day's demand shaped as `forecast_on` gives it.

    Nothing before `now` changes, and extras get the shop's Call-in notice. Open shifts, such
    as earlier call-ins, are taken to be filled.
    """
    demand = shop.needs.people - forecast_on(shop, day) + today
    first, last = shop.clock.steps(day)
    past, notice = (_step_after(shop, now, wait) for wait in (0, shop.settings.notice_minutes))
    scenario = Scenarios.equally_likely(demand[None])
    if (pool := shop.settings.call_ins_a_day) is not None:
        called = sum(shift.day == day for shift in schedule.of(OPEN))
        shop = shop.with_settings(call_ins_a_day=max(0, pool - called))
    leeway = Leeway(shop, scenario, call_in_steps=range(max(first, notice), last))

    def is_possible(change: Change) -> bool:
        steps = (cell % shop.steps for cell in (*change.gained, *change.lost))
        return change.planned.day == day and min(steps) >= past

    planned = leeway.of_schedule(schedule, is_possible)
    changes, cover = planned.recourse.changes, planned.cover.copy()
    for shift in schedule.of(OPEN):
        cover[list(cells_of(shop, shift))] += 1
    costs = changes.cost + _BOTHER * np.diff(changes.entry_starts)
    bothered = planned.recourse._replace(changes=changes._replace(cost=costs))
    lp = RecourseLp(bothered, int(max(demand.max(initial=0), len(shop.people))))
    used = lp.actions(demand.ravel(), cover, np.ones(len(planned.shifts)), _SECONDS, stop)
    chosen = (planned.changes[n] for n in np.flatnonzero(used.changes))
    adjustments = tuple(Adjustment(change.planned, change.worked) for change in chosen)
    call_ins = _open_shifts(leeway, day, used.call_ins)
    after = cover.copy()
    for shift in (*call_ins, *(adjustment.worked for adjustment in adjustments)):
        after[list(cells_of(shop, shift))] += 1
    for adjustment in adjustments:
        after[list(cells_of(shop, adjustment.planned))] -= 1
    extra = float(used.changes @ changes.cost + used.call_ins @ leeway.call_ins.cost)
    before_cost, after_cost = (cover_cost(leeway.costs, demand.ravel(), c) for c in (cover, after))
    counted = ((today > 0) & (np.arange(shop.steps) >= past)).ravel()
    short = (
        np.maximum(demand.ravel() - c, 0) @ counted * shop.step_minutes for c in (cover, after)
    )
    return DayPlan(
        adjustments, call_ins, extra, float(before_cost - after_cost) - extra, *map(int, short)
    )


def _step_after(shop: Shop, now: dt.datetime | None, minutes: int) -> int:
    return 0 if now is None else -(-(shop.clock.minute_of(now) + minutes) // shop.step_minutes)


def _open_shifts(leeway: Leeway, day: dt.date, used: Ints) -> tuple[Shift, ...]:
    shop, call_ins, shifts = leeway.shop, leeway.call_ins, []
    for n in np.flatnonzero(used):
        skill, step = divmod(int(call_ins.first_cell[n]), shop.steps)
        start = step * shop.step_minutes - shop.clock.midnight(day)
        end = start + int(call_ins.steps[n]) * shop.step_minutes
        shifts += [Shift(OPEN, day, (Part(start, end, list(shop.skills)[skill]),))] * used[n]
    return tuple(sorted(shifts))
