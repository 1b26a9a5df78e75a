"""The people: contracts, availability, leave, rates and who works with whom."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from engine.model import cells
from engine.model.cells import Day
from engine.model.columns import Table, column
from engine.model.tables.demand import (
    day_column,
    first_date_column,
    from_column,
    last_date_column,
    to_column,
)

UNAVAILABLE = "Unavailable"
AVAILABLE_ONLY = "Available only"
PREFERS_OFF = "Prefers off"
PREFERS_WORK = "Prefers work"
APART = "Kept apart"
MENTORED = "Only beside"

_CONTRACT = "Contract"
_WISHES = "Wishes"


def employee_column(default: str | None = None, help: str = "A name from Staff.") -> Any:
    also = ("Name", "Employee name", "Person", "Staff", "Worker")
    return column("Employee", cells.name_in("employees"), default, help, also=also)


@dataclass(frozen=True, kw_only=True)
class Employee:
    name: str = column(
        "Name", cells.TEXT, None, "Different for each person.",
        also=("Employee", "Employee name", "Full name", "Person", "Staff", "Worker"),
    )  # fmt: skip
    payroll_id: str = column(
        "Payroll ID", cells.TEXT, "", "Kept as text, leading zeros included.",
        also=("ID", "Employee ID", "Staff ID", "Employee number"),
    )  # fmt: skip
    hourly_rate: Decimal = column(
        "Hourly rate", cells.MONEY, "0", "Pay for one hour.",
        also=("Rate", "Wage", "Pay rate", "Hourly wage", "Sal per hour"),
    )  # fmt: skip
    skills: tuple[str, ...] = column(
        "Skills", cells.names_in("skills"), "",
        "With commas between. The first one's department is home. Blank means any work.",
        also=("Skill", "Role", "Roles", "Position"),
    )  # fmt: skip
    rules: str = column(
        "Rules", cells.name_in("rules"), "", "A row of Rules. Blank means its first row.",
        also=("Contract", "Contract type"),
    )  # fmt: skip
    min_hours: float = column(
        "Min hours", cells.WEEK_HOURS, "0",
        "Paid hours promised a week. Paid leave counts toward them; part weeks and unpaid leave "
        "reduce them.",
        also=("Minimum hours", "Contract hours"),
    )  # fmt: skip
    max_hours: float | None = column(
        "Max hours", cells.WEEK_HOURS, "", "Paid hours a week that are never passed.",
        also=("Maximum hours",),
    )  # fmt: skip
    weekly_salary: Decimal | None = column(
        "Weekly salary", cells.MONEY, "",
        "Paid whatever the hours, in place of rates, overtime and premiums.", group=_CONTRACT,
    )  # fmt: skip
    first_day: dt.date | None = column(
        "First day", cells.DATE, "", "No shifts before this date.",
        also=("Start date", "Hire date"), group=_CONTRACT,
    )  # fmt: skip
    last_day: dt.date | None = column(
        "Last day", cells.DATE, "", "No shifts after this date.",
        also=("End date", "Leaving date"), group=_CONTRACT,
    )  # fmt: skip
    working_days: frozenset[int] | None = column(
        "Working days", cells.WEEKDAY_LIST, "",
        "Fixed days, such as Mon, Tue, Fri: a shift on each of them and on no other.",
        group=_CONTRACT,
    )  # fmt: skip
    shift_types: tuple[str, ...] = column(
        "Shift types", cells.names_in("shift_types"), "",
        "The named shifts that this person works. Blank means flexible shifts.", group=_CONTRACT,
    )  # fmt: skip
    seniority: float = column(
        "Seniority", cells.number(0, 1000), "0",
        "Such as years of service. The most senior person's wishes count double.", group=_WISHES,
    )  # fmt: skip
    days_off_together: float = column(
        "Days off together", cells.POINTS, "0",
        "The weight of each whole week without two days off in a row; 20 is a firm wish.",
        group=_WISHES,
    )  # fmt: skip
    steady_starts: float = column(
        "Steady starts", cells.POINTS, "0",
        "The weight of each hour between a start and the week's middle start time; 3 is a firm "
        "wish.",
        group=_WISHES,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Availability:
    employee: str = employee_column()
    day: Day = day_column()
    start: int | None = from_column()
    end: int | None = to_column()
    kind: str = column(
        "Kind", cells.choice(UNAVAILABLE, AVAILABLE_ONLY, PREFERS_OFF, PREFERS_WORK), UNAVAILABLE,
        "Unavailable is never scheduled. Available only on weekdays rules out the rest of the "
        "week; on a date, the rest of that day. The other two are wishes.",
        also=("Type", "Status"),
    )  # fmt: skip
    weight: float = column(
        "Weight", cells.POINTS, "5",
        "What a wish costs for each hour that it is not met. A wish to work a whole day costs "
        "this once.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Leave:
    employee: str = employee_column()
    first_day: dt.date = first_date_column()
    last_day: dt.date | None = last_date_column()
    paid_hours: float = column(
        "Paid hours a day", cells.DAY_HOURS, "0",
        "Paid on at most Days per week days of each week. 0 is unpaid leave.",
    )  # fmt: skip
    reason: str = column("Reason", cells.TEXT, "", "Such as holiday.")


@dataclass(frozen=True, kw_only=True)
class Absence:
    employee: str = employee_column()
    day: dt.date = column("Date", cells.DATE, None, "The day of the shift.", also=("Day",))
    start: int | None = from_column()
    end: int | None = to_column()
    kind: str = column(
        "Kind", cells.choice("Absent", "Late", "Left early"), "Absent", "What happened."
    )
    hours_lost: float = column(
        "Hours lost", cells.DAY_HOURS, "0", "Scheduled paid hours that were missed, for payroll."
    )
    next_day: bool = column(
        "Next day", cells.YES_NO, "No",
        "Yes if From is after midnight, in a shift that began on the Date.",
    )  # fmt: skip

    @property
    def begins(self) -> dt.date:
        """The date that From is on."""
        return self.day + dt.timedelta(self.next_day)


@dataclass(frozen=True, kw_only=True)
class Duty:
    employee: str = employee_column()
    day: Day = day_column()
    start: int = column("From", cells.TIME, None, "When it starts.", also=("Start",))
    end: int = column("To", cells.TIME, None, "When it ends.", also=("End",))
    name: str = column(
        "Duty", cells.TEXT, "Meeting", "It is paid, covers no demand, and is that day's shift."
    )


@dataclass(frozen=True, kw_only=True)
class Rate:
    employee: str = employee_column("", "Blank means everyone without a row of their own.")
    skill: str = column("Skill", cells.name_in("skills"), None, "The work that pays differently.")
    hourly_rate: Decimal = column(
        "Hourly rate", cells.MONEY, None, "Paid in place of the usual rate.", also=("Rate",)
    )


@dataclass(frozen=True, kw_only=True)
class Transfer:
    employee: str = employee_column()
    department: str = column("Department", cells.TEXT, None, "The department that borrows them.")
    cost: float = column(
        "Cost", cells.POINTS, None, "For each hour there, in place of the shop's Transfer cost."
    )


@dataclass(frozen=True, kw_only=True)
class Pair:
    employee: str = employee_column()
    kind: str = column(
        "Kind", cells.choice(APART, MENTORED), APART,
        "Kept apart: their shifts never overlap. Only beside: the first works only while the "
        "other is in; with several such rows, any one mentor will do.",
    )  # fmt: skip
    other: str = column("Other", cells.name_in("employees"), None, "The colleague or mentor.")


TABLES = (
    Table("employees", "Staff", Employee, "Everyone who can be scheduled.", True, ("people",)),
    Table("availability", "Availability", Availability, "When people cannot or wish to work."),
    Table("leave", "Leave", Leave, "Holidays and other time off, by date."),
    Table("absences", "Absences", Absence, "Time that was missed, as reported on the day."),
    Table("duties", "Duties", Duty, "Meetings and other work at a fixed time."),
    Table("rates", "Rates by skill", Rate, "Work that is paid at its own rate."),
    Table("transfers", "Lending costs", Transfer, "What lending a person to a department costs."),
    Table("pairs", "Pairs", Pair, "People kept apart, and trainees with their mentors."),
)
