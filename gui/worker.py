"""Runs a function in a background thread, and answers on the window's thread."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

Task = Callable[[Callable[[], bool], Callable[[Any], None]], Any]
"""Called as task(stop, report). It polls `stop()` and hands its progress to `report`."""

_THREAD_NAME = "shiftwright-worker"


def any_worker_is_alive() -> bool:
    return any(thread.name == _THREAD_NAME for thread in threading.enumerate())


class Worker(QObject):
    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(object)
    """Carries the exception."""
    finished = Signal()
    """After `succeeded` or `failed`, and after `cancel`."""
    _relayed = Signal(str, object)

    def __init__(self, task: Task, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.is_running = False
        self._task = task
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._work, name=_THREAD_NAME, daemon=True)
        self._relayed.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def start(self) -> None:
        self.is_running = True
        self._thread.start()

    def stop(self) -> None:
        """Asks the task to return what it has."""
        self._stop.set()

    def cancel(self) -> None:
        """Stops the task and drops its answer."""
        self.stop()
        if self.is_running:
            self.is_running = False
            self.finished.emit()

    def wait(self, seconds: float) -> None:
        if self._thread.is_alive():
            self._thread.join(seconds)

    def _work(self) -> None:
        try:
            answer = self._task(self._stop.is_set, lambda value: self._relay("progressed", value))
        except Exception as error:
            self._relay("failed", error)
        else:
            self._relay("succeeded", answer)

    def _relay(self, signal: str, value: object) -> None:
        # Qt has deleted the worker if its window closed first. The tuple keeps Qt from converting.
        with suppress(RuntimeError):
            self._relayed.emit(signal, (value,))

    def _deliver(self, signal: str, values: tuple[object]) -> None:
        if not self.is_running:
            return
        self.is_running = signal == "progressed"
        getattr(self, signal).emit(values[0])
        if signal != "progressed":
            self.finished.emit()
