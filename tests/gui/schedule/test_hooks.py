import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QLabel, QPushButton

from gui.schedule import schedule_hooks
from gui.schedule.rows import Bar, Mark, Row
from tests.shops import make_shift

MORNING = make_shift("08:00-13:00")


def test_entries_are_given_their_shift_and_their_gap(board):
    given, hooks = [], schedule_hooks(board.window)
    hooks.add_shift_action("Ask", given.append)
    hooks.add_gap_action("Explain", given.append)
    hooks.add_gap_action("Never", given.append, lambda gap: False)
    board.open(MORNING)
    board.choose(board.at("Ana", 0, "10:00"), "Ask")
    board.click_problem(0)
    buttons = {b.text(): b for b in board.panel.gap_buttons.findChildren(QPushButton)}
    buttons["Explain"].click()
    assert given == [MORNING, board.page.picture.gaps[0]]
    assert "Never" not in buttons


def test_views_and_panel_parts_appear_only_for_the_shops_that_want_them(board):
    hooks, view, tab, widget = schedule_hooks(board.window), QLabel(), QLabel(), QLabel()

    def has_shifts(document):
        return bool(document.schedule.shifts)

    hooks.add_view("year", "Year", lambda: view, has_shifts)
    hooks.add_panel_tab("more", "More", lambda: tab, has_shifts)
    hooks.add_panel_widget(lambda: widget, has_shifts)
    board.open(MORNING)
    board.page.show_view("year")
    board.page.show_panel_tab("more")
    assert view.isVisible() and tab.isVisible() and widget.isVisible()
    board.page.editor.delete(MORNING)
    assert not (view.isVisible() or tab.isVisible() or widget.isVisible())
    assert board.gantt.isVisible()


def test_a_bar_of_another_grouping_selects_its_shift(board):
    oven = Row("Oven", bars=(Bar(480, 600, "Rolls", shift=MORNING),), marks=(Mark(660, "Due"),))
    schedule_hooks(board.window).add_grouping("oven", "By oven", lambda picture, days: [oven])
    board.open(MORNING)
    board.page.show_view("day", "oven")
    board.gantt.grab()
    board.click(board.gantt.to_view(QPointF(board.gantt.sheet.axis.x(540), 20)).toPoint())
    assert board.page.selected_shift == MORNING


def test_the_cover_chart_grows_to_hold_an_overlay(board):
    def band(scene):
        needed = scene.picture.shop.needs.people.sum(axis=0)[scene.steps]
        return [pg.PlotCurveItem(scene.xs, 9 * needed, stepMode="center")]

    board.open(MORNING)
    schedule_hooks(board.window).add_cover_overlay(band)
    assert board.page.cover.chart.getPlotItem().viewRange()[1][1] > 9
