"""Starts and ends the program's window."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from gui.frame.folders import PROGRAM
from gui.window import MainWindow
from gui.worker import any_worker_is_alive

_WARM_UP_AFTER_MS = 1500


class _Application(QApplication):
    window: MainWindow | None = None

    def event(self, event: QEvent) -> bool:
        """macOS hands over a double-clicked shop as an event."""
        if isinstance(event, QFileOpenEvent) and self.window:
            self.window.storage.open(Path(event.file()))
        return super().event(event)


def run_window(path: Path | None) -> int:
    application = _Application(sys.argv[:1])
    application.setApplicationName(PROGRAM)
    application.setDesktopFileName(PROGRAM.lower())
    window = application.window = MainWindow()
    application.setWindowIcon(window.windowIcon())
    sys.excepthook = lambda kind, error, trace: window.show_error(error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    if path:
        QTimer.singleShot(0, window, lambda: window.storage.open(path))
    QTimer.singleShot(0, window, window.storage.offer_recovery)
    QTimer.singleShot(_WARM_UP_AFTER_MS, window, window.tool_bar.warm_up)
    status = application.exec()
    sys.excepthook = sys.__excepthook__
    if any_worker_is_alive():
        # A task that is still in compiled code would crash a Python that is shutting down.
        os._exit(status)
    return status
