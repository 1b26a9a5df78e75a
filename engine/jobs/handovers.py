"""Who does which task, with few handovers and pauses.

The people on one skill are interchangeable, so this changes no cost and breaks no rule.
"""

from collections.abc import Sequence

import numpy as np

from engine.jobs.kernels.tidying import IDLE, OFF, SERVING, Board, Flags, tidy
from engine.jobs.models.instance import Counts

_MOVES_FOR_A_CELL = 300
_MOST_MOVES = 60_000
_LONGEST_MOVE = 24
_HOT, _COLD = 0.3, 0.08


def share_out(
    on_duty: Flags, needed: Counts, placed: Sequence[Counts], movable: Sequence[Counts]
) -> Board:
    """The task of each person in each step, or a negative number.

    `on_duty[person, step]` must hold the `placed` steps of the tasks. A task's work may move to its
    `movable` steps, as long as that takes nobody from the `needed` people.
    """
    board = np.where(on_duty, IDLE, OFF)
    running = np.zeros((len(placed), on_duty.shape[1]), np.bool_)
    free = running.copy()
    for task, steps in enumerate(placed):
        free[task, movable[task]] = True
        running[task, steps], free[task, steps] = True, False
    stays = np.zeros((len(board), board.shape[1] + 1), np.int64)
    for step in np.flatnonzero(on_duty.any(axis=0))[::-1]:
        stays[:, step] = on_duty[:, step] * (stays[:, step + 1] + 1)
    for step in np.flatnonzero(running.any(axis=0) | free.any(axis=0)):
        _fill_step(board, step, np.flatnonzero(running[:, step]).tolist(), stays[:, step])
        board[np.flatnonzero(board[:, step] == IDLE)[: needed[step]], step] = SERVING
    used = (running | free).any(axis=0)
    board[:, ~used] = OFF
    board, free = (
        np.pad(a, ((0, 0), (1, 1)), constant_values=v) for a, v in ((board, OFF), (free, 0))
    )
    for part in _stretches(board):
        _anneal(board, free, part)
    return board[:, 1:-1]


def _fill_step(board: Board, step: int, tasks: list[int], stays: Counts) -> None:
    """People keep their tasks, and the other tasks go to those who stay longest."""
    for row in np.flatnonzero(stays) if step else ():
        if board[row, step - 1] in tasks:
            board[row, step] = board[row, step - 1]
            tasks.remove(board[row, step])
    idle = [row for row in np.argsort(-stays, kind="stable") if board[row, step] == IDLE]
    board[idle[: len(tasks)], step] = tasks


def _stretches(board: Board) -> list[Counts]:
    """The cells on duty, in order of step, in groups that share no task."""
    cells = np.argwhere(board.T != OFF)[:, ::-1]
    held = board[cells[:, 0], cells[:, 1]]
    last = np.zeros(held.max(initial=0) + 1, np.int64)
    np.maximum.at(last, held[held >= 0], cells[held >= 0, 1])
    reach = np.maximum.accumulate(np.where(held >= 0, last[np.maximum(held, 0)], cells[:, 1]))
    return np.split(cells, np.flatnonzero(cells[1:, 1] > reach[:-1] + 1) + 1)


def _anneal(board: Board, free: Flags, cells: Counts) -> None:
    count = min(_MOVES_FOR_A_CELL * len(cells), _MOST_MOVES)
    if not count:
        return
    random = np.random.default_rng(0)
    first = random.integers(len(cells), size=count)
    near = np.clip(first + random.integers(-3, 4, count), 0, len(cells) - 1)
    second = np.where(random.random(count) < 0.3, near, random.integers(len(cells), size=count))
    lengths = np.minimum(random.geometric(0.2, count), _LONGEST_MOVE)
    moves = np.ascontiguousarray(np.column_stack([cells[first], cells[second], lengths]))
    allowances = np.geomspace(_HOT, _COLD, count) * random.exponential(size=count)
    before = board.copy(), free.copy()
    tidy(board, free, moves, allowances)
    if _pieces(board) >= _pieces(before[0]):
        board[:], free[:] = before


def _pieces(board: Board) -> int:
    return int(((board[:, 1:] >= 0) & (board[:, 1:] != board[:, :-1])).sum())
