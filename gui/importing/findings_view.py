"""The questions, problems and notes of a reading, in one list."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QScrollArea, QToolButton, QWidget

from engine.files.imports import Reading
from engine.files.questions import Question, in_order
from engine.model.problems import Problem
from gui import theme
from gui.widgets import Item, column, label, row
from gui.words import tr

_MOST_SHOWN = 100


class FindingsView(QScrollArea):
    answered = Signal(str, str)
    """A question's key, and the answer."""
    pointed = Signal(Problem)

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.pickers: dict[str, QComboBox] = {}
        self._names_sheets = True
        self.count = 0

    def show_reading(self, reading: Reading, names_sheets: bool) -> None:
        found, colours = reading.findings, theme.colours()
        self._names_sheets, self.pickers = names_sheets, {}
        questions = sorted(found.questions.values(), key=lambda question: bool(question.assumed))
        shown = {q.key for q in (*found.blocking[:_MOST_SHOWN], *questions[:_MOST_SHOWN])}
        problems = in_order([*found.problems, *reading.cell_problems])
        self.count = len(questions) + len(problems) + len(set(found.notes))
        items = [
            *(self._question(q, found.answers.get(q.key, "")) for q in questions if q.key in shown),
            *self._lines(problems, "alert-circle-outline", colours.danger),
            *self._lines(in_order(found.notes), "information-outline", colours.muted),
        ]
        down, page = self.verticalScrollBar().value(), QWidget()
        column(*items or [label(tr("Nothing to check."), "muted")], None, on=page, margin=8)
        if old := self.takeWidget():  # One of its pickers may be the sender.
            old.deleteLater()
        self.setWidget(page)
        self.verticalScrollBar().setValue(down)

    def _question(self, question: Question, answer: str) -> Item:
        picker = self.pickers[question.key] = QComboBox()
        picker.setAccessibleName(question.place.message)
        picker.setPlaceholderText(tr("Choose an answer"))
        for key, text in question.options.items():
            picker.addItem(tr(text), key)
        picker.setCurrentIndex(picker.findData(answer or question.assumed))
        picker.activated.connect(lambda: self.answered.emit(question.key, picker.currentData()))
        colours = theme.colours()
        colour = colours.accent if picker.currentIndex() >= 0 else colours.danger
        return self._line(question.place, "help-circle-outline", colour, row(picker, None))

    def _lines(self, problems: Sequence[Problem], icon: str, colour: QColor) -> list[Item]:
        lines = [self._line(problem, icon, colour) for problem in problems[:_MOST_SHOWN]]
        if (more := len(problems) - _MOST_SHOWN) > 0:
            lines.append(label(tr("… and {count} more.").format(count=more), "muted"))
        return lines

    def _line(self, problem: Problem, icon: str, colour: QColor, *below: Item) -> Item:
        jump = QToolButton()
        jump.setAutoRaise(True)
        jump.setToolTip(tr("Show it in the sheet"))
        jump.setAccessibleName(jump.toolTip())
        jump.setIcon(theme.icon(icon, colour))
        jump.clicked.connect(lambda: self.pointed.emit(problem))
        place = [problem.table if self._names_sheets else ""]
        place += [tr("row {number}").format(number=problem.row) if problem.row else ""]
        place += [tr("column {name}").format(name=problem.column) if problem.column else ""]
        where = ", ".join(filter(None, place))
        text = f"{where[:1].upper()}{where[1:]}: {problem.message}" if where else problem.message
        line = row(jump, column(label(text, wrap=True), *below))
        line.setAlignment(jump, Qt.AlignmentFlag.AlignTop)
        return line
