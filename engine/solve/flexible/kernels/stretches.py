"""The cheapest stints between two breaks, for sixteen start times at once.

The best stretch of n steps that ends on a skill either makes the best one of n - 1 steps longer,
or adds a shortest stint to the best shorter one with a switch less.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.lanes import every, lesser, load, store
from engine.solve.flexible.kernels.layout import INFINITY, Floats, Record

FORWARD, BACKWARD = 1, -1
UNSEEDED = -1


@inner
def fill_stretches(
    person: Record,
    work: Floats,
    stint: Floats,
    table: Floats,
    column: int,
    origin: int,
    direction: int,
    longest: int,
    seeds: Floats,
    seed: int,
) -> None:
    """Stretches of every length that run from the sixteen times at `origin`."""
    skills, least, most_switches = person.skills, person.stint, person.switches
    switch = every(person.switch_cost)
    for steps in range(least, longest + 1):
        newest = origin + steps - 1 if direction == FORWARD else origin - steps
        newest_stint = origin + steps - least if direction == FORWARD else newest
        for switches in range(most_switches + 1):
            before = every(INFINITY)
            if switches and steps >= 2 * least:
                before = load(table, (steps - least, switches - 1, skills, column)) + switch
            best = every(INFINITY)
            for skill in range(skills):
                cost = load(stint, (skill, newest_stint))
                if steps > least:
                    shorter = load(table, (steps - 1, switches, skill, column))
                    cost = lesser(shorter + load(work, (skill, newest)), before + cost)
                elif seed != UNSEEDED:
                    cost = cost + load(seeds, (seed, switches, skill, 0))
                store(table, (steps, switches, skill, column), cost)
                best = lesser(best, cost)
            store(table, (steps, switches, skills, column), best)


@inner
def best_skill(table: Floats, steps: int, switches: int, skills: int) -> int:
    best = 0
    for skill in range(1, skills):
        if table[steps, switches, skill, 0] < table[steps, switches, best, 0]:
            best = skill
    return best


@inner
def trace_stretch(
    person: Record,
    work: Floats,
    stint: Floats,
    table: Floats,
    origin: int,
    direction: int,
    steps: int,
    switches: int,
    skill: int,
    out: NDArray[np.int16],
    start: int,
) -> tuple[int, int]:
    """Writes the first lane's stretch into the shift `out`. Returns the state at its origin."""
    least = person.stint
    while steps:
        newest = origin + steps - 1 if direction == FORWARD else origin - steps
        taken = least if steps == least else 1
        if switches and steps >= 2 * least:
            stay = table[steps - 1, switches, skill, 0] + work[skill, newest]
            change = table[steps - least, switches - 1, person.skills, 0] + person.switch_cost
            change += stint[skill, newest - least + 1 if direction == FORWARD else newest]
            if change < stay:
                taken = -least
        for back in range(abs(taken)):
            out[newest - direction * back - start] = skill
        steps -= abs(taken)
        if taken < 0:
            switches -= 1
            skill = best_skill(table, steps, switches, person.skills)
    return switches, skill
