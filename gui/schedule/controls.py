"""Controls without a visible label, named for screen readers."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QToolButton

from gui import theme


def icon_button(icon: str, title: str, clicked: Callable[[], object]) -> QToolButton:
    made = QToolButton()
    made.setIcon(theme.icon(icon))
    made.setToolTip(title)
    made.setAccessibleName(title)
    made.clicked.connect(lambda: clicked())
    return made


def picker(title: str) -> QComboBox:
    made = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
    made.setAccessibleName(title)
    return made
