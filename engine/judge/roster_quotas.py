"""People on named shifts against the quotas.

Where someone could count toward several ordinary quotas, people are shared out in the best way.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from engine.model.roster import counts_toward, quotas_by_day, skill_of
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.tables.roster import Quota


class QuotaCount(NamedTuple):
    day: dt.date
    quota: Quota
    people: int

    @property
    def short(self) -> int:
        return max(0, self.quota.people - self.people)

    @property
    def spare(self) -> int:
        return max(0, self.people - self.quota.people)

    @property
    def cost(self) -> float:
        return self.short * self.quota.shortage_cost + self.spare * self.quota.surplus_cost

    @property
    def beyond(self) -> int:
        """People short or spare beyond what is tolerated."""
        most = self.quota.most_short if self.short else self.quota.most_spare
        return 0 if most is None else max(0, self.short + self.spare - most)

    @property
    def title(self) -> str:
        skills = f" ({', '.join(self.quota.skills)})" if self.quota.skills else ""
        return (self.quota.shift or "The day") + (" in total" if self.quota.total else "") + skills

    @property
    def tolerance(self) -> str:
        if self.short:
            return f"the least is {self.quota.people - (self.quota.most_short or 0)}"
        return f"the most is {self.quota.people + (self.quota.most_spare or 0)}"


def quota_counts(shop: Shop, schedule: Schedule) -> list[QuotaCount]:
    """Every quota of every day, in order of day."""
    if not shop.rows(Quota):
        return []
    working: dict[dt.date, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for shift in schedule.shifts:
        if shift.shift_type and shift.employee in shop.people:
            working[shift.day][shift.shift_type].append(skill_of(shift))
    counts = []
    for day, quotas in quotas_by_day(shop).items():
        ordinary = defaultdict(list)
        for quota in quotas:
            if not quota.total:
                ordinary[quota.shift].append(quota)
        for name, rivals in ordinary.items():
            counts += _shared_out(day, rivals, working[day][name])
        people = [(name, skill) for name, skills in working[day].items() for skill in skills]
        counts += [
            QuotaCount(day, quota, sum(counts_toward(quota, *person) for person in people))
            for quota in quotas
            if quota.total
        ]
    return counts


def _shared_out(day: dt.date, quotas: Sequence[Quota], skills: Sequence[str]) -> list[QuotaCount]:
    """Each person in turn raises the count that gains most, moving others along to make room."""
    if len(quotas) == 1:
        people = sum(counts_toward(quotas[0], quotas[0].shift, skill) for skill in skills)
        return [QuotaCount(day, quotas[0], people)]
    members: list[list[str]] = [[] for _ in quotas]

    def one_more(n: int) -> tuple[int, float]:
        before, after = (QuotaCount(day, quotas[n], len(members[n]) + more) for more in (0, 1))
        return after.beyond - before.beyond, after.cost - before.cost

    for newcomer in skills:
        ways = _ways_in(quotas, members, newcomer)
        place = min(ways, key=one_more, default=None)
        while place is not None:
            skill, origin = ways[place]
            members[place].append(skill)
            if origin is not None:
                members[origin].remove(skill)
            place = origin
    return [QuotaCount(day, quota, len(own)) for quota, own in zip(quotas, members, strict=True)]


def _ways_in(
    quotas: Sequence[Quota], members: Sequence[Sequence[str]], newcomer: str
) -> dict[int, tuple[str, int | None]]:
    """For each quota that can grow: the skill that joins it, and the quota which that one left."""
    ways: dict[int, tuple[str, int | None]] = {}
    movers: list[tuple[str, int | None]] = [(newcomer, None)]
    for skill, origin in movers:
        for n, quota in enumerate(quotas):
            if n not in ways and counts_toward(quota, quota.shift, skill):
                ways[n] = skill, origin
                movers += [(other, n) for other in dict.fromkeys(members[n])]
    return ways
