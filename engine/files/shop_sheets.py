"""Writes a shop as sheets: a folder of CSV files, or one Excel workbook."""

import datetime as dt
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine.files.disk import atomic_write, check_writable, plain_errors
from engine.files.safe_text import csv_bytes, set_text
from engine.files.schedule_table import PUBLISHED, SCHEDULE, schedule_headers, schedule_rows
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


def _sheets(shop_file: ShopFile, every_column: bool = False) -> Iterator[_Sheet]:
    for table in TABLES.values():
        rows = shop_file.tables.get(table.name, ())
        used = dict.fromkeys(header for row in rows for header in row)
        own = [c.header for c in table.columns if every_column or not c.group or c.header in used]
        headers = dict.fromkeys(SETTING_HEADERS if table is SETTINGS else own) | used
        yield _Sheet(table, list(headers), rows)
    clock = clock_of(shop_file.tables)
    for table, schedule in ((SCHEDULE, shop_file.schedule), (PUBLISHED, shop_file.published)):
        shifts = schedule_rows(schedule, clock)
        yield _Sheet(table, schedule_headers(shifts), shifts)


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
    _save_workbook(list(sheets), path)


def _save_workbook(sheets: Sequence[_Sheet], path: Path) -> None:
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
