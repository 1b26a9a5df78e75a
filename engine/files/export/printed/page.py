"""A page as boxes and lines of text, in millimetres from its top left, and tables laid on pages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.files.export.wall import Entry
from engine.files.export.wording import HEADING, INK, MUTED

POINT = 25.4 / 72
_MARGIN = 11.0
_PADDING = 1.3
_LEADING = 1.25
_MAIN_POINTS, _DETAIL_POINTS = 10.0, 8.5
_TABLE_TOP = _MARGIN + 15
_TIGHTEST, _LARGEST = 0.75, 1.2
"""How far a table is shrunk to get it on one page, and enlarged where it has room."""


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str = ""


class Text(NamedTuple):
    """One line, which is drawn smaller if it would not fit its box."""

    box: Box
    text: str
    points: float
    bold: bool = False
    centred: bool = False
    colour: str = INK


@dataclass
class Page:
    size: tuple[float, float]
    boxes: list[Box] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)


class Column(NamedTuple):
    header: str
    share: float
    """Of the page's width, relative to the other columns."""
    centred: bool = False


def table_pages(
    size: tuple[float, float],
    title: str,
    subtitle: str,
    columns: Sequence[Column],
    rows: Iterable[Sequence[Entry]],
) -> list[Page]:
    """As many pages as the rows need, each with the title and the header."""
    header = [Entry([column.header], (), HEADING) for column in columns]
    body, bottom = list(rows), size[1] - _MARGIN
    scale = min(_LARGEST, (bottom - _TABLE_TOP) / sum(map(_height, (header, *body))) - 1e-9)
    scale = scale if scale >= _TIGHTEST else 1.0
    pages = [Page(size)]
    y = _add_row(pages[0], _TABLE_TOP, columns, header, scale)
    for row in body:
        if y + _height(row) * scale > bottom:
            pages.append(Page(size))
            y = _add_row(pages[-1], _TABLE_TOP, columns, header, scale)
        y = _add_row(pages[-1], y, columns, row, scale)
    width = size[0] - 2 * _MARGIN
    for number, page in enumerate(pages, 1):
        count = f"  \N{MIDDLE DOT}  page {number} of {len(pages)}" if len(pages) > 1 else ""
        page.texts[:0] = [
            Text(Box(_MARGIN, _MARGIN, width, 7), title, 16, bold=True),
            Text(Box(_MARGIN, _MARGIN + 7, width, 6), subtitle + count, 10.5, colour=MUTED),
        ]
    return pages


def _text_height(entry: Entry) -> float:
    return (len(entry.main) * _MAIN_POINTS + len(entry.details) * _DETAIL_POINTS) * POINT * _LEADING


def _height(row: Sequence[Entry]) -> float:
    return max(map(_text_height, row)) + 2 * _PADDING


def _add_row(
    page: Page, y: float, columns: Sequence[Column], row: Sequence[Entry], scale: float
) -> float:
    """Returns where the next row starts."""
    x, height = _MARGIN, _height(row) * scale
    unit = (page.size[0] - 2 * _MARGIN) / sum(column.share for column in columns)
    for column, entry in zip(columns, row, strict=True):
        width = column.share * unit
        page.boxes.append(Box(x, y, width, height, entry.tint))
        top = y + (height - _text_height(entry) * scale) / 2
        for lines, points in ((entry.main, _MAIN_POINTS), (entry.details, _DETAIL_POINTS)):
            for line in lines:
                box = Box(
                    x + _PADDING, top, width - 2 * _PADDING, points * scale * POINT * _LEADING
                )
                bold = points == _MAIN_POINTS
                page.texts.append(Text(box, line, points * scale, bold, column.centred))
                top += box.height
        x += width
    return y + height
