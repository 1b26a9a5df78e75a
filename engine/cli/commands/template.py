"""The `template` command: saves a blank workbook to fill in."""

import argparse
from pathlib import Path
from typing import Any


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "template",
        help="save a blank workbook to fill in",
        description="Saves a workbook with a sheet for each table and help on each header.",
    )
    parser.add_argument("out", metavar="OUT", type=Path, help="a new .xlsx file")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.files import FileError, write_template

    if arguments.out.exists():
        raise FileError(f'"{arguments.out}" exists already. Choose another name.')
    write_template(arguments.out)
    return 0
