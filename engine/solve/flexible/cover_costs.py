"""The cost of cover, as what each further person is worth in each row and step."""

import numpy as np
from numpy.typing import NDArray

from engine.model.shop import Shop

_SPARE_LEVELS = 8
"""With Spread cover, surplus grows dearer up to this many spare people, and then stays."""


def presence_skills(shop: Shop) -> list[int]:
    """The skills that have presence needs, each of which gets a row after the skills' own."""
    return np.flatnonzero(shop.needs.presence.any(axis=1)).tolist()


def worth_table(
    shop: Shop, slopes: NDArray[np.float64] | None = None
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    """Returns profile[row, step] and worth[profile, n]. Profile 0 is worth nothing."""
    needs, hours = shop.needs, shop.step_minutes / 60
    growth = shop.settings.spread_percent / 100
    most = max(needs.people.max(initial=0), needs.presence.max(initial=0))
    levels = most + (_SPARE_LEVELS if growth else 1)
    levels = max(levels, 0 if slopes is None else slopes.shape[2])
    nth, skills = np.arange(1, levels + 1), list(shop.skills.values())
    profiles: list[NDArray[np.int64]] = []
    lines = [np.zeros((1, levels))]

    def add(worth: NDArray[np.float64], line_of_step: NDArray[np.int64]) -> None:
        profiles.append(line_of_step + sum(map(len, lines)))
        lines.append(worth)

    for row, skill in enumerate(skills):
        if slopes is not None:
            worth = np.pad(-slopes[row], ((0, 0), (0, levels - slopes.shape[2])), "edge")
            add(np.minimum.accumulate(worth, axis=1), np.arange(shop.steps))
            continue
        key = needs.people[row].astype(np.int64) * levels + needs.minimum[row]
        kinds, line_of_step = np.unique(key, return_inverse=True)
        people, minimum = np.divmod(kinds[:, None], levels)
        short = skill.shortage_cost * (1 + growth * (people - nth))
        spare = -skill.surplus_cost * (1 + growth * (nth - people - 1))
        hourly = np.where(nth <= people, short, spare) + (nth <= minimum) * skill.below_minimum_cost
        add(hourly * hours, line_of_step)
    for row in presence_skills(shop):
        people, line_of_step = np.unique(needs.presence[row], return_inverse=True)
        add((nth <= people[:, None]) * skills[row].shortage_cost * hours, line_of_step)
    return np.array(profiles, np.int32).reshape(-1, shop.steps), np.concatenate(lines)


def cover_slopes(shop: Shop) -> NDArray[np.float64]:
    """slopes[skill, step, n]: the change in cost that the (n+1)th person brings."""
    profile, worth = worth_table(shop)
    return -worth[profile[: len(shop.skills)]]
