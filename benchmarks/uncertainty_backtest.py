"""Plans each of a till export's last weeks from the weeks before it, and pays on what happened.

    python -m benchmarks.uncertainty_backtest TILL --per-hour N [--staff 8] [--weeks 8]

The staff are made up: one skill, 14 an hour, shifts of 3 to 9 hours, up to 40 hours a week.
"""

import argparse
import datetime as dt
from pathlib import Path

import numpy as np

from engine.files.grids import read_frame
from engine.files.questions import Findings
from engine.files.till import guess_columns, sales_of
from engine.model.shop_file import ShopFile
from engine.solve import solve
from engine.uncertainty import solve_uncertain
from engine.uncertainty.comparison import margin_of_error
from engine.uncertainty.expectation import Pricer
from engine.uncertainty.forecast import Forecast, Sales, forecast_sales
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.scenarios import Scenarios
from engine.uncertainty.staffing import Workload, demand_rows, with_forecast

WEEK = dt.timedelta(7)


def made_up_shop(monday: dt.date, staff: int, closed: list[dt.date]) -> ShopFile:
    settings = {"First day": str(monday), "Call-in rate": "21", "Stay-late rate": "1.5"}
    person = {"Hourly rate": "14", "Max hours": "40"}
    return ShopFile(
        {
            "shop": tuple({"Setting": name, "Value": text} for name, text in settings.items()),
            "skills": ({"Skill": "Staff", "Shortage cost": "45", "Surplus cost": "0"},),
            "employees": tuple({"Name": f"Person {n}", **person} for n in range(staff)),
            "calendar": tuple({"First day": str(day)} for day in closed),
        }
    )


def week_of(sales: Sales, monday: dt.date) -> np.ndarray:
    return sales.before(monday + WEEK).counts[-7:]


def errors(sales: Sales, forecast: Forecast, monday: dt.date) -> np.ndarray:
    """Absolute errors by half hour and by day, of the forecast and of last week, then the sales.

    Only days that traded in both weeks count.
    """
    actual, last = week_of(sales, monday), week_of(sales, monday - WEEK)
    both = actual.any(axis=1) & last.any(axis=1)
    misses = [(guess - actual)[both] for guess in (forecast.week, last)]
    by_day = [miss.sum(axis=1) for miss in misses]
    return np.array([np.abs(values).sum() for values in (*misses, *by_day, actual[both])])


def realised(sales: Sales, forecast: Forecast, monday: dt.date, options) -> list[float]:
    """What the plan for busy and quiet days cost, and the plan for the forecast.

    The manager is taken to know the days on which the shop will be shut. The first plan takes
    three searches, so the second gets one that is three times as long.
    """
    actual, workloads = week_of(sales, monday), [Workload("Staff", options.per_hour)]
    closed = [monday + dt.timedelta(n) for n in range(7) if not actual[n].any()]
    file = with_forecast(made_up_shop(monday, options.staff, closed), forecast, workloads)
    rows = tuple(demand_rows(forecast.smoothed(actual), workloads, forecast.trading))
    needed = ShopFile({**file.tables, "demand": rows}).shop().needs.people
    shop, happened = file.shop(), Scenarios.equally_likely(needed[None])
    price = Pricer(Leeway(shop, happened))
    sweeps = options.iterations
    plans = solve_uncertain(shop, iterations=sweeps), solve(shop, iterations=3 * sweeps)
    return [price(plan.schedule, happened).expected for plan in plans]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("till", type=Path)
    parser.add_argument("--per-hour", type=float, required=True, help="sales one person handles")
    parser.add_argument("--staff", type=int, default=8)
    parser.add_argument("--weeks", type=int, default=8)
    parser.add_argument("--iterations", type=int, default=500, help="for each search")
    options = parser.parse_args()
    frame = read_frame(options.till)
    sales = sales_of(frame, guess_columns(frame), options.till.name, Findings())
    end = sales.last_day + dt.timedelta(1)
    end -= dt.timedelta(end.weekday())
    missed, paid = [], []
    for monday in (end - n * WEEK for n in range(options.weeks, 0, -1)):
        forecast = forecast_sales(sales.before(monday), monday + WEEK / 2)
        missed.append(errors(sales, forecast, monday))
        paid.append(realised(sales, forecast, monday, options))
        print("{}: {:,.0f} against {:,.0f}".format(monday, *paid[-1]))
    shares = np.sum(missed, axis=0)[:4] / np.sum(missed, axis=0)[4]
    print("Error by half hour {:.1%}, last week {:.1%}; by day {:.1%} and {:.1%}".format(*shares))
    ours, theirs = np.array(paid).T
    margin = margin_of_error(theirs - ours, np.full(len(ours), 1 / len(ours)))
    print(
        f"A week cost {ours.mean():,.0f} against {theirs.mean():,.0f}: saving "
        f"{(theirs - ours).mean():,.0f} ± {margin:,.0f}, cheaper in {(ours < theirs).sum()} weeks"
    )


if __name__ == "__main__":
    main()
