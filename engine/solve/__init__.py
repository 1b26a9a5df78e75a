"""The solvers. Each is anytime, seeded and stoppable, and returns its best schedule and a bound."""

import datetime as dt
from collections.abc import Callable
from importlib import import_module

from engine.model.problems import InputError, did_you_mean
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.run import EFFORTS, Progress, Result, Run

__all__ = ["EFFORTS", "METHODS", "Progress", "Result", "solve"]

METHODS = {
    "auto": "flexible.methods:solve_auto",
    "search": "flexible.methods:solve_search",
    "pre-transfer": "flexible.methods:solve_pre_transfer",
    "post-transfer": "flexible.methods:solve_post_transfer",
    "columns": "flexible.methods:solve_columns",
    "exact": "flexible.methods:solve_exact",
    "branch-and-price": "roster:solve_roster",
}
"""Where each method lives. They are imported on use, because numba and HiGHS are slow to load."""


def solve(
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
    """Builds the cheapest schedule that can be found within the limit.

    `iterations` replaces `seconds` as the limit, and makes the result depend on the seed alone.
    `start` defaults to the schedule saved with the shop; its locks stay, and so does everything
    that has begun before `now`. `stop` is polled and `report` is called from the solver's threads.
    """
    if method not in METHODS:
        raise InputError(f'"{method}" is not a method.{did_you_mean(method, METHODS)}')
    if any(person.employee.shift_types for person in shop.people.values()):
        if method not in ("auto", "branch-and-price"):
            raise InputError(f'The method "{method}" plans flexible shifts only. Use "auto".')
        method = "branch-and-price"
    begin = shop.schedule if start is None else start
    run = Run(seconds, iterations, seed, begin, now, stop or (lambda: False), report)
    module, function = METHODS[method].split(":")
    result: Result = getattr(import_module(f"engine.solve.{module}"), function)(shop, run)
    return result
