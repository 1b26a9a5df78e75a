"""Named and flexible staff priced together, to divide the demand and to bound the cost.

Both are asked for their best shifts at the same prices, which the volume algorithm moves against a
running mean of everybody's cover. Presence, pairs and fairness are left out, which keeps the bound
valid.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.judge import Judge
from engine.judge.cover import covered_cells
from engine.model.shop import Shop
from engine.model.tables.demand import Presence
from engine.model.tables.staff import Pair
from engine.solve.flexible import BestWeeks, cover_slopes
from engine.solve.locks import Locks
from engine.solve.roster.first_roster import first_roster
from engine.solve.roster.kernels.arrays import Floats, Rows
from engine.solve.roster.kernels.costs import rows_bound
from engine.solve.roster.pricer import USUAL, Pricer
from engine.solve.roster.problem import CENTS_A_WEEK, Problem
from engine.solve.roster.sharing import NO_ROW, Outlook
from engine.solve.run import Run

_MOST_ROUNDS = 600
_ROUNDS_AN_ITERATION = 50
_FIRMNESS = 0.15
"""The share of a shortage's cost by which each person too many or too few moves a slope."""


class Division(NamedTuple):
    bound: float
    slopes: Floats
    """For planning the named shifts first: what they are worth if flexible staff fill in."""


def divide(shop: Shop, locks: Locks, run: Run) -> Division:
    plain = shop.with_rows(Presence, ()).with_rows(Pair, ())
    judge = Judge(plain)
    problem = Problem(judge, locks, run.stop, Outlook(every_step=True))
    first_roster(problem, run.stop)
    pricer, flexible = Pricer(problem), _Flexible(plain, locks, problem)
    pricer.open(pricer.everyone)
    rows, everyone = problem.rows, pricer.everyone
    prices = trial = np.clip(-0.3 * rows.stiffness, *problem.price_limits)
    mean, flexible_mean = np.zeros((2, len(prices)))
    best, step = -math.inf, 0.02
    rounds = _MOST_ROUNDS if run.iterations is None else _ROUNDS_AN_ITERATION * run.iterations
    for done in range(1, max(1, min(rounds, _MOST_ROUNDS)) + 1):
        named = pricer.price(everyone, trial, USUAL)
        value, load = flexible.best(trial)
        value += named.bound.sum() + rows_bound(rows, trial)
        weight = max(1 / done, min(0.1, 4 / done), 0.01)
        flexible_mean += weight * (load - flexible_mean)
        mean += weight * (load + pricer.load(everyone, named.lines) - mean)
        step *= 1.1 if value > best else 0.98
        if value > best:
            best, prices = value, trial
        trial = _moved(rows, prices, mean, step)
        if run.is_over():
            break
    bound = pricer.price(everyone, prices, USUAL).bound.sum() + rows_bound(rows, prices)
    bound += flexible.least(prices) + problem.constant
    bound -= CENTS_A_WEEK * len(shop.people) * len(shop.calendar.weeks)
    expected = judge(locks.kept).cover.working + flexible.by_cell(flexible_mean)
    slopes = _softened(shop, flexible.by_cell(prices), expected)
    return Division(0.0 if problem.bent else float(bound), slopes)


def _moved(rows: Rows, prices: Floats, load: Floats, step: float) -> Floats:
    """A step toward the slopes that the rows have at this load."""
    owner = np.repeat(np.arange(len(prices)), np.diff(rows.first_corner))
    free = prices[owner] + step * rows.stiffness[owner] * (load[owner] - rows.corner)
    moved = rows.first_slope.copy()
    np.maximum.at(moved, owner, np.minimum(free, rows.slope))
    return moved


def _softened(shop: Shop, prices: Floats, expected: Floats) -> Floats:
    """Slopes by skill, step and named head count, which pass through the prices at the demand."""
    true = cover_slopes(shop)
    steepest, flattest = true[..., :1], true[..., -1:]
    heads = np.arange(true.shape[2] + 2) + 0.5
    spare = (expected - shop.needs.people)[..., None] + heads
    hourly = np.array([skill.shortage_cost for skill in shop.skills.values()])
    firmness = _FIRMNESS * hourly[:, None, None] * shop.step_minutes / 60
    return np.clip(prices[..., None] + firmness * spare, steepest, flattest)


class _Flexible:
    """The flexible staff, answering in the terms of the problem's rows."""

    def __init__(self, shop: Shop, locks: Locks, problem: Problem) -> None:
        self._shop, self._weeks = shop, BestWeeks(shop, locks)
        self._people = [p for p in shop.people.values() if not p.employee.shift_types]
        self._rows = problem.cell_rows

    def by_cell(self, by_row: Floats) -> Floats:
        return np.append(by_row, 0.0)[self._rows]

    def best(self, prices: Floats) -> tuple[float, Floats]:
        """The value of everybody's best weeks, and their load."""
        self._weeks.set_prices(-self.by_cell(prices))
        value, load = 0.0, np.zeros(len(prices))
        for person in self._people:
            weeks = self._weeks.best(person.name)
            rows = self._rows.ravel()[covered_cells(self._shop, person, weeks.shifts)[0]]
            load[rows[rows != NO_ROW]] += 1
            value += weeks.value
        return value, load

    def least(self, prices: Floats) -> float:
        self._weeks.set_prices(-self.by_cell(prices))
        return sum(self._weeks.least(person.name) for person in self._people)
