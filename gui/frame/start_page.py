"""What the window shows before a shop is open."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QScrollArea, QSizePolicy, QWidget

from engine.files.samples import list_samples
from gui import theme
from gui.widgets import column, label, row
from gui.words import plain, tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_WIDTH, _ACROSS = 1000, 3


class Card(QPushButton):
    """A large button with a title and a line about it."""

    def __init__(self, title: str, about: str, icon: str, clicked: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setAccessibleName(title)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        sign = QLabel(pixmap=theme.icon(icon).pixmap(28))
        sign.setAlignment(Qt.AlignmentFlag.AlignTop)
        text = column(label(title, "heading"), label(about, "muted", wrap=True), None)
        text.setSpacing(3)
        self._layout = row(sign, text, on=self, margin=12)
        self._layout.setStretch(1, 1)
        self.clicked.connect(lambda: clicked())

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH // _ACROSS, self._layout.heightForWidth(_WIDTH // _ACROSS - 8))


def _grid(cards: list[Card]) -> QWidget:
    holder = QWidget()
    grid = QGridLayout(holder)
    grid.setContentsMargins(0, 0, 0, 10)
    grid.setSpacing(10)
    for number, card in enumerate(cards):
        grid.addWidget(card, *divmod(number, _ACROSS))
    for number in range(_ACROSS):
        grid.setColumnStretch(number, 1)
    return holder


class StartPage(QScrollArea):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(widgetResizable=True)
        self._window = window

    def showEvent(self, event: QShowEvent) -> None:
        """It is laid out afresh each time, for the recent files."""
        if event.spontaneous():
            return
        logo = QLabel(pixmap=self._window.windowIcon().pixmap(52))
        motto = label(tr("Next week's staff schedule, in five minutes."), "muted")
        name = column(label("Shiftwright", "title"), motto)
        name.setSpacing(0)
        body = QWidget()
        body.setMaximumWidth(_WIDTH)
        layout = column(None, row(logo, name, None), on=body)
        layout.addSpacing(14)
        for title, cards in (
            (tr("Carry on"), self._recent()),
            (tr("Start"), self._ways_in()),
            (tr("Or look around a sample"), self._samples()),
        ):
            if cards:
                layout.addWidget(label(title, "heading"))
                layout.addWidget(_grid(cards))
        layout.addStretch(2)
        page = QWidget()
        row(None, body, None, on=page, margin=20).setStretch(1, 100)
        self.setWidget(page)

    def _ways_in(self) -> list[Card]:
        window = self._window
        new = tr("Four short steps: hours, skills, people, and how many you need.")
        imported = tr("Your staff list or last week's rota, from Excel or CSV.")
        opened = tr("A shop that you saved before.")
        return [
            Card(tr("Set up a new shop"), new, "store-plus-outline", window.set_up_shop),
            Card(tr("Import a spreadsheet"), imported, "table-arrow-down", self._import),
            Card(tr("Open a shop"), opened, "folder-open-outline", window.storage.choose_and_open),
        ]

    def _import(self) -> None:
        for first in self._window.menus.by_key["import"].actions()[:1]:
            first.trigger()

    def _recent(self) -> list[Card]:
        storage, cards = self._window.storage, []
        for path in storage.recent[:_ACROSS]:
            cards.append(Card(path.stem, path.parent.name, "history", partial(storage.open, path)))
            cards[-1].setToolTip(plain(str(path)))
        return cards

    def _samples(self) -> list[Card]:
        opens = self._window.open_sample
        return [
            Card(tr(each.title), tr(each.description), "store-outline", partial(opens, each))
            for each in list_samples()
        ]
