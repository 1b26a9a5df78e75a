"""Keeps what users typed as text, where a spreadsheet would run it as a formula."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from engine.files.disk import write_bytes

_FORMULA = re.compile(r"'*(?![+-][\d.]*\Z)[=+\-@\t\r]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guarded(text: str) -> str:
    """For a CSV cell: an apostrophe goes before text that starts like a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    """Undoes `guarded`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8, marked as such when it is not plain ASCII, because Excel needs the mark."""
    lines = io.StringIO()
    csv.writer(lines).writerows(
        [guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    text = lines.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def write_csv(path: Path, rows: Iterable[Iterable[object]]) -> None:
    """Writes atomically, with every text guarded."""
    write_bytes(path, csv_bytes(rows))


def set_text(cell: Any, text: str) -> None:
    """Puts text into an openpyxl cell so that it stays text, even when it is edited."""
    cell.value = _NOT_IN_XML.sub(" ", text)
    cell.data_type = "s"
    cell.number_format = "@"
