"""A legal roster at once: each person in turn takes their best line, given those before."""

from collections.abc import Callable

import numpy as np

from engine.solve.roster.corridor import Corridor
from engine.solve.roster.kernels.arrays import Floats, Ints, Lines
from engine.solve.roster.networks import Stopped
from engine.solve.roster.pricer import BOUNDLESS, Effort, Pricer
from engine.solve.roster.problem import Problem

_TRIES = 40
"""Each moves the multipliers of the caps further, until a line keeps them."""
_HASTE = 20
"""Multiplies the first step of those multipliers."""


def first_roster(problem: Problem, stop: Callable[[], bool]) -> Lines:
    """People whose rules cannot all be kept have them bent in the problem."""
    roster = np.zeros((len(problem.menus), problem.days), np.int16)
    stuck = _fill(Pricer(problem), roster, np.arange(len(roster), dtype=np.int32), stop)
    if len(stuck):
        problem.bend(stuck.tolist())
        stuck = _fill(Pricer(problem), roster, stuck, stop)
        roster[stuck] = problem.roster(problem.kept)[stuck]
    return roster


def _fill(pricer: Pricer, roster: Lines, who: Ints, stop: Callable[[], bool]) -> Ints:
    """Returns those who have no line."""
    pricer.open(who)
    pricer.cap_step *= _HASTE
    corridor = Corridor(pricer, who)
    corridor.spread_evenly()
    load, stuck = pricer.load(pricer.everyone, roster), []
    for one in who[:, None]:
        prices = pricer.margins(load)
        line = _any_line(pricer, one, prices, corridor.effort, stop)
        if line is None:
            pricer.open(one)
            line = _any_line(pricer, one, prices, BOUNDLESS, stop)
        if line is None:
            stuck.append(one[0])
        else:
            roster[one] = line
            load += pricer.load(one, line)
    return np.array(stuck, np.int32)


def _any_line(
    pricer: Pricer, one: Ints, prices: Floats, effort: Effort, stop: Callable[[], bool]
) -> Lines | None:
    for _ in range(_TRIES):
        if stop():
            raise Stopped
        priced = pricer.price(one, prices, effort)
        if np.isfinite(priced.cost[0]):
            return priced.lines
        if np.isinf(priced.bound[0]):
            break
    return None
