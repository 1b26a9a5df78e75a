"""Opens and saves a shop in any of its forms, and a schedule on its own."""

from collections.abc import Callable, Mapping
from pathlib import Path

from engine.files.disk import FileError
from engine.files.imports import Import, Reading, load_grids
from engine.files.imports.shifts import lone_schedule
from engine.files.questions import Findings
from engine.files.safe_text import write_csv
from engine.files.schedule_table import schedule_headers, schedule_rows
from engine.files.shop_json import SHOP_ENDING, read_json, write_json
from engine.files.shop_sheets import write_folder, write_workbook
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile

_ROSTER_ENDING = ".txt"

Tell = Callable[[str], None]
"""Is given a sentence for each thing that was left unread or taken for granted."""
Answers = Mapping[str, str]


def is_sheets(path: Path) -> bool:
    """Whether a shop at this path is a folder or a spreadsheet, and so may be untidy."""
    return path.is_dir() or path.suffix.lower() not in (SHOP_ENDING, _ROSTER_ENDING, ".json")


def _read_own_format(path: Path) -> ShopFile:
    if path.suffix.lower() != _ROSTER_ENDING:
        return read_json(path)
    from engine.files.roster_text import read_roster_text

    return read_roster_text(path)


def _read_sheets(path: Path, tell: Tell | None, answers: Answers | None, valid: bool) -> Reading:
    sheets = Import(path, answers=answers)
    reading = sheets.read()
    if not reading.findings.problems and not any(plan.table for plan in sheets.plans.values()):
        raise FileError(
            f'"{path.name}" holds none of a shop\'s tables. Name its sheets or files Staff, Demand '
            "and so on, with the headers in the first row."
        )
    _tell(reading.findings, tell)
    reading.require(valid)
    return reading


def _tell(findings: Findings, tell: Tell | None) -> None:
    if tell:
        for remark in findings.remarks():
            tell(str(remark))


def read_shop_file(
    path: Path, tell: Tell | None = None, answers: Answers | None = None
) -> ShopFile:
    """Opens a shop file, a CSV folder, a workbook or a roster benchmark.

    Bad cells are kept as typed. Raises InputError for what cannot be kept.
    """
    if is_sheets(path):
        return _read_sheets(path, tell, answers, valid=False).shop_file
    return _read_own_format(path)


def open_shop(
    path: Path, tell: Tell | None = None, answers: Answers | None = None
) -> tuple[ShopFile, Shop]:
    """The file and its valid shop. Problems name the sheet, row and column of the file itself."""
    if is_sheets(path):
        reading = _read_sheets(path, tell, answers, valid=True)
        return reading.shop_file, reading.shop
    shop_file = _read_own_format(path)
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


def read_schedule(
    path: Path, shop: Shop, tell: Tell | None = None, answers: Answers | None = None
) -> Schedule:
    """A list of stints or a rota of people by days, from any kind of file. Raises InputError."""
    days = shop.calendar.first_day, shop.calendar.last_day
    if path.suffix.lower() == SHOP_ENDING:
        return read_json(path).schedule.within(*days)
    findings = Findings(answers or {})
    grids = load_grids(path, findings)
    schedule = lone_schedule(grids, shop, findings)
    _tell(findings, tell)
    findings.require()
    is_whole_shop = {"schedule", "employees"} <= {grid.name for grid in grids}
    return schedule.within(*days) if is_whole_shop else schedule


def write_schedule_csv(shop: Shop, schedule: Schedule, path: Path) -> None:
    """One row for each stint or break."""
    rows = schedule_rows(Schedule(schedule.shifts), shop.clock)
    headers = schedule_headers(rows)
    write_csv(path, [headers, *([row.get(header, "") for header in headers] for row in rows)])
