"""Named shifts, and the quotas and rules of rosters."""

from dataclasses import dataclass

from engine.model import cells
from engine.model.columns import Table, column


@dataclass(frozen=True, kw_only=True)
class ShiftType:
    name: str = column("Shift", cells.TEXT, None, "Such as Early, Late or Night.")
    start: int = column("From", cells.TIME, None, "When it starts.", also=("Start",))
    end: int = column("To", cells.TIME, None, "When it ends.", also=("End",))


TABLES = (Table("shift_types", "Shift types", ShiftType, "Shifts with fixed times.", True),)
