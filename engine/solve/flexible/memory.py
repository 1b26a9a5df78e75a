"""Everything that the kernels write to, sized so that they never run out."""

import numpy as np

from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels import layout
from engine.solve.flexible.kernels.lanes import LANES
from engine.solve.flexible.kernels.layout import (
    NEVER,
    Drafts,
    Floats,
    Paths,
    Plan,
    Room,
    State,
    Tables,
    Terms,
)

_GROUP = 4
"""The most tied people who are planned together."""
_PATTERNS = 3 * 8 * 9
"""Days off together, by days worked, by days in a row."""
_PATTERNS_A_WEEK = 128
"""The sum over eight mornings: a run is unbroken, or no longer than the days gone by."""


def _floats(*shape: int) -> Floats:
    """Zeros that begin on a cache line."""
    size = int(np.prod(shape))
    block = np.zeros(size + LANES, np.float32)
    skip = -block.ctypes.data % (4 * LANES) // 4
    return block[skip : skip + size].reshape(shape)


def new_room(instance: Instance) -> Room:
    problem, size = instance.problem, instance.timeline.size

    def most(field: str) -> int:
        return int(problem.people[field].max(initial=0))

    skills, longest, gap = most("skills"), most("longest"), most("longest_gap")
    span = max(longest, most("day_span"))
    starts = int(np.diff(instance.timeline.midnights).max())
    columns = ((starts + span) // LANES + 3) * LANES
    unpaid = gap + 2 * int(problem.breaks["steps"].sum(axis=1).max(initial=0)) + 1 if gap else 1
    stretches = (longest + 1, most("switches") + 1, skills + 1)
    classes = span + most("rest") + 2
    flags = 3 if problem.weeks["together"].any() else 1
    width = int(problem.weeks["most_paid"].max(initial=0)) + 2 * LANES
    return Room(
        Terms(
            work=_floats(skills + 1, size),
            pause=_floats(2, size),
            stint=_floats(skills + 1, size),
            start=_floats(size),
            end=_floats(size),
            shift=_floats(2, longest + 1),
            week=_floats(width),
            open=np.ones(7, np.int64),
            days=np.zeros(7, layout.DAY),
            limits=np.zeros(1, layout.WEEK),
            runs=np.zeros(2, np.int64),
        ),
        Tables(
            ends=_floats(most("breaks") + 2, *stretches, LANES),
            seeds=_floats(most("breaks") + 1, *stretches, LANES),
            back=_floats(*stretches, columns),
            pieces=_floats(7, longest + 1, columns),
            splits=_floats(longest + 1, unpaid, columns),
            row=_floats(columns),
            unbeaten=_floats(longest + 1),
        ),
        Paths(
            options=np.zeros(7 * starts * (longest + 1) * (unpaid + 1), layout.OPTION),
            first_option=np.zeros(8, np.int64),
            patterns=np.zeros((8, _PATTERNS), layout.PATTERN),
            counts=np.zeros((2, 8), np.int64),
            ready=np.zeros((8, classes + 1), np.int64),
            marks=np.zeros((2, size), np.int64),
            values=_floats(2 * flags * _PATTERNS_A_WEEK * classes * width),
            chosen=np.zeros(7, np.int64),
        ),
        np.zeros(span + 1, np.int16),
        instance.empty_plan((_GROUP, 7)),
        np.zeros(_GROUP, np.int64),
        np.zeros(len(problem.people), np.int64),
        instance.empty_plan(),
        np.zeros(len(problem.profile), np.int64),
        np.zeros((7, 2), np.int64),
    )


def new_drafts(instance: Instance) -> Drafts:
    """A draft may mix two shifts and be painted over a few times before it is checked."""
    changes = 2 * instance.empty_plan((1, 1)).parts.shape[2] + 12
    return Drafts(
        np.zeros((4, 2), np.int64),
        np.zeros(5, layout.SHIFT),
        np.zeros((4, changes), layout.CHANGE),
        np.zeros((3, changes), layout.CHANGE),
    )


def new_state(instance: Instance, plan: Plan, price: Floats, seed: int) -> State:
    """A state that holds a copy of the plan, which is still to be booked."""
    problem, shop = instance.problem, instance.shop
    shares = np.zeros((len(problem.people), 3))
    peer_shares = np.zeros((len(problem.breaks), 4))
    for who, person in enumerate(instance.people):
        if (own := instance.locked.people[person.name].shares) is not None:
            shares[who] = own + shop.carried_shares[person.name]
            peer_shares[problem.people["peers"][who]] += (*shares[who], 1)
    tally = np.zeros(1, layout.TALLY)
    tally["best_strain"], tally["penalty"], tally["usual_price"] = NEVER, 1, 3 * instance.wage
    tally["random"] = np.random.default_rng(seed % 2**63).integers(2**62)
    return State(
        Plan(plan.shifts.copy(), plan.parts.copy()),
        instance.empty_plan(),
        instance.locked_cover.copy(),
        price.copy(),
        price.copy(),
        price.copy(),
        np.zeros(len(problem.weeks)),
        instance.empty_plan((1, 1)),
        instance.fixed_inside.copy(),
        shares,
        peer_shares,
        np.zeros(len(problem.weeks)),
        np.arange(len(problem.weeks), dtype=np.int64),
        tally,
    )
