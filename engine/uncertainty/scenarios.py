"""The ways in which demand may turn out: from the Scenarios table, or drawn around the forecast."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.model.problems import InputError, Problem
from engine.model.shop import Shop
from engine.model.tables.demand import Demand
from engine.model.tables.scenarios import GIVEN, HELD_BACK, SCENARIOS, ScenarioRow, weights_of

_HOURLY_CORRELATION = 0.65
_WHOLE_DAY_SHARE = 0.5
"""The share of a drawn scenario's variance that is the same all day."""


@dataclass(frozen=True, eq=False)
class Scenarios:
    demand: NDArray[np.int16]
    """People by scenario, skill and step."""
    chance: NDArray[np.float64]

    @classmethod
    def equally_likely(cls, demand: NDArray[np.integer]) -> "Scenarios":
        return cls(np.ascontiguousarray(demand, np.int16), np.full(len(demand), 1 / len(demand)))

    def __len__(self) -> int:
        return len(self.chance)

    @property
    def by_cell(self) -> NDArray[np.int16]:
        """A cell is one skill in one step, numbered skill by skill."""
        return self.demand.reshape(len(self), -1)

    def first(self, count: int) -> "Scenarios":
        return Scenarios(self.demand[:count], self.chance[:count] / self.chance[:count].sum())

    def quantile(self, share: float) -> NDArray:
        return np.quantile(self.demand, share, axis=0, weights=self.chance, method="inverted_cdf")


@dataclass(frozen=True)
class Futures:
    """The scenarios to plan on, and those on which plans are then compared."""

    planning: Scenarios
    checking: Scenarios
    is_drawn: bool = False

    @property
    def has_own_check(self) -> bool:
        """False where the table gives every scenario, and so is all there is to check on."""
        return self.checking is not self.planning


def futures_of(shop: Shop, seed: int = 0) -> Futures:
    if not shop.rows(ScenarioRow):
        random = np.random.default_rng(seed)
        return Futures(_drawn(shop, random), _drawn(shop, random), is_drawn=True)
    by_name = defaultdict(list)
    for row in shop.rows(ScenarioRow):
        by_name[row.scenario.casefold()].append(row)
    likely = [rows for rows in by_name.values() if _weight(shop, rows)]
    held_back = [rows for rows in likely if rows[0].source == HELD_BACK]
    planned = [rows for rows in likely if rows[0].source != HELD_BACK]
    if not planned:
        message = "To plan on, one scenario must have a Weight above 0 and not be Held back."
        raise InputError(Problem(message, SCENARIOS.name, column="Weight"))
    planning = _from_table(shop, planned)
    return Futures(planning, _from_table(shop, held_back) if held_back else planning)


def _weight(shop: Shop, rows: Sequence[ScenarioRow]) -> float:
    return weights_of(shop).get(rows[0].scenario.casefold(), 1.0)


def _from_table(shop: Shop, scenarios: Sequence[Sequence[ScenarioRow]]) -> Scenarios:
    past = {row.skill for row in shop.rows(ScenarioRow) if row.source != GIVEN}
    untold = [r for r in shop.rows(Demand) if r.skill not in past or not isinstance(r.day, int)]
    demand = np.zeros((len(scenarios), *shop.needs.people.shape), np.int16)
    for number, rows in enumerate(scenarios):
        own = [
            Demand(day=row.day, skill=row.skill, start=row.start, end=row.end, people=row.people)
            for row in rows
        ]
        own += [] if rows[0].source == GIVEN else untold
        demand[number] = shop.with_rows(Demand, tuple(own)).needs.people
    weights = np.array([_weight(shop, rows) for rows in scenarios])
    return Scenarios(demand, weights / weights.sum())


def _drawn(shop: Shop, random: np.random.Generator) -> Scenarios:
    """The forecast times a lognormal factor of mean 1 that all skills share.

    Part of the factor holds all day and the rest drifts, so that a busy day stays busy.
    """
    count, needs = shop.settings.scenario_count, shop.needs
    days = np.arange(shop.steps) * shop.step_minutes // (24 * 60)
    daily = random.standard_normal((count, days[-1] + 1))[:, days]
    drift = drifting_noise(
        random, count, shop.steps, _HOURLY_CORRELATION ** (shop.step_minutes / 60)
    )
    noise = _WHOLE_DAY_SHARE**0.5 * daily + (1 - _WHOLE_DAY_SHARE) ** 0.5 * drift
    factor = lognormal(noise, shop.settings.varies_percent / 100).astype(np.float32)
    least = np.maximum(needs.minimum, np.minimum(needs.people, 1))
    demand = np.rint(factor[:, None, :] * needs.people.astype(np.float32))
    return Scenarios.equally_likely(np.clip(demand, least, np.iinfo(np.int16).max))


def drifting_noise(
    random: np.random.Generator, count: int, steps: int, correlation: float
) -> NDArray[np.float64]:
    """Standard normal series in which each step is correlated with the one before."""
    noise = random.standard_normal((steps, count))
    for step in range(1, steps):
        noise[step] = correlation * noise[step - 1] + (1 - correlation**2) ** 0.5 * noise[step]
    return noise.T


def lognormal(noise: NDArray[np.float64], variation: float) -> NDArray[np.float64]:
    """Standard normal noise as factors with mean 1 and this coefficient of variation."""
    spread = np.sqrt(np.log1p(variation**2))
    return np.exp(spread * noise - spread**2 / 2)
