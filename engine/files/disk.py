"""Writing files so that a crash or a full disk never harms the last good copy."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.model.problems import InputError

_WINDOWS_FILE_IN_USE = (32, 33)


class FileError(InputError):
    """A file cannot be read or written. The message says why, and what to do."""


def _reason(error: OSError, path: Path, writing: bool) -> str:
    in_use = getattr(error, "winerror", None) in _WINDOWS_FILE_IN_USE
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "The disk is full. Free some space, or choose another place."
    if in_use or (isinstance(error, PermissionError) and _is_open_in_office(path)):
        return "It is open in Excel or another program. Close it there and try again."
    if isinstance(error, IsADirectoryError):
        return "That is a folder."
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        if writing:
            return "It is read-only, or open in another program. Close it, or choose another place."
        return "It is open in another program, or you are not allowed to read it."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f'The folder "{path.parent}" does not exist.' if writing else "It does not exist."
    return f"{error.strerror or error}."


def _is_open_in_office(path: Path) -> bool:
    marks = (f"~${path.name}", f".~lock.{path.name}#")
    return any(os.path.exists(path.parent / mark) for mark in marks)


@contextmanager
def plain_errors(path: Path, *, writing: bool = False) -> Iterator[None]:
    """Turns the system's errors about this file into a FileError."""
    try:
        yield
    except OSError as error:
        what = f'"{path.name}" was not saved.' if writing else f'"{path}" cannot be opened.'
        raise FileError(f"{what} {_reason(error, path, writing)}") from error


def check_writable(path: Path) -> None:
    """Raises the FileError that writing would, where it can be foreseen."""
    with plain_errors(path, writing=True):
        _refuse_protected(path)
        probe = _spare_name(path)
        probe.touch(exist_ok=False)
        probe.unlink()


def _refuse_protected(path: Path) -> None:
    """Replacing a file needs no right to write to it, so that right is asked for here."""
    if path.is_dir():
        raise IsADirectoryError
    if path.exists():
        path.open("r+b").close()


def _spare_name(path: Path) -> Path:
    return path.parent / f".saving-{uuid.uuid4().hex[:12]}{path.suffix}"


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yields a spare path to write to, which takes the place of `path` when the block ends well.

    Raises FileError. Whatever goes wrong, `path` is either as it was or wholly new.
    """
    with plain_errors(path, writing=True):
        target = Path(os.path.realpath(path))
        _refuse_protected(target)
        spare = _spare_name(target)
        try:
            spare.touch(exist_ok=False)
            yield spare
            with spare.open("r+b") as written:
                os.fsync(written.fileno())
            with suppress(OSError):  # A new file has no mode to keep, and some drives have none.
                shutil.copymode(target, spare)
            spare.replace(target)
        finally:
            with suppress(OSError):
                spare.unlink()


def write_bytes(path: Path, content: bytes) -> None:
    with atomic_write(path) as spare:
        spare.write_bytes(content)
