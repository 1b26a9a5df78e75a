"""Jobs and their operations."""

from dataclasses import dataclass

from engine.model import cells
from engine.model.columns import Table, column


@dataclass(frozen=True, kw_only=True)
class Operation:
    job: str = column("Job", cells.TEXT, None, "Rows with the same Job are its operations.")


TABLES = (Table("jobs", "Jobs", Operation, "Work that must be finished by a due time."),)
