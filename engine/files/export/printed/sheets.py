"""What is printed: the wall schedule, each person's own, and job sheets."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import groupby

from engine.files.export.job_list import job_list, jobs_left
from engine.files.export.printed.page import Column, Page, table_pages
from engine.files.export.wall import Entry, wall_rows, wrapped
from engine.files.export.wording import OPEN_SHIFT, SHADE, Wording, hours_figure, people_in
from engine.model.problems import InputError
from engine.model.schedule import Schedule

WALL, PEOPLE, JOBS = SHEETS = ("wall", "people", "jobs")

_JOB_COLUMNS = (
    Column("Time", 4), Column("Job", 6), Column("Machine", 4), Column("Who", 5),
    Column("Due", 3), Column("Done", 1.8),
)  # fmt: skip
_LEFT_COLUMNS = (Column("Job", 6), Column("Due", 3), Column("Hours left", 2, True))
_OWN_COLUMNS = (Column("Day", 3), Column("Shift", 4), Column("Plan", 9), Column("Hours", 2, True))
_NOTE_LETTERS, _NOTE_LINES = 58, 12


def pages_of(
    words: Wording, schedule: Schedule, sheets: str = "", employee: str = ""
) -> list[Page]:
    """One of SHEETS, or one person's pages. Raises InputError if there is nothing to print."""
    if sheets == JOBS:
        pages = _job_pages(words, Schedule(schedule.of(employee)) if employee else schedule)
        pages += [] if employee or not schedule.shifts else _pages_of_jobs_left(words, schedule)
    elif employee or sheets == PEOPLE:
        names = [employee] if employee else people_in(words.shop, schedule)
        pages = _personal_pages(words, schedule, names)
    else:
        pages = _wall_pages(words, schedule)
    if not pages:
        what = "work on jobs" if sheets == JOBS else "shift"
        raise InputError(f"There is no {what} to print. Build the schedule first.")
    return pages


def _job_pages(words: Wording, schedule: Schedule) -> list[Page]:
    """Each day starts a page, with a box to tick for each piece of work."""
    size, pages = words.formats.paper.upright, []
    for day, works in groupby(job_list(words.shop, schedule), lambda work: work.day):
        rows = (
            [
                Entry([words.span(day, part.start, part.end)]),
                Entry([job], [f"Step {part.order}: {part.activity}"], words.tint(part.activity)),
                Entry((), wrapped(machine)),
                Entry((), wrapped(employee or OPEN_SHIFT)),
                _due(words, due),
                Entry(),
            ]
            for _, part, employee, job, machine, due in works
        )
        title = f"Jobs, {words.formats.day(day)} {day.year}"
        pages += table_pages(size, title, words.shop.settings.name, _JOB_COLUMNS, rows)
    return pages


def _pages_of_jobs_left(words: Wording, schedule: Schedule) -> list[Page]:
    rows = [
        [Entry([job]), _due(words, due), Entry((), [hours_figure(hours)])]
        for job, due, hours in jobs_left(words.shop, schedule)
    ]
    size, name = words.formats.paper.upright, words.shop.settings.name
    return table_pages(size, "Jobs not finished", name, _LEFT_COLUMNS, rows) if rows else []


def _due(words: Wording, due: dt.datetime | None) -> Entry:
    day, time = words.formats.day, words.formats.time
    return Entry((), [day(due.date()), time(60 * due.hour + due.minute)] if due else ())


def _wall_pages(words: Wording, schedule: Schedule) -> list[Page]:
    """Each week starts a page."""
    size, pages = words.formats.paper.sideways, []
    for days in words.shop.calendar.weeks:
        columns = [Column(words.formats.day(day), 4, True) for day in days]
        columns = [Column("Name", 5), *columns, Column("Hours", 1.8, True)]
        rows = (
            [Entry(wrapped(row.name)), *row.entries, Entry((), [hours_figure(row.hours)])]
            for row in wall_rows(words, schedule, days)
        )
        subtitle = words.days(days[0], days[-1])
        pages += table_pages(size, words.shop.settings.name, subtitle, columns, rows)
    return pages


def _personal_pages(words: Wording, schedule: Schedule, names: Sequence[str]) -> list[Page]:
    """Each person starts a page."""
    shop = words.shop
    days = words.days(shop.calendar.first_day, shop.calendar.last_day)
    size, pages = words.formats.paper.upright, []
    for name in names:
        own = Schedule(schedule.of(name))
        rows = [row for week in shop.calendar.weeks for row in _week(words, own, name, week)]
        pages += table_pages(size, name, f"{shop.settings.name}, {days}", _OWN_COLUMNS, rows)
    return pages


def _week(
    words: Wording, own: Schedule, name: str, days: Sequence[dt.date]
) -> Iterator[list[Entry]]:
    for day in days:
        label = Entry([words.formats.day(day)])
        shifts = own.within(day, day).shifts
        if not shifts:
            yield [label, Entry((), [words.day_off(name, day) or "Off"]), Entry(), Entry()]
        for shift in shifts:
            times = [*wrapped(shift.shift_type), *words.times(shift)]
            plan = [*words.parts(shift), *wrapped(shift.note, _NOTE_LETTERS, _NOTE_LINES)]
            hours = Entry((), [hours_figure(words.paid_hours([shift]))])
            yield [label, Entry(times, (), words.shift_tint(shift)), Entry((), plan), hours]
    total = hours_figure(words.paid_hours(own.within(days[0], days[-1]).shifts))
    yield [Entry([text], (), SHADE) for text in ("Week", "", "Scheduled hours", total)]
