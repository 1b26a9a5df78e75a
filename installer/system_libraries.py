"""The Linux libraries that Qt's wheels leave to the system, and a font to draw text with."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from installer.steps import SetupError, say, succeeds

# Each library with its Debian and Arch packages. dnf and zypper find a package by its library.
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_FOR_X11 = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
_FOR_PLUGINS = {
    "libcups.so.2": ("libcups2", "libcups"),
    "libwayland-client.so.0": ("libwayland-client0", "wayland"),
    "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
}
_FONTS = {
    "apt-get": "fonts-dejavu-core",
    "dnf": "dejavu-sans-fonts",
    "zypper": "dejavu-fonts",
    "pacman": "ttf-dejavu",
}
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")
_INSTALL = {
    "apt-get": ("install", "-y", "--no-install-recommends"),
    "dnf": ("install", "-y"),
    "zypper": ("install", "-y"),
    "pacman": ("-S", "--needed", "--noconfirm"),
}


def provide_for_qt(*, on_screen: bool) -> None:
    if sys.platform != "linux":
        return
    elsewhere = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    uses_x11 = on_screen and (os.environ.get("QT_QPA_PLATFORM") or elsewhere) == "xcb"
    _provide(_ALWAYS | _FOR_X11 if uses_x11 else _ALWAYS)


def provide_for_bundle() -> None:
    """The .deb names the packages of the libraries that it uses, so they must all be here."""
    if sys.platform != "linux":
        return
    _provide(_ALWAYS | _FOR_X11 | _FOR_PLUGINS)
    if not shutil.which("dpkg-shlibdeps"):
        install({"apt-get": ["dpkg-dev"]}, "Debian's packaging tools (dpkg-dev)")


def _provide(needed: Mapping[str, tuple[str, str]]) -> None:
    missing = [library for library in needed if not _loads(library)]
    by_library = [f"{library}()(64bit)" for library in missing]
    packages = {
        "apt-get": [needed[library][0] for library in missing],
        "dnf": by_library,
        "zypper": by_library,
        "pacman": [needed[library][1] for library in missing],
    }
    if not _has_font():
        missing.append("a font")
        packages = {manager: [*names, _FONTS[manager]] for manager, names in packages.items()}
    if missing:
        install(packages, ", ".join(missing))


def install(packages: Mapping[str, Sequence[str]], what: str) -> None:
    """Uses the first of these package managers that is here, if that takes no password."""
    manager = next(filter(shutil.which, packages), None)
    if manager is None:
        raise SetupError(f"Shiftwright needs {what}. Install them with your package manager.")
    steps = [[manager, "update"]] if manager == "apt-get" else []
    steps.append([manager, *_INSTALL[manager], *dict.fromkeys(packages[manager])])
    prefix = _as_administrator()
    if prefix is not None:
        say(f"Installing what this system lacks: {what}.")
        results = [succeeds(*prefix, *step) for step in steps]
        if results[-1]:
            return
    sudo = [] if prefix == [] else ["sudo"]
    command = " && ".join(shlex.join([*sudo, *step]) for step in steps)
    raise SetupError(f"Shiftwright needs {what}. Run this, then start it again:\n\n    {command}")


def _as_administrator() -> list[str] | None:
    """What goes before a command to run it as root without asking; None if nothing can."""
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo"):
        tried = subprocess.run(["sudo", "-n", "true"], capture_output=True)
        return None if tried.returncode else ["sudo", "-n"]
    return None


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    return any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in _FONT_FOLDERS)
