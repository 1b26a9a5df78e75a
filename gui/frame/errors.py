"""What the user sees when something goes wrong."""

import datetime as dt
import platform
import traceback
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox

from engine.model.problems import InputError, Problem
from engine.model.tables.catalog import TABLES
from gui import dialogs
from gui.frame.folders import log_file
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_MOST_SHOWN = 5
_LOG_BYTES = 1_000_000
_UNEXPECTED = "unexpected-error"


def problem_text(problem: Problem) -> str:
    """With the table named as the window names it."""
    if problem.table not in TABLES:
        return str(problem)
    title = tr(TABLES[problem.table].title)
    if problem.table == "shop":
        return f"{title}: {problem.message}"
    row = tr("row {number}").format(number=problem.row) if problem.row else ""
    return f"{', '.join(filter(None, (title, row, tr(problem.column))))}: {problem.message}"


def show_error(window: "MainWindow", error: BaseException) -> None:
    if isinstance(error, InputError):
        _show_problems(window, error.problems)
    else:
        _show_unexpected(window, error)


def _show_problems(window: "MainWindow", problems: tuple[Problem, ...]) -> None:
    lines = [problem_text(problem) for problem in problems]
    shown = "\n\n".join(lines[:_MOST_SHOWN])
    more = tr("And {count} more.").format(count=len(lines) - _MOST_SHOWN)
    more = more if lines[_MOST_SHOWN:] else ""
    if problems and problems[0] in window.document.problems:
        show = {tr("Show me"): lambda: window.show_problem(problems[0])}
        dialogs.ask(window, tr("Please mend this first."), f"{shown}\n\n{more}", show, tr("Close"))
    else:
        dialogs.tell(window, shown, more, "\n".join(lines) if more else "")


def _show_unexpected(window: "MainWindow", error: BaseException) -> None:
    """One dialog at a time, because an error in painting comes back with every frame."""
    if any(box.isVisible() for box in window.findChildren(QMessageBox, _UNEXPECTED)):
        return
    details = "".join(traceback.format_exception(error))
    more = tr("Your shop is still open as it was. It is a good moment to save.")
    if _log(details):
        more += "\n\n" + tr("The details are in {path}, and were sent nowhere.").format(
            path=log_file()
        )
    box = dialogs.tell(
        window, tr("Something went wrong, and that step was not finished."), more, details
    )
    box.setObjectName(_UNEXPECTED)
    window.storage.autosave.timer.start()


def _log(details: str) -> bool:
    path = log_file()
    head = (
        f"{dt.datetime.now():%Y-%m-%d %H:%M:%S} {platform.platform()} {platform.python_version()}"
    )
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{head}\n{details}\n")
    except OSError:
        return False
    return True
