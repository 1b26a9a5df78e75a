"""On the day: enter the actual demand, and get the breaks, late stays and call-ins to use."""

import datetime as dt
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QListWidget, QSpinBox

from engine.model.schedule import OPEN
from engine.uncertainty.on_the_day import (
    CALL_IN,
    MOVE_BREAK,
    STAY_LATE,
    Action,
    DayPlan,
    busier,
    forecast_on,
    plan_day,
)
from gui import words
from gui.forecast.demand_grid import DemandGrid
from gui.frame.builder import now_in
from gui.widgets import button, column, label, row
from gui.words import tr
from gui.worker import Worker

if TYPE_CHECKING:
    from gui.window import MainWindow


class DayDialog(QDialog):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Adjust on the day"))
        self._window, self._shop = window, window.document.shop
        self._worker: Worker | None = None
        self.plan: DayPlan | None = None
        self.day, self.busier, self.grid = QComboBox(), QSpinBox(), DemandGrid(self._shop)
        self.day.addItems([words.long_day(day) for day in self._shop.calendar.days])
        self.day.setAccessibleName(tr("Day"))
        if now := now_in(self._shop):
            self.day.setCurrentIndex(self._shop.calendar.days.index(now.date()))
        self.busier.setRange(-90, 500)
        self.busier.setSingleStep(10)
        self.busier.setSuffix(words.locale().percent())
        self.busier.setAccessibleName(tr("Busier than forecast by"))
        self.steps, self.outcome = QListWidget(), label(wrap=True)
        self.steps.setWordWrap(True)
        self.steps.setSpacing(3)
        self.steps.setAccessibleName(tr("What to do"))
        self.use = button(tr("Apply to the schedule"), self._apply, role="primary")
        self._lay_out()
        self.day.currentIndexChanged.connect(self._start_afresh)
        self.busier.valueChanged.connect(self._start_afresh)
        self.grid.edited.connect(self._work_out)
        self._start_afresh()

    def _lay_out(self) -> None:
        hint = tr("Select some times and type how many people are really needed.")
        demand = column(
            row(self.day, None, label(tr("Busier than forecast by")), self.busier),
            self.grid,
            label(hint, "muted", wrap=True),
        )
        answer = column(label(tr("What to do"), "heading"), self.steps, self.outcome)
        sides = row(demand, answer)
        sides.setSpacing(16)
        sides.setStretch(0, 5)
        sides.setStretch(1, 4)
        column(sides, row(None, button(tr("Close"), self.reject), self.use), on=self, margin=14)
        self.resize(1050, 620)

    @property
    def _date(self) -> dt.date:
        return self._shop.calendar.days[self.day.currentIndex()]

    def _start_afresh(self) -> None:
        forecast = forecast_on(self._shop, self._date)
        self.grid.display(self._date, forecast, busier(forecast, self.busier.value()))
        self._work_out()

    def _work_out(self) -> None:
        if self._worker:
            self._worker.cancel()
        self.plan = None
        self.use.setEnabled(False)
        self.outcome.setText(tr("Working it out…"))
        shop, day, demand = self._shop, self._date, self.grid.demand.copy()
        self._worker = self._window.run(
            lambda stop, report: plan_day(shop, shop.schedule, day, demand, now_in(shop), stop),
            self._show,
            owner=self,
        )

    def _show(self, plan: DayPlan) -> None:
        self.plan = plan
        self.steps.clear()
        self.steps.addItems([self._sentence(action) for action in plan.actions])
        self.use.setEnabled(bool(plan.actions))
        self.outcome.setText(" ".join(self._outcome(plan)))

    def _sentence(self, action: Action) -> str:
        def clock(minutes: int) -> str:
            return words.time(self._shop.clock.wall(self._date, minutes))

        text = {
            MOVE_BREAK: tr("{name} takes the {was} break at {start} instead."),
            STAY_LATE: tr("{name} stays on {skill} from {start} until {end}."),
            CALL_IN: tr("Call someone in for {skill}, from {start} until {end}."),
        }[action.kind]
        part = action.part
        times = {"start": clock(part.start), "end": clock(part.end), "was": clock(action.was or 0)}
        return text.format(name=action.employee, skill=part.activity, **times)

    def _outcome(self, plan: DayPlan) -> list[str]:
        settings, short = self._shop.settings, words.hours(plan.short_minutes)
        if plan.actions:
            text = tr("This costs {money} more, and leaves {short} short in place of {before}.")
            money = words.money(plan.extra_cost, settings.currency)
            before = words.hours(plan.short_minutes_before)
            sentences = [text.format(money=money, short=short, before=before)]
        elif plan.short_minutes:
            sentences = [tr("No change would pay. The day is {short} short.").format(short=short)]
        else:
            sentences = [tr("The schedule covers this day as it is.")]
        if self._shop.schedule.on(OPEN, self._date):
            sentences.append(tr("This day's open shifts are taken to be filled."))
        if plan.call_ins:
            sentences.append(tr("Call-ins are added as open shifts."))
        if plan.short_minutes and None in (settings.call_in_rate, settings.stay_late_rate):
            sentences.append(
                tr("For more ways, set a Call-in rate and a Stay-late rate in Settings.")
            )
        return sentences

    def _apply(self) -> None:
        if self.plan:
            document = self._window.document
            document.set_schedule(self.windowTitle(), self.plan.applied_to(document.schedule))
            self.accept()
