"""Choosing a country's working-time and pay rules."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QWidget,
)

from engine.files.presets import Preset, apply_preset, list_presets
from gui.document import Document
from gui.tables.changes import names_in
from gui.widgets import column, label
from gui.words import tr


class PresetChooser(QWidget):
    def __init__(self, none_title: str = "") -> None:
        """With a `none_title`, the first choice is to take no preset."""
        super().__init__()
        self.choice = QComboBox()
        self.choice.setAccessibleName(tr("Country"))
        self._presets = [*([None] if none_title else []), *list_presets()]
        self.choice.addItems([tr(each.title) if each else none_title for each in self._presets])
        self._about = QPlainTextEdit(readOnly=True)
        self.choice.currentIndexChanged.connect(self._describe)
        self._describe()
        column(self.choice, self._about, on=self)

    @property
    def preset(self) -> Preset | None:
        return self._presets[self.choice.currentIndex()]

    def _describe(self) -> None:
        usual = tr("Everyday limits on shifts, breaks and rest. Change them on the Rules page.")
        self._about.setPlainText(tr(self.preset.description) if self.preset else usual)


class PresetDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Rules of my country"))
        self._document = document
        self.chooser = PresetChooser()
        self.contracts = QListWidget()
        self.contracts.setMaximumHeight(120)
        minors = {row["Rules"] for preset in list_presets() for row in preset.rules[1:]}
        adults = [name for name in names_in(document.file, "rules") if name not in minors]
        tick = Qt.CheckState.Checked if len(adults) == 1 else Qt.CheckState.Unchecked
        for name in adults:
            QListWidgetItem(name, self.contracts).setCheckState(tick)
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.buttons.accepted.connect(self._apply)
        self.buttons.rejected.connect(self.reject)
        prompt = tr(
            "Tick the contracts that take the adults' limits in place of their own. "
            "With none ticked, the rules are added as new rows."
        )
        existing = (label(prompt, wrap=True), self.contracts) if self.contracts.count() else ()
        column(self.chooser, *existing, self.buttons, on=self, margin=16)
        self.resize(560, 500)

    def _apply(self) -> None:
        items = map(self.contracts.item, range(self.contracts.count()))
        ticked = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        if preset := self.chooser.preset:
            self._document.edit(
                self.windowTitle(), apply_preset(self._document.file, preset, ticked)
            )
        self.accept()
