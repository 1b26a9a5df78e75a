"""A broken rule."""

import datetime as dt
from dataclasses import dataclass

from engine.model.cells import WEEKDAYS


@dataclass(frozen=True)
class Fault:
    rule: str
    """The rule's name, such as `rest`."""
    employee: str
    day: dt.date
    """The day of the shift at fault; for a rule about a week, that week's first day."""
    message: str

    def __str__(self) -> str:
        who = f"{self.employee}, " if self.employee else ""
        return f"{who}{WEEKDAYS[self.day.weekday()]} {self.day}: {self.message}"


def hours_text(minutes: float) -> str:
    return f"{round(minutes / 60, 2):g} h"
