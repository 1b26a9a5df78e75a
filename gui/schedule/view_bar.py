"""The strip over the Gantt: which view, which day, which grouping, and the week's state."""

import datetime as dt
from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSizePolicy, QTabBar, QToolButton, QWidget

from engine.model.calendar import Calendar
from gui import words
from gui.schedule.controls import icon_button, picker
from gui.schedule.week_actions import WeekActions
from gui.widgets import filter_box, label, row
from gui.words import tr


def _action_button(action: QAction) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


class ViewBar(QWidget):
    view_chosen = Signal(str)
    grouping_chosen = Signal(str)
    day_chosen = Signal(object)

    def __init__(self, actions: WeekActions) -> None:
        super().__init__()
        self._days: tuple[dt.date, ...] = ()
        self._stride = 1
        self.views = QTabBar(expanding=False, usesScrollButtons=False)
        self.day = picker(tr("Day"))
        self.grouping = picker(tr("Grouping"))
        self.earlier = icon_button("chevron-left", tr("Earlier"), lambda: self._step(-1))
        self.later = icon_button("chevron-right", tr("Later"), lambda: self._step(1))
        self.state = label(role="muted")
        self.state.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.state.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.wanted = filter_box(tr("Find people"))
        self.wanted.setToolTip(tr("By name, skill, department or rules"))
        self.wanted.setFixedWidth(140)
        self.compact = icon_button("format-align-justify", tr("Compact rows"), lambda: None)
        self.compact.setCheckable(True)
        self.copy = _action_button(actions.copy)
        menu = QMenu(self)
        menu.addActions(actions.all)
        more: QToolButton = icon_button(
            "dots-horizontal",
            tr("More for this week"),
            lambda: menu.popup(more.mapToGlobal(more.rect().bottomLeft())),
        )
        pickers = (self.views, self.earlier, self.day, self.later, self.grouping)
        week = (self.state, self.copy, _action_button(actions.publish), more)
        line = row(*pickers, self.wanted, self.compact, *week, on=self)
        line.setSpacing(4)
        line.setStretchFactor(self.state, 1)
        self.views.currentChanged.connect(lambda n: self.view_chosen.emit(self.views.tabData(n)))
        self.day.activated.connect(lambda n: self.day_chosen.emit(self._days[n]))
        self.grouping.activated.connect(
            lambda n: self.grouping_chosen.emit(self.grouping.itemData(n))
        )

    def show_views(self, titles: Mapping[str, str], current: str) -> None:
        with QSignalBlocker(self.views):
            if [self.views.tabData(n) for n in range(self.views.count())] != list(titles):
                while self.views.count():
                    self.views.removeTab(0)
                for key, title in titles.items():
                    self.views.setTabData(self.views.addTab(title), key)
            self.views.setCurrentIndex(list(titles).index(current))
        self.grouping.setVisible(current == "day")
        for widget in (self.wanted, self.compact):
            widget.setVisible(current in ("week", "day"))

    def show_groupings(self, titles: Mapping[str, str], current: str) -> None:
        self.grouping.clear()
        for key, title in titles.items():
            self.grouping.addItem(title, key)
        self.grouping.setCurrentIndex(self.grouping.findData(current))

    def show_day(self, calendar: Calendar, day: dt.date, view: str) -> None:
        """The day view picks among days, and the week view of a long horizon among weeks."""
        days = calendar.days if view == "day" else calendar.days[::7]
        if (days, view == "day") != (self._days, self._stride == 1):
            self._days, self._stride = days, 1 if view == "day" else 7
            text = "{day}" if view == "day" else tr("Week of {day}")
            self.day.clear()
            self.day.addItems([text.format(day=words.day(each)) for each in days])
        index = (day - calendar.first_day).days // self._stride
        self.day.setCurrentIndex(index)
        self.earlier.setEnabled(index > 0)
        self.later.setEnabled(index < len(days) - 1)
        for widget in (self.earlier, self.day, self.later):
            widget.setVisible(view in ("day", "week") and len(days) > 1)

    def _step(self, way: int) -> None:
        self.day_chosen.emit(self._days[self.day.currentIndex() + way])
