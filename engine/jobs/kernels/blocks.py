"""The cheapest way to place blocks of work in order, by dynamic programming over time."""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import kernel


@kernel
def cheapest_blocks(
    prices: NDArray[np.float64],
    task_of: NDArray[np.int64],
    lengths: NDArray[np.int64],
    leaving: NDArray[np.float64],
    best: NDArray[np.float64],
    starts: NDArray[np.int64],
) -> int:
    """Returns how many blocks are placed, and fills in their `starts`.

    `prices[task, step]` is infinite where a task cannot run, and `leaving[n]` is the cost of
    stopping after n blocks. `best[n, t]` becomes the least cost of n blocks that end by step t; it
    comes with zeros in its first row and infinity below.
    """
    steps, done = prices.shape[1], 0
    for block in range(len(lengths)):
        task, length = task_of[block], lengths[block]
        run, total = 0, 0.0
        for end in range(1, steps + 1):
            best[block + 1, end] = best[block + 1, end - 1]
            if prices[task, end - 1] == np.inf:
                run, total = 0, 0.0
                continue
            run, total = run + 1, total + prices[task, end - 1]
            if run > length:
                total -= prices[task, end - 1 - length]
            if run >= length and best[block, end - length] + total < best[block + 1, end]:
                best[block + 1, end] = best[block, end - length] + total
        if best[block + 1, steps] + leaving[block + 1] < best[done, steps] + leaving[done]:
            done = block + 1
    end = steps
    for block in range(done, 0, -1):
        while best[block, end] == best[block, end - 1]:
            end -= 1
        end -= lengths[block - 1]
        starts[block - 1] = end
    return done
