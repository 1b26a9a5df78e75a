"""Everything that leaves the program: the workbook, payroll files, PDFs and calendars.

The libraries behind each format are imported on use. Every function raises InputError, and returns
plain sentences on whatever the user should know about what was written.
"""

from collections.abc import Iterator
from pathlib import Path

from engine.files.disk import plain_errors, write_bytes
from engine.files.export.paper import PAPERS
from engine.files.export.payroll.layouts import LAYOUTS
from engine.files.export.payroll.ledger import payroll_of
from engine.files.export.payroll.periods import Period, pay_period
from engine.files.export.printed.sheets import SHEETS, pages_of
from engine.files.export.wording import Formats, Wording, people_in
from engine.files.forms import write_schedule_csv
from engine.files.safe_text import write_csv
from engine.model.problems import InputError, did_you_mean
from engine.model.schedule import Schedule
from engine.model.shop import Shop

__all__ = [
    "ENDINGS", "LAYOUTS", "PAPERS", "SHEETS", "Formats", "Period", "export", "export_each",
    "pay_period", "payroll_of", "safe_name",
]  # fmt: skip

ENDINGS = (".xlsx", ".csv", ".pdf", ".ics")
PERSONAL_ENDINGS = (".pdf", ".ics")
_LONGEST_NAME = 100


def export(
    shop: Shop,
    schedule: Schedule,
    path: Path | str,
    *,
    layout: str = "",
    period: Period | None = None,
    sheets: str = "",
    employee: str = "",
    formats: Formats | None = None,
) -> list[str]:
    """Writes the planned days, in the format that the path's ending names.

    .xlsx is the workbook, with payroll for `period` (by default the pay period of the first day).
    .csv is the schedule; with one of LAYOUTS, the payroll for `period`.
    .pdf is one of SHEETS (by default the wall schedule), and .ics a calendar; with `employee`,
    either holds that person's shifts alone.
    """
    path = Path(path)
    ending = path.suffix.lower()
    _check_options(path, layout, sheets, employee)
    words = Wording(shop, formats or Formats())
    schedule = schedule.within(shop.calendar.first_day, shop.calendar.last_day)
    employee = employee and _known(shop, schedule, employee)
    if ending == ".xlsx":
        from engine.files.export.workbook import workbook

        payroll = payroll_of(shop, schedule, period)
        write_bytes(path, workbook(words, schedule, payroll))
        return list(payroll.notes)
    if layout:
        payroll = payroll_of(shop, schedule, period)
        write_csv(path, LAYOUTS[layout].rows(payroll))
        return [*payroll.notes, *LAYOUTS[layout].notes(payroll)]
    if ending == ".pdf":
        from engine.files.export.printed.pdf import pdf

        content, missing = pdf(pages_of(words, schedule, sheets, employee), shop.settings.name)
        write_bytes(path, content)
        return [f"These letters print as ?: {' '.join(sorted(missing))}"] if missing else []
    if ending == ".ics":
        from engine.files.export.ics import calendar

        shifts = schedule.of(employee) if employee else schedule.shifts
        write_bytes(path, calendar(words, shifts, with_names=not employee))
    else:
        write_schedule_csv(shop, schedule, path)
    return []


def export_each(
    shop: Shop, schedule: Schedule, folder: Path, ending: str, formats: Formats | None = None
) -> Iterator[tuple[Path, list[str]]]:
    """Writes a .pdf or .ics for each person with a shift, and yields each path with its notes."""
    with plain_errors(folder, writing=True):
        folder.mkdir(exist_ok=True)
    taken: set[str] = set()
    for name in people_in(shop, schedule):
        stem = first = safe_name(f"{name} {shop.calendar.first_day}")
        copy = 1
        while stem.casefold() in taken:
            stem = f"{first} ({(copy := copy + 1)})"
        taken.add(stem.casefold())
        path = folder / f"{stem}{ending}"
        yield path, export(shop, schedule, path, employee=name, formats=formats)


def safe_name(text: str) -> str:
    """A file name, without its ending, that every system accepts and that stays in its folder."""
    from pathvalidate import sanitize_filename

    return sanitize_filename(text, "_", max_len=_LONGEST_NAME).lstrip(". -") or "_"


def _check_options(path: Path, layout: str, sheets: str, employee: str) -> None:
    ending = path.suffix.lower()
    for value, known, what in ((layout, LAYOUTS, "payroll layout"), (sheets, SHEETS, "printout")):
        if value and value not in known:
            raise InputError(f'"{value}" is not a {what}. Use {", ".join(known)}.')
    for applies, endings, what in (
        (True, ENDINGS, "An export"),
        (layout, (".csv",), "A payroll file"),
        (sheets, (".pdf",), "A printout"),
        (employee, PERSONAL_ENDINGS, "One person's schedule"),
    ):
        if applies and ending not in endings:
            raise InputError(f'{what} ends with {" or ".join(endings)}; "{path.name}" does not.')


def _known(shop: Shop, schedule: Schedule, employee: str) -> str:
    names = {name.casefold(): name for name in (*schedule.by_employee, *shop.people)}
    if employee.casefold() not in names:
        raise InputError(f'"{employee}" is not in Staff.{did_you_mean(employee, shop.people)}')
    return names[employee.casefold()]
