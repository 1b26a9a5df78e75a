"""Shifts and schedules.

A shift's times are real minutes elapsed since the midnight that begins its day, so they may pass
1440 and do not depend on the horizon. `Clock.wall` gives what the clock shows.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

BREAK = "Break"
OPEN = ""
"""The employee of an open shift, which no one holds yet. It covers nothing and costs nothing."""


@dataclass(frozen=True, order=True, slots=True)
class Part:
    """A stint on one skill, a duty or a break."""

    start: int
    end: int
    activity: str
    job: str = ""
    """The job that is attended, if any. Time on a job covers no demand."""
    order: int = 0
    """Which of the job's operations."""

    @property
    def minutes(self) -> int:
        return self.end - self.start


@dataclass(frozen=True, order=True, slots=True)
class Shift:
    """One person's work on the day on which it starts. Time between parts makes a split shift."""

    employee: str
    day: dt.date
    parts: tuple[Part, ...]
    shift_type: str = ""
    locked: bool = False
    note: str = ""

    def __post_init__(self) -> None:
        if not self.parts or any(part.minutes <= 0 for part in self.parts):
            raise ValueError("A shift has at least one part, and each part ends after it starts.")
        joined: list[Part] = []
        for part in sorted(self.parts):
            if joined and replace(joined[-1], start=joined[-1].end, end=part.end) == part:
                joined[-1] = replace(joined[-1], end=part.end)
            else:
                joined.append(part)
        object.__setattr__(self, "parts", tuple(joined))

    @property
    def start(self) -> int:
        return self.parts[0].start

    @property
    def end(self) -> int:
        return self.parts[-1].end

    @property
    def stints(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if part.activity != BREAK)

    @property
    def pieces(self) -> tuple[tuple[Part, ...], ...]:
        """The unbroken runs of parts: one, or the two halves of a split shift."""
        pieces: list[list[Part]] = []
        for part in self.parts:
            if pieces and part.start <= pieces[-1][-1].end:
                pieces[-1].append(part)
            else:
                pieces.append([part])
        return tuple(map(tuple, pieces))

    def without_jobs(self) -> "Shift":
        """The same work with no job named, so that a run on one skill is one stint."""
        if not any(part.job for part in self.parts):
            return self
        return replace(self, parts=tuple(Part(p.start, p.end, p.activity) for p in self.parts))


@dataclass(frozen=True)
class Schedule:
    """Shifts, kept in order of employee and day, and the days that are locked as days off."""

    shifts: tuple[Shift, ...] = ()
    days_off: frozenset[tuple[str, dt.date]] = frozenset()

    def __post_init__(self) -> None:
        in_order = sorted(self.shifts, key=lambda s: (s.employee, s.day, s.start))
        object.__setattr__(self, "shifts", tuple(in_order))

    @cached_property
    def by_employee(self) -> Mapping[str, tuple[Shift, ...]]:
        found = defaultdict(list)
        for shift in self.shifts:
            found[shift.employee].append(shift)
        return {name: tuple(shifts) for name, shifts in found.items()}

    def of(self, employee: str) -> tuple[Shift, ...]:
        return self.by_employee.get(employee, ())

    def on(self, employee: str, day: dt.date) -> Shift | None:
        return next((shift for shift in self.of(employee) if shift.day == day), None)

    def changed(self, remove: Iterable[Shift] = (), add: Iterable[Shift] = ()) -> "Schedule":
        shifts = list(self.shifts)
        for shift in remove:
            shifts.remove(shift)
        return replace(self, shifts=(*shifts, *add))

    def within(self, first: dt.date, last: dt.date) -> "Schedule":
        """The days from first to last, both included."""
        return Schedule(
            tuple(shift for shift in self.shifts if first <= shift.day <= last),
            frozenset(off for off in self.days_off if first <= off[1] <= last),
        )

    def outside(self, first: dt.date, last: dt.date) -> "Schedule":
        return Schedule(
            tuple(shift for shift in self.shifts if not first <= shift.day <= last),
            frozenset(off for off in self.days_off if not first <= off[1] <= last),
        )

    def __or__(self, other: "Schedule") -> "Schedule":
        return Schedule(self.shifts + other.shifts, self.days_off | other.days_off)
