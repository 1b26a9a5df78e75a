"""One day's people needed, by time and skill, to be typed over."""

import datetime as dt

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from engine.model.shop import Shop
from gui import theme, words
from gui.words import tr

_LINE_MINUTES = 30
_MOST_PEOPLE = 5000


class DemandGrid(QTableWidget):
    """A number typed in one cell goes to every selected cell."""

    edited = Signal()

    def __init__(self, shop: Shop) -> None:
        super().__init__()
        self._shop = shop
        self._skills = [n for name, n in shop.skill_index.items() if name not in shop.badges]
        self._lines: list[slice] = []
        self._forecast = self.demand = np.zeros_like(shop.needs.people)
        self.setAccessibleName(tr("People needed"))
        self.setColumnCount(len(self._skills))
        self.setHorizontalHeaderLabels([list(shop.skills)[n] for n in self._skills])
        self.horizontalHeader().setMinimumSectionSize(70)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.itemChanged.connect(self._take)

    def display(self, day: dt.date, forecast: NDArray[np.int32], demand: NDArray[np.int32]) -> None:
        shop, step = self._shop, self._shop.step_minutes
        self._forecast, self.demand = forecast, demand
        first, last = shop.clock.steps(day)
        opens = first + np.flatnonzero(shop.needs.open[first:last])
        busy = np.union1d(opens, np.flatnonzero(forecast.any(axis=0))).tolist()
        size = max(1, _LINE_MINUTES // step)
        starts = range(busy[0] // size * size, busy[-1] + 1, size) if busy else range(0)
        self._lines = [slice(start, start + size) for start in starts]
        self.setRowCount(len(starts))
        elapsed = (start * step - shop.clock.midnight(day) for start in starts)
        self.setVerticalHeaderLabels([words.time(shop.clock.wall(day, t)) for t in elapsed])
        self._fill()

    def _fill(self) -> None:
        with QSignalBlocker(self):
            for line, steps in enumerate(self._lines):
                for place, skill in enumerate(self._skills):
                    if (item := self.item(line, place)) is None:
                        self.setItem(line, place, item := QTableWidgetItem())
                    people = self.demand[skill, steps]
                    differs, font = (people != self._forecast[skill, steps]).any(), item.font()
                    font.setBold(bool(differs))
                    item.setFont(font)
                    item.setForeground(theme.colours().accent if differs else theme.colours().text)
                    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                    item.setData(Qt.ItemDataRole.EditRole, int(people.max()))

    def _take(self, typed: QTableWidgetItem) -> None:
        people = min(max(0, int(typed.data(Qt.ItemDataRole.EditRole))), _MOST_PEOPLE)
        for item in self.selectedItems() if typed.isSelected() else [typed]:
            self.demand[self._skills[item.column()], self._lines[item.row()]] = people
        self._fill()
        self.edited.emit()
