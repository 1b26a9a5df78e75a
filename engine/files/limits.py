"""The sizes beyond which a file is refused before it is read. All are far above real use."""

from engine.files.disk import FileError

_MEGABYTE = 1_000_000

MOST_BYTES = 1000 * _MEGABYTE
"""Of a file, and of a workbook when it is unpacked."""
MOST_SHOP_BYTES = 200 * _MEGABYTE
MOST_TILL_ROWS = 5_000_000
MOST_TABLE_ROWS = 1_000_000
MOST_COLUMNS = 2000
MOST_CELLS = 50_000_000


def check_bytes(name: str, size: int, most: int, state: str = "") -> None:
    if size > most:
        raise FileError(
            f'"{name}" is too large: {size // _MEGABYTE:,} MB{state}. '
            f"Shiftwright reads up to {most // _MEGABYTE:,} MB."
        )


def check_shape(name: str, rows: int, columns: int, most_rows: int) -> None:
    for count, most, what in (
        (rows - 1, most_rows, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (rows * columns, MOST_CELLS, "cells"),
    ):
        if count > most:
            raise FileError(f'"{name}" is too large. Shiftwright reads up to {most:,} {what}.')
