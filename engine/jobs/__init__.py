"""Jobs and machines, planned together with the staff.

`solve_with_jobs` builds a schedule. `engine.jobs.timetable.retimetable` puts the jobs on shifts
that are given, and `engine.jobs.reasons` says why any are left.
"""

import datetime as dt
from collections.abc import Callable

from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.run import EFFORTS, Progress, Result, Run


def solve_with_jobs(
    shop: Shop,
    *,
    seconds: float = EFFORTS["normal"],
    iterations: int | None = None,
    seed: int = 0,
    start: Schedule | None = None,
    now: dt.datetime | None = None,
    method: str = "auto",
    stop: Callable[[], bool] | None = None,
    report: Callable[[Progress], None] | None = None,
) -> Result:
    """Takes the options of `engine.solve.solve`. `method` may name one of the exact models."""
    begin = shop.schedule if start is None else start
    run = Run(seconds, iterations, seed, begin, now, stop or (lambda: False), report)
    from engine.jobs.planner import Planner  # Slow to load, which counts toward the limit.

    return Planner(shop, run, method).plan()
