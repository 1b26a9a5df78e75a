"""Opens the window, or runs a command when given one."""

import multiprocessing
import sys
from pathlib import Path


def main(argv: list[str] | None = None) -> int:
    multiprocessing.freeze_support()
    arguments = sys.argv[1:] if argv is None else argv
    if arguments and not _is_lone_path(arguments):
        from engine.cli import main as run_command

        return run_command(arguments)
    from gui.application import run_window

    return run_window(Path(arguments[0]) if arguments else None)


def _is_lone_path(arguments: list[str]) -> bool:
    """A command is a bare word. A shop has an ending, or is a folder of CSV files."""
    path = Path(arguments[0])
    return len(arguments) == 1 and (bool(path.suffix) or any(path.glob("*.csv")))


if __name__ == "__main__":
    sys.exit(main())
