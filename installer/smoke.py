"""Tries an installed Shiftwright as a new user, with no Python on the path.

    python installer/smoke.py PROGRAM [--pictures FOLDER] [--no-window]

It needs only the standard library. The user's own settings and cache are left alone.
"""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

SAMPLES = Path(__file__).resolve().parent.parent / "resources" / "samples"
_KEPT = ("DISPLAY", "LANG", "SYSTEMROOT", "TEMP", "TMP", "WINDIR", "XAUTHORITY")
_LONGEST_STEP_SECONDS = 1200
_NAME = "Zoë 山田"
"""Printing it takes both of the PDF's fonts."""


class Failure(Exception):
    """What the program did wrong."""


def expect(holds: object, otherwise: str) -> None:
    if not holds:
        raise Failure(otherwise)


class User:
    """Someone with an empty home folder, whose name has a space and an accent."""

    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.home = program, folder / "Zoë M"
        shutil.copytree(SAMPLES, self.home)
        homes = ("HOME", "USERPROFILE", "LOCALAPPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA")
        self._environment = {name: os.environ[name] for name in _KEPT if name in os.environ}
        self._environment |= dict.fromkeys(homes, str(self.home))
        self._environment |= {"PATH": str(self.home), "SHIFTWRIGHT_DEBUG": "1"}
        if sys.platform == "linux" and "DISPLAY" not in os.environ:
            self._environment["QT_QPA_PLATFORM"] = "offscreen"

    def attempt(self, *arguments: str, windowed: bool = False) -> subprocess.CompletedProcess[str]:
        program, began = self.program, time.monotonic()
        if windowed and sys.platform == "win32":
            program = program.with_name("Shiftwright.exe")
        done = subprocess.run(
            [program, *arguments], cwd=self.home, env=self._environment, capture_output=True,
            encoding="utf-8", errors="replace", timeout=_LONGEST_STEP_SECONDS,
        )  # fmt: skip
        print(f"{time.monotonic() - began:6.1f} s  {' '.join(arguments)}", flush=True)
        return done

    def run(self, *arguments: str) -> str:
        done = self.attempt(*arguments)
        expect(done.returncode == 0, f"It ended with status {done.returncode}.\n{done.stderr}")
        return done.stdout

    def solve(self, shop: str, *options: str) -> Any:
        return json.loads(self.run("solve", shop, "--json", *options))

    def compiled(self) -> dict[Path, float]:
        return {file: file.stat().st_mtime for file in self.home.rglob("*.nbc")}


def first_build(user: User) -> None:
    built = user.solve("cafe", "--iterations=100", "--out=week.csv")
    expect(not built["faults"], f"The schedule breaks rules: {built['faults']}")
    checked = json.loads(user.run("check", "cafe", "week.csv", "--json"))
    expect(checked["total"] == built["total"], "The saved schedule is not the one that was built.")
    solvers = {file.parent for file in user.compiled()}
    expect(len(solvers) == 1, f"The first build cached {len(solvers)} solvers, and needs one.")


def files(user: User) -> None:
    (user.home / "new.csv").write_text(f"Name,Hourly rate\n{_NAME},14\n", encoding="utf-8")
    user.run("convert", "cafe", "cafe.xlsx")
    user.run("convert", "cafe.xlsx", "cafe.shiftwright")
    user.run("import", "cafe.shiftwright", "new.csv", "--table=Staff")
    outputs = "--out=week.xlsx", "--out=week.pdf", "--out=week.ics"
    exported = json.loads(user.run("export", "cafe.shiftwright", "week.csv", *outputs, "--json"))
    expect(zipfile.is_zipfile(user.home / "week.xlsx"), "The workbook is not one.")
    expect(b"BEGIN:VEVENT" in (user.home / "week.ics").read_bytes(), "The calendar is empty.")
    expect(b"CJK" in (user.home / "week.pdf").read_bytes(), f"{_NAME} is not in print: {exported}")
    user.run("export", "cafe", "week.csv", "--payroll=own", "--out=pay.csv")
    expect(user.attempt("check", "nowhere.xlsx").returncode == 2, "Bad input is not refused.")


def solvers(user: User) -> None:
    user.solve("care-home", "--seconds=3")
    expect("unfinished_jobs" in user.solve("workshop", "--seconds=3"), "Jobs were not planned.")
    user.solve("cafe", "--seconds=4", "--uncertain")
    user.solve("cafe", "--seconds=2", "--method=exact", "--model=cafe.lp")
    user.run("explain", "cafe", "week.csv", "--seconds=1")
    with (user.home / "week.csv").open(encoding="utf-8-sig", newline="") as week:
        name, day = next((row["Employee"], row["Date"]) for row in csv.DictReader(week))
    user.run("repair", "cafe", "week.csv", "--absent", name, day, f"--now={day} 05:00")


def window(user: User, pictures: Path | None) -> None:
    folder = (pictures or user.home).absolute()
    folder.mkdir(parents=True, exist_ok=True)
    done, errors = user.attempt("--tour", str(folder), windowed=True), folder / "errors.txt"
    report = errors.read_text(encoding="utf-8") if errors.exists() else ""
    expect(done.returncode == 0, f"The window ended with {done.returncode}.\n{report}{done.stderr}")


def main() -> None:
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("program", help="on Windows, shiftwright-console.exe")
    parser.add_argument(
        "--pictures", type=Path, metavar="FOLDER", help="keep the window's pictures"
    )
    parser.add_argument(
        "--no-window", action="store_true", help="for a program that pip installed: commands only"
    )
    arguments = parser.parse_args()
    program = shutil.which(arguments.program)
    if not program:
        parser.error(f"{arguments.program} is not a program")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        user = User(Path(program).absolute(), Path(folder))
        first_build(user)
        files(user)
        user.run("prepare")
        cached = user.compiled()
        solvers(user)
        if not arguments.no_window:
            window(user, arguments.pictures)
        again = sorted(file.name for file, _ in user.compiled().items() - cached.items())
        expect(not again, f"These were compiled after `prepare`: {again}")
    print("The smoke test passed.")


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"The smoke test failed. {failure}")
