import datetime as dt

import pytest
from PySide6.QtCore import QDateTime, Qt
from PySide6.QtWidgets import QApplication

from gui.repair import BUSIER, report
from gui.repair.form import ReportDialog
from gui.repair.panel import panel_of
from tests.shops import MONDAY, make_schedule, make_shift, make_shop_file

LEFT = Qt.MouseButton.LeftButton
MORNING = make_shift("09:00-13:00")
PATIENCE = 600_000
"""The search may have to be compiled first."""


@pytest.fixture
def panel(window):
    saved = make_schedule(MORNING, make_shift("13:00-17:00", "<b>Ben"))
    staff = "Name, Hourly rate \n Ana, 10 \n <b>Ben, 12"
    rules = {"Break length (min)": 0}
    window.document.open(make_shop_file({"Days": 1}, saved, employees=staff, rules=rules))
    window.show_page("schedule")
    return panel_of(window)


def form(window):
    [dialog] = [each for each in window.findChildren(ReportDialog) if each.isVisible()]
    dialog.now.setDateTime(QDateTime(2027, 1, 4, 7, 0, 0))
    return dialog


def from_the_menu(window, title):
    menu = window.page("schedule").menus.for_place(("Ana", MONDAY), MORNING)
    next(entry for entry in menu.actions() if entry.text() == title).trigger()
    return form(window)


def wait_for_options(qtbot, panel):
    qtbot.waitUntil(lambda: panel.isVisible() and panel.apply.isEnabled(), timeout=PATIENCE)


def test_a_sick_call_from_the_menu_to_the_message(window, qtbot, panel):
    document, before = window.document, window.document.file
    qtbot.keyClick(from_the_menu(window, "Absent…"), Qt.Key.Key_Return)
    wait_for_options(qtbot, panel)
    gap, covered = panel.cards
    assert "1 short on Till" in gap.outcome.text() and covered.choice.isChecked()
    assert covered.lines[0].startswith("<b>Ben comes in at")
    qtbot.mouseClick(gap, LEFT)
    assert document.preview is gap.option.schedule and document.file is before
    qtbot.mouseClick(covered, LEFT)
    qtbot.mouseClick(panel.apply, LEFT)
    assert document.schedule == covered.option.schedule and document.preview is None
    assert [(r["Kind"], r["Hours lost"]) for r in document.rows("absences")] == [("Absent", "4")]
    qtbot.mouseClick(panel.messages[0].copy, LEFT)
    assert QApplication.clipboard().text().startswith("Hello <b>Ben")
    document.undo_stack.undo()
    assert document.file == before and not document.undo_stack.canUndo()
    assert not panel.isVisible() and window.page("schedule").panel.isVisible()


def test_problems_add_up_limits_search_again_and_escape_leaves_all_as_it_was(window, qtbot, panel):
    dialog = from_the_menu(window, "Running late…")
    dialog.minutes.setValue(60)
    qtbot.mouseClick(dialog.show_options, LEFT)
    wait_for_options(qtbot, panel)
    qtbot.mouseClick(panel.another, LEFT)
    dialog = form(window)
    qtbot.mouseClick(dialog.kind.group.button(BUSIER), LEFT)
    qtbot.mouseClick(dialog.show_options, LEFT)
    wait_for_options(qtbot, panel)
    assert len(panel.heading.text().splitlines()) == 2 and panel.now == dt.datetime(2027, 1, 4, 7)
    assert panel.cards[-1].option.changes == 2
    panel.most_changes.setValue(1)
    wait_for_options(qtbot, panel)
    assert {card.option.changes for card in panel.cards} == {1}
    qtbot.keyClick(panel.cards[0].choice, Qt.Key.Key_Escape)
    assert window.document.preview is None and not window.document.undo_stack.canUndo()


def test_the_form_stays_open_and_says_what_does_not_fit(window, qtbot, panel):
    report(window, BUSIER)
    dialog = form(window)
    dialog.now.setDateTime(QDateTime(2027, 1, 4, 20, 0, 0))
    qtbot.mouseClick(dialog.show_options, LEFT)
    assert dialog.isVisible() and dialog.refusal.text() == "Those hours are over."
