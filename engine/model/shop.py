"""A validated shop, with everything that follows from its tables worked out once, on demand."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from engine.model.calendar import ONE_DAY, Calendar
from engine.model.clock import Clock, Span
from engine.model.needs import Needs, needs_of
from engine.model.person import Person
from engine.model.schedule import Schedule
from engine.model.shares import Shares, carried_shares
from engine.model.tables.demand import Demand, Presence, Skill, SpecialDays
from engine.model.tables.jobs import Operation
from engine.model.tables.roster import Quota
from engine.model.tables.rules import Premium, Rules
from engine.model.tables.settings import Settings
from engine.model.tables.staff import Duty, Employee

_Row = TypeVar("_Row")

STANDARD_RULES = Rules(name="Standard")


@dataclass(frozen=True, eq=False)
class Shop:
    settings: Settings
    tables: Mapping[type, tuple[Any, ...]]
    """Parsed rows, by their type."""
    saved: Schedule = field(default_factory=Schedule)
    """The schedules kept with the shop, for all weeks."""

    def rows(self, row_type: type[_Row]) -> tuple[_Row, ...]:
        return self.tables.get(row_type, ())

    def rows_of(self, row_type: type[_Row], employee: str) -> list[_Row]:
        """The rows of a table that name this employee."""
        return self._by_employee.get((row_type, employee), [])

    def with_rows(self, row_type: type[_Row], rows: tuple[_Row, ...]) -> "Shop":
        """The shop with one table replaced. The rows are not validated again."""
        return replace(self, tables={**self.tables, row_type: rows})

    def with_settings(self, **changes: Any) -> "Shop":
        return replace(self, settings=replace(self.settings, **changes))

    @cached_property
    def _by_employee(self) -> dict[tuple[type, str], list[Any]]:
        found = defaultdict(list)
        for row_type, rows in self.tables.items():
            for row in rows if rows and hasattr(rows[0], "employee") else ():
                found[row_type, row.employee].append(row)
        return dict(found)

    @property
    def step_minutes(self) -> int:
        return self.settings.step_minutes

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.settings.first_day, self.step_minutes, self.settings.zone)

    @cached_property
    def calendar(self) -> Calendar:
        first = self.settings.first_day
        return Calendar(first, first + (self.settings.days - 1) * ONE_DAY, self.rows(SpecialDays))

    @cached_property
    def steps(self) -> int:
        """The length of arrays over time: the horizon, a day more for night shifts, and a step."""
        return self.clock.steps(self.calendar.last_day + ONE_DAY)[1] + 1

    def steps_of(self, day: dt.date, start: int, end: int) -> Span:
        """The whole steps within a shift's or a part's times."""
        midnight = self.clock.midnight(day)
        return -(-(midnight + start) // self.step_minutes), (midnight + end) // self.step_minutes

    @cached_property
    def skills(self) -> Mapping[str, Skill]:
        """Where quotas price a skill and Demand does not, time on it is no surplus."""
        timed = {row.skill for row in self.rows(Demand)}
        return {
            skill.name: skill
            if skill.name in timed or not self.rows(Quota)
            else replace(skill, surplus_cost=0.0)
            for skill in self.rows(Skill)
        }

    @cached_property
    def skill_index(self) -> Mapping[str, int]:
        return {name: n for n, name in enumerate(self.skills)}

    @cached_property
    def badges(self) -> frozenset[str]:
        """Skills such as Key holder, which count for presence and are never worked on."""
        present = frozenset(row.skill for row in self.rows(Presence))
        worked = {row.skill for row in self.rows(Demand)} | {o.skill for o in self.rows(Operation)}
        return present - worked - {skill for quota in self.rows(Quota) for skill in quota.skills}

    @cached_property
    def duty_names(self) -> frozenset[str]:
        return frozenset(row.name for row in self.rows(Duty))

    @cached_property
    def rules(self) -> Mapping[str, Rules]:
        return {rules.name: rules for rules in self.rows(Rules) or (STANDARD_RULES,)}

    @cached_property
    def people(self) -> Mapping[str, Person]:
        return {employee.name: Person(self, employee) for employee in self.rows(Employee)}

    @cached_property
    def highest_seniority(self) -> float:
        return max((employee.seniority for employee in self.rows(Employee)), default=0.0)

    @cached_property
    def needs(self) -> Needs:
        return needs_of(self)

    @cached_property
    def premium_times(self) -> tuple[tuple[Premium, Span], ...]:
        return tuple(
            (row, self.clock.minutes(day, row.start, row.end))
            for row in self.rows(Premium)
            for day in self.calendar.matching(row.day, self.calendar.with_edges)
        )

    @cached_property
    def carried_shares(self) -> Mapping[str, Shares]:
        return carried_shares(self)

    @cached_property
    def schedule(self) -> Schedule:
        """The saved schedule of the horizon, with its locks."""
        return self.saved.within(self.calendar.first_day, self.calendar.last_day)

    @cached_property
    def other_weeks(self) -> Schedule:
        """The saved shifts outside the horizon, which count for rest, runs of days and fairness."""
        return self.saved.outside(self.calendar.first_day, self.calendar.last_day)
