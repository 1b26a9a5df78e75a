"""The features. Each is a package whose `install(window)` adds its pages, tabs and actions."""

from importlib import import_module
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
        import_module(name).install(window)
