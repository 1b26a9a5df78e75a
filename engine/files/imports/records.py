"""From the rows of a sheet to rows of the shop's tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.files.imports import spellings
from engine.files.imports.roles import Role, Use, person_header, span_headers
from engine.files.imports.sheet import Record, Sheet
from engine.files.shop_sheets import SETTING_HEADERS
from engine.model.cells import WEEKDAYS
from engine.model.cells.dates import parse_weekdays
from engine.model.cells.times import is_standard, split_span
from engine.model.cells.words import folded, split_list, yes_or_no
from engine.model.tables.settings import SETTINGS

_NAME_USES = (Use.FIRST_NAME, Use.LAST_NAME)
_CARRIED_DOWN = ("Employee", "Day", "Date", "Job", "Scenario")


def typed_records(sheet: Sheet) -> Iterator[tuple[Record, list[str]]]:
    """A record for each row, as typed, from all columns but those of days, times and skills."""
    table, roles = sheet.table, sheet.plan.roles
    person = person_header(table)
    targets = {x: _target(sheet, x) for x in range(len(roles))}
    sources = {targets[x]: sheet.at(None, x).column for x in reversed(targets)}
    if sheet.plan.has(Use.SPAN):
        sources.setdefault(span_headers(table)[1], sources[span_headers(table)[0]])
    plain = [(x, h) for x, h in targets.items() if h and roles[x].use not in _NAME_USES]
    names = [x for use in _NAME_USES for x, role in enumerate(roles) if role.use is use]
    for number, row in sheet.rows():
        cells = {header: row[x] for x, header in plain if row[x]}
        if names and (name := " ".join(row[x] for x in names if row[x])):
            cells = {person: name} | cells
        yield Record(table.name, cells, sheet.grid.name, number, sources, sheet.is_grid), row


def _target(sheet: Sheet, x: int) -> str:
    """The header under which a column's cells go."""
    role, label = sheet.plan.roles[x], sheet.labels[x]
    if role.use in _NAME_USES:
        return person_header(sheet.table)
    if role.use is Use.SPAN:
        return span_headers(sheet.table)[0]
    if role.use is Use.KEPT and not sheet.is_grid:
        is_own = any(label == column.header for column in sheet.table.columns)
        return f"{label} (not used)" if is_own else label
    return role.name if role.use is Use.COLUMN else ""


def listed_records(sheet: Sheet) -> Iterator[Record]:
    """For a sheet that is a list, with a row for each of the table's."""
    if sheet.table is SETTINGS:
        yield from _settings(sheet)
        return
    above: dict[str, str] = {}
    skills = [(x, role.name) for x, role in enumerate(sheet.plan.roles) if role.use is Use.SKILL]
    for record, row in typed_records(sheet):
        carry_down(sheet, record, above)
        if skills:
            _add_ticks(record, [(name, row[x]) for x, name in skills])
        if _is_closed(sheet, record):
            sheet.note(record.row, "This row has no hours, so it was left out.")
        elif record.cells:
            _note_lone_name(sheet, record)
            yield from each_day(tidied(sheet, record))


def carry_down(sheet: Sheet, record: Record, above: dict[str, str]) -> None:
    """A name or day that is written once for several rows, as merged cells leave it in CSV."""
    for column in sheet.table.columns:
        header = column.header
        if header not in _CARRIED_DOWN or column.default is not None:
            continue
        if header in record.cells:
            above[header] = record.cells[header]
        elif header in above and record.cells:
            asked = record.problem("This is blank. Does that mean the same as above?", header)
            options = {"above": "The same as the row above", "blank": "It is missing"}
            if sheet.findings.ask("blanks", asked, options) == "above":
                record.cells[header] = above[header]


def _add_ticks(record: Record, marks: Sequence[tuple[str, str]]) -> None:
    """Any mark but a no counts, such as a level from 1 to 3."""
    ticked = [name for name, mark in marks if mark and yes_or_no(mark) is not False]
    if skills := [*split_list(record.cells.get("Skills", "")), *ticked]:
        record.cells["Skills"] = ", ".join(skills)
    elif record.cells:
        record.cells["Skills"] = ""


def _is_closed(sheet: Sheet, record: Record) -> bool:
    times = span_headers(sheet.table)
    is_off = bool(times) and folded(record.cells.get(times[0], "")) in spellings.OFF
    return is_off and sheet.table.name in ("hours", "demand", "schedule")


def _note_lone_name(sheet: Sheet, record: Record) -> None:
    if record.table != "employees":
        return
    name = record.cells.get("Name")
    if record.cells.get("Skills") == "":
        del record.cells["Skills"]
        sheet.note(record.row, f'"{name}" has no skill ticked, which means any work.')
    elif list(record.cells) == ["Name"] and sheet.usual_cells > 2:
        sheet.note(record.row, f'"{name}" stands alone in its row, and was read as a person.')


def tidied(sheet: Sheet, record: Record) -> Record:
    """With every cell in its standard spelling."""
    cells = dict(record.cells)
    if times := span_headers(sheet.table):
        cells |= zip(times, _span(sheet, record, *times), strict=True)
    for column in sheet.table.columns:
        if text := cells.get(column.header):
            place = record.problem("", column.header)
            cells[column.header] = sheet.conventions.cell(column, text, place)
    return replace(record, cells={header: text for header, text in cells.items() if text})


def _span(sheet: Sheet, record: Record, start: str, end: str) -> tuple[str, str]:
    first, last = record.cells.get(start, ""), record.cells.get(end, "")
    if is_standard(first) and is_standard(last):
        return first, last
    if folded(first) in spellings.ALL_DAY and last in ("", first):
        return "", ""
    if last in ("", first) and (ends := split_span(first)):
        return sheet.conventions.span(*ends, record.problem("", start), in_one_cell=True)
    if first and not last and sheet.plan.has(Use.SPAN) and end not in _mapped(sheet):
        message = f'"{first}" has no end. Write it like 09:00-17:00.'
        sheet.findings.problems.append(record.problem(message, start))
    return sheet.conventions.span(first, last, record.problem("", end), in_one_cell=False)


def _mapped(sheet: Sheet) -> list[str]:
    return [role.name for role in sheet.plan.roles if role.use is Use.COLUMN]


def each_day(record: Record) -> Iterator[Record]:
    """A Day such as `Mon-Fri` makes a row for each day."""
    day = record.cells.get("Day", "")
    try:
        days = () if day in WEEKDAYS or re.search(r"\d", day) else parse_weekdays(day)
    except ValueError:
        days = ()
    if not days:
        yield record
    for weekday in sorted(days):
        yield replace(record, cells=record.cells | {"Day": WEEKDAYS[weekday]})


def _settings(sheet: Sheet) -> Iterator[Record]:
    """Settings run down the sheet, or across it with their values in one row."""
    name, value = SETTING_HEADERS
    is_list = Role(Use.COLUMN, value) in sheet.plan.roles
    for record, _ in typed_records(sheet):
        own = [(h, text) for h, text in record.cells.items() if h in _mapped(sheet)]
        for cells in [record.cells] if is_list else [{name: h, value: text} for h, text in own]:
            if column := spellings.column_called(SETTINGS, cells.get(name, "")):
                cells[name] = column.header
                if value in cells:
                    place = record.problem("", value)
                    cells[value] = sheet.conventions.cell(column, cells[value], place)
            yield replace(record, cells=cells)
