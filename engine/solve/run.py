"""What every solver is asked, and what it answers."""

import datetime as dt
import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from engine.judge import Verdict
from engine.model.schedule import Schedule

EFFORTS = {"quick": 3.0, "normal": 10.0, "thorough": 60.0}
"""The most seconds that each effort takes."""
WIDEST_GAP = 0.25
"""A wider gap says little and is not stated: "within 90% of the best" would read as praise."""


@dataclass(frozen=True)
class Progress:
    share: float
    """How much of the limit is used, from 0 to 1."""
    preparing: bool = False
    """True while the solver is being compiled, which happens on its first use only."""
    schedule: Schedule | None = None
    """A better schedule than any reported before, if there is one."""
    total: float | None = None
    bound: float = 0.0


@dataclass(frozen=True)
class Result:
    schedule: Schedule
    verdict: Verdict
    bound: float
    """No legal schedule that keeps the locks costs less."""
    seconds: float
    optimal: bool = False
    notes: tuple[str, ...] = ()
    """Plain sentences about the result, for the manager."""
    figures: Mapping[str, Any] = field(default_factory=dict)
    """What a method adds to the usual figures, by its name in the `solve` command's JSON."""

    @property
    def total(self) -> float:
        return self.verdict.total

    @property
    def gap(self) -> float:
        """The share of the total that a better schedule could save at most."""
        return 0.0 if self.optimal or self.total <= 0 else max(0.0, 1 - self.bound / self.total)


@dataclass
class Run:
    """One call of a solver: its limits, its start, and the ways to stop and to report."""

    seconds: float = EFFORTS["normal"]
    iterations: int | None = None
    """A limit in place of seconds, with which the same seed gives the same result."""
    seed: int = 0
    start: Schedule = field(default_factory=Schedule)
    """Its locks, open shifts and past are kept; the rest may serve as a first guess."""
    now: dt.datetime | None = None
    stop: Callable[[], bool] = lambda: False
    report: Callable[[Progress], None] | None = None
    began: float = field(default_factory=time.monotonic)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.began

    @property
    def seconds_left(self) -> float:
        return math.inf if self.iterations is not None else self.seconds - self.elapsed

    def part(self, share: float) -> "Run":
        """A run that begins now, for a share of the time that is left."""
        seconds = self.seconds if self.iterations is not None else share * self.seconds_left
        return replace(self, seconds=max(0.0, seconds), began=time.monotonic())

    def is_over(self) -> bool:
        return self.seconds_left <= 0 or self.stop()
