"""Regenerates the pinned requirements, for every system and Python from 3.11.

    python installer/pin.py [--upgrade]

Run it after changing the dependencies in pyproject.toml or an .in file here. Pins that still fit
are kept, unless --upgrade is given. It needs uv (`pip install uv`).
"""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = {
    "installer/requirements.txt": ("pyproject.toml", "installer/requirements.in"),
    "installer/requirements-lint.txt": (
        "installer/requirements-lint.in",
        "--constraint=installer/requirements.txt",
    ),
    "installer/requirements-bundle.txt": (
        "installer/requirements-bundle.in",
        "--constraint=installer/requirements.txt",
    ),
}
COMPILE = (
    "-m", "uv", "pip", "compile", "--quiet", "--universal", "--python-version=3.11",
    "--no-annotate", "--custom-compile-command=python installer/pin.py",
)  # fmt: skip


def main(options: list[str]) -> int:
    for output, sources in SOURCES.items():
        command = [sys.executable, *COMPILE, *sources, "--output-file", output, *options]
        if status := subprocess.call(command, cwd=ROOT):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
