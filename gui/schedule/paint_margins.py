"""Draws the names and the headings, which stay put while the rows scroll."""

import datetime as dt

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from engine.model.schedule import OPEN
from engine.model.tables.demand import SCHOOL_HOLIDAY
from gui import words
from gui.schedule import phrases
from gui.schedule.axis import Column
from gui.schedule.brush import CENTRE, ICON, LEFT, RIGHT, colour_of
from gui.schedule.layer import Layer
from gui.schedule.picture import is_about_week
from gui.words import tr

_MARGIN = 10


class MarginsLayer(Layer):
    @property
    def _week(self) -> int:
        """The week whose hours stand beside the names."""
        return self._shop.calendar.week_of(self._sheet.middle_day(self._area))

    def paint_names(self, area: QRectF) -> None:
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
                subtitle = "" if self._fonts.is_compact else found.subtitle
                self._two_lines(inside, found.title, subtitle, colours.muted)
        brush.line(area.right() - 1, area.top(), area.right() - 1, area.bottom(), colours.line)

    def paint_headings(self, area: QRectF) -> None:
        brush, colours = self._brush, self._colours
        brush.fill(area, colours.stripe)
        for column in self._columns:
            cell = QRectF(column.left, area.top(), column.right - column.left, area.height())
            if self._sheet.is_day_view:
                self._hour_labels(cell, column)
                continue
            if column.day == dt.date.today():
                brush.fill(cell, colours.selection)
            detail = self._about(column)
            self._two_lines(cell, words.day(column.day), detail, colours.muted, is_heading=True)
            brush.line(cell.right(), cell.top(), cell.right(), cell.bottom(), colours.line)
        brush.line(area.left(), area.bottom() - 1, area.right(), area.bottom() - 1, colours.line)

    def paint_corner(self, rect: QRectF) -> None:
        brush, colours, calendar = self._brush, self._colours, self._shop.calendar
        brush.fill(rect, colours.stripe)
        brush.line(rect.left(), rect.bottom() - 1, rect.right(), rect.bottom() - 1, colours.line)
        brush.line(rect.right() - 1, rect.top(), rect.right() - 1, rect.bottom(), colours.line)
        title, detail = tr("Staff"), tr("Paid hours this week")
        if self._sheet.is_day_view:
            title, detail = words.day(self._columns[0].day), self._about(self._columns[0])
        elif len(calendar.weeks) > 1:
            first = words.day(calendar.weeks[self._week][0])
            detail = tr("Week of {day}").format(day=first)
        self._two_lines(rect.adjusted(_MARGIN, 0, -4, 0), title, detail, colours.muted)

    def _person(self, rect: QRectF, name: str) -> None:
        picture, colours, week = self._picture, self._colours, self._week
        faults = picture.faults_by_employee.get(name, ())
        least = self._shop.people[name].least_week_minutes(week)
        colour, icon = colours.muted, ""
        if any(is_about_week(f) and self._shop.calendar.week_of(f.day) == week for f in faults):
            colour, icon = colours.danger, "alert"
        elif picture.schedule.shifts and picture.week_minutes(name, week) < least:
            colour, icon = colours.warning, "arrow-down"
        fonts, centre = self._fonts, QPointF(rect.right() - ICON / 2 - 2, rect.center().y())
        if fonts.is_compact:
            paid = words.hours(picture.week_minutes(name, week))
            line = rect.adjusted(0, 0, -2 - ICON * bool(icon), 0)
            self._brush.text(line, paid, fonts.small, colour, RIGHT)
            self._two_lines(line.adjusted(0, 0, -fonts.width(paid), 0), name, "", colour)
        else:
            self._two_lines(rect, name, phrases.contract_hours(picture, name, week), colour)
            centre += QPointF(0, fonts.line / 2)
        if icon:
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

    def _about(self, column: Column) -> str:
        """The line under a day's name."""
        is_open, step = self._shop.needs.open, self._shop.step_minutes
        paid = self._picture.day_minutes.get(column.day, 0)
        is_closed = is_open.any() and not is_open[column.start // step : column.end // step].any()
        usual = tr("Closed") if is_closed and not paid else words.hours(paid)
        return self._special(column.day) or usual

    def _special(self, day: dt.date) -> str:
        for row in self._shop.calendar.special:
            if row.kind != SCHOOL_HOLIDAY and row.first_day <= day <= (
                row.last_day or row.first_day
            ):
                return row.name or tr(row.kind)
        return ""

    def _hour_labels(self, cell: QRectF, column: Column) -> None:
        width = self._fonts.width(words.time(22 * 60)) + 4
        for x, wall in self._ticks(column, 60, width + 2):
            self._brush.line(x, cell.bottom() - 8, x, cell.bottom(), self._colours.muted)
            label = QRectF(x + 2, cell.top(), width, cell.height())
            if label.right() <= cell.right() + 4:
                self._brush.text(label, words.time(wall), self._fonts.small, self._colours.text)
