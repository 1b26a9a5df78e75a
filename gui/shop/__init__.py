"""The pages that describe the shop: Staff, Availability, Demand, Skills, Rules and Settings."""

from typing import TYPE_CHECKING

from gui.painting.availability import AvailabilityPainter
from gui.painting.demand import DemandPainter
from gui.shop.presets import PresetDialog
from gui.shop.settings import SettingsPage
from gui.shop.skill_grid import SkillGrid
from gui.tables import TableEditor
from gui.widgets import button
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

PAGES = ("staff", "availability", "demand", "skills", "rules", "settings")

_TABLES = {
    "staff": ("employees", "rates", "pairs", "transfers"),
    "availability": ("availability", "leave", "duties", "absences"),
    "demand": ("demand", "hours", "calendar", "presence"),
    "rules": ("breaks", "premiums"),
}


def install(window: "MainWindow") -> None:
    document = window.document

    def rules() -> TableEditor:
        editor = TableEditor(document, "rules")
        editor.details.setChecked(True)
        return editor

    def presets() -> None:
        PresetDialog(document, window).open()

    window.add_page("staff", tr("Staff"))
    window.add_page("availability", tr("Availability"))
    window.add_tab("availability", "week", tr("Week"), lambda: AvailabilityPainter(document))
    window.add_page("demand", tr("Demand"))
    window.add_tab("demand", "week", tr("Week"), lambda: DemandPainter(document))
    window.add_page("skills", tr("Skills"))
    window.add_table("skills", "skills")
    window.add_tab("skills", "grid", tr("Who can do what"), lambda: SkillGrid(document))
    window.add_page("rules", tr("Rules"), rules)
    window.add_widget("rules", lambda: button(tr("Rules of my country…"), presets, "earth"))
    window.add_page("settings", tr("Settings"))
    window.add_tab("settings", "shop", tr("Settings"), lambda: SettingsPage(document))
    for page, tables in _TABLES.items():
        for table in tables:
            is_painted = table == page
            window.add_table(page, table, title=tr("List") if is_painted else "")
