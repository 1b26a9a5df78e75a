"""Blocks of cells on the clipboard, as spreadsheets write them."""

import csv
import io
from collections.abc import Sequence

from PySide6.QtWidgets import QApplication

from engine.files.safe_text import guarded, unguarded
from engine.model.columns import Column
from gui.words import tr

Block = list[list[str]]


def copy_block(block: Block) -> None:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([guarded(cell) for cell in line] for line in block)
    QApplication.clipboard().setText(text.getvalue())


def pasted_block() -> Block:
    text = QApplication.clipboard().text()
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:  # Stray quotes, which are then part of the text.
        lines = [line.split("\t") for line in text.splitlines()]
    return [[unguarded(cell) for cell in line] or [""] for line in lines]


def headed_columns(line: list[str], columns: Sequence[Column]) -> list[int | None] | None:
    """The column that each cell names, if the line is a row of headers."""
    known = {name.casefold(): n for n, column in enumerate(columns) for name in column.spellings}
    for n, column in enumerate(columns):
        known |= {column.header.casefold(): n, tr(column.header).casefold(): n}
    found: list[int | None] = []
    for cell in line:
        place = known.get(cell.strip().casefold())
        found.append(None if place in found else place)
    matches = len(found) - found.count(None)
    return found if matches > len(line) / 2 or matches >= 3 else None
