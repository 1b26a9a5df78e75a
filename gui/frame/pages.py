"""The side bar and its pages. A page has one or more tabs, each built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Signal
from PySide6.QtWidgets import (
    QListWidgetItem,
    QMenu,
    QStackedWidget,
    QTabBar,
    QWidget,
)

from gui import theme
from gui.document import Document
from gui.widgets import column, menu_button, name_list, row
from gui.words import tr

Factory = Callable[[], QWidget]
Shown = Callable[[Document], bool]

_ICONS = {
    "schedule": "calendar-week",
    "roster": "calendar-month-outline",
    "staff": "account-multiple-outline",
    "availability": "clock-check-outline",
    "demand": "chart-bar",
    "forecast": "chart-line",
    "skills": "tag-multiple-outline",
    "rules": "scale-balance",
    "jobs": "clipboard-list-outline",
    "payroll": "cash-multiple",
    "settings": "cog-outline",
}
"""In the order of the side bar. Pages with other keys come before the last."""


def always(document: Document) -> bool:
    return True


@dataclass
class Tab:
    key: str
    title: str
    factory: Factory
    shown: Shown
    widget: QWidget | None = None
    switched_on: bool = False


class Page(QWidget):
    def __init__(self, document: Document, title: str, shown: Shown) -> None:
        super().__init__()
        self.title, self.shown, self.switched_on = title, shown, False
        self.tabs: list[Tab] = []
        self.extras: list[Factory] = []
        """Widgets for the corner beside the tabs, not built yet."""
        self._document = document
        self._bar = QTabBar(expanding=False)
        self._more = menu_button(QMenu(tr("More"), self))
        self._head = QWidget()
        self._corner = row(self._bar, self._more, None, on=self._head)
        self._corner.setContentsMargins(12, 4, 12, 0)
        self._stack = QStackedWidget()
        column(self._head, self._stack, on=self).setSpacing(0)
        self._bar.currentChanged.connect(self._show_current)

    def add_tab(self, tab: Tab) -> None:
        self.tabs.append(tab)
        with QSignalBlocker(self._bar):
            self._bar.addTab(tab.title)

    def widget(self, key: str = "") -> QWidget:
        """A tab's widget; by default the first tab's."""
        tab = self.tabs[self._index(key)]
        if tab.widget is None:
            tab.widget = tab.factory()
            self._stack.addWidget(tab.widget)
        return tab.widget

    def show_tab(self, key: str) -> None:
        self.tabs[self._index(key)].switched_on = True
        self._update_tabs()
        self._bar.setCurrentIndex(self._index(key))

    def refresh(self) -> None:
        while self.extras:
            self._corner.addWidget(self.extras.pop(0)())
        self._update_tabs()
        self._show_current()

    def _index(self, key: str) -> int:
        return [tab.key for tab in self.tabs].index(key) if key else 0

    def _update_tabs(self) -> None:
        menu = self._more.menu()
        menu.clear()
        for index, tab in enumerate(self.tabs):
            visible = tab.switched_on or tab.shown(self._document)
            if visible != self._bar.isTabVisible(index):
                self._bar.setTabVisible(index, visible)
            if not visible:
                menu.addAction(tab.title, partial(self.show_tab, tab.key))
        several = len(self.tabs) - len(menu.actions()) > 1
        self._bar.setVisible(several)
        self._more.setVisible(not menu.isEmpty())
        self._head.setVisible(several or self._corner.count() > 3)

    def _show_current(self) -> None:
        self._stack.setCurrentWidget(self.widget(self.tabs[self._bar.currentIndex()].key))


class Pages(QWidget):
    current_changed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.pages: dict[str, Page] = {}
        self.side_bar = name_list(tr("Pages"))
        self.side_bar.setObjectName("pages")
        self.side_bar.setIconSize(QSize(20, 20))
        self._document = document
        self._stack = QStackedWidget()
        row(self.side_bar, self._stack, on=self).setSpacing(0)
        self.side_bar.currentRowChanged.connect(self._show_current)
        document.opened.connect(self._switch_off_extras)
        document.tables_changed.connect(self.refresh)

    @property
    def current(self) -> str:
        """The key of the page in view, or nothing before a shop is open."""
        index = self.side_bar.currentRow()
        return list(self.pages)[index] if index >= 0 else ""

    def add(self, key: str, title: str, shown: Shown) -> Page:
        page = Page(self._document, title, shown)
        self.pages = dict(sorted({**self.pages, key: page}.items(), key=lambda p: _rank(p[0])))
        item = QListWidgetItem(theme.icon(_ICONS.get(key, "table")), title)
        self.side_bar.insertItem(list(self.pages).index(key), item)
        self.side_bar.setFixedWidth(self.side_bar.sizeHintForColumn(0) + 28)
        self._stack.addWidget(page)
        return page

    def show_page(self, key: str, tab: str = "") -> None:
        self.pages[key].switched_on = True
        self._update_side_bar()
        if tab:
            self.pages[key].show_tab(tab)
        self.side_bar.setCurrentRow(list(self.pages).index(key))

    def show_first(self) -> None:
        self._update_side_bar()
        self.side_bar.setCurrentRow(0)

    def with_tab(self, tab: str) -> str:
        """The key of the page that has this tab, if any."""
        holders = (key for key, page in self.pages.items() if tab in (t.key for t in page.tabs))
        return next(holders, "")

    def refresh(self) -> None:
        self._update_side_bar()
        if self.current:
            self.pages[self.current].refresh()

    def _update_side_bar(self) -> None:
        for index, page in enumerate(self.pages.values()):
            hidden = not (page.switched_on or page.shown(self._document))
            self.side_bar.setRowHidden(index, hidden)
            if hidden and index == self.side_bar.currentRow():
                self.side_bar.setCurrentRow(0)

    def _switch_off_extras(self) -> None:
        for page in self.pages.values():
            page.switched_on = False
            for tab in page.tabs:
                tab.switched_on = False

    def _show_current(self) -> None:
        page = self.pages[self.current]
        page.refresh()
        self._stack.setCurrentWidget(page)
        self.current_changed.emit(self.current)


def _rank(key: str) -> float:
    return list(_ICONS).index(key) if key in _ICONS else len(_ICONS) - 1.5
