"""One person's rules as an automaton that reads their line day by day.

A state holds just what later days need to know: the current run, what may follow, when rest ends,
and the week so far. Whatever the person's rules leave free is not recorded, so states merge. Limits
over the whole horizon (hours, weekends, shifts of a type) are left to pricing, as resources.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from engine.model.roster_terms import SATURDAY, SUNDAY

TOO_MUCH, TOO_LITTLE = 20, 1
"""How grave it is to break a rule that protects the person, and one that asks for more work."""

_SEVENTH_DAY_MINUTES = 8 * 60


class Work(NamedTuple):
    """A shift as the rules see it. Sets of shift types are bit masks."""

    type_bit: int
    not_next_day: int
    not_after_days_off: int
    start: int
    end: int
    wall_start: int
    paid_minutes: int
    home_credit: float
    """Minutes at home beyond the share that must be."""


class Day(NamedTuple):
    choices: tuple[tuple[int, Work | None], ...]
    """Each kind that can be taken, with its work."""
    minutes: int
    weekday: int
    planned: bool
    excused: bool
    """Also a day about which nothing is known."""
    ends_weekend: bool
    """A Sunday that is known, as its Saturday is."""
    ends_week: bool
    least_week_minutes: float | None
    """On the last planned day of a week, when the week's costs fall due."""
    most_week_minutes: float


class Week(NamedTuple):
    planned_work: bool = False
    days: int = 0
    minutes: int = 0
    toward_overtime: int = 0
    home_credit: float = 0.0
    rested: bool = False
    free_minutes: int = 0
    days_off_together: int = 0
    """1 after a first day off, 2 for good once a second has followed."""
    starts: tuple[int, ...] = ()


class Streak(NamedTuple):
    """Worked periods in a row if positive, free ones if negative, and 0 after an excused one."""

    length: int = 0
    may_stop: bool = True


class State(NamedTuple):
    days: Streak = Streak()
    weekends: Streak = Streak()
    not_next_day: int = 0
    not_after_days_off: int = 0
    ready: int = 0
    """The earliest start that rest allows, in minutes from this midnight."""
    week: Week = Week()


class Step(NamedTuple):
    state: State
    cost: float
    broken: int
    """The gravity of the rules that the day breaks."""


class RunLimits(NamedTuple):
    least: int = 0
    most: float = math.inf


