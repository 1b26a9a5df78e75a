"""Opens and saves a shop in any of its forms, and a schedule on its own."""

import csv
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from engine.files.disk import FileError, plain_errors
from engine.files.safe_text import unguarded, write_csv
from engine.files.schedule_table import parse_schedule, schedule_headers, schedule_rows
from engine.files.shop_json import SHOP_ENDING, read_json, write_json
from engine.files.shop_sheets import clock_of, finish_saving, write_folder, write_workbook
from engine.model.columns import Row
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile


def _csv_rows(path: Path) -> tuple[Row, ...]:
    with plain_errors(path), path.open(encoding="utf-8-sig", newline="") as lines:
        return tuple({h: unguarded(t) for h, t in r.items() if t} for r in csv.DictReader(lines))


def _workbook_tables(path: Path) -> dict[str, tuple[Row, ...]]:
    from openpyxl import load_workbook

    tables = {}
    with plain_errors(path):
        for page in load_workbook(path, data_only=True):
            headers, *rows = page.values
            tables[page.title] = tuple(
                {
                    str(h): str(v).removesuffix(" 00:00:00")
                    for h, v in zip(headers, row, strict=True)
                    if v is not None
                }
                for row in rows
            )
    return tables


def read_shop_file(path: Path) -> ShopFile:
    """Opens a CSV folder, a workbook, a shop file or a roster benchmark. Raises InputError."""
    if path.is_dir():
        finish_saving(path)
        tables = {file.stem: _csv_rows(file) for file in sorted(path.glob("*.csv"))}
    elif path.suffix.lower() == ".txt":
        roster: ShopFile = import_module("engine.files.roster_text").read_roster_text(path)
        return roster
    elif path.suffix.lower() == ".xlsx":
        tables = _workbook_tables(path)
    else:
        return read_json(path)
    clock = clock_of(tables)
    schedule, problems = parse_schedule(tables.pop("schedule", ()), clock)
    published, more = parse_schedule(tables.pop("published", ()), clock, "published")
    if problems or more:
        raise InputError(*problems, *more)
    return ShopFile(tables, schedule, published)


def open_shop(path: Path, tell: Callable[[str], None] | None = None) -> tuple[ShopFile, Shop]:
    """The file and its validated shop. `tell` is given a sentence for each thing left unread."""
    shop_file = read_shop_file(path)
    return shop_file, shop_file.shop()


def write_shop_file(shop_file: ShopFile, path: Path) -> None:
    """Saves atomically: a shop file, a workbook, or without an ending a folder of CSV files."""
    ending = path.suffix.lower()
    if path.is_dir() or not ending:
        write_folder(shop_file, path)
    elif ending == SHOP_ENDING:
        write_json(shop_file, path)
    elif ending == ".xlsx":
        write_workbook(shop_file, path)
    else:
        raise FileError(
            f'A shop cannot be saved as "{path.name}". End the name with {SHOP_ENDING} or .xlsx, '
            "or give a folder."
        )


def read_schedule(path: Path, shop: Shop) -> Schedule:
    """Raises InputError with everything that is wrong."""
    if path.suffix.lower() == SHOP_ENDING:
        return read_json(path).schedule.within(shop.calendar.first_day, shop.calendar.last_day)
    schedule, problems = parse_schedule(_csv_rows(path), shop.clock, path.name)
    if problems:
        raise InputError(*problems)
    return schedule


def write_schedule_csv(shop: Shop, schedule: Schedule, path: Path) -> None:
    """One row for each stint or break."""
    rows = schedule_rows(Schedule(schedule.shifts), shop.clock)
    headers = schedule_headers(rows)
    write_csv(path, [headers, *([row.get(header, "") for header in headers] for row in rows)])
