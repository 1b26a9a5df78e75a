"""Rows with a Day, From and To, laid end to end on the minutes of a week, cut and joined there."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.model.calendar import ONE_DAY
from engine.model.cells import DAY_MINUTES, WEEKDAYS, parse_day, parse_time, time_text
from engine.model.clock import Span, overlap, wall_span
from engine.model.columns import Row

WEEK_MINUTES = 7 * DAY_MINUTES

_TIMES = ("Day", "From", "To")


class Piece(NamedTuple):
    start: int
    end: int
    row: Row

    @property
    def span(self) -> Span:
        return self.start, self.end


@dataclass(frozen=True)
class Week:
    """Minutes count from the midnight of `first_day`. A `dated` week holds the rows for its dates;
    the other kind holds the weekday rows, and its end wraps round to its start."""

    first_day: dt.date
    dated: bool = False

    def date(self, day: int) -> dt.date:
        return self.first_day + day * ONE_DAY

    def day_text(self, day: int) -> str:
        return str(self.date(day)) if self.dated else WEEKDAYS[self.date(day).weekday()]

    def piece(self, row: Row) -> Piece | None:
        """None for a row that is unreadable, or belongs to another week."""
        try:
            day = parse_day(row.get("Day", "").strip())
            times = [row.get(header, "").strip() for header in ("From", "To")]
            start, end = wall_span(*(parse_time(text) if text else None for text in times))
        except ValueError:
            return None
        if isinstance(day, int) and not self.dated:
            number = (day - self.first_day.weekday()) % 7
        elif isinstance(day, dt.date) and self.dated and -1 <= (day - self.first_day).days <= 7:
            number = (day - self.first_day).days
        else:
            return None
        return Piece(number * DAY_MINUTES + start, number * DAY_MINUTES + end, row)

    def pieces(self, rows: Iterable[Row]) -> Iterator[Piece]:
        """A weekday row comes with its copies in the weeks before and after, if they are near."""
        for piece in filter(None, map(self.piece, rows)):
            for shift in self._repeats:
                if piece.end + shift > 0 and piece.start + shift < WEEK_MINUTES + DAY_MINUTES:
                    yield Piece(piece.start + shift, piece.end + shift, piece.row)

    @property
    def _repeats(self) -> tuple[int, ...]:
        return (0,) if self.dated else (0, -WEEK_MINUTES, WEEK_MINUTES)

    def row(self, span: Span, cells: Row) -> Row:
        day, start = divmod(span[0], DAY_MINUTES)
        whole_day = start == 0 and span[1] - span[0] == DAY_MINUTES
        times = {} if whole_day else {"From": time_text(start), "To": time_text(span[1])}
        return {**_other_cells(cells), "Day": self.day_text(day), **times}

    def cut(self, rows: Iterable[Row], span: Span) -> list[Row]:
        """The rows with this stretch taken out. Those that it misses stay as they were typed."""
        left = []
        for row in rows:
            piece = self.piece(row)
            spans = [piece.span] if piece else []
            for shift in self._repeats:
                hole = span[0] + shift, span[1] + shift
                spans = [part for each in spans for part in _without(each, hole)]
            untouched = piece is None or spans == [piece.span]
            left += [row] if untouched else [self.row(each, row) for each in spans]
        return left

    def add(self, rows: Sequence[Row], span: Span, cells: Row, day_start: int = 0) -> list[Row]:
        """The rows with one more, joined with like rows that it touches on the same day."""
        line = span[0] - (span[0] - day_start) % DAY_MINUTES
        kept = []
        for row in rows:
            piece = self.piece(row) if _other_cells(row) == _other_cells(cells) else None
            touches = piece and (piece.end == span[0] or piece.start == span[1])
            if piece and touches and line <= piece.start and piece.end <= line + DAY_MINUTES:
                span = min(span[0], piece.start), max(span[1], piece.end)
            else:
                kept.append(row)
        return [*kept, self.row(span, cells)]

    def copy(self, rows: Sequence[Row], source: Span, start: int) -> list[Row]:
        """The rows with one stretch repeated from `start`, in place of what was there."""
        shift = start - source[0]
        copies = [
            self.row((max(p.start, source[0]) + shift, min(p.end, source[1]) + shift), p.row)
            for p in self.pieces(rows)
            if overlap(p.span, source)
        ]
        return self.cut(rows, (start, source[1] + shift)) + copies

    def in_order(self, rows: Iterable[Row]) -> list[Row]:
        return sorted(rows, key=lambda row: (self.piece(row) or (WEEK_MINUTES * 2,))[0])


def _other_cells(row: Row) -> Row:
    return {header: text for header, text in row.items() if text and header not in _TIMES}


def _without(span: Span, hole: Span) -> list[Span]:
    parts = (span[0], min(span[1], hole[0])), (max(span[0], hole[1]), span[1])
    return [(start, end) for start, end in parts if start < end]


def runs(values: Sequence[object]) -> Iterator[Span]:
    """The stretches of equal values."""
    start = 0
    for end in range(1, len(values) + 1):
        if end == len(values) or values[end] != values[start]:
            yield start, end
            start = end
