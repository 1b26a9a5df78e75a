"""The features. Each is a package whose `install(window)` adds its pages, tabs and actions."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gui.window import MainWindow

FEATURES = (
    "gui.schedule",
    "gui.roster",
    "gui.explain",
    "gui.repair",
    "gui.payroll",
    "gui.importing",
    "gui.forecast",
    "gui.jobs",
)


def install_features(window: "MainWindow") -> None:
    for name in FEATURES:
        if (found := find_spec(name)) and found.origin:
            import_module(name).install(window)
