"""What can go wrong with a schedule. Times are minutes from the day's midnight, on the clock."""

import datetime as dt
from dataclasses import dataclass


@dataclass(frozen=True)
class Absent:
    """Someone is away from `day` to `last_day`. What they have worked by now stays, unless they
    `never_came`."""

    employee: str
    day: dt.date
    last_day: dt.date | None = None
    never_came: bool = False


@dataclass(frozen=True)
class Late:
    employee: str
    day: dt.date
    minutes: int


@dataclass(frozen=True)
class LeavesEarly:
    """`day` is the day on which the shift starts, also if the time is after midnight."""

    employee: str
    day: dt.date
    time: int


@dataclass(frozen=True)
class DemandChange:
    """So many more people are needed on a skill; fewer, if `people` is negative."""

    skill: str
    day: dt.date
    start: int
    end: int
    people: int


@dataclass(frozen=True)
class QuotaChange:
    """As DemandChange, for a named shift. `skill` chooses among the shift's quotas."""

    shift_type: str
    day: dt.date
    people: int
    skill: str = ""


Disruption = Absent | Late | LeavesEarly | DemandChange | QuotaChange
