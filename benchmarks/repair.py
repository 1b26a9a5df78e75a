"""Repair on the seven published sizes: the time for the whole front, and the exact reference.

python -m benchmarks.repair FOLDER [--cases 30] [--exact-seconds 400] [--each 10] [--every-shift]

FOLDER keeps the solved shops, and gets a CSV file with every comparison.
"""

import argparse
import csv
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from itertools import cycle, product
from multiprocessing import get_context
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from benchmarks.repair_shops import SIZES, disruptions, solved_shop
from engine.model.shop_file import ShopFile
from engine.repair import repair
from engine.repair.exact import Catalogue, Reference, every_shift, near_shifts
from engine.repair.situation import situation_after
from engine.repair.warming import warm_up

KINDS = ("delays", "absences")
LIMITS = range(2, 7)
SMALL_SIZES = ((6, 1), (8, 2))
"""On hourly steps, where every shift can be listed."""
_CENTS = 0.025


class Case(NamedTuple):
    people: int
    skills: int
    kind: str
    number: int


class Compared(NamedTuple):
    people: int
    kind: str
    number: int
    limit: int
    plain: float
    ours: float
    exact: float
    is_proved: bool
    seconds: float


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.sizes = SMALL_SIZES if options.every_shift else SIZES
        self.totals: dict[Case, list[float]] = {}
        """The least total with at most 0 changes (the plain cut), 1, 2 and so on."""

    def file(self, people: int, skills: int) -> ShopFile:
        return _file(self.options.folder, people, skills, self.options.every_shift)

    def time_fronts(self) -> None:
        print("| People | Skills | Disruption | Mean (s) | Worst (s) | Options |", end="")
        print(" Added cost: gap left | 2 changes | 6 changes |\n" + "|---" * 9 + "|")
        every = defaultdict(list)
        for (people, skills), kind in product(self.sizes, KINDS):
            file, answers, seconds = self.file(people, skills), [], []
            for number, (problem, now) in enumerate(disruptions(file, kind, self.options.cases)):
                began = time.perf_counter()
                answers.append(answer := repair(file, [problem], now=now))
                seconds.append(time.perf_counter() - began)
                assert not any(option.verdict.faults for option in answer.options)
                self.totals[Case(people, skills, kind, number)] = [
                    min(o.total for o in (answer.plain, *answer.options) if o.changes <= max(n, 1))
                    if n else answer.plain.total
                    for n in range(LIMITS.stop)
                ]  # fmt: skip
            own = [t for case, t in self.totals.items() if case[:3] == (people, skills, kind)]
            added = [mean(t[n] for t in own) - answer.situation.before.total for n in (0, 2, 6)]
            options = mean(len(answer.options) for answer in answers)
            print(
                f"| {people} | {skills} | {kind} | {mean(seconds):.3f} | {max(seconds):.3f} |",
                f"{options:.1f} |", " | ".join(f"{cost:.1f}" for cost in added), "|", flush=True,
            )  # fmt: skip
            every[kind] += seconds
        for kind, seconds in every.items():
            print(f"All {kind}: mean {mean(seconds):.3f} s, worst {max(seconds):.3f} s")

    def compare(self) -> list[Compared]:
        """Takes the first case of every size and kind, then the second, until the time is up."""
        cases = sorted(self.totals, key=lambda case: case.number)
        until = time.time() + self.options.exact_seconds
        make_pool = partial(ProcessPoolExecutor, 1, get_context("spawn"))
        with make_pool() as even, make_pool() as odd:  # A shop's shifts are listed only once.
            pools = dict(zip(self.sizes, cycle((even, odd))))
            tasks = [
                pools[case[:2]].submit(_compare, self.options, case, self.totals[case], until)
                for case in cases
            ]
            return [row for task in tasks for row in task.result()]


@cache
def _file(folder: Path, people: int, skills: int, is_hourly: bool) -> ShopFile:
    return solved_shop(folder, people, skills, 60 if is_hourly else 15, seconds=5)


@cache
def _catalogue(folder: Path, people: int, skills: int, is_hourly: bool) -> Catalogue:
    shop = _file(folder, people, skills, is_hourly).shop()
    return Catalogue(shop, every_shift if is_hourly else near_shifts)


def _compare(
    options: argparse.Namespace, case: Case, totals: list[float], until: float
) -> list[Compared]:
    """A case is given up at the first limit that the reference cannot finish."""
    if time.time() > until:
        return []
    key = options.folder, case.people, case.skills, options.every_shift
    problem, now = disruptions(_file(*key), case.kind, case.number + 1)[-1]
    reference, rows = Reference(situation_after(_file(*key), [problem], now), _catalogue(*key)), []
    for limit in LIMITS:
        began = time.perf_counter()
        exact = reference.solve(limit, options.each)
        rows.append(Compared(
            case.people, case.kind, case.number, limit, totals[0], totals[limit], exact.total,
            exact.is_proved, round(time.perf_counter() - began, 2),
        ))  # fmt: skip
        if not exact.is_proved:
            break
    return rows


def print_comparison(rows: list[Compared]) -> None:
    print(
        "\n| Limit | Tried | Finished | We are better | Equal | Worse | Equal or better |", end=""
    )
    print(" Largest loss | Reference, mean (s) |\n" + "|---" * 9 + "|")
    for limit in LIMITS:
        tried = [row for row in rows if row.limit == limit]
        losses = [row.ours - row.exact for row in tried if row.is_proved]
        better, worse = sum(x < -_CENTS for x in losses), sum(x > _CENTS for x in losses)
        if losses:
            print(
                f"| {limit} | {len(tried)} | {len(losses)} | {better} |",
                f"{len(losses) - better - worse} | {worse} | {1 - worse / len(losses):.1%} |",
                f"{max(0, *losses):.2f} | {mean(r.seconds for r in tried if r.is_proved):.2f} |",
            )
    found = [row for row in rows if row.limit == 2 and row.exact < row.plain - _CENTS]
    missed = sum(row.ours > row.exact + _CENTS for row in found)
    print(f"Options that the reference found with two changes: {len(found)}; missed: {missed}")
    for people in sorted({row.people for row in rows}):
        own = [row for row in rows if row.people == people and row.is_proved]
        print(f"Finished with {people} people:", *(sum(r.limit == n for r in own) for n in LIMITS))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", type=int, default=30, help="for each size and kind")
    parser.add_argument("--exact-seconds", type=float, default=400, help="for all the references")
    parser.add_argument("--each", type=float, default=10, help="seconds for one reference")
    parser.add_argument("--every-shift", action="store_true", help="small shops, on hourly steps")
    options = parser.parse_args()
    warm_up()
    bench = Bench(options)
    bench.time_fronts()
    if rows := bench.compare() if options.exact_seconds else []:
        name = "every-shift.csv" if options.every_shift else "near-shifts.csv"
        with open(options.folder / name, "w", newline="") as table:
            csv.writer(table).writerows([Compared._fields, *rows])
        print_comparison(rows)


if __name__ == "__main__":
    main()
