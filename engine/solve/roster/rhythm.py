"""The automaton of what may follow what: runs of days and weekends, successions and rest."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

from engine.model.roster_terms import SATURDAY, SUNDAY
from engine.solve.roster.automaton import TOO_LITTLE, TOO_MUCH, Day, Step, Work


class Streak(NamedTuple):
    """Worked periods in a row if positive, free ones if negative, and 0 after an excused one."""

    length: int = 0
    may_stop: bool = True


class State(NamedTuple):
    days: Streak = Streak()
    weekends: Streak = Streak()
    not_next_day: int = 0
    not_after_days_off: int = 0
    ready: int = 0
    """The earliest start that rest allows, in minutes from this midnight."""


class RunLimits(NamedTuple):
    least: int = 0
    most: float = math.inf


@dataclass(frozen=True)
class Rhythm:
    days_on: RunLimits
    days_off: RunLimits
    free_weekends: RunLimits
    rest_minutes: float
    starts: tuple[int, ...]
    """Every start that a shift can have, in order. A rest that ends between two is rounded up."""

    def blank(self) -> State:
        return State()

    def step(self, state: State, day: Day, work: Work | None) -> Step:
        status = True if work else None if day.excused else False
        days, broken = _extended(state.days, status, self.days_on, self.days_off)
        weekends = state.weekends
        if day.ends_weekend and self.free_weekends != RunLimits():
            saturday = None if state.days.length == 0 else state.days.length > 0
            both = True if saturday or status else None if None in (saturday, status) else False
            weekends, more = _extended(weekends, both, RunLimits(), self.free_weekends)
            broken += more
        if work is None:
            ready = self._rounded(state.ready - day.minutes)
            after = State(days, weekends, 0, state.not_after_days_off, ready)
            return Step(after, broken)
        banned = state.not_next_day if state.days.length > 0 else state.not_after_days_off
        broken += TOO_MUCH * (bool(banned & work.type_bit) + (work.start < state.ready))
        ready = self._rounded(work.end + self.rest_minutes - day.minutes)
        after = State(days, weekends, work.not_next_day, work.not_after_days_off, ready)
        return Step(after, broken)

    def _rounded(self, ready: float) -> int:
        place = bisect_left(self.starts, ready)
        if place == 0:
            return 0
        return self.starts[place] if place < len(self.starts) else math.ceil(ready)


def starts_weekend(state: State, day: Day, is_first_day: bool) -> bool:
    """Whether work on this day makes one more weekend worked."""
    worked_saturday = state.days.length > 0 and not is_first_day
    return day.weekday == SATURDAY or (day.weekday == SUNDAY and not worked_saturday)


def _extended(
    streak: Streak, worked: bool | None, on: RunLimits, off: RunLimits
) -> tuple[Streak, int]:
    """The streak after one more period, and the gravity of what that breaks."""
    if worked is None:
        return Streak(), 0
    limits, sign = (on, 1) if worked else (off, -1)
    goes_on = streak.length * sign >= 0
    length = abs(streak.length) + 1 if goes_on else 1
    may_stop = (goes_on and streak.may_stop) or length >= limits.least
    broken = TOO_LITTLE * (not goes_on and not streak.may_stop)
    if length > limits.most:
        broken += TOO_MUCH if worked else TOO_LITTLE
    if may_stop and limits.most == math.inf:
        length = 1
    return Streak(sign * int(min(length, max(1, limits.most))), may_stop), broken
