"""The self-contained program, and the installer that carries it on each system."""

import tomllib
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
NAME = "Shiftwright"
WINDOWS_CONSOLE = "shiftwright-console"
"""A Windows program either has a console or never does, so the commands get one of their own."""


def project(key: str) -> str:
    """A line of pyproject.toml, such as the version."""
    text = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    return str(tomllib.loads(text)["project"][key])
