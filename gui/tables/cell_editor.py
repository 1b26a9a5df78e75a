"""The box in which a cell is typed, with a picker for its kind."""

from functools import cache, partial
from typing import cast
from zoneinfo import available_timezones

from PySide6.QtCore import QDate, QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCalendarWidget,
    QCompleter,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QWidget,
    QWidgetAction,
)

from engine.model.cells import DAY_MINUTES, HOLIDAY, split_list, time_text
from engine.model.columns import Column
from gui import theme
from gui.document import Document
from gui.tables import cell_text
from gui.tables.changes import names_in
from gui.widgets import name_list
from gui.words import locale, tr

_SEVERAL = ("names", "weekdays")
_COMPLETED = ("name", "choice", "day", "zone")
_DATED = ("date", "day", "moment")
_MOST_LINES = 10


@cache
def _zones() -> list[str]:
    return sorted(available_timezones())


def choices_for(column: Column, document: Document) -> list[str]:
    kind = column.kind
    if kind.refers_to:
        implied = {"skills": document.shop.skills, "rules": document.shop.rules}
        return names_in(document.file, kind.refers_to) or list(implied.get(kind.refers_to, ()))
    if kind.name == "time":
        return [time_text(minutes) for minutes in range(0, DAY_MINUTES, 30)]
    if kind.name == "day":
        return [*kind.choices, HOLIDAY]
    return _zones() if kind.name == "zone" else list(kind.choices)


def has_picker(column: Column) -> bool:
    kind = column.kind
    return bool(kind.refers_to or kind.choices) or kind.name in (*_DATED, "time", "zone")


def calendar_menu(parent: QWidget, selected: QDate) -> tuple[QMenu, QCalendarWidget]:
    menu, calendar = QMenu(parent), QCalendarWidget()
    calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
    calendar.setLocale(locale())
    calendar.setMinimumSize(300, 240)
    calendar.setSelectedDate(selected)
    for weekend in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
        calendar.setWeekdayTextFormat(weekend, calendar.weekdayTextFormat(Qt.DayOfWeek.Monday))
    calendar.clicked.connect(calendar.activated)
    _embed(menu, calendar)
    return menu, calendar


def _embed(menu: QMenu, widget: QWidget) -> None:
    holder = QWidgetAction(menu)
    holder.setDefaultWidget(widget)
    menu.addAction(holder)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.setFocusProxy(widget)


class CellEditor(QLineEdit):
    picked = Signal()
    """The picker has put its answer in the box."""

    def __init__(self, column: Column, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._column, self._document = column, document
        self.setAccessibleName(tr(column.header))
        self.setPlaceholderText(cell_text.shown(column, column.default or ""))
        if has_picker(column):
            place = QLineEdit.ActionPosition.TrailingPosition
            self.addAction(theme.icon("chevron-down"), place).triggered.connect(self.open_picker)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        if alt and event.key() == Qt.Key.Key_Down:
            self.open_picker()
            return
        if self._column.kind.name in _COMPLETED and not self.completer():
            completer = QCompleter(choices_for(self._column, self._document), self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            self.setCompleter(completer)
        super().keyPressEvent(event)

    def completed_text(self) -> str:
        """What was typed, spelt like the choice that it completes to."""
        choice = self.completer().currentCompletion() if self.completer() else ""
        return choice if choice.casefold() == self.text().casefold() else self.text()

    def open_picker(self) -> None:
        if not has_picker(self._column):
            return
        menu = self._date_menu() if self._column.kind.name in _DATED else self._list_menu()
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        menu.setFocus()

    def _pick(self, text: str) -> None:
        for menu in self.findChildren(QMenu):
            menu.close()
        self.setText(text)
        self.picked.emit()

    def _date_menu(self) -> QMenu:
        typed = QDate.fromString(self.text()[:10], Qt.DateFormat.ISODate)
        first = self._document.shop.calendar.first_day
        selected = typed if typed.isValid() else QDate(first.year, first.month, first.day)
        menu, calendar = calendar_menu(self, selected)
        time = (self.text()[10:] or " 09:00") if self._column.kind.name == "moment" else ""
        calendar.activated.connect(lambda date: self._pick(date.toString("yyyy-MM-dd") + time))
        if self._column.kind.name != "day":
            return menu
        days = QMenu(self)
        days.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for day in choices_for(self._column, self._document):
            days.addAction(cell_text.shown(self._column, day), partial(self._pick, day))
        menu.setTitle(tr("One date"))
        days.addMenu(menu)
        return days

    def _list_menu(self) -> QMenu:
        menu, listing = QMenu(self), name_list(tr(self._column.header))
        line_height, widest = self.fontMetrics().height() + 12, 0
        several = self._column.kind.name in _SEVERAL
        typed = {name.casefold() for name in (split_list(self.text()) or ("",))}
        for choice in choices_for(self._column, self._document):
            item = QListWidgetItem(cell_text.shown(self._column, choice), listing)
            item.setData(Qt.ItemDataRole.UserRole, choice)
            item.setSizeHint(QSize(0, line_height))
            widest = max(widest, self.fontMetrics().horizontalAdvance(item.text()))
            is_typed = choice.casefold() in typed
            if several:
                item.setCheckState(Qt.CheckState.Checked if is_typed else Qt.CheckState.Unchecked)
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
            elif is_typed or (choice == "09:00" and not self.text()):
                listing.setCurrentItem(item)
        lines = min(max(listing.count(), 1), _MOST_LINES)
        listing.setFixedSize(max(self.width(), widest + 64), lines * line_height + 10)
        listing.itemClicked.connect(self._tick if several else self._choose)
        if several:
            menu.aboutToHide.connect(self.picked)
        listing.installEventFilter(self)
        _embed(menu, listing)
        return menu

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """In a picker's list, Space ticks and Enter ends."""
        is_press = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if not (is_press and isinstance(watched, QListWidget) and watched.currentItem()):
            return False
        key, several = cast(QKeyEvent, event).key(), self._column.kind.name in _SEVERAL
        if key not in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            return False
        if several and key != Qt.Key.Key_Space:
            watched.window().close()
        else:
            watched.itemClicked.emit(watched.currentItem())
        return True

    def _choose(self, item: QListWidgetItem) -> None:
        self._pick(item.data(Qt.ItemDataRole.UserRole))

    def _tick(self, item: QListWidgetItem) -> None:
        """The order of ticking is kept, because a person's first skill is their home."""
        name, on = item.data(Qt.ItemDataRole.UserRole), item.checkState() != Qt.CheckState.Checked
        item.setCheckState(Qt.CheckState.Checked if on else Qt.CheckState.Unchecked)
        others = [n for n in split_list(self.text()) if n.casefold() != name.casefold()]
        self.setText(", ".join([*others, name] if on else others))
