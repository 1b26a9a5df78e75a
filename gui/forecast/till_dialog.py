"""From a till export to demand: its columns, its history, the forecast, and the people needed."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QScrollArea, QWidget

from engine.files.questions import Findings
from engine.model.problems import InputError
from engine.uncertainty.forecast import SLOT_MINUTES, SLOTS, Forecast, forecast_sales
from engine.uncertainty.staffing import FEWEST_WEEKS, open_slots, people_for, with_forecast
from gui import words
from gui.forecast.outlook import BAND
from gui.forecast.plots import HistoryPlot, WeekPlot
from gui.forecast.workloads import Workloads
from gui.widgets import button, column, label, row
from gui.words import tr
from gui.worker import Worker

if TYPE_CHECKING:
    import pandas as pd

    from gui.window import MainWindow

_SIDE_WIDTH = 350
_STALE_DAYS = 90
_PER_HOUR = 60 / SLOT_MINUTES


@dataclass(frozen=True, eq=False)
class _Reading:
    frame: "pd.DataFrame"
    columns: dict[str, str]
    findings: Findings
    forecast: Forecast | InputError


class TillDialog(QDialog):
    def __init__(self, window: "MainWindow", path: Path) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Demand from {file}").format(file=path.name))
        self._window, self._path, self._shop = window, path, window.document.shop
        self._worker: Worker | None = None
        self._frame: pd.DataFrame | None = None
        self.forecast: Forecast | None = None
        self.pickers = {key: QComboBox() for key in ("date", "time", "receipt", "count")}
        self.date_order = QComboBox()
        self.workloads = Workloads(self._shop)
        self.history, self.week = HistoryPlot(), WeekPlot(tr("Sales an hour"))
        self.findings, self.problem = label(wrap=True), label(role="danger", wrap=True)
        self.people = label(wrap=True)
        self.use = button(tr("Fill in demand"), self._fill_in, role="primary")
        self._form = QFormLayout()
        self._lay_out()
        for picker in (*self.pickers.values(), self.date_order):
            picker.activated.connect(self._read)
        self.workloads.changed.connect(self._show_people)
        self._read()

    def _lay_out(self) -> None:
        titles = tr("Date"), tr("Time"), tr("Receipt number"), tr("Count")
        for title, picker in zip(titles, self.pickers.values(), strict=True):
            self._form.addRow(title, picker)
        self._form.addRow(tr("Dates are like"), self.date_order)
        self._form.setRowVisible(self.date_order, False)
        skills = QScrollArea(widgetResizable=True)
        skills.setWidget(self.workloads)
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        layout = column(label(tr("Columns of the file"), "heading"), on=side)
        layout.addLayout(self._form)
        layout.addWidget(label(tr("Skills that follow sales"), "heading"))
        layout.addWidget(skills, 1)
        layout.addWidget(self.people)
        charts = column(
            label(tr("Sales a day"), "heading"), self.history,
            label(tr("Sales an hour in the coming week"), "heading"), self.week,
            self.findings, self.problem,
        )  # fmt: skip
        buttons = row(None, button(tr("Cancel"), self.reject), self.use)
        sides = row(side, charts)
        sides.setSpacing(16)
        column(sides, buttons, on=self, margin=14).setStretch(0, 1)
        self.resize(1150, 640)

    def _read(self) -> None:
        path, frame, days = self._path, self._frame, self._shop.calendar.days
        chosen = {key: picker.currentData() for key, picker in self.pickers.items()}
        findings = Findings({"dates": self.date_order.currentData()})

        def task(stop: Callable[[], bool], report: Callable[[Any], None]) -> _Reading:
            from engine.files.grids import read_frame
            from engine.files.till import TillColumns, guess_columns, sales_of

            table = read_frame(path, findings) if frame is None else frame
            columns = guess_columns(table) if frame is None else TillColumns(**chosen)
            try:
                sales = sales_of(table, columns, path.name, findings)
                forecast: Forecast | InputError = forecast_sales(sales, days[len(days) // 2])
            except InputError as error:
                forecast = error
            return _Reading(table, vars(columns), findings, forecast)

        if self._worker:
            self._worker.cancel()
        self.use.setEnabled(False)
        self.problem.hide()
        self.findings.setText(tr("Reading the file…"))
        self._worker = self._window.run(task, self._show, owner=self)
        self._worker.failed.connect(self.reject)

    def _show(self, reading: _Reading) -> None:
        self._frame, had_forecast = reading.frame, self.forecast is not None
        self._show_columns(reading)
        if isinstance(reading.forecast, InputError):
            self.forecast = None
            self.problem.setText(str(reading.forecast))
            self.problem.show()
            for widget in (self.findings, self.people):
                widget.clear()
            for plot in (self.history, self.week):
                plot.start_afresh()
            return
        self.forecast = forecast = reading.forecast
        self.history.display(forecast, self._shop.calendar.days[:7])
        sales = (forecast.week, *map(forecast.spread, BAND))
        expected, low, high = (_PER_HOUR * each * forecast.trading for each in sales)
        days = [words.weekday(number) for number in range(7)]
        self.week.display(days, expected, low, high, np.arange(SLOTS) * SLOT_MINUTES)
        notes = map(str, reading.findings.notes)
        self.findings.setText(" ".join((*self._sentences(forecast), *notes)))
        if not had_forecast:
            self.workloads.suggest(_PER_HOUR * forecast.week.max())
        self._show_people()

    def _show_columns(self, reading: _Reading) -> None:
        for key, picker in self.pickers.items():
            picker.clear()
            picker.addItem(tr("With the date") if key == "time" else tr("None"), "")
            for header in reading.frame.columns:
                picker.addItem(header, header)
            picker.setCurrentIndex(picker.findData(reading.columns[key]))
        question, answer = reading.findings.questions.get("dates"), self.date_order.currentData()
        self._form.setRowVisible(self.date_order, question is not None)
        self.date_order.clear()
        if question:
            for key, example in question.options.items():
                self.date_order.addItem(example, key)
            self.date_order.setCurrentIndex(self.date_order.findData(answer or question.assumed))

    def _sentences(self, forecast: Forecast) -> list[str]:
        history = forecast.history
        text = tr(
            "{sales} sales, {dates}. About {weekly} a week are expected. Closed days left out: "
            "{closed}. Odd days left out: {odd}."
        )
        sentences = [
            text.format(
                sales=words.number(history.totals.sum(), 0),
                dates=words.date_range(history.first_day, history.last_day),
                weekly=words.number(forecast.week.sum(), 0),
                closed=forecast.closed.sum(),
                odd=forecast.odd.sum(),
            )
        ]
        if abs(growth := forecast.weekly_growth) >= 0.005:
            text = (
                tr("Sales rise by {0} a week.") if growth > 0 else tr("Sales fall by {0} a week.")
            )
            sentences.append(text.format(words.percent(abs(growth), 1)))
        if (self._shop.calendar.first_day - history.last_day).days > _STALE_DAYS:
            sentences.append(tr("These sales are old: a newer export would forecast better."))
        if len(forecast.past_weeks) < FEWEST_WEEKS:
            text = tr(
                "With {count} weeks of sales, your own busy and quiet days can be planned for."
            )
            sentences.append(text.format(count=FEWEST_WEEKS))
        return sentences

    def _show_people(self) -> None:
        if not self.forecast:
            return
        is_open, lines = open_slots(self._shop, self.forecast), []
        try:
            for workload in self.workloads.chosen:
                people = people_for(self.forecast.week, workload, is_open)
                text = tr("{skill}: {hours} a week, with up to {most} at once.")
                hours = words.hours(people.sum() * SLOT_MINUTES)
                lines.append(text.format(skill=workload.skill, hours=hours, most=people.max()))
        except InputError as error:
            self.people.setText(str(error))
            self.use.setEnabled(False)
            return
        replaced = tr("This replaces their weekday demand. Other skills stay as they are.")
        self.people.setText("\n".join((*lines, replaced)) if lines else tr("Tick a skill."))
        self.use.setEnabled(bool(lines))

    def _fill_in(self) -> None:
        if not self.forecast:
            return
        document = self._window.document
        try:
            file = with_forecast(document.file, self.forecast, self.workloads.chosen)
        except InputError as error:
            self.people.setText(str(error))
            return
        document.edit(tr("Demand from till sales"), file)
        self._window.show_page("forecast")
        self._window.say(tr("Demand is filled in from the till. Press Build schedule."))
        self.accept()
