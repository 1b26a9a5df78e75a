"""The Forecast page: the switch, how far demand may vary, and what can be done on the day."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PySide6.QtWidgets import QComboBox, QWidget

from engine.model.cells import DAY_MINUTES
from engine.model.columns import Column
from engine.model.problems import FIRST_ROW
from engine.model.tables.scenarios import GIVEN, ScenarioRow
from engine.model.tables.settings import SETTINGS
from engine.uncertainty.scenarios import Futures, Scenarios
from engine.uncertainty.support import why_unsupported
from gui import words
from gui.document import Document
from gui.forecast.outlook import BAND, futures_in
from gui.forecast.plots import WeekPlot
from gui.forecast.switch import SETTING, Switch
from gui.tables.form import Form
from gui.widgets import Refresher, button, column, label, row
from gui.words import tr

_FORM_WIDTH = 380


class ForecastPage(QWidget):
    def __init__(
        self, document: Document, import_till: Callable[[], None], adjust_day: Callable[[], None]
    ) -> None:
        super().__init__()
        self._document = document
        self.switch, self.skill = Switch(document), QComboBox()
        self.skill.setAccessibleName(tr("Skill"))
        self.source, self.outcome = label(role="muted", wrap=True), label(wrap=True)
        self.plot = WeekPlot(tr("People needed"))
        others = [c for c in SETTINGS.columns if c.group == SETTING.group and c is not SETTING]
        self.form = Form(others, document)
        self.form.setFixedWidth(_FORM_WIDTH)
        tools = row(
            self.switch,
            None,
            button(tr("Import till sales…"), import_till, "chart-line"),
            button(tr("Adjust on the day…"), adjust_day, "account-clock-outline"),
        )
        heading = row(label(tr("People needed"), "heading"), None, self.skill)
        left = column(tools, self.outcome, heading, self.plot, self.source)
        left.setStretch(3, 1)
        row(left, self.form, on=self, margin=12).setSpacing(16)
        self.form.edited.connect(self._edit)
        self.skill.activated.connect(self._show)
        Refresher(self, document.changed, self._show)

    def _edit(self, setting: Column, text: str) -> None:
        file = self._document.file.with_setting(setting.header, text)
        self._document.edit(tr(setting.header), file)

    def _cell(self, setting: Column) -> tuple[str, str]:
        names = [row.get("Setting") for row in self._document.rows(SETTINGS.name)]
        number = names.index(setting.header) + FIRST_ROW if setting.header in names else 0
        own = (p for p in self._document.problems if (p.table, p.row) == (SETTINGS.name, number))
        return self._document.file.setting(setting.header), next((p.message for p in own), "")

    def _show(self) -> None:
        shop, futures = self._document.shop, futures_in(self._document)
        self.form.show_cells(self._cell)
        chosen = self.skill.currentText()
        self.skill.clear()
        self.skill.addItems([tr("All skills"), *shop.skills])
        self.skill.setCurrentText(chosen)
        self.outcome.setText(self._outcome())
        self.source.setText(self._source(futures))
        if futures:
            self._plot(futures.planning)
        else:
            self.plot.start_afresh()

    def _outcome(self) -> str:
        document, result = self._document, self._document.result
        if reason := why_unsupported(document.shop):
            return tr(reason)
        if not document.shop.settings.uncertain:
            return tr("Build schedule now plans for the forecast alone.")
        if result and "expected_total" in result.figures and not document.result_is_out_of_date:
            return " ".join(result.notes)
        return tr("Press Build schedule to see what this saves against planning for the forecast.")

    def _source(self, futures: Futures | None) -> str:
        shop = self._document.shop
        if not futures:
            return tr("No scenario can be planned on. Give one a Weight above 0 under Scenarios.")
        if not shop.rows(ScenarioRow):
            text = tr(
                "Demand is taken to vary by about {share}. Import till sales to use your own past "
                "weeks instead, or type them under Scenarios."
            )
            return text.format(share=words.percent(shop.settings.varies_percent / 100))
        if all(row.source == GIVEN for row in shop.rows(ScenarioRow)):
            return tr("Your own scenarios: {count}.").format(count=len(futures.planning))
        text = tr("Weeks planned on: {planning}. Held back to check the plan: {checking}.")
        checking = len(futures.checking) if futures.has_own_check else 0
        return text.format(planning=len(futures.planning), checking=checking)

    def _plot(self, scenarios: Scenarios) -> None:
        shop, number = self._document.shop, self.skill.currentIndex()
        rows = slice(number - 1, number) if number else slice(None)
        days, times = shop.calendar.days[:7], np.arange(0, DAY_MINUTES, shop.step_minutes)
        steps = np.array([(shop.clock.midnight(day) + times) // shop.step_minutes for day in days])

        def by_day(people: NDArray) -> NDArray:
            return people[..., rows, :].sum(axis=-2)[..., steps]

        low, high = map(Scenarios(by_day(scenarios.demand), scenarios.chance).quantile, BAND)
        self.plot.display(list(map(words.day, days)), by_day(shop.needs.people), low, high, times)
