"""Forecasts from sales, scenarios of demand, and schedules that hold up when it is uncertain."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace

from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve import EFFORTS, Progress, Result, solve
from engine.solve.run import Run
from engine.uncertainty.scenarios import futures_of
from engine.uncertainty.support import why_unsupported

__all__ = ["solve_uncertain"]

_FORECAST_SHARE = 0.3
_ONE_DAY_FORECAST_SHARE = 0.1
"""Of the time limit, for the plan for the forecast alone."""


def solve_uncertain(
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
    """The schedule of least expected cost. The options are those of `engine.solve.solve`.

    The result's total and bound are for the forecast. Its figures hold `expected_total` and
    `forecast_plan_expected_total`, unless it was stopped before they were known.
    """
    from engine.solve.flexible import make_ready
    from engine.uncertainty.planner import NOT_COMPARED, Planner
    from engine.uncertainty.recourse_search import make_recourse_ready

    if reason := why_unsupported(shop):
        raise InputError(reason)
    begin = shop.schedule if start is None else start
    run = Run(seconds, iterations, seed, begin, now, stop or (lambda: False), report)
    futures = futures_of(shop, seed)
    is_ready = make_ready(run) and make_recourse_ready(run)
    share = _ONE_DAY_FORECAST_SHARE if shop.settings.days == 1 else _FORECAST_SHARE
    forecast_plan = solve(
        shop, seconds=share * seconds, iterations=iterations, seed=seed, start=begin, now=now,
        method=method, stop=stop,
        report=report and (lambda found: report(replace(found, share=share * found.share))),
    )  # fmt: skip
    if not is_ready or run.stop():
        return replace(forecast_plan, notes=(NOT_COMPARED, *forecast_plan.notes))
    return Planner(shop, run, futures, forecast_plan).plan(exact=method == "exact")
