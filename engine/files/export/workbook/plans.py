"""The sheets to pin up: the wall schedule, and a plan of each day."""

import datetime as dt
from collections.abc import Sequence

from xlsxwriter.utility import xl_range

from engine.files.export.wall import Entry, WallRow, wall_rows
from engine.files.export.wording import LINE, MUTED, OPEN_SHIFT, Wording, task
from engine.files.export.workbook.sheet import BOXED, HEADER, NUMBER, TEXT, Book, Sheet, Style
from engine.model.schedule import BREAK, Schedule, Shift

_CELL: Style = BOXED | {"align": "center", "text_wrap": True}
_NAME: Style = BOXED | TEXT | {"bold": True, "text_wrap": True}
_SMALL: Style = {"font_size": 9}
_LINE_POINTS = 14
_NAME_LETTERS = 24
_SLOT_MINUTES = 15
_GRID = 3
"""The column in which a day plan's time axis starts."""


def add_wall(book: Book, words: Wording, schedule: Schedule) -> None:
    sheet = book.sheet("Schedule")
    sheet.page.set_column(0, 0, _NAME_LETTERS + 2)
    sheet.page.set_column(1, 7, 20)
    sheet.page.set_column(8, 8, 12)
    weeks = words.shop.calendar.weeks
    row, tops = 0, []
    for days in weeks:
        tops.append(row)
        row = sheet.heading(row, book.name, [words.days(days[0], days[-1])])
        row = _add_week(sheet, row, days, list(wall_rows(words, schedule, days))) + 1
    sheet.page.set_h_pagebreaks(tops[1:])
    sheet.page.freeze_panes(3 if len(weeks) == 1 else 0, 1)
    if len(weeks) == 1:
        sheet.page.repeat_rows(0, 2)


def _add_week(sheet: Sheet, top: int, days: Sequence[dt.date], rows: list[WallRow]) -> int:
    last = len(days) + 1
    sheet.page.set_row(top, 32)
    sheet.write(top, 0, "Name", _NAME | HEADER)
    for column, day in enumerate(days, 1):
        sheet.write(top, column, day, _CELL | HEADER | {"num_format": "ddd d mmm"})
    sheet.write(top, last, "Scheduled hours", _CELL | HEADER)
    for number, row in enumerate(rows, top + 1):
        lines = [len(entry.main) + len(entry.details) for entry in row.entries]
        lines.append(len(row.name) // _NAME_LETTERS + 1)
        sheet.page.set_row(number, max(2, *lines) * _LINE_POINTS + 5)
        sheet.write(number, 0, row.name, _NAME)
        for column, entry in enumerate(row.entries, 1):
            _add_entry(sheet, number, column, entry)
        sheet.write(number, last, row.hours, BOXED | NUMBER)
    end = top + len(rows)
    if rows:
        bold = {"bold": True}
        sheet.write(end + 1, 0, "Total", TEXT | bold)
        cells = xl_range(top + 1, last, end, last)
        sheet.write_sum(end + 1, last, cells, sum(row.hours for row in rows), NUMBER | bold)
    return end + 2


def _add_entry(sheet: Sheet, row: int, column: int, entry: Entry) -> None:
    main, details = "\n".join(entry.main), "\n".join(entry.details)
    style = _CELL | ({"bg_color": entry.tint} if entry.tint else {"font_color": MUTED})
    if main and details:
        sheet.write_runs(row, column, [(main, {"bold": True}), (f"\n{details}", _SMALL)], style)
    else:
        sheet.write(row, column, main or details, style)


def add_day_plans(book: Book, words: Wording, schedule: Schedule) -> None:
    """A page for each day: who does what, quarter hour by quarter hour."""
    if not schedule.shifts:
        return
    sheet, wall = book.sheet("Day plans"), words.shop.clock.wall
    first = min(wall(shift.day, shift.start) for shift in schedule.shifts) // 60 * 60
    last = -(-max(wall(shift.day, shift.end) for shift in schedule.shifts) // 60) * 60
    axis = range(first, last, _SLOT_MINUTES)
    sheet.page.set_column(0, 0, _NAME_LETTERS)
    sheet.page.set_column(1, 2, len(words.span(words.shop.calendar.first_day, 600, 660)) + 3)
    sheet.page.set_column(_GRID, _GRID + len(axis) - 1, 1.7)
    sheet.page.freeze_panes(0, 1)
    row, tops = 0, []
    for day in words.shop.calendar.days:
        shifts = sorted(schedule.within(day, day).shifts, key=lambda s: (s.start, s.end))
        if shifts:
            tops.append(row)
            row = sheet.heading(row, f"{words.formats.day(day)} {day.year}", [book.name])
            _add_axis(sheet, row, words, axis)
            for number, shift in enumerate(shifts, row + 1):
                _add_bar(sheet, number, words, shift, axis)
            row += len(shifts) + 2
    sheet.page.set_h_pagebreaks(tops[1:])


def _add_axis(sheet: Sheet, row: int, words: Wording, axis: range) -> None:
    for column, header in enumerate(("Name", "Shift", "Breaks")):
        sheet.write(row, column, header, (_CELL if column else _NAME) | HEADER)
    for column, minute in enumerate(axis, _GRID):
        label = "" if minute % 60 else words.formats.time(minute)
        sheet.write(row, column, label, _slot(minute) | HEADER | {"text_wrap": False})


def _slot(minute: int) -> Style:
    return _SMALL | {"top": 1, "bottom": 1, "left": int(minute % 60 == 0), "border_color": LINE}


def _add_bar(sheet: Sheet, row: int, words: Wording, shift: Shift, axis: range) -> None:
    times, breaks = [*filter(None, [shift.shift_type]), *words.times(shift)], words.breaks(shift)
    name = shift.employee or OPEN_SHIFT
    lines = max(len(times), len(breaks), len(name) // _NAME_LETTERS + 1)
    sheet.page.set_row(row, lines * _LINE_POINTS + 10)
    sheet.write(row, 0, name, _NAME)
    sheet.write(row, 1, "\n".join(times), _CELL)
    sheet.write(row, 2, "\n".join(breaks), _CELL)
    slots = [("", _slot(minute)) for minute in axis]
    for part in shift.parts:
        walls = (words.shop.clock.wall(shift.day, minute) for minute in (part.start, part.end))
        start, end = (round((wall - axis.start) / axis.step) for wall in walls)
        label = task(part)
        look: Style = {"bg_color": words.tint(part.activity)}
        if part.activity == BREAK:
            label, look = "B", {"bg_color": MUTED, "font_color": "#FFFFFF", "bold": True}
        for slot in range(start, end):
            edge = {"left": int(slot == start)}
            slots[slot] = (label * (slot == start), _slot(axis[slot]) | look | edge)
    for column, (label, style) in enumerate(slots, _GRID):
        sheet.write(row, column, label, style)
