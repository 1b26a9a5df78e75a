"""A scrolling list of answers, each with the button that acts on it."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QWidget

from engine.explain import Reason
from engine.explain.words import listed
from gui.widgets import button, column, label, row
from gui.words import tr

_FIRST_SHOWN = 60
_NAMES_SHOWN = 40


class Answer(NamedTuple):
    title: str
    text: str = ""
    button: str = ""
    act: Callable[[], object] | None = None


def obstacles(reasons: Sequence[Reason]) -> list[Answer]:
    """Those who cannot. People with the same reason share an answer."""
    refused = [reason for reason in reasons if not reason.effect]
    order = {text: n for n, text in enumerate(dict.fromkeys(reason.text for reason in refused))}
    alike = groupby(sorted(refused, key=lambda reason: order[reason.text]), lambda r: r.text)
    return [Answer(listed([r.employee for r in same], _NAMES_SHOWN), text) for text, same in alike]


class AnswerList(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.answers: Sequence[Answer] = ()
        self.buttons: list[QPushButton] = []
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def display(
        self, answers: Sequence[Answer], when_empty: str = "", most: int = _FIRST_SHOWN
    ) -> None:
        self.answers, self.buttons = answers, []
        items = [self._card(answer) for answer in answers[:most]]
        items = items or [label(when_empty, "muted", wrap=True)]
        if len(answers) > most:
            items.append(button(tr("Show more"), lambda: self.display(answers, most=4 * most)))
        content = QWidget()
        column(*items, None, on=content).setSpacing(6)
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(content)

    def _card(self, answer: Answer) -> QWidget:
        card = QFrame()
        card.setProperty("role", "card")
        lines = [label(answer.title, "heading" if answer.text else "", wrap=True)]
        lines += [label(answer.text, wrap=True)] if answer.text else []
        text = column(*lines)
        text.setSpacing(2)
        layout = row(text, on=card, margin=9)
        layout.setStretch(0, 1)
        if answer.act:
            self.buttons.append(button(answer.button, answer.act))
            self.buttons[-1].setAccessibleName(f"{answer.button}: {answer.title}")
            layout.addWidget(self.buttons[-1])
        return card
