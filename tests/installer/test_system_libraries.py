import sys

import pytest

from installer import system_libraries
from installer.steps import SetupError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux needs them.")


@pytest.fixture
def commands(monkeypatch):
    """What is run on a Debian that lacks one library, which only X11 needs."""
    ran = []
    monkeypatch.delenv("QT_QPA_PLATFORM")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    monkeypatch.setattr("os.geteuid", lambda: 0)
    monkeypatch.setattr(system_libraries, "_has_font", lambda: True)
    monkeypatch.setattr(system_libraries, "_loads", lambda name: "cursor" not in name)
    monkeypatch.setattr(system_libraries, "succeeds", lambda *words: ran.append(words) or True)
    return ran


def test_root_installs_only_what_is_missing(commands):
    system_libraries.provide_for_qt(on_screen=True)
    assert commands[-1] == ("apt-get", "install", "-y", "--no-install-recommends", "libxcb-cursor0")


def test_anyone_else_is_given_the_command(commands, monkeypatch):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    with pytest.raises(SetupError, match="sudo apt-get update && sudo apt-get .* libxcb-cursor0"):
        system_libraries.provide_for_qt(on_screen=True)
    assert commands == []


def test_off_screen_needs_no_x11_libraries(commands):
    system_libraries.provide_for_qt(on_screen=False)
    assert commands == []


def test_a_system_without_fonts_gets_one(commands, monkeypatch):
    monkeypatch.setattr(system_libraries, "_has_font", lambda: False)
    system_libraries.provide_for_qt(on_screen=False)
    assert commands[-1][-1] == "fonts-dejavu-core"
