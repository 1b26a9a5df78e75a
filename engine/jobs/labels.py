"""Putting jobs on the parts of shifts, and taking them off."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from engine.model.roster import skill_of
from engine.model.schedule import Part, Shift
from engine.model.shop import Shop

Label = tuple[str, str, int]
"""A part's activity, job and order."""

LENT = "\0"
"""The job of a part of a named shift that is on another skill and waits for work.

A named shift has one skill, except while on a job. No finished schedule holds this.
"""


def labelled(shop: Shop, shift: Shift, labels: Mapping[int, Label]) -> Shift:
    """The shift with the given steps of its stints relabelled."""
    if not labels:
        return shift
    midnight, size = shop.clock.midnight(shift.day), shop.step_minutes
    parts = []
    for part in shift.parts:
        steps = [t for t in range(*shop.steps_of(shift.day, part.start, part.end)) if t in labels]
        own = {step * size - midnight: labels[step] for step in steps}
        edges = sorted({part.start, part.end, *own, *(start + size for start in own)})
        old = part.activity, part.job, part.order
        parts += [Part(a, b, *own.get(a, old)) for a, b in pairwise(edges)]
    return replace(shift, parts=tuple(parts))


def job_steps(shop: Shop, shift: Shift) -> Iterator[tuple[int, Part]]:
    for part in shift.parts:
        if part.job:
            yield from ((t, part) for t in range(*shop.steps_of(shift.day, part.start, part.end)))


def cleared(shop: Shop, shift: Shift, steps: Collection[int]) -> Shift:
    """The shift without its jobs in these steps, and with its skills as they were."""
    own = skill_of(shift)

    def blank(part: Part) -> Label:
        return part.activity, LENT if shift.shift_type and part.activity != own else "", 0

    return labelled(shop, shift, {t: blank(p) for t, p in job_steps(shop, shift) if t in steps})


def settled(shift: Shift) -> Shift:
    """Lent time that got no work goes back to the shift's own skill."""
    if all(part.job != LENT for part in shift.parts):
        return shift
    own = skill_of(shift)
    parts = (Part(p.start, p.end, own) if p.job == LENT else p for p in shift.parts)
    return replace(shift, parts=tuple(parts))


def free_stints(shop: Shop, shift: Shift) -> Iterator[tuple[int, int, int]]:
    """The skill, first step and last step of each stint that is on no job."""
    for part in shift.parts if shift.employee in shop.people else ():
        if part.job in ("", LENT) and part.activity in shop.skill_index:
            first, last = shop.steps_of(shift.day, part.start, part.end)
            if max(first, 0) < min(last, shop.steps):
                yield shop.skill_index[part.activity], max(first, 0), min(last, shop.steps)
