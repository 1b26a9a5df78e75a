"""The `import` command: brings tables from a spreadsheet into a shop."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.model.cells.words import folded
from engine.model.problems import InputError, did_you_mean

if TYPE_CHECKING:
    from engine.files.imports import Import, Plan, Reading


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "import",
        help="bring tables from a spreadsheet into a shop",
        description="Merges a spreadsheet into a shop. A shop that does not exist is made.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "file", metavar="FILE", help="an .xlsx, .xls, .ods or CSV file, or - for standard input"
    )
    parser.add_argument("--sheet", metavar="NAME", help="read this sheet alone")
    parser.add_argument("--table", metavar="NAME", help="read it as this table, such as Staff")
    parser.add_argument(
        "--header-row", metavar="N", type=int, help="the row with the headers; 0 if there is none"
    )
    common.add_pairs_argument(
        parser, "--column", "HEADER=COLUMN",
        "say what a column holds; with nothing after = it is left out",
    )  # fmt: skip
    parser.add_argument(
        "--replace", action="store_true", help="replace the shop's tables instead of merging"
    )
    parser.add_argument("--out", metavar="SHOP", type=Path, help="save here instead of in SHOP")
    parser.add_argument("--dry-run", action="store_true", help="report, and save nothing")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.files import SHOP_ENDING, read_shop_file, write_shop_file
    from engine.files.imports import Import, Mode
    from engine.model.shop_file import ShopFile

    shop, base = arguments.shop, ShopFile()
    if shop.exists():
        base = read_shop_file(shop, common.say, arguments.answers)
        in_place = shop.is_dir() or shop.suffix.lower() == SHOP_ENDING
        if not (in_place or arguments.out or arguments.dry_run):
            raise InputError(f'Saving would rewrite all of "{shop.name}". Name a file with --out.')
    source = _piped_text(arguments) if arguments.file == "-" else Path(arguments.file)
    sheets = Import(source, base, arguments.answers)
    sheets.mode = Mode.REPLACE if arguments.replace else Mode.MERGE
    _choose(sheets, arguments)
    reading = sheets.read()
    for remark in reading.findings.remarks():
        common.say(str(remark))
    reading.require(valid=True)
    if not reading.records:
        raise InputError("No table was recognised. Name it with --table, such as --table Staff.")
    if not arguments.dry_run:
        write_shop_file(reading.shop_file, arguments.out or shop)
    _report(reading)
    return 0


def _piped_text(arguments: argparse.Namespace) -> str:
    """Decoded as a file is, since the console's own encoding says nothing about piped bytes."""
    from engine.files.grids.delimited import decode
    from engine.files.questions import Findings

    findings = Findings(arguments.answers)
    text = decode(sys.stdin.buffer.read(), "Standard input", findings)
    for remark in findings.remarks():
        common.say(str(remark))
    return text


def _choose(sheets: "Import", arguments: argparse.Namespace) -> None:
    from engine.files.imports.plan import table_named
    from engine.files.shop_sheets import SHEET_TABLES

    table = table_named(arguments.table or "")
    if arguments.table and not table:
        near = did_you_mean(arguments.table, (table.title for table in SHEET_TABLES.values()))
        raise InputError(f'--table: "{arguments.table}" is not a table.{near}')
    if arguments.sheet:
        names = [grid.name for grid in sheets.plans]
        sheets.plans = {g: p for g, p in sheets.plans.items() if g.name == arguments.sheet}
        if not sheets.plans:
            raise InputError(f'--sheet: "{arguments.sheet}" is not one of {", ".join(names)}.')
    for grid, plan in sheets.plans.items():
        if table or arguments.header_row is not None:
            sheets.read_as(grid, table or plan.table, arguments.header_row)
    for header, column in arguments.columns.items():
        before = dict(sheets.plans)
        sheets.plans = {grid: _mapped(plan, header, column) for grid, plan in before.items()}
        if not any(_places(plan, header) for plan in before.values()):
            near = did_you_mean(header, (h for plan in before.values() for h in plan.headers))
            raise InputError(f'--column: no sheet that is read has a column "{header}".{near}')


def _places(plan: "Plan", header: str) -> list[int]:
    """A column is named by its header, or else by its letter."""
    from engine.files.grids import column_letters

    by_header = [x for x, own in enumerate(plan.headers) if own and folded(own) == folded(header)]
    return by_header or [x for x in range(len(plan.headers)) if column_letters(x) == header]


def _mapped(plan: "Plan", header: str, name: str) -> "Plan":
    from engine.files.imports import Role, Use
    from engine.files.imports.spellings import column_called

    if not plan.table or not (places := _places(plan, header)):
        return plan
    column = column_called(plan.table, name)
    if name and not column:
        near = did_you_mean(name, (column.header for column in plan.table.columns))
        raise InputError(f'--column: "{name}" is not a column of {plan.table.title}.{near}')
    role = Role(Use.COLUMN, column.header) if column else Role(Use.LEFT_OUT)
    return plan.with_role(places[0], role)


def _report(reading: "Reading") -> None:
    from engine.files.shop_sheets import SHEET_TABLES

    displaced = reading.displaced()
    for name, count in reading.counts().items():
        gone = f", changing or replacing {displaced[name]:,}" if name in displaced else ""
        print(f"{SHEET_TABLES[name].title}: {count:,} row{'s' * (count != 1)} read{gone}.")
