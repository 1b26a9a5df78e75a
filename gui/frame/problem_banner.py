"""The strip that names a bad cell, on whichever page it is."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy

from gui import theme
from gui.document import Document
from gui.frame.errors import problem_text
from gui.widgets import button, label, row
from gui.words import plain, tr


class ProblemBanner(QFrame):
    asked = Signal(object)
    """Carries the Problem to go to."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self._document = document
        self._next = 0
        self.text = label()
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._count = label(role="heading")
        self.button = button(tr("Show me"), self._go_on)
        sign = QLabel(pixmap=theme.icon("alert-outline").pixmap(20))
        layout = row(sign, self._count, self.text, self.button, on=self)
        layout.setContentsMargins(12, 4, 12, 4)
        layout.setStretch(2, 1)
        document.tables_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        problems, self._next = self._document.problems, 0
        self.setVisible(bool(problems))
        if problems:
            self._count.setText(tr("To mend before building: {count}").format(count=len(problems)))
            self._name(0)

    def _name(self, number: int) -> None:
        self.text.setText(problem_text(self._document.problems[number]))
        self.text.setToolTip(plain(self.text.text()))

    def _go_on(self) -> None:
        number, problems = self._next, self._document.problems
        self._next = (number + 1) % len(problems)
        self._name(number)
        self.asked.emit(problems[number])
