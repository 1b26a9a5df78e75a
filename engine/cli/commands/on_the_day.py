"""The `on-the-day` command: the breaks, late stays and call-ins for a day's actual demand."""

import argparse
import datetime as dt
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.model import cells
from engine.model.problems import InputError, did_you_mean

if TYPE_CHECKING:
    import numpy as np

    from engine.model.shop import Shop
    from engine.uncertainty.on_the_day import DayPlan

_LINES = {
    "move_break": "{employee} takes the {was} break at {start} instead.",
    "stay_late": "{employee} stays on {skill} from {start} until {end}.",
    "call_in": "Call someone in for {skill}, {start}-{end}.",
}


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "on-the-day",
        help="adjust a day to its actual demand",
        description="Says which breaks to move, who stays late and whom to call in.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "schedule", metavar="SCHEDULE", type=Path, nargs="?",
        help="the planned shifts (default: those saved with the shop)",
    )  # fmt: skip
    parser.add_argument("--day", metavar="DATE", type=common.cell_type(cells.DATE), required=True)
    parser.add_argument(
        "--busier", metavar="PERCENT", type=common.cell_type(cells.number(-100, 1000)), default=0,
        help="how far the whole day is above the forecast; negative if it is quieter",
    )  # fmt: skip
    parser.add_argument(
        "--need", nargs=4, metavar=("SKILL", "FROM", "TO", "PEOPLE"), action="append", default=[],
        help="the people needed at that time, in place of the forecast; may be repeated",
    )  # fmt: skip
    parser.add_argument(
        "--now", metavar='"DATE HH:MM"', type=common.cell_type(cells.MOMENT),
        help="change nothing before this, and give extras their notice",
    )  # fmt: skip
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="write the adjusted schedule as CSV"
    )
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.files import write_schedule_csv
    from engine.uncertainty.on_the_day import plan_day

    if arguments.out and arguments.out.suffix.lower() != ".csv":
        raise InputError(f'--out: "{arguments.out.name}" must end with .csv.')
    _, shop = common.load_shop(arguments)
    schedule = common.load_schedule(arguments, shop)
    plan = plan_day(shop, schedule, arguments.day, _actual(shop, arguments), arguments.now)
    if arguments.out:
        write_schedule_csv(shop, plan.applied_to(schedule), arguments.out)
    actions = list(_actions(shop, arguments.day, plan))
    figures = {
        "extra_cost": round(plan.extra_cost, 2),
        "saving": round(plan.saving, 2),
        "hours_short_before": plan.short_minutes_before / 60,
        "hours_short": plan.short_minutes / 60,
    }
    if arguments.json:
        common.print_json({"actions": actions, **figures})
        return 0
    print("\n".join(_LINES[a["action"]].format(**a) for a in actions) or "Change nothing.")
    print()
    for name, amount in figures.items():
        common.print_amount(name.replace("_", " "), amount)
    if plan.short_minutes and None in (shop.settings.call_in_rate, shop.settings.stay_late_rate):
        common.say("For more ways, set a Call-in rate and a Stay-late rate in Settings.")
    return 0


def _actual(shop: "Shop", arguments: argparse.Namespace) -> "np.ndarray":
    from engine.uncertainty.on_the_day import busier, forecast_on

    demand = busier(forecast_on(shop, arguments.day), arguments.busier)
    skills = {name.casefold(): number for name, number in shop.skill_index.items()}
    for skill, start, end, people in arguments.need:
        if skill.casefold() not in skills:
            raise InputError(f'--need: "{skill}" is not a skill.{did_you_mean(skill, shop.skills)}')
        try:
            first, last = shop.clock.steps(arguments.day, *map(cells.TIME.parse, (start, end)))
            demand[skills[skill.casefold()], first:last] = cells.whole(0, 5000).parse(people)
        except ValueError as error:
            raise InputError(f"--need {skill}: {error}") from None
    return demand


def _actions(shop: "Shop", day: dt.date, plan: "DayPlan") -> Iterator[dict[str, str]]:
    def clock(minutes: int) -> str:
        return cells.time_text(shop.clock.wall(day, minutes))

    for action in plan.actions:
        yield {
            "action": action.kind,
            "employee": action.employee,
            "skill": action.part.activity,
            "start": clock(action.part.start),
            "end": clock(action.part.end),
            **({} if action.was is None else {"was": clock(action.was)}),
        }
