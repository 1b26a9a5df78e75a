"""Picks the layout that a sheet's columns call for."""

import datetime as dt
from collections.abc import Iterator, Sequence

from engine.files.imports.head_counts import head_count_records
from engine.files.imports.people_by_days import AvailabilityGrid, dated, rota_records
from engine.files.imports.plan import title_of
from engine.files.imports.records import listed_records
from engine.files.imports.roles import Role, Use
from engine.files.imports.sheet import Record, Sheet
from engine.files.imports.spellings import UNAVAILABLE_SHEET, mentions
from engine.files.schedule_table import PUBLISHED, SCHEDULE
from engine.files.shop_sheets import SHEET_TABLES
from engine.files.tidy import tidy
from engine.model.tables.staff import AVAILABLE_ONLY, Availability

SCHEDULES = (SCHEDULE.name, PUBLISHED.name)


def sheet_records(sheet: Sheet, skills: Sequence[str], first_day: dt.date) -> Iterator[Record]:
    table = sheet.table
    if not sheet.check_headers():
        return
    if _is_head_counts(sheet):
        yield from head_count_records(sheet, skills, first_day)
    elif sheet.is_grid and table is SCHEDULE:
        yield from rota_records(sheet, first_day)
    elif sheet.is_grid:
        yield from AvailabilityGrid(sheet, first_day).records()
    else:
        for record in listed_records(sheet):
            if table.name in SCHEDULES and "Date" in record.cells:
                day = tidy(SHEET_TABLES["demand"].columns[0], record.cells["Date"])
                record.cells["Date"] = dated(sheet, day, first_day)
            elif table.row_type is Availability and _lists_free_times(sheet):
                record.cells["Kind"] = AVAILABLE_ONLY
            yield record


def _is_head_counts(sheet: Sheet) -> bool:
    plan = sheet.plan
    has_slots = plan.has(Use.SPAN) and Role(Use.COLUMN, "People") in plan.roles
    return sheet.table.name == "demand" and (sheet.is_grid or has_slots or plan.has(Use.SKILL))


def _lists_free_times(sheet: Sheet) -> bool:
    """Without a Kind, a row is time off, which is not what every manager's list means."""
    plan = sheet.plan
    if Role(Use.COLUMN, "Kind") in plan.roles:
        return False
    title = title_of(sheet.grid, plan)
    free = mentions(" ".join(plan.headers), ("available",)) and not mentions(
        title, UNAVAILABLE_SHEET
    )
    asked = sheet.at(plan.header_row, message="There is no column Kind. What do the rows show?")
    options = {"can": "When people can work", "cannot": "When people cannot work"}
    key = f"times:{sheet.grid.name}"
    return sheet.findings.ask(key, asked, options, "can" if free else "cannot") == "can"


def needs_shop(sheet: Sheet) -> bool:
    """Whether the layout depends on the shop's first day or skills."""
    return sheet.is_grid or _is_head_counts(sheet) or sheet.table.name in SCHEDULES
