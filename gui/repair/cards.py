"""The cards of the options, and those of the messages to send."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QFrame, QRadioButton, QScrollArea, QWidget

from engine.repair import Option, Repair, gaps_left, sentences
from gui import theme, words
from gui.explain.dialogs import WORDS
from gui.widgets import button, column, label, row
from gui.words import tr

_GAPS_SHOWN = 3


def signed_money(amount: float, currency: str) -> str:
    return ("\N{MINUS SIGN}" if amount < 0 else "+") + words.money(abs(amount), currency)


class CardList(QScrollArea):
    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().setAutoFillBackground(False)

    def display(self, cards: Sequence[QWidget]) -> None:
        content = QWidget()
        column(*cards, None, on=content).setSpacing(6)
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(content)
        content.setAutoFillBackground(False)


class OptionCard(QFrame):
    def __init__(self, answer: Repair, option: Option) -> None:
        super().__init__()
        self.setObjectName("option")
        self.option, situation = option, answer.situation
        title = tr("1 change") if option.changes == 1 else tr("{count} changes")
        title = tr("Only record it") if option is answer.plain else title
        self.choice = QRadioButton(title.format(count=option.changes))
        self.choice.setStyleSheet("font-weight: 600;")
        pay = signed_money(float(option.added_pay), situation.shop.settings.currency)
        self.lines = sentences(situation, option, WORDS)
        gaps = gaps_left(situation, option, WORDS)
        left = [tr("Gap left: {gap}").format(gap=gap) for gap in gaps[:_GAPS_SHOWN]]
        if more := gaps[_GAPS_SHOWN:]:
            left.append(tr("And {count} more.").format(count=len(more)))
        left += [tr("Breaks a rule: {fault}").format(fault=fault) for fault in option.faults]
        self.outcome = label(
            "\n".join(left) or tr("No gap is left."), "danger" if left else "muted", True
        )
        self.outcome.setToolTip(words.plain("\n".join(gaps)))
        head = row(self.choice, None, label(tr("Pay {amount}").format(amount=pay), "heading"))
        said = (label(line, wrap=True) for line in self.lines)
        column(head, *said, self.outcome, on=self, margin=8).setSpacing(3)
        self.choice.setAccessibleDescription(" ".join((*self.lines, pay, self.outcome.text())))
        self.choice.toggled.connect(self._paint)
        self._paint(False)

    def _paint(self, is_chosen: bool) -> None:
        colours = theme.colours()
        edge = colours.accent if is_chosen else colours.line
        fill = theme.blend(colours.selection, colours.surface, 0.5 * is_chosen)
        look = f"border: 1px solid {edge.name()}; border-radius: 6px; background: {fill.name()};"
        self.setStyleSheet(f"#option {{ {look} }}")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.choice.setFocus()
        self.choice.setChecked(True)


class MessageCard(QFrame):
    def __init__(self, name: str, text: str) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.text = text
        self.copy = button(tr("Copy"), self._copy, "content-copy")
        self.copy.setAccessibleName(tr("Copy the message for {name}").format(name=name))
        message = label(text, wrap=True)
        message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        head = row(label(name, "heading", wrap=True), self.copy)
        head.setStretch(0, 1)
        column(head, message, on=self, margin=8).setSpacing(3)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.text)
        self.copy.setText(tr("Copied"))
