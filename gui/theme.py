"""Colours, icons and the style sheet, light and dark.

A widget that paints itself asks `colours()` as it paints. The style sheet knows these values of
the `role` property: title, heading, figure, muted and danger on labels; primary and quiet on
buttons; card and banner on frames.
"""

from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from string import Template
from typing import Any, cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from resources import FOLDER

ICONS = FOLDER / "icons"

_ICON_GREY = "#768296"
"""Readable on both backgrounds, so icons outlive a change of theme."""

_SKILL_COLOURS = (
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00",
    "#6f5bb5", "#999933", "#882255", "#44aa99", "#ddcc77", "#7a8699",
)  # fmt: skip
"""Okabe and Ito's colours for colour-blind eyes, then some after Paul Tol's."""


@dataclass(frozen=True)
class Colours:
    window: QColor
    surface: QColor
    """Tables, charts and cards."""
    stripe: QColor
    line: QColor
    text: QColor
    muted: QColor
    accent: QColor
    on_accent: QColor
    selection: QColor
    danger: QColor
    danger_fill: QColor
    warning: QColor
    warning_fill: QColor
    good: QColor


_LIGHT = Colours(*map(QColor, (
    "#f4f6f9", "#ffffff", "#f8fafc", "#dce1e8", "#1c2430", "#5d697b", "#1f66d0", "#ffffff",
    "#dce9fc", "#c0362c", "#fde7e4", "#96590a", "#fdf2d7", "#0b7a5a",
)))  # fmt: skip
_DARK = Colours(*map(QColor, (
    "#16191f", "#1f242c", "#242a33", "#363e4b", "#e6eaf0", "#9aa6b8", "#6aa5f8", "#0d1726",
    "#2a4166", "#ff8a7e", "#4a2524", "#f0b955", "#42361a", "#4cc9a0",
)))  # fmt: skip


def _application() -> QApplication:
    return cast(QApplication, QApplication.instance())


def is_dark() -> bool:
    return bool(_application().property("dark"))


def colours() -> Colours:
    return _DARK if is_dark() else _LIGHT


def skill_colour(index: int) -> QColor:
    """By `Shop.skill_index`."""
    return QColor(_SKILL_COLOURS[index % len(_SKILL_COLOURS)])


def text_on(fill: QColor) -> QColor:
    """Black or white, whichever reads better on the fill."""
    light = 0.21 * fill.redF() ** 2.2 + 0.72 * fill.greenF() ** 2.2 + 0.07 * fill.blueF() ** 2.2
    return QColor("#10151c" if light > 0.2 else "#ffffff")


def blend(colour: QColor, ground: QColor, share: float) -> QColor:
    """`share` of the colour on the ground."""
    over, under = cast(tuple[int, ...], colour.getRgb()), cast(tuple[int, ...], ground.getRgb())
    return QColor(*(round(share * a + (1 - share) * b) for a, b in zip(over, under, strict=True)))


def icon(name: str, colour: QColor | None = None) -> QIcon:
    """A Material Design icon by its name, such as "calendar-week"."""
    made: QIcon = _icon_font().icon(
        f"mdi6.{name}", color=colour or _ICON_GREY, color_disabled="#55768296"
    )
    return made


@cache
def _icon_font() -> Any:
    """`qtawesome.icon` would load a dozen fonts, and on Windows install them."""
    import qtawesome

    folder = Path(qtawesome.get_fonts_info()[0])
    font, names = (next(folder.glob(f"materialdesignicons6*.{end}")) for end in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font.name, names.name, str(folder)))


def apply(choice: str = "system") -> None:
    """Styles the whole program: "light", "dark" or "system"."""
    application = _application()
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_is_dark if choice == "system" else choice == "dark"
    if application.property("dark") == dark:
        return
    if application.property("dark") is None:
        application.setStyle("Fusion")
    application.setProperty("dark", dark)
    application.setPalette(_palette(colours()))
    names = {field.name: getattr(colours(), field.name).name() for field in fields(Colours)}
    sheet = Template((ICONS / "window.qss").read_text(encoding="utf-8"))
    application.setStyleSheet(sheet.substitute(names, icons=ICONS.as_posix()))


def _palette(chosen: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(chosen.surface, chosen.window)
    for colour, roles in (
        (chosen.surface, (role.Base, role.ToolTipBase)),
        (chosen.stripe, (role.AlternateBase,)),
        (chosen.line, (role.Mid,)),
        (chosen.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (chosen.muted, (role.PlaceholderText,)),
        (chosen.accent, (role.Highlight, role.Link, role.Accent)),
        (chosen.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(
            QPalette.ColorGroup.Disabled, each, blend(chosen.muted, chosen.window, 0.6)
        )
    return palette
