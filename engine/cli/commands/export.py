"""The `export` command: the workbook, payroll files, PDFs and calendars."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.model import cells
from engine.model.problems import InputError
from engine.model.tables.settings import PAY_PERIODS

if TYPE_CHECKING:
    from engine.files.export import Period
    from engine.model.shop import Shop

_OPTIONS = {
    ".xlsx": ("period",),
    ".csv": ("layout", "period"),
    ".pdf": ("sheets", "employee"),
    ".ics": ("employee",),
}
"""The options of `export` that each ending takes."""


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "export",
        help="write the workbook, payroll files, PDFs and calendars",
        description="Writes a schedule for staff and for payroll, and lists the files written.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "schedule", metavar="SCHEDULE", type=Path, nargs="?",
        help="a CSV file, a workbook or a shop file (default: the one saved with the shop)",
    )  # fmt: skip
    parser.add_argument(
        "--out", metavar="FILE", type=Path, action="append", default=[],
        help=".xlsx is the workbook, .pdf the wall schedule, .ics a calendar, .csv the schedule; "
        "may be repeated",
    )  # fmt: skip
    parser.add_argument(
        "--each", metavar="FOLDER", type=Path, help="write a PDF and a calendar for each person"
    )
    parser.add_argument("--employee", metavar="NAME", default="", help="one person's .pdf or .ics")
    parser.add_argument(
        "--sheets", metavar="KIND", default="", help="what a .pdf holds: wall, people or jobs"
    )
    parser.add_argument(
        "--paper", choices=("a4", "letter"), type=str.lower,
        help="for PDFs and the workbook (default: the usual one in the computer's region)",
    )  # fmt: skip
    _add_payroll_arguments(parser.add_argument_group("payroll"))
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def _add_payroll_arguments(group: Any) -> None:
    date = common.cell_type(cells.DATE)
    group.add_argument(
        "--payroll", dest="layout", metavar="LAYOUT", type=str.lower, default="",
        help="makes a .csv the payroll file for gusto, adp, paychex or own",
    )  # fmt: skip
    group.add_argument(
        "--period", metavar="KIND", type=common.cell_type(cells.choice(*PAY_PERIODS)),
        help="weekly, two-weekly, half-monthly or monthly (default: the shop's Pay period)",
    )  # fmt: skip
    group.add_argument(
        "--from", dest="first", metavar="DATE", type=date,
        help="a day of the pay period (default: First day); with --to, its first day",
    )  # fmt: skip
    group.add_argument("--to", dest="last", metavar="DATE", type=date, help="its last day")


def run(arguments: argparse.Namespace) -> int:
    from engine.files.export import PAPERS, PERSONAL_ENDINGS, Formats, export, export_each
    from engine.judge import judge

    _check_outputs(arguments)
    shop = _load(arguments)
    options = {**vars(arguments), "period": _period(shop, arguments)}
    formats = Formats(paper=PAPERS[arguments.paper]) if arguments.paper else None
    written = []
    for path in arguments.out:
        taken = {name: options[name] for name in _OPTIONS[path.suffix.lower()]}
        written.append((path, export(shop, shop.schedule, path, formats=formats, **taken)))
    for ending in PERSONAL_ENDINGS if arguments.each else ():
        written += export_each(shop, shop.schedule, arguments.each, ending, formats)
    notes = list(dict.fromkeys(note for _, found in written for note in found))
    if faults := judge(shop, shop.schedule).faults:
        notes.append(f"Rules that this schedule breaks: {len(faults)}. `check` lists them.")
    for note in notes:
        common.say(note)
    if arguments.json:
        common.print_json({"files": [path for path, _ in written], "notes": notes})
    else:
        print("\n".join(str(path) for path, _ in written))
    return 0


def _check_outputs(arguments: argparse.Namespace) -> None:
    """So that a mistake in one file's name does not leave the others written."""
    from engine.files.disk import check_writable

    if not arguments.out and not arguments.each:
        raise InputError("Say what to write, with --out FILE or --each FOLDER.")
    sources = [path.resolve() for path in (arguments.shop, arguments.schedule) if path]
    for path in arguments.out:
        if path.suffix.lower() not in _OPTIONS:
            raise InputError(f'--out: "{path.name}" must end with {" or ".join(_OPTIONS)}.')
        if path.resolve() in sources:
            raise InputError(f'--out: "{path.name}" is being read. Choose another name.')
        check_writable(path)
    taken = {name for path in arguments.out for name in _OPTIONS[path.suffix.lower()]}
    for name, flag in (("layout", "payroll"), ("sheets", "sheets"), ("employee", "employee")):
        if getattr(arguments, name) and name not in taken:
            endings = " or ".join(ending for ending, names in _OPTIONS.items() if name in names)
            raise InputError(f"--{flag} needs an --out FILE that ends with {endings}.")


def _load(arguments: argparse.Namespace) -> "Shop":
    """The shop, with the given schedule in place of the saved one on the days that it has."""
    _, shop = common.load_shop(arguments)
    if arguments.schedule:
        given = common.load_schedule(arguments, shop)
        days = [shop.calendar.first_day, shop.calendar.last_day, *(s.day for s in given.shifts)]
        shop = replace(shop, saved=shop.saved.outside(min(days), max(days)) | given)
    if not shop.saved.shifts:
        raise InputError("There are no shifts to export. Give a SCHEDULE, or use `solve --out`.")
    return shop


def _period(shop: "Shop", arguments: argparse.Namespace) -> "Period":
    from engine.files.export import Period, pay_period

    if arguments.last:
        return Period(arguments.first or shop.calendar.first_day, arguments.last)
    kind = arguments.period or shop.settings.pay_period
    return pay_period(shop.with_settings(pay_period=kind), arguments.first)
