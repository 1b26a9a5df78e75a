"""The options beside the Gantt, where the side panel was; after Apply, the messages to send."""

import datetime as dt
import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import shiboken6
from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QButtonGroup, QDoubleSpinBox, QFrame, QSpinBox, QWidget

from engine.repair import MOST_CHANGES, Disruption, Option, Repair, headline, messages, repair
from engine.repair.front import CHANGES_ALLOWED
from engine.repair.situation import situation_after
from engine.solve.run import Progress, Run
from gui.explain.dialogs import WORDS
from gui.repair import report
from gui.repair.cards import CardList, MessageCard, OptionCard
from gui.repair.plot import FrontPlot
from gui.widgets import button, column, label, row
from gui.words import tr
from gui.worker import Worker

if TYPE_CHECKING:
    from gui.window import MainWindow

_NO_LIMIT = -10.0
_GOOD_ENOUGH = 0.9
"""The option that is chosen at first has the fewest changes that save this share of the most."""


def panel_of(window: "MainWindow") -> "RepairPanel":
    return window.findChild(RepairPanel) or RepairPanel(window)


class RepairPanel(QFrame):
    def __init__(self, window: "MainWindow") -> None:
        self._page = window.page("schedule")
        super().__init__(self._page)
        self._window, self._document = window, window.document
        self.problems: list[Disruption] = []
        self.now: dt.datetime | None = None
        self.answer: Repair | None = None
        self.cards: list[OptionCard] = []
        self.messages: list[MessageCard] = []
        self._worker: Worker | None = None
        self._choices = QButtonGroup(self)
        self.heading = label(role="heading", wrap=True)
        self.most_changes = QSpinBox(minimum=1, maximum=CHANGES_ALLOWED, value=MOST_CHANGES)
        self.most_pay = QDoubleSpinBox(minimum=_NO_LIMIT, maximum=1e5, decimals=0, singleStep=10)
        self.most_pay.setSpecialValueText(tr("Any"))
        self.most_pay.setValue(_NO_LIMIT)
        self.plot, self._list, self._limits = FrontPlot(), CardList(), QWidget()
        self.apply = button(tr("Apply"), self._apply, role="primary")
        self.another = button(tr("Add a problem"), lambda: report(window))
        self.leave = button("", self.dismiss)
        self._lay_out()
        for box in (self.most_changes, self.most_pay):
            box.setKeyboardTracking(False)
            box.valueChanged.connect(self._search)
        self._choices.idToggled.connect(self._preview)
        self.plot.chosen.connect(self.choose, Qt.ConnectionType.QueuedConnection)
        self._document.tables_changed.connect(self.dismiss)
        self._document.schedule_changed.connect(self.dismiss)
        window.builder.running_changed.connect(self.dismiss)
        window.run(_load_search, lambda _: None)

    def _lay_out(self) -> None:
        fields = []
        for title, box in (
            (tr("Most changes"), self.most_changes),
            (tr("Most added pay"), self.most_pay),
        ):
            box.setAccessibleName(title)
            fields.append(column(label(title, "muted"), box))
            fields[-1].setSpacing(1)
        row(*fields, on=self._limits)
        buttons = row(self.another, None, self.leave, self.apply)
        layout = column(
            self.heading, self._limits, self.plot, self._list, buttons, on=self, margin=10
        )
        layout.setStretchFactor(self._list, 1)
        self.setProperty("role", "card")
        self.setFixedWidth(23 * self.fontMetrics().height())
        self._page.layout().addWidget(self)
        self.hide()

    def add_problem(self, problem: Disruption, now: dt.datetime) -> None:
        """The limit grows with the days that are missed, which count as changes themselves."""
        self.problems, self.now = [*self.problems, problem], now
        missed = len(situation_after(self._document.file, self.problems, now).missed)
        with QSignalBlocker(self.most_changes):
            wanted = MOST_CHANGES + 2 * (missed - 1) if missed > 1 else 0
            self.most_changes.setValue(max(self.most_changes.value(), wanted))
        self._show(is_choosing=True)
        self.heading.setText(tr("Looking for options…"))
        self._list.display(())
        self.cards = []
        self.plot.hide()
        self._search()

    def choose(self, number: int) -> None:
        self.cards[number].choice.setChecked(True)

    def dismiss(self) -> None:
        self._cancel()
        if self.answer:
            self._document.set_preview(None)
        self.problems, self.now, self.answer = [], None, None
        self.most_changes.setValue(MOST_CHANGES)
        if not self.isHidden():
            self.hide()
            self._page.panel.show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        else:
            super().keyPressEvent(event)

    def _show(self, *, is_choosing: bool) -> None:
        for widget in (self._limits, self.plot, self.apply, self.another):
            widget.setVisible(is_choosing)
        self.leave.setText(tr("Cancel") if is_choosing else tr("Done"))
        self._page.panel.hide()
        self.show()

    def _cancel(self) -> None:
        if self._worker and shiboken6.isValid(self._worker):
            self._worker.cancel()

    def _search(self) -> None:
        if self.now is None:
            return
        file, problems, now = self._document.file, self.problems, self.now
        changes, pay = self.most_changes.value(), self.most_pay.value()

        def task(stop: Callable[[], bool], report: Callable[[Progress], None]) -> Repair:
            most_pay = math.inf if pay == _NO_LIMIT else pay
            return repair(
                file, problems, now=now, max_changes=changes, max_pay=most_pay, stop=stop,
                report=report,
            )  # fmt: skip

        self._cancel()
        self.apply.setEnabled(False)
        self._worker = self._window.run(task, self._display, self._announce_compile, self)
        self._worker.failed.connect(self.dismiss)

    def _announce_compile(self, _: Progress) -> None:
        self.heading.setText(tr("Getting ready. This happens only once."))

    def _display(self, answer: Repair) -> None:
        self.answer, situation = answer, answer.situation
        lines = [headline(situation, problem, WORDS) for problem in situation.disruptions]
        self.heading.setText("\n".join(lines))
        options = list(dict.fromkeys((answer.plain, *answer.options)))
        for old in self._choices.buttons():
            self._choices.removeButton(old)
        self.cards = [OptionCard(answer, option) for option in options]
        for number, card in enumerate(self.cards):
            self._choices.addButton(card.choice, number)
        nothing = label(tr("No change within these limits would help."), "muted", wrap=True)
        self._list.display([*self.cards, *[nothing] * (len(options) == 1)])
        self.plot.setVisible(len(options) > 1)
        self.apply.setEnabled(True)
        self.choose(options.index(_first_choice(answer)))
        self.cards[self._choices.checkedId()].choice.setFocus()

    def _preview(self, number: int, is_chosen: bool) -> None:
        if not self.answer or not is_chosen:
            return
        card, situation = self.cards[number], self.answer.situation
        self.plot.display([each.option for each in self.cards], number)
        QTimer.singleShot(0, card, lambda: self._list.ensureWidgetVisible(card, 0, 0))
        self._document.set_preview(card.option.schedule, situation.judge)
        shifts = set(card.option.schedule.shifts) - set(situation.planned.shifts)
        if shifts and self._page.view in ("week", "day"):
            self._page.show_shift(min(shifts, key=lambda shift: (shift.day, shift.start, shift)))

    def _apply(self) -> None:
        if not (answer := self.answer):
            return
        option = self.cards[self._choices.checkedId()].option
        self.dismiss()
        self._document.edit(tr("Repair"), answer.applied(option))
        self._window.say(tr("The schedule is changed, and the problem is recorded."))
        texts = messages(answer.situation, option, WORDS)
        self.messages = [MessageCard(name, text) for name, text in texts.items()]
        if texts:
            self.heading.setText(tr("Applied. Now tell them."))
            self._list.display(self.messages)
            self._show(is_choosing=False)
            self.messages[0].copy.setFocus()


def _load_search(stop: Callable[[], bool], report: Callable[[Progress], None]) -> bool:
    """Takes a second or two, while the manager fills in the form."""
    from engine.repair.warming import make_ready

    return make_ready(Run(stop=stop))


def _first_choice(answer: Repair) -> Option:
    if not answer.options:
        return answer.plain
    dearest, cheapest = max(answer.plain.total, answer.options[0].total), answer.options[-1].total
    enough = cheapest + (1 - _GOOD_ENOUGH) * (dearest - cheapest)
    return next(option for option in answer.options if option.total <= enough)
