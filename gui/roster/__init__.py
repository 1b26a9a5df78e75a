"""Named shifts in the window: the page of their tables, and the month grid."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from engine.model.tables import roster
from gui.document import Document
from gui.schedule import schedule_hooks
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


def _has_named_shifts(document: Document) -> bool:
    return bool(document.rows("shift_types"))


def _uses_rosters(document: Document) -> bool:
    return any(document.rows(table.name) for table in roster.TABLES)


def install(window: "MainWindow") -> None:
    def month() -> QWidget:
        from gui.roster.month import Month

        return Month(window)

    def who_works() -> QWidget:
        from gui.tables import TableEditor

        headers = ("Name", "Shift types", "Seniority")
        editor = TableEditor(window.document, "employees", headers)
        editor.details.hide()
        for place in range(len(headers)):
            editor.view.showColumn(place)
        return editor

    window.add_page("roster", tr("Named shifts"), None, _uses_rosters)
    first, *others = roster.TABLES
    window.add_table("roster", first.name)
    window.add_tab("roster", "who_works", tr("Who works which"), who_works)
    for table in others:
        window.add_table("roster", table.name)
    schedule_hooks(window).add_view("month", tr("Month"), month, _has_named_shifts)
