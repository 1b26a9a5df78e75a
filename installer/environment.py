"""The program's own Python environment, made on first use from the pinned requirements."""

import hashlib
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from installer.steps import SetupError, say, succeeds
from installer.system_libraries import install

REQUIREMENTS = Path(__file__).with_name("requirements.txt")
BUNDLE_REQUIREMENTS = Path(__file__).with_name("requirements-bundle.txt")
_LOCK = "shiftwright-lock"
_VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"


def ready_python() -> Path:
    """The environment's interpreter. A stamp, written last, says what the environment holds."""
    usual = REQUIREMENTS.parent.parent / f".venv-{_VERSION}"
    folder = Path(os.environ.get("SHIFTWRIGHT_ENV") or usual).absolute()
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = folder / "shiftwright-stamp"
    wanted = f"{_VERSION} {hashlib.sha256(REQUIREMENTS.read_bytes()).hexdigest()}"

    def held() -> str:
        return stamp.read_text() if stamp.exists() and python.exists() else ""

    if held() == wanted:
        return python
    try:
        with _claimed(folder):
            if (found := held()) != wanted:
                say(f"Setting up Shiftwright in {folder}. This takes a few minutes, once.")
                stamp.unlink(missing_ok=True)
                if not found.startswith(f"{_VERSION} "):
                    _create(folder)
                install_pins(python, REQUIREMENTS)
                stamp.write_text(wanted)
    except OSError as error:
        advice = "Set SHIFTWRIGHT_ENV to a new folder where you can write."
        raise SetupError(f"Cannot set up in {folder}: {error.strerror}. {advice}") from None
    return python


@contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    """Keeps a second set-up waiting. The system frees the lock even if this process is killed."""
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()) and not (folder / _LOCK).exists():
        raise SetupError(f"{folder} holds other files. Set SHIFTWRIGHT_ENV to a new folder.")
    with (folder / _LOCK).open("a") as file:
        if not _try_lock(file.fileno()):
            say("Waiting for another set-up of Shiftwright to finish.")
            while not _try_lock(file.fileno()):
                time.sleep(0.5)
        yield


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


def _create(folder: Path) -> None:
    """Starts afresh, because an interrupted set-up may have left a package half written."""
    for entry in folder.iterdir():
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        elif entry.name != _LOCK:
            entry.unlink()
    if not find_spec("ensurepip"):
        install({"apt-get": [f"python{_VERSION}-venv"]}, "Python's venv module")
    if not succeeds(sys.executable, "-m", "venv", folder):
        raise SetupError("Python could not make an environment. Its reason is above.")


def install_pins(python: Path, pins: Path) -> None:
    options = "--no-deps", "--no-input", "--disable-pip-version-check"
    if not succeeds(python, "-I", "-m", "pip", "install", *options, "-r", pins):
        raise SetupError(
            "The libraries could not be installed; the reason is above. Set-up needs the internet "
            "and about 2 GB of disk. Run the same command to try again."
        )
