"""Draws the part of the Gantt that is in view: the rows, and the frozen names and headings."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from engine.model.clock import Span, overlap
from engine.model.schedule import OPEN, Shift
from engine.model.tables.demand import SCHOOL_HOLIDAY
from gui import words
from gui.schedule import phrases
from gui.schedule.axis import Column
from gui.schedule.brush import CENTRE, ICON, LEFT, Brush, colour_of
from gui.schedule.paint_shifts import paint_bar, paint_ghost, paint_shift
from gui.schedule.picture import is_about_week
from gui.schedule.rows import Mark
from gui.schedule.sheet import Sheet
from gui.words import tr

_MARGIN = 10


@dataclass(frozen=True)
class Hint:
    """What a drag would do, shown beside the shift in hand."""

    beside: QRectF
    lines: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass
class Emphasis:
    """What stands out."""

    cursor: tuple[int, dt.date] | None = None
    selected: Shift | None = None
    ghost: tuple[int, Shift] | None = None
    minutes: Span | None = None
    hint: Hint | None = None


class SheetPainter:
    def __init__(
        self, painter: QPainter, sheet: Sheet, area: QRectF, emphasis: Emphasis, day: dt.date
    ) -> None:
        """`area` is the part of the sheet in view. Hours are those of the week of `day`."""
        self._brush, self._sheet, self._area, self._emphasis = Brush(painter), sheet, area, emphasis
        self._picture, self._shop, self._fonts = sheet.picture, sheet.picture.shop, sheet.fonts
        self._colours = self._brush.colours
        self._columns = sheet.axis.between(area.left(), area.right() - 1)
        self._minutes = sheet.minutes_in(area)
        self._week = self._shop.calendar.week_of(day)

    def paint(self) -> None:
        painter, area, fonts = self._brush.painter, self._area, self._fonts
        painter.translate(fonts.names_width - area.left(), fonts.top - area.top())
        names = QRectF(
            area.left() - fonts.names_width, area.top(), fonts.names_width, area.height()
        )
        headings = QRectF(area.left(), area.top() - fonts.top, area.width(), fonts.top)
        for rect, paint in ((area, self._body), (names, self._names), (headings, self._headings)):
            painter.save()
            painter.setClipRect(rect)
            paint(rect)
            painter.restore()
        self._corner(QRectF(names.left(), headings.top(), names.width(), headings.height()))
        if self._emphasis.hint:
            self._hint(self._emphasis.hint, names.united(headings))

    def _body(self, area: QRectF) -> None:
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

    def _ticks(self, column: Column, finest: int, gap: float) -> Iterator[tuple[float, int]]:
        """Round times on the clock, at least `gap` pixels apart."""
        axis, clock = self._sheet.axis, self._shop.clock
        choices = (n for n in (15, 30, 60, 120, 180, 240, 360) if n >= finest)
        every = next((n for n in choices if n * axis.scale >= gap), 720)
        for wall in range(0, 48 * 60, every):
            minute = clock.midnight(column.day) + clock.elapsed(column.day, wall)
            if column.start <= minute < column.end:
                yield axis.x(minute), wall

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
        for mark in found.marks:
            self._mark(band, mark)

    def _cursor(self, row: int) -> None:
        cursor = self._emphasis.cursor
        column = self._sheet.axis.column_of(cursor[1]) if cursor and cursor[0] == row else None
        if column and not self._emphasis.selected:
            cell = self._sheet.cell(row, column).adjusted(1, 0, 0, -1)
            self._brush.box(cell, edge=self._colours.accent, width=2)

    def _time_off(self, row: int, name: str) -> None:
        """Unavailable times, leave, locked days off, and shifts that have been taken away."""
        brush, sheet, picture = self._brush, self._sheet, self._picture
        person, step = self._shop.people.get(name), self._shop.step_minutes
        labels: dict[dt.date, str] = {}
        for blocked in person.blocked if person else ():
            span = blocked.first * step, blocked.last * step
            if overlap(span, self._minutes):
                brush.hatch(sheet.stretch(row, span).adjusted(0, 0, 0, -1))
                label = {"on leave": tr("Leave"), "absent": tr("Absent")}.get(blocked.reason)
                labels |= {phrases.day_and_wall(self._shop, span[0])[0]: label} if label else {}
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

    def _tag(self, cell: QRectF, text: str, icon: str) -> None:
        tag = QRectF(0, 0, self._fonts.width(text) + ICON + 16, self._fonts.line + 6)
        tag.moveCenter(cell.center())
        self._brush.box(tag, self._colours.window, self._colours.line)
        self._brush.icon(QPointF(tag.left() + 11, tag.center().y()), icon, self._colours.muted)
        inside = tag.adjusted(ICON + 8, 0, 0, 0)
        self._brush.text(inside, text, self._fonts.plain, self._colours.muted)

    def _mark(self, band: QRectF, mark: Mark) -> None:
        if not self._minutes[0] <= mark.minute <= self._minutes[1]:
            return
        brush, x = self._brush, self._sheet.axis.x(mark.minute)
        colour = self._colours.danger if mark.is_missed else self._colours.text
        brush.fill(QRectF(x - 1, band.top(), 2, band.height() - 1), colour)
        tip = QPointF(x, band.top() + 7)
        brush.triangle((tip, tip + QPointF(-5, -7), tip + QPointF(5, -7)), colour)
        if mark.label:
            width = QFontMetricsF(self._fonts.small).horizontalAdvance(mark.label) + 8
            left = x + 3 if x + width + 3 <= band.right() else x - width - 3
            label = QRectF(left, band.bottom() - self._fonts.line - 2, width, self._fonts.line)
            brush.box(label, self._colours.surface)
            brush.text(label, mark.label, self._fonts.small, colour, CENTRE)

    def _names(self, area: QRectF) -> None:
        brush, colours, cursor = self._brush, self._colours, self._emphasis.cursor
        for row in self._sheet.rows_in(area):
            found, band = self._sheet.rows[row], self._sheet.band(row, area.left(), area.right())
            inside = band.adjusted(_MARGIN, 0, -4, 0)
            if found.is_heading or (cursor and cursor[0] == row):
                brush.fill(band, colours.window if found.is_heading else colours.selection)
            brush.line(
                band.left(), band.bottom() - 1, band.right(), band.bottom() - 1, colours.line
            )
            if found.is_heading:
                if found.skill:
                    swatch = QRectF(inside.left(), inside.center().y() - 5, 10, 10)
                    brush.box(swatch, colour_of(self._shop, found.skill))
                    inside.setLeft(swatch.right() + 6)
                brush.text(inside, found.title, self._fonts.bold, colours.text)
            elif found.employee == OPEN:
                title = "" if found.lane else tr("Open shifts")
                brush.text(inside, title, self._fonts.plain, colours.muted)
            elif found.employee in self._shop.people:
                self._person(inside, found.title)
            else:
                self._two_lines(inside, found.title, found.subtitle, colours.muted)
        brush.line(area.right() - 1, area.top(), area.right() - 1, area.bottom(), colours.line)

    def _person(self, rect: QRectF, name: str) -> None:
        picture, colours, week = self._picture, self._colours, self._week
        faults = picture.faults_by_employee.get(name, ())
        least = self._shop.people[name].least_week_minutes(week)
        colour, icon = colours.muted, ""
        if any(is_about_week(f) and self._shop.calendar.week_of(f.day) == week for f in faults):
            colour, icon = colours.danger, "alert"
        elif picture.schedule.shifts and picture.week_minutes(name, week) < least:
            colour, icon = colours.warning, "arrow-down"
        self._two_lines(rect, name, phrases.contract_hours(picture, name, week), colour)
        if icon:
            centre = QPointF(rect.right() - ICON / 2 - 2, rect.center().y() + self._fonts.line / 2)
            self._brush.icon(centre, icon, colour)

    def _two_lines(
        self, rect: QRectF, title: str, detail: str, colour: QColor, is_heading: bool = False
    ) -> None:
        fonts, align = self._fonts, CENTRE if is_heading else LEFT
        second = QRectF(rect.left(), rect.center().y(), rect.width(), fonts.line)
        first = second.translated(0, -fonts.line) if detail else rect
        font = fonts.bold if is_heading else fonts.plain
        self._brush.text(first, title, font, self._colours.text, align)
        self._brush.text(second, detail, fonts.small, colour, align)

    def _headings(self, area: QRectF) -> None:
        brush, colours = self._brush, self._colours
        brush.fill(area, colours.stripe)
        for column in self._columns:
            cell = QRectF(column.left, area.top(), column.right - column.left, area.height())
            if self._sheet.is_day_view:
                self._hour_labels(cell, column)
                continue
            if column.day == dt.date.today():
                brush.fill(cell, colours.selection)
            paid = words.hours(self._picture.day_minutes.get(column.day, 0))
            detail = self._special(column.day) or paid
            self._two_lines(cell, words.day(column.day), detail, colours.muted, is_heading=True)
            brush.line(cell.right(), cell.top(), cell.right(), cell.bottom(), colours.line)
        brush.line(area.left(), area.bottom() - 1, area.right(), area.bottom() - 1, colours.line)

    def _special(self, day: dt.date) -> str:
        for row in self._shop.calendar.special:
            if row.kind != SCHOOL_HOLIDAY and row.first_day <= day <= (
                row.last_day or row.first_day
            ):
                return row.name or tr(row.kind)
        return ""

    def _hour_labels(self, cell: QRectF, column: Column) -> None:
        width = self._fonts.width(words.time(22 * 60)) + 4
        for x, wall in self._ticks(column, 60, width):
            self._brush.line(x, cell.bottom() - 8, x, cell.bottom(), self._colours.muted)
            label = QRectF(x + 2, cell.top(), width, cell.height())
            if label.right() <= cell.right() + 4:
                self._brush.text(label, words.time(wall), self._fonts.small, self._colours.text)

    def _corner(self, rect: QRectF) -> None:
        brush, colours, calendar = self._brush, self._colours, self._shop.calendar
        brush.fill(rect, colours.stripe)
        brush.line(rect.left(), rect.bottom() - 1, rect.right(), rect.bottom() - 1, colours.line)
        brush.line(rect.right() - 1, rect.top(), rect.right() - 1, rect.bottom(), colours.line)
        title, detail = tr("Staff"), tr("Paid hours this week")
        if self._sheet.is_day_view:
            day = self._columns[0].day
            paid = words.hours(self._picture.day_minutes.get(day, 0))
            title, detail = words.day(day), self._special(day) or paid
        elif len(calendar.weeks) > 1:
            first = words.day(calendar.weeks[self._week][0])
            detail = tr("Week of {day}").format(day=first)
        self._two_lines(rect.adjusted(_MARGIN, 0, -4, 0), title, detail, colours.muted)

    def _hint(self, hint: Hint, view: QRectF) -> None:
        brush, fonts, wrap = self._brush, self._fonts, Qt.TextFlag.TextWordWrap
        metrics, room = QFontMetricsF(fonts.plain), QRectF(0, 0, 26 * fonts.line, 0)
        texts = ["\n".join(hint.lines), "\n".join(hint.warnings)]
        sizes = [metrics.boundingRect(room, wrap, text) for text in texts if text]
        box = QRectF(0, 0, max(s.width() for s in sizes) + 18, sum(s.height() for s in sizes) + 12)
        below = hint.beside.bottom() + 6
        top = (
            below if below + box.height() <= view.bottom() else hint.beside.top() - 6 - box.height()
        )
        left = min(max(hint.beside.left(), self._area.left()), view.right() - box.width() - 2)
        box.moveTo(left, max(top, view.top()))
        edge = self._colours.danger if hint.warnings else self._colours.muted
        brush.box(box, self._colours.surface, edge)
        inside = box.adjusted(8, 6, -8, 0)
        brush.painter.setFont(fonts.plain)
        for text, colour in zip(texts, (self._colours.text, edge), strict=True):
            brush.painter.setPen(colour)
            brush.painter.drawText(inside, wrap, text)
            inside.setTop(inside.top() + sizes[0].height())
