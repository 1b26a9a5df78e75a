"""Putting what was read together with what a shop already has."""

from collections.abc import Sequence

from engine.files.imports.sheet import Record
from engine.files.shop_sheets import SHEET_TABLES
from engine.files.tidy import tidy
from engine.model.columns import Column, Row, Table
from engine.model.schedule import Schedule
from engine.model.tables.settings import SETTINGS

Traced = tuple[Row, Record | None]
"""A row, and the record that it came from unless the shop had it already."""


def _subject(table: Table) -> list[Column]:
    """The columns that say what a row is about: who, which day, which skill."""
    first = table.columns[0]
    if first.kind.name == "text" and first.default is None:
        return [first]
    return [
        column
        for column in table.columns
        if column.kind.name in ("name", "day")
        or (column.kind.name, column.default) == ("date", None)
    ]


def merged_rows(name: str, old: Sequence[Row], records: Sequence[Record]) -> list[Traced]:
    """A named row takes the filled cells. Other rows give way to new ones on their subject.

    So importing the same sheet twice changes nothing.
    """
    table = SHEET_TABLES[name]
    subject = _subject(table)

    def key(row: Row) -> tuple[str, ...]:
        if table is SETTINGS:
            return (row.get("Setting", "").casefold(),)
        return tuple(tidy(c, row.get(c.header) or c.default or "").casefold() for c in subject)

    if not (table.named or table is SETTINGS):
        incoming = {key(record.cells) for record in records} if old else set()
        kept: list[Traced] = [(row, None) for row in old if key(row) not in incoming]
        return kept + [(record.cells, record) for record in records]
    rows: list[Traced] = [(row, None) for row in old]
    places = {key(row): place for place, row in enumerate(old) if any(key(row))}
    for record in records:
        if (place := places.get(key(record.cells))) is None:
            rows.append((record.cells, record))
        else:
            name_cell = {h: t for h, t in rows[place][0].items() if h == table.columns[0].header}
            rows[place] = {**rows[place][0], **record.cells, **name_cell}, record
    return rows


def merged_schedule(old: Schedule, new: Schedule, replace_days: bool) -> Schedule:
    """New shifts take the place of the same people's on the same days, or of everyone's."""
    taken = {(shift.employee, shift.day) for shift in new.shifts} | new.days_off
    if taken and replace_days:
        days = [day for _, day in taken]
        return old.outside(min(days), max(days)) | new
    shifts = tuple(shift for shift in old.shifts if (shift.employee, shift.day) not in taken)
    return Schedule(shifts, old.days_off - taken) | new
