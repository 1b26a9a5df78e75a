"""Chooses the days that are shown and planned. They are the settings First day and Days."""

import datetime as dt
from typing import cast

from PySide6.QtCore import QDate, QSize, Qt
from PySide6.QtWidgets import QToolButton, QWidget

from engine.model.calendar import ONE_DAY
from gui import words
from gui.document import Document
from gui.tables.cell_editor import calendar_menu
from gui.widgets import action, label, row
from gui.words import tr


class WeekPicker(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.back = action(
            self, tr("Previous week"), lambda: self._step(-1), "Alt+Left", "chevron-left"
        )
        self.on = action(self, tr("Next week"), lambda: self._step(1), "Alt+Right", "chevron-right")
        self.today = action(self, tr("This week"), lambda: self.go_to(dt.date.today()), "Alt+Home")
        self.days = QToolButton()
        self.days.setObjectName("week")
        self.days.setToolTip(tr("Choose the week"))
        self.days.clicked.connect(self._open_calendar)
        self._when = label(role="muted")
        back, on = QToolButton(), QToolButton()
        for arrow, step in ((back, self.back), (on, self.on)):
            arrow.setDefaultAction(step)
            arrow.setIconSize(QSize(22, 22))
        row(back, self.days, on, self._when, on=self).setSpacing(2)
        document.tables_changed.connect(self._refresh)

    def go_to(self, day: dt.date) -> None:
        """Shows the week that holds the day. Weeks keep the weekday on which they start."""
        calendar = self._document.shop.calendar
        past = (day - calendar.first_day).days % 7 if len(calendar.days) >= 7 else 0
        self._start_on(day - past * ONE_DAY)

    def _step(self, direction: int) -> None:
        calendar = self._document.shop.calendar
        days = len(calendar.days)
        self._start_on(calendar.first_day + direction * (days // 7 * 7 or days) * ONE_DAY)

    def _start_on(self, day: dt.date) -> None:
        file = self._document.file.with_setting("First day", str(day))
        self._document.edit(tr("Change week"), file, merge=True)

    def _open_calendar(self) -> None:
        first = self._document.shop.calendar.first_day
        menu, calendar = calendar_menu(self, QDate(first.year, first.month, first.day))
        calendar.setFirstDayOfWeek(Qt.DayOfWeek(first.isoweekday()))
        calendar.activated.connect(menu.close)
        calendar.activated.connect(lambda date: self.go_to(cast(dt.date, date.toPython())))
        menu.addAction(self.today)
        menu.popup(self.days.mapToGlobal(self.days.rect().bottomLeft()))
        menu.setFocus()

    def _refresh(self) -> None:
        calendar = self._document.shop.calendar
        self.days.setText(words.date_range(calendar.first_day, calendar.last_day))
        names = {-1: tr("Next week"), 0: tr("This week"), 1: tr("Last week")}
        is_week = len(calendar.days) == 7
        self._when.setText(names.get(calendar.week_of(dt.date.today()), "") if is_week else "")
