"""Steps through a shop's pay periods."""

import datetime as dt

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from engine.files.export import Period, pay_period
from engine.model.calendar import ONE_DAY
from gui import words
from gui.document import Document
from gui.widgets import button, label, row
from gui.words import tr


class PeriodPicker(QWidget):
    moved = Signal()

    def __init__(self, document: Document, day: dt.date | None = None) -> None:
        """It starts on the period that holds `day`, and follows the week picker."""
        super().__init__()
        self._document = document
        self._planned = document.shop.calendar.first_day
        self._day = day or self._planned
        self._dates = label(role="heading")
        self._dates.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._dates.setMinimumWidth(190)
        self.earlier = button("", lambda: self._go(self.period.first - ONE_DAY), "chevron-left")
        self.later = button("", lambda: self._go(self.period.last + ONE_DAY), "chevron-right")
        for arrow, name in ((self.earlier, tr("Earlier period")), (self.later, tr("Later period"))):
            arrow.setFixedWidth(40)
            arrow.setToolTip(name)
            arrow.setAccessibleName(name)
        row(self.earlier, self._dates, self.later, on=self)
        self.refresh()

    @property
    def period(self) -> Period:
        return pay_period(self._document.shop, self._day)

    def refresh(self) -> None:
        if (planned := self._document.shop.calendar.first_day) != self._planned:
            self._day = self._planned = planned
        self._dates.setText(words.date_range(*self.period))

    def _go(self, day: dt.date) -> None:
        self._day = day
        self.refresh()
        self.moved.emit()
