"""The command line. Every module in `commands` adds its commands with `register(subparsers)`."""

import argparse
import io
import os
import pkgutil
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from engine.cli import commands
from engine.cli.common import BAD_INPUT, say
from engine.model.problems import InputError

_UNEXPECTED = 3
_INTERRUPTED = 130


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shiftwright",
        description="Builds staff schedules. Without a command, it opens the window.",
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(subparsers)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command and returns its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        arguments = make_parser().parse_args(argv)
        return int(arguments.run(arguments) or 0)
    except SystemExit as ended:
        return int(ended.code or 0)
    except InputError as error:
        say(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        say("Stopped.")
        return _INTERRUPTED
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        if os.environ.get("SHIFTWRIGHT_DEBUG"):
            traceback.print_exc()
        say(f"Shiftwright met an error of its own. {type(error).__name__}: {error!s:.300}")
        say("Set SHIFTWRIGHT_DEBUG=1 to see where it happened.")
        return _UNEXPECTED
