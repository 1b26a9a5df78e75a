"""A gap of either kind: a skill that is short for some time, or a named shift that is short."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.explain.words import Words
from engine.judge import Judge, Verdict
from engine.judge.cover import Gap, gaps
from engine.judge.roster_quotas import QuotaCount, quota_counts
from engine.model.person import Person
from engine.model.roster import shift_types
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.tables.roster import Quota

Hole = Gap | QuotaCount


@dataclass(frozen=True, eq=False)
class Judged:
    """A schedule with the judge of its shop."""

    judge: Judge
    schedule: Schedule

    @property
    def shop(self) -> Shop:
        return self.judge.shop

    @cached_property
    def verdict(self) -> Verdict:
        return self.judge(self.schedule)

    @cached_property
    def short(self) -> NDArray[np.int64]:
        """People short, by [is_presence, skill, step]."""
        needs, cover = self.shop.needs, self.verdict.cover
        return np.maximum([needs.people - cover.working, needs.presence - cover.present], 0)

    @cached_property
    def short_quotas(self) -> dict[tuple[dt.date, Quota], QuotaCount]:
        return {(c.day, c.quota): c for c in quota_counts(self.shop, self.schedule) if c.short}

    @property
    def holes(self) -> list[Hole]:
        return [*gaps(self.shop, self.verdict.cover), *self.short_quotas.values()]

    @property
    def short_minutes(self) -> int:
        return int(self.short.sum()) * self.shop.step_minutes

    @property
    def short_shifts(self) -> int:
        return sum(count.short for count in self.short_quotas.values())

    def left_of(self, holes: Sequence[Hole]) -> tuple[int, int]:
        """What is still short of these gaps: minutes on skills, and named shifts."""
        steps = shifts = 0
        for hole in holes:
            if isinstance(hole, Gap):
                row = self.short[int(hole.is_presence), self.shop.skill_index[hole.skill]]
                steps += int(row[hole.first : hole.last].sum())
            elif count := self.short_quotas.get((hole.day, hole.quota)):
                shifts += count.short
        return steps * self.shop.step_minutes, shifts


def holes_of(shop: Shop, schedule: Schedule) -> list[Hole]:
    """Those of skills, then those of named shifts, each in order of time."""
    return Judged(Judge(shop), schedule).holes


def day_of(shop: Shop, hole: Hole) -> dt.date:
    if isinstance(hole, Gap):
        return shop.clock.moment(shop.calendar.first_day, hole.first * shop.step_minutes).date()
    return hole.day


def skills_for(shop: Shop, hole: Hole) -> tuple[str, ...]:
    """Any one of these will do; none means anyone."""
    if isinstance(hole, Gap):
        return (hole.skill,)
    shift_type = shift_types(shop).get(hole.quota.shift)
    return hole.quota.skills or (shift_type.skills if shift_type else ())


def has_skill_for(shop: Shop, person: Person, hole: Hole) -> bool:
    skills = skills_for(shop, hole)
    fits = isinstance(hole, Gap) or bool(person.employee.shift_types)
    return fits and (not skills or not set(skills).isdisjoint(person.holds))


def hole_text(shop: Shop, hole: Hole, words: Words) -> str:
    if not isinstance(hole, Gap):
        return f"{hole.short} short on {hole.title}, {words.day(hole.day)}"
    what = "Nobody on" if hole.missing == hole.needed else f"{hole.missing} short on"
    if hole.is_presence:
        what = "No" if hole.missing == hole.needed else f"{hole.missing} short of"
    return f"{what} {hole.skill}, {words.steps(shop, hole.first, hole.last)}"
