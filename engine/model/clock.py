"""Wall-clock time against real elapsed time, which differ on the nights when the clocks change."""

import datetime as dt
from dataclasses import dataclass
from functools import lru_cache
from zoneinfo import ZoneInfo

from engine.model.cells import DAY_MINUTES

_MINUTE = dt.timedelta(minutes=1)
_EPOCH = dt.datetime(1970, 1, 1)

Span = tuple[int, int]
"""A half-open stretch of time."""


@lru_cache(maxsize=1 << 16)
def _since_epoch(zone: ZoneInfo | None, day: dt.date, wall: int) -> int:
    local = dt.datetime.combine(day, dt.time()) + wall * _MINUTE
    offset = zone.utcoffset(local) if zone else None
    return (local - _EPOCH - (offset or dt.timedelta())) // _MINUTE


def wall_span(start: int | None, end: int | None) -> Span:
    """A row's From and To as wall minutes from its day's midnight."""
    first = start or 0
    last = DAY_MINUTES if end is None else end
    return first, last if last > first else last + DAY_MINUTES


def overlap(a: Span, b: Span) -> int:
    return max(0, min(a[1], b[1]) - max(a[0], b[0]))


@dataclass(frozen=True)
class Clock:
    """`wall` is what the clock shows and `elapsed` what has passed, in minutes from a midnight."""

    first_day: dt.date
    step_minutes: int
    zone: ZoneInfo | None = None

    def midnight(self, day: dt.date) -> int:
        """Elapsed minutes from the start of the horizon to the start of the day."""
        if self.zone is None:
            return (day - self.first_day).days * DAY_MINUTES
        return _since_epoch(self.zone, day, 0) - _since_epoch(self.zone, self.first_day, 0)

    def elapsed(self, day: dt.date, wall: int) -> int:
        """A wall time that occurs twice is taken the first time."""
        if self.zone is None:
            return wall
        return _since_epoch(self.zone, day, wall) - _since_epoch(self.zone, day, 0)

    def moment(self, day: dt.date, elapsed: int) -> dt.datetime:
        """The local date and time, without a zone."""
        moment = _EPOCH + (_since_epoch(self.zone, day, 0) + elapsed) * _MINUTE
        if self.zone is None:
            return moment
        return moment.replace(tzinfo=dt.UTC).astimezone(self.zone).replace(tzinfo=None)

    def wall(self, day: dt.date, elapsed: int) -> int:
        if self.zone is None:
            return elapsed
        return (self.moment(day, elapsed) - dt.datetime.combine(day, dt.time())) // _MINUTE

    def minute_of(self, moment: dt.datetime) -> int:
        """Elapsed minutes from the start of the horizon to a local date and time."""
        day = moment.date()
        return self.midnight(day) + self.elapsed(day, moment.hour * 60 + moment.minute)

    def minutes(self, day: dt.date, start: int | None = None, end: int | None = None) -> Span:
        """A row's From and To on a day, as elapsed minutes from the start of the horizon."""
        first, last = wall_span(start, end)
        midnight = self.midnight(day)
        return midnight + self.elapsed(day, first), midnight + self.elapsed(day, last)

    def steps(self, day: dt.date, start: int | None = None, end: int | None = None) -> Span:
        """The steps that a row's From and To touch, counted from the start of the horizon."""
        first, last = self.minutes(day, start, end)
        return first // self.step_minutes, -(-last // self.step_minutes)
