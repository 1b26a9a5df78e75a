"""Who does which task, with few handovers and pauses.

The people on one skill are interchangeable, and work moves only to people who are spare. So this
raises no shortage and breaks no rule.
"""

from collections.abc import Sequence

import numpy as np

from engine.jobs.kernels.tidying import IDLE, OFF, SERVING, Board, Flags, Limits, tidy
from engine.jobs.models.instance import NO_MACHINE, Chain, Counts, Placement

_MOVES_FOR_A_CELL = 500
_MOST_MOVES = 150_000
_MOST_MOVES_IN_ALL = 1_000_000
_HOT, _COLD = 0.3, 0.1


class Sharing:
    """Shares out the placed work of chains, one skill after another."""

    def __init__(self, chains: Sequence[Chain], placement: Placement, steps: int) -> None:
        self._tasks = [task for chain in chains for task in chain.tasks]
        self._is_first = [n == 0 for chain in chains for n in range(len(chain.tasks))] + [True]
        self._placed = list(placement)
        count = len(self._tasks)
        lanes = [
            n if t.machine == NO_MACHINE else count + t.machine for n, t in enumerate(self._tasks)
        ]
        self._limits = Limits(
            np.zeros((count, steps + 2), np.bool_),
            np.array(lanes, np.int64),
            np.zeros((max(lanes, default=0) + 1, steps + 2), np.bool_),
        )
        for lane, placed in zip(lanes, placement, strict=True):
            self._limits.busy[lane, placed + 1] = True
        self._work = sum(map(len, placement))

    def _movable(self, number: int) -> Counts:
        """Its window between its neighbours. The time between two on one skill is the first's."""
        task, own = self._tasks[number], self._placed[number]
        if not task.can_pause:
            return own
        steps = task.allowed
        if not self._is_first[number]:
            before = self._tasks[number - 1]
            is_shared = before.skill == task.skill and before.can_pause
            steps = steps[
                steps > (own[0] - 1 if is_shared else self._placed[number - 1].max(initial=-1))
            ]
        if not self._is_first[number + 1] and len(self._placed[number + 1]):
            steps = steps[steps < self._placed[number + 1][0]]
        return steps

    def share(self, skill: int, on_duty: Flags, needed: Counts) -> Board:
        """The task of each person in each step, or a negative number.

        `on_duty[person, step]` has room for the skill's work, and for the `needed` people as far
        as it goes.
        """
        own = [n for n, t in enumerate(self._tasks) if t.skill == skill and len(self._placed[n])]
        running: list[list[int]] = [[] for _ in needed]
        for number in own:
            self._limits.allowed[number, self._movable(number) + 1] = True
            for step in self._placed[number]:
                running[step].append(number)
        matters = self._limits.allowed[own, 1:-1].any(axis=0)
        board = np.pad(
            _first_board(on_duty & matters, running, needed), ((0, 0), (1, 1)), constant_values=OFF
        )
        for cells in _stretches(board):
            self._anneal(board, cells)
        for number in own:
            self._placed[number] = np.flatnonzero((board[:, 1:-1] == number).any(axis=0))
        return board[:, 1:-1]

    def _anneal(self, board: Board, cells: Counts) -> None:
        each = min(_MOVES_FOR_A_CELL, _MOST_MOVES_IN_ALL // max(self._work, 1))
        if not (count := min(each * len(cells), _MOST_MOVES)):
            return
        random = np.random.default_rng(0)
        first = random.integers(len(cells), size=count)
        reach = random.choice([4, 30, len(cells)], count)
        second = (first + random.integers(-reach, reach + 1)) % len(cells)
        moves = np.column_stack([cells[first], cells[second], random.geometric(0.25, count)])
        allowances = np.geomspace(_HOT, _COLD, count) * random.exponential(size=count)
        before, busy = board.copy(), self._limits.busy.copy()
        tidy(board, self._limits, np.ascontiguousarray(moves), allowances)
        if _pieces(board) >= _pieces(before):
            board[:], self._limits.busy[:] = before, busy


def _first_board(on_duty: Flags, running: Sequence[list[int]], needed: Counts) -> Board:
    """Step by step, people keep their tasks, and the other tasks go to those who stay longest."""
    board = np.where(on_duty, IDLE, OFF).astype(np.int64)
    steps = np.flatnonzero(on_duty.any(axis=0)).tolist()
    stays = np.zeros((len(board), board.shape[1] + 1), np.int64)
    for step in steps[::-1]:
        stays[:, step] = on_duty[:, step] * (stays[:, step + 1] + 1)
    for step in steps:
        tasks = list(running[step])
        for row in np.flatnonzero(on_duty[:, step]) if step else ():
            if board[row, step - 1] in tasks:
                board[row, step] = board[row, step - 1]
                tasks.remove(board[row, step])
        longest_first = np.argsort(-stays[:, step], kind="stable")
        idle = longest_first[board[longest_first, step] == IDLE]
        board[idle[: len(tasks)], step] = tasks
        board[idle[len(tasks) :][: needed[step]], step] = SERVING
    return board


def _stretches(board: Board) -> list[Counts]:
    """The cells on duty, in order of step, in groups that share no task."""
    cells = np.argwhere(board.T != OFF)[:, ::-1]
    held = board[cells[:, 0], cells[:, 1]]
    last = np.zeros(held.max(initial=0) + 1, np.int64)
    np.maximum.at(last, held[held >= 0], cells[held >= 0, 1])
    reach = np.maximum.accumulate(np.where(held >= 0, last[np.maximum(held, 0)], cells[:, 1]))
    return np.split(cells, np.flatnonzero(cells[1:, 1] > reach[:-1] + 1) + 1)


def _pieces(board: Board) -> int:
    return int(((board[:, 1:] >= 0) & (board[:, 1:] != board[:, :-1])).sum())
