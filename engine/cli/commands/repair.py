"""The `repair` command: the options after an absence, a delay or a change of demand."""

import argparse
import datetime as dt
import math
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.model import cells
from engine.model.problems import InputError

if TYPE_CHECKING:
    from engine.repair import Disruption, Option, Repair

_PEOPLE = cells.whole(1, 5000)
_KINDS = {
    "NAME": cells.TEXT, "SKILL": cells.TEXT, "SHIFT": cells.TEXT, "DATE": cells.DATE,
    "LAST": cells.DATE, "MINUTES": cells.whole(1, 1440), "TIME": cells.TIME, "FROM": cells.TIME,
    "TO": cells.TIME, "PEOPLE": _PEOPLE, "MORE": cells.whole(-5000, 5000),
}  # fmt: skip
_REPORTS = {
    "--absent": ("NAME DATE", "someone is away for a day; what they have worked by now stays"),
    "--absent-until": ("NAME DATE LAST", "the same, for every day from DATE to LAST"),
    "--no-show": ("NAME DATE", "someone never came to a shift that has begun"),
    "--late": ("NAME DATE MINUTES", "someone arrives so many minutes late"),
    "--leaves-early": ("NAME DATE TIME", "someone leaves at this time"),
    "--busier": ("SKILL DATE FROM TO PEOPLE", "so many more people are needed"),
    "--quieter": ("SKILL DATE FROM TO PEOPLE", "so many fewer people are needed"),
    "--quota": (
        "SHIFT DATE MORE",
        "a named shift needs more people, or fewer: Early:Nurse DATE -1",
    ),
}


