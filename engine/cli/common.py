"""What commands share: argument types, opening the shop, and printing a verdict."""

import argparse
import json
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.model.cells import Kind

if TYPE_CHECKING:
    from engine.judge import Verdict
    from engine.model.schedule import Schedule
    from engine.model.shop import Shop
    from engine.model.shop_file import ShopFile

BROKEN_RULE = 1
BAD_INPUT = 2


def say(message: str) -> None:
    """Messages go to standard error, which leaves standard output to the result."""
    print(message, file=sys.stderr)


def cell_type(kind: Kind) -> Callable[[str], Any]:
    """An argument type that reads what a table's cell of this kind reads."""

    def parse(text: str) -> Any:
        try:
            return kind.parse(text.strip())
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse


def add_shop_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "shop", metavar="SHOP", type=Path, help="a shop file, a workbook or a folder of CSV files"
    )
    add_answer_argument(parser)


class _Pairs(argparse.Action):
    """Collects repeated KEY=VALUE arguments in a dict."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: argparse.Namespace, text: Any, *_: Any
    ) -> None:
        key, equals, value = text.rpartition("=")
        if not equals:
            raise argparse.ArgumentError(self, f'"{text}" is not of the form {self.metavar}.')
        setattr(namespace, self.dest, {**getattr(namespace, self.dest), key.strip(): value.strip()})


def add_pairs_argument(parser: argparse.ArgumentParser, flag: str, form: str, help: str) -> None:
    """`--answer a=b` may be repeated, and gives the dict `answers`."""
    parser.add_argument(
        flag, dest=f"{flag[2:]}s", metavar=form, action=_Pairs, default={}, help=help
    )


def add_answer_argument(parser: argparse.ArgumentParser) -> None:
    help = "settle what a file leaves open, such as dates=day-first; the message names the choices"
    add_pairs_argument(parser, "--answer", "QUESTION=ANSWER", help)


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def load_shop(arguments: argparse.Namespace) -> "tuple[ShopFile, Shop]":
    """Opens the shop of `add_shop_argument`, and says what was left unread."""
    from engine.files import open_shop

    return open_shop(arguments.shop, say, arguments.answers)


def load_schedule(arguments: argparse.Namespace, shop: "Shop") -> "Schedule":
    """The one that the argument `schedule` names, or else the one saved with the shop."""
    from engine.files import read_schedule

    if not arguments.schedule:
        return shop.schedule
    return read_schedule(arguments.schedule, shop, say, arguments.answers)


def verdict_json(verdict: "Verdict") -> dict[str, Any]:
    return {
        "total": verdict.total,
        "cost": dict(verdict.cost),
        "faults": [str(fault) for fault in verdict.faults],
    }


def print_json(content: Mapping[str, Any]) -> None:
    print(json.dumps(content, default=_plain))


def _plain(value: Any) -> Any:
    """Numbers and arrays of numpy, and dates."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def print_amount(label: str, amount: float) -> None:
    print(f"{label[:1].upper() + label[1:]:<30}{amount:>14,.2f}")


def print_verdict(verdict: "Verdict") -> None:
    for fault in verdict.faults:
        print(fault)
    print(f"Broken rules: {len(verdict.faults)}\n" if verdict.faults else "No rule is broken.\n")
    for term, amount in verdict.cost.items():
        if amount:
            print_amount(term, amount)
    print_amount("Total", verdict.total)
