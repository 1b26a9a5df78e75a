"""Keeps a copy of unsaved work, which outlives the program only if it crashes."""

import datetime as dt
import json
import uuid
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from engine.files import SHOP_ENDING, FileError, write_shop_file
from engine.files.disk import plain_errors, write_bytes
from engine.files.safety import OpenLock
from gui.document import Document
from gui.frame.folders import autosave_folder
from gui.words import tr

_DELAY_MS = 5000


@dataclass(frozen=True)
class Leftover:
    """The autosave of a program that is no longer running."""

    path: Path
    saved: dt.datetime
    name: str
    origin: Path | None
    fingerprint: str
    """The origin's, when the work began."""


def leftovers() -> list[Leftover]:
    """Newest first."""
    found = []
    for path in autosave_folder().glob(f"[!.]*{SHOP_ENDING}"):
        lock = OpenLock(path)
        if lock.acquire():
            lock.release()
            with suppress(OSError, ValueError, KeyError):
                found.append(_leftover(path))
    return sorted(found, key=lambda leftover: leftover.saved, reverse=True)


def _leftover(path: Path) -> Leftover:
    note = json.loads(_note_of(path).read_bytes())
    saved = dt.datetime.fromtimestamp(path.stat().st_mtime)
    origin = Path(note["origin"]) if note["origin"] else None
    return Leftover(path, saved, note["name"], origin, note["fingerprint"])


def _note_of(path: Path) -> Path:
    return path.with_suffix(".json")


def discard(path: Path) -> None:
    for file in (path, _note_of(path)):
        with suppress(OSError):
            file.unlink()


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.path = autosave_folder() / f"{uuid.uuid4().hex}{SHOP_ENDING}"
        self.fingerprint = ""
        """That of the document's file, as it was last opened or saved."""
        self._document = document
        self._lock: OpenLock | None = None
        self.timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self.timer.timeout.connect(self.save)
        document.changed.connect(self._plan)
        document.undo_stack.cleanChanged.connect(self._follow_clean)

    def save(self) -> bool:
        """Whether the work is now safe."""
        if not self._document.is_modified:
            return True
        note = {
            "name": self._document.file.setting("Name"),
            "origin": str(self._document.path or ""),
            "fingerprint": self.fingerprint,
        }
        try:
            with plain_errors(self.path, writing=True):
                self.path.parent.mkdir(parents=True, exist_ok=True)
            if self._lock is None:
                self._lock = OpenLock(self.path)
                self._lock.acquire()
            write_bytes(_note_of(self.path), json.dumps(note).encode())
            write_shop_file(self._document.file, self.path)
        except FileError as error:
            self.failed.emit(tr("The recovery copy failed. {why}").format(why=error))
            return False
        return True

    def clear(self) -> None:
        self.timer.stop()
        if self._lock:
            discard(self.path)
            self._lock.release()
            self._lock = None

    def _plan(self) -> None:
        if not self.timer.isActive():
            self.timer.start()

    def _follow_clean(self, is_clean: bool) -> None:
        self.clear() if is_clean else self._plan()
