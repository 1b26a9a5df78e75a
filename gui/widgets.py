"""Small parts that every page uses."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal, SignalInstance
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QBoxLayout,
    QButtonGroup,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QMenu,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui import theme

Item = QWidget | QBoxLayout | None
"""None is a stretch."""


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """A label that never reads its text as HTML. The roles are those of `gui.theme`."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    return made


def button(text: str, clicked: Callable[[], object], icon: str = "", role: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setProperty("role", role)
    made.setAutoDefault(False)
    if icon:
        made.setIcon(theme.icon(icon))
    made.clicked.connect(lambda: clicked())
    return made


def menu_button(menu: QMenu, icon: str = "") -> QToolButton:
    """A button that opens the menu, and bears its title."""
    made = QToolButton()
    made.setText(menu.title())
    if icon:
        made.setIcon(theme.icon(icon))
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    made.setMenu(menu)
    return made


def name_list(title: str) -> QListWidget:
    """A list at the side, from which one thing is chosen."""
    made = QListWidget()
    made.setObjectName("names")
    made.setAccessibleName(title)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made


def action(
    parent: QObject,
    text: str,
    triggered: Callable[[], object],
    shortcut: QKeySequence.StandardKey | str = "",
    icon: str = "",
) -> QAction:
    made = QAction(text, parent)
    if isinstance(shortcut, QKeySequence.StandardKey):
        made.setShortcuts(shortcut)
    else:
        made.setShortcut(shortcut)
    if icon:
        made.setIcon(theme.icon(icon))
    made.triggered.connect(lambda: triggered())
    return made


def row(*items: Item, on: QWidget | None = None, margin: int = 0) -> QBoxLayout:
    return _fill(QHBoxLayout(on) if on else QHBoxLayout(), items, margin)


def column(*items: Item, on: QWidget | None = None, margin: int = 0) -> QBoxLayout:
    return _fill(QVBoxLayout(on) if on else QVBoxLayout(), items, margin)


def _fill(layout: QBoxLayout, items: tuple[Item, ...], margin: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(8)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)
    return layout


class Refresher(QObject):
    """Calls `refresh` on each signal while the widget is visible, and else when it next shows."""

    def __init__(self, widget: QWidget, signal: SignalInstance, refresh: Callable[[], None]):
        super().__init__(widget)
        self._widget, self._refresh, self._is_due = widget, refresh, True
        signal.connect(self._on_signal)
        widget.installEventFilter(self)

    def _on_signal(self) -> None:
        self._is_due = not self._widget.isVisible()
        if not self._is_due:
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._is_due:
            self._is_due = False
            self._refresh()
        return False


def filter_box(prompt: str) -> QLineEdit:
    box = QLineEdit(placeholderText=prompt, clearButtonEnabled=True)
    box.setAccessibleName(prompt)
    box.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
    box.setFixedWidth(180)
    return box


class Brushes(QWidget):
    """Buttons side by side, of which one is down."""

    chosen = Signal(int)

    def __init__(self, titles: Sequence[str], first: int, icons: Sequence[str] = ()) -> None:
        super().__init__()
        self.group = QButtonGroup(self)
        for number, title in enumerate(titles):
            made = QPushButton(title)
            made.setCheckable(True)
            if icons:
                made.setIcon(theme.icon(icons[number]))
            self.group.addButton(made, number)
        row(*self.group.buttons(), on=self).setSpacing(4)
        self.group.idClicked.connect(self.chosen)
        self.choose(first)

    @property
    def current(self) -> int:
        return self.group.checkedId()

    def choose(self, number: int) -> None:
        """With a number that no button has, none is down."""
        self.group.setExclusive(False)
        for each in self.group.buttons():
            each.setChecked(self.group.id(each) == number)
        self.group.setExclusive(True)
