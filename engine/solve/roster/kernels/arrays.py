"""The roster problem as the compiled kernels see it.

A person takes one *option* a day: a day off, or a shift on a skill for a quota. A *line* is one
person's options over the horizon, and a *roster* is a line for everyone. Options that are alike to
the person's own rules are of one *kind*. What people share are *rows*: a quota, a stretch of
demand, a pair who must not meet. Each has a convex cost of its *load*.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Lines = NDArray[np.int16]
Flags = NDArray[np.bool_]

OFF = 0
"""The option, and the kind, of a day off."""
WEEKENDS = 0
"""The first cap counts worked weekends; each further one counts the shifts of a type."""
NO_CAP = -1
ANY_STATE = -1


class Networks(NamedTuple):
    """For each person, a layer of states at each midnight. Equal layers are stored once."""

    layer: Ints
    """By person and midnight: the number of its first state. States of a layer count from 0."""
    node: Ints
    """By person and midnight, and one more: where the layer starts among the person's nodes."""
    first_arc: Ints
    """By state. In the last layer, a state at which a line may end has one arc."""
    arc_state: Ints
    arc_kind: Ints
    arc_weekend: Ints
    """1 if the arc makes a weekend worked."""
    arc_cost: Floats


class People(NamedTuple):
    options: Ints
    """How many each person has."""
    kind: Ints
    """By person and option."""
    cost: Floats
    """By person, day and option; infinite where it is ruled out."""
    pattern: Ints
    """By person, day and option: how it loads the rows."""
    units: Ints
    """By person, day and kind: paid time, in the greatest unit that measures all their shifts."""
    least_units: Ints
    most_units: Ints
    short_unit_cost: Floats
    """For each unit under the least; infinite unless the person's rules cannot all be kept."""
    longest: Ints
    """By person: the most units of a shift."""
    cap_of: Ints
    """By person and kind."""
    cap: Ints
    """By person and cap: the most."""


class Rows(NamedTuple):
    """Piecewise linear costs, and the patterns of load that options put on them."""

    first_corner: Ints
    corner: Floats
    corner_cost: Floats
    slope: Floats
    """After each corner."""
    first_slope: Floats
    """By row: before its first corner."""
    stiffness: Floats
    """By row: the size of its costs, which scales the penalty of the augmented Lagrangian."""
    first_entry: Ints
    """By pattern."""
    entry_row: Ints
    entry_load: Floats


class Scope(NamedTuple):
    """What may change: a window of days, with what the rest of each line leaves of its limits."""

    window: Ints
    """The first day, and the one after the last."""
    first_state: Ints
    last_state: Ints
    least_units: Ints
    most_units: Ints
    cap: Ints
    cost: Floats
    """As `People.cost`, with what branching forbids."""
    alive: Flags
    """By person and node: whether a line can pass through it."""
    low: Ints
    high: Ints
    """By person and midnight: the units that a line can have used since the window began."""
    node_units: Ints
    """By person and node: the least and the most of those."""
    unit_price: Floats
    unit_step: Floats
    """By person: the multiplier of their hours, positive at the most and negative at the least."""
    weekend_base: Ints
    weekend_span: Ints
    """Worked weekends stay from the base of each midnight to so many more, if they are counted."""
    cap_price: Floats
    cap_step: Floats
    """By person and cap: its Lagrange multiplier, and the last change to that."""
    cap_binds: Flags
    """By person and cap: whether a shortest path has ever passed it."""


class Scratch(NamedTuple):
    """One thread's working memory for pricing."""

    values: NDArray[np.float32]
    place: NDArray[np.int64]
    """By node: where its values start."""
    ranges: Ints
    option_cost: Floats
    kind_cost: Floats
    kind_option: Ints
    """By day and kind: the cheapest option, and above, its cost beyond the day's cheapest."""
    stride: Ints
    """By cap: its step among the values, or 0 if it is priced instead of counted."""
    label: Ints
    label_cost: Floats
    label_key: NDArray[np.int64]
    label_count: Ints
    line: Lines
    """The line that pricing found."""


class Blend(NamedTuple):
    """A fractional roster: weighted lines for each person, with the prices of the rows."""

    lines: Lines
    weight: Floats
    line_cost: Floats
    size: Ints
    share: Floats
    """By person, day and option: the weight of the lines that take it."""
    load: Floats
    multiplier: Floats
    price: Floats
    change: Floats
    touched: Ints
    random: NDArray[np.uint64]
