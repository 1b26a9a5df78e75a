"""`window` is a shown main window on an empty shop; `window.document.open(file)` loads another."""

import datetime as dt

import platformdirs
import pytest

from engine.model.shop_file import ShopFile
from gui.window import MainWindow


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory, monkeypatch):
    """Keeps settings, autosaves, backups and logs out of the real folders. Kernels stay cached."""
    root = tmp_path_factory.mktemp("user")
    for kind in ("config", "data", "state", "log", "documents"):
        folder = root / kind
        monkeypatch.setattr(platformdirs, f"user_{kind}_path", lambda *a, f=folder, **k: f)
        monkeypatch.setattr(platformdirs, f"user_{kind}_dir", lambda *a, f=folder, **k: str(f))
    return root


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """Builds see a time before the tests' weeks, whatever the date. A test may set another."""

    def set_clock(moment):
        monkeypatch.setattr("gui.frame.builder.shop_time", lambda shop: moment)

    set_clock(dt.datetime(2026, 1, 1))
    return set_clock


@pytest.fixture
def window(qtbot):
    window = MainWindow()
    qtbot.addWidget(window, before_close_func=lambda w: w.document.undo_stack.setClean())
    window.document.open(ShopFile())
    window.resize(1366, 768)
    window.show()
    with qtbot.waitActive(window):
        window.activateWindow()
    return window
