"""HiGHS and CP-SAT on the direct model, which is the block model of the exact method.

Both start from the empty schedule, and their clocks start once the model is written.
"""

import math
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import highspy

from engine.model.shop import Shop
from engine.solve.flexible.exact import write_model

Trace = list[tuple[float, float]]
"""Seconds and cost, at each improvement."""


def _read(path: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    return highs


def _shift_columns(highs: highspy.Highs) -> list[int]:
    names = highs.getLp().col_names_
    return [n for n, name in enumerate(names) if name.startswith(("frame", "break", "work"))]


def _highs(path: Path, seconds: float, seed: int) -> tuple[Trace, float]:
    highs, trace = _read(path), []
    unused = _shift_columns(highs)
    highs.setSolution(len(unused), unused, [0.0] * len(unused))
    highs.setOptionValue("time_limit", seconds)
    highs.setOptionValue("random_seed", seed)
    began = time.monotonic()
    highs.cbMipImprovingSolution.subscribe(
        lambda event: trace.append(
            (time.monotonic() - began, event.data_out.objective_function_value)
        )
    )
    highs.run()
    return trace, highs.getInfo().mip_dual_bound


def _cp_sat(path: Path, seconds: float, seed: int) -> tuple[Trace, float]:
    """The same rows, with every variable whole and coefficients in hundredths where needed."""
    from ortools.sat.python import cp_model

    highs, model, trace = _read(path), cp_model.CpModel(), []
    highs.ensureRowwise()
    lp, total = highs.getLp(), cp_model.LinearExpr.weighted_sum
    ranges = zip(lp.col_lower_, lp.col_upper_, lp.col_names_, strict=True)
    variables = [model.new_int_var(int(low), int(high), name) for low, high, name in ranges]
    columns, values = lp.a_matrix_.index_, lp.a_matrix_.value_
    rows = zip(pairwise(lp.a_matrix_.start_), lp.row_lower_, lp.row_upper_, strict=True)
    for (first, last), low, high in rows:
        scale = 1 if all(value.is_integer() for value in values[first:last]) else 100
        weights = [round(scale * value) for value in values[first:last]]
        row = total([variables[n] for n in columns[first:last]], weights)
        low, high = max(scale * low, -1e9), min(scale * high, 1e9)
        model.add_linear_constraint(row, math.ceil(low - 1e-6), math.floor(high + 1e-6))
    model.minimize(total(variables, list(lp.col_cost_)))
    for n in _shift_columns(highs):
        model.add_hint(variables[n], 0)

    class Tracer(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            trace.append((self.wall_time, self.objective_value))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.random_seed = 8, seed
    solver.parameters.max_time_in_seconds = seconds
    solver.solve(model, Tracer())
    return trace, solver.best_objective_bound


PEERS = {"HiGHS": _highs, "CP-SAT": _cp_sat}


def solve_direct(shop: Shop, peer: str, seconds: float, seed: int) -> tuple[Trace, float]:
    """The trace and the bound. Raises InputError if the model is too large to write."""
    with tempfile.TemporaryDirectory() as folder:
        write_model(shop, path := Path(folder, "direct.mps"))
        return PEERS[peer](path, seconds, seed)
