"""One person's best weeks at any prices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.pricing import price_weeks
from engine.solve.flexible.memory import new_room
from engine.solve.locks import Locks


@dataclass(frozen=True)
class Priced:
    shifts: tuple[Shift, ...]
    """Without the locked ones."""
    value: float
    """What they add to the person's cost, less the price of what they cover."""


class BestWeeks:
    """For one thread. The weeks keep every rule but weekly rest, home share and pairs, and ignore
    steady starts, fairness and presence; so have the judge look at them."""

    def __init__(self, shop: Shop, locks: Locks) -> None:
        self._instance = instance = Instance(shop, locks)
        self._room, self._plan = new_room(instance), instance.empty_plan()
        self._alone = instance.empty_plan().shifts
        self._price = np.zeros(instance.problem.profile.shape, np.float32)
        self._cover = self._price.copy()

    def set_prices(self, prices: NDArray[np.float64]) -> None:
        """prices[skill, step]: what a person there for one step is worth."""
        self._price[: len(prices), self._instance.timeline.steps] = prices

    def _value(self, name: str, *, linked: bool) -> float:
        instance, plan = self._instance, self._plan
        who, weeks = instance.numbers[name], len(instance.shop.calendar.weeks)
        plan.shifts[who] = 0
        return price_weeks(
            instance.problem, self._room, self._price, who * weeks, (who + 1) * weeks,
            plan.shifts if linked else self._alone, plan, self._cover,
        )  # fmt: skip

    def best(self, name: str) -> Priced:
        """Exact for one week. Over several, each week is best given those before it."""
        value = self._value(name, linked=True)
        return Priced(self._instance.shifts_of(self._plan, self._instance.numbers[name]), value)

    def least(self, name: str) -> float:
        """No legal weeks have a lower value, up to a cent or two of rounding."""
        return self._value(name, linked=False)
