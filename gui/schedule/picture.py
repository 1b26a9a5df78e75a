"""What the page shows at one moment: a schedule, its verdict, and what it is compared with."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from engine.judge import Judge, Verdict
from engine.judge.cover import Gap, gaps
from engine.judge.fault import Fault
from engine.judge.roster_quotas import QuotaCount, quota_counts
from engine.model.clock import Span
from engine.model.editing import Place
from engine.model.schedule import OPEN, Part, Schedule, Shift
from engine.model.shop import Shop
from gui.schedule.levels import Levels, levels_of

_WEEK_RULES = frozenset(
    {
        "days_per_week",
        "hours_a_week",
        "weekly_rest",
        "home_share",
        "total_hours",
        "shifts_of_a_type",
    }
)


def is_about_week(fault: Fault) -> bool:
    """Such a fault is dated on its week's first day, and belongs to no one shift."""
    return fault.rule in _WEEK_RULES


@dataclass(frozen=True, eq=False)
class Picture:
    shop: Shop
    """The judge's, which outlives edits of the schedule: its own `schedule` may be an old one."""
    schedule: Schedule
    verdict: Verdict
    before: Schedule = field(default_factory=Schedule)
    """The published schedule or, in a preview, the one that would be replaced."""
    changed: frozenset[Place] = frozenset()
    """Where the schedule differs from `before`, on the days that are compared."""
    is_preview: bool = False

    @cached_property
    def gaps(self) -> list[Gap]:
        return gaps(self.shop, self.verdict.cover)

    @cached_property
    def quotas(self) -> list[QuotaCount]:
        return quota_counts(self.shop, self.schedule)

    @cached_property
    def levels(self) -> Levels:
        return levels_of(self.shop, self.verdict, self.quotas)

    @cached_property
    def short_minutes(self) -> int:
        """The demand that is not covered."""
        return int(self.levels.short.sum()) * self.shop.step_minutes

    def after(self, schedule: Schedule, judge: Judge) -> "Picture":
        """The picture of an edit that is being tried."""
        return replace(self, schedule=schedule, verdict=judge(schedule))

    @cached_property
    def faults_by_employee(self) -> Mapping[str, list[Fault]]:
        found = defaultdict(list)
        for fault in self.verdict.faults:
            found[fault.employee].append(fault)
        return dict(found)

    def faults_of(self, shift: Shift) -> list[Fault]:
        own = self.faults_by_employee.get(shift.employee, ()) if shift.employee != OPEN else ()
        return [fault for fault in own if fault.day == shift.day and not is_about_week(fault)]

    def span(self, day: dt.date, timed: Shift | Part) -> Span:
        """In minutes from the start of the horizon."""
        midnight = self.shop.clock.midnight(day)
        return midnight + timed.start, midnight + timed.end

    def week_minutes(self, name: str, week: int) -> int:
        person, calendar = self.shop.people[name], self.shop.calendar
        shifts = (s for s in self.schedule.of(name) if calendar.week_of(s.day) == week)
        return sum(map(person.paid_minutes, shifts))

    @cached_property
    def day_minutes(self) -> Mapping[dt.date, int]:
        """The paid minutes of each day."""
        paid: dict[dt.date, int] = defaultdict(int)
        for line in self.verdict.ledger:
            paid[line.day] += line.minutes * line.worked
        return dict(paid)
