"""Workbooks (.xlsx, .xls, .ods) as grids, with the saved values of their formulas."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from engine.files.disk import FileError
from engine.files.grids.grid import NO_SAVED_VALUE, Grid, Merged, cell_text, fill_merged
from engine.files.limits import MOST_COLUMNS, check_bytes, check_shape
from engine.model.problems import InputError

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MOST_BYTES_WITH_FORMATS = 30_000_000
"""A larger workbook is read by calamine, which is ten times as fast and sees no number formats."""
_UNSAVED_FORMULA = re.compile(
    rb'<c (?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def workbook_grids(data: bytes, name: str, most_bytes: int, most_rows: int) -> list[Grid]:
    """The kind of workbook is told from its content, since endings are often wrong."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return list(_grids(data, name, most_bytes, most_rows))
    except InputError:
        raise
    except Exception as error:  # Each library has errors of its own for a damaged file.
        raise FileError(
            f'"{name}" is damaged, protected by a password, or not a workbook. '
            "Open it in a spreadsheet program, and save it again as .xlsx."
        ) from error


def _grids(data: bytes, name: str, most_bytes: int, most_rows: int) -> Iterator[Grid]:
    if data.startswith(_OLD_EXCEL):
        return _xls_grids(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    size = sum(member.file_size for member in archive.infolist())
    check_bytes(name, size, most_bytes, " when unpacked")
    if "content.xml" in archive.namelist():
        return _ods_grids(archive, most_rows)
    if size > _MOST_BYTES_WITH_FORMATS or "xl/workbook.bin" in archive.namelist():
        return _large_grids(data, most_rows)
    sheets = (member for member in archive.namelist() if "worksheets/" in member)
    unsaved = any(_UNSAVED_FORMULA.search(archive.read(sheet)) for sheet in sheets)
    return _xlsx_grids(data, archive, unsaved, most_rows)


def _xlsx_grids(
    data: bytes, archive: zipfile.ZipFile, unsaved: bool, most_rows: int
) -> Iterator[Grid]:
    from openpyxl import load_workbook

    formulas: Any = load_workbook(io.BytesIO(data), read_only=True) if unsaved else None
    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for page in book.worksheets:
        page.reset_dimensions()  # Some programs state them wrongly.
        rows = [_trimmed([_xlsx_text(cell) for cell in row]) for row in page.iter_rows()]
        if formulas:
            _mark_unsaved(rows, formulas[page.title])
        fill_merged(rows, _xlsx_merged(archive.read(page._worksheet_path)))
        yield _grid(page.title, rows, most_rows, page.sheet_state != "visible")


def _xlsx_text(cell: Any) -> str:
    return "" if cell.value is None else cell_text(cell.value, cell.number_format or "")


def _mark_unsaved(rows: list[list[str]], page: Any) -> None:
    page.reset_dimensions()
    for row, cells in zip(rows, page.iter_rows(), strict=False):
        for x in (x for x, cell in enumerate(cells) if cell.data_type == "f"):
            row += [""] * (x + 1 - len(row))
            row[x] = row[x] or NO_SAVED_VALUE


def _xlsx_merged(xml: bytes) -> Iterator[Merged]:
    from openpyxl.utils import range_boundaries

    for reference in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = ((n or 1) - 1 for n in range_boundaries(reference.decode()))
        yield top, left, bottom, right


def _large_grids(data: bytes, most_rows: int) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for name in book.sheet_names:
        page = book.get_sheet_by_name(name)
        check_shape(name, page.total_height, page.total_width, most_rows)
        rows = [list(map(cell_text, row)) for row in page.to_python(skip_empty_area=False)]
        fill_merged(rows, ((*first, *last) for first, last in page.merged_cell_ranges or ()))
        yield Grid(name, rows)


def _xls_grids(data: bytes) -> Iterator[Grid]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            is_time = cell.value < 8
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return cell_text(dt.timedelta(cell.value) if is_time else moment)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        return cell_text(value, style.format_str if style else "")

    for page in book.sheets():
        rows = [list(map(text, row)) for row in page.get_rows()]
        fill_merged(rows, ((top, left, b - 1, r - 1) for top, b, left, r in page.merged_cells))
        yield Grid(page.name, rows, hidden=bool(page.visibility))


def _ods_grids(archive: zipfile.ZipFile, most_rows: int) -> Iterator[Grid]:
    rows: list[list[str]] = []
    merged: list[Merged] = []
    y = 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            row = _ods_row(element, y, merged)
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if row:
                check_shape("The sheet", y + repeats, len(row), most_rows)
                rows += [[] for _ in range(y - len(rows))] + [row[:] for _ in range(repeats)]
            y += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            fill_merged(rows, merged)
            yield Grid(element.get(f"{_TABLE}name", ""), rows)
            rows, merged, y = [], [], 0


def _ods_row(element: Element, y: int, merged: list[Merged]) -> list[str]:
    row: list[str] = []
    for cell in element:
        down, across = (
            int(cell.get(f"{_TABLE}number-{s}-spanned", 1)) for s in ("rows", "columns")
        )
        if down > 1 or across > 1:
            merged.append((y, len(row), y + down - 1, len(row) + across - 1))
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        row += [_ods_text(cell)] * min(repeats, max(1, MOST_COLUMNS + 1 - len(row)))
    return _trimmed(row)


def _ods_text(cell: Element) -> str:
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " " * min(int(space.get(f"{_TEXT}c", 1)), 100)
    shown = "\n".join("".join(line.itertext()) for line in cell.findall(f"{_TEXT}p"))
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage"):
        style = "%" if kind == "percentage" else "0" * len(shown) * shown.isdigit()
        return cell_text(float(cell.attrib[f"{_OFFICE}value"]), style)
    if kind == "date":
        return cell_text(dt.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]))
    if time := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", "")):
        hours, minutes, seconds = map(float, time.groups())
        return cell_text(dt.timedelta(hours=hours, minutes=minutes, seconds=seconds))
    if kind == "boolean":
        return cell_text(cell.get(f"{_OFFICE}boolean-value") == "true")
    return cell_text(shown)


def _trimmed(row: list[str]) -> list[str]:
    while row and not row[-1]:
        row.pop()
    return row


def _grid(name: str, rows: list[list[str]], most_rows: int, hidden: bool) -> Grid:
    while rows and not rows[-1]:
        rows.pop()
    check_shape(name, len(rows), max(map(len, rows), default=0), most_rows)
    return Grid(name, rows, hidden=hidden)
