"""The Payroll page, and everything under Export and Print."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from gui.payroll.kinds import Kind, kinds
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


def install(window: "MainWindow") -> None:
    window.add_page("payroll", tr("Payroll"), partial(_page, window))
    known = kinds()
    for kind in known.values():
        opens = partial(_open_dialog, window, kind)
        entry = action(window, f"{kind.title}\N{HORIZONTAL ELLIPSIS}", opens, kind.keys, kind.icon)
        entry.setObjectName(f"export_{kind.key}")
        window.add_action(entry, "export")
        if kind.key == "jobs":
            window.document.tables_changed.connect(
                partial(lambda jobs: jobs.setVisible(bool(window.document.rows("jobs"))), entry)
            )
    prints = partial(_open_dialog, window, known["wall"], printing=True)
    keys = QKeySequence.StandardKey.Print
    window.add_action(action(window, tr("Print…"), prints, keys, "printer-outline"), "export")


def _page(window: "MainWindow") -> QWidget:
    from gui.payroll.page import PayrollPage

    return PayrollPage(window)


def _open_dialog(window: "MainWindow", kind: Kind, printing: bool = False) -> None:
    from gui.payroll.dialog import ExportDialog

    window.finish_typing()
    ExportDialog(window, kind, printing=printing).open()
