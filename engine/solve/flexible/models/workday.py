"""One person's day in a model, and the shift model's way to fill it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any, TypeVar

import numpy as np
import pulp
from numpy.typing import NDArray

from engine.solve.flexible.kernels.layout import (
    NEVER,
    OUT,
    PAID_BREAK,
    UNPAID_BREAK,
    Plan,
    Problem,
)

Linear = Any
"""A variable, a sum of them, or a number."""
Changes = tuple[tuple[int, int], ...]
"""A shift: from each time on, what is held. The last is OUT. Empty for a day off."""
_Key = TypeVar("_Key")


class Programme:
    """A PuLP problem that numbers its variables, so that no user's text gets into their names."""

    def __init__(self) -> None:
        self.lp = pulp.LpProblem("schedule", pulp.LpMinimize)
        self.rows = 0
        self._numbers = count()

    def binary(self, name: str) -> Linear:
        return self.lp.add_variable(f"{name}_{next(self._numbers)}", 0, 1, pulp.LpInteger)

    def amount(self, name: str, most: float = 1) -> Linear:
        return self.lp.add_variable(f"{name}_{next(self._numbers)}", 0, most)

    def require(self, constraint: Any) -> None:
        if constraint is not True:
            self.lp += constraint
            self.rows += 1

    def named(self, name: str, linear: Linear) -> Linear:
        """One variable for a long sum that is 0 or 1."""
        variable = self.amount(name)
        self.require(variable - linear == 0)  # In PuLP 4, == on two variables is their identity.
        return variable


@dataclass(frozen=True)
class Workday:
    worked: Linear
    paid: Linear
    cost: Linear
    starts: Mapping[int, Linear]
    ends: Mapping[int, Linear]
    inside: Mapping[int, Linear]
    work: Mapping[tuple[int, int], Linear]
    """By row of cover and time."""
    read: Callable[[], Changes]
    """The shift in the solution."""
    values_for: Callable[[Changes], dict[str, float]]
    """The binaries' values that give a shift."""


def sums(terms: Iterable[tuple[_Key, Linear]]) -> dict[_Key, Linear]:
    grouped = defaultdict(list)
    for key, term in terms:
        grouped[key].append(term)
    return {
        key: found[0] if len(found) == 1 else pulp.lpSum(found) for key, found in grouped.items()
    }


def between(by_time: Mapping[int, Linear], first: int, last: int) -> Linear:
    """The sum from the first time to the last, both included."""
    return pulp.lpSum(term for time, term in by_time.items() if first <= time <= last)


def is_set(variable: Linear) -> bool:
    return (pulp.value(variable) or 0) > 0.5


def changes_in(plan: Plan, who: int, day: int) -> Changes:
    changes = plan.parts[who, day].tolist()
    return tuple(changes[: changes.index((NEVER, OUT))])


def step_costs(problem: Problem, who: int) -> dict[int, NDArray[np.float64]]:
    """What each thing that the person can hold costs, by time."""
    person, inside = problem.people[who], problem.presence_cost[who].astype(np.float64)
    multiple, fixed = problem.premiums[person["premiums"]].astype(np.float64)
    costs = {UNPAID_BREAK: inside, PAID_BREAK: inside + fixed + multiple * person["wage"]}
    for skill in problem.skills[who, : person["skills"]]:
        costs[int(skill["row"])] = inside + fixed + multiple * skill["wage"] + skill["transfer"]
    return costs


def listed_day(
    programme: Programme, problem: Problem, who: int, day: int, shifts: Sequence[Changes]
) -> Workday:
    """At most one of these legal shifts."""
    person, costs = problem.people[who], step_costs(problem, who)
    chosen = {shift: programme.binary("shift") for shift in shifts}
    programme.require(pulp.lpSum(chosen.values()) <= 1)
    paid, cost, steps = [], [], []
    for shift, variable in chosen.items():
        length, price, skill = 0, problem.days[who, day]["cost"], OUT
        for (first, held), (last, _) in pairwise(shift):
            if held == OUT:
                price, skill = price + person["split_cost"], OUT
                continue
            price += costs[held][first:last].sum()
            length += (last - first) * (held != UNPAID_BREAK)
            if held >= 0:
                price, skill = price + person["switch_cost"] * (skill not in (OUT, held)), held
            steps += [(held, time, variable) for time in range(first, last)]
        paid.append(length * variable)
        cost.append(float(price) * variable)
    is_noticed = person["presences"] or person["pair"] >= 0
    return Workday(
        pulp.lpSum(chosen.values()),
        pulp.lpSum(paid),
        pulp.lpSum(cost),
        sums((shift[0][0], variable) for shift, variable in chosen.items()),
        sums((shift[-1][0], variable) for shift, variable in chosen.items()),
        sums((time, variable) for _, time, variable in steps if is_noticed),
        sums(((held, time), variable) for held, time, variable in steps if held >= 0),
        lambda: next((shift for shift, variable in chosen.items() if is_set(variable)), ()),
        lambda given: {variable.name: float(shift == given) for shift, variable in chosen.items()},
    )
