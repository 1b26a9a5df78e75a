"""Cells and tables on a sheet. Text is always written as text, so it is never run as a formula."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range

from engine.files.export.paper import Paper
from engine.files.export.wording import HEADING, INK, LINE, MUTED
from engine.model.tables.settings import Settings

Style = dict[str, Any]
Value = str | float | Decimal | dt.date | dt.time | None

TEXT: Style = {"num_format": "@", "align": "left", "indent": 1}
DATE: Style = {"num_format": "ddd d mmm yyyy", "align": "left", "indent": 1}
MOMENT: Style = DATE | {"num_format": "ddd d mmm hh:mm"}
TIME: Style = {"num_format": "hh:mm", "align": "center"}
NUMBER: Style = {"num_format": "#,##0.00", "align": "right", "indent": 1}
WHOLE: Style = {"num_format": "0", "align": "right", "indent": 1}
HEADER: Style = {"bold": True, "bg_color": HEADING, "text_wrap": True}
BOXED: Style = {"border": 1, "border_color": LINE}
TITLE: Style = {"bold": True, "font_size": 15}
NOTE: Style = {"font_color": MUTED}
_RULED: Style = {"bottom": 1, "bottom_color": HEADING}
_WIDEST = 45


class Column(NamedTuple):
    header: str
    style: Style = TEXT
    totalled: bool = False
    adds: int = 0
    """How many of the columns before it each cell adds up, as a formula."""


class Book:
    def __init__(self, file: Any, settings: Settings, paper: Paper) -> None:
        self._file, self._paper = file, paper
        self._formats: dict[tuple[Any, ...], Any] = {}
        self.name = settings.name
        sign = settings.currency.replace('"', "")
        self.money = NUMBER | {"num_format": f'"{sign}"#,##0.00'} if sign else NUMBER

    def format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            base = {"font_color": INK, "valign": "vcenter"}
            self._formats[key] = self._file.add_format(base | style)
        return self._formats[key]

    def sheet(self, title: str) -> "Sheet":
        """A new sheet that prints on one page's width."""
        page = self._file.add_worksheet(title)
        page.set_paper(self._paper.excel_code)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_margins(0.4, 0.4, 0.5, 0.7)
        page.set_footer("&L&A&R&P / &N")
        page.hide_gridlines(2)
        return Sheet(self, page)


class Sheet:
    def __init__(self, book: Book, page: Any) -> None:
        self._book = book
        self.page = page

    def write(self, row: int, column: int, value: Value, style: Style) -> None:
        look = self._book.format(style)
        if value is None or value == "":
            self.page.write_blank(row, column, None, look)
        elif isinstance(value, str) and value.startswith("<r>"):
            # XlsxWriter would take it for the XML of rich text.
            self.page.write_rich_string(row, column, value[:1], look, value[1:], look)
        elif isinstance(value, str):
            self.page.write_string(row, column, value, look)
        elif isinstance(value, dt.date | dt.time):
            self.page.write_datetime(row, column, value, look)
        else:
            self.page.write_number(row, column, float(value), look)

    def write_runs(
        self, row: int, column: int, runs: list[tuple[str, Style]], style: Style
    ) -> None:
        """Text in two or more styles."""
        pieces = [piece for text, look in runs for piece in (self._book.format(look), text)]
        self.page.write_rich_string(row, column, *pieces, self._book.format(style))

    def write_sum(self, row: int, column: int, cells: str, value: Value, style: Style) -> None:
        """The value is stored too, for readers that do not calculate."""
        self.page.write_formula(row, column, f"=SUM({cells})", self._book.format(style), value)

    def heading(self, row: int, title: str, notes: Sequence[str] = ()) -> int:
        """Returns the next free row."""
        self.write(row, 0, title, TITLE)
        self.page.set_row(row, 26)
        for number, note in enumerate(notes, row + 1):
            self.write(number, 0, note, NOTE)
        return row + 1 + len(notes)

    def table(self, top: int, columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
        """A header that stays in view and on every page, the rows, and totals where wanted."""
        self.page.set_row(top, 32)
        self.page.freeze_panes(top + 1, 0)
        self.page.repeat_rows(top)
        for place, column in enumerate(columns):
            self.write(top, place, column.header, column.style | HEADER | {"num_format": "@"})
            self.page.set_column(place, place, _width(column, [row[place] for row in rows]))
            style = column.style | _RULED
            for number, row in enumerate(rows, top + 1):
                if column.adds:
                    cells = xl_range(number, place - column.adds, number, place - 1)
                    self.write_sum(number, place, cells, row[place], style | {"bold": True})
                else:
                    self.write(number, place, row[place], style)
        if rows and any(column.totalled for column in columns):
            self._totals(top, columns, rows)
        elif rows:
            self.page.autofilter(top, 0, top + len(rows), len(columns) - 1)

    def _totals(self, top: int, columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
        end = top + len(rows)
        for place, column in enumerate(columns):
            style = column.style | {"bold": True, "top": 1}
            if column.totalled:
                cells = xl_range(top + 1, place, end, place)
                self.write_sum(end + 1, place, cells, sum(row[place] for row in rows), style)
            else:
                self.write(end + 1, place, "" if place else "Total", style)


def _width(column: Column, values: list[Value]) -> int:
    if column.style in (DATE, MOMENT):
        return 19
    least = max(map(len, column.header.split())) + 5
    if column.style is TEXT:
        return min(_WIDEST, max([least, *(len(str(value)) + 4 for value in values)]))
    return max(least, 14 if column.totalled else 10)
