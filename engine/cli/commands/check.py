"""The `check` command: prices a schedule and lists the rules that it breaks."""

import argparse
from pathlib import Path
from typing import Any

from engine.cli import common


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "check",
        help="price a schedule and list broken rules",
        description="Prices a schedule. The exit status is 1 if it breaks a rule.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "schedule", metavar="SCHEDULE", type=Path, nargs="?",
        help="a CSV file, a workbook or a shop file (default: the one saved with the shop)",
    )  # fmt: skip
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.judge import judge
    from engine.judge.jobs import unfinished_jobs
    from engine.model.tables.jobs import Operation

    _, shop = common.load_shop(arguments)
    schedule = common.load_schedule(arguments, shop)
    verdict = judge(shop, schedule)
    unfinished = list(unfinished_jobs(shop, schedule))
    if arguments.json:
        jobs = {"unfinished_jobs": unfinished} if shop.rows(Operation) else {}
        common.print_json(common.verdict_json(verdict) | jobs)
    else:
        common.print_verdict(verdict)
        if unfinished:
            print(f"\nUnfinished jobs: {', '.join(unfinished)}")
    return common.BROKEN_RULE if verdict.faults else 0
