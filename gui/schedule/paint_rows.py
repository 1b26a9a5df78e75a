"""Draws the rows of the Gantt that are in view."""

import datetime as dt

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF

from engine.model.clock import Span, overlap
from gui.schedule import phrases
from gui.schedule.axis import Column
from gui.schedule.brush import CENTRE, ICON
from gui.schedule.layer import Layer
from gui.schedule.paint_shifts import paint_bar, paint_ghost, paint_shift
from gui.schedule.rows import Mark
from gui.words import tr


class RowsLayer(Layer):
    def paint(self, area: QRectF) -> None:
        brush, sheet, colours = self._brush, self._sheet, self._colours
        top, bottom = area.top(), min(area.bottom(), sheet.tops[-1])
        for span in self._closed_times():
            left, right = map(sheet.axis.x, span)
            brush.fill(QRectF(left, top, right - left, bottom - top), colours.window)
        if self._emphasis.minutes:
            left, right = map(sheet.axis.x, self._emphasis.minutes)
            brush.fill(QRectF(left, top, max(2, right - left), bottom - top), colours.danger_fill)
        for column in self._columns:
            for x, wall in self._ticks(column, 15, 9) if sheet.is_day_view else ():
                brush.line(x, top, x, bottom, brush.tint(colours.line, 0.3 if wall % 60 else 1))
            brush.line(column.right, top, column.right, bottom, self._edge_colour(column))
        for row in sheet.rows_in(area):
            self._row(row)

    def _edge_colour(self, column: Column) -> QColor:
        calendar = self._shop.calendar
        ends_week = (
            column.day < calendar.last_day and (column.day - calendar.first_day).days % 7 == 6
        )
        return self._colours.muted if ends_week else self._colours.line

    def _closed_times(self) -> list[Span]:
        step = self._shop.step_minutes
        first, last = self._minutes[0] // step, -(-self._minutes[1] // step)
        closed = ~self._shop.needs.open[first:last]
        edges = first + np.flatnonzero(np.diff(closed, prepend=False, append=False))
        return [(start, end) for start, end in (edges.reshape(-1, 2) * step).tolist()]

    def _row(self, row: int) -> None:
        brush, sheet, emphasis = self._brush, self._sheet, self._emphasis
        found, band = sheet.rows[row], sheet.band(row, self._area.left(), self._area.right())
        if found.is_heading:
            brush.fill(band, self._colours.window)
        brush.line(
            band.left(), band.bottom() - 1, band.right(), band.bottom() - 1, self._colours.line
        )
        if found.employee is not None:
            self._time_off(row, found.employee)
        self._cursor(row)
        if emphasis.ghost and emphasis.ghost[0] == row:
            paint_ghost(brush, sheet, *emphasis.ghost, is_gone=False)
        for shift in sheet.shifts_in(row, self._minutes):
            paint_shift(brush, sheet, row, shift, shift == emphasis.selected)
        for bar in found.bars:
            if overlap((bar.start, bar.end), self._minutes):
                paint_bar(
                    brush, sheet, row, bar, bool(bar.shift) and bar.shift == emphasis.selected
                )
        taken = [sheet.bar(row, (bar.start, bar.end)) for bar in found.bars] if found.marks else []
        for mark in found.marks:
            self._mark(band, mark, taken)

    def _cursor(self, row: int) -> None:
        cursor = self._emphasis.cursor
        column = self._sheet.axis.column_of(cursor[1]) if cursor and cursor[0] == row else None
        if column and not self._emphasis.selected:
            cell = self._sheet.cell(row, column).adjusted(1, 0, 0, -1)
            self._brush.box(cell, edge=self._colours.accent, width=2)

    def _time_off(self, row: int, name: str) -> None:
        """Unavailable times, wishes, leave, locked days off, and shifts that are gone."""
        brush, sheet, picture = self._brush, self._sheet, self._picture
        person, step = self._shop.people.get(name), self._shop.step_minutes
        labels: dict[dt.date, str] = {}
        for blocked in person.blocked if person else ():
            span = blocked.first * step, blocked.last * step
            if overlap(span, self._minutes):
                brush.hatch(sheet.stretch(row, span).adjusted(0, 0, 0, -1))
                label = {"on leave": tr("Leave"), "absent": tr("Absent")}.get(blocked.reason)
                labels |= {phrases.day_and_wall(self._shop, span[0])[0]: label} if label else {}
        for wish in person.wishes if person else ():
            span = wish.first * step, wish.last * step
            if overlap(span, self._minutes):
                self._wish(sheet.stretch(row, span).adjusted(1, 0, 0, -1), wish.to_work)
        for column in self._columns:
            place, cell = (name, column.day), sheet.cell(row, column)
            if person and not person.is_employed(column.day):
                brush.hatch(cell)
            if picture.schedule.on(*place):
                continue
            if place in picture.changed and (old := picture.before.on(*place)):
                paint_ghost(brush, sheet, row, old, is_gone=True)
            elif place in picture.schedule.days_off:
                self._tag(cell, tr("Day off"), "lock")
            elif column.day in labels:
                self._tag(cell, labels[column.day], "account-off-outline")

    def _wish(self, rect: QRectF, to_work: bool) -> None:
        colour = self._colours.good if to_work else self._colours.warning
        self._brush.fill(rect, self._brush.tint(colour, 0.06))
        if rect.width() >= ICON:
            self._brush.icon(rect.center(), phrases.WISH_ICONS[to_work], colour)

    def _tag(self, cell: QRectF, text: str, icon: str) -> None:
        tag = QRectF(0, 0, self._fonts.width(text) + ICON + 16, self._fonts.line + 6)
        tag.moveCenter(cell.center())
        self._brush.box(tag, self._colours.window, self._colours.line)
        self._brush.icon(QPointF(tag.left() + 11, tag.center().y()), icon, self._colours.muted)
        inside = tag.adjusted(ICON + 8, 0, 0, 0)
        self._brush.text(inside, text, self._fonts.plain, self._colours.muted)

    def _mark(self, band: QRectF, mark: Mark, taken: list[QRectF]) -> None:
        """Its label goes to whichever side is free, if one is."""
        if not self._minutes[0] <= mark.minute <= self._minutes[1]:
            return
        brush, x = self._brush, self._sheet.axis.x(mark.minute)
        colour = self._colours.danger if mark.is_missed else self._colours.text
        brush.fill(QRectF(x - 1, band.top(), 2, band.height() - 1), colour)
        tip = QPointF(x, band.top() + 7)
        brush.triangle((tip, tip + QPointF(-5, -7), tip + QPointF(5, -7)), colour)
        width = QFontMetricsF(self._fonts.small).horizontalAdvance(mark.label) + 8
        for left in (x + 3, x - width - 3) if mark.label else ():
            label = QRectF(left, band.bottom() - self._fonts.line - 2, width, self._fonts.line)
            if band.contains(label) and not any(map(label.intersects, taken)):
                taken.append(label)
                brush.box(label, self._colours.surface)
                brush.text(label, mark.label, self._fonts.small, colour, CENTRE)
                break
