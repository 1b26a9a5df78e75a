"""Plans the people on named shifts: the search on one core, branch-and-price on the other.

Where the master is too large for the simplex method, both cores share the search.
"""

import math
import time
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np

from engine.judge import Judge
from engine.model.schedule import Schedule
from engine.solve.roster.first_roster import first_roster
from engine.solve.roster.kernels.arrays import Lines
from engine.solve.roster.pricer import Pricer
from engine.solve.roster.problem import Problem
from engine.solve.roster.record import Record
from engine.solve.roster.search import Root, Search
from engine.solve.roster.tree import Tree
from engine.solve.run import Progress, Run

_MOST_TREE_ROWS = 900
_MOST_TREE_DAYS = 100
_NODES_AN_ITERATION = 10
_SHIFT_SECONDS = 1e-4
"""Kept back for making and judging each shift of the result."""
_POLL_SECONDS = 0.1


class Outcome(NamedTuple):
    schedule: Schedule
    cost: float
    """As the problem counts it, its constant included."""
    bound: float
    is_optimal: bool
    nodes: int
    found_after_seconds: float


def plan_named(problem: Problem, judge: Judge, run: Run) -> Outcome:
    """Raises Stopped if the stop signal comes before there is a roster."""
    planner = _Planner(problem, judge, run)
    with ThreadPoolExecutor(2) as pool:
        task = pool.submit(planner.work, pool)
        try:
            while wait([task], _POLL_SECONDS).not_done:
                if run.stop() or planner.seconds_left() <= 0:
                    break
                planner.report()
        finally:
            planner.record.halt.set()
        task.result()
    record, constant = planner.record, problem.constant
    return Outcome(
        problem.schedule(record.best[1]),
        record.cost + constant,
        _bound(problem, record),
        record.is_optimal,
        planner.nodes,
        max(0.0, record.found_at - run.began),
    )


def _bound(problem: Problem, record: Record) -> float:
    """The price of bending people's rules is no part of the judge's total, so it gives no bound."""
    bound = min(record.bound, record.cost) + problem.constant - problem.rounding
    return 0.0 if problem.bent else max(0.0, bound)


class _Planner:
    def __init__(self, problem: Problem, judge: Judge, run: Run) -> None:
        self._problem, self._run = problem, run
        roster = first_roster(problem, run.stop)
        pricer = Pricer(problem)
        self.record = Record(roster, pricer.cost(roster), problem.cost_unit)
        if len(run.start.shifts) > len(problem.kept.shifts):
            roster = _with_legal_lines(pricer, judge, roster, run.start)
            self.record.offer(roster, pricer.cost(roster))
        self._reserve = _SHIFT_SECONDS * np.count_nonzero(roster) + 0.01 * run.seconds
        self._shown, self._next_show = math.inf, 0.0
        self.nodes = 0

    def seconds_left(self) -> float:
        return self._run.seconds_left - self._reserve

    def report(self) -> None:
        """A large schedule is slow to make and to draw, so it is shown less often."""
        run, (cost, roster), schedule = self._run, self.record.best, None
        if run.report is None:
            return
        began, constant = time.monotonic(), self._problem.constant
        if cost < self._shown and began >= self._next_show:
            self._shown, schedule = cost, self._problem.schedule(roster)
            self._next_show = began + 30 * (time.monotonic() - began)
        share, bound = min(1.0, run.elapsed / run.seconds), _bound(self._problem, self.record)
        run.report(Progress(share, False, schedule, self._shown + constant, bound))

    def _search(self, number: int, helper: ThreadPoolExecutor | None = None) -> Search:
        seed = (2 * self._run.seed + number) % 2**63
        return Search(self._problem, self.record, seed, self.seconds_left, helper)

    def work(self, pool: ThreadPoolExecutor) -> None:
        problem, halt, iterations = self._problem, self.record.halt, self._run.iterations
        has_tree = len(problem.rows.first_slope) <= _MOST_TREE_ROWS
        has_tree = has_tree and problem.days <= _MOST_TREE_DAYS
        search = self._search(0, pool if iterations is None and not has_tree else None)
        search.descend()
        root = search.relax(0.25)
        if iterations is not None:
            self._take_turns(search, root, iterations, has_tree)
            return
        other = pool.submit(self._branch, root) if has_tree else None
        search.dive(root, 0.6)
        search.descend()
        search.prove(root, 0.1)
        while not halt.is_set():
            search.improve(root)
        if other:
            other.result()

    def _tree(self, root: Root) -> Tree:
        return Tree(self._problem, self.record, root.blend.multiplier, root.who, root.lines)

    def _branch(self, root: Root) -> None:
        """A tree that has not closed by half time seldom does; then its core joins the search."""
        tree, halt, half = self._tree(root), self.record.halt, self.seconds_left() / 2
        while not (halt.is_set() or tree.is_finished) and self.seconds_left() > half:
            tree.step()
            self.nodes = tree.nodes
        search = self._search(1)
        while not halt.is_set():
            search.improve(root)

    def _take_turns(self, search: Search, root: Root, iterations: int, has_tree: bool) -> None:
        """On one core and without a clock, so that the seed alone decides the result."""
        search.prove(root, 1.0)
        tree, halt = self._tree(root) if has_tree else None, self.record.halt
        for _ in range(iterations):
            if halt.is_set():
                break
            search.improve(root)
            for _ in range(_NODES_AN_ITERATION):
                if tree and not (halt.is_set() or tree.is_finished):
                    tree.step()
                    self.nodes = tree.nodes


def _with_legal_lines(pricer: Pricer, judge: Judge, roster: Lines, start: Schedule) -> Lines:
    """The roster with those lines of the starting schedule that keep the rules."""
    problem = pricer.problem
    given = problem.roster(start)
    schedule = problem.schedule(given)
    names = (menu.person.name for menu in problem.menus)
    legal = np.array([not judge.person(name, schedule.of(name)).faults for name in names])
    legal &= np.isfinite(pricer.own_costs(pricer.everyone, given))
    return np.where(legal[:, None], given, roster)
