"""The action that puts the jobs on the shifts as they are, after an edit by hand."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from engine.judge.jobs import unfinished_jobs
from engine.model.schedule import Schedule
from gui.frame.builder import now_in
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_SECONDS = 3.0


class Fitter(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.action = action(self, tr("Fit jobs to the shifts"), self.fit)
        self.action.setToolTip(tr("Shares the jobs out again. Nobody's hours change."))
        window.document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        document = self._window.document
        self.action.setVisible(bool(document.rows("jobs")))

    def fit(self) -> None:
        window, document = self._window, self._window.document
        window.finish_typing()
        if document.preview is not None or window.builder.is_running:
            return
        file, shop = document.file, document.shop
        now = now_in(shop)

        def task(stop: Callable[[], bool], report: object) -> Schedule:
            from engine.jobs.timetable import retimetable

            return retimetable(shop, shop.schedule, now=now, seconds=_SECONDS, stop=stop)

        def take(schedule: Schedule) -> None:
            if document.file is not file:
                window.say(tr("The shop changed meanwhile, so the jobs were left as they are."))
                return
            document.set_schedule(self.action.text(), schedule)
            if left := unfinished_jobs(shop, schedule):
                text = tr(
                    "Jobs that do not fit these shifts: {count}. Build schedule to add hours."
                )
                window.say(text.format(count=len(left)))
            else:
                window.say(tr("Every job fits the shifts."))

        window.say(tr("Fitting the jobs to the shifts\N{HORIZONTAL ELLIPSIS}"))
        window.run(task, take)
