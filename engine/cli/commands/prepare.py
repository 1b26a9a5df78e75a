"""The prepare command."""

import argparse
from importlib import import_module
from typing import Any

_SOLVERS = ("engine.solve.flexible.warming",)


def register(subparsers: Any) -> None:
    about = "Compile the solvers now, so that the first build does not have to."
    parser = subparsers.add_parser("prepare", help=about, description=about)
    parser.add_argument("--only", choices=_SOLVERS, help=argparse.SUPPRESS)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    for module in [arguments.only] if arguments.only else _SOLVERS:
        import_module(module).warm_up()
    return 0
