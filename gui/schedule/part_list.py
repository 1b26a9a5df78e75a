"""The stints and breaks of a shift, as rows of fields."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from engine.model.cells import DAY_MINUTES
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop
from gui.schedule.controls import TimeField, icon_button, picker
from gui.widgets import column, row
from gui.words import tr


@dataclass(eq=False)
class _Line:
    part: Part
    """As it was last read or shown."""
    start: TimeField
    end: TimeField
    activity: QComboBox
    widget: QWidget


class PartList(QWidget):
    changed = Signal()

    def __init__(self, shop: Shop) -> None:
        super().__init__()
        self.lines: list[_Line] = []
        self._shop = shop
        self._column = column(on=self)
        self._column.setSpacing(4)

    def show_parts(self, shift: Shift, parts: Sequence[Part] = ()) -> None:
        """The shift's own parts, unless others are given."""
        parts = parts or shift.parts
        while len(self.lines) > len(parts):
            self._drop(self.lines[-1])
        while len(self.lines) < len(parts):
            self._add_line(parts[len(self.lines)])
        work = [skill for skill in self._shop.skills if skill not in self._shop.badges]
        for line, part in zip(self.lines, parts, strict=True):
            line.part = part
            line.start.show_wall(self._shop.clock.wall(shift.day, part.start))
            line.end.show_wall(self._shop.clock.wall(shift.day, part.end))
            with QSignalBlocker(line.activity):
                line.activity.clear()
                for name in dict.fromkeys((*work, part.activity, BREAK)):
                    job = part.job if name == part.activity else ""
                    title = tr("Break") if name == BREAK else f"{name}: {job}" if job else name
                    line.activity.addItem(title, name)
                line.activity.setCurrentIndex(line.activity.findData(part.activity))

    def read(self, shift: Shift) -> Shift | None:
        """The shift with these parts, or None while they are out of order or hold no work."""
        parts, clock = [], self._shop.clock
        first = reached = self.lines[0].start.start_of(self._shop, shift)
        for line in self.lines:
            start = line.start.wall_after(reached)
            reached = line.end.wall_after(start + 1)
            span = clock.elapsed(shift.day, start), clock.elapsed(shift.day, reached)
            name = line.activity.currentData()
            part = line.part if name == line.part.activity else Part(0, 0, name)
            parts.append(replace(part, start=span[0], end=span[1]))
        changed = [part for part in parts if part.minutes > 0]
        if reached - first > DAY_MINUTES or all(part.activity == BREAK for part in changed):
            return None
        return replace(shift, parts=tuple(changed))

    def _add_line(self, part: Part) -> None:
        step = self._shop.step_minutes
        start, end = TimeField(tr("From"), step), TimeField(tr("To"), step)
        line = _Line(part, start, end, picker(tr("Work")), QWidget())
        remove = icon_button("close", tr("Remove"), lambda: self._remove(line))
        row(start, end, line.activity, remove, on=line.widget).setStretch(2, 1)
        start.valueChanged.connect(lambda: self._moved(line, -1))
        end.valueChanged.connect(lambda: self._moved(line, 1))
        line.activity.currentIndexChanged.connect(lambda: self.changed.emit())
        self.lines.append(line)
        self._column.addWidget(line.widget)

    def _moved(self, line: _Line, way: int) -> None:
        """The neighbour that touched this end follows it."""
        index = self.lines.index(line) + way
        if 0 <= index < len(self.lines):
            other = self.lines[index]
            if way > 0 and other.part.start == line.part.end:
                other.start.show_wall(line.end.value())
            elif way < 0 and other.part.end == line.part.start:
                other.end.show_wall(line.start.value())
        self.changed.emit()

    def _remove(self, line: _Line) -> None:
        """In the middle of a shift, the part before takes over its time."""
        index = self.lines.index(line)
        if len(self.lines) == 1:
            return
        if 0 < index < len(self.lines) - 1:
            before = self.lines[index - 1]
            before.end.show_wall(line.end.value())
            before.part = replace(before.part, end=line.part.end)
        self._drop(line)
        self.changed.emit()

    def _drop(self, line: _Line) -> None:
        self.lines.remove(line)
        line.widget.hide()
        line.widget.deleteLater()
