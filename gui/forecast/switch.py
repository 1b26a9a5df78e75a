"""The one switch: Plan for busy and quiet days."""

from PySide6.QtWidgets import QCheckBox

from engine.model.tables.settings import SETTINGS
from engine.uncertainty.support import why_unsupported
from gui.document import Document
from gui.widgets import Refresher
from gui.words import plain, tr

SETTING = next(column for column in SETTINGS.columns if column.field == "uncertain")


def can_plan(document: Document) -> bool:
    """Also true wherever the switch is on, so that it can be turned off."""
    return document.shop.settings.uncertain or not why_unsupported(document.shop)


class Switch(QCheckBox):
    def __init__(self, document: Document) -> None:
        super().__init__(tr(SETTING.header))
        self._document = document
        self.setToolTip(plain(tr(SETTING.help)))
        self.clicked.connect(self._set)
        Refresher(self, document.tables_changed, self._show)

    def _show(self) -> None:
        self.setChecked(self._document.shop.settings.uncertain)

    def _set(self, is_on: bool) -> None:
        file = self._document.file.with_setting(SETTING.header, "Yes" if is_on else "No")
        self._document.edit(self.text(), file)
