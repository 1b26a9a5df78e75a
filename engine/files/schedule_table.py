"""A schedule as a table with one row for each stint or break, and back."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from engine.model import cells
from engine.model.cells import DAY_MINUTES, time_text
from engine.model.clock import Clock, Span, wall_span
from engine.model.columns import Row, Table, column
from engine.model.problems import FIRST_ROW, Problem
from engine.model.schedule import BREAK, OPEN, Part, Schedule, Shift
from engine.model.tables.staff import employee_column

DAY_OFF = "Day off"
_RARE = "Only when needed"
_LONGEST_LIKELY_DAY = 18 * 60


@dataclass(frozen=True, kw_only=True)
class ScheduleRow:
    employee: str = employee_column("", "Blank for an open shift.")
    day: dt.date = column("Date", cells.DATE, None, "When the shift starts.", also=("Day",))
    start: int | None = column("Start", cells.TIME, "", "Wall-clock time.", also=("From", "In"))
    end: int | None = column("End", cells.TIME, "", "Wall-clock time.", also=("To", "Out"))
    activity: str = column(
        "Activity", cells.TEXT, "", "A skill, a duty or Break.", also=("Skill", "Role", "Position")
    )
    shift_type: str = column("Shift", cells.TEXT, "", "The named shift.", also=("Shift type",))
    job: str = column("Job", cells.TEXT, "", "The job that is attended.")
    order: int = column("Order", cells.whole(0, 10**9), "0", "Which of the job's operations.")
    locked: bool = column("Locked", cells.YES_NO, "No", "Kept by every build.", group=_RARE)
    note: str = column("Note", cells.TEXT, "", "Shown with the shift.", group=_RARE)
    number: int = column(
        "Shift number", cells.whole(0, 10**6), "0",
        "Tells apart shifts with the same Employee and Date.", group=_RARE,
    )  # fmt: skip
    next_day: bool = column(
        "Next day", cells.YES_NO, "No",
        "The shift belongs to Date but begins after its midnight, as after a long delay.",
        group=_RARE,
    )  # fmt: skip
    repeated: str = column(
        "Repeated hour", cells.choice("Start", "End", "Both"), "",
        "Which times fall after the clocks went back, in the hour that occurs twice.", group=_RARE,
    )  # fmt: skip


SCHEDULE = Table("schedule", "Schedule", ScheduleRow, "Who works when.", spellings=("rota",))
PUBLISHED = Table("published", "Published", ScheduleRow, "The shifts as staff were given them.")


def schedule_rows(schedule: Schedule, clock: Clock) -> list[Row]:
    """Blank cells are left out. Locked days off come last, as rows without times."""
    rows: list[Row] = []
    on_day = Counter((shift.employee, shift.day) for shift in schedule.shifts)
    seen: Counter[tuple[str, dt.date]] = Counter()
    for shift in schedule.shifts:
        key = shift.employee, shift.day
        seen[key] += 1
        numbered = on_day[key] > 1 or shift.employee == OPEN
        rows += _shift_rows(shift, clock, str(seen[key]) if numbered else "")
    for name, day in sorted(schedule.days_off):
        rows.append({"Employee": name, "Date": str(day), "Activity": DAY_OFF, "Locked": "Yes"})
    return rows


def schedule_headers(rows: Sequence[Row]) -> list[str]:
    used = {header for row in rows for header in row}
    return [c.header for c in SCHEDULE.columns if not c.group or c.header in used]


def _shift_rows(shift: Shift, clock: Clock, number: str) -> Iterator[Row]:
    is_next_day = clock.wall(shift.day, shift.start) >= DAY_MINUTES
    for part in shift.parts:
        start, end = (clock.wall(shift.day, time) for time in (part.start, part.end))
        start_repeats = clock.elapsed(shift.day, start) != part.start
        end_repeats = clock.elapsed(shift.day, end) != part.end
        row = {
            "Employee": shift.employee,
            "Date": str(shift.day),
            "Start": time_text(start),
            "End": time_text(end),
            "Activity": part.activity,
            "Shift": shift.shift_type,
            "Job": part.job,
            "Order": str(part.order) if part.job or part.order else "",
            "Locked": "Yes" if shift.locked else "",
            "Note": shift.note if part is shift.parts[0] else "",
            "Shift number": number,
            "Next day": "Yes" if is_next_day else "",
            "Repeated hour": ("", "Start", "End", "Both")[start_repeats + 2 * end_repeats],
        }
        yield {header: text for header, text in row.items() if text}


def parse_schedule(
    rows: Iterable[Row], clock: Clock, table: str = SCHEDULE.name
) -> tuple[Schedule, list[Problem]]:
    """The schedule as far as it can be read, and its problems. Names are taken as they are."""
    problems: list[Problem] = []
    groups: dict[tuple[str, dt.date, int], list[tuple[int, ScheduleRow]]] = defaultdict(list)
    days_off = set()
    for number, typed in enumerate(rows, FIRST_ROW):
        row, faults = _parse_row(typed)
        problems += [Problem(message, table, number, header) for header, message in faults]
        if row and row.start is None:
            days_off |= {(row.employee, row.day)} if row.locked else set()
        elif row:
            alone = row.employee == OPEN and not row.number
            groups[row.employee, row.day, -number if alone else row.number].append((number, row))
    shifts = []
    for group in groups.values():
        try:
            shifts.append(_shift([row for _, row in group], clock))
        except ValueError:
            message = "A part of this shift has no length, because the clocks change."
            problems.append(Problem(message, table, group[0][0], "End"))
    return Schedule(tuple(shifts), frozenset(days_off)), problems


def _parse_row(typed: Row) -> tuple[ScheduleRow | None, list[tuple[str, str]]]:
    values, faults = {}, []
    is_day_off = typed.get("Activity") == DAY_OFF and not (typed.get("Start") or typed.get("End"))
    required = ("Date",) if is_day_off else ("Date", "Start", "End", "Activity")
    for described in SCHEDULE.columns:
        text = typed.get(described.header, "").strip()
        try:
            if text:
                values[described.field] = described.kind.parse(text)
            elif described.header in required:
                raise ValueError("This must be filled in.")
        except ValueError as error:
            faults.append((described.header, str(error)))
    if faults:
        return None, faults
    row = ScheduleRow(**values)
    return replace(row, activity=BREAK) if row.activity.title() == BREAK else row, []


def _shift(rows: Sequence[ScheduleRow], clock: Clock) -> Shift:
    day = rows[0].day
    later = DAY_MINUTES if any(row.next_day for row in rows) else 0
    parts = []
    for row, (start, end) in zip(rows, _wall_spans(rows), strict=True):
        first = _elapsed(clock, day, later + start, row.repeated in ("Start", "Both"))
        last = _elapsed(clock, day, later + end, row.repeated in ("End", "Both"))
        parts.append(Part(first, last, row.activity, row.job, row.order))
    return Shift(
        rows[0].employee,
        day,
        tuple(parts),
        next((row.shift_type for row in rows if row.shift_type), ""),
        any(row.locked for row in rows),
        " ".join(dict.fromkeys(row.note for row in rows if row.note)),
    )


def _wall_spans(rows: Sequence[ScheduleRow]) -> list[Span]:
    """A row that starts before the shift does is past midnight.

    The first row starts the shift, unless that makes so long a day that the rows must have been
    sorted in another order.
    """
    spans = [_wall_span(row) for row in rows]

    def from_start(first: int) -> list[Span]:
        return [(a, b) if a >= first else (a + DAY_MINUTES, b + DAY_MINUTES) for a, b in spans]

    def length(first: int) -> int:
        return max(end for _, end in from_start(first)) - first

    starts = [start for start, _ in spans]
    if any(row.repeated for row in rows):
        return from_start(starts[0] - 60)
    in_order = length(starts[0]) <= _LONGEST_LIKELY_DAY
    return from_start(starts[0] if in_order else min(starts, key=length))


def _wall_span(row: ScheduleRow) -> Span:
    start, end = wall_span(row.start, row.end)
    within_repeated_hour = row.repeated == "End" and end - start > DAY_MINUTES - 60
    return start, end - DAY_MINUTES if within_repeated_hour else end


def _elapsed(clock: Clock, day: dt.date, wall: int, second_time: bool) -> int:
    first = clock.elapsed(day, wall)
    later = (first + change for change in (30, 60, 120) if second_time)
    return next((time for time in later if clock.wall(day, time) == wall), first)
