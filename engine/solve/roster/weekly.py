"""The automaton of the week so far: its days, hours, overtime, rest and wishes."""

import math
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from engine.solve.roster.automaton import TOO_MUCH, Day, Step, Work

_SEVENTH_DAY_MINUTES = 8 * 60


class Week(NamedTuple):
    planned_work: bool = False
    days: int = 0
    minutes: float = 0
    toward_overtime: float = 0
    home_credit: float = 0.0
    rested: bool = False
    free_minutes: int = 0
    days_off_together: int = 0
    """1 after a first day off, 2 for good once a second has followed."""
    starts: tuple[int, ...] = ()


@dataclass(frozen=True)
class Weekly:
    days_per_week: int
    longest_minutes: int
    least_minutes: float
    """The most that any week promises."""
    counts_minutes: bool
    weekly_rest_minutes: float
    missing_minute_cost: float
    overtime: tuple[tuple[float, float], ...]
    """Weekly thresholds in minutes, each with the further premium beyond it."""
    daily_overtime_minutes: float
    double_time_minutes: float
    overtime_premium: float
    seventh_day: bool
    days_off_together_cost: float
    unsteady_minute_cost: float

    def blank(self) -> Week:
        return Week()

    def step(self, state: Week, day: Day, work: Work | None) -> Step:
        week, points, premium, wishes, broken = state, 0.0, 0.0, 0.0, 0
        if work:
            week, premium, broken = self._worked(week, day, work)
        if self.weekly_rest_minutes:
            week = self._rested(week, day, work)
        if self.days_off_together_cost and week.days_off_together < 2:
            week = week._replace(days_off_together=0 if work else week.days_off_together + 1)
        if day.least_week_minutes is not None:
            points = max(0.0, day.least_week_minutes - week.minutes) * self.missing_minute_cost
            wishes = self._unmet_wishes(week, day)
            broken += TOO_MUCH * (week.home_credit < -1e-8)
        if not day.days_left:
            if self.weekly_rest_minutes and week.planned_work and not week.rested:
                broken += TOO_MUCH
            week = Week(free_minutes=min(0, week.free_minutes))
        elif day.planned and day.least_week_minutes is None:
            shifts_left = max(0, min(day.days_left, self.days_per_week - week.days))
            week, spread = _without_outer_starts(self._merged(week, day, shifts_left), shifts_left)
            wishes += spread * self.unsteady_minute_cost
        return Step(week, broken, points, premium if day.planned else 0.0, wishes)

    def _merged(self, week: Week, day: Day, shifts_left: int) -> Week:
        """Hours that the rest of the week cannot tell apart become one value."""
        reach, minutes, counted = shifts_left * self.longest_minutes, week.minutes, 0.0
        safe = day.most_week_minutes - reach
        if self.counts_minutes and self.least_minutes <= minutes <= safe:
            minutes = self.least_minutes if math.isinf(safe) else safe
        if self.overtime:
            thresholds = [threshold for threshold, _ in self.overtime]
            counted = max(week.toward_overtime, min(thresholds) - reach)
            counted = min(counted, max(thresholds))
        return week._replace(minutes=minutes, toward_overtime=counted)

    def _worked(self, week: Week, day: Day, work: Work) -> tuple[Week, float, int]:
        counts_days = self.days_per_week < 7 or self.seventh_day
        has_limits = counts_days or self.counts_minutes or self.weekly_rest_minutes > 0
        days = week.days + counts_days
        premium, counted = self._overtime(week.toward_overtime, days, work.paid_minutes)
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
        return week, premium, TOO_MUCH * passed * week.planned_work

    def _overtime(self, before: float, days: int, paid: int) -> tuple[float, float]:
        """The premium on a shift, and the week's minutes toward weekly overtime after it."""
        daily, double = self.daily_overtime_minutes, self.double_time_minutes
        if self.seventh_day and days == 7:
            daily, double = 0, min(double, _SEVENTH_DAY_MINUTES)
        plain, doubled = int(min(paid, daily, double)), max(0.0, paid - double)
        premium = (paid - plain - doubled) * self.overtime_premium + doubled
        for threshold, further in self.overtime:
            premium += max(0.0, before + plain - max(before, threshold)) * further
        return premium, before + plain

    def _rested(self, week: Week, day: Day, work: Work | None) -> Week:
        before = week.free_minutes + (work.start if work else day.minutes)
        free = day.minutes - work.end if work else before
        rested = week.rested or max(before, free) >= self.weekly_rest_minutes
        forget = rested and day.days_left
        return week._replace(rested=rested, free_minutes=0 if forget else free)

    def _unmet_wishes(self, week: Week, day: Day) -> float:
        cost = 0.0
        if not day.days_left and week.days_off_together < 2:
            cost += self.days_off_together_cost
        if week.starts:
            middle = median(week.starts)
            cost += sum(abs(start - middle) for start in week.starts) * self.unsteady_minute_cost
        return cost


def _without_outer_starts(week: Week, shifts_left: int) -> tuple[Week, int]:
    """Two starts that must end up on either side of the median just add their distance."""
    starts, spread = week.starts, 0
    while len(starts) >= shifts_left + 2:
        starts, spread = starts[1:-1], spread + starts[-1] - starts[0]
    return week._replace(starts=starts if shifts_left else ()), spread
