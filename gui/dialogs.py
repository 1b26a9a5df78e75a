"""Questions and messages. They never block: the answer comes to a function."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from gui.widgets import column
from gui.words import tr

Answer = Callable[[], object]


def tell(parent: QWidget, text: str, more: str = "", details: str = "") -> QMessageBox:
    box = _box(parent, text, more)
    box.setDetailedText(details)
    box.addButton(QMessageBox.StandardButton.Ok)
    box.open()
    return box


def ask(
    parent: QWidget, text: str, more: str, answers: Mapping[str, Answer], cancel: str = ""
) -> None:
    """One button for each answer, the first being the default, and one that does nothing."""
    box = _box(parent, text, more)
    role = QMessageBox.ButtonRole
    buttons = {box.addButton(name, role.AcceptRole): then for name, then in answers.items()}
    box.setEscapeButton(box.addButton(cancel or tr("Cancel"), role.RejectRole))
    box.setDefaultButton(next(iter(buttons)))
    box.finished.connect(lambda: buttons.get(box.clickedButton(), lambda: None)())  # type: ignore[call-overload]
    box.open()


def show_alone(parent: QWidget, title: str, widget: QWidget) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    column(widget, on=dialog)
    dialog.resize(960, 560)
    dialog.show()


def _box(parent: QWidget, text: str, more: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("Shiftwright")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{text}\n\n{more}".strip())
    return box


def choose_path(
    parent: QWidget,
    title: str,
    start: Path,
    then: Callable[[Path], object],
    kinds: str = "",
    save_ending: str = "",
) -> None:
    """A file to open, of these kinds; a folder without `kinds`; a file to write with an ending."""
    dialog = QFileDialog(parent, title, str(start.parent if save_ending else start), kinds)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if save_ending:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(save_ending)
        dialog.selectFile(start.name)
    else:
        modes = QFileDialog.FileMode
        dialog.setFileMode(modes.ExistingFile if kinds else modes.Directory)
    dialog.accepted.connect(lambda: then(Path(dialog.selectedFiles()[0])))
    dialog.open()
