"""The prepare command."""

import argparse
from importlib import import_module
from typing import Any


def register(subparsers: Any) -> None:
    about = "Compile the solvers now, so that the first build does not have to."
    parser = subparsers.add_parser("prepare", help=about, description=about)
    # The bundle has no Python to start, so it compiles one solver by starting itself with this.
    parser.add_argument("--only", help=argparse.SUPPRESS)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.solve.preparing import prepare_all

    if arguments.only:
        import_module(arguments.only).warm_up()
    else:
        prepare_all()
    return 0
