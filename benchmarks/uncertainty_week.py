"""A named week under drawn scenarios, beside a forecast-only plan that gets the same time.

python -m benchmarks.uncertainty_week SHOP [--seconds 25] [--varies 10 20 40]
"""

import argparse
import time
from pathlib import Path

import numpy as np

from engine.files import read_shop_file
from engine.solve import solve
from engine.uncertainty import solve_uncertain
from engine.uncertainty.comparison import compare
from engine.uncertainty.expectation import Pricer
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.recourse_lp import RecourseLp
from engine.uncertainty.recourse_search import search_recourse
from engine.uncertainty.scenarios import futures_of


def recourse_gap(leeway: Leeway, schedule, scenarios) -> float:
    """How far the compiled search is above what HiGHS finds in a second."""
    planned = leeway.of_schedule(schedule)
    lp, ones = RecourseLp(planned.recourse, len(leeway.shop.people)), np.ones(len(planned.shifts))
    peer = sum(lp.actions(d, planned.cover, ones, 1, lambda: False).cost for d in scenarios.by_cell)
    found = sum(search_recourse(planned.recourse, planned.cover, d).cost for d in scenarios.by_cell)
    return found / peer - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("shop", type=Path)
    parser.add_argument("--seconds", type=float, default=25)
    parser.add_argument("--varies", type=float, nargs="+", default=[10, 20, 40])
    parser.add_argument("--call-in-rate", type=float, default=26)
    options = parser.parse_args()
    plain = read_shop_file(options.shop).shop()
    plain = plain.with_settings(call_in_rate=options.call_in_rate, stay_late_rate=1.5)
    forecast_plan = solve(plain, seconds=options.seconds).schedule
    for percent in options.varies:
        shop, began = plain.with_settings(varies_percent=percent), time.monotonic()
        result = solve_uncertain(shop, seconds=options.seconds)
        seconds, futures = time.monotonic() - began, futures_of(shop)
        price = Pricer(Leeway(shop, futures.planning, futures.checking))
        totals = (price(s, futures.checking).totals for s in (result.schedule, forecast_plan))
        found = compare(futures, *totals)
        gap = recourse_gap(price.leeway, result.schedule, futures.checking.first(3))
        own = result.figures["forecast_plan_expected_total"]
        print(
            f"±{percent:g}%: {seconds:.1f} s, {result.figures['planned_scenarios']} scenarios, "
            f"{len(result.verdict.faults)} faults, {found.expected:,.0f} against "
            f"{found.forecast_plan_expected:,.0f}, saving {found.saving:,.0f} "
            f"± {found.margin:,.0f} (as reported, against {own:,.0f}); "
            f"recourse {gap:+.2%} against HiGHS"
        )


if __name__ == "__main__":
    main()
