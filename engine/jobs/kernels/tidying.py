"""Annealing that joins pieces of work, by exchanging stretches of equal length on a board.

The board has a row for each person and a column for each step, with an empty column at both ends.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner, kernel

Board = NDArray[np.int64]
Flags = NDArray[np.bool_]

OFF, IDLE, SERVING = -3, -1, -2
"""What a cell holds in place of a task. Who is SERVING covers demand, which cannot move in time."""


@inner
def _starts_around(board: Board, row: int, first: int, length: int) -> int:
    count = 0
    for step in range(first, first + length + 1):
        count += board[row, step] >= 0 and board[row, step] != board[row, step - 1]
    return count


@inner
def _can_move(held: int, origin: int, target: int, free: Flags) -> bool:
    if held == OFF:
        return False
    return origin == target or held == IDLE or (held >= 0 and free[held, target])


@inner
def _exchange(board: Board, free: Flags, row: int, a: int, other: int, b: int, most: int) -> int:
    """Exchanges cells from both places on, while that is allowed. Returns how many."""
    for n in range(most):
        mine, theirs = board[row, a + n], board[other, b + n]
        if not (_can_move(mine, a + n, b + n, free) and _can_move(theirs, b + n, a + n, free)):
            return n
        _swap(board, free, row, a + n, other, b + n)
    return most


@inner
def _swap(board: Board, free: Flags, row: int, a: int, other: int, b: int) -> None:
    mine, theirs = board[row, a], board[other, b]
    board[row, a], board[other, b] = theirs, mine
    if a != b and mine >= 0:
        free[mine, a], free[mine, b] = True, False
    if a != b and theirs >= 0:
        free[theirs, b], free[theirs, a] = True, False


@kernel
def tidy(board: Board, free: Flags, moves: Board, allowances: NDArray[np.float64]) -> None:
    """Tries each move: two places, as row and step, and a length.

    `free[task, step]` says where a task may move to. A move is kept if it adds no more pieces than
    its allowance.
    """
    for n in range(len(moves)):
        row, a, other, b, length = moves[n, 0], moves[n, 1], moves[n, 2], moves[n, 3], moves[n, 4]
        length = min(length, board.shape[1] - 1 - max(a, b))
        if row == other:
            length = min(length, abs(a - b))
        before = _starts_around(board, row, a, length) + _starts_around(board, other, b, length)
        joint = row == other and abs(a - b) == length
        edge = max(a, b)
        before -= joint and _starts_around(board, row, edge, 0)
        done = _exchange(board, free, row, a, other, b, length)
        after = _starts_around(board, row, a, length) + _starts_around(board, other, b, length)
        after -= joint and _starts_around(board, row, edge, 0)
        if after - before > allowances[n]:
            for k in range(done - 1, -1, -1):
                _swap(board, free, row, a + k, other, b + k)
