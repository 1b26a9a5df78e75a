"""The installers are made for real, around a stand-in for the frozen program."""

import configparser
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from engine.files import SHOP_ENDING
from engine.solve.preparing import WARM_UPS
from installer.bundle import contents, linux, notices, project, windows
from installer.steps import SetupError


@pytest.fixture
def frozen(tmp_path):
    folder = tmp_path / "frozen program"
    (folder / "_internal" / "licences").mkdir(parents=True)
    (folder / "_internal" / "licences" / "INDEX.txt").write_text("none")
    return folder


def test_modules_that_are_imported_by_name_are_bundled():
    wanted = {*WARM_UPS.values(), "engine.cli.commands.solve", "engine.jobs", "gui.payroll"}
    assert wanted <= set(contents.own_modules())


def test_samples_and_the_manual_keep_their_folders():
    places = {Path(folder, Path(file).name).as_posix() for file, folder in contents.own_data()}
    assert {"docs/guide.md", "resources/samples/cafe/about.toml"} <= places
    assert not any(place.endswith((".py", ".pyc")) for place in places)


@pytest.mark.parametrize(
    ("place", "is_used"),
    [
        ("PySide6/Qt/plugins/platforms/libqxcb.so", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/plugins/iconengines/qsvgicon.dll", True),
        ("PySide6/Qt/lib/QtPrintSupport.framework/Versions/A/QtPrintSupport", True),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("PySide6/Qt/lib/QtQuick.framework/Versions/A/QtQuick", False),
        ("PySide6/Qt6Network.dll", False),
        ("PySide6/translations/qtbase_de.qm", False),
        ("qtawesome/fonts/materialdesignicons6-webfont-6.9.96.ttf", True),
        ("qtawesome/fonts/phosphor-1.3.0.ttf", False),
    ],
)
def test_unused_parts_of_qt_stay_out_on_every_system(place, is_used):
    assert contents.is_used(place) == is_used


def test_each_bundled_library_brings_its_licence(tmp_path):
    folder = tmp_path / "licences"
    notices.write_licences(["json", "highspy.highs", "fpdf/fpdf.pyc", "PySide6\\Qt.dll"], folder)
    listed = [line.split()[0] for line in (folder / "INDEX.txt").read_text().splitlines()]
    assert listed == ["Python", "fpdf2", "highspy", "pyside6-essentials"]
    assert any(b"LESSER GENERAL" in file.read_bytes() for file in (folder / "fpdf2").iterdir())


def test_a_library_without_a_licence_stops_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(notices, "_copy_licences", lambda library, folder: False)
    with pytest.raises(SetupError, match="highspy has no licence"):
        notices.write_licences(["highspy"], tmp_path / "licences")


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs dpkg-dev")
def test_the_deb_opens_shop_files_from_the_menu_and_names_its_libraries(frozen, tmp_path):
    shutil.copy("/bin/true", frozen / "shiftwright")
    deb, root = linux.package(frozen, tmp_path, tmp_path), tmp_path / "unpacked"
    subprocess.run(["dpkg-deb", "--raw-extract", deb, root], check=True)
    control = (root / "DEBIAN" / "control").read_text()
    assert f"Version: {project('version')}\n" in control and "Depends: libc6 (>= " in control

    menu = configparser.RawConfigParser()
    menu.read(root / "usr/share/applications/shiftwright.desktop")
    entry = menu["Desktop Entry"]
    program = (root / "usr/bin" / entry["Exec"].split()[0]).readlink()
    assert subprocess.call([root / program.relative_to("/")]) == 0
    assert (root / f"usr/share/icons/hicolor/scalable/apps/{entry['Icon']}.svg").exists()
    kind = ElementTree.parse(root / "usr/share/mime/packages/shiftwright.xml").getroot()[0]
    assert entry["MimeType"] == f"{kind.get('type')};"
    assert kind.find("{*}glob").get("pattern") == f"*{SHOP_ENDING}"


@pytest.mark.skipif(not shutil.which("makensis"), reason="needs NSIS")
def test_the_windows_installer_compiles_and_asks_for_no_administrator(frozen, tmp_path, qapp):
    setup = windows.package(frozen, tmp_path, tmp_path).read_bytes()
    assert setup.startswith(b"MZ") and b'level="asInvoker"' in setup
