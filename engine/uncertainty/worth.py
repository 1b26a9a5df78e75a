"""Expected recourse as a convex cost of cover, which the flexible search can minimise.

Two estimates of what each further person is worth are averaged. One holds the day's actions fixed,
which is right for small edits but never sees that a shift would spare a call-in. The other scales
the chance of needing the person until it agrees with the recourse prices, the slopes of the cuts.
"""

import numpy as np
from numpy.typing import NDArray

from engine.model.shop import Shop
from engine.uncertainty.expectation import Priced
from engine.uncertainty.recourse import CoverCosts, Floats
from engine.uncertainty.scenarios import Scenarios

_TOWARDS_SHORTAGE = 0.4
"""Before scaling, a gap is taken to cost this far from the call-in rate to the shortage cost."""
_DAMPING = 0.3


def expected_slopes(shop: Shop, costs: CoverCosts, scenarios: Scenarios, plan: Priced) -> Floats:
    """slopes[skill, step, n]: the change in expected cost from the (n+1)th person, near a plan."""
    levels = min(int(scenarios.demand.max(initial=0)), len(shop.people)) + 2
    fixed = _worth(costs, costs.shortage, plan.left_to_plan, scenarios.chance, levels)
    hourly = shop.settings.call_in_rate
    call_in = np.minimum(
        costs.shortage, np.inf if hourly is None else hourly * shop.step_minutes / 60
    )
    gap_cost = call_in + _TOWARDS_SHORTAGE * (costs.shortage - call_in)
    smooth = _worth(costs, gap_cost, scenarios.by_cell, scenarios.chance, levels)
    worth = (fixed + _scaled(costs, smooth, plan)) / 2
    worth += (np.arange(levels) < costs.minimum[:, None]) * costs.below_minimum[:, None]
    return -worth.reshape(len(shop.skills), shop.steps, levels)


def _worth(
    costs: CoverCosts, gap_cost: Floats, demand: NDArray[np.int16], chance: Floats, levels: int
) -> Floats:
    """By cell and n, the expected saving from the (n+1)th person."""
    cells, chances = np.arange(len(gap_cost)), np.zeros((len(gap_cost), levels))
    for needed, share in zip(np.clip(demand, 0, levels - 1), chance, strict=True):
        chances[cells, needed] += share
    short = np.arange(levels)[:, None] - np.arange(levels)
    saved = (short > 0) * (1 + costs.growth * (short - 1))
    wasted = (short <= 0) * (1 - costs.growth * short)
    return gap_cost[:, None] * (chances @ saved) - costs.surplus[:, None] * (chances @ wasted)


def _scaled(costs: CoverCosts, worth: Floats, plan: Priced) -> Floats:
    """The price of a cell lies between the worth of the last person there and of the next."""
    above = np.maximum(worth + costs.surplus[:, None], 0)
    cells, cover = np.arange(len(worth)), np.minimum(plan.cover, worth.shape[1] - 1)
    estimate = (above[cells, cover] + above[cells, np.maximum(cover - 1, 0)]) / 2
    damping = _DAMPING * costs.shortage + 1e-9
    factor = (plan.price + costs.surplus + damping) / (estimate + damping)
    return worth + above * (factor[:, None] - 1)
