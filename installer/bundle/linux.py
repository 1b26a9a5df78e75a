"""The .deb for Debian and Ubuntu, with a menu entry, an icon and the shop files' association."""

import shutil
import subprocess
from pathlib import Path

from installer.bundle import HERE, project
from installer.bundle.icon import DRAWING

_HOME = "opt/shiftwright"
_FILES = {
    "usr/share/applications/shiftwright.desktop": HERE / "shiftwright.desktop",
    "usr/share/icons/hicolor/scalable/apps/shiftwright.svg": DRAWING,
    "usr/share/mime/packages/shiftwright.xml": HERE / "shiftwright.xml",
}
_LINKS = {
    "usr/bin/shiftwright": f"/{_HOME}/shiftwright",
    "usr/share/doc/shiftwright/licences": f"/{_HOME}/_internal/licences",
}
_DESKTOP = "desktop-file-utils, hicolor-icon-theme, shared-mime-info, fonts-dejavu-core"
"""The first three take up the menu entry, the icon and the file type by their own triggers."""
_OPTIONAL = ("libqgtk3.so",)
"""Qt loads it only where GTK is installed."""
_CONTROL = """\
Package: shiftwright
Version: {version}
Architecture: {architecture}
Maintainer: The Shiftwright project
Installed-Size: {kilobytes}
Depends: {depends}
Section: misc
Priority: optional
Description: {description}
 Shiftwright plans shifts and breaks from a shop's staff, demand and rules, and
 exports wall schedules, calendars and payroll files.
"""


def package(frozen: Path, work: Path, out: Path) -> Path:
    root = work / "debian" / "shiftwright"
    _lay_out(frozen, root)
    files = [file for file in root.rglob("*") if file.is_file() and not file.is_symlink()]
    version, architecture = project("version"), _output("dpkg", "--print-architecture")
    (root / "DEBIAN").mkdir()
    control = _CONTROL.format(
        version=version,
        architecture=architecture,
        kilobytes=sum(file.stat().st_size for file in files) // 1024,
        depends=f"{_system_libraries(files, work)}, {_DESKTOP}",
        description=project("description").rstrip("."),
    )
    (root / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    _output("chmod", "-R", "u+w,go-w,a+rX", root)
    deb = out / f"shiftwright_{version}_{architecture}.deb"
    _output("dpkg-deb", "--root-owner-group", "-Zzstd", "-z10", "--build", root, deb)
    return deb


def _lay_out(frozen: Path, root: Path) -> None:
    for place in (_HOME, *_FILES, *_LINKS):
        (root / place).parent.mkdir(parents=True, exist_ok=True)
    frozen.rename(root / _HOME)
    for place, source in _FILES.items():
        shutil.copyfile(source, root / place)
    for place, target in _LINKS.items():
        (root / place).symlink_to(target)


def _system_libraries(files: list[Path], work: Path) -> str:
    """The packages, with their least versions, that the bundle's machine code is linked to."""
    code = [file for file in files if file.name not in _OPTIONAL and _is_machine_code(file)]
    own = [f"-l{folder}" for folder in sorted({file.parent for file in code})]
    (work / "debian" / "control").touch()  # The tool wants to find one, and needs nothing from it.
    options = "-O", "--ignore-missing-info", "--warnings=0"
    return _output("dpkg-shlibdeps", *options, *own, *code, cwd=work).partition("=")[2]


def _is_machine_code(file: Path) -> bool:
    with file.open("rb") as content:
        return content.read(4) == b"\x7fELF"


def _output(*command: str | Path, cwd: Path | None = None) -> str:
    return subprocess.check_output(command, cwd=cwd, text=True).strip()
