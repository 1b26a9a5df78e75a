"""When each person cannot work, or wishes to, painted over the week."""

from dataclasses import replace

from PySide6.QtCore import Qt

from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span, overlap
from engine.model.columns import Row
from engine.model.tables.staff import (
    AVAILABLE_ONLY,
    PREFERS_OFF,
    PREFERS_WORK,
    UNAVAILABLE,
    Leave,
)
from gui import theme
from gui.document import Document
from gui.painting.grid import Block
from gui.painting.painter import WeekPainter
from gui.painting.week import WEEK_MINUTES, Piece, runs
from gui.widgets import Brushes, label
from gui.words import tr

_BRUSHES = (UNAVAILABLE, PREFERS_OFF, PREFERS_WORK, "")
_ICONS = ("cancel", "thumb-down-outline", "thumb-up-outline", "eraser")


def _is(row: Row, kind: str) -> bool:
    return (row.get("Kind", "").strip() or UNAVAILABLE).casefold() == kind.casefold()


class AvailabilityPainter(WeekPainter):
    table, name_header = "availability", "Employee"

    def __init__(self, document: Document) -> None:
        self.brushes = Brushes([tr(kind or "Available") for kind in _BRUSHES], 0, _ICONS)
        hint = tr(
            "Drag over the times, or click a day's name for the whole day. Blank is available. "
            "Keys: arrows move, Shift and arrows mark, Space paints, Delete clears."
        )
        empty = tr("Add people on the Staff page. Then paint here when each of them cannot work.")
        super().__init__(document, [label(tr("Paint")), self.brushes], hint, empty)

    def list_names(self) -> list[str]:
        return list(self.document.shop.people)

    def stretched(self, hours: Span) -> Span:
        """A mark that reaches an edge of the grid goes on to that end of the day."""
        start = self.day_start if hours[0] == self.grid.hours[0] else hours[0]
        return start, self.day_start + DAY_MINUTES if hours[1] == self.grid.hours[1] else hours[1]

    def blocks(self) -> list[Block]:
        rows, colours, styles = self.own_rows(), theme.colours(), Qt.BrushStyle
        pieces = self.in_force(rows)
        self.summary.setText(self._summary(rows))
        looks = {
            PREFERS_WORK: (colours.good, styles.NoBrush),
            PREFERS_OFF: (colours.warning, styles.Dense7Pattern),
            UNAVAILABLE: (colours.danger, styles.BDiagPattern),
        }
        shown = [(p.span, kind, tr(kind)) for kind in looks for p in pieces if _is(p.row, kind)]
        shown += [(span, UNAVAILABLE, tr(UNAVAILABLE)) for span in self._outside(pieces)]
        shown += [(span, UNAVAILABLE, tr("On leave")) for span in self._leave()]
        return [
            Block(span, looks[kind][0], title, pattern=looks[kind][1])
            for span, kind, title in shown
        ]

    def _summary(self, rows: list[Row]) -> str:
        if self.week.dated:
            return tr("What holds every week shows here too, and is changed under Every week.")
        if any(replace(self.week, dated=True).pieces(rows)) or self._leave(always=True):
            text = tr("{name} also has entries for dates: choose their week at the top right.")
            return text.format(name=self.name)
        return ""

    def _leave(self, always: bool = False) -> list[Span]:
        rows = self.document.shop.rows_of(Leave, self.name) if always or self.week.dated else ()
        return [
            (day * DAY_MINUTES, (day + 1) * DAY_MINUTES)
            for day in range(7)
            if any(r.first_day <= self.week.date(day) <= (r.last_day or r.first_day) for r in rows)
        ]

    def _outside(self, pieces: list[Piece]) -> list[Span]:
        """The times that "Available only" rows rule out."""
        only = [piece for piece in pieces if _is(piece.row, AVAILABLE_ONLY)]
        usual = [piece for piece in only if self.usual_week.piece(piece.row)]
        dated = [piece for piece in only if piece not in usual]
        own_days = {piece.start // DAY_MINUTES for piece in dated}
        free = [p.span for p in usual if p.start // DAY_MINUTES not in own_days]
        free += [piece.span for piece in dated]
        if not usual:
            free += [(d * DAY_MINUTES, (d + 1) * DAY_MINUTES) for d in set(range(8)) - own_days]
        is_free = bytearray(WEEK_MINUTES + 3 * DAY_MINUTES)
        for start, end in ((max(0, start), max(0, end)) for start, end in free):
            is_free[start:end] = b"\1" * (end - start)
        return [span for span in runs(is_free) if not is_free[span[0]]]

    def painted(self, rows: list[Row], span: Span, erase: bool) -> list[Row]:
        kind, week = "" if erase else _BRUSHES[self.brushes.current], self.week
        only = [row for row in rows if _is(row, AVAILABLE_ONLY)]
        rows = week.cut([row for row in rows if row not in only], span)
        if kind:
            rows = week.add(rows, span, {"Employee": self.name, "Kind": kind}, self.day_start)
        day = span[0] // DAY_MINUTES * DAY_MINUTES
        limits = [p for p in week.pieces(only) if not week.dated or overlap(p.span, (day, span[1]))]
        if limits and kind != UNAVAILABLE:
            cells = {"Employee": self.name, "Kind": AVAILABLE_ONLY}
            only = week.add(week.cut(only, span), span, cells, self.day_start)
        return only + rows
