"""How set-up runs its steps and speaks: always on standard error."""

import subprocess
import sys
from pathlib import Path


class SetupError(Exception):
    """Set-up cannot go on. The message says what to do."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str | Path) -> bool:
    """Runs a step of set-up, leaving standard input and output to the program itself."""
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0
