"""The arrays that the kernels read and write.

Steps are counted from the first midnight that a repair can touch, and days from the first day
of the diaries, which reach into the weeks on either side. Times of shifts are in minutes from
the start of the horizon, because a named shift need not fall on steps.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]
Record = Any

BROKEN = 1e6
"""What a broken rule costs."""
BARRED = 1e9
"""What a step costs that cannot be worked."""
TINY = 1e-4

UNPAID, PAID, AWAY, DUTY = -1, -2, -3, -4
"""What fills a step that is on no row of cover: breaks, the gap of a split shift, a duty."""
ON_GRID, IN_WINDOW = 1, 2
NEXT_DAY, AFTER_DAYS_OFF = 1, 2
MOST_BREAKS, MOST_SWITCHES, MOST_SEATS = 8, 5, 8
NO_LIMIT = 10**8
SCRATCH = 8
"""So many shifts at the end of the array are never kept."""


def _record(whole: str = "", real: str = "", flags: str = "", **others: Any) -> np.dtype[Any]:
    kinds = ((real, "f8"), (whole, "i8"), (flags, "?"))
    fields = [(name, kind) for names, kind in kinds for name in names.split()]
    return np.dtype([*others.items(), *fields], align=True)


CELL = _record(
    "level floor ceiling low high", "short over growth below dear cheap", "disrupted"
)  # fmt: skip
"""People there less people needed (`level`), of one row in one step or of one quota.

Each person short or `over` has a cost, and more `below` the floor or above the ceiling. Under
`low` and over `high` the cell is a loose end, whose hopeful prices are `dear` and `cheap`.
"""
SHIFT = _record(
    "person day first steps start end wall paid home lent kind stamp origin",
    "wages pay cost",
    "closes",
    seats=("i4", MOST_SEATS),
)
"""A day off has `start == end`. `kind` numbers a shift type, or is -1; `seats` are the cells of
the quotas that it counts toward, up to the first 0. `origin` is the given shift that it is from."""
PLACE = _record(
    "first last last_start arrival shortest most_paid menu_from menu_to",
    "idle",
    "open free may_rest excused",
)
"""One person's day. It may change if it is `open`, and has changed already if it is `free`.
`arrival` is the step at which someone late gets in."""
DAY = _record("midnight weekday closing first last quotas_from quotas_to", flags="planned")
"""Its shifts lie in the steps from `first` to `last`. `midnight` and `closing` are minutes."""
WEEK = _record("most first_paid", "least first_cost")
TIME = np.dtype([("wish", "f4"), ("share", "f4"), ("extra", "f4"), ("barred", "?")], align=True)
"""For one person and step: wishes unmet, premiums as a share of the wage and as money."""
SKILL = _record("row lanes_from lanes_to", "wage transfer", "lent")
LINK = _record("row sign")
"""A row that a person counts in by being there: presence, or a pair."""
LIMIT = _record("most", "least_share most_share share_cost")
PERSON = _record(
    "contract skills links_from links_to since until known_from known_to tolerated loose broken "
    "least_on least_off most_off least_free most_free most_weekends",
    "wage leeway together steady least_total most_total total hope money",
    "salaried named shares",
    ahead=("f8", 3),
)
"""`total`, `hope`, `money`, `loose` and `broken` follow the person's present diary."""
CONTRACT = _record(
    "longest margin stretch stint switches breaks shortest_gap longest_gap shortest_half "
    "longest_day days_per_week days_in_a_row overtime second_overtime daily double",
    "rest weekly_rest home_share overtime_extra second_extra split_premium",
    "seventh_day",
    break_after=("i8", MOST_BREAKS),
    break_steps=("i8", MOST_BREAKS),
    break_by=("i8", MOST_BREAKS),
    break_act=("i8", MOST_BREAKS),
)
"""The shape of a shift is in steps; rest and thresholds of pay are in minutes."""
TERMS = _record(
    "step now notice origin first_day last_day first_week last_week lanes shifts loose",
    "switch missing fairness most_pay drift total hope money",
)
"""Settings, the number of shifts in use, and the running sums of the present schedule."""


class Problem(NamedTuple):
    terms: Records
    cells: Records
    """Row after row of steps, and then the quotas, each between two blank cells."""
    people: Records
    contracts: Records
    skills: Records
    """[person, n]"""
    links: Records
    days: Records
    weeks: Records
    """[person, week]"""
    places: Records
    """[person, day]"""
    times: Records
    """[person, step]"""
    starts: NDArray[np.uint8]
    """[contract, step]: ON_GRID and IN_WINDOW."""
    walls: NDArray[np.int64]
    """[step]: what the clock shows."""
    limits: Records
    """[person, shift type]"""
    follows: NDArray[np.uint8]
    """[type, type]: when the second may not follow the first."""
    shifts: Records
    acts: NDArray[np.int16]
    """[shift, step from its first]: the row that is worked, or UNPAID and the like."""
    first_diary: NDArray[np.int64]
    """[person, day]: the shift just after the disruption."""
    diary: NDArray[np.int64]


class Room(NamedTuple):
    """Working memory for one person's day."""

    sums: NDArray[np.float64]
    """[skill, step]: running sums of cost. Three more lines hold the breaks and the cheapest."""
    rows: NDArray[np.int16]
    """[skill, step]: the row that gains most from the skill, which is its demand or a job."""
    ended: NDArray[np.float64]
    """[breaks, switches, skill, step]: the least cost up to a stint's end."""
    began: NDArray[np.int16]
    before: NDArray[np.int16]
    windows: NDArray[np.int64]
    """[earliest, latest or taken][break]"""
    by_length: NDArray[np.float64]
    """[cost, or that less the most that the breaks save][length]"""
    by_start: NDArray[np.float64]
    by_end: NDArray[np.int64]
    """[earliest or latest][start]"""
    spans: NDArray[np.float64]
    """[rank][cost, start, end]"""


STATE = _record("changes edits stamp", "total", "closed deepened")
SEARCH = _record(
    "states most_changes spare spans contenders closings leaders work most_work",
    "loose_cost wary_cost handicap slack",
    "everywhere swaps_all",
)
CHEAPEST, HOPEFUL, WARY, AGAIN = range(4)
"""The queues of each number of changes."""


class Beam(NamedTuple):
    search: Records
    states: Records
    edits: NDArray[np.int64]
    """[state, n]: the shifts by which a state differs from the first diary."""
    keys: NDArray[np.float64]
    """[changes, queue, rank], ascending."""
    queued: NDArray[np.int64]
    """The states beside the keys, or -1."""
    seen: NDArray[np.int64]
    """A hash table of states by their stamps."""
    added: NDArray[np.int64]
    """The edits that a child adds to its parent."""
    grafts: NDArray[np.int64]
    """[graft, n]: sets of edits that save something by themselves, up to the first -1."""
    lively: NDArray[np.uint8]
    """[day, row]: where the state in hand has a gap or a surplus to mend. The last row is
    for the quotas."""
