"""The main window, and the ways in which a feature adds to it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

from PySide6.QtCore import QByteArray, QEvent, QSize, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QUndoGroup
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QMainWindow, QStackedWidget, QWidget

from engine.files import read_shop_file
from engine.files.samples import Sample, open_sample
from engine.model.problems import FIRST_ROW, Problem
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from gui import dialogs, shop, theme
from gui.document import Document
from gui.features import install_features
from gui.frame import errors
from gui.frame.builder import Builder, is_over
from gui.frame.folders import PROGRAM, user_settings
from gui.frame.menus import Menus
from gui.frame.new_shop import NewShop
from gui.frame.pages import Factory, Pages, Shown, Tab, always
from gui.frame.problem_banner import ProblemBanner
from gui.frame.start_page import StartPage
from gui.frame.storage import Storage
from gui.frame.tool_bar import ToolBar
from gui.tables import TableEditor
from gui.widgets import column
from gui.words import DASH, tr
from gui.worker import Task, Worker

_SECONDS_TO_END = 1.0


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.settings = user_settings()
        theme.apply(self.appearance)
        self.setWindowIcon(QIcon(str(theme.ICONS / "shiftwright.svg")))
        self.document = Document(self)
        self.undo_group = QUndoGroup(self)
        self.undo_group.addStack(self.document.undo_stack)
        self.read_spreadsheet: Callable[[Path], ShopFile | None] = read_shop_file
        """Opens anything but a shop file. None means that the user gave up."""
        self.builder = Builder(self.document, self)
        self.storage = Storage(self)
        self.pages = Pages(self.document)
        self.menus = Menus(self)
        self.tool_bar = ToolBar(self, self.menus.undo, self.menus.redo, self.menus.by_key["export"])
        self.banner = ProblemBanner(self.document)
        self.start_page = StartPage(self)
        self.new_shop: NewShop | None = None
        self._has_shop = False
        self.setAcceptDrops(True)
        self._lay_out()
        self._connect()
        shop.install(self)
        install_features(self)
        self.menus.finish_view_menu()
        self._show_screen()

    def _lay_out(self) -> None:
        self._shop_screen, self._screens = QWidget(), QStackedWidget()
        column(self.pages, self.banner, on=self._shop_screen).setSpacing(0)
        self._screens.addWidget(self.start_page)
        self._screens.addWidget(self._shop_screen)
        self.setCentralWidget(self._screens)
        self.addToolBar(self.tool_bar)
        self.menus.add_tools(self.tool_bar)
        if not self.restoreGeometry(
            cast(QByteArray, self.settings.value("geometry", QByteArray()))
        ):
            self.resize(self.screen().availableSize().boundedTo(QSize(1366, 820)))

    def _connect(self) -> None:
        self.builder.failed.connect(self.show_error)
        self.banner.asked.connect(self.show_problem)
        self.document.opened.connect(self._enter_shop)
        self.document.tables_changed.connect(self._follow_tables)
        self.document.path_changed.connect(self._show_title)
        self.document.undo_stack.cleanChanged.connect(self._show_modified)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_colours)

    def add_page(
        self, key: str, title: str, factory: Factory | None = None, shown: Shown = always
    ) -> None:
        """`factory()` makes the page when it is first needed; without one, add tabs to it.

        While `shown(document)` is false the page stays out of the side bar, until it is chosen in
        the View menu.
        """
        self.pages.add(key, title, shown)
        if factory:
            self.add_tab(key, key, title, factory)

    def add_tab(
        self, page: str, key: str, title: str, factory: Factory, shown: Shown = always
    ) -> None:
        """Adds a tab to any page. One that is not `shown` waits under the page's More button."""
        self.pages.pages[page].add_tab(Tab(key, title, factory, shown))

    def add_table(self, page: str, table: str, shown: Shown = always, title: str = "") -> None:
        """Adds a tab, whose key is the table's name, with the table's editor."""
        title = title or tr(TABLES[table].title)
        self.add_tab(page, table, title, lambda: TableEditor(self.document, table), shown)

    def add_widget(self, page: str, factory: Factory) -> None:
        """Puts a widget, such as a button, to the right of a page's tabs."""
        self.pages.pages[page].extras.append(factory)

    def add_action(self, action: QAction, menu: str = "schedule", toolbar: bool = False) -> None:
        """The menus are file, import, export, edit, schedule, view and help.

        The export menu is also the tool bar's Export button. The first action of the import menu
        is also the start page's "Import a spreadsheet".
        """
        self.menus.add(menu, action)
        if toolbar:
            self.tool_bar.add(action)

    def page(self, key: str, tab: str = "") -> Any:
        """The widget that the factory of a page, or of one of its tabs, made."""
        return self.pages.pages[key].widget(tab)

    def show_page(self, key: str, tab: str = "") -> None:
        self.pages.show_page(key, tab)

    def show_problem(self, problem: Problem) -> None:
        """Goes to a cell. A table without a tab of its own name opens in a dialog."""
        if problem.table not in TABLES:
            return
        if page := self.pages.with_tab(problem.table):
            self.show_page(page, problem.table)
            tab = self.page(page, problem.table)
            editor = tab if hasattr(tab, "show_cell") else tab.findChild(TableEditor)
        else:
            editor = TableEditor(self.document, problem.table)
            dialogs.show_alone(self, tr(TABLES[problem.table].title), editor)
        if editor and problem.row:
            editor.show_cell(problem.row - FIRST_ROW, problem.column)

    def build(self, **options: Any) -> None:
        """Presses Build schedule, with any options of `Builder.start`, such as `method`."""
        self.finish_typing()
        document = self.document
        if not (document.shop.people or document.problems):
            go = {tr("Go to Staff"): lambda: self.show_page("staff", "employees")}
            dialogs.ask(self, tr("There is nobody to schedule yet."), "", go)
        elif is_over(document.shop) and document.schedule.shifts:
            more = tr("Payroll is counted from their shifts, and building replaces those.")
            anyway = {tr("Build anyway"): lambda: self._start_build(options)}
            dialogs.ask(self, tr("These days are over."), more, anyway)
        else:
            self._start_build(options)

    def _start_build(self, options: dict[str, Any]) -> None:
        self.builder.start(**options)
        if self.builder.is_running and self.pages.current in shop.PAGES:
            self.pages.show_first()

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

    def show_error(self, error: BaseException) -> None:
        """Plain words for bad input and file errors; a calm dialog and a log for anything else."""
        errors.show_error(self, error)

    def finish_typing(self) -> None:
        """Takes in a cell that is still being typed."""
        if isinstance(box := self.focusWidget(), QLineEdit):
            box.clearFocus()

    @property
    def shop_name(self) -> str:
        path = self.document.path
        return path.stem if path else self.document.file.setting("Name") or tr("My shop")

    @property
    def appearance(self) -> str:
        return str(self.settings.value("appearance", "system"))

    def set_appearance(self, choice: str) -> None:
        self.settings.setValue("appearance", choice)
        theme.apply(choice)
        self.document.changed.emit()  # Pages draw themselves again, in the new colours.

    def _follow_system_colours(self) -> None:
        self.set_appearance(self.appearance)

    def open_sample(self, sample: Sample) -> None:
        self.storage.when_saved(lambda: self.document.open(open_sample(sample)))

    def set_up_shop(self) -> None:
        if self.new_shop is None:
            self.storage.when_saved(self._begin_set_up)

    def _begin_set_up(self) -> None:
        self.new_shop = NewShop()
        self.new_shop.finished.connect(self.storage.open_unsaved)
        self.new_shop.cancelled.connect(lambda: self._leave_set_up(self._end_set_up))
        self.undo_group.addStack(self.new_shop.document.undo_stack)
        self._screens.addWidget(self.new_shop)
        self._show_screen()
        self.new_shop.basics.setFocus()

    def _leave_set_up(self, then: dialogs.Answer) -> None:
        if self.new_shop and self.new_shop.document.rows("employees"):
            more = tr("The people that you have entered will be lost.")
            dialogs.ask(self, tr("Stop setting up?"), more, {tr("Stop"): then}, tr("Carry on"))
        else:
            then()

    def _end_set_up(self) -> None:
        if self.new_shop:
            self.new_shop.deleteLater()
        self.new_shop = None
        self._show_screen()

    def close_shop(self) -> None:
        def close() -> None:
            self.document.open(ShopFile())
            self._has_shop = False
            self._show_screen()

        self.storage.when_saved(close)

    def _enter_shop(self) -> None:
        self._has_shop = True
        self.statusBar().clearMessage()
        self.pages.show_first()
        self._end_set_up()

    def _follow_tables(self) -> None:
        if not self._has_shop:
            self._enter_shop()
        self._show_title()

    def _show_screen(self) -> None:
        is_in_shop = self._has_shop and not self.new_shop
        screen = self._shop_screen if self._has_shop else self.start_page
        self._screens.setCurrentWidget(self.new_shop or screen)
        self.undo_group.setActiveStack((self.new_shop or self).document.undo_stack)
        self.tool_bar.setVisible(is_in_shop)
        self.menus.set_shop_is_open(is_in_shop)
        self._show_title()

    def _show_title(self) -> None:
        name = self.shop_name.replace("[*]", "")
        self.setWindowTitle(f"{name}[*] {DASH} {PROGRAM}" if self._has_shop else f"{PROGRAM}[*]")

    def _show_modified(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(len(urls) == 1 and urls[0].isLocalFile())

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        QTimer.singleShot(0, self, lambda: self.storage.open(path))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.storage.notice_change_on_disk()
        super().changeEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        if self.document.is_modified or self.new_shop:
            event.ignore()
            self._leave_set_up(lambda: self.storage.when_saved(self._close_anyway))
            return
        self.builder.cancel()
        for worker in self.findChildren(Worker):
            worker.cancel()
        for worker in self.findChildren(Worker):
            worker.wait(_SECONDS_TO_END)
        for dialog in self.findChildren(QDialog):
            dialog.close()
        self.storage.close()
        self.settings.setValue("geometry", self.saveGeometry())
        self.settings.sync()

    def _close_anyway(self) -> None:
        self._end_set_up()
        self.document.undo_stack.setClean()
        QTimer.singleShot(0, self, self.close)
