"""`board` opens a shop on the Schedule page and works it with the mouse and the keyboard."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAction, QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from engine.model.cells import parse_time
from gui.schedule.shift_dialog import ShiftDialog
from tests.shops import day, every_day, make_schedule, make_shop_file

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Board:
    def __init__(self, window):
        self.window, self.document = window, window.document

    def open(self, *shifts, settings=None, **tables):
        tables.setdefault("demand", every_day(Skill="Till", From="08:00", To="18:00"))
        tables.setdefault("employees", "Name, Hourly rate \n Ana, 10 \n Ben, 12")
        self.document.open(make_shop_file(settings, make_schedule(*shifts), **tables))
        self.page = self.window.page("schedule")
        self.page.show_view("week")
        self.gantt, self.panel = self.page.gantt, self.page.panel
        QApplication.processEvents()

    @property
    def shifts(self):
        return self.document.schedule.shifts

    @property
    def problems(self):
        return [(found.title, found.detail) for found in self.panel.problems.findings]

    def _row(self, name):
        return [row.employee for row in self.gantt.sheet.rows].index(name)

    def at(self, name, on, time="13:00"):
        """The point of a person's row at a time of a day."""
        sheet = self.gantt.sheet
        minute = self.document.shop.clock.midnight(day(on)) + parse_time(time)
        centre = sheet.stretch(self._row(name), (minute, minute)).center()
        return self.gantt.to_view(centre).toPoint()

    def end_of(self, shift):
        card = self.gantt.sheet.card(self._row(shift.employee), shift)
        return self.gantt.to_view(QPointF(card.right() - 1, card.center().y())).toPoint()

    def click(self, point):
        QTest.mouseClick(self.gantt.viewport(), LEFT, NO_KEY, point)

    def hold(self, start, end):
        QTest.mousePress(self.gantt.viewport(), LEFT, NO_KEY, start)
        for point in ((start + end) / 2, end):
            QTest.mouseMove(self.gantt.viewport(), point)
        self.gantt.grab()

    def drag(self, start, end, keys=NO_KEY):
        self.hold(start, end)
        QTest.mouseRelease(self.gantt.viewport(), LEFT, keys, end)

    def press(self, *keys):
        for text in keys:
            key = QKeySequence(text)[0]
            QTest.keyClick(self.gantt, key.key(), key.keyboardModifiers())

    def double_click(self, point):
        QTest.mouseDClick(self.gantt.viewport(), LEFT, NO_KEY, point)
        return self.dialog

    @property
    def dialog(self):
        dialog = next(d for d in self.page.findChildren(ShiftDialog) if d.isVisible())
        QApplication.processEvents()
        dialog.activateWindow()
        QApplication.processEvents()
        return dialog

    def choose(self, point, title, view=None):
        """Picks an entry of the context menu."""
        viewport = (view or self.gantt).viewport()
        reason = QContextMenuEvent.Reason.Mouse
        QApplication.sendEvent(viewport, QContextMenuEvent(reason, point, point))
        menu = next(menu for menu in self.page.findChildren(QMenu) if menu.isVisible())
        entry = next(a for a in menu.actions() if a.text().split("\t")[0] == title)
        QTest.mouseClick(menu, LEFT, NO_KEY, menu.actionGeometry(entry).center())

    def click_problem(self, row):
        listing = self.panel.problems
        listing.setLayoutMode(listing.LayoutMode.SinglePass)
        listing.doItemsLayout()
        point = listing.visualRect(listing.model().index(row)).center()
        QTest.mouseClick(listing.viewport(), LEFT, NO_KEY, point)

    def action(self, title):
        return next(a for a in self.window.findChildren(QAction) if a.text() == title)


@pytest.fixture
def board(window):
    return Board(window)
