"""Branch-and-price: column generation at each node, down the likelier branch, then the best bound.

Pricing uses duals that are smoothed toward those of the best Lagrangian bound so far (Wentges), so
every round of it yields a valid bound, converged or not.
"""

import heapq
import math
from collections import defaultdict
from itertools import count
from typing import NamedTuple

import numpy as np

from engine.solve.roster.branching import Decision, allowed_lines, restricted_costs, split
from engine.solve.roster.kernels.arrays import Floats, Ints, Lines
from engine.solve.roster.kernels.costs import rows_bound
from engine.solve.roster.master import Master, Solution
from engine.solve.roster.pricer import USUAL, UTMOST, Effort, Priced, Pricer
from engine.solve.roster.problem import Problem
from engine.solve.roster.record import Record

_ATTEMPTS = ((0.6, USUAL), (0.0, USUAL), (0.0, UTMOST))
"""The weight of the best bound's prices and the effort, for as long as no line helps."""
_GAIN = 1e-6


class Node(NamedTuple):
    bound: float
    order: int
    decisions: tuple[Decision, ...]
    prices: Floats
    """Those that gave the bound."""


class Tree:
    def __init__(
        self, problem: Problem, record: Record, prices: Floats, who: Ints, lines: Lines
    ) -> None:
        """The prices and the lines start the root."""
        self._record, self._pricer = record, Pricer(problem)
        self._pricer.scope = self._pricer.scope._replace(cost=problem.people.cost.copy())
        self._master = Master(self._pricer)
        self._master.add(who, lines)
        self._order = count(0, -1)
        prices = np.clip(prices, *problem.price_limits)
        self._next: Node | None = Node(-math.inf, next(self._order), (), prices)
        self._waiting: list[Node] = []
        self._unsettled = math.inf
        """The least bound of the nodes that could be neither closed nor split."""
        self._cases: dict[int, list[Floats]] = {}
        self.nodes = 0

    @property
    def is_finished(self) -> bool:
        return self._next is None and not self._waiting

    def step(self) -> None:
        """Solves one node."""
        node, self._next = self._next or heapq.heappop(self._waiting), None
        if not self._record.rules_out(node.bound):
            self.nodes += 1
            node, solution = self._generate(node)
            self._branch(node, solution)
        self._prove(self._next.bound if self._next else math.inf)

    def _prove(self, current: float) -> None:
        waiting = self._waiting[0].bound if self._waiting else math.inf
        self._record.prove(min(current, waiting, self._unsettled, self._record.cost))

    def _branch(self, node: Node, solution: Solution | None) -> None:
        master, children = self._master, None
        if solution is not None:
            count = len(solution.weights)
            who, lines = master.who[:count], master.lines[:count]
            roster = np.zeros_like(self._record.best[1])
            lightest_first = np.argsort(solution.weights)
            roster[who[lightest_first]] = lines[lightest_first]
            self._record.offer(roster, self._pricer.cost(roster))
            children = split(node.decisions, who, lines, solution.weights)
        if self._record.rules_out(node.bound):
            return
        if children is None:
            self._unsettled = min(self._unsettled, node.bound)
            return
        self._next, other = (
            node._replace(order=next(self._order), decisions=(*node.decisions, decision))
            for decision in children
        )
        heapq.heappush(self._waiting, other)

    def _enter(self, node: Node) -> None:
        pricer, about = self._pricer, defaultdict(list)
        for decision in node.decisions:
            about[decision.person].append(decision)
        self._cases = {
            p: list(restricted_costs(pricer.people.cost[p], own)) for p, own in about.items()
        }
        pricer.scope.cost[:] = pricer.people.cost
        for p, cases in self._cases.items():
            if len(cases) == 1:
                pricer.scope.cost[p] = cases[0]
        pricer.open(pricer.everyone)

    def _price(self, prices: Floats, effort: Effort) -> Priced:
        """A person under Ryan-Foster decisions is priced once for each way to meet them."""
        pricer = self._pricer
        parts = []
        for who in np.array_split(pricer.everyone, len(pricer.everyone) if effort == UTMOST else 1):
            parts.append(pricer.price(who, prices, USUAL if self._record.halt.is_set() else effort))
        priced = Priced(*map(np.concatenate, zip(*parts, strict=True)))
        for p, cases in self._cases.items():
            if len(cases) == 1:
                continue
            one = pricer.everyone[p : p + 1]
            priced.cost[p] = priced.bound[p] = np.inf
            for costs in cases:
                pricer.scope.cost[p] = costs
                pricer.open(one)
                found = pricer.price(one, prices, effort)
                priced.bound[p] = min(priced.bound[p], found.bound[0])
                if found.cost[0] < priced.cost[p]:
                    priced.lines[p], priced.cost[p] = found.lines[0], found.cost[0]
        return priced

    def _try(self, node: Node, prices: Floats, effort: Effort) -> tuple[Node, Ints, Lines]:
        """The node with any better bound that the prices give, and the lines found."""
        priced = self._price(prices, effort)
        bound = priced.bound.sum() + rows_bound(self._pricer.rows, prices)
        if bound > node.bound:
            node = node._replace(bound=bound, prices=prices)
            self._prove(bound)
        found = np.isfinite(priced.cost)
        return node, self._pricer.everyone[found], priced.lines[found]

    def _generate(self, node: Node) -> tuple[Node, Solution | None]:
        """Adds lines until none helps, or until more could not raise the bound."""
        master, record, everyone = self._master, self._record, self._pricer.everyone
        self._enter(node)
        master.trim()
        master.add(everyone, record.best[1])
        for effort in (USUAL, UTMOST):
            node, who, lines = self._try(node, node.prices, effort)
            master.add(who, lines)
            allowed = allowed_lines(node.decisions, master.who, master.lines)
            if record.rules_out(node.bound) or len(set(master.who[allowed])) == len(everyone):
                break
        else:
            return node, None
        master.allow(allowed)
        while not record.rules_out(node.bound):
            solution = master.solve(record.halt.is_set)
            if solution is None or record.rounded_up(node.bound) >= solution.cost - _GAIN:
                return node, solution
            for weight, effort in _ATTEMPTS:
                prices = weight * node.prices + (1 - weight) * solution.prices
                node, who, lines = self._try(node, prices, effort)
                helps = self._reduced_costs(who, lines, solution) < -_GAIN
                if master.add(who[helps], lines[helps]) or record.rules_out(node.bound):
                    break
            else:
                return node, solution
        return node, None

    def _reduced_costs(self, who: Ints, lines: Lines, solution: Solution) -> Floats:
        rows, people = self._pricer.rows, self._pricer.people
        summed = np.cumsum(np.append(0, solution.prices[rows.entry_row] * rows.entry_load))
        by_pattern = np.diff(summed[rows.first_entry])
        patterns = people.pattern[who[:, None], np.arange(lines.shape[1]), lines]
        priced = self._pricer.own_costs(who, lines) + by_pattern[patterns].sum(axis=1)
        return priced - solution.person_prices[who]
