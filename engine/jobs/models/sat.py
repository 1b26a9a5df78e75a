"""Runs CP-SAT within a run's limits."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ortools.sat.python import cp_model

from engine.solve.run import Run

_POLL_SECONDS = 0.05
_WORK_FOR_AN_ITERATION = 0.02
FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)


def run_sat(
    model: cp_model.CpModel, run: Run, **parameters: object
) -> tuple[cp_model.CpSolver, cp_model.CpSolverStatus]:
    """A limit in iterations becomes one in deterministic time, on one thread."""
    solver = cp_model.CpSolver()
    solver.parameters.random_seed = run.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    solver.parameters.num_workers = 1
    for name, value in parameters.items():
        if isinstance(value, list):
            getattr(solver.parameters, name).extend(value)
        else:
            setattr(solver.parameters, name, value)
    if run.iterations is None:
        solver.parameters.max_time_in_seconds = max(0.0, run.seconds_left)
    else:
        solver.parameters.max_deterministic_time = run.iterations * _WORK_FOR_AN_ITERATION
        solver.parameters.num_workers = 1
    with _stopping(solver, run):
        status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused a model: {model.validate()}")
    return solver, status


@contextmanager
def _stopping(solver: cp_model.CpSolver, run: Run) -> Iterator[None]:
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_POLL_SECONDS):
            if run.stop():
                solver.stop_search()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
