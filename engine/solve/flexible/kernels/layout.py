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
TRUE_COSTS = 1e7
"""A penalty so high that gains are true marginal costs."""

OFF, FREE, FIXED = 0, 1, 2
"""A day is forced off, left to the solver, or holds a locked shift."""
UNPAID_BREAK, PAID_BREAK, OUT = -1, -2, -3
"""What a person holds at a time, when it is not a skill."""
REST_DAYS = 5
"""How many days away a shift can be and still be felt by the rest rule."""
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
    "wage usual_wage switch_cost split_cost away_share steady missing_cost fairness hour_share "
    "overtime_extra second_extra double_extra daily_after double_after seventh_double_after "
    # For the bound: the lowest wage over the usual one, and whether weekly overtime can count.
    "lean_wage lean_weekly",
)
SKILL = _record("row away", "wage transfer")
WORK = _record("away", "wage transfer")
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
    "least overtime_after second_after together away_room locked_paid locked_wages locked_extra",
)
TIE = _record("other kind")
SHIFT = _record("start span paid", "wages rough timed")
"""A span of 0 means no shift. Its cost is `rough`, which holds the wages, plus `timed`."""
CHANGE = np.dtype([("time", "i4"), ("held", "i4")])
OPTION = _record("start span paid split ready_in ready_out", "cost")
PATTERN = _record("days run off low high width place next_on next_off")
WAY = _record("size days rounds", "low high pace heat")
"""How episodes are run: the most people and days, the first and last penalty, and by about how
much an episode may leave the plan worse."""
TALLY = _record("strain best_strain cursor random", "cost best penalty usual_price")


class Problem(NamedTuple):
    people: Records
    skills: Records
    """[person, nth skill]"""
    work: Records
    """[person, row]: the same by row. Without the skill, the transfer cost is infinity."""
    holders: Integers
    """[row]: how many people can work on it, and then who they are."""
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
    parts: Records
    """[person, day]: lists of changes, in which a skill is its row."""


class State(NamedTuple):
    """A plan with all that follows from it, and the prices that guide its search."""

    plan: Plan
    best: Plan
    cover: NDArray[np.int32]
    price: Floats
    gain: Floats
    """[row, time]: what one more person is taken to be worth."""
    loss: Floats
    """The same for one less."""
    week_costs: Doubles
    nothing: Plan
    """A day without a shift."""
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
    open: Integers
    """[weekday]: whether it is planned anew. The shifts of the other days stay."""
    days: Records
    limits: Records
    """The week's record, narrowed to the open days."""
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


class Drafts(NamedTuple):
    """The shifts that a small move would make."""

    places: Integers
    """[draft]: person and day."""
    shifts: Records
    parts: Records
    spare: Records


class Room(NamedTuple):
    """One thread's scratch memory."""

    terms: Terms
    tables: Tables
    paths: Paths
    steps: NDArray[np.int16]
    """A shift step by step, with the person's own numbers for skills."""
    saved: Plan
    members: Integers
    """Tied people's weeks that are planned together; `saved` has them as they were."""
    team: Integers
    kept: Plan
    """The best that an episode has seen of its team."""
    rows: Integers
    windows: Integers
