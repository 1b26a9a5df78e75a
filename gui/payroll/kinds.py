"""What can be exported, in the manager's words."""

from typing import NamedTuple

from gui.words import tr


class Kind(NamedTuple):
    key: str
    """For a PDF, the name of its sheets in the engine."""
    ending: str
    icon: str
    title: str
    about: str
    keys: str = ""


def kinds() -> dict[str, Kind]:
    every = (
        Kind(
            "workbook", ".xlsx", "file-excel-outline", tr("Excel workbook"),
            tr("The wall schedule, day plans, shifts, cover and payroll. It shows everyone's pay."),
            "Ctrl+E",
        ),
        Kind(
            "wall", ".pdf", "file-table-outline", tr("Wall schedule"),
            tr("People by days, as a PDF or on paper. It shows no pay."),
        ),
        Kind(
            "people", ".pdf", "file-account-outline", tr("Personal schedules"),
            tr("A page for each person, with breaks and notes. It shows no pay."),
        ),
        Kind(
            "jobs", ".pdf", "clipboard-list-outline", tr("Job sheets"),
            tr("A page for each day: which job, on which machine, by whom."),
        ),
        Kind(
            "calendar", ".ics", "calendar-export", tr("Calendar files"),
            tr("Shifts that people can add to the calendar on their phone."),
        ),
        Kind(
            "payroll", ".csv", "cash-multiple", tr("Payroll file"),
            tr("Scheduled hours for your payroll service. Check them there before you pay."),
        ),
        Kind(
            "schedule", ".csv", "file-delimited-outline", tr("Schedule as CSV"),
            tr("A row for each stint and break, for other programs."),
        ),
    )  # fmt: skip
    return {kind.key: kind for kind in every}
