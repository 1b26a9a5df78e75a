"""When a person may work: their days and weeks, around the shifts that are fixed."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import count, pairwise, takewhile
from statistics import fmean
from typing import Any

import numpy as np

from engine.judge import Verdict
from engine.model.calendar import ONE_DAY
from engine.model.cells import DAY_MINUTES
from engine.model.person import Person
from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.model.tables.rules import Rules
from engine.solve.flexible.contracts import (
    at_least,
    at_most,
    has_weekly_overtime,
    rates_of,
    threshold,
)
from engine.solve.flexible.kernels.lanes import LANES
from engine.solve.flexible.kernels.layout import FIXED, FREE, NEVER, OFF, Floats, Record, Records
from engine.solve.locks import Locks


class Timeline:
    """The padded time axis of the kernels, with days over whole weeks."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.pad = DAY_MINUTES // shop.step_minutes + 2 * LANES
        self.size = shop.steps + 2 * self.pad
        self.steps = slice(self.pad, self.pad + shop.steps)
        first, weeks = shop.calendar.first_day, len(shop.calendar.weeks)
        self.days = [first + n * ONE_DAY for n in range(7 * weeks)]
        self.midnights = [self.time(day, 0) for day in (*self.days, self.days[-1] + ONE_DAY)]

    def time(self, day: dt.date, minutes: int) -> int:
        return self.pad + (self.shop.clock.midnight(day) + minutes) // self.shop.step_minutes

    def span(self, shift: Shift) -> tuple[int, int]:
        """Every step that the shift touches."""
        end = shift.end + self.shop.step_minutes - 1
        return self.time(shift.day, shift.start), self.time(shift.day, end)

    def within(self, first: int, last: int) -> slice:
        """The times of a range of steps."""
        return slice(self.pad + max(0, first), self.pad + max(0, min(last, self.shop.steps)))

    def walls(self) -> np.ndarray:
        """What the clock shows at each time, in minutes from its day's midnight."""
        shop, step = self.shop, self.shop.step_minutes
        walls = np.zeros(self.size, np.int64)
        for day in (*shop.calendar.days, shop.calendar.last_day + ONE_DAY):
            times = walls[self.within(*shop.clock.steps(day))]
            times[:] = np.arange(len(times)) * step
            if len(times) * step != DAY_MINUTES:
                times[:] = [shop.clock.wall(day, int(minute)) for minute in times]
        return walls


def start_costs(rules: Rules, earliest: int, walls: np.ndarray) -> Floats:
    """0 where a shift, and where its second half, may start; elsewhere infinity."""
    on_grid = walls % rules.start_every_minutes == 0
    in_window = np.full(len(walls), not rules.start_windows)
    for first, last in rules.start_windows or ():
        after, before = walls >= first, walls <= last
        in_window |= after & before if first <= last else after | before
    allowed = [on_grid & in_window & (walls >= earliest), on_grid]
    return np.where(allowed, 0, np.inf).astype(np.float32)


def trim_days(person: Record, days: Records, inside: Floats, start_cost: Floats) -> None:
    """Leaves out the times at each end of a day in which the person cannot be in."""
    starts = np.concatenate([[-NEVER], np.flatnonzero(inside + start_cost < np.inf), [NEVER]])
    ends = np.concatenate([[-NEVER], np.flatnonzero(inside < np.inf) + 1])
    free = days[days["state"] == FREE]
    first = starts[starts.searchsorted(free["first_start"])]
    last = starts[starts.searchsorted(free["last_start"], "right") - 1]
    end = np.minimum(free["last_end"], last + max(person["longest"], person["day_span"]))
    end = ends[ends.searchsorted(np.maximum(end, 0), "right") - 1]
    last = np.minimum(last, end - person["shortest"])
    free["first_start"], free["last_start"], free["last_end"] = first, last, end
    free["state"][last < first] = OFF
    days[days["state"] == FREE] = free


