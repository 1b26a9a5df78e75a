"""Busy and quiet days: the till import, the scenarios, the switch, and adjusting on the day."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import platformdirs
from PySide6.QtWidgets import QGraphicsItem, QWidget

from engine.uncertainty.support import why_not_adjustable
from gui import dialogs
from gui.document import Document
from gui.forecast.switch import Switch, can_plan
from gui.schedule import schedule_hooks
from gui.widgets import action, button
from gui.words import tr

if TYPE_CHECKING:
    from gui.schedule.cover_scene import CoverScene
    from gui.window import MainWindow


def install(window: "MainWindow") -> None:
    document, hooks = window.document, schedule_hooks(window)

    def page() -> QWidget:
        from gui.forecast.page import ForecastPage

        return ForecastPage(document, lambda: choose_till(window), lambda: adjust_day(window))

    def overlay(scene: "CoverScene") -> Iterable[QGraphicsItem]:
        if not document.shop.settings.uncertain:
            return ()
        from gui.forecast.overlay import band_and_risk

        return band_and_risk(document, scene)

    window.add_page("forecast", tr("Forecast"), page, _is_used)
    window.add_table("forecast", "scenarios")
    window.add_widget(
        "demand", lambda: button(tr("From till sales…"), lambda: choose_till(window), "chart-line")
    )
    window.add_action(action(window, tr("Till sales…"), lambda: choose_till(window)), "import")
    window.add_action(action(window, tr("Adjust on the day…"), lambda: adjust_day(window)))
    hooks.add_panel_widget(lambda: Switch(document), can_plan)
    hooks.add_cover_overlay(overlay)


def _is_used(document: Document) -> bool:
    return document.shop.settings.uncertain or bool(document.rows("scenarios"))


def choose_till(window: "MainWindow") -> None:
    from engine.files.grids import SHEET_ENDINGS

    kinds = tr("Spreadsheets ({endings})").format(endings=" ".join(f"*{e}" for e in SHEET_ENDINGS))
    path = window.document.path
    folder = path.parent if path else platformdirs.user_documents_path()
    dialogs.choose_path(
        window, tr("Choose a till export"), folder, lambda till: import_till(window, till), kinds
    )


def import_till(window: "MainWindow", path: Path) -> None:
    from gui.forecast.till_dialog import TillDialog

    TillDialog(window, path).open()


def adjust_day(window: "MainWindow") -> None:
    from gui.forecast.day_dialog import DayDialog

    if reason := why_not_adjustable(window.document.shop):
        dialogs.tell(window, tr(reason))
    elif window.document.schedule.shifts:
        DayDialog(window).open()
    else:
        dialogs.tell(window, tr("There is nothing to adjust yet. Build a schedule first."))
