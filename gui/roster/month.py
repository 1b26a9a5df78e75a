"""The month grid: a letter for each person and day, with the cover of each shift beneath."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QIcon, QKeyEvent, QKeySequence, QPixmap
from PySide6.QtWidgets import QApplication, QFrame, QMenu, QTableView

from engine.model.editing import Place
from engine.model.roster import letters, shift_types
from gui import words
from gui.roster import edits
from gui.roster.cells import Cover, People
from gui.roster.grid import Grid
from gui.schedule.brush import colour_of
from gui.schedule.page import SchedulePage
from gui.schedule.picture import Picture
from gui.widgets import Refresher, action, button, column, label, menu_button, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_MOST_COVER_ROWS = 8
_WIDEST_NAMES = 170


class Month(QFrame):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window = window
        self._page: SchedulePage = window.page("schedule")
        self.people, self.cover = Grid(tr("Shifts by person and day")), Grid(tr("Cover"))
        self.shift_menu = QMenu(tr("Set shift"), self)
        self._lock = button(tr("Lock"), self.toggle_locks, "lock-outline")
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self.setProperty("role", "card")
        hint = tr("Choose days and type a shift's letter. Delete clears them, Space locks them.")
        tools = row(
            menu_button(self.shift_menu), self._lock, label(hint, "muted", wrap=True), margin=4
        )
        tools.setStretch(2, 1)
        self.cover.horizontalHeader().hide()
        self.cover.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.people.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.people.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        column(tools, self.people, self.cover, on=self, margin=2).setSpacing(4)
        self.setFocusProxy(self.people)

    def _connect(self) -> None:
        Refresher(self, self._page.picture_changed, self._display)
        above, below = self.people.horizontalScrollBar(), self.cover.horizontalScrollBar()
        above.valueChanged.connect(below.setValue)
        below.valueChanged.connect(above.setValue)
        below.rangeChanged.connect(self._fit_cover)
        self.people.installEventFilter(self)
        self.people.customContextMenuRequested.connect(self._show_menu)
        self.people.doubleClicked.connect(self._show_menu_at_cursor)
        self.people.selectionModel().selectionChanged.connect(self._show_lock)

    @property
    def _picture(self) -> Picture:
        assert self._page.picture is not None
        return self._page.picture

    def _display(self) -> None:
        if not (picture := self._page.picture):
            return
        people, cover = People(picture), Cover(picture)
        widths = map(self.fontMetrics().horizontalAdvance, (*people.titles, *cover.titles))
        width = min(_WIDEST_NAMES, max(widths, default=0) + 20)
        self.people.display(picture.shop, people, width)
        self.cover.display(picture.shop, cover, width)
        self._fit_cover()
        self.shift_menu.clear()
        self._add_shift_choices(self.shift_menu)
        self._show_lock()

    def _fit_cover(self) -> None:
        cover, across = self.cover, self.cover.horizontalScrollBar()
        rows = min(_MOST_COVER_ROWS, cover.days.rowCount())
        bar = across.sizeHint().height() if across.maximum() else 0
        cover.setFixedHeight(rows * cover.verticalHeader().defaultSectionSize() + bar + 2)

    def _show_lock(self) -> None:
        places = self.places()
        is_locked = bool(places) and edits.are_locked(self._picture.schedule, places)
        self._lock.setText(tr("Unlock") if is_locked else tr("Lock"))
        self._lock.setEnabled(bool(places))

    def _place(self, line: int, column: int) -> Place | None:
        model = self.people.days
        inside = 0 <= line < len(model.titles) and 0 <= column < len(model.days)
        return (model.titles[line], day) if inside and (day := model.days[column]) else None

    def places(self) -> list[Place]:
        """The chosen people and days, row by row."""
        chosen = sorted((index.row(), index.column()) for index in self.people.selectedIndexes())
        found = filter(None, (self._place(*at) for at in chosen))
        return list(found) if self._page.picture else []

    def assign(self, shift_type: str) -> None:
        self._apply(dict.fromkeys(self.places(), shift_type))

    def _apply(self, wanted: dict[Place, str]) -> None:
        if not wanted:
            self._window.say(tr("Choose one or more days in the grid first."))
        elif self._page.editor.can_edit:
            title = tr("Set shift") if any(wanted.values()) else tr("Delete shift")
            self._page.editor.apply(edits.assigned(self._picture, wanted), title)

    def toggle_locks(self) -> None:
        if (places := self.places()) and self._page.editor.can_edit:
            schedule = self._picture.schedule
            locks = not edits.are_locked(schedule, places)
            title = tr("Lock") if locks else tr("Unlock")
            self._window.document.set_schedule(title, edits.with_locks(schedule, places, locks))

    def _copy(self) -> None:
        lines: dict[int, list[str]] = {}
        for index in sorted(self.people.selectedIndexes(), key=lambda i: (i.row(), i.column())):
            if self._place(index.row(), index.column()):
                lines.setdefault(index.row(), []).append(index.data())
        QApplication.clipboard().setText("".join("\t".join(c) + "\n" for c in lines.values()))

    def _paste(self) -> None:
        """A block of letters, as a spreadsheet copies it, from the first chosen cell on."""
        chosen = [(index.row(), index.column()) for index in self.people.selectedIndexes()]
        top, left = min(chosen, default=(0, 0))
        wanted = {}
        for down, line in enumerate(QApplication.clipboard().text().splitlines() if chosen else ()):
            for across, text in enumerate(line.split("\t")):
                if (name := edits.pasted_type(self._picture, text)) is None:
                    message = tr('Nothing was pasted, because "{text}" is not a shift.')
                    self._window.say(message.format(text=text[:40]))
                    return
                if place := self._place(top + down, left + across):
                    wanted[place] = name
        self._apply(wanted)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_press = event.type() == QEvent.Type.KeyPress
        return is_press and isinstance(event, QKeyEvent) and self._on_key(event)

    def _on_key(self, event: QKeyEvent) -> bool:
        if not (places := self.places()):
            return False
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.assign(edits.DAY_OFF)
        elif event.key() == Qt.Key.Key_Space:
            self.toggle_locks()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._show_menu_at_cursor()
        elif not event.text().isalnum():
            return False
        elif name := edits.typed_type(self._picture, places[0], event.text()):
            self.assign(name)
        return True

    def _add_shift_choices(self, menu: QMenu) -> None:
        shop = self._picture.shop
        for name, code in letters(shop).items():
            times = words.time_range(shift_types(shop)[name].start, shift_types(shop)[name].end)
            title = f"{name}  {times}\t{code}".replace("&", "&&")
            choice, swatch = action(menu, title, partial(self.assign, name)), QPixmap(12, 12)
            swatch.fill(colour_of(shop, name))
            choice.setIcon(QIcon(swatch))
            menu.addAction(choice)
        menu.addAction(action(menu, tr("Day off") + "\tDel", partial(self.assign, edits.DAY_OFF)))

    def menu(self) -> QMenu:
        """The shifts and, for a single day, all that the Gantt offers there."""
        menu, places = QMenu(self), self.places()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._add_shift_choices(menu)
        if len(places) == 1:
            shared = self._page.menus.for_place(places[0], self._picture.schedule.on(*places[0]))
            shared.setParent(menu, shared.windowFlags())
            for entry in shared.actions():
                entry.setText(entry.text().partition("\t")[0])  # The Gantt's keys are letters here.
                menu.addAction(entry)
        else:
            menu.addAction(action(menu, self._lock.text(), self.toggle_locks))
        return menu

    def _show_menu(self, point: QPoint) -> None:
        if self.places():
            self.menu().popup(self.people.viewport().mapToGlobal(point))

    def _show_menu_at_cursor(self) -> None:
        self._show_menu(self.people.visualRect(self.people.currentIndex()).bottomLeft())
