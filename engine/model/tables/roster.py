"""Named shifts, and the quotas and rules of rosters."""

from dataclasses import dataclass
from typing import Any

from engine.model import cells
from engine.model.cells import Day
from engine.model.columns import Table, column
from engine.model.tables.demand import day_column
from engine.model.tables.staff import employee_column

WANTS = "Wants"
AVOIDS = "Would rather not"
REQUIRED = "Required"
FORBIDDEN = "Forbidden"

_PEOPLE = cells.whole(0, 5000)
_COUNT = cells.whole(0, 366)
_HOURS = cells.number(0, 366 * 24)
_SHARE = cells.number(0, 100)
_SHIFTS = cells.names_in("shift_types")
_WEEKENDS = "Weekends"


def _shift_column(default: str | None, help: str) -> Any:
    return column("Shift", cells.name_in("shift_types"), default, help, also=("Shift type",))


def _whose_column() -> Any:
    return employee_column("", "Blank means everyone on named shifts. A person's own row wins.")


def _rules_column() -> Any:
    return column("Rules", cells.name_in("rules"), "", "Only for the people on these rules.")


@dataclass(frozen=True, kw_only=True)
class ShiftType:
    name: str = column("Shift", cells.TEXT, None, "Such as Early, Late or Night.")
    start: int = column("From", cells.TIME, None, "When it starts.", also=("Start",))
    end: int = column(
        "To", cells.TIME, None, "At or before From, it is on the next day.", also=("End",)
    )
    letter: str = column(
        "Letter", cells.TEXT, "", "Stands for it in the month grid. Blank takes it from the name."
    )
    break_minutes: int = column(
        "Break length (min)", cells.whole(0, 240), "0",
        "Unpaid, unless the person's rules say that the break is paid.",
    )  # fmt: skip
    break_start: int | None = column(
        "Break at", cells.TIME, "", "When the break starts. Blank means halfway."
    )
    skills: tuple[str, ...] = column(
        "Skills", cells.names_in("skills"), "",
        "The work that can be done on it, one skill a shift. Blank means any.",
    )  # fmt: skip
    not_next_day: tuple[str, ...] = column(
        "Not next day", _SHIFTS, "", "The shifts that may not follow it on the next day."
    )
    not_after_days_off: tuple[str, ...] = column(
        "Not after days off", _SHIFTS, "",
        "The shifts that may not be the first one back, when days off follow this one.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Quota:
    day: Day | None = day_column(
        "", "Blank means every day. For the same shift and skills, the most exact day wins."
    )
    shift: str = _shift_column("", "Blank in a Total means all of the day's shifts together.")
    skills: tuple[str, ...] = column(
        "Skills", cells.names_in("skills"), "",
        "Anyone working on one of these can count. Blank means anyone.", also=("Skill",),
    )  # fmt: skip
    people: int = column(
        "People", _PEOPLE, "1", "How many you would like.", also=("Target", "Needed", "Required")
    )
    most_short: int | None = column(
        "Most short", _PEOPLE, "", "Being short by more breaks a rule. Blank means no limit."
    )
    most_spare: int | None = column(
        "Most spare", _PEOPLE, "", "Having more spare people breaks a rule. Blank means no limit."
    )
    shortage_cost: float = column(
        "Shortage cost", cells.POINTS, "500",
        "For each missing person. Keep it above a shift's wages, or nobody is scheduled.",
    )  # fmt: skip
    surplus_cost: float = column("Surplus cost", cells.POINTS, "10", "For each spare person.")
    total: bool = column(
        "Total", cells.YES_NO, "No",
        "A person counts toward only one ordinary quota. A total counts them again, and so adds "
        "up several quotas.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class RosterRules:
    employee: str = _whose_column()
    rules: str = _rules_column()
    least_days_on: int | None = column(
        "Least days in a row", _COUNT, "", "The most is Days in a row, in Rules."
    )
    least_days_off: int | None = column("Least days off", _COUNT, "", "In a row.")
    most_days_off: int | None = column("Most days off", _COUNT, "", "In a row, leave apart.")
    least_hours: float | None = column(
        "Least total hours", _HOURS, "",
        "Paid hours over all the days planned. Days of leave reduce it in proportion.",
    )  # fmt: skip
    most_hours: float | None = column(
        "Most total hours", _HOURS, "", "Paid hours over all the days planned."
    )
    most_weekends: int | None = column(
        "Most weekends", _COUNT, "",
        "Over all the days planned. A shift that starts on Saturday or Sunday makes it worked.",
    )  # fmt: skip
    least_free_weekends: int | None = column(
        "Least free weekends", _COUNT, "", "In a row, once one is free.", group=_WEEKENDS
    )
    most_free_weekends: int | None = column(
        "Most free weekends", _COUNT, "", "In a row.", group=_WEEKENDS
    )


@dataclass(frozen=True, kw_only=True)
class ShiftLimit:
    employee: str = _whose_column()
    rules: str = _rules_column()
    shift: str = _shift_column(None, "The shift that is limited.")
    most: int | None = column("Most shifts", _COUNT, "", "Over all the days planned.")
    least_share: float | None = column(
        "Least share (%)", _SHARE, "", "Of the person's shifts. It gives way at the Share cost."
    )
    most_share: float | None = column(
        "Most share (%)", _SHARE, "", "Of the person's shifts. It gives way at the Share cost."
    )
    share_cost: float | None = column(
        "Share cost", cells.POINTS, "",
        "For each shift too few or too many for the share, parts included. Blank means 10.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Request:
    employee: str = employee_column()
    day: Day = day_column()
    shift: str = _shift_column("", "Blank means any shift that starts on the day.")
    kind: str = column(
        "Kind", cells.choice(WANTS, AVOIDS, REQUIRED, FORBIDDEN), WANTS,
        "The first two are wishes, the others are rules.", also=("Type",),
    )  # fmt: skip
    weight: float = column(
        "Weight", cells.POINTS, "20", "What a wish costs if it is not met. Seniority adds to it."
    )


TABLES = (
    Table("shift_types", "Shift types", ShiftType, "Shifts with fixed times.", True),
    Table("quotas", "Quotas", Quota, "How many people each named shift needs."),
    Table("roster_rules", "Roster rules", RosterRules, "Runs of days, weekends and total hours."),
    Table("shift_limits", "Shift limits", ShiftLimit, "How much of each shift a person works."),
    Table("requests", "Requests", Request, "Shifts that people want, must work or cannot work."),
)
