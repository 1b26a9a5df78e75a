"""The menu bar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from engine.files.samples import list_samples
from gui import theme
from gui.frame.help import show_about, show_help
from gui.frame.tool_bar import ToolBar
from gui.tables.view import SheetView
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

Key = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        bar = window.menuBar()
        self.by_key = {
            "file": bar.addMenu(tr("&File")),
            "edit": bar.addMenu(tr("&Edit")),
            "schedule": bar.addMenu(tr("&Schedule")),
            "view": bar.addMenu(tr("&View")),
            "help": bar.addMenu(tr("&Help")),
            "import": QMenu(tr("Import"), window),
            "export": QMenu(tr("Export"), window),
        }
        self.undo = self._step(window.undo_group.createUndoAction(window), Key.Undo, "undo")
        self.redo = self._step(window.undo_group.createRedoAction(window), Key.Redo, "redo")
        self.by_key["edit"].addActions([self.undo, self.redo])
        self.by_key["edit"].addSeparator()
        self.by_key["edit"].aboutToShow.connect(self._offer_table_actions)

        self.by_key["help"].addActions(
            [
                action(window, tr("Guide"), partial(show_help, window), Key.HelpContents),
                action(window, tr("About Shiftwright"), partial(show_about, window)),
            ]
        )
        self._need_a_shop = [self.by_key[key].menuAction() for key in ("schedule", "export")]
        self._ends = {"file": self._fill_file_menu(self.by_key["file"])}

    def add(self, key: str, added: QAction) -> None:
        if key in self._ends:
            self.by_key[key].insertAction(self._ends[key], added)
        else:
            self.by_key[key].addAction(added)

    def set_shop_is_open(self, is_open: bool) -> None:
        for each in self._need_a_shop:
            each.setEnabled(is_open)

    def add_tools(self, tools: ToolBar) -> None:
        menu, picker = self.by_key["schedule"], tools.week_picker
        menu.addActions([tools.build, tools.stop, tools.efforts.menuAction()])
        menu.addSeparator()
        menu.addActions([picker.back, picker.on, picker.today])
        menu.addSeparator()

    def _offer_table_actions(self) -> None:
        """The Edit menu also has the actions of the table that is being worked on."""
        menu, focused = self.by_key["edit"], self._window.focusWidget()
        for each in menu.actions():
            if isinstance(each.parent(), SheetView):
                menu.removeAction(each)
        if isinstance(focused, SheetView):
            menu.addActions(focused.actions())

    def _step(self, step: QAction, key: Key, icon: str) -> QAction:
        step.setShortcuts(key)
        step.setIcon(theme.icon(icon))
        return step

    def _fill_file_menu(self, menu: QMenu) -> QAction:
        window, storage = self._window, self._window.storage
        menu.addAction(action(window, tr("New shop…"), window.set_up_shop, Key.New))
        menu.addAction(action(window, tr("Open…"), storage.choose_and_open, Key.Open))
        menu.addAction(action(window, tr("Open a CSV folder…"), storage.choose_and_open_folder))
        recent = menu.addMenu(tr("Open recent"))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        samples = menu.addMenu(tr("Open a sample"))
        for sample in list_samples():
            samples.addAction(action(window, tr(sample.title), partial(window.open_sample, sample)))
        with_a_shop = [
            action(window, tr("Open a backup…"), storage.choose_backup),
            action(window, tr("Save"), storage.save, Key.Save),
            action(window, tr("Save as…"), storage.save_as, "Ctrl+Shift+S"),
            action(window, tr("Save the tables as a workbook…"), storage.save_workbook),
        ]
        menu.addActions(with_a_shop)
        menu.insertSeparator(with_a_shop[1])
        menu.addSeparator()
        menu.addMenu(self.by_key["import"])
        menu.addMenu(self.by_key["export"])
        end = menu.addSeparator()
        close = action(window, tr("Close shop"), window.close_shop, "Ctrl+W")
        menu.addActions([close, action(window, tr("Quit"), window.close, "Ctrl+Q")])
        self._need_a_shop += [*with_a_shop, close]
        return end

    def _list_recent(self, menu: QMenu) -> None:
        storage = self._window.storage
        menu.clear()
        for path in storage.recent:
            menu.addAction(action(menu, str(path).replace("&", "&&"), partial(storage.open, path)))
        if menu.isEmpty():
            menu.addAction(tr("Nothing yet")).setEnabled(False)

    def finish_view_menu(self) -> None:
        """Comes last, because it lists the features' pages."""
        window, menu = self._window, self.by_key["view"]
        features = menu.actions()
        pages = []
        for number, (key, page) in enumerate(window.pages.pages.items(), 1):
            keys = f"Ctrl+{number}" if number < 10 else ""
            pages.append(action(window, page.title, partial(window.show_page, key), keys))
        menu.addActions(pages)
        menu.addSeparator()
        menu.addActions(features)
        self._need_a_shop += [*pages, *features]
        looks, group = menu.addMenu(tr("Appearance")), QActionGroup(window)
        titles = {"system": tr("Like the computer"), "light": tr("Light"), "dark": tr("Dark")}
        for choice, title in titles.items():
            item = group.addAction(action(window, title, partial(window.set_appearance, choice)))
            item.setCheckable(True)
            item.setChecked(choice == window.appearance)
        looks.addActions(group.actions())
