"""The smoke test's half that runs inside the bundle: it finds whatever freezing left out."""

import pkgutil
import sys
import traceback
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication, QDialog

import engine
import gui
from engine.files.samples import Sample, list_samples
from gui.frame.help import DOCS, show_help
from gui.window import MainWindow


def tour(folder: str) -> int:
    """Builds each sample in the window, and opens every page, every export and the manual.

    It leaves a picture of each sample in the folder, and what went wrong in errors.txt.
    """
    errors: list[BaseException] = []
    sys.excepthook = lambda kind, error, trace: errors.append(error)
    application = QApplication([])
    try:
        for package in (engine, gui):
            for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
                import_module(module.name)
        window = MainWindow()
        window.builder.failed.connect(errors.append)
        window.show()
        _expect(not window.windowIcon().pixmap(32).isNull(), "The icon is not drawn.")
        _expect((DOCS / "guide.md").exists(), "The manual is missing.")
        for sample in list_samples():
            _build(window, sample)
            window.grab().save(str(Path(folder, f"{sample.folder.name}.png")))
            _open_everything(window)
        window.close()
    except Exception as error:
        errors.append(error)
    application.processEvents()
    report = "".join(line for error in errors for line in traceback.format_exception(error))
    Path(folder, "errors.txt").write_text(report, encoding="utf-8")
    return 1 if errors else 0


def _build(window: MainWindow, sample: Sample) -> None:
    window.open_sample(sample)
    waiting = QEventLoop()
    window.builder.running_changed.connect(waiting.quit)
    window.build(seconds=3)
    while window.builder.is_running:
        waiting.exec()
    QApplication.processEvents()
    _expect(bool(window.document.schedule.shifts), f"{sample.title} got no schedule.")
    window.document.undo_stack.setClean()


def _open_everything(window: MainWindow) -> None:
    for key, page in window.pages.pages.items():
        for tab in page.tabs:
            window.show_page(key, tab.key)
            window.grab()
    for action in window.menus.by_key["export"].actions():
        if action.isVisible():
            action.trigger()
    show_help(window)
    QApplication.processEvents()
    for dialog in window.findChildren(QDialog):
        dialog.close()


def _expect(holds: bool, otherwise: str) -> None:
    if not holds:
        raise AssertionError(otherwise)
