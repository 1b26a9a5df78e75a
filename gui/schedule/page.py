"""The Schedule page, put together."""

import datetime as dt
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QByteArray, QEvent, Qt, Signal
from PySide6.QtWidgets import QFrame, QSplitter, QStackedWidget, QWidget

from engine.model.editing import Place
from engine.model.schedule import Shift
from gui.frame.tool_bar import preparing_text
from gui.schedule import phrases
from gui.schedule.cover import CoverChart
from gui.schedule.cover_panel import CoverPanel
from gui.schedule.editor import Editor
from gui.schedule.feed import Feed
from gui.schedule.findings import Finding
from gui.schedule.gantt import Gantt
from gui.schedule.hooks import Extra, Rows, schedule_hooks
from gui.schedule.keys import Keys
from gui.schedule.menus import Menus
from gui.schedule.panel import SidePanel
from gui.schedule.picture import Picture
from gui.schedule.pointer import Pointer
from gui.schedule.rows import Row, by_person, by_skill, matching
from gui.schedule.sheet import Fonts
from gui.schedule.view_bar import ViewBar
from gui.schedule.week_actions import WeekActions
from gui.widgets import Refresher, column, label, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_SCROLL_BAR = 12


class SchedulePage(QWidget):
    picture_changed = Signal()

    def __init__(self, window: "MainWindow", actions: WeekActions) -> None:
        super().__init__()
        self._window, self._document, self._actions = window, window.document, actions
        self._hooks = schedule_hooks(window)
        self._other_views: dict[str, QWidget] = {}
        self.view, self.grouping, self.day = "week", "person", dt.date.today()
        self.picture: Picture | None = None
        self.editor = Editor(self._document, self)
        self.editor.is_building = window.builder.is_running
        self.menus = Menus(self.editor, self._hooks, self)
        self.gantt = Gantt()
        Keys(self.gantt, self.editor)
        self._pointer = Pointer(self.gantt, self.editor, self.menus)
        chart = CoverChart(self.gantt, self._hooks, self.menus)
        self.cover = CoverPanel(chart, self.gantt.fonts, _SCROLL_BAR)
        self.panel = SidePanel(self._document, self._hooks, self.menus, actions)
        self.bar = ViewBar(actions)
        self.advice = label(role="muted", wrap=True)
        self._stack = QStackedWidget()
        self._feed = Feed(self._document, self)
        self._lay_out()
        self._connect()
        self._start_afresh()
        self.bar.compact.setChecked(bool(window.settings.value("compact", False, type=bool)))

    @property
    def selected_shift(self) -> Shift | None:
        return self.gantt.emphasis.selected

    def show_view(self, view: str, grouping: str = "", day: dt.date | None = None) -> None:
        self._bring_up()
        self._change_view(view, grouping, day)

    def show_shift(self, shift: Shift) -> None:
        self._bring_up()
        self._go_to((shift.employee, shift.day), shift)

    def show_panel_tab(self, key: str) -> None:
        self._bring_up()
        self.panel.show_tab(key)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "picture", None):
            self._redraw()

    def _lay_out(self) -> None:
        gantt, sheet, board = self.gantt, QWidget(), QFrame()
        gantt.down.setFixedWidth(_SCROLL_BAR)
        keeps_room = gantt.down.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        gantt.down.setSizePolicy(keeps_room)
        row(gantt, gantt.down, on=sheet).setSpacing(0)
        split = QSplitter(Qt.Orientation.Vertical, handleWidth=2)
        split.addWidget(sheet)
        split.addWidget(self.cover)
        split.setCollapsible(0, False)
        split.setStretchFactor(0, 1)
        split.setSizes([1000, 10 * gantt.fonts.line])
        settings = self._window.settings
        split.restoreState(cast(QByteArray, settings.value("cover", QByteArray())))
        split.splitterMoved.connect(lambda: settings.setValue("cover", split.saveState()))
        across = row(gantt.across)
        across.setContentsMargins(gantt.fonts.names_width, 0, _SCROLL_BAR, 0)
        board.setProperty("role", "card")
        column(split, across, on=board, margin=2).setSpacing(0)
        self._stack.addWidget(board)
        left = column(self.bar, self.advice, self._stack)
        left.setSpacing(4)
        row(left, self.panel, on=self, margin=8).setStretch(0, 1)
        self.setFocusProxy(gantt)

    def _connect(self) -> None:
        self._feed.ready.connect(self._display)
        Refresher(self, self._document.changed, self._feed.refresh)
        self._document.opened.connect(self._start_afresh)
        self._window.builder.running_changed.connect(self._on_building)
        self._window.builder.progressed.connect(self._show_advice)
        self.bar.wanted.textChanged.connect(lambda: self._change_view(self.view))
        self.bar.compact.toggled.connect(self._set_compact)
        self._hooks.changed.connect(self._redraw)
        self.bar.view_chosen.connect(self._change_view)
        self.bar.grouping_chosen.connect(lambda key: self._change_view("day", key))
        self.bar.day_chosen.connect(lambda day: self._change_view(self.view, day=day))
        self.gantt.day_chosen.connect(lambda day: self._change_view("day", day=day))
        self.gantt.across.valueChanged.connect(self._follow_scrolling)
        self.cover.chart.gap_chosen.connect(self.panel.choose_gap)
        self.panel.chosen.connect(self._jump)
        self.editor.edited.connect(self._after_edit)

    def _bring_up(self) -> None:
        self._window.show_page("schedule")
        if not self.picture or self.picture.schedule is not self._document.shown_schedule:
            self._feed.finish()

    def _start_afresh(self) -> None:
        self.view, self.grouping, self.day = "", "person", dt.date.today()
        self.picture = self.editor.picture = self.editor.copied = None
        self._pointer.cancel()
        self.gantt.clear()
        self.bar.wanted.clear()
        self._set_ready(False)
        self.advice.setText(tr("Working out the schedule…"))
        self.advice.show()

    def _set_ready(self, is_ready: bool) -> None:
        """Until a large shop has been judged, these have nothing to show."""
        for widget in (self.bar, self.cover, self.panel):
            widget.setEnabled(is_ready)

    def _on_building(self, is_running: bool) -> None:
        self.editor.is_building = is_running
        self._pointer.cancel()
        self._show_state()

    def _set_compact(self, is_compact: bool) -> None:
        self._window.settings.setValue("compact", is_compact)
        self.gantt.fonts = Fonts(self.gantt.font(), is_compact)
        self._redraw()

    def _display(self, picture: Picture) -> None:
        self._pointer.cancel()
        self.picture = self.editor.picture = picture
        self._set_ready(True)
        if self.day not in picture.shop.calendar:
            self.day = picture.shop.calendar.first_day
        self.gantt.emphasis.minutes = None
        self._redraw()
        self.picture_changed.emit()
        self._hooks.drawn.emit(picture)

    def _redraw(self) -> None:
        if self.picture:
            self._show_current_view(self.picture)
            self.cover.chart.redraw()
            self.panel.display(self.picture)

    def _groupings(self) -> dict[str, Extra[Rows]]:
        own: list[Extra[Rows]] = [
            Extra("person", tr("By person"), by_person),
            Extra("skill", tr("By skill"), by_skill),
        ]
        return {e.key: e for e in (*own, *self._hooks.groupings) if e.shown(self._document)}

    def _change_view(self, view: str, grouping: str = "", day: dt.date | None = None) -> None:
        if not (picture := self.picture):
            return
        cursor = self.gantt.emphasis.cursor
        wanted = day or (cursor[1] if cursor else self.day)
        self.view, self.grouping = view, grouping or self.grouping
        self.day = wanted = wanted if wanted in picture.shop.calendar else self.day
        self._show_current_view(picture)
        if view == "week":
            calendar = picture.shop.calendar
            self.gantt.scroll_to(calendar.weeks[calendar.week_of(wanted)][0])
            self._look_at(wanted)

    def _show_current_view(self, picture: Picture) -> None:
        others = {e.key: e for e in self._hooks.views if e.shown(self._document)}
        titles = {"week": tr("Week"), "day": tr("Day")} | {k: e.title for k, e in others.items()}
        groupings = self._groupings()
        if self.view not in titles:  # A long roster opens on its month.
            self.view = next(iter(others), "week") if picture.shop.calendar.weeks[1:] else "week"
        self.grouping = self.grouping if self.grouping in groupings else "person"
        self.bar.show_views(titles, self.view)
        self.bar.show_groupings({key: e.title for key, e in groupings.items()}, self.grouping)
        if self.view in others:
            if self.view not in self._other_views:
                self._other_views[self.view] = others[self.view].make()
                self._stack.addWidget(self._other_views[self.view])
            self._stack.setCurrentWidget(self._other_views[self.view])
        else:
            self._stack.setCurrentIndex(0)
        self.gantt.display(picture, self.day if self.view == "day" else None, self._rows)
        if sheet := self.gantt.sheet:
            self.cover.display(picture, (sheet.axis.columns[0].start, sheet.axis.columns[-1].end))
        self._look_at(self.day)

    def _rows(self, picture: Picture, days: Sequence[dt.date]) -> Sequence[Row]:
        rows = self._groupings()[self.grouping].make if self.view == "day" else by_person
        return matching(picture.shop, rows(picture, days), self.bar.wanted.text())

    def _follow_scrolling(self) -> None:
        if self.view == "week" and self.gantt.sheet:
            self._look_at(self.gantt.sheet.middle_day(self.gantt.area))

    def _look_at(self, day: dt.date) -> None:
        if self.picture and day in self.picture.shop.calendar:
            self.day = day
            self._actions.look_at(day)
            self.bar.show_day(self.picture.shop.calendar, day, self.view)
            self._show_state()

    def _show_state(self) -> None:
        if not (picture := self.picture):
            return
        changes = sum(day in self._actions.days for _, day in picture.changed)
        if self.editor.is_building:
            state = tr("Building…")
        elif picture.is_preview:
            state = tr("Preview")
        elif self._actions.published.shifts:
            state = tr("Changed since publishing") if changes else tr("Published")
        else:
            state = tr("Draft") if picture.schedule.shifts else ""
        self.bar.state.setText(state + "  ")
        week = picture.schedule.within(self._actions.days[0], self._actions.days[-1])
        self.bar.copy.setVisible(self.view != "day" and not week.shifts)
        self._show_advice()

    def _show_advice(self) -> None:
        if self._window.builder.is_preparing:
            self.advice.setText(preparing_text())
        elif self.picture:
            self.advice.setText("" if self.editor.is_building else phrases.advice(self.picture))
        self.advice.setVisible(bool(self.advice.text()))

    def _go_to(self, place: Place, shift: Shift | None = None) -> None:
        if self.gantt.sheet and all(row.employee != place[0] for row in self.gantt.sheet.rows):
            self.bar.wanted.clear()
        if self.view != "week":
            self._change_view("day" if self.view == "day" else "week", day=place[1])
        if not self.gantt.go_to(place, shift) and self.view == "day":
            self._change_view("day", "person", place[1])
            self.gantt.go_to(place, shift)

    def _mark(self, first: int, last: int, skill: str) -> None:
        if self.picture:
            if self.view != "week":
                day = self.gantt.day_of(first)
                self._change_view("day" if self.view == "day" else "week", day=day)
            self.cover.choose(skill)
            self.gantt.mark_minutes((first, last))

    def _jump(self, finding: Finding) -> None:
        if finding.minutes:
            self._mark(*finding.minutes, finding.skill)
        elif finding.place:
            self.gantt.mark_minutes(None)
            self._go_to(finding.place)

    def _after_edit(self, shift: Shift | None, effect: str) -> None:
        self._window.say(effect)
        if shift and self.view in ("week", "day"):
            if self.view == "day" and shift.day != self.day:
                self._change_view("day", day=shift.day)
            self.gantt.go_to((shift.employee, shift.day), shift)
