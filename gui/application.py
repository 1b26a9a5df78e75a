"""Starts and ends the program's window."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from engine.files import read_shop_file
from gui.window import MainWindow


def run_window(path: Path | None) -> int:
    application = QApplication(sys.argv[:1])
    window = MainWindow()
    window.show()
    if path:
        window.document.open(read_shop_file(path))
    return application.exec()
