"""Minimises a PuLP model with HiGHS, from a start and with a stop signal, on PuLP 3 and 4.

Make variables with `model.add_variable(name, low, high, kind)`, which both versions have.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
import pulp


@dataclass(frozen=True)
class Outcome:
    value: float | None
    """Of the best solution, which the model's variables then hold. None if there is none."""
    bound: float
    optimal: bool
    infeasible: bool


def interrupt_when(highs: highspy.Highs, stop: Callable[[], bool]) -> None:
    def poll(event: Any) -> None:
        if stop():
            event.interrupt()

    for moment in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt):
        moment.subscribe(poll)


class _Highs(pulp.HiGHS):
    start: Mapping[str, float]
    stop: Callable[[], bool] | None

    def callSolver(self, lp: Any, **_: Any) -> None:
        highs = lp.solverModel
        highs.changeObjectiveOffset(lp.objective.constant)
        if self.start:
            given = [(n, v.name) for n, v in enumerate(lp.variables()) if v.name in self.start]
            columns = np.array([n for n, _ in given], np.int32)
            values = np.array([self.start[name] for _, name in given], np.float64)
            highs.setSolution(len(given), columns, values)
        if self.stop:
            interrupt_when(highs, self.stop)
        highs.run()


def minimise(
    model: pulp.LpProblem,
    *,
    seconds: float = math.inf,
    stop: Callable[[], bool] | None = None,
    start: Mapping[str, float] | None = None,
    gap: float = 0.0,
    **options: Any,
) -> Outcome:
    """`start` gives values by variable name, and `options` are HiGHS's own."""
    limit = None if math.isinf(seconds) else max(seconds, 0.01)
    solver = _Highs(msg=False, timeLimit=limit, gapRel=gap, **options)
    solver.start, solver.stop = start or {}, stop
    model.solve(solver)
    highs = model.solverModel
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kModelEmpty:
        return Outcome(model.objective.constant, model.objective.constant, True, False)
    optimal = status == highspy.HighsModelStatus.kOptimal
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    value = info.objective_function_value if found else None
    bound = info.objective_function_value if optimal else -math.inf
    if info.mip_node_count >= 0:
        bound = info.mip_dual_bound
    return Outcome(value, bound, optimal, status == highspy.HighsModelStatus.kInfeasible)