class _Report(argparse.Action):
    """Collects the disruptions in the order in which they are given."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: argparse.Namespace, texts: Any, *_: Any
    ) -> None:
        flag, values = self.option_strings[0], []
        for name, text in zip(_REPORTS[flag][0].split(), texts, strict=True):
            try:
                values.append(_KINDS[name].parse(text.strip()))
            except ValueError as error:
                raise argparse.ArgumentError(self, f"{name}: {error}") from None
        namespace.reports = [*namespace.reports, (flag, values)]


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "repair",
        help="list the options after an absence, a delay or a change of demand",
        description="Finds the cheapest way to mend a schedule with each number of changes. "
        "Several problems can be reported at once.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "schedule", metavar="SCHEDULE", type=Path, nargs="?",
        help="a CSV file, a workbook or a shop file (default: the one saved with the shop)",
    )  # fmt: skip
    problems = parser.add_argument_group("what has happened")
    for flag, (names, about) in _REPORTS.items():
        problems.add_argument(
            flag, dest="reports", action=_Report, default=[], nargs=len(names.split()),
            metavar=tuple(names.split()), help=about,
        )  # fmt: skip
    parser.add_argument(
        "--now", metavar='"DATE HH:MM"', type=common.cell_type(cells.MOMENT),
        help="nothing before this changes (default: the present)",
    )  # fmt: skip
    parser.add_argument(
        "--max-changes", metavar="N", type=common.cell_type(cells.whole(0, 30)), default=6,
        help="the most days of people that may change, the missed ones included (default: 6)",
    )  # fmt: skip
    for flag, about in (("--max-cost", "the total"), ("--max-pay", "pay")):
        parser.add_argument(
            flag, metavar="AMOUNT", type=common.cell_type(cells.number(-1e9, 1e9)),
            default=math.inf, help=f"the most that an option may add to {about}",
        )  # fmt: skip
    parser.add_argument(
        "--out", metavar="FOLDER", type=Path, help="write each option's schedule there as CSV"
    )
    parser.add_argument(
        "--save", metavar="FILE", type=Path,
        help="write the shop with the problems recorded and one option as its schedule",
    )  # fmt: skip
    parser.add_argument(
        "--choose", metavar="N", type=common.cell_type(cells.whole(0, 99)),
        help="the option to save, or 0 to change nobody else's day (default: the cheapest)",
    )  # fmt: skip
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def _disruption(flag: str, values: list[Any]) -> "Disruption":
    from engine import repair

    if flag in ("--busier", "--quieter"):
        skill, day, start, end, people = values
        return repair.DemandChange(
            skill, day, start, end, people if flag == "--busier" else -people
        )
    if flag == "--quota":
        shift_type, _, skill = values[0].partition(":")
        return repair.QuotaChange(shift_type, values[1], values[2], skill)
    if flag == "--no-show":
        return repair.Absent(values[0], values[1], never_came=True)
    kinds: dict[str, Any] = {"--late": repair.Late, "--leaves-early": repair.LeavesEarly}
    return kinds.get(flag, repair.Absent)(*values)  # type: ignore[no-any-return]


def run(arguments: argparse.Namespace) -> int:
    from engine.cli.progress import progress_bar
    from engine.files import write_shop_file
    from engine.repair import repair

    if not arguments.reports:
        raise InputError(f"Say what has happened, with one of {', '.join(_REPORTS)}.")
    file, shop = common.load_shop(arguments)
    schedule = common.load_schedule(arguments, shop)
    planned = schedule.within(shop.calendar.first_day, shop.calendar.last_day)
    if not planned.shifts:
        raise InputError("There is no shift on the days being planned, and so nothing to repair.")
    file = file.with_horizon(shop, planned)
    now = arguments.now or dt.datetime.now(shop.settings.zone).replace(tzinfo=None)
    with progress_bar() as report:
        answer = repair(
            file, [_disruption(*each) for each in arguments.reports], now=now, report=report,
            max_changes=arguments.max_changes, max_cost=arguments.max_cost,
            max_pay=arguments.max_pay,
        )  # fmt: skip
    chosen = _chosen(answer, arguments.choose) if arguments.save else None
    files = _write_options(answer, arguments.out)
    if chosen:
        write_shop_file(answer.applied(chosen), arguments.save)
    if not answer.options:
        common.say("No option is within the limits.")
    if (missed := len(answer.situation.missed)) > max(1, arguments.max_changes // 2):
        common.say(f"The {missed} missed days count as changes. Try a higher --max-changes too.")
    if arguments.json:
        options = [_as_json(answer, *each) for each in zip(answer.options, files, strict=True)]
        common.print_json({"seconds": round(answer.seconds, 3), "options": options})
    else:
        _print(answer, files)
    return 0


def _chosen(answer: "Repair", number: int | None) -> "Option":
    choices = (answer.plain, *answer.options)
    if number is not None and number >= len(choices):
        raise InputError(f"There is no option {number}; the last is {len(choices) - 1}.")
    return choices[-1 if number is None else number]


def _write_options(answer: "Repair", folder: Path | None) -> list[Path | None]:
    """Options of an earlier repair are taken away, so that the folder holds only these."""
    from engine.files import FileError, write_schedule_csv

    if folder is None:
        return [None] * len(answer.options)
    paths = [folder / f"option-{n}.csv" for n in range(1, len(answer.options) + 1)]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for option, path in zip(answer.options, paths, strict=True):
            write_schedule_csv(answer.situation.shop, option.schedule, path)
        for path in set(folder.iterdir()) - set(paths):
            if re.fullmatch(r"option-\d+\.csv", path.name):
                path.unlink()
    except OSError as error:
        raise FileError(f'"{folder}" cannot be used as a folder: {error.strerror}.') from error
    return [*paths]


def _as_json(answer: "Repair", option: "Option", file: Path | None) -> dict[str, Any]:
    from engine.repair import gaps_left, messages, sentences

    return {
        "changes": option.changes,
        "total": option.total,
        "file": file and str(file),
        "added_cost": option.added_cost,
        "added_pay": float(option.added_pay),
        "sentences": sentences(answer.situation, option),
        "gaps": gaps_left(answer.situation, option),
        "faults": [str(fault) for fault in option.faults],
        "messages": messages(answer.situation, option),
    }


def _print(answer: "Repair", files: list[Path | None]) -> None:
    from engine.repair import gaps_left, headline, sentences

    situation = answer.situation
    for disruption in situation.disruptions:
        print(headline(situation, disruption))
    for number, (option, file) in enumerate(zip(answer.options, files, strict=True), 1):
        changes = f"{option.changes} change{'' if option.changes == 1 else 's'}"
        added = f"pay {option.added_pay:+,.2f}, total {option.added_cost:+,.2f}"
        print(f"\nOption {number}: {changes}, {added}" + (f" ({file})" if file else ""))
        lines = [f"Gap left: {gap}." for gap in gaps_left(situation, option)]
        lines += [f"Broken rule: {fault}" for fault in option.faults]
        print(*(f"  {line}" for line in (*sentences(situation, option), *lines)), sep="\n")
