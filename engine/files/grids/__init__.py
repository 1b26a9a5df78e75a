"""Any spreadsheet, CSV file or pasted text, as grids of text or as one long data frame."""

import io
import re
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from engine.files import limits
from engine.files.disk import FileError, plain_errors
from engine.files.grids.delimited import decode, find_separator, text_grid
from engine.files.grids.grid import Grid, cleaned, column_letters
from engine.files.grids.workbooks import is_workbook, workbook_grids
from engine.files.questions import Findings
from engine.model.problems import InputError, Problem

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["SHEET_ENDINGS", "Grid", "column_letters", "pasted_grid", "read_frame", "read_grids"]

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
SHEET_ENDINGS = (*WORKBOOK_ENDINGS, ".csv", ".tsv", ".txt")
PASTED = "Pasted text"

_TOP_CHARACTERS = 50_000


def _read_bytes(path: Path, most: int) -> bytes:
    with plain_errors(path):
        limits.check_bytes(path.name, path.stat().st_size, most)
        data = path.read_bytes()
    if not data and path.suffix.lower() in WORKBOOK_ENDINGS:
        raise FileError(f'"{path.name}" is damaged: the file is empty.')
    return data


def read_grids(path: Path, findings: Findings | None = None) -> list[Grid]:
    """A grid for each sheet of a workbook, or one for a text file. Raises InputError."""
    data = _read_bytes(path, limits.MOST_SHOP_BYTES)
    if is_workbook(data):
        return workbook_grids(data, path.name, limits.MOST_SHOP_BYTES, limits.MOST_TABLE_ROWS)
    return [text_grid(decode(data, path.name, findings or Findings()), path.stem)]


def pasted_grid(text: str) -> Grid:
    """Spreadsheets put tabs between the cells that they copy."""
    return text_grid(text, PASTED, "\t" if "\t" in text else "")


def read_frame(source: Path | str, findings: Findings | None = None) -> "pd.DataFrame":
    """A long table, such as a till export, from a file or from pasted text.

    Every cell is text, and a workbook's dates and times are ISO. The columns are named by the
    header row, found below any title. The index holds each row's true number. Blank rows are left
    out. Of a workbook the longest sheet is read, with every sheet that has the same header.
    """
    findings = findings or Findings()
    if isinstance(source, str):
        return _text_frame(source, PASTED)
    data = _read_bytes(source, limits.MOST_BYTES)
    if not is_workbook(data):
        return _text_frame(decode(data, source.name, findings), source.name)
    import pandas as pd

    grids = workbook_grids(data, source.name, limits.MOST_BYTES, limits.MOST_TILL_ROWS)
    frames = {
        grid.name: _headed(pd.DataFrame(_padded(grid), dtype=str), grid.rows[:50])
        for grid in grids
        if any(map(any, grid.rows[:50]))
    }
    if not frames:
        raise FileError(f'"{source.name}" is empty.')
    headers = list(max(frames.values(), key=len).columns)
    for name in [name for name, frame in frames.items() if list(frame.columns) != headers]:
        findings.notes.append(Problem("This sheet has other columns, and was not read.", name))
        del frames[name]
    return pd.concat(frames.values())


def _padded(grid: Grid) -> list[list[str]]:
    return [row + [""] * (grid.width - len(row)) for row in grid.rows]


def _text_frame(text: str, name: str) -> "pd.DataFrame":
    import pandas as pd

    limits.check_shape(name, text.count("\n"), 1, limits.MOST_TILL_ROWS)
    separator, text = find_separator(text)
    start = text[:_TOP_CHARACTERS]
    top = [line.split(separator) for line in re.sub(r'"[^"]*"', "x", start).splitlines()]
    if not any(map(any, top)):
        raise FileError(f'"{name}" is empty.')
    width = max(map(len, top))
    limits.check_shape(name, 1, width, limits.MOST_TILL_ROWS)
    try:
        frame = pd.read_csv(
            io.BytesIO(text.encode(errors="replace")), sep=separator, header=None,
            names=range(width), dtype=str, na_filter=False, skip_blank_lines=False,
            skipinitialspace=True,
        )  # fmt: skip
    except ValueError as error:
        row = re.search(r"in line (\d+)|at row (\d+)", str(error))
        number = row and (int(row[1]) if row[1] else int(row[2]) + 1)
        message = 'This row has too many cells, or a quotation mark (") that is never closed.'
        raise InputError(Problem(message, name, number)) from error
    frame = frame.fillna("")
    return _headed(frame, frame.head(50).to_numpy().tolist())


def _headed(frame: "pd.DataFrame", top: list[list[str]]) -> "pd.DataFrame":
    """The header is the first row that is about as full as most, if it holds words alone."""
    filled = [len({cell for cell in row if cell.strip()}) for row in top]
    usual = Counter(count for count in reversed(filled) if count).most_common(1) or [(0, 0)]
    full = [y for y, count in enumerate(filled) if count >= usual[0][0]]
    wordy = [y for y in full if not any(re.match(r"\W*\d", cell) for cell in top[y])]
    has_header = bool(wordy) and wordy[0] <= full[0] + 5
    y = wordy[0] if has_header else full[0] - 1
    typed = [cleaned(cell) for cell in top[y]] if has_header else []
    names: list[str] = []
    for x in range(frame.shape[1]):
        header = typed[x] if x < len(typed) else ""
        names.append(header if header and header not in names else f"Column {column_letters(x)}")
    frame = frame.set_axis(names, axis=1).set_axis(range(1, len(frame) + 1)).iloc[y + 1 :]
    blank = frame[frame.iloc[:, 0] == ""]
    return frame.drop(blank.index[(blank == "").all(axis=1)])
