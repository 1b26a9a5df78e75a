"""Writes a shop as sheets: a folder of CSV files, or one Excel workbook."""

import datetime as dt
import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine.files.disk import FileError, atomic_write, check_writable, plain_errors
from engine.files.safe_text import csv_bytes, set_text
from engine.files.schedule_table import PUBLISHED, SCHEDULE, schedule_headers, schedule_rows
from engine.files.tidy import tidy
from engine.model.clock import Clock
from engine.model.columns import Column, Row, Table, Tables
from engine.model.parsing import parse_leniently
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from engine.model.tables.settings import SETTINGS

SHEET_TABLES = {**TABLES, SCHEDULE.name: SCHEDULE, PUBLISHED.name: PUBLISHED}
SETTING_HEADERS = ("Setting", "Value")

_ALWAYS_WRITTEN = ("shop", "employees", "demand")
_BEING_WRITTEN = ".saving"
_WRITTEN = ".saved"


@dataclass(frozen=True)
class _Sheet:
    table: Table
    headers: Sequence[str]
    rows: Sequence[Row]


def clock_of(tables: Tables) -> Clock:
    """The shop's clock, even while its tables have problems."""
    return parse_leniently({SETTINGS.name: tables.get(SETTINGS.name, ())})[0].clock


def _sheets(shop_file: ShopFile) -> Iterator[_Sheet]:
    for table in TABLES.values():
        rows = shop_file.tables.get(table.name, ())
        used = dict.fromkeys(header for row in rows for header in row)
        own = [c.header for c in table.columns if not c.group or c.header in used]
        headers = dict.fromkeys(SETTING_HEADERS if table is SETTINGS else own) | used
        yield _Sheet(table, list(headers), [_with_standard_times(table, row) for row in rows])
    clock = clock_of(shop_file.tables)
    for table, schedule in ((SCHEDULE, shop_file.schedule), (PUBLISHED, shop_file.published)):
        shifts = schedule_rows(schedule, clock)
        yield _Sheet(table, schedule_headers(shifts), shifts)


def _with_standard_times(table: Table, row: Row) -> Row:
    """Typed as 9 and 5, a night would be read back as a day."""
    times = (c for c in table.columns if c.kind.name == "time" and c.header in row)
    return {**row, **{column.header: tidy(column, row[column.header]) for column in times}}


def write_folder(shop_file: ShopFile, folder: Path) -> None:
    """All files are written aside first. Renaming their folder is the moment of saving."""
    with plain_errors(folder, writing=True):
        folder.mkdir(exist_ok=True)
        finish_saving(folder)
        aside = folder / _BEING_WRITTEN
        shutil.rmtree(aside, ignore_errors=True)
        aside.mkdir()
        try:
            for sheet in _sheets(shop_file):
                file = folder / f"{sheet.table.name}.csv"
                if sheet.rows or sheet.table.name in _ALWAYS_WRITTEN or file.exists():
                    check_writable(file)
                    _write_sheet(sheet, aside / file.name)
            aside.rename(folder / _WRITTEN)
        finally:
            shutil.rmtree(aside, ignore_errors=True)
        finish_saving(folder)


def _write_sheet(sheet: _Sheet, path: Path) -> None:
    lines = ([row.get(header, "") for header in sheet.headers] for row in sheet.rows)
    with path.open("wb") as file:
        file.write(csv_bytes([sheet.headers, *lines]))
        file.flush()
        os.fsync(file.fileno())


def finish_saving(folder: Path) -> None:
    """Moves saved files into place, also after a crash halfway through doing so."""
    if (written := folder / _WRITTEN).is_dir():
        for file in written.iterdir():
            file.replace(folder / file.name)
        written.rmdir()


def write_workbook(shop_file: ShopFile, path: Path) -> None:
    sheets = (s for s in _sheets(shop_file) if s.rows or s.table.name in _ALWAYS_WRITTEN)
    _save_workbook(sheets, path)


def write_template(path: Path) -> None:
    """A workbook with every table and no rows. Each header has its help as a comment."""
    if path.suffix.lower() != ".xlsx":
        raise FileError(f'A template is a workbook, so "{path.name}" must end with .xlsx.')
    settings = [{"Setting": column.header} for column in SETTINGS.columns]
    sheets = [
        _Sheet(table, SETTING_HEADERS, settings)
        if table is SETTINGS
        else _Sheet(table, [column.header for column in table.columns], ())
        for table in TABLES.values()
    ]
    _save_workbook(sheets, path, _add_guidance)


def _add_guidance(page: Any, sheet: _Sheet) -> None:
    from openpyxl.comments import Comment
    from openpyxl.worksheet.datavalidation import DataValidation

    for place, column in enumerate(sheet.table.columns, 1):
        is_setting = sheet.table is SETTINGS
        title = page.cell(place + 1, 1) if is_setting else page.cell(1, place)
        blank = f" Blank means {column.default}." if column.default else ""
        need = " Required." if column.default is None else blank
        title.comment = Comment(column.help + need, "Shiftwright", height=130, width=300)
        letter = title.column_letter
        if column.kind.name == "text" and not is_setting:
            page.column_dimensions[letter].number_format = "@"
        if column.kind.choices:
            listed = f'"{",".join(column.kind.choices)}"'
            choices = DataValidation(type="list", formula1=listed, allow_blank=True)
            choices.add(f"B{place + 1}" if is_setting else f"{letter}2:{letter}5000")
            page.add_data_validation(choices)


def _save_workbook(
    sheets: Iterable[_Sheet], path: Path, finish: Callable[[Any, _Sheet], None] | None = None
) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in sheets:
        page = book.create_sheet(sheet.table.name)
        page.freeze_panes = "A2"
        columns = {column.header: column for column in sheet.table.columns}
        for x, header in enumerate(sheet.headers, 1):
            top = page.cell(1, x)
            set_text(top, header)
            top.font = Font(bold=True)
            texts = [row.get(header, "") for row in sheet.rows]
            width = max(10, *map(len, (header, *texts)))
            page.column_dimensions[top.column_letter].width = min(width, 40) + 3
            for y, (row, text) in enumerate(zip(sheet.rows, texts, strict=True), 2):
                described = row.get("Setting", "") if header == "Value" else header
                if text:
                    _set_cell(page.cell(y, x), text, columns.get(described))
        if finish:
            finish(page, sheet)
    with atomic_write(path) as spare:
        book.save(spare)


def _set_cell(cell: Any, text: str, column: Column | None) -> None:
    """A real number, time or date where that reads back the same, and otherwise text."""
    kind = column.kind.name if column else "text"
    if kind in ("number", "whole", "money") and re.fullmatch(r"(0|[1-9]\d{0,8})(\.\d{1,6})?", text):
        cell.value = float(text)
        cell.number_format = "0.00##" if kind == "money" else "General"
    elif kind == "time" and re.fullmatch(r"([01]\d|2[0-3]):[0-5]\d", text):
        cell.value = dt.time.fromisoformat(text)
        cell.number_format = "hh:mm"
    elif kind in ("date", "day") and (date := _iso_date(text)):
        cell.value = date
        cell.number_format = "yyyy-mm-dd"
    else:
        set_text(cell, text)


def _iso_date(text: str) -> dt.date | None:
    try:
        date = dt.date.fromisoformat(text)
    except ValueError:
        return None
    return date if str(date) == text and date.year >= 1970 else None
