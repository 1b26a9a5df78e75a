"""On the Schedule page: what cannot work, why gaps are there, and who can step in."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from engine.model.schedule import Shift
from gui.schedule import schedule_hooks
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from engine.explain import Hole
    from gui.window import MainWindow


def install(window: "MainWindow") -> None:
    hooks = schedule_hooks(window)
    hooks.add_panel_widget(partial(_panel, window))
    for add in (hooks.add_gap_action, hooks.add_quota_action):
        add(tr("Why, and what would help?"), partial(explain_gap, window))
    hooks.add_shift_action(tr("Who can take this shift?"), partial(find_takers, window))
    window.add_action(action(window, tr("What can't work?"), partial(show_limits, window)))
    window.add_action(action(window, tr("Explain the gaps…"), partial(explain_gap, window)))


def _panel(window: "MainWindow") -> QWidget:
    from gui.explain.panel import ExplainPanel

    return ExplainPanel(window, partial(show_limits, window), partial(explain_gap, window))


def show_limits(window: "MainWindow") -> None:
    from gui.explain.dialogs import LimitsDialog

    LimitsDialog(window).open()


def explain_gap(window: "MainWindow", gap: "Hole | None" = None) -> None:
    """Without a gap, all of them together."""
    from gui.explain.gap_dialog import GapDialog

    GapDialog(window, gap).open()


def find_takers(window: "MainWindow", shift: Shift) -> None:
    from gui.explain.dialogs import TakersDialog

    TakersDialog(window, shift).open()
