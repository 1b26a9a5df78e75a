"""Random instances at the sizes of O. Guyon's thesis, whose own instances are not published."""

import math

import numpy as np
from ortools.sat.python import cp_model

from engine.jobs.models.instance import Chain, Choice, Instance, Option, Stint, Task

_DAY, _SHIFT, _DAYS = 96, 32, 5
_PREMIUMS = (1.0, 1.1, 1.3)
_TEMPORARY_COST = 10

Route = list[tuple[int, int]]
"""Pairs of machine and duration."""


def pausable_instance(seed: int, people: int, jobs: int, skills: int, margin: int) -> Instance:
    """Five days of three shifts in quarter hours. It may have no plan.

    A roster is one shift on all five days or on four. Each person may take about half of the
    eighteen rosters, or stay at home.
    """
    random, horizon = np.random.default_rng(seed), _DAY * _DAYS
    chains = []
    for _ in range(jobs):
        steps = max(1, int(random.binomial(30, 0.5)))
        window = steps + int(random.binomial(margin, 0.5))
        first = int(random.integers(horizon - window + 1))
        task = Task(int(random.integers(skills)), steps, ((first, first + window),))
        chains.append(Chain((task,)))
    pools: dict[frozenset[int], int] = {}
    options: list[Option] = []
    choices = []
    for person in range(people):
        held = frozenset(k for k in range(skills) if k == person % skills or random.random() < 0.5)
        pool, rate = pools.setdefault(held, len(pools)), int(random.integers(8, 13)) + len(held)
        own = [Option(0, ())]
        for slot, premium in enumerate(_PREMIUMS):
            for day_off in range(_DAYS + 1):
                starts = [_DAY * day + _SHIFT * slot for day in range(_DAYS) if day != day_off]
                cost = round(rate * len(starts) * premium) + int(random.integers(6))
                if random.random() < 0.5:
                    own.append(Option(cost, tuple(Stint(pool, t, t + _SHIFT) for t in starts)))
        choices.append(Choice(range(len(options), len(options) + len(own))))
        options += own
    return Instance(horizon, tuple(pools), tuple(chains), tuple(options), tuple(choices))


def job_shop(
    routes: list[Route], deadline: int, shift: int, costs: list[dict[tuple[int, int], int]]
) -> Instance:
    """`costs` has each person's cost by machine and shift. They work one shift in any three."""
    machines = 1 + max(machine for route in routes for machine, _ in route)
    shifts = 1 + max(number for own in costs for _, number in own)
    chains = tuple(
        Chain(tuple(Task(k, steps, ((0, deadline),), False, k) for k, steps in route))
        for route in routes
    )
    options: list[Option] = []
    choices = []
    for own in costs:
        numbered = list(enumerate(own, len(options)))
        for (machine, number), cost in own.items():
            options.append(Option(cost, (Stint(machine, number * shift, (number + 1) * shift),)))
        for first in range(max(1, shifts - 2)):
            if near := [n for n, (_, number) in numbered if first <= number < first + 3]:
                choices.append(Choice(near, required=False))
    pools = tuple(frozenset([machine]) for machine in range(machines))
    return Instance(max(deadline, shifts * shift), pools, chains, tuple(options), tuple(choices))


def machine_instance(
    seed: int,
    size: tuple[int, int],
    staff: tuple[int, int, int],
    shifts: tuple[int, int],
    slack: float,
) -> Instance:
    """Routes are drawn again until the deadline, `slack` times the shortest makespan, fits.

    `size` is jobs and machines; `staff` is regular people, their most skills, and temporary people;
    `shifts` is their number and length.
    """
    random = np.random.default_rng(seed)
    (jobs, machines), (regular, most_skills, temporary), (count, length) = size, staff, shifts
    deadline = math.inf
    while deadline > count * length:
        longest = min(10, count * length // max(size))
        routes = [
            [(int(k), int(random.integers(1, longest + 1))) for k in random.permutation(machines)]
            for _ in range(jobs)
        ]
        deadline = math.ceil(round(slack * shortest_makespan(routes), 6))
    costs = []
    for _ in range(regular):
        held = random.permutation(machines)[: random.integers(1, most_skills + 1)].tolist()
        free = [number for number in range(count) if random.random() < 0.8]
        costs.append({(k, number): int(random.integers(1, 6)) for k in held for number in free})
    anywhere = {(k, number): _TEMPORARY_COST for k in range(machines) for number in range(count)}
    return job_shop(routes, int(deadline), length, costs + [anywhere] * temporary)


def shortest_makespan(routes: list[Route]) -> int:
    model, horizon = cp_model.CpModel(), sum(steps for route in routes for _, steps in route)
    makespan = model.new_int_var(0, horizon, "")
    runs: dict[int, list[cp_model.IntervalVar]] = {}
    for route in routes:
        ready: cp_model.LinearExprT = 0
        for machine, steps in route:
            start = model.new_int_var(0, horizon, "")
            model.add(start >= ready)
            runs.setdefault(machine, []).append(model.new_fixed_size_interval_var(start, steps, ""))
            ready = start + steps
        model.add(makespan >= ready)
    for own in runs.values():
        model.add_no_overlap(own)
    model.minimize(makespan)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.solve(model)
    return solver.value(makespan)
