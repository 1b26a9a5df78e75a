"""A sheet of any file, as plain text."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from engine.model.cells.numbers import number_text

NO_SAVED_VALUE = "#NO VALUE"
"""Stands for a formula that was saved without its result."""

Merged = tuple[int, int, int, int]
"""The first row, first column, last row and last column of a merged cell, counted from 0."""

_INVISIBLE = re.compile("[\x00\x1a\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_FIRST_REAL_YEAR = 1905


@dataclass(frozen=True, eq=False)
class Grid:
    name: str
    rows: list[list[str]]
    """Blank rows are kept, so that row n of the file is `rows[n - 1]`. Lengths may differ."""
    separator: str = ""
    """Empty for a sheet of a workbook."""
    hidden: bool = False

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)


def cleaned(text: str) -> str:
    if not text.isascii() or not text.isprintable():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
        text = re.sub("[\u00a0\u202f]", " ", text).replace("\r\n", "\n")
    return text.strip()


def cell_text(value: object, number_format: str = "") -> str:
    """A workbook's value in the form that the tables use: ISO dates and 24-hour times."""
    if value is None or isinstance(value, str):
        return cleaned(value or "")
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, int | float):
        if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
            return f"{number_text(value * 100)}%"
        digits = len(number_format) if re.fullmatch("0+", number_format) else 0
        return number_text(value).zfill(digits)
    if isinstance(value, dt.datetime):
        return _moment_text(value)
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(value)


def _moment_text(moment: dt.datetime) -> str:
    if moment.year < _FIRST_REAL_YEAR:  # A time of 24 hours or more, which Excel keeps as a date.
        since = moment - dt.datetime(1899, 12, 31)
        return cell_text(since if 0 <= since.days < 8 else moment.time())
    if moment < dt.datetime(9999, 12, 31):
        moment = (moment + dt.timedelta(seconds=0.5)).replace(microsecond=0)
    date = moment.date()
    return f"{date} {cell_text(moment.time())}" if moment.time() != dt.time() else str(date)


def fill_merged(rows: list[list[str]], merged: Iterable[Merged]) -> None:
    """Every cell of a merged range gets its text."""
    width = max(map(len, rows), default=0) + 1
    for top, left, bottom, right in merged:
        if top < len(rows) and left < len(rows[top]) and (text := rows[top][left]):
            end = min(right + 1, max(width, left + 1))
            for row in rows[top : bottom + 1]:
                row += [""] * (end - len(row))
                row[left:end] = [text] * (end - left)


def column_letters(index: int) -> str:
    """A, B, ... AA, for an index from 0."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
