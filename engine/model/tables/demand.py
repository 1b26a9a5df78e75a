"""What the shop needs: skills, people over the day, opening hours and special dates."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from engine.model import cells
from engine.model.cells import Day
from engine.model.columns import Table, column

CLOSED = "Closed"
PUBLIC_HOLIDAY = "Public holiday"
SCHOOL_HOLIDAY = "School holiday"

_PEOPLE = cells.whole(0, 5000)


def day_column(default: str | None = None, more: str = "") -> Any:
    help = "A weekday, which repeats, a date, or Holiday for every public holiday."
    return column("Day", cells.DAY, default, f"{help} {more}".strip(), also=("Date", "Weekday"))


def from_column() -> Any:
    help = "With From and To both blank, the whole day."
    return column("From", cells.TIME, "", help, also=("Start", "Start time"))


def to_column() -> Any:
    help = "At or before From, it is on the next day."
    return column("To", cells.TIME, "", help, also=("End", "End time", "Until", "Finish"))


def first_date_column() -> Any:
    return column("First day", cells.DATE, None, "The first date.", also=("From", "Date", "Start"))


def last_date_column() -> Any:
    help = "The last date, included. Blank for a single day."
    return column("Last day", cells.DATE, "", help, also=("To", "End", "Until"))


@dataclass(frozen=True, kw_only=True)
class Skill:
    name: str = column(
        "Skill", cells.TEXT, None, "A kind of work, such as Till.", also=("Role", "Position")
    )
    department: str = column(
        "Department", cells.TEXT, "", "Work in another department than one's own is a transfer."
    )
    shortage_cost: float = column(
        "Shortage cost", cells.POINTS, "60",
        "For each hour of each missing person. Keep it above the wage, or nobody is scheduled.",
    )  # fmt: skip
    surplus_cost: float = column(
        "Surplus cost", cells.POINTS, "2", "For each hour of each spare person, on top of the wage."
    )
    minimum_cost: float | None = column(
        "Below minimum cost", cells.POINTS, "",
        "Added for each hour of each person under the Minimum in Demand. Blank means five times "
        "the Shortage cost.",
    )  # fmt: skip

    @property
    def below_minimum_cost(self) -> float:
        return 5 * self.shortage_cost if self.minimum_cost is None else self.minimum_cost


@dataclass(frozen=True, kw_only=True)
class Demand:
    day: Day = day_column()
    skill: str = column(
        "Skill", cells.name_in("skills"), "Staff", "The work to be done.", also=("Role", "Position")
    )
    start: int | None = from_column()
    end: int | None = to_column()
    people: int = column(
        "People", _PEOPLE, "1", "How many you would like. Overlapping rows add up.",
        also=("Needed", "Required", "Headcount", "Count"),
    )  # fmt: skip
    minimum: int = column(
        "Minimum", _PEOPLE, "0", "How many of them you cannot do without.", also=("Min",)
    )
    replaces: bool = column(
        "Replaces", cells.YES_NO, "No",
        "On a date or Holiday row, Yes drops this skill's weekday rows for that day.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Presence:
    skill: str = column(
        "Skill", cells.name_in("skills"), None,
        "Such as Key holder. Anyone who has it counts while on a shift, whatever they work on.",
    )  # fmt: skip
    day: Day | None = day_column("", "Blank means every day.")
    start: int | None = from_column()
    end: int | None = to_column()
    people: int = column("People", _PEOPLE, "1", "How many must be in, while the shop is open.")


@dataclass(frozen=True, kw_only=True)
class Hours:
    day: Day = day_column()
    start: int | None = from_column()
    end: int | None = to_column()
    replaces: bool = column(
        "Replaces", cells.YES_NO, "No",
        "On a date or Holiday row, Yes drops the weekday's hours for that day.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class SpecialDays:
    first_day: dt.date = first_date_column()
    last_day: dt.date | None = last_date_column()
    kind: str = column(
        "Kind", cells.choice(CLOSED, PUBLIC_HOLIDAY, SCHOOL_HOLIDAY), CLOSED,
        "A closed day has no demand and no shifts. A public holiday matches the Day Holiday in "
        "other tables. A school holiday lifts the school-day limits.",
    )  # fmt: skip
    name: str = column("Name", cells.TEXT, "", "Such as New Year's Day.")


TABLES = (
    Table("skills", "Skills", Skill, "The kinds of work in the shop.", True, ("roles",)),
    Table("demand", "Demand", Demand, "How many people are needed, and when."),
    Table("presence", "Presence", Presence, "Who must be in the building, such as a key holder."),
    Table(
        "hours", "Opening hours", Hours,
        "Nobody works while the shop is closed. Without rows, it is open wherever there is demand.",
    ),
    Table("calendar", "Special days", SpecialDays, "Closed days and holidays."),
)  # fmt: skip