@dataclass(frozen=True)
class Automaton:
    days_on: RunLimits
    days_off: RunLimits
    free_weekends: RunLimits
    rest_minutes: float
    starts: tuple[int, ...]
    """Every start that a shift can have, in order. A rest that ends between two is rounded up."""
    days_per_week: int
    counts_minutes: bool
    weekly_rest_minutes: float
    missing_minute_cost: float
    overtime: tuple[tuple[float, float], ...]
    """Weekly thresholds in minutes, each with the further cost of a minute beyond it."""
    daily_overtime_minutes: float
    double_time_minutes: float
    overtime_minute_cost: float
    double_time_minute_cost: float
    seventh_day: bool
    days_off_together_cost: float
    unsteady_minute_cost: float

    def step(self, state: State, day: Day, work: Work | None) -> Step:
        status = True if work else None if day.excused else False
        days, broken = _extended(state.days, status, self.days_on, self.days_off)
        weekends = state.weekends
        if day.ends_weekend and self.free_weekends != RunLimits():
            saturday = None if state.days.length == 0 else state.days.length > 0
            both = True if saturday or status else None if None in (saturday, status) else False
            weekends, more = _extended(weekends, both, RunLimits(), self.free_weekends)
            broken += more
        week, cost, more = self._week(state.week, day, work)
        broken += more
        if work is None:
            ready = self._rounded(state.ready - day.minutes)
            after = State(days, weekends, 0, state.not_after_days_off, ready, week)
            return Step(after, cost, broken)
        banned = state.not_next_day if state.days.length > 0 else state.not_after_days_off
        broken += TOO_MUCH * (bool(banned & work.type_bit) + (work.start < state.ready))
        ready = self._rounded(work.end + self.rest_minutes - day.minutes)
        after = State(days, weekends, work.not_next_day, work.not_after_days_off, ready, week)
        return Step(after, cost, broken)

    def _rounded(self, ready: float) -> int:
        place = bisect_left(self.starts, ready)
        if place == 0:
            return 0
        return self.starts[place] if place < len(self.starts) else math.ceil(ready)

    def _week(self, week: Week, day: Day, work: Work | None) -> tuple[Week, float, int]:
        cost, broken = 0.0, 0
        if work:
            week, cost, broken = self._worked(week, day, work)
        if self.weekly_rest_minutes:
            week = self._rested(week, day, work)
        if self.days_off_together_cost and week.days_off_together < 2:
            week = week._replace(days_off_together=0 if work else week.days_off_together + 1)
        if day.least_week_minutes is not None:
            cost += self._week_cost(week, day, day.least_week_minutes)
            broken += TOO_MUCH * (week.home_credit < -1e-8)
        if day.ends_week:
            if self.weekly_rest_minutes and week.planned_work and not week.rested:
                broken += TOO_MUCH
            week = Week(free_minutes=min(0, week.free_minutes))
        return week, cost if day.planned else 0.0, broken

    def _worked(self, week: Week, day: Day, work: Work) -> tuple[Week, float, int]:
        counts_days = self.days_per_week < 7 or self.seventh_day
        has_limits = counts_days or self.counts_minutes or self.weekly_rest_minutes > 0
        days = week.days + counts_days
        cost, counted = self._overtime(week.toward_overtime, days, work.paid_minutes)
        starts = tuple(sorted((*week.starts, work.wall_start))) if self.unsteady_minute_cost else ()
        week = week._replace(
            planned_work=week.planned_work or (day.planned and has_limits),
            days=days,
            minutes=week.minutes + work.paid_minutes * self.counts_minutes,
            toward_overtime=counted if self.overtime else 0,
            home_credit=round(week.home_credit + work.home_credit, 6),
            starts=starts,
        )
        passed = (days > self.days_per_week) + (week.minutes > day.most_week_minutes)
        return week, cost, TOO_MUCH * passed * week.planned_work

    def _overtime(self, before: int, days: int, paid: int) -> tuple[float, int]:
        """The premium on a shift, and the week's minutes toward weekly overtime after it."""
        daily, double = self.daily_overtime_minutes, self.double_time_minutes
        if self.seventh_day and days == 7:
            daily, double = 0, min(double, _SEVENTH_DAY_MINUTES)
        plain, doubled = int(min(paid, daily, double)), max(0.0, paid - double)
        cost = (paid - plain - doubled) * self.overtime_minute_cost
        cost += doubled * self.double_time_minute_cost
        for threshold, minute_cost in self.overtime:
            cost += max(0.0, before + plain - max(before, threshold)) * minute_cost
        return cost, before + plain

    def _rested(self, week: Week, day: Day, work: Work | None) -> Week:
        before = week.free_minutes + (work.start if work else day.minutes)
        free = day.minutes - work.end if work else before
        rested = week.rested or max(before, free) >= self.weekly_rest_minutes
        forget = rested and not day.ends_week
        return week._replace(rested=rested, free_minutes=0 if forget else free)

    def _week_cost(self, week: Week, day: Day, least_minutes: float) -> float:
        cost = max(0.0, least_minutes - week.minutes) * self.missing_minute_cost
        if day.ends_week and week.days_off_together < 2:
            cost += self.days_off_together_cost
        if week.starts:
            middle = median(week.starts)
            cost += sum(abs(start - middle) for start in week.starts) * self.unsteady_minute_cost
        return cost


def starts_weekend(state: State, day: Day, is_first_day: bool) -> bool:
    """Whether work on this day makes one more weekend worked."""
    worked_saturday = state.days.length > 0 and not is_first_day
    return day.weekday == SATURDAY or (day.weekday == SUNDAY and not worked_saturday)


def _extended(
    streak: Streak, worked: bool | None, on: RunLimits, off: RunLimits
) -> tuple[Streak, int]:
    """The streak after one more period, and the gravity of what that breaks."""
    if worked is None:
        return Streak(), 0
    limits, sign = (on, 1) if worked else (off, -1)
    goes_on = streak.length * sign >= 0
    length = abs(streak.length) + 1 if goes_on else 1
    may_stop = (goes_on and streak.may_stop) or length >= limits.least
    broken = TOO_LITTLE * (not goes_on and not streak.may_stop)
    if length > limits.most:
        broken += TOO_MUCH if worked else TOO_LITTLE
    if may_stop and limits.most == math.inf:
        length = 1
    return Streak(sign * int(min(length, max(1, limits.most))), may_stop), broken
