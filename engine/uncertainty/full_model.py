"""The full scenario model in PuLP: whole head counts, and every scenario's recourse LP at once."""

import math
from collections.abc import Callable

import numpy as np
import pulp

from engine.solve.milp import minimise
from engine.uncertainty.head_counts import HeadCounts, Plan
from engine.uncertainty.recourse_lp import RecourseRows
from engine.uncertainty.scenarios import Scenarios


def solve_full_model(
    problem: HeadCounts,
    scenarios: Scenarios,
    *,
    whole: bool = True,
    gap: float = 0.0,
    seconds: float = math.inf,
    stop: Callable[[], bool] = lambda: False,
) -> Plan | None:
    """None if no plan is found in time. Without `whole`, head counts may be fractions."""
    model = pulp.LpProblem("scenarios")
    kind = pulp.LpInteger if whole else pulp.LpContinuous
    counts = [model.add_variable(f"count_{n}", 0, None, kind) for n in range(len(problem.cost))]
    costs = list(zip(counts, problem.cost.tolist(), strict=True))
    for number, people in enumerate(problem.people):
        alike = np.flatnonzero(problem.kind == number)
        model += pulp.lpSum(counts[n] for n in alike) <= len(people)
    rows = RecourseRows(problem.recourse, max(problem.staff, int(scenarios.demand.max())))
    columns = list(rows.columns())
    covering = problem.cover[:, np.concatenate([rows.cells, rows.guarded])].T
    planned = [[(counts[n], 1.0) for n in np.flatnonzero(shifts)] for shifts in covering]
    planned += [[(count, -1.0)] for count in counts]
    planned += [[]] * (rows.count - len(planned))
    for scenario, demand in enumerate(scenarios.by_cell):
        if stop():
            return None
        terms = [list(first_stage) for first_stage in planned]
        for number, column in enumerate(columns):
            most = None if math.isinf(column.most) else column.most
            amount = model.add_variable(f"recourse_{scenario}_{number}", 0, most)
            costs.append((amount, float(scenarios.chance[scenario] * column.cost)))
            for row, value in zip(column.rows, column.values, strict=True):
                terms[row].append((amount, float(value)))
        bounds = rows.bounds(demand, np.zeros(len(demand)), np.zeros(len(counts)))
        for row_terms, lower, upper in zip(terms, *(b.tolist() for b in bounds), strict=True):
            total = pulp.lpSum(value * variable for variable, value in row_terms)
            if lower == upper:
                model += total == lower
            elif math.isfinite(lower):
                model += total >= lower
            elif math.isfinite(upper) and row_terms:
                model += total <= upper
    model += pulp.lpSum(cost * variable for variable, cost in costs) + problem.idle_cost
    outcome = minimise(model, seconds=seconds, stop=stop, gap=gap)
    if outcome.value is None:
        return None
    return Plan(np.array([count.value() for count in counts]), outcome.value, outcome.bound)
