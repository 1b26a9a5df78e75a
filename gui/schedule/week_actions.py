"""What is done to a whole week: copy the one before, publish, lend people, unlock and clear."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from engine.model import editing
from engine.model.schedule import Schedule
from engine.solve.preparing import solvers_for
from gui import dialogs, words
from gui.document import Document
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


def has_departments(document: Document) -> bool:
    shop = document.shop
    return len({k.department for name, k in shop.skills.items() if name not in shop.badges}) > 1


class WeekActions(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._day: dt.date | None = None
        self.copy = action(self, tr("Copy last week"), self._copy, icon="content-copy")
        self.publish = action(self, tr("Publish week"), self._publish, icon="send-check-outline")
        self.withdraw = action(self, tr("Take back publishing"), self._withdraw)
        self.lend = action(self, tr("Lend people between departments"), self._lend)
        self.unlock = action(self, tr("Unlock the whole week"), self._unlock)
        self.clear = action(self, tr("Clear the week"), self._clear)
        self.all = (self.copy, self.publish, self.withdraw, self.lend, self.unlock, self.clear)
        for each in self.all:
            window.add_action(each, "schedule")
        window.document.changed.connect(self._update)
        window.builder.running_changed.connect(self._update)

    @property
    def days(self) -> Sequence[dt.date]:
        """The week in view."""
        calendar = self._document.shop.calendar
        week = calendar.week_of(self._day) if self._day and self._day in calendar else 0
        return calendar.weeks[week]

    @property
    def published(self) -> Schedule:
        return self._document.file.published.within(self.days[0], self.days[-1])

    def look_at(self, day: dt.date) -> None:
        days, self._day = self.days, day
        if days != self.days:
            self._update()

    @property
    def _week(self) -> Schedule:
        return self._document.schedule.within(self.days[0], self.days[-1])

    def _update(self) -> None:
        document, days, week = self._document, self.days, self._week
        is_free = document.preview is None and not self._window.builder.is_running
        before = document.file.schedule.within(days[0] - editing.WEEK, days[-1] - editing.WEEK)
        for each, applies in (
            (self.copy, before.shifts),
            (self.publish, is_free and editing.differences(self.published, week)),
            (self.withdraw, self.published.shifts),
            (self.lend, week.shifts),
            (self.unlock, week.days_off or any(shift.locked for shift in week.shifts)),
            (self.clear, any(not shift.locked for shift in week.shifts)),
        ):
            each.setEnabled(is_free and bool(applies))
        self.lend.setVisible(has_departments(document))

    def _set_week(self, label: str, week: Schedule) -> None:
        rest = self._document.schedule.outside(self.days[0], self.days[-1])
        self._document.set_schedule(label, rest | week)

    def _copy(self) -> None:
        copied = editing.with_week_before(self._document.shop, self._document.schedule, self.days)
        self._document.set_schedule(tr("Copy last week"), copied)

    def _set_published(self, label: str, week: Schedule) -> None:
        file = self._document.file
        rest = file.published.outside(self.days[0], self.days[-1])
        self._document.edit(label, replace(file, published=rest | week))

    def _publish(self) -> None:
        self._set_published(tr("Publish week"), Schedule(self._week.shifts))
        text = tr("{days} is published: later edits show as changes. Export it to hand it out.")
        self._window.say(text.format(days=words.date_range(self.days[0], self.days[-1])))

    def _withdraw(self) -> None:
        self._set_published(tr("Take back publishing"), Schedule())

    def _lend(self) -> None:
        if {"roster", "jobs", "uncertainty"} & set(solvers_for(self._document.shop)):
            text = tr(
                "Lending on its own is not available with named shifts, jobs, or a plan for busy "
                "and quiet days."
            )
            dialogs.tell(self._window, text, tr("Build schedule lends people too."))
            return
        self._window.show_page("schedule")
        self._window.page("schedule").show_panel_tab("lent")
        self._window.build(title=self.lend.text(), method="post-transfer")

    def _unlock(self) -> None:
        shifts = tuple(replace(shift, locked=False) for shift in self._week.shifts)
        self._set_week(tr("Unlock the whole week"), Schedule(shifts))

    def _clear(self) -> None:
        kept = tuple(shift for shift in self._week.shifts if shift.locked)
        self._set_week(tr("Clear the week"), replace(self._week, shifts=kept))
