"""The sheets to sort and filter: shifts, stints, jobs and cover."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from engine.files.export.job_list import job_list, jobs_left
from engine.files.export.wording import OPEN_SHIFT, Wording, work
from engine.files.export.workbook.sheet import (
    DATE,
    MOMENT,
    NUMBER,
    TEXT,
    TIME,
    WHOLE,
    Book,
    Column,
    Style,
    Value,
)
from engine.files.schedule_table import SCHEDULE, schedule_headers, schedule_rows
from engine.judge import judge
from engine.judge.cover import Cover, gaps
from engine.judge.roster_quotas import quota_counts
from engine.model.schedule import BREAK, Part, Schedule, Shift

_WHEN = (Column("Date", DATE), Column("Start", TIME), Column("End", TIME))
_WRAPPED = TEXT | {"text_wrap": True}
_TYPED: dict[str, tuple[Style, Callable[[str], Value]]] = {
    "date": (DATE, dt.date.fromisoformat),
    "time": (TIME, dt.time.fromisoformat),
    "whole": (WHOLE, int),
}


def _when(words: Wording, day: dt.date, span: Shift | Part) -> tuple[dt.date, dt.time, dt.time]:
    moment = words.shop.clock.moment
    return day, moment(day, span.start).time(), moment(day, span.end).time()


def add_shifts(book: Book, words: Wording, schedule: Schedule) -> None:
    ids = {name: person.employee.payroll_id for name, person in words.shop.people.items()}
    columns = (
        Column("Employee"), Column("Payroll ID"), *_WHEN, Column("Break (min)", WHOLE),
        Column("Scheduled hours", NUMBER), Column("Work"), Column("Shift"), Column("Note"),
    )  # fmt: skip
    rows = [
        (
            shift.employee or OPEN_SHIFT,
            ids.get(shift.employee, ""),
            *_when(words, shift.day, shift),
            sum(part.minutes for part in shift.parts if part.activity == BREAK),
            words.paid_hours([shift]),
            work(shift),
            shift.shift_type or (", ".join(words.times(shift)) if len(shift.pieces) > 1 else ""),
            shift.note,
        )
        for shift in sorted(schedule.shifts, key=lambda shift: (shift.day, shift.start))
    ]
    book.sheet("Shifts").table(0, columns, rows)


def add_stints(book: Book, words: Wording, schedule: Schedule) -> None:
    """The schedule CSV with real dates and times, so that it can be read back."""
    typed = schedule_rows(Schedule(schedule.shifts), words.shop.clock)
    kinds = {column.header: column.kind.name for column in SCHEDULE.columns}
    cells = {h: _TYPED.get(kinds[h], (TEXT, str)) for h in schedule_headers(typed)}
    rows = [[read(row[h]) if h in row else "" for h, (_, read) in cells.items()] for row in typed]
    book.sheet("Stints").table(0, [Column(h, style) for h, (style, _) in cells.items()], rows)


def add_jobs(book: Book, words: Wording, schedule: Schedule) -> None:
    columns = (
        *_WHEN, Column("Job"), Column("Order", WHOLE), Column("Skill"), Column("Machine"),
        Column("Employee"), Column("Due", MOMENT),
    )  # fmt: skip
    rows = [
        (*_when(words, day, part), title, part.order, part.activity, machine, employee, due)
        for day, part, employee, title, machine, due in job_list(words.shop, schedule)
    ]
    if rows:
        book.sheet("Job sheet").table(0, columns, rows)
    if left := jobs_left(words.shop, schedule):
        headers = Column("Job"), Column("Due", MOMENT), Column("Hours left", NUMBER)
        book.sheet("Not finished").table(0, headers, left)


def add_cover(book: Book, words: Wording, schedule: Schedule) -> None:
    hours = ("Needed hours", "Scheduled hours", "Short hours", "Spare hours")
    columns = (
        Column("Date", DATE), Column("Skill"), *(Column(h, NUMBER, totalled=True) for h in hours),
        Column("Short at", _WRAPPED),
    )  # fmt: skip
    if words.shop.needs.people.any() or words.shop.needs.presence.any():
        sheet, calendar = book.sheet("Cover"), words.shop.calendar
        notes = [words.days(calendar.first_day, calendar.last_day)]
        top = sheet.heading(0, f"{book.name}: hours needed and scheduled", notes) + 1
        sheet.table(top, columns, list(_cover_rows(words, judge(words.shop, schedule).cover)))
        sheet.page.set_column(len(columns) - 1, len(columns) - 1, 60)


def add_quotas(book: Book, words: Wording, schedule: Schedule) -> None:
    """The cover of named shifts, in people."""
    people = (Column(header, WHOLE) for header in ("Needed", "Scheduled", "Short", "Spare"))
    rows = [
        (count.day, count.title, count.quota.people, count.people, count.short, count.spare)
        for count in quota_counts(words.shop, schedule)
    ]
    if rows:
        book.sheet("Shift cover").table(0, (Column("Date", DATE), Column("Shift"), *people), rows)


def _cover_rows(words: Wording, cover: Cover) -> Iterator[tuple[Any, ...]]:
    """By calendar day, so the small hours of a night shift count for the next day."""
    shop, step = words.shop, words.shop.step_minutes
    short_at = defaultdict(list)
    origin = shop.calendar.first_day
    for gap in gaps(shop, cover):
        span = words.span(origin, gap.first * step, gap.last * step)
        day = shop.clock.moment(origin, gap.first * step).date()
        short_at[day, gap.skill].append(span + (f" ({gap.missing} people)" * (gap.missing > 1)))
    for day in shop.calendar.with_edges[1:]:
        steps = slice(*shop.clock.steps(day))
        for skill, index in shop.skill_index.items():
            need, have = shop.needs.people[index, steps], cover.working[index, steps]
            if skill in shop.badges:
                need = shop.needs.presence[index, steps]
                have = np.minimum(cover.present[index, steps], need)
            counts = (need, have, np.maximum(need - have, 0), np.maximum(have - need, 0))
            if need.any() or have.any():
                hours = (int(count.sum()) * step / 60 for count in counts)
                yield day, skill, *hours, ", ".join(short_at[day, skill])
