"""Build schedule: runs the solver in the background and shows what it finds."""

import datetime as dt
from collections.abc import Callable
from importlib import import_module
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.model.problems import InputError
from engine.model.shop import Shop
from engine.solve import EFFORTS, Progress, Result
from engine.solve.preparing import prepare_ahead, solvers_for
from engine.solve.run import Run
from gui.document import Build, Document
from gui.words import tr
from gui.worker import Worker


def shop_time(shop: Shop) -> dt.datetime:
    return dt.datetime.now(shop.settings.zone).replace(tzinfo=None)


def now_in(shop: Shop) -> dt.datetime | None:
    """The shop's own time, if its horizon includes today."""
    now = shop_time(shop)
    return now if now.date() in shop.calendar else None


def is_over(shop: Shop) -> bool:
    return shop.calendar.last_day < shop_time(shop).date()


def load_solver(stop: Callable[[], bool], report: Callable[[Progress], None]) -> None:
    """Does what the first build would otherwise begin with."""
    from engine.solve.flexible import warming

    if warming.make_ready(Run(stop=stop, report=report)):
        warming.warm_up()
        import_module("engine.solve.flexible.methods")


class Builder(QObject):
    running_changed = Signal(bool)
    progressed = Signal(object)
    """Carries a Progress."""
    built = Signal(object)
    """Carries the Result, once it is in the document."""
    gave_up = Signal()
    """Stop came before anything better than the present schedule was found."""
    failed = Signal(object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.effort = "normal"
        self.title = ""
        """Of the latest build, and of its undo step."""
        self.is_preparing = False
        """Whether the build is waiting for the first-ever compile."""
        self._document = document
        self._was_stopped = False
        self._worker: Worker | None = None
        self._days: tuple[dt.date, ...] = ()
        document.opened.connect(self.cancel)
        document.tables_changed.connect(self._drop_preview_of_other_days)

    @property
    def is_running(self) -> bool:
        return self._worker is not None

    def warm_up(self, on_compile: Callable[[], object]) -> None:
        """Loads the usual solver now, and compiles the others once a shop calls for them.

        If that fails, the first build will say why.
        """
        self._document.tables_changed.connect(self._compile_others)
        self._document.schedule_changed.connect(self._compile_others)
        self._compile_others()
        worker = Worker(load_solver, self)
        worker.progressed.connect(lambda progress: on_compile())
        worker.start()

    def start(self, title: str = "", **options: Any) -> None:
        """Takes the options of `engine.build.build`."""
        if self.is_running:
            return
        if self._document.problems:
            self.failed.emit(InputError(*self._document.problems))
            return
        shop, tables = self._document.shop, self._document.file.tables
        options = {"seconds": EFFORTS[self.effort], "now": now_in(shop), **options}

        def task(stop: Callable[[], bool], report: Callable[[Progress], None]) -> Build:
            from engine.build import build

            result: Result = build(shop, stop=stop, report=report, **options)
            return Build(result, shop, tables)

        self.title, self._was_stopped = title or tr("Build schedule"), False
        self._days = shop.calendar.days
        self._worker = Worker(task, self)
        self._worker.progressed.connect(self._show_progress)
        self._worker.succeeded.connect(self._keep)
        self._worker.failed.connect(self._fail)
        self._worker.start()
        self.running_changed.emit(True)

    def stop(self) -> None:
        """Keeps the best schedule so far."""
        if self._worker:
            self._was_stopped = True
            self._worker.stop()

    def cancel(self) -> None:
        if self._worker:
            self._worker.cancel()
            self._end()

    def _compile_others(self) -> None:
        if solvers_for(self._document.shop) != ["flexible"]:
            prepare_ahead(self._document.shop)

    def _show_progress(self, progress: Progress) -> None:
        self.is_preparing = progress.preparing
        if progress.schedule is not None and self._document.shop.calendar.days == self._days:
            self._document.set_preview(progress.schedule)
        self.progressed.emit(progress)

    def _drop_preview_of_other_days(self) -> None:
        if self.is_running and self._document.shop.calendar.days != self._days:
            self._document.set_preview(None)

    def _keep(self, build: Build) -> None:
        if self._was_stopped and not self._is_a_gain(build):
            self._end()
            self.gave_up.emit()
            return
        self._document.set_build(self.title, build)
        self._end()
        self.built.emit(build.result)

    def _is_a_gain(self, build: Build) -> bool:
        """A build that is stopped early may have only the locked shifts, or a rough first try."""
        document, found = self._document, build.result
        if self.is_preparing or not found.schedule.shifts:
            return False
        is_comparable = build.tables is document.file.tables and not build.shop.settings.uncertain
        if not (is_comparable and document.schedule.shifts):
            return True
        return bool(document.verdict.faults) or found.total <= document.verdict.total

    def _fail(self, error: Exception) -> None:
        self._end()
        self.failed.emit(error)

    def _end(self) -> None:
        self._worker, self.is_preparing = None, False
        self._document.set_preview(None)
        self.running_changed.emit(False)
