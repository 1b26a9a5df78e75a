"""The cheapest inside (stints and breaks) of an unbroken piece of work, by start and span.

One pass goes forward from each start and one backward from each end, and the two are joined
across the last break. Each earlier break costs one more forward pass from each place it can take.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.lanes import LANES, every, lesser, load, store
from engine.solve.flexible.kernels.layout import (
    INFINITY,
    PAID_BREAK,
    UNPAID_BREAK,
    Floats,
    Record,
    Records,
    Tables,
    Terms,
)
from engine.solve.flexible.kernels.stretches import (
    BACKWARD,
    FORWARD,
    UNSEEDED,
    best_skill,
    fill_stretches,
    trace_stretch,
)


@inner
def breaks_due(person: Record, breaks: Records, span: int) -> int:
    due = 0
    while due < person.breaks and span > breaks[due].after:
        due += 1
    return due


@inner
def paid_steps(person: Record, breaks: Records, span: int) -> int:
    paid = span
    for n in range(person.breaks):
        if span > breaks[n].after and breaks[n].kind == UNPAID_BREAK:
            paid -= breaks[n].steps
    return paid


@inner
def _places(person: Record, breaks: Records, nth: int, longest: int) -> tuple[int, int]:
    """The first and last step of a piece at which its nth break can start."""
    first = last = 0
    for n in range(nth + 1):
        passed = breaks[n - 1].steps if n else 0
        first += passed + person.margin
        room = longest - breaks[n].steps - person.margin
        last = min(last + passed + person.stretch, min(breaks[n].start_by, room))
    return first, last


@inner
def _fill_forward(
    person: Record, breaks: Records, terms: Terms, tables: Tables, start: int, longest: int
) -> None:
    """Fills `ends` and `seeds` for the sixteen starts from `start`."""
    work, stint, pause, skills = terms.work, terms.stint, terms.pause, person.skills
    scratch = tables.ends[len(tables.ends) - 1]
    for nth in range(max(1, breaks_due(person, breaks, longest))):
        ends, seeds = tables.ends[nth], tables.seeds[nth]
        first, last = _places(person, breaks, nth, longest)
        if nth == 0:
            reach = min(longest, person.stretch)
            fill_stretches(person, work, stint, ends, 0, start, FORWARD, reach, seeds, UNSEEDED)
        else:
            for place in range(first, last + 1):
                for switches in range(person.switches + 1):
                    for skill in range(skills + 1):
                        store(ends, (place, switches, skill, 0), every(INFINITY))
            low, high = _places(person, breaks, nth - 1, longest)
            for before in range(low, high + 1):
                resumed, earlier = before + breaks[nth - 1].steps, tables.seeds[nth - 1]
                reach, origin = min(person.stretch, last - resumed), start + resumed
                fill_stretches(
                    person, work, stint, scratch, 0, origin, FORWARD, reach, earlier,
                    before,
                )  # fmt: skip
                for steps in range(person.margin, reach + 1):
                    for switches in range(person.switches + 1):
                        for skill in range(skills + 1):
                            at = (resumed + steps, switches, skill, 0)
                            found = load(scratch, (steps, switches, skill, 0))
                            store(ends, at, lesser(load(ends, at), found))
        if longest > breaks[nth].after:
            _cross_break(person, breaks[nth], pause, ends, seeds, start, first, last)


@inner
def _cross_break(
    person: Record,
    rule: Record,
    pause: Floats,
    ends: Floats,
    seeds: Floats,
    start: int,
    first: int,
    last: int,
) -> None:
    skills, paid = person.skills, int(rule.kind == PAID_BREAK)
    for place in range(first, last + 1):
        cost = every(0.0)
        for step in range(rule.steps):
            cost = cost + load(pause, (paid, start + place + step))
        switched = every(INFINITY)
        for switches in range(person.switches + 1):
            for skill in range(skills):
                at = (place, switches, skill, 0)
                store(seeds, at, lesser(load(ends, at), switched) + cost)
            switched = load(ends, (place, switches, skills, 0)) + every(person.switch_cost)


@inner
def fill_pieces(
    person: Record,
    breaks: Records,
    terms: Terms,
    tables: Tables,
    pieces: Floats,
    first_start: int,
    last_start: int,
    last_end: int,
    shortest: int,
) -> None:
    """pieces[span, start - first_start]. Those that end after `last_end` hold anything."""
    back, skills, most_switches = tables.back, person.skills, person.switches
    longest = min(person.longest, last_end - first_start)
    first_end = first_start + breaks[0].after + 1
    if longest > breaks[0].after:
        reach = min(person.stretch, longest - person.margin - breaks[0].steps)
        for end in range(first_end, min(last_end, last_start + longest) + 1, LANES):
            fill_stretches(
                person, terms.work, terms.stint, back, end - first_end, end, BACKWARD, reach, back,
                UNSEEDED,
            )  # fmt: skip
    for start in range(first_start, last_start + 1, LANES):
        longest = min(person.longest, last_end - start)
        _fill_forward(person, breaks, terms, tables, start, longest)
        for span in range(shortest, longest + 1):
            best = every(INFINITY)
            due = breaks_due(person, breaks, span)
            if due:
                seeds, column = tables.seeds[due - 1], start + span - first_end
                first, last = _places(person, breaks, due - 1, span)
                worked = span - breaks[due - 1].steps
                first = max(first, worked - person.stretch)
                for switches in range(most_switches + 1):
                    left = most_switches - switches
                    for skill in range(skills):
                        for place in range(first, last + 1):
                            before = load(seeds, (place, switches, skill, 0))
                            after = load(back, (worked - place, left, skill, column))
                            best = lesser(best, before + after)
            else:
                best = load(tables.ends, (0, span, most_switches, skills, 0))
            store(pieces, (span, start - first_start), best)


@inner
def trace_piece(
    person: Record,
    breaks: Records,
    terms: Terms,
    tables: Tables,
    start: int,
    span: int,
    out: NDArray[np.int16],
) -> None:
    """Writes what each step of the cheapest piece holds."""
    work, stint, skills, switches = terms.work, terms.stint, person.skills, person.switches
    _fill_forward(person, breaks, terms, tables, start, span)
    due, place = breaks_due(person, breaks, span), span
    if due:
        place, switches, skill = _trace_tail(person, breaks, terms, tables, start, span, out)
    else:
        skill = best_skill(tables.ends[0], span, switches, skills)
    for nth in range(due - 1, -1, -1):
        for step in range(breaks[nth].steps):
            out[place + step] = breaks[nth].kind
        ends = tables.ends[nth]
        if switches:
            switched = ends[place, switches - 1, skills, 0] + person.switch_cost
            if switched < ends[place, switches, skill, 0]:
                switches -= 1
                skill = best_skill(ends, place, switches, skills)
        if nth == 0:
            break
        scratch, seeds = tables.ends[len(tables.ends) - 1], tables.seeds[nth - 1]
        low, high = _places(person, breaks, nth - 1, span)
        worked = place - breaks[nth - 1].steps
        for before in range(max(low, worked - person.stretch), high + 1):
            steps, origin = worked - before, start + before + breaks[nth - 1].steps
            fill_stretches(person, work, stint, scratch, 0, origin, FORWARD, steps, seeds, before)
            if scratch[steps, switches, skill, 0] == ends[place, switches, skill, 0]:
                switches, skill = trace_stretch(
                    person, work, stint, scratch, origin, FORWARD, steps, switches, skill, out,
                    start,
                )  # fmt: skip
                place = before
                break
    first = tables.ends[0]
    trace_stretch(person, work, stint, first, start, FORWARD, place, switches, skill, out, start)


@inner
def _trace_tail(
    person: Record,
    breaks: Records,
    terms: Terms,
    tables: Tables,
    start: int,
    span: int,
    out: NDArray[np.int16],
) -> tuple[int, int, int]:
    """Writes the work after the last break. Returns its place, and the switches and skill there."""
    work, stint, back, end = terms.work, terms.stint, tables.back, start + span
    nth = breaks_due(person, breaks, span) - 1
    seeds, worked = tables.seeds[nth], span - breaks[nth].steps
    first, last = _places(person, breaks, nth, span)
    first = max(first, worked - person.stretch)
    fill_stretches(person, work, stint, back, 0, end, BACKWARD, worked - first, back, UNSEEDED)
    least, best = INFINITY, (first, first, first)
    for switches in range(person.switches + 1):
        for skill in range(person.skills):
            for place in range(first, last + 1):
                after = back[worked - place, person.switches - switches, skill, 0]
                if seeds[place, switches, skill, 0] + after < least:
                    least, best = seeds[place, switches, skill, 0] + after, (place, switches, skill)
    place, switches, skill = best
    left = person.switches - switches
    trace_stretch(person, work, stint, back, end, BACKWARD, worked - place, left, skill, out, start)
    return best
