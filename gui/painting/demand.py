"""How many people each skill needs, painted over the week."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QSpinBox

from engine.model.cells import DAY_MINUTES
from engine.model.clock import Span
from engine.model.columns import Row
from gui import theme, words
from gui.document import Document
from gui.painting.grid import Block
from gui.painting.painter import WeekPainter, replaces
from gui.painting.week import WEEK_MINUTES, Piece, runs
from gui.widgets import Brushes, label
from gui.words import tr

_BUTTONS = 6


def _count(row: Row, header: str, default: int) -> int:
    try:
        return min(max(0, int(float(row.get(header, "").strip() or default))), 5000)
    except (ValueError, OverflowError):
        return default


def _totals(pieces: Iterable[Piece], header: str, default: int) -> list[int]:
    totals = np.zeros(WEEK_MINUTES + DAY_MINUTES, int)
    for piece in pieces:
        totals[max(0, piece.start) : max(0, piece.end)] += _count(piece.row, header, default)
    return list(totals.tolist())


class DemandPainter(WeekPainter):
    table, name_header, default_name = "demand", "Skill", "Staff"

    def __init__(self, document: Document) -> None:
        self.people = QSpinBox(maximum=5000, value=1)
        self.people.setAccessibleName(tr("People needed"))
        self.brushes = Brushes([tr("None"), *map(str, range(1, _BUTTONS))], 1)
        hint = tr(
            "Choose a number of people and drag over the times, on one day or several. "
            "Keys: arrows move, Shift and arrows mark, a digit paints."
        )
        tools = [label(tr("People needed")), self.brushes, label(tr("or")), self.people]
        super().__init__(document, tools, hint, "")
        self.brushes.chosen.connect(self.people.setValue)
        self.people.valueChanged.connect(self.brushes.choose)

    def list_names(self) -> list[str]:
        shop = self.document.shop
        return [skill for skill in shop.skills if skill not in shop.badges]

    def blocks(self) -> list[Block]:
        rows = self.own_rows()
        people = _totals(self.in_force(rows), "People", 1)
        minutes = sum(people[self.day_start : self.day_start + WEEK_MINUTES])
        summary = tr("{skill} needs {hours} of work in this week.")
        if not self.week.dated and any(replace(self.week, dated=True).pieces(rows)):
            summary += " " + tr("Some dates differ: choose their week at the top right.")
        self.summary.setText(summary.format(skill=self.name, hours=words.hours(minutes)))
        colour = theme.skill_colour(self.document.shop.skill_index[self.name])
        most = max(*people, 3)
        return [
            Block(span, colour, str(count), count / most)
            for span in runs(people)
            if (count := people[span[0]])
        ]

    def painted(self, rows: list[Row], span: Span, erase: bool) -> list[Row]:
        people = 0 if erase else self.people.value()
        rows = self._own_dates(rows, span)
        least = [
            min(n, people) for n in _totals(self.week.pieces(rows), "Minimum", 0)[slice(*span)]
        ]
        rows = self.week.cut(rows, span)
        for start, end in runs(least) if people else ():
            cells = self._cells(people, least[start])
            rows = self.week.add(rows, (span[0] + start, span[0] + end), cells, self.day_start)
        return self._keep_empty_dates(self._with_their_evenings(rows), span)

    def copied(self, rows: list[Row], source: Span, start: int) -> list[Row]:
        target = start, start + DAY_MINUTES
        rows = self._own_dates(self._own_dates(rows, source), target)
        rows = self._keep_empty_dates(self.week.copy(rows, source, start), target)
        return self._keep_empty_dates(rows, source)

    def _with_their_evenings(self, rows: list[Row]) -> list[Row]:
        """A row that starts after midnight would count as the next day's, which may be closed or
        in another week. So as much of it as can be is written as the evening's row running on."""
        pieces = list(self.week.pieces(rows))
        for night in (piece for piece in pieces if piece.start % DAY_MINUTES < self.day_start):
            midnight = night.start - night.start % DAY_MINUTES
            for evening in (p for p in pieces if p.start < midnight and p.end == night.start):
                if night.end - evening.start <= DAY_MINUTES and (
                    layers := self._layers(evening, night)
                ):
                    rest = list(rows)
                    rest.remove(evening.row)
                    rest.remove(night.row)
                    return self._with_their_evenings(rest + layers)
        return rows

    def _layers(self, *pair: Piece) -> list[Row]:
        """One row across both pieces, and the rest of each; or nothing, if a Minimum forbids."""
        counts = [(_count(p.row, "People", 1), _count(p.row, "Minimum", 0)) for p in pair]
        people, least = map(min, zip(*counts, strict=True))
        layers = [((pair[0].start, pair[1].end), people, least)]
        layers += [(p.span, n - people, m - least) for p, (n, m) in zip(pair, counts, strict=True)]
        if not people or any(m > n for _, n, m in layers):
            return []
        return [self.week.row(span, self._cells(n, m)) for span, n, m in layers if n]

    def _cells(self, people: int, least: int = 0) -> dict[str, str]:
        dated = {"Replaces": "Yes"} if self.week.dated else {}
        return {"Skill": self.name, "People": str(people), **dated} | (
            {"Minimum": str(least)} if least else {}
        )

    def _days_of(self, span: Span) -> range:
        """The dates whose rows a stretch can meet. There are none in the weekday pattern."""
        first = (span[0] - self.day_start) // DAY_MINUTES
        last = first + 1 if self.day_start else (span[1] - 1) // DAY_MINUTES
        return range(first, last + 1) if self.week.dated else range(0)

    def _own_dates(self, rows: list[Row], span: Span) -> list[Row]:
        """Gives each date in the stretch its own copy of its weekday's rows, ready to change."""
        for day in self._days_of(span):
            today = self._on(day, rows)
            if not any(map(replaces, today)):
                usual = (p for p in self.usual_week.pieces(rows) if p.start // DAY_MINUTES == day)
                today += [self.week.row(piece.span, piece.row) for piece in usual]
            own = [{**r, "Replaces": "Yes"} for r in today if _count(r, "People", 1)]
            rows = [each for each in rows if each not in today] + own
        return rows

    def _keep_empty_dates(self, rows: list[Row], span: Span) -> list[Row]:
        """A date left without rows would fall back on its weekday, so it gets one for nobody."""
        empty = (day for day in self._days_of(span) if not self._on(day, rows))
        return rows + [{**self._cells(0), "Day": self.week.day_text(day)} for day in empty]

    def _on(self, day: int, rows: list[Row]) -> list[Row]:
        return [piece.row for piece in self.week.pieces(rows) if piece.start // DAY_MINUTES == day]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.grid.hasFocus() and event.text().isdecimal():
            self.people.setValue(int(event.text()))
            self.grid.marked.emit()
        else:
            super().keyPressEvent(event)
