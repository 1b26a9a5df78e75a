"""What a user does with mouse and keyboard."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QMessageBox

LEFT = Qt.MouseButton.LeftButton
CTRL = Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
PLAIN = Qt.KeyboardModifier.NoModifier


def settle():
    QTest.qWait(1)
    QApplication.processEvents()


def press(window, key, modifier=PLAIN):
    QTest.keyClick(window.focusWidget() or window, key, modifier)
    settle()


def type_text(window, text):
    """A tab is the Tab key, and a new line is Enter."""
    for letter in text:
        press(window, {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(letter, letter))


def paste(window, text):
    QApplication.clipboard().setText(text)
    press(window, Qt.Key.Key_V, CTRL)


def click(widget, point=None, modifier=PLAIN):
    QTest.mouseClick(widget, LEFT, modifier, point or widget.rect().center())
    settle()


def click_cell(view, line, column, modifier=PLAIN):
    rect = view.visualRect(view.model().index(line, column))
    click(view.viewport(), rect.adjusted(0, 0, -rect.width() // 2, 0).center(), modifier)


def drag(widget, start, end):
    QTest.mousePress(widget, LEFT, PLAIN, start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(widget, point)
    QTest.mouseRelease(widget, LEFT, PLAIN, end)
    settle()


def paint(grid, day, start_hour, end_hour, last_day=None):
    first, last = int(60 * start_hour), int(60 * end_hour)
    start = grid.rect_of(day, (first, first + grid.step))
    end = grid.rect_of(day if last_day is None else last_day, (last - grid.step, last))
    drag(grid, start.center().toPoint(), end.center().toPoint())


def visit(window, page, tab=""):
    window.show_page(page, tab)
    settle()
    shown = window.page(page, tab)
    shown.setFocus()
    return shown


def visible(window, kind):
    return [widget for widget in window.findChildren(kind) if widget.isVisible()]


def answer(window, title):
    """Presses a button of the question on screen, and returns what it said."""
    (box,) = visible(window, QMessageBox)
    text = box.text()
    click(next(b for b in box.buttons() if b.text().replace("&", "") == title))
    _return_to(window)
    return text


def choose_file(window, path):
    (dialog,) = visible(window, QFileDialog)
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()
    _return_to(window)


def choose_in_menu(window, title):
    (menu,) = visible(window, QMenu)
    click(menu, menu.actionGeometry(next(a for a in menu.actions() if a.text() == title)).center())
    _return_to(window)


def _return_to(window):
    settle()
    if not QApplication.activeModalWidget():
        window.activateWindow()
        settle()
