"""People scheduled against people needed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.person import Person
from engine.model.schedule import Shift
from engine.model.shop import Shop


@dataclass(frozen=True, eq=False)
class Cover:
    """Head counts by skill and step, shaped like the arrays of `Shop.needs`."""

    working: NDArray[np.int64]
    present: NDArray[np.int64]


class Gap(NamedTuple):
    """Steps in which a skill is short by the same number of people."""

    skill: str
    first: int
    last: int
    missing: int
    needed: int
    is_presence: bool


def covered_cells(
    shop: Shop, person: Person, shifts: Sequence[Shift]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Flat indices of the cells in which a person works, and in which they count as present."""
    working: list[int] = []
    present: list[int] = []
    for shift in shifts:
        for part in shift.parts:
            first, last = shop.steps_of(shift.day, part.start, part.end)
            first, last = max(0, first), min(shop.steps, last)
            if part.activity in shop.skill_index and not part.job:
                row = shop.skill_index[part.activity] * shop.steps
                working += range(row + first, row + last)
            for skill in person.holds:
                row = shop.skill_index[skill] * shop.steps
                present += range(row + first, row + last)
    return np.array(working, np.int64), np.array(present, np.int64)


def head_count(shop: Shop, cells: Sequence[NDArray[np.int64]]) -> NDArray[np.int64]:
    shape = shop.needs.people.shape
    every = np.concatenate([np.zeros(0, np.int64), *cells])
    return np.bincount(every, minlength=shape[0] * shape[1]).reshape(shape)


def cover_penalties(shop: Shop, cover: Cover) -> dict[str, float]:
    needs, skills = shop.needs, shop.skills.values()
    growth = shop.settings.spread_percent / 100

    def cost(people: NDArray[np.int64], hourly: list[float], growth: float = 0.0) -> float:
        count = np.maximum(people, 0)
        weighted = count + growth * count * (count - 1) / 2
        return float(weighted.sum(axis=1) @ np.array(hourly)) * shop.step_minutes / 60

    shortage = [skill.shortage_cost for skill in skills]
    return {
        "shortage": cost(needs.people - cover.working, shortage, growth),
        "surplus": cost(cover.working - needs.people, [k.surplus_cost for k in skills], growth),
        "below minimum": cost(
            needs.minimum - cover.working, [skill.below_minimum_cost for skill in skills]
        ),
        "presence": cost(needs.presence - cover.present, shortage),
    }


def gaps(shop: Shop, cover: Cover) -> list[Gap]:
    """Every shortage, in order of time."""
    found = [
        *_runs(shop, shop.needs.people, cover.working, is_presence=False),
        *_runs(shop, shop.needs.presence, cover.present, is_presence=True),
    ]
    return sorted(found, key=lambda gap: gap.first)


def _runs(
    shop: Shop, needed: NDArray[np.int32], have: NDArray[np.int64], *, is_presence: bool
) -> Iterator[Gap]:
    for skill, need, missing in zip(shop.skills, needed, np.maximum(needed - have, 0), strict=True):
        edges = np.flatnonzero(np.diff(missing, prepend=0, append=0)).tolist()
        for first, last in zip(edges, edges[1:], strict=False):
            if missing[first]:
                most = int(need[first:last].max())
                yield Gap(skill, first, last, int(missing[first]), most, is_presence)
