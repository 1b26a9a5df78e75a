"""The roster solver on the Curtois and Qu benchmark, and CP-SAT on the direct model.

    python -m benchmarks.rosters FOLDER CHECKER [--seconds 60] [--seed 0] [--peer] [--only 1 2 3]

FOLDER holds InstanceN.txt and best-known.csv. CHECKER is an independent script that takes an
instance and a schedule CSV, and prints JSON with `total` and `faults`. Each solve has a process of
its own. The table is Markdown; Cores is processor time over elapsed time, which shows whether the
machine was free.
"""

import argparse
import csv
import json
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.rosters_peer import solve_direct
from engine.files import write_schedule_csv
from engine.files.roster_text import read_roster_text
from engine.solve import solve
from engine.solve.roster.warming import warm_up


class Measure(NamedTuple):
    total: str
    bound: float
    found_after: float
    seconds: float
    cores: float
    megabytes: int


def measure(instance: Path, checker: Path, seconds: float, seed: int, peer: bool) -> Measure:
    shop = read_roster_text(instance).shop()
    if not peer:
        warm_up()
    began, processor = time.monotonic(), time.process_time()
    if peer:
        schedule, bound, found_after = solve_direct(shop, seconds, seed)
    else:
        result = solve(shop, seconds=seconds, seed=seed)
        schedule, bound = result.schedule, result.bound
        found_after = result.figures["best_found_after"]
    elapsed = time.monotonic() - began
    cores = (time.process_time() - processor) / elapsed
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    total = "none"
    if schedule is not None:
        with tempfile.TemporaryDirectory() as folder:
            shifts = Path(folder, "shifts.csv")
            write_schedule_csv(shop, schedule, shifts)
            command = [sys.executable, str(checker), str(instance), str(shifts)]
            report = json.loads(subprocess.run(command, capture_output=True).stdout)
        total = "illegal" if report["faults"] else str(report["total"])
    return Measure(total, bound, found_after, elapsed, cores, megabytes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("checker", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--peer", action="store_true", help="also run CP-SAT, for the same time")
    parser.add_argument("--only", nargs="+", metavar="N", help="these instances")
    arguments = parser.parse_args()
    with (arguments.folder / "best-known.csv").open(newline="") as lines:
        known = {row["instance"]: row["best known"] for row in csv.DictReader(lines)}
    print("| Instance | Best known | Solver | Cost | Bound | Found at | Seconds | Cores | MB |")
    print("|---" * 9 + "|")
    for number in arguments.only or known:
        task = arguments.folder / f"Instance{number}.txt", arguments.checker, arguments.seconds
        for name in ("Shiftwright", "CP-SAT")[: 1 + arguments.peer]:
            with ProcessPoolExecutor(1) as fresh:
                m = fresh.submit(measure, *task, arguments.seed, name == "CP-SAT").result()
            print(
                f"| {number} | {known.get(number, '')} | {name} | {m.total} | {m.bound:.0f} "
                f"| {m.found_after:.1f} | {m.seconds:.1f} | {m.cores:.1f} | {m.megabytes} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
