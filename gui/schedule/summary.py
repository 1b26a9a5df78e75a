"""The side panel's figures. Real money stands alone: penalty points are never added to it."""

import math

from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from engine.judge.roster import request_costs
from engine.model.editing import differences
from engine.solve import Result
from engine.solve.run import WIDEST_GAP
from gui import words
from gui.document import Document
from gui.schedule.picture import Picture
from gui.widgets import column, label
from gui.words import tr

_NONE = words.DASH


def _covered(picture: Picture) -> str:
    needed = int(picture.levels.needed.sum()) * picture.shop.step_minutes
    if not needed:
        return _NONE
    per_mille = 1000 * (needed - picture.short_minutes) // needed
    return words.percent(per_mille / 1000, 1)


def _wishes(picture: Picture) -> str:
    shop, people = picture.shop, picture.verdict.people.values()
    requests = [
        cost
        for name, person in shop.people.items()
        for cost in request_costs(shop, person, picture.schedule.of(name))
    ]
    met = sum(person.wishes_met for person in people) + requests.count(0)
    made = sum(person.wishes for person in people) + len(requests)
    if not made or not picture.schedule.shifts:
        return _NONE
    if made >= 1000:
        return words.percent(100 * met // made / 100)
    return tr("{met} of {all}").format(met=met, all=made)


def _quality(result: Result) -> str:
    if result.optimal:
        return tr("Proved optimal: no better schedule exists.")
    if result.bound <= 0 or "expected_total" in result.figures:
        return ""
    if result.gap > WIDEST_GAP:
        return tr("A much better schedule may exist. Thorough looks for longer.")
    share = words.percent(max(1, math.ceil(result.gap * 1000)) / 1000, 1)
    return tr("Within {share} of the best possible.").format(share=share)


def _notes(result: Result) -> str:
    """After lending, the first says what it saves; the rest would repeat the list of loans."""
    return "\n".join(result.notes[:1] if "lending_saves" in result.figures else result.notes)


class Summary(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.pay, self.hours, self.covered, self.wishes = (label(role="figure") for _ in range(4))
        self.stale = label(tr("Out of date: the tables have changed. Build again."), "danger", True)
        self.quality, self.notes = label(wrap=True), label(role="muted", wrap=True)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setRowMinimumHeight(2, 8)
        figures: dict[str, QLabel] = {
            tr("Payroll cost"): self.pay,
            tr("Paid hours"): self.hours,
            tr("Demand covered"): self.covered,
            tr("Wishes met"): self.wishes,
        }
        for n, (title, figure) in enumerate(figures.items()):
            figure.setAccessibleDescription(title)
            grid.addWidget(label(title, "muted"), n // 2 * 3, n % 2)
            grid.addWidget(figure, n // 2 * 3 + 1, n % 2)
        self.column = column(on=self)
        self.column.addLayout(grid)
        for widget in (self.stale, self.quality, self.notes):
            self.column.addWidget(widget)
            widget.hide()

    def display(self, picture: Picture) -> None:
        verdict, currency = picture.verdict, picture.shop.settings.currency
        minutes = sum(person.paid_minutes for person in verdict.people.values())
        self.pay.setText(words.money(verdict.pay, currency, 2 if verdict.pay < 10_000 else 0))
        self.pay.setToolTip(words.plain(self._pay_terms(picture)))
        self.hours.setText(words.number(minutes / 60, 2 if minutes < 60_000 else 0))
        self.covered.setText(_covered(picture))
        self.wishes.setText(_wishes(picture))
        result = None if picture.is_preview else self._document.result
        is_stale = bool(result) and self._document.result_is_out_of_date
        quality, notes = "", ""
        if result and differences(result.schedule, picture.schedule):
            quality = tr("Changed since it was built.")
        elif result and not is_stale:
            quality, notes = _quality(result), _notes(result)
        self.stale.setVisible(is_stale)
        for widget, text in ((self.quality, quality), (self.notes, notes)):
            widget.setText(text)
            widget.setVisible(bool(text))

    def _pay_terms(self, picture: Picture) -> str:
        titles = {"wages": tr("Wages"), "overtime": tr("Overtime"), "premiums": tr("Premiums")}
        cost, currency = picture.verdict.cost, picture.shop.settings.currency
        return "\n".join(
            f"{title}: {words.money(cost[term], currency)}"
            for term, title in titles.items()
            if cost.get(term)
        )
