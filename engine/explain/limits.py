"""What the tables alone show to be impossible. Each limit holds for every legal schedule."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.explain.reach import Mask, Reach
from engine.explain.words import PLAIN, Words, listed, people_text
from engine.judge.fault import hours_text
from engine.judge.roster_quotas import QuotaCount
from engine.model.roster import counts_toward, quotas_by_day, shift_types, skill_of
from engine.model.shop import Shop
from engine.model.tables.jobs import Operation
from engine.model.tables.roster import Quota


@dataclass(frozen=True)
class Limit:
    kind: str
    """skill, closed, moment, day, total, presence, quota, min hours, spare hours or cost."""
    text: str
    skills: tuple[str, ...] = ()
    day: dt.date | None = None
    short_minutes: float = 0
    """For demand: so much of it, at least, stays uncovered."""


def limits(shop: Shop, words: Words = PLAIN) -> list[Limit]:
    """Where several limits tell of the same shortage, only the largest is given."""
    if not shop.people:
        return [Limit("skill", "There is nobody in Staff yet.")]
    team = [Reach(shop, person) for person in shop.people.values()]
    return [
        *_demand(shop, team, words),
        *_presence(shop, team, words),
        *_quotas(shop, team, words),
        *_promised_hours(shop, team, words),
        *_costs(shop, words),
        *_missing_rates(shop),
    ]


def _demand(shop: Shop, team: Sequence[Reach], words: Words) -> list[Limit]:
    """Each skill, then each department, then all together, since people have several skills."""
    needed = [skill for skill, n in shop.skill_index.items() if shop.needs.people[n].any()]
    departments = dict.fromkeys(shop.skills[skill].department for skill in needed)
    groups: list[tuple[str, ...]] = [(skill,) for skill in needed]
    groups += [tuple(k for k in needed if shop.skills[k].department == d) for d in departments]
    found: list[Limit] = []
    proven: dict[tuple[str, ...], float] = {}
    for group in dict.fromkeys(filter(None, (*groups, tuple(needed)))):
        known = sum(proven.pop(part) for part in list(proven) if set(part) < set(group))
        own = _Group(shop, group, team, words, len(group) == len(needed) > 1).limits()
        proven[group] = max(known, sum(limit.short_minutes for limit in own))
        found += own if proven[group] > known else []
    return found


class _Group:
    """The demand for some skills together, against the people who have any of them."""

    def __init__(
        self, shop: Shop, skills: tuple[str, ...], team: Sequence[Reach], words: Words, is_all: bool
    ) -> None:
        self._shop, self._skills, self._words = shop, skills, words
        self._name = "work" if is_all else listed(skills)
        rows = {skill: shop.needs.people[shop.skill_index[skill]] for skill in skills}
        self._need = np.sum(list(rows.values()), axis=0)
        self._team: list[tuple[Reach, Mask]] = [
            (reach, np.any(own, axis=0))
            for reach in team
            if (own := [rows[skill] for skill in reach.person.skills if skill in rows])
        ]
        self._heads = np.sum([reach.free & wanted for reach, wanted in self._team], axis=0)

    def limits(self) -> list[Limit]:
        shop = self._shop
        if not self._team:
            text = f"Nobody has the skill {self._name}, which is needed for {{need}}."
            return [self._limit("skill", text, None, self._need.sum(), 0)]
        daily = [limit for day in shop.calendar.with_edges[1:] for limit in self._day(day)]
        can = sum(reach.in_all(wanted) for reach, wanted in self._team)
        what = "The week needs" if len(shop.calendar.days) == 7 else "These days need"
        total = self._limit("total", self._hours_text(what), None, self._need.sum(), can)
        return [total] if total.short_minutes > sum(x.short_minutes for x in daily) else daily

    def _day(self, day: dt.date) -> list[Limit]:
        first, last = span = self._shop.clock.steps(day)
        moments = [
            self._moment(day, a, b)
            for a, b in _runs(np.maximum(self._need - self._heads, 0), first, last)
        ]
        can = sum(reach.within(wanted, span) for reach, wanted in self._team)
        text = self._hours_text(f"{self._words.day(day)} needs")
        whole = self._limit("day", text, day, self._need[first:last].sum(), can)
        return [whole] if whole.short_minutes > sum(x.short_minutes for x in moments) else moments

    def _moment(self, day: dt.date, first: int, last: int) -> Limit:
        shop, need, heads = self._shop, self._need[first:last], self._heads[first:last]
        on = "" if self._name == "work" else f" on {self._name}"
        text = f"{self._words.steps(shop, first, last)} needs {people_text(need[0])}{on}"
        if not shop.needs.open[first:last].any():
            return self._limit(
                "closed", f"{text}, but the shop is closed.", day, need.sum(), heads.sum()
            )
        text += f"; {_available(heads[0])}."
        return self._limit("moment", text, day, need.sum(), heads.sum())

    def _hours_text(self, start: str) -> str:
        who = people_text(len(self._team)).replace("1 person", "one person")
        return f"{start} {{need}} of {self._name}; the {who} who can do it can give {{can}}."

    def _limit(self, kind: str, text: str, day: dt.date | None, need: float, can: float) -> Limit:
        """`need` and `can` are steps, which take the place of {need} and {can} in the text."""
        step = self._shop.step_minutes
        text = text.replace("{need}", hours_text(need * step)).replace(
            "{can}", hours_text(can * step)
        )
        return Limit(kind, text, self._skills, day, float(max(0, need - can) * step))


def _runs(short: NDArray[np.int64], first: int, last: int) -> Iterator[tuple[int, int]]:
    edges = (np.flatnonzero(np.diff(short[first:last], prepend=0, append=0)) + first).tolist()
    return ((a, b) for a, b in zip(edges, edges[1:], strict=False) if short[a])


def _available(count: int) -> str:
    return f"only {count} can work then" if count else "nobody can work then"


def _presence(shop: Shop, team: Sequence[Reach], words: Words) -> Iterator[Limit]:
    for skill, index in shop.skill_index.items():
        need = shop.needs.presence[index]
        if not need.any():
            continue
        holders = [reach for reach in team if skill in reach.person.holds]
        if not holders:
            yield Limit("skill", f"Nobody is a {skill}, and one must be in.", (skill,))
            continue
        heads = np.sum([reach.free for reach in holders], axis=0)
        for first, last in _runs(np.maximum(need - heads, 0), 0, shop.steps):
            when = words.steps(shop, first, last)
            text = f"{when} needs {need[first]} {skill} in the shop; {_available(heads[first])}."
            yield Limit("presence", text, (skill,))


def _quotas(shop: Shop, team: Sequence[Reach], words: Words) -> Iterator[Limit]:
    wanted = dict.fromkeys(shift_types(shop), 0)
    for day, quotas in quotas_by_day(shop).items():
        found = []
        for quota in quotas:
            able = sum(
                any(counts_toward(quota, s.shift_type, skill_of(s)) for s in reach.named[day])
                for reach in team
            )
            if able < quota.people:
                need = f"{people_text(quota.people)} on {QuotaCount(day, quota, 0).title}"
                found.append(f"{words.day(day)} needs {need}; {_available(able)}.")
            if not quota.total and quota.shift in wanted:
                wanted[quota.shift] += quota.people
        count = sum(quota.people for quota in quotas if not quota.total)
        if not found and (able := sum(bool(reach.named[day]) for reach in team)) < count:
            found.append(f"{words.day(day)} needs {people_text(count)} in all; {_available(able)}.")
        yield from (Limit("quota", text, (), day) for text in found)
    for names in dict.fromkeys([*((name,) for name in wanted), tuple(wanted)]):
        count = sum(wanted[name] for name in names)
        if count > (can := sum(reach.most_shifts(names) for reach in team)):
            what = f"{names[0]} shifts" if len(names) == 1 else "shifts in all"
            yield Limit("quota", f"These days need {count} {what}; the staff can work {can:g}.")


def _promised_hours(shop: Shop, team: Sequence[Reach], words: Words) -> Iterator[Limit]:
    always, step, promised = np.ones(shop.steps, np.bool_), shop.step_minutes, 0.0
    for reach in team:
        person = reach.person
        for number, days in enumerate(shop.calendar.weeks):
            duties = sum(person.paid_minutes(person.duties[d]) for d in days if d in person.duties)
            least, can = person.least_week_minutes(number), reach.in_week(always, number) * step
            promised += max(0, min(least - duties, can))
            if least > can + duties:
                week = f" in the week of {words.day(days[0])}" * (len(shop.calendar.weeks) > 1)
                text = f"{person.name} is promised {hours_text(least)}{week}"
                text += f", but can work only {hours_text(can + duties)}."
                yield Limit("min hours", text, (), days[0])
    needed = int(shop.needs.people.sum()) * step
    has_other_work = any((shop.rows(Operation), shop.rows(Quota), not needed))
    if promised > needed and not has_other_work:
        text = (
            f"Min hours promise {hours_text(promised)} in all, and demand is {hours_text(needed)}"
        )
        yield Limit("spare hours", f"{text}, so {hours_text(promised - needed)} will be spare.")


def _costs(shop: Shop, words: Words) -> Iterator[Limit]:
    for name, skill in shop.skills.items():
        index = shop.skill_index[name]
        rates = [person.rate(name) for person in shop.people.values() if name in person.skills]
        is_plain = shop.needs.people[index].any() and not shop.needs.minimum[index].any()
        if is_plain and rates and min(rates) >= skill.shortage_cost:
            rate = words.money(min(rates), shop.settings.currency)
            text = f"A gap on {name} counts {skill.shortage_cost:g} an hour, and the lowest wage is"
            text += f" {rate}, so covering it is not worth it. Raise its Shortage cost in Skills."
            yield Limit("cost", text, (name,))


def _missing_rates(shop: Shop) -> Iterator[Limit]:
    """A shop with no wages at all treats everyone alike, and needs no warning."""
    hourly = [person for person in shop.people.values() if not person.salaried]
    free = [p.name for p in hourly if not any(map(p.rate, ("", *p.skills)))]
    if 0 < len(free) < len(hourly):
        text = f"Without an Hourly rate: {listed(free)}. They look free, and so get the most hours."
        yield Limit("cost", text)
