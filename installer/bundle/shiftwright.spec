# PyInstaller's recipe, the same on every system. `python installer/start.py bundle` runs it.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs, collect_submodules

sys.path.insert(0, str(Path(SPECPATH).parents[1]))

from installer.bundle import HERE, NAME, ROOT, WINDOWS_CONSOLE, contents, macos, project
from installer.bundle.icon import write_icon
from installer.bundle.notices import write_licences

work = Path(workpath)
on_windows, on_macos = sys.platform == "win32", sys.platform == "darwin"

found = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(ROOT)],
    # The compiled parts of OR-Tools import each other, unseen.
    hiddenimports=[
        *contents.own_modules(),
        *collect_submodules("ortools.util", lambda name: not name.endswith("_test")),
        "tzdata",
    ],
    binaries=collect_dynamic_libs("ortools") if on_windows else [],
    datas=[
        *contents.own_data(),
        *collect_data_files("fpdf"),
        *collect_data_files("noto_cjk_sans_jp_regular"),
    ],
    excludes=list(contents.UNUSED_MODULES),
    # The cache of kernels is keyed by their sources. fpdf2's licence asks that it be replaceable.
    module_collection_mode={"engine": "pyz+py", "fpdf": "pyc"},
)
if not (on_windows or on_macos):
    found.exclude_system_libraries()  # The .deb depends on them, so they get the system's updates.

files = [entry for entry in found.binaries + found.datas if contents.is_used(entry[0])]
licences = work / "licences"
write_licences(["PyInstaller", *(place for place, *_ in found.pure + files)], licences)

icon = None
if on_windows or on_macos:
    icon = str(write_icon(work / ("icon.ico" if on_windows else "icon.icns")))
modules = PYZ(found.pure)


def program(name, console):
    return EXE(
        modules, found.scripts, [("X utf8", None, "OPTION")],
        exclude_binaries=True, name=name, console=console, icon=icon, upx=False,
    )


if on_windows:
    programs = [program(NAME, console=False), program(WINDOWS_CONSOLE, console=True)]
else:
    programs = [program(NAME.lower(), console=not on_macos)]
folder = COLLECT(*programs, files, Tree(str(licences), prefix="licences"), name=NAME, upx=False)

if on_macos:
    BUNDLE(
        folder, name=f"{NAME}.app", icon=icon, version=project("version"),
        bundle_identifier=macos.IDENTIFIER, info_plist=macos.PROPERTIES,
    )
