"""People needed and people scheduled over time, for demand by skill and for quotas alike."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.judge import Verdict
from engine.judge.roster_quotas import QuotaCount
from engine.model.clock import Span
from engine.model.roster import shift_types, times_of
from engine.model.shop import Shop


@dataclass(frozen=True, eq=False)
class Levels:
    """The arrays have a row for each name, and run over the steps of `Shop.needs`."""

    names: tuple[str, ...]
    """Skills, then the named shifts that have quotas."""
    needed: NDArray[np.int64]
    scheduled: NDArray[np.int64]

    @property
    def short(self) -> NDArray[np.int64]:
        return np.maximum(self.needed - self.scheduled, 0)


def steps_of_quota(shop: Shop, count: QuotaCount) -> Span:
    """Those of its named shift or, where it has none, of its day."""
    if count.quota.shift not in shift_types(shop):
        return shop.clock.steps(count.day)
    start, *_, end = times_of(shop, count.day, shift_types(shop)[count.quota.shift])
    return shop.steps_of(count.day, start, end)


def levels_of(shop: Shop, verdict: Verdict, quotas: Sequence[QuotaCount]) -> Levels:
    """Where there are quotas, skills without demand are left out: the quotas count those people.

    A spare person in one quota does not hide a shortage in another of the same shift.
    """
    types, needs = shift_types(shop), shop.needs.people
    counts = [c for c in quotas if c.quota.shift in types]
    ordinary = {(c.day, c.quota.shift) for c in counts if not c.quota.total}
    counts = [c for c in counts if not (c.quota.total and (c.day, c.quota.shift) in ordinary)]
    skills = {
        name: n
        for name, n in shop.skill_index.items()
        if name not in shop.badges and (needs[n].any() or not counts)
    }
    rows = list(skills.values())
    named = [name for name in types if any(count.quota.shift == name for count in counts)]
    wanted, working = np.zeros((2, len(named), shop.steps), np.int64)
    short = {(count.day, count.quota.shift) for count in counts if count.short}
    for count in counts:
        cells = named.index(count.quota.shift), slice(*steps_of_quota(shop, count))
        wanted[cells] += count.quota.people
        working[cells] += count.people - count.spare * ((count.day, count.quota.shift) in short)
    return Levels(
        (*skills, *named),
        np.vstack((needs[rows], wanted)),
        np.vstack((verdict.cover.working[rows], working)),
    )
