"""Controls without a visible label, named for screen readers."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QComboBox, QSpinBox, QToolButton

from engine.model.cells import DAY_MINUTES, parse_time
from engine.model.schedule import Shift
from engine.model.shop import Shop
from gui import theme, words


def icon_button(icon: str, title: str, clicked: Callable[[], object]) -> QToolButton:
    made = QToolButton()
    made.setIcon(theme.icon(icon))
    made.setToolTip(title)
    made.setAccessibleName(title)
    made.clicked.connect(lambda: clicked())
    return made


def picker(title: str) -> QComboBox:
    made = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
    made.setAccessibleName(title)
    return made


class TimeField(QSpinBox):
    """A time of day in minutes, typed as 14:15, 1415 or 2:15pm. The arrows move it by a step."""

    def __init__(self, name: str, step: int) -> None:
        super().__init__(minimum=0, maximum=DAY_MINUTES - 1, singleStep=step)
        self.setAccessibleName(name)
        self.setKeyboardTracking(False)

    def wall_after(self, floor: int) -> int:
        """The first moment from `floor` on at which the clock shows this time."""
        return floor + (self.value() - floor) % DAY_MINUTES

    def start_of(self, shop: Shop, shift: Shift) -> int:
        """As the shift's new start. One that starts in its day's small hours stays near them."""
        old = shop.clock.wall(shift.day, shift.start)
        return self.wall_after(old - DAY_MINUTES // 2 if old >= DAY_MINUTES else 0)

    def show_wall(self, minutes: int) -> None:
        with QSignalBlocker(self):
            self.setValue(minutes % DAY_MINUTES)

    def textFromValue(self, value: int) -> str:
        return words.time(value)

    def valueFromText(self, text: str) -> int:
        """What is no time leaves the value as it was."""
        try:
            return parse_time(text) % DAY_MINUTES
        except ValueError:
            return self.value()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return QValidator.State.Acceptable, text, position

    def stepEnabled(self) -> QSpinBox.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled

    def stepBy(self, steps: int) -> None:
        self.interpretText()
        self.setValue((self.value() + steps * self.singleStep()) % DAY_MINUTES)
