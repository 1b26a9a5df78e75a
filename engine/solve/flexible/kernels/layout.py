"""The data that the kernels work on.

All times and lengths are in steps, and all costs are for one step. Arrays over time are padded at
both ends, and a time is an index into them. Days run over whole weeks. A forbidden step costs
infinity. Costs count from the schedule that holds only the locked shifts.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Doubles = NDArray[np.float64]
Integers = NDArray[np.int64]
Records = NDArray[Any]
Record = Any

INFINITY = np.inf
NEVER = 1 << 28

OFF, FREE, FIXED = 0, 1, 2
"""A day is forced off, left to the solver, or holds a locked shift."""
UNPAID_BREAK, PAID_BREAK, GAP = -1, -2, -3
"""What a step of a shift holds, when not the number of one of the person's skills."""
APART, MENTOR, TRAINEE = 0, 1, 2
"""What the other person of a tie is."""
HOURS, CLOSES, WEEKENDS = 0, 1, 2
"""What fairness shares out."""


def _record(whole: str, real: str = "") -> np.dtype[Any]:
    fields = [(name, "f8") for name in real.split()] + [(name, "i8") for name in whole.split()]
    return np.dtype(fields)


PERSON = _record(
    # Shape of a shift. `margin` and `stretch` are the least and most work between breaks.
    "skills shortest longest stint switches breaks margin stretch "
    "shortest_gap longest_gap half day_span "
    # Rest, with the runs of days and the night shift that reach in from other weeks.
    "rest weekly_rest in_a_row run_before run_after ended "
    # Rows in other arrays; `pair` is -1 for someone who is tied to nobody.
    "rules premiums presences pair first_tie last_tie peers",
    "wage switch_cost split_cost away_share steady missing_cost fairness hour_share "
    "overtime_extra second_extra double_extra daily_after double_after seventh_double_after "
    # For the bound: the lowest wage over the usual one, and whether weekly overtime can count.
    "lean_wage lean_weekly",
)
SKILL = _record("row away", "wage transfer")
BREAK_RULE = _record("after steps kind start_by")
DAY = _record(
    # A FIXED day has its shift in `first_start` and `last_end`.
    "state first_start last_start last_end most_paid midnight closing weekend",
    "cost",
)
WEEK = _record(
    # It runs from `first` to `end`, and its shifts end before `last`.
    # `seventh_after` is the number of free days worked after which the last day is a seventh day.
    "person first_day first end last most_days most_paid seventh_after",
    "least overtime_after second_after together away_room",
)
TIE = _record("other kind")
SHIFT = _record("start span paid")
"""A span of 0 means no shift."""
OPTION = _record("start span paid split ready_in ready_out", "cost")
PATTERN = _record("days run off low high width place next_on next_off")
TALLY = _record("strain best_strain cursor random", "cost best penalty")


class Problem(NamedTuple):
    people: Records
    skills: Records
    """[person, nth skill]"""
    presences: Integers
    """[person, n]: the rows in which they count by being in."""
    breaks: Records
    """[rules, nth break]"""
    days: Records
    """[person, day]"""
    weeks: Records
    """One for each person and week, by person."""
    ties: Records
    presence_cost: Floats
    """[person, time]: wishes, or infinity where they cannot be in."""
    start_cost: Floats
    """[rules, first or second half, time]: 0 or infinity."""
    premiums: Floats
    """[premiums, multiple of the wage or fixed amount, time]"""
    profile: NDArray[np.int32]
    """[row, time]: which line of `worth` holds. Rows are skills, then presence needs."""
    worth: Floats
    """[profile, n]: what the (n+1)th person saves. It never rises, and the last holds on."""


class Plan(NamedTuple):
    shifts: Records
    """[person, day]"""
    steps: NDArray[np.int16]
    """[person, day, step of the shift]"""


class State(NamedTuple):
    """A plan with all that follows from it, and the prices that guide its search."""

    plan: Plan
    best: Plan
    cover: NDArray[np.int32]
    price: Floats
    gain: Floats
    """[row, time]: what one more person is taken to be worth."""
    inside: NDArray[np.int8]
    """[pair, time]: whether a tied person is in."""
    shares: Doubles
    """[person, share]"""
    peer_shares: Doubles
    """[peers, share]: the sum of the shares; in the last column, how many people there are."""
    away_price: Doubles
    """[week]: what keeps the home share."""
    order: Integers
    tally: Records


class Terms(NamedTuple):
    """One person's week as the best-week routine sees it."""

    work: Floats
    """[nth skill, time]"""
    pause: Floats
    """[unpaid or paid, time]"""
    stint: Floats
    """[nth skill, time]: the shortest stint that begins then."""
    start: Floats
    end: Floats
    shift: Floats
    """[ordinary or seventh day, paid]: daily overtime."""
    week: Floats
    """[paid]"""
    days: Records
    runs: Integers
    """Days in a row just before the week, and just after it."""


class Tables(NamedTuple):
    """Room for the best shifts of a day. Tables of stretches are [steps, switches, skill, lane],
    where the skill after the person's last stands for the best of them."""

    ends: Floats
    """[nth break]: work from the start up to that break. The last is scratch."""
    seeds: Floats
    """[nth break]: the same through the break, ready to go on with the skill."""
    back: Floats
    """Work up to an end, beginning with the skill."""
    pieces: Floats
    """[day, span, start]"""
    splits: Floats
    """[paid, unpaid, start]"""
    row: Floats
    unbeaten: Floats
    """[paid]: the cheapest shift that constrains neither neighbouring day."""


class Paths(NamedTuple):
    """Room for the pass over the days."""

    options: Records
    first_option: Integers
    patterns: Records
    """[day, n]"""
    counts: Integers
    """[patterns or ready times, day]"""
    ready: Integers
    """[day, n]: the distinct times from which the next shift may start, rising."""
    marks: Integers
    """[next start or class, time]"""
    values: Floats
    chosen: Integers


class Room(NamedTuple):
    """One thread's scratch memory."""

    terms: Terms
    tables: Tables
    paths: Paths
    saved: Plan
    members: Integers
