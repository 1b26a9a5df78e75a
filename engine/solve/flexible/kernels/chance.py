"""Random numbers from a state's own generator, so that a seed gives one result on any thread."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.layout import Record


@inner
def random_below(tally: Record, limit: int) -> int:
    tally.random = tally.random * 6364136223846793005 + 1442695040888963407
    return (((tally.random >> 32) & 0xFFFFFFFF) * limit) >> 32


@inner
def random_share(tally: Record) -> float:
    return (random_below(tally, 1 << 30) + 0.5) / (1 << 30)
