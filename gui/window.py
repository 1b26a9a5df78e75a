"""The main window, and the ways in which a feature adds to it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtGui import QAction, QCloseEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QWidget

from engine.model.tables.catalog import TABLES
from gui import theme
from gui.document import Document
from gui.features import install_features
from gui.frame.builder import Builder
from gui.frame.pages import Factory, Pages, Shown, Tab, always
from gui.tables import TableEditor
from gui.widgets import action
from gui.words import tr
from gui.worker import Task, Worker


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme.apply()
        self.document = Document(self)
        self.builder = Builder(self.document, self)
        self.builder.failed.connect(self.show_error)
        self.pages = Pages(self.document)
        self.setCentralWidget(self.pages)
        self.menus: dict[str, QMenu] = {
            key: self.menuBar().addMenu(key.title())
            for key in ("file", "import", "export", "edit", "schedule", "view", "help")
        }
        self.tool_bar = self.addToolBar(tr("Tools"))
        self.tool_bar.addAction(action(self, tr("Build schedule"), self.build))
        for key, table in (
            ("staff", "employees"), ("availability", "availability"), ("demand", "demand"),
            ("skills", "skills"), ("rules", "rules"), ("settings", "shop"),
        ):  # fmt: skip
            self.pages.add(key, key.title(), always)
            self.add_table(key, table)
        install_features(self)
        self.document.opened.connect(lambda: self.pages.side_bar.setCurrentRow(0))
        self.resize(1366, 768)

    def add_page(self, key: str, title: str, factory: Factory, shown: Shown = always) -> None:
        """`factory()` makes the page when it is first needed.

        While `shown(document)` is false the page stays out of the side bar, unless it is switched
        on in the View menu.
        """
        self.pages.add(key, title, shown).add_tab(Tab(key, title, factory, always))

    def add_tab(
        self, page: str, key: str, title: str, factory: Factory, shown: Shown = always
    ) -> None:
        """Adds a tab to any page. One that is not `shown` waits under the page's More button."""
        self.pages.pages[page].add_tab(Tab(key, title, factory, shown))

    def add_table(self, page: str, table: str, shown: Shown = always) -> None:
        """Adds a tab, whose key is the table's name, with the table's editor."""
        title = tr(TABLES[table].title)
        self.add_tab(page, table, title, lambda: TableEditor(self.document, table), shown)

    def add_widget(self, page: str, factory: Factory) -> None:
        """Puts a widget, such as a button, to the right of a page's tabs."""
        self.pages.pages[page].extras.append(factory)

    def add_action(self, action: QAction, menu: str = "schedule", toolbar: bool = False) -> None:
        """The menus are file, import, export, edit, schedule, view and help.

        The export menu is also the tool bar's Export button. The first action of the import menu
        is also the start page's "Import a spreadsheet".
        """
        self.menus[menu].addAction(action)
        if toolbar:
            self.tool_bar.addAction(action)

    def page(self, key: str, tab: str = "") -> Any:
        """The widget that the factory of a page, or of one of its tabs, made."""
        return self.pages.pages[key].widget(tab)

    def show_page(self, key: str, tab: str = "") -> None:
        self.pages.show_page(key, tab)

    def build(self, **options: Any) -> None:
        """Presses Build schedule, with any options of `engine.build.build`, such as `method`."""
        self.builder.start(**options)

    def run(
        self,
        task: Task,
        on_result: Callable[[Any], object],
        on_progress: Callable[[Any], object] | None = None,
        owner: QWidget | None = None,
    ) -> Worker:
        """Starts `task(stop, report)` in the background. An error is shown to the user.

        The task is cancelled when the window closes, another shop opens or `owner` is deleted.
        """
        worker = Worker(task, self)
        worker.succeeded.connect(on_result)
        worker.failed.connect(self.show_error)
        if on_progress:
            worker.progressed.connect(on_progress)
        if owner:
            owner.destroyed.connect(worker.cancel)
        self.document.opened.connect(worker.cancel)
        worker.start()
        return worker

    def say(self, message: str) -> None:
        """A passing message in the status bar."""
        self.statusBar().showMessage(message, 10_000)

    def show_error(self, error: Exception) -> None:
        """Plain words for bad input and file errors; a calm dialog and a log for anything else."""
        QMessageBox(QMessageBox.Icon.Warning, "Shiftwright", str(error), parent=self).open()

    def closeEvent(self, event: QCloseEvent) -> None:
        for worker in self.findChildren(Worker):
            worker.cancel()
            worker.wait(2)
        super().closeEvent(event)
