"""Guards around an open shop: rotating backups, a lock, and a check for changes on disk."""

import datetime as dt
import hashlib
import shutil
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from engine.files.disk import atomic_write, plain_errors

LATEST_KEPT = 10
DAYS_KEPT = 14

_TIME = "%Y-%m-%d %H.%M.%S.%f"
_DATE_LENGTH = len("2027-01-04")


def _files_of(path: Path) -> list[Path]:
    return sorted(path.glob("*.csv")) if path.is_dir() else [path]


def fingerprint(path: Path) -> str:
    """Differs whenever the content of the file or CSV folder does. Empty if it cannot be read."""
    digest = hashlib.sha256()
    try:
        for file in _files_of(path):
            digest.update(f"{file.name}\0".encode(errors="replace") + file.read_bytes())
    except OSError:
        return ""
    return digest.hexdigest()


def backup_folder(path: Path, root: Path) -> Path:
    """Where the backups of one shop are kept. Shops of the same name do not share it."""
    place = hashlib.sha256(str(path.resolve()).encode(errors="replace")).hexdigest()[:8]
    return root / f"{path.stem[:60]} {place}"


def backups(path: Path, root: Path) -> list[Path]:
    """Newest first. Each is named after the time when it was made, and opens like any shop."""
    return sorted(backup_folder(path, root).glob("[0-9]*"), reverse=True)


def back_up(path: Path, root: Path, now: dt.datetime | None = None) -> None:
    """Copies what is on disk, before a save replaces it. Raises FileError.

    The latest few are kept, and the first of each recent day, so that a run of saves cannot push
    out yesterday's file.
    """
    if not path.exists():
        return
    folder = backup_folder(path, root)
    copy = folder / f"{now or dt.datetime.now():{_TIME}}{path.suffix}"
    with plain_errors(copy, writing=True):
        (copy if path.is_dir() else folder).mkdir(parents=True, exist_ok=True)
    for file in _files_of(path):
        with atomic_write(copy / file.name if path.is_dir() else copy) as spare:
            shutil.copyfile(file, spare)
    _rotate(backups(path, root))


def _rotate(newest_first: list[Path]) -> None:
    first_of_day = {copy.name[:_DATE_LENGTH]: copy for copy in newest_first}
    kept = {*newest_first[:LATEST_KEPT], *list(first_of_day.values())[:DAYS_KEPT]}
    for copy in set(newest_first) - kept:
        with suppress(OSError):
            shutil.rmtree(copy) if copy.is_dir() else copy.unlink()


class OpenLock:
    """Marks a shop as open. The system lifts the mark when the program ends, even by a crash."""

    def __init__(self, path: Path) -> None:
        path = path.resolve()
        self._mark = path.parent / f".{path.name}.lock"
        self._lock = FileLock(self._mark, thread_local=False)

    def acquire(self) -> bool:
        """False if the shop is open elsewhere. A place that allows no mark counts as free."""
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            return False
        except (OSError, NotImplementedError):
            pass
        return True

    def release(self) -> None:
        if self._lock.is_locked:
            with suppress(OSError):  # Windows removes the mark as the lock is released.
                self._mark.unlink()
            self._lock.release(force=True)
