"""The automaton of the week so far: its days, hours, overtime, rest and wishes."""

from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from engine.solve.roster.automaton import TOO_MUCH, Day, Step, Work

_SEVENTH_DAY_MINUTES = 8 * 60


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


@dataclass(frozen=True)
class Weekly:
    days_per_week: int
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
        week, points, premium, broken = state, 0.0, 0.0, 0
        if work:
            week, premium, broken = self._worked(week, day, work)
        if self.weekly_rest_minutes:
            week = self._rested(week, day, work)
        if self.days_off_together_cost and week.days_off_together < 2:
            week = week._replace(days_off_together=0 if work else week.days_off_together + 1)
        if day.least_week_minutes is not None:
            points = self._week_cost(week, day, day.least_week_minutes)
            broken += TOO_MUCH * (week.home_credit < -1e-8)
        if day.ends_week:
            if self.weekly_rest_minutes and week.planned_work and not week.rested:
                broken += TOO_MUCH
            week = Week(free_minutes=min(0, week.free_minutes))
        return Step(week, broken, points, premium if day.planned else 0.0)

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

    def _overtime(self, before: int, days: int, paid: int) -> tuple[float, int]:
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
