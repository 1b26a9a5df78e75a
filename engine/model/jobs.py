"""The jobs of the horizon: repeats unrolled, times in steps, and the work that a schedule gives."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from engine.model.calendar import ONE_DAY, dates
from engine.model.schedule import OPEN, Shift
from engine.model.shop import Shop
from engine.model.tables.jobs import PRIORITIES, Operation

_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LOOK_AHEAD = 7 * ONE_DAY
_HOURS_FOR_A_JOB = 24
_HOURS_FOR_AN_HOUR = 2


@dataclass(frozen=True)
class Stage:
    """One operation of one occurrence of a job. Its times may lie outside the horizon."""

    order: int
    skill: str
    machine: str
    steps: int
    earliest: int
    due: int
    can_pause: bool


@dataclass(frozen=True)
class Job:
    name: str
    """As in `Part.job`. An occurrence of a repeating job has its date after the name."""
    title: str
    """As in the table."""
    stages: tuple[Stage, ...]
    priority: str
    has_due_time: bool
    can_wait: bool
    """It is due after the horizon, so it is not late if it is left."""
    unfinished_cost: float
    step_cost: float
    """Points for each step of work that is left, on top of `unfinished_cost`."""

    @property
    def due(self) -> int:
        return self.stages[-1].due

    @property
    def last_machine(self) -> str:
        return next((stage.machine for stage in reversed(self.stages) if stage.machine), "")


class Work(NamedTuple):
    """Steps that one person spends on an operation."""

    first: int
    last: int
    employee: str
    day: dt.date
    skill: str


@lru_cache(maxsize=4)
def operations_by_job(shop: Shop) -> Mapping[str, Sequence[tuple[int, Operation]]]:
    """Each job's rows in order, with their Order filled in."""
    found: dict[str, list[tuple[int, Operation]]] = defaultdict(list)
    for row in shop.rows(Operation):
        rows = found[row.job]
        following = rows[-1][0] + 1 if rows else 1
        rows.append((following if row.order is None else row.order, row))
    return {name: sorted(rows, key=lambda row: row[0]) for name, rows in found.items()}


@lru_cache(maxsize=4)
def known_jobs(shop: Shop) -> Mapping[str, Job]:
    """Every job that does not repeat, and the occurrences that touch the horizon."""
    rates = (float(p.rate(skill)) for p in shop.people.values() for skill in p.skills)
    dearest_hour = max((1.0, *rates, *(skill.shortage_cost for skill in shop.skills.values())))
    machines: dict[str, str] = {}
    for row in shop.rows(Operation):
        machines.setdefault(row.machine.casefold(), row.machine)
    jobs = {}
    for name, rows in operations_by_job(shop).items():
        named = (row.priority for _, row in rows if row.priority)
        priority = max(named, key=PRIORITIES.__getitem__, default="Normal")
        for suffix, windows in _occurrences(shop, [row for _, row in rows]):
            stages = tuple(
                Stage(
                    order,
                    row.skill,
                    machines[row.machine.casefold()],
                    -(-row.minutes // shop.step_minutes),
                    *_in_steps(shop, *window),
                    row.can_pause,
                )
                for (order, row), window in zip(rows, windows, strict=True)
            )
            can_wait = stages[-1].due >= shop.steps
            hour = dearest_hour * (1 if can_wait else PRIORITIES[priority])
            jobs[name + suffix] = Job(
                name + suffix,
                name,
                stages,
                priority,
                windows[-1][1] is not None,
                can_wait,
                0.0 if can_wait else _HOURS_FOR_A_JOB * hour,
                _HOURS_FOR_AN_HOUR * hour * shop.step_minutes / 60,
            )
    return jobs


def jobs_of(shop: Shop) -> list[Job]:
    """The jobs to plan: they can begin in the horizon, and are due in it or the week after."""
    end = shop.clock.steps(shop.calendar.last_day)[1]
    latest = shop.clock.steps(shop.calendar.last_day + _LOOK_AHEAD)[1]
    return [
        job
        for job in known_jobs(shop).values()
        if job.stages[0].earliest < end and 0 < job.due <= latest
    ]


_Window = tuple[dt.datetime | None, dt.datetime | None]


def _occurrences(shop: Shop, rows: Sequence[Operation]) -> Iterator[tuple[str, list[_Window]]]:
    """What follows the job's name, and the window of each row."""
    earliest = min((row.earliest for row in rows if row.earliest), default=None)
    due = max((row.due for row in rows if row.due), default=None)
    weekdays = frozenset().union(*(row.repeats or () for row in rows))
    if not weekdays:
        yield "", [(row.earliest or earliest, row.due or due) for row in rows]
        return
    calendar = shop.calendar
    began = earliest or (due and due - dt.timedelta(minutes=1))
    first = began.date() if began else calendar.first_day
    midnight = dt.datetime.combine(first, dt.time())
    earliest, due = earliest or midnight, due or midnight + ONE_DAY
    until = min((calendar.last_day, *(row.repeats_until for row in rows if row.repeats_until)))
    since = max(first, calendar.first_day - (due.date() - first))
    for day in dates(since, until):
        if day.weekday() in weekdays and day not in calendar.closed:
            later = day - first
            windows = [((r.earliest or earliest) + later, (r.due or due) + later) for r in rows]
            yield f" {day}", list(windows)


def _in_steps(shop: Shop, earliest: dt.datetime | None, due: dt.datetime | None) -> tuple[int, int]:
    """Without an Earliest, work that other weeks hold is never too early."""
    step = shop.step_minutes
    first = -(-shop.clock.minute_of(earliest or dt.datetime(1970, 1, 2)) // step)
    return first, shop.clock.minute_of(due) // step if due else shop.steps - 1


def work_in(shop: Shop, shifts: Iterable[Shift]) -> dict[tuple[str, int], list[Work]]:
    """The work on each job and order, in order of time. Open shifts do none."""
    found = defaultdict(list)
    for shift in shifts:
        for part in shift.parts:
            if part.job and shift.employee != OPEN:
                span = shop.steps_of(shift.day, part.start, part.end)
                work = Work(*span, shift.employee, shift.day, part.activity)
                found[part.job, part.order].append(work)
    return {key: sorted(work) for key, work in found.items()}


def moment_of(shop: Shop, step: int) -> dt.datetime:
    return shop.clock.moment(shop.calendar.first_day, step * shop.step_minutes)


def step_text(shop: Shop, step: int) -> str:
    """Such as "Tuesday 06:00", with the date where the weekday alone could mislead."""
    moment = moment_of(shop, step)
    plain = len(shop.calendar.days) <= 7 and moment.date() in shop.calendar
    day = _DAY_NAMES[moment.weekday()] + ("" if plain else f" {moment.date()}")
    return f"{day} {moment:%H:%M}"


def span_text(shop: Shop, first: int, last: int) -> str:
    """Such as "Tuesday 06:00–10:00"."""
    start, end = moment_of(shop, first), moment_of(shop, last)
    if start.date() == (end - dt.timedelta(minutes=1)).date():
        return f"{step_text(shop, first)}\N{EN DASH}{end:%H:%M}"
    return f"{step_text(shop, first)} to {step_text(shop, last)}"
