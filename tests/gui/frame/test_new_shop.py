import pytest
from PySide6.QtCore import QPoint

from tests.gui.driving import answer, click, paste, settle, type_text


@pytest.fixture
def steps(window):
    window.set_up_shop()
    settle()
    return window.new_shop


def test_only_names_are_needed_for_a_shop_that_can_be_built(window, steps):
    click(steps.basics.days[6][0], steps.basics.days[6][0].rect().topLeft() + QPoint(8, 8))
    click(steps.next)
    click(steps.next)
    type_text(window, "Ana\nBen")
    click(steps.next)
    click(steps.next)
    shop = window.document.file.shop()
    assert list(shop.people) == ["Ana", "Ben"] and shop.needs.people.sum() == 6 * 8 * 4
    assert (shop.needs.minimum == shop.needs.people).all()
    assert [row["Rules"] for row in window.document.rows("rules")] == ["Standard"]
    assert window.document.is_modified and window.tool_bar.isVisible()


def test_pasted_skills_are_added_but_a_misspelling_is_asked_about(window, steps):
    click(steps.next)
    type_text(window, "Kitchen\n")
    click(steps.next)
    paste(window, "Name\tRole\nAna\tBar\nBen\tKitchn\n")
    click(steps.next)
    assert list(steps.document.shop.skills) == ["Kitchen", "Bar"]
    assert steps.people.isVisible() and 'Did you mean "Kitchen"' in steps.people.note.text()


def test_skills_added_after_going_back_replace_the_suggested_demand(window, steps):
    for button in (steps.next,) * 3 + (steps.back,) * 2:
        click(button)
    type_text(window, "Till\n")
    for _ in range(3):
        click(steps.next)
    assert {row["Skill"] for row in window.document.rows("demand")} == {"Till"}


def test_cancelling_asks_before_people_are_lost(window, steps):
    click(steps.next)
    click(steps.next)
    type_text(window, "Ana\n")
    steps.cancelled.emit()
    answer(window, "Carry on")
    assert window.new_shop is steps
    window.close()
    answer(window, "Stop")
    assert not window.isVisible()
