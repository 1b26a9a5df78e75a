"""The `convert` command: saves a shop in another of its forms."""

import argparse
from pathlib import Path
from typing import Any

from engine.cli import common


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="save a shop in another form",
        description="Saves a shop, with its schedules, in another form.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "out", metavar="OUT", type=Path, help="a .shiftwright file, an .xlsx workbook or a folder"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.files import write_shop_file

    shop_file, _ = common.load_shop(arguments)
    write_shop_file(shop_file, arguments.out)
    return 0
