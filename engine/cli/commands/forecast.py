"""The `forecast` command: fills Demand and Scenarios from a till export."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.model import cells
from engine.model.problems import InputError

if TYPE_CHECKING:
    from engine.uncertainty.forecast import Forecast
    from engine.uncertainty.staffing import Workload

_COLUMNS = {
    "date": "the column of dates, or of dates with times",
    "time": "the column of times",
    "receipt": 'the column of receipt numbers; "" counts every row',
    "count": "the column that says how many sales a row stands for",
}


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "forecast",
        help="fill in demand from a till export",
        description="Forecasts sales from a till export, and turns them into people needed.",
    )
    common.add_shop_argument(parser)
    parser.add_argument("till", metavar="TILL", type=Path, help="a CSV file or a workbook")
    parser.add_argument(
        "--skill", nargs=3, metavar=("NAME", "PER_HOUR", "MINIMUM"), action="append", required=True,
        help="the sales one person handles in an hour, and the fewest people; may be repeated",
    )  # fmt: skip
    for name, text in _COLUMNS.items():
        parser.add_argument(f"--{name}", metavar="HEADER", help=f"{text} (default: guessed)")
    parser.add_argument(
        "--out", metavar="OUT", type=Path, help="save the shop with its new demand here"
    )
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.files import write_shop_file
    from engine.files.grids import read_frame
    from engine.files.questions import Findings
    from engine.files.till import guess_columns, sales_of
    from engine.uncertainty.forecast import forecast_sales
    from engine.uncertainty.staffing import demand_rows, open_slots, with_forecast

    workloads = [_workload(*typed) for typed in arguments.skill]
    shop_file, shop = common.load_shop(arguments)
    findings = Findings(arguments.answers)
    frame = read_frame(arguments.till, findings)
    chosen = {name: text for name in _COLUMNS if (text := getattr(arguments, name)) is not None}
    columns = replace(guess_columns(frame), **chosen)
    sales = sales_of(frame, columns, arguments.till.name, findings)
    forecast = forecast_sales(sales, shop.calendar.days[len(shop.calendar.days) // 2])
    filled = with_forecast(shop_file, forecast, workloads)
    for remark in findings.remarks():
        common.say(str(remark))
    if arguments.out:
        write_shop_file(filled, arguments.out)
    rows = list(demand_rows(forecast.week, workloads, open_slots(shop, forecast)))
    if arguments.json:
        common.print_json({**_figures(forecast), "columns": vars(columns), "demand": rows})
        return 0
    for row in rows:
        print("{Day}  {From}-{To}  {People:>3}  {Skill}".format(**row))
    print(
        "\n{sales:,.0f} sales from {first_day} to {last_day}; {weekly_sales:,.0f} a week are "
        "expected.".format(**_figures(forecast))
    )
    print(f"Left out: {forecast.closed.sum()} closed days and {forecast.odd.sum()} odd days.")
    if not arguments.out:
        common.say("Nothing was saved. Add --out to keep this demand.")
    return 0


def _workload(skill: str, per_hour: str, minimum: str) -> "Workload":
    from engine.uncertainty.staffing import Workload

    try:
        return Workload(
            skill.strip(),
            cells.number(0.1, 1e6).parse(per_hour),
            cells.whole(0, 5000).parse(minimum),
        )
    except ValueError as error:
        raise InputError(f"--skill {skill}: {error}") from None


def _figures(forecast: "Forecast") -> dict[str, Any]:
    history = forecast.history
    return {
        "sales": float(history.totals.sum()),
        "first_day": history.first_day,
        "last_day": history.last_day,
        "weekly_sales": round(float(forecast.week.sum()), 1),
        "weekly_growth": round(forecast.weekly_growth, 4),
        "closed_days": [history.date(day) for day in forecast.closed.nonzero()[0]],
        "odd_days": [history.date(day) for day in forecast.odd.nonzero()[0]],
    }
