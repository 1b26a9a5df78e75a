from functools import partial

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from engine.explain import suggestions
from engine.model.roster import named_shift
from gui.explain import gap_dialog
from gui.explain.dialogs import LimitsDialog, TakersDialog
from gui.explain.gap_dialog import GapDialog
from gui.explain.panel import ExplainPanel
from tests.roster_shops import roster_file
from tests.shops import day, make_schedule, make_shift, make_shop_file

LEFT = Qt.MouseButton.LeftButton
SHIFT = make_shift("09:00-13:00")
PATIENCE = 300_000
"""The solver may have to be compiled first."""


@pytest.fixture
def show(window, monkeypatch):
    monkeypatch.setattr(gap_dialog, "suggestions", partial(suggestions, iterations=10))

    def show(*shifts):
        staff = "Name, Hourly rate, Skills \n Ana, 10, Till \n <b>Ben, 12, Till"
        demand = "Day, Skill, From, To \n Mon, Till, 09:00, 13:00 \n Sat, Deli, 09:00, 12:00"
        saved = make_schedule(*shifts)
        window.document.open(make_shop_file(saved=saved, employees=staff, demand=demand))
        window.show_page("schedule")
        return window.findChild(ExplainPanel)

    return show


def test_what_cannot_work_shows_before_building_and_follows_the_tables(window, qtbot, show):
    panel = show()
    qtbot.waitUntil(panel.warnings.isVisible, timeout=PATIENCE)
    assert "Nobody has the skill Deli" in panel.warnings.text() and not panel.gaps.isVisible()
    qtbot.mouseClick(panel.all_limits, LEFT)
    dialog = window.findChild(LimitsDialog)
    qtbot.waitUntil(lambda: len(dialog.list.answers) == 1, timeout=PATIENCE)
    window.document.set_rows("Less demand", "demand", window.document.rows("demand")[:1])
    qtbot.waitUntil(lambda: not panel.all_limits.isVisible(), timeout=PATIENCE)


def test_a_suggestion_is_applied_with_its_schedule_as_one_undo_step(window, qtbot, show):
    qtbot.mouseClick(show(SHIFT).gaps, LEFT)
    document, dialog = window.document, window.findChild(GapDialog)
    before, total = document.file, document.verdict.total
    qtbot.waitUntil(lambda: bool(dialog.helps.buttons), timeout=PATIENCE)
    assert dialog.helps.answers[0].title == "Train Ana in Deli"
    assert "150 points" in dialog.helps.answers[0].text
    qtbot.mouseClick(dialog.helps.buttons[0], LEFT)
    assert "Deli" in document.shop.people["Ana"].skills and document.verdict.total == total - 150
    document.undo_stack.undo()
    assert document.file == before


def test_someone_who_could_cover_a_gap_is_put_on_it(window, qtbot, show):
    qtbot.mouseClick(show(make_shift("09:00-12:00")).gaps, LEFT)
    dialog = window.findChild(GapDialog)
    qtbot.keyClick(dialog.choice, Qt.Key.Key_Down)
    qtbot.waitUntil(
        lambda: any(answer.title == "Ana" for answer in dialog.reasons.answers), timeout=PATIENCE
    )
    qtbot.mouseClick(dialog.reasons.buttons[0], LEFT)
    assert window.document.schedule.shifts == (SHIFT,)


def test_a_click_hands_a_shift_over(window, qtbot, show):
    show(SHIFT)
    menu = window.page("schedule").menus.for_place(("Ana", SHIFT.day), SHIFT)
    next(entry for entry in menu.actions() if entry.text().startswith("Who can")).trigger()
    dialog = window.findChild(TakersDialog)
    qtbot.waitUntil(lambda: bool(dialog.able.buttons), timeout=PATIENCE)
    qtbot.mouseClick(dialog.able.buttons[0], LEFT)
    assert list(window.document.schedule.by_employee) == ["<b>Ben"]
    assert window.document.undo_stack.count() == 1


@pytest.mark.parametrize("most_short", ["", "0"])
def test_a_named_shift_that_is_short_can_be_asked_about(window, qtbot, monkeypatch, most_short):
    monkeypatch.setattr(gap_dialog, "suggestions", lambda *given, **options: [])
    quota = {"Day": "Tue", "Shift": "Early", "People": "1", "Most short": most_short}
    file = roster_file(quotas=quota)
    shop = file.shop()
    monday = named_shift(shop, next(iter(shop.people.values())), day(0), "Early", "")
    window.document.open(file.with_horizon(shop, make_schedule(monday)))
    panel = window.page("schedule").panel
    assert [found.title for found in panel.problems.findings] == ["1 short on Early"]
    panel.problems.choose(0)
    qtbot.mouseClick(panel.gap_buttons.findChild(QPushButton), LEFT)
    dialog = window.findChild(GapDialog)
    qtbot.waitUntil(lambda: bool(dialog.reasons.buttons), timeout=PATIENCE)
    qtbot.mouseClick(dialog.reasons.buttons[0], LEFT)
    assert not panel.problems.findings
