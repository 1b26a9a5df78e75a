"""One manager's first week, by mouse and keyboard alone, with the real solver."""

from dataclasses import replace

from PySide6.QtCore import Qt

from gui.frame.start_page import Card
from tests.gui.driving import (
    CTRL,
    SHIFT,
    choose_file,
    click,
    drag,
    paint,
    paste,
    press,
    type_text,
    visible,
)

STAFF = "Employee\tWage\tRole\n" + "".join(
    f"{name}\t£{11 + n}.50\tBarista\n"
    for n, name in enumerate(("Ana", "Ben", "Cleo", "Dev", "Esi", "Finn"))
)
FIRST_COMPILE_MS = 600_000


def click_card(window, title):
    click(next(card for card in visible(window, Card) if card.accessibleName() == title))


def set_up_a_cafe(window):
    window.close_shop()
    click_card(window, "Set up a new shop")
    steps = window.new_shop
    type_text(window, "Blue Door")
    click(steps.next)
    type_text(window, "Barista\n")
    click(steps.next)
    paste(window, STAFF)
    click(steps.next)
    click(steps.demand.brushes.group.button(2))
    paint(steps.demand.grid, 0, 11, 14, last_day=4)
    click(steps.next)


def build(window, qtbot):
    with qtbot.waitSignal(window.builder.built, timeout=FIRST_COMPILE_MS):
        click(window.tool_bar.build_button)


def test_from_an_empty_program_to_a_saved_week(window, qtbot, tmp_path, monkeypatch):
    start = window.builder.start
    monkeypatch.setattr(window.builder, "start", lambda: start(iterations=40))
    set_up_a_cafe(window)
    document, unbuilt = window.document, window.document.file
    assert len(document.shop.people) == 6 and document.shop.needs.people.sum() == 4 * (56 + 15)

    build(window, qtbot)
    assert document.schedule.shifts and not document.verdict.faults

    page, monday = window.page("schedule"), document.shop.calendar.first_day
    page.show_view("day")
    gantt = page.gantt
    shift = min(document.schedule.within(monday, monday).shifts, key=lambda each: each.start)
    holder = shift.employee
    taker = next(name for name in document.shop.people if not document.schedule.on(name, monday))

    def at(name, minutes):
        row = [each.employee for each in gantt.sheet.rows].index(name)
        return gantt.to_view(gantt.sheet.stretch(row, (minutes, minutes)).center()).toPoint()

    drag(gantt.viewport(), at(holder, shift.start + 30), at(holder, shift.start + 60))
    moved = document.schedule.on(holder, monday)
    assert (moved.start, moved.end) == (shift.start + 30, shift.end + 30)

    drag(gantt.viewport(), at(holder, moved.start), at(holder, shift.start))
    resized = document.schedule.on(holder, monday)
    assert (resized.start, resized.end) == (shift.start, moved.end)

    drag(gantt.viewport(), at(holder, shift.start + 30), at(taker, shift.start + 30))
    handed = document.schedule.on(taker, monday)
    assert handed.start == shift.start and not document.schedule.on(holder, monday)

    type_text(window, "l")
    build(window, qtbot)
    assert replace(handed, locked=True) in document.schedule.shifts

    finished = document.file
    for _ in range(6):
        press(window, Qt.Key.Key_Z, CTRL)
    assert document.file == unbuilt
    for _ in range(6):
        press(window, Qt.Key.Key_Z, CTRL | SHIFT)

    press(window, Qt.Key.Key_S, CTRL)
    choose_file(window, tmp_path / "Blue Door.shiftwright")
    press(window, Qt.Key.Key_W, CTRL)
    assert not document.shop.people
    click_card(window, "Blue Door")
    assert document.file == finished