class Diary:
    def __init__(self, timeline: Timeline, person: Person, locks: Locks) -> None:
        self._timeline, self._shop = timeline, timeline.shop
        self._person, self._locks = person, locks
        self._kept = locks.kept.of(person.name)
        self._fixed = sorted((*self._kept, *person.other_weeks), key=lambda s: (s.day, s.start))
        self._spans = {shift.day: timeline.span(shift) for shift in self._fixed}

    def edges(self) -> dict[str, int]:
        """The fields of a PERSON record about the weeks outside the horizon."""
        first, last = self._timeline.days[0], self._timeline.days[-1]

        def run(day: dt.date, step: dt.timedelta) -> int:
            return len(list(takewhile(lambda n: day + n * step in self._spans, count(1))))

        ended = max((span[1] for day, span in self._spans.items() if day < first), default=0)
        return {"run_before": run(first, -ONE_DAY), "run_after": run(last, ONE_DAY), "ended": ended}

    def presence_cost(self, out: Floats) -> None:
        """Adds wishes and blocked times to the shop's opening hours."""
        hours = self._shop.step_minutes / 60
        for wish in self._person.wishes:
            out[self._timeline.within(*wish[:2])] += wish.cost * hours * (-1 if wish.to_work else 1)
        for blocked in self._person.blocked:
            out[self._timeline.within(*blocked[:2])] = np.inf

    def _is_free(self, day: dt.date) -> bool:
        person, calendar = self._person, self._shop.calendar
        return (
            bool(person.skills and not person.employee.shift_types)
            and day in calendar
            and day not in calendar.closed
            and person.is_employed(day)
            and person.is_working_day(day)
            and (person.name, day) not in self._locks.kept.days_off
        )

    def days(self) -> Iterator[tuple[Any, ...]]:
        """DAY records."""
        shop, person, timeline = self._shop, self._person, self._timeline
        rest = at_least(shop, person.rules.rest_hours)
        for n, day in enumerate(timeline.days):
            midnight, cost = timeline.midnights[n], 0.0
            state, first, last, end, most = OFF, 0, 0, 0, 0
            if day in self._spans:
                state, (first, end) = FIXED, self._spans[day]
            elif self._is_free(day):
                state, last = FREE, timeline.midnights[n + 1] - 1
                first = max(midnight, timeline.pad + self._locks.first_step)
                end = timeline.time(day, shop.clock.elapsed(day, person.wall_limits[1]))
                for other, (starts, ends) in self._spans.items():
                    if other < day:
                        first = max(first, ends + rest)
                    else:
                        end = min(end, starts - rest)
                most = at_most(shop, person.most_day_minutes(day))
                cost -= person.wished_days.get(day, 0.0)
                cost -= shop.settings.missed_day_cost * (day in person.owed_days)
            closing = timeline.pad + shop.needs.closing.get(day, NEVER)
            yield cost, state, first, last, end, most, midnight, closing, day.weekday() >= 5

    def weeks(self, who: int, locked: Verdict) -> Iterator[tuple[Any, ...]]:
        """WEEK records."""
        shop, person, timeline = self._shop, self._person, self._timeline
        rules, step = person.rules, shop.step_minutes
        limits = rules.daily_overtime_after_hours, rules.double_time_after_hours
        daily = min(threshold(shop, hours) for hours in limits)
        for number, days in enumerate(shop.calendar.weeks):
            fixed = [s for s in self._fixed if shop.calendar.week_of(s.day) == number]
            kept = [shift for shift in fixed if shift.day in shop.calendar]
            paid, worked = sum(map(person.paid_minutes, kept)), {shift.day for shift in fixed}
            room = person.most_week_minutes(number) - sum(map(person.paid_minutes, fixed))
            most_days = max(0, rules.days_per_week - len(worked))
            longest = at_most(shop, rules.longest_shift_hours * 60 + 1)
            first = threshold(shop, rules.overtime_after_hours)
            second = max(first, threshold(shop, rules.second_overtime_after_hours))
            if not has_weekly_overtime(person):
                first = second = NEVER
            counted = sum(min(person.paid_minutes(shift) / step, daily) for shift in kept)
            can_pair = any(a not in worked and b not in worked for a, b in pairwise(days))
            together = person.employee.days_off_together * person.wish_factor
            end = timeline.midnights[7 * number + 7]
            yield (
                max(0.0, person.least_week_minutes(number) - paid) / step,
                first - counted,
                second - counted,
                together if len(days) == 7 and can_pair else 0.0,
                self._away_room(kept),
                *self._locked_pay(locked, days),
                who,
                7 * number,
                timeline.midnights[7 * number],
                end,
                min(end + timeline.pad - LANES, timeline.steps.stop + 1),
                most_days,
                max(0, min(at_most(shop, room), most_days * longest)),
                6 - len(worked) if rules.seventh_day and len(days) == 7 else -1,
            )

    def _locked_pay(self, locked: Verdict, days: Sequence[dt.date]) -> tuple[float, float, float]:
        """Paid steps, their wages, and their overtime as it would be at the usual wage."""
        ledger = locked.people[self._person.name].ledger
        lines = [line for line in ledger if line.worked and line.day in days]
        minutes, wages = sum(n.minutes for n in lines), float(sum(n.wages for n in lines))
        usual_wages = minutes / 60 * fmean(rates_of(self._person)) if wages else 0.0
        extra = float(sum(line.extra for line in lines)) * usual_wages / (wages or 1)
        return minutes / self._shop.step_minutes, wages, extra

    def _away_room(self, kept: Sequence[Shift]) -> float:
        """How much more time away the locked shifts leave room for. It may be negative."""
        person, shop = self._person, self._shop
        share = 1 - person.rules.home_share_percent / 100
        stints = (part for shift in kept for part in shift.parts if part.activity in shop.skills)
        room = sum(part.minutes * (share - person.is_away(part.activity)) for part in stints)
        return room / shop.step_minutes
