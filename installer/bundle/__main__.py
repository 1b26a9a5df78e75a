"""Freezes the program with PyInstaller, and wraps it in this system's installer."""

import argparse
import shutil
import subprocess
import sys

from installer.bundle import HERE, NAME, ROOT, linux, macos, windows
from installer.steps import SetupError, say

WORK, OUT = ROOT / "build" / "bundle", ROOT / "dist"


def main() -> None:
    argparse.ArgumentParser(
        prog="python installer/start.py bundle", description=__doc__
    ).parse_args()
    shutil.rmtree(WORK, ignore_errors=True)
    OUT.mkdir(exist_ok=True)
    places = f"--workpath={WORK}", f"--distpath={WORK / 'frozen'}"
    spec = HERE / "shiftwright.spec"
    subprocess.run([sys.executable, "-m", "PyInstaller", *places, spec], check=True)
    package = {"win32": windows.package, "darwin": macos.package}.get(sys.platform, linux.package)
    print(package(WORK / "frozen" / NAME, WORK, OUT))


if __name__ == "__main__":
    try:
        main()
    except (SetupError, subprocess.CalledProcessError) as error:
        say(str(error))
        sys.exit(1)
