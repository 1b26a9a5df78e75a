"""Annealing that joins pieces of work, by exchanging stretches of equal length on a board.

The board has a row for each person and a column for each step, with an empty column at both ends.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner, kernel

Board = NDArray[np.int64]
Flags = NDArray[np.bool_]

OFF, IDLE, SERVING = -3, -1, -2
"""What a cell holds in place of a task. Who is SERVING covers demand, which cannot move in time."""


class Limits(NamedTuple):
    allowed: Flags
    """By task and column."""
    lane: NDArray[np.int64]
    """Of each task: its machine, or one of its own. A lane runs one task at a time."""
    busy: Flags
    """By lane and column."""


@inner
def _starts_around(board: Board, row: int, first: int, length: int) -> int:
    count = 0
    for step in range(first, first + length + 1):
        count += board[row, step] >= 0 and board[row, step] != board[row, step - 1]
    return count


@inner
def _can_move(held: int, other: int, origin: int, target: int, limits: Limits) -> bool:
    """Whether what is held can take the place of the other."""
    if held < 0 or origin == target:
        return held != OFF and (held == IDLE or origin == target)
    is_vacated = other >= 0 and limits.lane[other] == limits.lane[held]
    return limits.allowed[held, target] and (
        is_vacated or not limits.busy[limits.lane[held], target]
    )


@inner
def _exchange(board: Board, limits: Limits, row: int, a: int, other: int, b: int, most: int) -> int:
    """Exchanges cells from both places on, while that is allowed. Returns how many."""
    for n in range(most):
        mine, theirs = board[row, a + n], board[other, b + n]
        if not (
            _can_move(mine, theirs, a + n, b + n, limits)
            and _can_move(theirs, mine, b + n, a + n, limits)
        ):
            return n
        _swap(board, limits, row, a + n, other, b + n)
    return most


@inner
def _swap(board: Board, limits: Limits, row: int, a: int, other: int, b: int) -> None:
    mine, theirs = board[row, a], board[other, b]
    board[row, a], board[other, b] = theirs, mine
    for held in (mine, theirs):
        if held >= 0:
            limits.busy[limits.lane[held], a] ^= True
            limits.busy[limits.lane[held], b] ^= True


@kernel
def tidy(board: Board, limits: Limits, moves: Board, allowances: NDArray[np.float64]) -> None:
    """Tries each move: two places, as row and step, and a length.

    A move is kept if it adds no more pieces than its allowance.
    """
    for n in range(len(moves)):
        row, a, other, b, length = moves[n, 0], moves[n, 1], moves[n, 2], moves[n, 3], moves[n, 4]
        length = min(length, board.shape[1] - 1 - max(a, b))
        if row == other:
            length = min(length, abs(a - b))
        before = _starts_around(board, row, a, length) + _starts_around(board, other, b, length)
        touching = row == other and abs(a - b) == length
        before -= touching * _starts_around(board, row, max(a, b), 0)
        done = _exchange(board, limits, row, a, other, b, length)
        after = _starts_around(board, row, a, length) + _starts_around(board, other, b, length)
        after -= touching * _starts_around(board, row, max(a, b), 0)
        if after - before > allowances[n]:
            for k in range(done - 1, -1, -1):
                _swap(board, limits, row, a + k, other, b + k)
