"""What a schedule costs in each scenario, once the day's actions have been taken."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.judge import Judge
from engine.model.schedule import Schedule
from engine.uncertainty.recourse import THREADS, Floats, Ints, Leeway, cover_cost
from engine.uncertainty.recourse_lp import RecourseLp
from engine.uncertainty.recourse_search import search_recourse
from engine.uncertainty.scenarios import Scenarios

_MOST_EXACT_CELLS = 600
"""Up to this many cells in all scenarios together, recourse is also solved exactly."""
_EXACT_SECONDS = 0.5
_FEWEST_SCENARIOS = 10


@dataclass(frozen=True, eq=False)
class Priced:
    schedule: Schedule
    totals: Floats
    """By scenario; NaN for those that a stop left out."""
    expected: float
    """Infinite if any scenario was left out."""
    cover: Ints
    """By cell, as planned."""
    price: Floats
    """What one more person in each cell is worth on average."""
    left_to_plan: NDArray[np.int16]
    """By scenario and cell, the demand less what the day's actions cover."""


class Pricer:
    def __init__(self, leeway: Leeway) -> None:
        self.leeway, self.judge = leeway, Judge(leeway.shop)

    def __call__(
        self,
        schedule: Schedule,
        scenarios: Scenarios,
        stop: Callable[[], bool] = lambda: False,
        seconds: float = np.inf,
    ) -> Priced:
        """After `seconds` of search the remaining scenarios are left out, but for the first few."""
        shop, costs = self.leeway.shop, self.leeway.costs
        totals, price = np.full(len(scenarios), np.nan), np.zeros((THREADS, len(costs.minimum)))
        left = scenarios.by_cell.copy()
        if not self.leeway.prepare(schedule, stop):
            return Priced(schedule, totals, np.inf, np.zeros_like(costs.minimum), price[0], left)
        planned = self.leeway.of_schedule(schedule)
        forecast = shop.needs.people.ravel()
        fixed = self.judge(schedule).total - cover_cost(costs, forecast, planned.cover)

        deadline = time.monotonic() + seconds

        def search(thread: int) -> None:
            for n in range(thread, len(scenarios), THREADS):
                if stop() or (n >= _FEWEST_SCENARIOS and time.monotonic() > deadline):
                    return
                found = search_recourse(planned.recourse, planned.cover, scenarios.by_cell[n])
                totals[n] = fixed + found.cost
                left[n] -= found.cover - planned.cover
                price[thread] += scenarios.chance[n] * found.price

        with ThreadPoolExecutor(THREADS) as pool:
            list(pool.map(search, range(THREADS)))
        if 0 < len(scenarios) * len(costs.live) <= _MOST_EXACT_CELLS:
            lp = RecourseLp(planned.recourse, max(len(shop.people), int(scenarios.demand.max())))
            for n, demand in enumerate(scenarios.by_cell):
                if not (stop() or np.isnan(totals[n])):
                    best = lp.actions(
                        demand, planned.cover, np.ones(len(planned.shifts)), _EXACT_SECONDS, stop
                    )
                    totals[n] = min(totals[n], fixed + best.cost)
        expected = float(np.nan_to_num(scenarios.chance @ totals, nan=np.inf))
        return Priced(schedule, totals, expected, planned.cover, price.sum(axis=0), left)
