"""Jobs and their operations."""

import datetime as dt
from dataclasses import dataclass

from engine.model import cells
from engine.model.columns import Table, column

PRIORITIES = {"High": 100, "Normal": 10, "Low": 1}
"""How much an unfinished job of each priority weighs."""


@dataclass(frozen=True, kw_only=True)
class Operation:
    job: str = column(
        "Job", cells.TEXT, None, "Rows with the same Job are its operations.",
        also=("Name", "Task", "Batch"),
    )  # fmt: skip
    order: int | None = column(
        "Order", cells.whole(0, 9999), "",
        "A job's operations are done in this order. Blank means the order of its rows.",
        also=("Sequence", "Operation"),
    )  # fmt: skip
    skill: str = column(
        "Skill", cells.name_in("skills"), None,
        "One person with this skill attends at every moment. They may hand over to another.",
        also=("Role",),
    )  # fmt: skip
    machine: str = column(
        "Machine", cells.TEXT, "", "Such as Oven. A machine runs one operation at a time.",
        also=("Equipment", "Station"),
    )  # fmt: skip
    minutes: int = column(
        "Minutes", cells.whole(1, 60_000), None, "The work it takes, rounded up to whole steps.",
        also=("Duration", "Length (min)"),
    )  # fmt: skip
    earliest: dt.datetime | None = column(
        "Earliest", cells.MOMENT, "",
        "No work before this, such as 2027-01-04 08:00. Blank follows the job's other rows.",
        also=("Release", "Ready", "From"),
    )  # fmt: skip
    due: dt.datetime | None = column(
        "Due", cells.MOMENT, "",
        "Finished by this. Blank follows the job's other rows, or means the end of the plan.",
        also=("Deadline", "Due date", "To"),
    )  # fmt: skip
    can_pause: bool = column(
        "Can pause", cells.YES_NO, "Yes", "No means that it runs from start to end in one go."
    )
    priority: str | None = column(
        "Priority", cells.choice(*PRIORITIES), "",
        "Decides what is left when not everything fits. Blank means Normal.",
    )  # fmt: skip
    repeats: frozenset[int] | None = column(
        "Repeats", cells.WEEKDAY_LIST, "",
        "Such as Mon, Wed: from its date on, the job comes on these days at the same times.",
        also=("Repeat",),
    )  # fmt: skip
    repeats_until: dt.date | None = column(
        "Repeats until", cells.DATE, "", "The last day on which it comes. Blank means for good."
    )


TABLES = (Table("jobs", "Jobs", Operation, "Work that must be finished by a due time."),)
