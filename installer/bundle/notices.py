"""Gathers the licences of the libraries that are in the bundle."""

import platform
import re
import shutil
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from installer.bundle import HERE
from installer.steps import SetupError

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_IN_THE_README = ("pyside6-essentials", "shiboken6")


def write_licences(places: Iterable[str], folder: Path) -> None:
    """`places` are the bundle's modules and files. Raises SetupError if a licence is missing."""
    shutil.copytree(HERE / "licences", folder)
    shutil.copyfile(_python_licence(), folder / "Python.txt")
    owners = metadata.packages_distributions()
    packages = {re.split(r"[./\\]", place)[0] for place in places}
    names = {_plain(name) for package in packages for name in owners.get(package, ())}
    lines = [f"Python {platform.python_version()}: PSF-2.0"]
    for name in sorted(names - {"shiftwright"}):
        library = metadata.distribution(name)
        if not _copy_licences(library, folder / name) and name not in _IN_THE_README:
            raise SetupError(f"{name} has no licence file. Add it to {HERE / 'licences'}.")
        terms = "LGPL-3.0-only" if name in _IN_THE_README else _terms(library)
        lines.append(f"{name} {library.version}: {terms}")
    (folder / "INDEX.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _plain(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def _python_licence() -> Path:
    folders = (sysconfig.get_path("stdlib"), sys.base_prefix)
    for file in (Path(folder, "LICENSE.txt") for folder in folders):
        if file.exists():
            return file
    raise SetupError("This Python has no LICENSE.txt. Build with one from python.org.")


def _copy_licences(library: metadata.Distribution, folder: Path) -> bool:
    """Those of the parts that it carries too. Returns whether there was one."""
    for file in library.files or ():
        if file.parts[0].endswith(".dist-info"):
            place = [part for part in file.parts[1:] if part != "licenses"]
            if "licenses" in file.parts or _LICENCE_FILE.search(file.name):
                copy = folder / "-".join(place)  # Flat, because Windows limits a path's length.
                folder.mkdir(exist_ok=True)
                shutil.copyfile(str(file.locate()), copy)
    return folder.exists()


def _terms(library: metadata.Distribution) -> str:
    about = library.metadata
    classes = (line for line in about.get_all("Classifier", []) if line.startswith("License"))
    stated = (
        *about.get_all("License-Expression", []),
        *(line.rpartition(":: ")[2] for line in classes),
        *(line for line in about.get_all("License", []) if "\n" not in line),
    )
    return str(next(filter(None, stated), "see its folder"))
