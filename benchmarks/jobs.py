"""The models for jobs on random instances at the sizes of O. Guyon's thesis.

    python -m benchmarks.jobs pausing [--seconds 60] [--seed 0] [--processes 2] [--methods ...]
    python -m benchmarks.jobs machines [--seconds 60] [--seed 0] [--methods ...]

An instance that the first method proves to have no plan is drawn again. Times include building the
model and its cuts. Every plan is checked apart from the models, and the methods' costs and bounds
must agree. The tables are Markdown.
"""

import argparse
import itertools
import math
import statistics
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.jobs_instances import machine_instance, pausable_instance
from engine.jobs.models.instance import NO_MACHINE, Answer, Instance
from engine.jobs.models.interval_mip import solve_interval_mip
from engine.jobs.models.methods import FOR_SEQUENCING, MODELS, Model
from engine.solve.run import Run

METHODS: dict[str, Model] = {**MODELS, "plain-mip": partial(solve_interval_mip, with_cuts=False)}
MARGINS = (30, 60, 90)
SLACKS = (1.0, 1.1, 1.2)
MACHINE_SIZES = (
    ((6, 4), (15, 2, 10), (8, 8)),
    ((8, 8), (20, 4, 20), (8, 8)),
    ((10, 10), (30, 4, 20), (10, 10)),
)


class Case(NamedTuple):
    name: str
    draw: Callable[[int], Instance]


class Measure(NamedTuple):
    answer: Answer
    seconds: float


def pausing_cases() -> Iterator[Case]:
    """Every combination of people, jobs and skills once, with the margins in turn."""
    for people, each, skills in itertools.product((15, 25), (4, 5, 6), range(1, 6)):
        jobs, margin = people * each, MARGINS[(people + each + skills) % len(MARGINS)]
        yield Case(
            f"{people} people, {jobs} jobs, {skills} skills, margin {margin}",
            partial(pausable_instance, people=people, jobs=jobs, skills=skills, margin=margin),
        )


def machine_cases() -> Iterator[Case]:
    for (size, staff, shifts), slack in itertools.product(MACHINE_SIZES, SLACKS):
        yield Case(
            f"{size[0]}\N{MULTIPLICATION SIGN}{size[1]}, deadline {slack:.1f}",
            partial(machine_instance, size=size, staff=staff, shifts=shifts, slack=slack),
        )


def check_plan(instance: Instance, answer: Answer) -> None:
    """In each step, every set of skills must have as many people as running tasks."""
    chosen = set(answer.chosen)
    assert math.isclose(answer.cost, sum(instance.options[n].cost for n in chosen), abs_tol=1e-3)
    assert all(c.required <= len(chosen.intersection(c.options)) <= 1 for c in instance.choices)
    busy: Counter[tuple[int, int]] = Counter()
    for task, steps in zip(instance.tasks, answer.placement, strict=True):
        assert len(steps) == task.steps and np.isin(steps, task.allowed).all()
        assert task.can_pause or steps[-1] - steps[0] == task.steps - 1
        busy.update((task.machine, step) for step in steps if task.machine != NO_MACHINE)
    assert max(busy.values(), default=0) <= 1
    for members in instance.members:
        assert (np.diff(np.concatenate([answer.placement[n] for n in members])) > 0).all()
    load, cover = instance.load(answer.placement), instance.cover(chosen)
    for size in range(1, instance.skills + 1):
        for skills in itertools.combinations(range(instance.skills), size):
            pools = [n for n, pool in enumerate(instance.pools) if not pool.isdisjoint(skills)]
            assert (load[list(skills)].sum(axis=0) <= cover[pools].sum(axis=0)).all()


def measure(case: Case, seed: int, methods: Sequence[str], seconds: float) -> list[Measure]:
    def solve(method: str) -> Measure:
        run = Run(seconds)
        return Measure(METHODS[method](instance, run, None), run.elapsed)

    for draw in itertools.count(seed):
        instance = case.draw(draw)
        first = solve(methods[0])
        if first.answer.bound < math.inf:
            break
    found = [first, *map(solve, methods[1:])]
    for answer, _ in found:
        if answer.found:
            check_plan(instance, answer)
    assert max(m.answer.bound for m in found) <= min(m.answer.cost for m in found) + 1e-3
    return found


def cell(measured: Measure) -> str:
    answer, seconds = measured
    if not answer.found:
        return "no plan"
    if answer.proved:
        return f"{answer.cost:.0f} in {seconds:.1f} s"
    return f"{answer.cost:.0f}, gap {1 - max(answer.bound, 0) / answer.cost:.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("problem", choices=("pausing", "machines"))
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--processes", type=int, default=1, help="instances solved at a time")
    parser.add_argument("--methods", nargs="+", choices=METHODS)
    parser.add_argument("--only", nargs="+", type=int, metavar="N", help="cases, from 1")
    parser.add_argument(
        "--compare-every", type=int, default=1, metavar="N",
        help="run the methods after the first on every Nth case only",
    )  # fmt: skip
    arguments = parser.parse_args()
    if arguments.problem == "pausing":
        cases, methods = pausing_cases(), arguments.methods or ["cut-generation", "plain-mip"]
    else:
        cases, methods = machine_cases(), arguments.methods or list(FOR_SEQUENCING)
    picked = {n: c for n, c in enumerate(cases, 1) if not arguments.only or n in arguments.only}
    seeds = [(arguments.seed * 100 + number) * 1000 for number in picked]
    used = [methods[:1] if number % arguments.compare_every else methods for number in picked]
    solve = partial(measure, seconds=arguments.seconds)
    print(f"| | Instance | {' | '.join(methods)} |\n|{'---|' * (len(methods) + 2)}")
    rows = []
    with ProcessPoolExecutor(arguments.processes) as pool:
        results = pool.map(solve, picked.values(), seeds, used)
        for number, row in zip(picked, results, strict=True):
            print(
                f"| {number} | {picked[number].name} | {' | '.join(map(cell, row))} |", flush=True
            )
            rows.append(row)
    print("\n| Method | Proved optimal | Median time of those | Longest |\n|---|---|---|---|")
    for place, method in enumerate(methods):
        own = [row[place] for row in rows if place < len(row)]
        times = [s for answer, s in own if answer.proved and s <= arguments.seconds]
        spread = f"{statistics.median(times):.1f} s | {max(times):.1f} s" if times else " | "
        print(f"| {method} | {len(times)} of {len(own)} | {spread} |")


if __name__ == "__main__":
    main()
