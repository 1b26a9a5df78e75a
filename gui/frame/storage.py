"""Opening and saving, with the questions that keep work from being lost."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, cast

import platformdirs
from PySide6.QtCore import QObject

from engine.files import SHOP_ENDING, FileError, read_shop_file, write_shop_file
from engine.files.safety import OpenLock, back_up, backup_folder, backups, fingerprint
from engine.model.problems import InputError
from engine.model.shop_file import ShopFile
from gui import dialogs, words
from gui.dialogs import Answer
from gui.frame.autosave import Autosave, Leftover, discard, leftovers
from gui.frame.folders import backups_folder
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_MOST_RECENT = 8
_NOT_IN_FILE_NAMES = str.maketrans(dict.fromkeys('<>:"/\\|?*', " "))


def _nothing() -> None:
    pass


class Storage(QObject):
    """Only a shop file is saved in place. A workbook or CSV folder opens as an unsaved shop."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.autosave = Autosave(self._document, self)
        self.autosave.failed.connect(window.say)
        self._lock: OpenLock | None = None
        self._noticed = ""
        """The change on disk that the user has been told about."""
        self._document.path_changed.connect(self._follow_path)

    @property
    def recent(self) -> list[Path]:
        paths = cast(list[str], self._window.settings.value("recent", [], type=list))
        return [Path(path) for path in paths]

    def when_saved(self, then: Answer) -> None:
        """Goes on once unsaved changes are saved or given up."""
        self._window.finish_typing()
        if not self._document.is_modified:
            then()
            return
        question = tr('Save the changes to "{name}"?').format(name=self._window.shop_name)
        answers: dict[str, Answer] = {tr("Save"): lambda: self.save(then), tr("Don't save"): then}
        dialogs.ask(self._window, question, "", answers)

    def choose_and_open(self) -> None:
        kinds = f"{tr('Shops')} (*{SHOP_ENDING} *.xlsx *.xls *.ods *.txt);;{tr('All files')} (*)"
        dialogs.choose_path(self._window, tr("Open a shop"), self.folder(), self.open, kinds)

    def choose_and_open_folder(self) -> None:
        title = tr("Open a folder of CSV files")
        dialogs.choose_path(self._window, title, self.folder(), self.open)

    def open(self, path: Path) -> None:
        self.when_saved(lambda: self._read(path.absolute()))

    def _read(self, path: Path) -> None:
        is_own = path.suffix.lower() == SHOP_ENDING
        try:
            file = read_shop_file(path) if is_own else self._window.read_spreadsheet(path)
        except InputError as error:
            self._refuse(path, error)
            return
        if file is None:
            return
        if not is_own:
            self._document.open(file)
            self._remember(path)
        elif self._is_open_elsewhere(path):
            text = tr('"{name}" is already open in another window.').format(name=path.name)
            more = tr("You can open a copy, and save it under another name.")
            copy = {tr("Open a copy"): lambda: self._document.open(file)}
            dialogs.ask(self._window, text, more, copy)
        else:
            self._document.open(file, path)

    def _refuse(self, path: Path, error: InputError) -> None:
        if not path.exists():
            self._remember(path, forget=True)
        if copies := backups(path, backups_folder()):
            latest = {tr("Open the latest backup"): lambda: self._open_backup(copies[0])}
            dialogs.ask(self._window, str(error), "", latest)
        else:
            self._window.show_error(error)

    def choose_backup(self) -> None:
        path = self._document.path
        if not (path and backups(path, backups_folder())):
            dialogs.tell(self._window, tr("There is no backup yet. Each save makes one."))
            return
        dialogs.choose_path(
            self._window,
            tr("Open a backup"),
            backup_folder(path, backups_folder()),
            lambda copy: self.when_saved(lambda: self._open_backup(copy)),
            f"{tr('Backups')} (*{SHOP_ENDING})",
        )

    def _open_backup(self, copy: Path) -> None:
        if self._attempt(lambda: self.open_unsaved(read_shop_file(copy))):
            self._window.say(tr("This is a backup. Save it to keep it."))

    def open_unsaved(self, file: ShopFile, path: Path | None = None) -> None:
        """Opens work that exists nowhere else."""
        self._document.open(file, path)
        self._document.undo_stack.resetClean()

    def save(self, then: Answer = _nothing) -> None:
        self._window.finish_typing()
        path = self._document.path
        if path is None:
            self.save_as(then)
        elif self._change_on_disk():
            answers: dict[str, Answer] = {
                tr("Save mine under another name"): lambda: self.save_as(then),
                tr("Replace it with mine"): lambda: self._write(path, then),
            }
            more = tr("If you replace it, the other version is kept as a backup.")
            dialogs.ask(self._window, self._changed_text(path), more, answers)
        else:
            self._write(path, then)

    def save_as(self, then: Answer = _nothing) -> None:
        self._choose_target(tr("Shops"), SHOP_ENDING, lambda path: self._write(path, then))

    def save_workbook(self) -> None:
        def write(path: Path) -> None:
            if self._attempt(lambda: write_shop_file(self._document.file, path)):
                self._window.say(tr("Saved {path}").format(path=path))

        self._choose_target(tr("Excel workbooks"), ".xlsx", write)

    def _choose_target(self, kind: str, ending: str, write: Callable[[Path], None]) -> None:
        def chosen(path: Path) -> None:
            if path.suffix.lower() == ending:
                write(path)
            elif (whole := path.with_name(path.name + ending)).exists():
                question = tr('Replace "{name}"?').format(name=whole.name)
                dialogs.ask(self._window, question, "", {tr("Replace"): lambda: write(whole)})
            else:
                write(whole)

        self._window.finish_typing()
        name = self._window.shop_name.translate(_NOT_IN_FILE_NAMES).strip(" .")
        start = self.folder() / f"{name}{ending}"
        dialogs.choose_path(
            self._window, tr("Save as"), start, chosen, f"{kind} (*{ending})", ending
        )

    def _write(self, path: Path, then: Answer) -> None:
        if self._is_open_elsewhere(path):
            text = tr('"{name}" is open in another window. Choose another name.')
            dialogs.tell(self._window, text.format(name=path.name))
            return
        said = tr("Saved {path}").format(path=path)
        try:
            back_up(path, backups_folder())
        except FileError as error:
            said = tr("Saved, but without a backup. {why}").format(why=error)
        if self._attempt(lambda: write_shop_file(self._document.file, path)):
            self._document.undo_stack.setClean()
            self._document.set_path(path)
            self._window.say(said)
            then()

    def _attempt(self, step: Answer) -> bool:
        try:
            step()
        except InputError as error:
            self._window.show_error(error)
            return False
        return True

    def notice_change_on_disk(self) -> None:
        """Asks once about each change that another program has made to the file."""
        path, change = self._document.path, self._change_on_disk()
        if path and change and change != self._noticed:
            self._noticed = change
            more = tr("Opening it again drops your unsaved changes.")
            reopen = {tr("Open it again"): lambda: self._read(path)}
            more = more if self._document.is_modified else ""
            dialogs.ask(self._window, self._changed_text(path), more, reopen, tr("Keep mine"))

    def _change_on_disk(self) -> str:
        now = fingerprint(self._document.path) if self._document.path else ""
        return "" if now == self.autosave.fingerprint else now

    def _changed_text(self, path: Path) -> str:
        return tr('"{name}" has been changed on disk since you opened it.').format(name=path.name)

    def offer_recovery(self) -> None:
        if not (found := leftovers()):
            return
        work, saved = found[0], found[0].saved
        text = tr('Unsaved work on "{name}" was kept on {day} at {time}.').format(
            name=work.name or tr("My shop"),
            day=words.long_day(saved),
            time=words.time(60 * saved.hour + saved.minute),
        )
        answers: dict[str, Answer] = {
            tr("Recover it"): lambda: self.when_saved(lambda: self._recover(work)),
            tr("Discard it"): lambda: discard(work.path),
        }
        dialogs.ask(
            self._window, tr("Shiftwright did not close properly."), text, answers, tr("Later")
        )

    def _recover(self, work: Leftover) -> None:
        origin = None if work.origin and self._is_open_elsewhere(work.origin) else work.origin
        if self._attempt(lambda: self.open_unsaved(read_shop_file(work.path), origin)):
            self.autosave.fingerprint = work.fingerprint
            if self.autosave.save():
                discard(work.path)

    def close(self) -> None:
        self.autosave.clear()
        self._unlock()

    def _is_open_elsewhere(self, path: Path) -> bool:
        own = self._document.path
        if own and own.resolve() == path.resolve():
            return False
        lock = OpenLock(path)
        is_free = lock.acquire()
        lock.release()
        return not is_free

    def _follow_path(self) -> None:
        self._unlock()
        if path := self._document.path:
            self._lock = OpenLock(path)
            self._lock.acquire()
            self._remember(path)
        self.autosave.fingerprint = fingerprint(path) if path else ""

    def _unlock(self) -> None:
        if self._lock:
            self._lock.release()
        self._lock = None

    def _remember(self, path: Path, forget: bool = False) -> None:
        paths = [*([] if forget else [path]), *(each for each in self.recent if each != path)]
        self._window.settings.setValue("recent", [str(each) for each in paths[:_MOST_RECENT]])

    def folder(self) -> Path:
        """Where file dialogs begin."""
        known = [*(path.parent for path in self.recent), platformdirs.user_documents_path()]
        return next((folder for folder in known if folder.is_dir()), Path.home())
