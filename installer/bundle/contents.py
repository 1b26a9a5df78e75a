"""What goes into the bundle that PyInstaller cannot see, and what stays out that it can."""

from fnmatch import fnmatch
from pathlib import Path, PurePath

from installer.bundle import ROOT

UNUSED_MODULES = (
    "_pytest", "curses", "numba.tests", "numba.testing", "pygments", "pypdf", "pytest", "readline",
    "setuptools", "sqlite3", "tkinter",
    "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtTest", "PySide6.QtUiTools",
)  # fmt: skip

_QT_PLUGINS = (
    "iconengines/*", "imageformats/*qjpeg*", "imageformats/*qsvg*",
    "platforminputcontexts/*compose*", "platforminputcontexts/*ibus*", "platforms/*qcocoa*",
    "platforms/*qoffscreen*", "platforms/*qwayland*", "platforms/*qwindows*", "platforms/*qxcb*",
    "platformthemes/*", "printsupport/*",
    "wayland-decoration-client/*", "wayland-shell-integration/*xdg-shell*",
)  # fmt: skip
"""The plugins that stay: for screens, keyboards, file dialogs, printers and our own pictures."""

_UNUSED_FILES = (
    "PySide6/*translations/*", "PySide6/opengl32sw.dll", "pyqtgraph/icons/peegee/*",
    "*Qt*EglFS*", "*Qt*EglFs*", "*Qt*Network*", "*Qt*Pdf*", "*Qt*Qml*", "*Qt*Quick*",
    "*Qt*VirtualKeyboard*", "*Qt*WlShell*", "numba/np/ufunc/omppool*", "numba/np/ufunc/tbbpool*",
    "libz.so.1",
)  # fmt: skip
"""The last is a link that would make the whole program use OR-Tools' zlib, not the system's."""


def own_modules() -> list[str]:
    """All of them, because solvers, pages and commands are imported by name."""
    files = (file for package in ("engine", "gui") for file in (ROOT / package).rglob("*.py"))
    names = (".".join(file.relative_to(ROOT).with_suffix("").parts) for file in files)
    return sorted(name.removesuffix(".__init__") for name in names)


def own_data() -> list[tuple[str, str]]:
    """Samples, presets, icons and the manual, each with its folder in the bundle."""
    files = (file for folder in ("resources", "docs") for file in (ROOT / folder).rglob("*"))
    return [(str(file), str(file.parent.relative_to(ROOT))) for file in files if _is_data(file)]


def _is_data(file: Path) -> bool:
    return file.is_file() and file.suffix not in (".py", ".pyc")


def is_used(place: str) -> bool:
    """Whether a file that PyInstaller found, by its place in the bundle, is ever loaded."""
    place = PurePath(place).as_posix()
    if place.startswith("PySide6/") and "/plugins/" in place:
        plugin = place.partition("/plugins/")[2]
        return any(fnmatch(plugin, kept) for kept in _QT_PLUGINS)
    if place.startswith("qtawesome/fonts/"):
        return "materialdesignicons6" in place
    return not any(fnmatch(place, unused) for unused in _UNUSED_FILES)
