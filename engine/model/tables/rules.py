"""Working-time and pay rules: one row for each kind of contract, with its breaks and premiums."""

from dataclasses import dataclass
from decimal import Decimal

from engine.model import cells
from engine.model.cells import Day
from engine.model.columns import Table, column
from engine.model.tables.demand import day_column, from_column, to_column

_BREAKS = "Breaks"
_TIMES = "Times of day"
_LIMITS = "Hours and rest"
_SKILLS = "Skills and departments"
_SPLIT = "Split shifts"
_SCHOOL = "School"
_OVERTIME = "Overtime"


@dataclass(frozen=True, kw_only=True)
class Rules:
    name: str = column(
        "Rules", cells.TEXT, None, "Such as Full time or Under 18.", also=("Name", "Contract")
    )
    shortest_shift_hours: float = column(
        "Shortest shift (h)", cells.DAY_HOURS, "3", "From start to end, breaks included."
    )
    longest_shift_hours: float = column(
        "Longest shift (h)", cells.DAY_HOURS, "9", "From start to end, breaks included."
    )
    start_every_minutes: int = column(
        "Start every (min)", cells.whole(1, 1440), "15",
        "Starts fall on this grid, counted from midnight.", group=_TIMES,
    )  # fmt: skip
    break_after_hours: float = column(
        "Break after (h)", cells.DAY_HOURS, "6",
        "A longer shift has a break by then, and no stretch of work is longer than this.",
        group=_BREAKS,
    )  # fmt: skip
    break_minutes: int = column(
        "Break length (min)", cells.whole(0, 240), "30",
        "Rounded up to whole steps. 0 means no break.", group=_BREAKS,
    )  # fmt: skip
    break_margin_hours: float = column(
        "Break margin (h)", cells.DAY_HOURS, "1",
        "The least work on each side of every break.", group=_BREAKS,
    )  # fmt: skip
    rest_hours: float = column(
        "Rest between shifts (h)", cells.number(0, 72), "11",
        "From one shift's end to the next one's start.",
    )  # fmt: skip
    days_per_week: int = column("Days per week", cells.whole(0, 7), "5", "At most.")
    days_in_a_row: int = column("Days in a row", cells.whole(1, 366), "6", "At most.")
    shortest_stint_hours: float = column(
        "Shortest stint (h)", cells.DAY_HOURS, "1",
        "The least time on one skill without a break.", group=_SKILLS,
    )  # fmt: skip
    switches: int = column(
        "Switches per shift", cells.whole(0, 99), "2",
        "The most changes of skill in a shift, across a break too.", group=_SKILLS,
    )  # fmt: skip
    overtime_after_hours: float = column(
        "Overtime after (h)", cells.WEEK_HOURS, "40",
        "Paid hours a week, not counting those already paid as daily overtime.", group=_OVERTIME,
    )  # fmt: skip
    overtime_rate: Decimal = column(
        "Overtime rate", cells.MULTIPLE, "1.5",
        "A multiple of the week's average hourly rate.", group=_OVERTIME,
    )  # fmt: skip
    second_overtime_after_hours: float | None = column(
        "Second overtime after (h)", cells.WEEK_HOURS, "",
        "Where a higher weekly rate begins.", group=_OVERTIME,
    )  # fmt: skip
    second_overtime_rate: Decimal = column(
        "Second overtime rate", cells.MULTIPLE, "1.5", "The higher multiple.", group=_OVERTIME
    )
    daily_overtime_after_hours: float | None = column(
        "Daily overtime after (h)", cells.DAY_HOURS, "",
        "Paid hours in one day beyond this earn the Overtime rate.", group=_OVERTIME,
    )  # fmt: skip
    double_time_after_hours: float | None = column(
        "Double time after (h)", cells.DAY_HOURS, "",
        "Paid hours in one day beyond this earn twice the rate.", group=_OVERTIME,
    )  # fmt: skip
    seventh_day: bool = column(
        "Seventh day", cells.YES_NO, "No",
        "On the seventh day worked in a week, the first 8 hours are overtime and the rest double "
        "time.",
        group=_OVERTIME,
    )  # fmt: skip
    break_paid: bool = column(
        "Break paid", cells.YES_NO, "No", "Whether the break counts as paid hours.", group=_BREAKS
    )
    start_windows: tuple[tuple[int, int], ...] | None = column(
        "Start windows", cells.WINDOWS, "",
        "Shifts start only within these, such as 06:00-09:00, 14:00-15:00.", group=_TIMES,
    )  # fmt: skip
    earliest_start: int | None = column(
        "Earliest start", cells.TIME, "", "No shift starts before this.", group=_TIMES
    )
    latest_end: int | None = column(
        "Latest end", cells.TIME, "",
        "No shift ends after this. Up to 06:00, or up to Earliest start, it is on the next day.",
        group=_TIMES,
    )  # fmt: skip
    most_day_hours: float | None = column(
        "Most hours a day", cells.DAY_HOURS, "", "Paid hours.", group=_LIMITS
    )
    most_week_hours: float | None = column(
        "Most hours a week", cells.WEEK_HOURS, "",
        "Paid hours, whatever a person's Max hours say.", group=_LIMITS,
    )  # fmt: skip
    weekly_rest_hours: float = column(
        "Weekly rest (h)", cells.WEEK_HOURS, "0",
        "Every week holds this long without work, in one piece.", group=_LIMITS,
    )  # fmt: skip
    home_share_percent: float = column(
        "Home share (%)", cells.number(0, 100), "0",
        "The least share of each week's work on skills that is in the home department.",
        group=_SKILLS,
    )  # fmt: skip
    longest_gap_hours: float = column(
        "Longest split gap (h)", cells.DAY_HOURS, "0",
        "Above 0, a shift may be split in two halves with unpaid time between. Each half has its "
        "own start, breaks and switches; together they keep the shift's lengths.",
        group=_SPLIT,
    )  # fmt: skip
    shortest_gap_hours: float = column(
        "Shortest split gap (h)", cells.DAY_HOURS, "1", "Between the halves.", group=_SPLIT
    )
    shortest_half_hours: float = column(
        "Shortest half (h)", cells.DAY_HOURS, "2", "Of a split shift.", group=_SPLIT
    )
    longest_day_hours: float = column(
        "Longest split day (h)", cells.DAY_HOURS, "13",
        "From the first half's start to the second half's end.", group=_SPLIT,
    )  # fmt: skip
    split_premium: Decimal = column(
        "Split shift premium", cells.MONEY, "0", "Paid once for each split shift.", group=_SPLIT
    )
    school_days: frozenset[int] = column(
        "School days", cells.WEEKDAY_LIST, "Mon, Tue, Wed, Thu, Fri",
        "The days on which the two limits below hold, outside school and public holidays.",
        group=_SCHOOL,
    )  # fmt: skip
    school_day_hours: float | None = column(
        "Most hours on a school day", cells.DAY_HOURS, "", "Paid hours.", group=_SCHOOL
    )
    school_week_hours: float | None = column(
        "Most hours in a school week", cells.WEEK_HOURS, "",
        "Paid hours, in a week with a school day.", group=_SCHOOL,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Break:
    rules: str = column("Rules", cells.name_in("rules"), "", "Blank means everyone.")
    after_hours: float = column(
        "After (h)", cells.DAY_HOURS, None,
        "A longer shift has this break too. Breaks are taken in the order of this column, and an "
        "unpaid one starts by then.",
    )  # fmt: skip
    minutes: int = column("Length (min)", cells.whole(1, 240), "15", "Rounded up to whole steps.")
    paid: bool = column("Paid", cells.YES_NO, "No", "Whether it counts as paid hours.")


@dataclass(frozen=True, kw_only=True)
class Premium:
    name: str = column("Premium", cells.TEXT, None, "Its pay code, such as Night.", also=("Name",))
    rules: str = column("Rules", cells.name_in("rules"), "", "Blank means everyone.")
    day: Day | None = day_column("", "Blank means every day.")
    start: int | None = from_column()
    end: int | None = to_column()
    percent: Decimal = column(
        "Extra (%)", cells.exact(0, 1000), "0",
        "Of the hourly rate. Overlapping premiums add up, and overtime does not multiply them.",
    )  # fmt: skip
    per_hour: Decimal = column("Extra per hour", cells.MONEY, "0", "A fixed amount.")


TABLES = (
    Table("rules", "Rules", Rules, "One row for each kind of contract.", True, ("contracts",)),
    Table("breaks", "More breaks", Break, "Breaks beyond the one in Rules, by shift length."),
    Table("premiums", "Premiums", Premium, "Extra pay for nights, weekends and public holidays."),
)
