"""A shift as a list of changes: from each time on, what is held. The list ends at NEVER."""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.layout import NEVER, OUT, Plan, Records


@inner
def put(parts: Records, count: int, time: int, held: int) -> int:
    """Adds a change if it is one, and returns the new count."""
    if held == (parts[count - 1].held if count else OUT):
        return count
    parts[count].time, parts[count].held = time, held
    return count + 1


@inner
def close(parts: Records, count: int) -> None:
    parts[count].time, parts[count].held = NEVER, OUT


@inner
def count_of(parts: Records) -> int:
    count = 0
    while parts[count].time != NEVER:
        count += 1
    return count


@inner
def held_at(parts: Records, time: int) -> int:
    held = n = 0
    while parts[n].time <= time:
        held, n = parts[n].held, n + 1
    return held if n else OUT


@inner
def are_same(one: Records, two: Records) -> bool:
    n = 0
    while one[n].time == two[n].time and one[n].held == two[n].held:
        if one[n].time == NEVER:
            return True
        n += 1
    return False


@inner
def copy_parts(source: Records, target: Records) -> None:
    n = 0
    while source[n].time != NEVER:
        target[n], n = source[n], n + 1
    close(target, n)


@inner
def overlay(base: Records, source: Records, first: int, last: int, out: Records) -> None:
    """The base, with the source in its place from `first` to `last`."""
    count = n = 0
    while base[n].time < first:
        out[count], count, n = base[n], count + 1, n + 1
    count = put(out, count, first, held_at(source, first))
    other = 0
    while source[other].time < last:
        if source[other].time > first:
            count = put(out, count, source[other].time, source[other].held)
        other += 1
    while base[n].time <= last:
        n += 1
    count = put(out, count, last, base[n - 1].held if n else OUT)
    while base[n].time != NEVER:
        out[count], count, n = base[n], count + 1, n + 1
    close(out, count)


@inner
def paint(parts: Records, first: int, last: int, held: int, spare: Records) -> None:
    """Sets what is held from `first` to `last`. `spare` is two lists of scratch."""
    copy_parts(parts, spare[0])
    close(spare[1], put(spare[1], 0, first, held))
    overlay(spare[0], spare[1], first, last, parts)


@inner
def compress(
    steps: NDArray[np.int16], start: int, span: int, skills: Records, out: Records
) -> None:
    """From steps that number the person's own skills, to changes that hold rows of cover."""
    count = 0
    for n in range(span):
        count = put(out, count, start + n, skills[steps[n]].row if steps[n] >= 0 else steps[n])
    close(out, put(out, count, start + span, OUT))


@inner
def copy_days(
    source: Plan, who: int, day: int, target: Plan, to_whom: int, to_day: int, days: int
) -> None:
    for n in range(days):
        target.shifts[to_whom, to_day + n] = source.shifts[who, day + n]
        copy_parts(source.parts[who, day + n], target.parts[to_whom, to_day + n])
