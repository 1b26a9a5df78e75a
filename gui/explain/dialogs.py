"""What explaining dialogs share, and the two simple ones."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from engine.explain import Limit, Reason, Words, limits, takers
from engine.model.schedule import Schedule, Shift
from gui import words
from gui.explain.answers import Answer, AnswerList, obstacles
from gui.schedule import phrases
from gui.widgets import Item, button, column, label, row
from gui.words import tr
from gui.worker import Task, Worker

if TYPE_CHECKING:
    from gui.window import MainWindow

WORDS = Words(words.time, words.long_day, words.money)


class Explanation(QDialog):
    """It is about the document as it was on opening, and closes when that changes."""

    def __init__(self, window: "MainWindow", title: str) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self._window, self._document = window, window.document
        self._shop, self._schedule = self._document.shop, self._document.schedule
        self._workers: list[Worker] = []
        self._document.tables_changed.connect(self.reject)
        self._document.schedule_changed.connect(self.reject)
        self.finished.connect(self._cancel)

    def _lay_out(self, width: int, *items: Item) -> None:
        close = row(None, button(tr("Close"), self.reject))
        column(label(self.windowTitle(), "title"), *items, close, on=self, margin=18)
        self.resize(width, 560)

    def _run(
        self,
        task: Task,
        on_result: Callable[[Any], object],
        on_progress: Callable[[Any], object] | None = None,
    ) -> Worker:
        self._workers.append(self._window.run(task, on_result, on_progress))
        return self._workers[-1]

    def _cancel(self) -> None:
        while self._workers:
            if shiboken6.isValid(worker := self._workers.pop()):
                worker.cancel()

    def _set_schedule(self, title: str, schedule: Schedule, said: str) -> None:
        self._window.builder.cancel()
        self._document.set_schedule(title, schedule)
        self._window.say(said)


class LimitsDialog(Explanation):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window, tr("What can't work"))
        self.list = AnswerList()
        self.list.display((), tr("Counting…"))
        about = tr("These follow from the tables alone, so no schedule can get round them.")
        self._lay_out(640, label(about, "muted", wrap=True), self.list)
        shop = self._shop
        self._run(lambda stop, report: limits(shop, WORDS), self._show)

    def _show(self, found: list[Limit]) -> None:
        nothing = tr(
            "Nothing: there are enough people and hours. Rules may still leave small gaps."
        )
        self.list.display([Answer(limit.text) for limit in found], nothing)


class TakersDialog(Explanation):
    def __init__(self, window: "MainWindow", shift: Shift) -> None:
        super().__init__(window, tr("Who can take this shift?"))
        shop, schedule = self._shop, self._schedule
        self.able, self.others = AnswerList(), AnswerList()
        self.able.display((), tr("Looking…"))
        self._lay_out(
            900,
            label(
                f"{phrases.headline(shop, shift)}, {phrases.work(shop, shift)}", "muted", wrap=True
            ),
            row(
                column(label(tr("Can take it, best first"), "heading"), self.able),
                column(label(tr("Cannot"), "heading"), self.others),
            ),
        )
        self._run(lambda stop, report: takers(shop, schedule, shift, WORDS, stop), self._show)

    def _show(self, reasons: list[Reason]) -> None:
        able = [
            Answer(r.employee, r.text, tr("Hand over"), partial(self._hand_over, r, r.schedule))
            for r in reasons
            if r.schedule
        ]
        self.able.display(able, tr("Nobody can, without breaking a rule."))
        self.others.display(obstacles(reasons))

    def _hand_over(self, reason: Reason, schedule: Schedule) -> None:
        said = tr("{name} has the shift.").format(name=reason.employee)
        self._set_schedule(tr("Hand over shift"), schedule, f"{said} {reason.text}")
