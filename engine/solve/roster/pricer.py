"""One thread's means of pricing: its scope and scratch memory, around the kernels."""

from typing import NamedTuple

import numpy as np

from engine.solve.roster.kernels import costs
from engine.solve.roster.kernels.arrays import ANY_STATE, Floats, Ints, Lines, Scope, Scratch
from engine.solve.roster.kernels.pricing import MOST_LABELS
from engine.solve.roster.kernels.scope import line_costs, open_window
from engine.solve.roster.kernels.simd import LANES
from engine.solve.roster.problem import Problem


class Effort(NamedTuple):
    room: int
    """Hours and caps are counted exactly while the cost to go has no more values than this."""
    labels: int


USUAL = Effort(1_500_000, 6)
UTMOST = Effort(12_000_000, MOST_LABELS)
BOUNDLESS = Effort(2**62, MOST_LABELS)
"""Always counts the hours, and as many caps as the scratch memory holds."""


class Priced(NamedTuple):
    """For each person asked. A cost is infinite where no line was found."""

    lines: Lines
    own_cost: Floats
    cost: Floats
    bound: Floats


def new_scope(problem: Problem) -> Scope:
    """The whole horizon."""
    people = problem.people
    count, caps = people.cap.shape
    by_midnight = (count, problem.days + 1)
    return Scope(
        window=np.array([0, problem.days], np.int32),
        first_state=np.zeros(count, np.int32),
        last_state=np.full(count, ANY_STATE, np.int32),
        least_units=people.least_units.copy(),
        most_units=people.most_units.copy(),
        cap=people.cap.copy(),
        cost=people.cost,
        alive=np.zeros((count, problem.networks.node.max()), np.bool_),
        low=np.zeros(by_midnight, np.int32),
        high=np.zeros(by_midnight, np.int32),
        node_units=np.zeros((count, problem.networks.node.max(), 2), np.int32),
        unit_price=np.zeros(count),
        unit_step=np.zeros(count),
        weekend_base=np.zeros(by_midnight, np.int32),
        weekend_span=np.full(count, problem.days, np.int32),
        cap_price=np.zeros((count, caps)),
        cap_step=np.zeros((count, caps)),
        cap_binds=np.zeros((count, caps), np.bool_),
    )


def new_scratch(problem: Problem) -> Scratch:
    """Of `values`, only as much as is used takes up memory."""
    people, nodes = problem.people, problem.networks.node[:, -1]
    _, days, options = people.cost.shape
    kinds, caps = people.units.shape[2], people.cap.shape[1]
    width = people.most_units + 3.0 * people.longest + 2 * LANES
    return Scratch(
        values=np.empty(int((width * (nodes + 1)).max()) + 4 * UTMOST.room, np.float32),
        place=np.zeros(nodes.max(), np.int64),
        ranges=np.zeros((max(nodes.max(), kinds), 4), np.int32),
        option_cost=np.zeros((days, options)),
        kind_cost=np.zeros((days, kinds)),
        kind_option=np.zeros((days, kinds), np.int32),
        stride=np.zeros(caps, np.int32),
        label=np.zeros((days + 1, MOST_LABELS, 5), np.int32),
        label_cost=np.zeros((2, MOST_LABELS, 2)),
        label_key=np.zeros((2, MOST_LABELS), np.int64),
        label_count=np.zeros((3, MOST_LABELS, caps), np.int32),
        line=np.zeros(days, np.int16),
    )


class Pricer:
    """`who` lists people by number, and goes with an equally long array of lines."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.networks, self.people, self.rows = problem.networks, problem.people, problem.rows
        self.everyone = np.arange(len(problem.menus), dtype=np.int32)
        self.scope, self.scratch = new_scope(problem), new_scratch(problem)
        self._whole = new_scope(problem)
        self.cap_step = problem.scale / 2000

    def open(self, who: Ints, roster: Lines | None = None, days: range | None = None) -> None:
        """Readies people for pricing, on some days of a roster or on all."""
        days = days or range(self.problem.days)
        self.scope.window[:] = days.start, days.stop
        self.scope.weekend_base[who], self.scope.weekend_span[who] = 0, self.problem.days
        if roster is None:
            roster = np.zeros(self.people.cost.shape[:2], np.int16)
        open_window(self.networks, self.people, self.scope, self.scratch, who, roster)

    def price(self, who: Ints, prices: Floats, effort: Effort) -> Priced:
        lines, found = np.zeros((len(who), self.problem.days), np.int16), np.zeros((len(who), 3))
        costs.price_people(
            self.networks, self.people, self.rows, self.scope, self.scratch, who, prices,
            *effort, self.cap_step, lines, found,
        )  # fmt: skip
        return Priced(lines, *found.T)

    def own_costs(self, who: Ints, lines: Lines, *, in_scope: bool = False) -> Floats:
        """Without the rows; infinite for a line that breaks a rule other than a cap."""
        found = np.zeros(len(who))
        scope = self.scope if in_scope else self._whole
        line_costs(self.networks, self.people, scope, who, lines, found)
        return found

    def load(self, who: Ints, lines: Lines, weights: Floats | None = None) -> Floats:
        load = np.zeros(len(self.rows.first_slope))
        weights = np.ones(len(who)) if weights is None else weights
        costs.add_load(self.people, self.rows, self._whole.window, who, lines, weights, load)
        return load

    def margins(self, load: Floats) -> Floats:
        prices = np.zeros(len(load))
        costs.price_margins(self.rows, load, prices)
        return prices

    def cost(self, roster: Lines) -> float:
        own = self.own_costs(self.everyone, roster).sum()
        return float(own + costs.rows_cost(self.rows, self.load(self.everyone, roster)))
