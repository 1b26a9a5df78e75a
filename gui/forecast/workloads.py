"""For each skill: whether sales drive it, how many one person handles, and the fewest people."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QGridLayout, QSpinBox, QWidget

from engine.model.shop import Shop
from engine.uncertainty.staffing import Workload
from gui.widgets import label
from gui.words import tr

_USUAL_PEAK = 2


class _Line(NamedTuple):
    used: QCheckBox
    per_hour: QDoubleSpinBox
    minimum: QSpinBox


class Workloads(QWidget):
    changed = Signal()

    def __init__(self, shop: Shop) -> None:
        super().__init__()
        self._shop = shop
        self.lines: dict[str, _Line] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        titles = tr("Skill"), tr("Sales an hour for one person"), tr("Fewest people")
        for place, title in enumerate(titles):
            grid.addWidget(label(title, "muted", wrap=True), 0, place)
        skills = [name for name in shop.skills if name not in shop.badges] or ["Staff"]
        for number, skill in enumerate(skills, 1):
            line = self.lines[skill] = self._line(skill, is_used=number == 1)
            for place, widget in enumerate(line):
                widget.setAccessibleName(f"{skill}: {titles[place]}")
                grid.addWidget(widget, number, place)
        grid.setRowStretch(len(skills) + 1, 1)

    def _line(self, skill: str, is_used: bool) -> _Line:
        line = _Line(QCheckBox(skill.replace("&", "&&")), QDoubleSpinBox(), QSpinBox())
        line.used.setChecked(is_used)
        line.per_hour.setDecimals(1)
        line.per_hour.setRange(0.1, 99_999)
        line.minimum.setRange(0, 999)
        line.minimum.setValue(1)
        for box in line[1:]:
            box.setEnabled(is_used)
            line.used.toggled.connect(box.setEnabled)
        for signal in (line.used.toggled, line.per_hour.valueChanged, line.minimum.valueChanged):
            signal.connect(self.changed)
        return line

    def suggest(self, peak_per_hour: float) -> None:
        """Starts from the pace at which today's most people would handle the busiest time."""
        for skill, line in self.lines.items():
            index = self._shop.skill_index.get(skill)
            people = 0 if index is None else int(self._shop.needs.people[index].max())
            line.per_hour.setValue(peak_per_hour // (people or _USUAL_PEAK) + 1)

    @property
    def chosen(self) -> list[Workload]:
        return [
            Workload(skill, line.per_hour.value(), line.minimum.value())
            for skill, line in self.lines.items()
            if line.used.isChecked()
        ]
