"""Compiles the kernels of the jobs planner, by calling each on next to nothing."""

import numpy as np

from engine.jobs.kernels.blocks import cheapest_blocks
from engine.jobs.kernels.tidying import Limits, tidy
from engine.solve.preparing import prepare
from engine.solve.run import Run


def warm_up() -> None:
    none, board = np.zeros(0, np.int64), np.zeros((0, 5), np.int64)
    cheapest_blocks(np.zeros((1, 0)), none, none, np.zeros(1), np.zeros((1, 1)), none)
    flags = np.zeros((0, 5), np.bool_)
    tidy(board, Limits(flags, none, flags), board, np.zeros(0))


def make_ready(run: Run) -> bool:
    """Announces and awaits the first-ever compile. False if the run was stopped meanwhile."""
    return prepare(__name__, (cheapest_blocks, tidy), run)
