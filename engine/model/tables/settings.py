"""The shop table: each column here is one row of Setting and Value."""

import datetime as dt
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from engine.model import cells
from engine.model.columns import Table, column

PLANNED_DAYS, WEEKLY, TWO_WEEKLY, HALF_MONTHLY, MONTHLY = PAY_PERIODS = (
    "Planned days", "Weekly", "Two-weekly", "Half-monthly", "Monthly"
)  # fmt: skip

_PAYROLL = "Payroll"
_COSTS = "Costs"
_PEOPLE = "Wishes and fairness"
_UNCERTAIN = "Busy and quiet days"

_LENGTHS = cells.Kind(
    "text", lambda text: tuple(map(cells.number(0.05, 24).parse, cells.split_list(text)))
)


@dataclass(frozen=True, kw_only=True)
class Settings:
    name: str = column("Name", cells.TEXT, "My shop", "Shown on the schedule and its exports.")
    first_day: dt.date = column(
        "First day", cells.DATE, "",
        "The first day to plan; weeks are counted from it. Blank means the first date in "
        "Demand, or else next Monday.",
    )  # fmt: skip
    days: int = column("Days", cells.whole(1, 366), "7", "How many days are planned at once.")
    step_minutes: int = column(
        "Step (min)", cells.choice("5", "10", "15", "20", "30", "60", convert=int), "15",
        "Shifts, breaks and demand are planned in steps of this length.",
    )  # fmt: skip
    zone: ZoneInfo | None = column(
        "Time zone", cells.ZONE, "",
        "Such as Europe/London, so that a night on which the clocks change has its true hours.",
    )  # fmt: skip
    currency: str = column(
        "Currency", cells.TEXT, "", "The sign shown with money. Blank follows the computer."
    )
    wishes_matter: float = column(
        "Wishes matter", cells.number(0, 100), "1",
        "Multiplies the weight of every wish: 0 ignores wishes, 5 puts them well before cost.",
        group=_PEOPLE,
    )  # fmt: skip
    fairness_matters: float = column(
        "Fairness matters", cells.number(0, 100), "0",
        "Shares hours, closes and weekends among people on the same rules, counting the last "
        "four weeks: 0 is off, 1 is gentle, 10 is strict.",
        group=_PEOPLE,
    )  # fmt: skip
    switch_cost: float = column(
        "Switch cost", cells.POINTS, "2", "For each change of skill within a shift.", group=_COSTS
    )
    transfer_cost: float = column(
        "Transfer cost", cells.POINTS, "1",
        "For each hour worked outside the home department.", group=_COSTS,
    )  # fmt: skip
    missing_hours_cost: float = column(
        "Missing hours cost", cells.POINTS, "40",
        "For each hour that someone is under their Min hours.", group=_COSTS,
    )  # fmt: skip
    missed_day_cost: float = column(
        "Missed day cost", cells.POINTS, "1000",
        "For each fixed working day on which someone has no shift.", group=_COSTS,
    )  # fmt: skip
    spread_percent: float = column(
        "Spread cover (%)", cells.number(0, 1000), "0",
        "Each further person short, or spare, at the same time costs this much more than the "
        "first, so that gaps stay shallow and spare hours are spread out.",
        group=_COSTS,
    )  # fmt: skip
    uncertain: bool = column(
        "Plan for busy and quiet days", cells.YES_NO, "No",
        "Builds the schedule that costs least on average over busier and quieter weeks.",
        group=_UNCERTAIN,
    )  # fmt: skip
    varies_percent: float = column(
        "Demand varies by (%)", cells.number(0, 200), "20",
        "Without rows in Scenarios, demand is within this much of the forecast two times in three.",
        group=_UNCERTAIN,
    )  # fmt: skip
    scenario_count: int = column(
        "Scenarios to draw", cells.whole(2, 2000), "100",
        "Without rows in Scenarios, this many are drawn to plan on, and as many to check on.",
        group=_UNCERTAIN,
    )  # fmt: skip
    call_in_rate: float | None = column(
        "Call-in rate", cells.POINTS, "",
        "What an hour of an extra called in on the day costs. Blank means nobody is called in.",
        group=_UNCERTAIN,
    )  # fmt: skip
    call_in_hours: tuple[float, ...] = column(
        "Call-in lengths (h)", _LENGTHS, "3, 4",
        "How long an extra comes in for, with commas between the choices.", group=_UNCERTAIN,
    )  # fmt: skip
    call_ins_a_day: int | None = column(
        "Call-ins a day", cells.whole(0, 5000), "",
        "The most extras that can be found for one day. Blank means no limit.", group=_UNCERTAIN,
    )  # fmt: skip
    stay_late_rate: float | None = column(
        "Stay-late rate", cells.number(1, 10), "",
        "A multiple of the wage for staying on after a shift. Blank means nobody stays late.",
        group=_UNCERTAIN,
    )  # fmt: skip
    stay_late_hours: tuple[float, ...] = column(
        "Stay-late lengths (h)", _LENGTHS, "1, 2",
        "How long someone may stay on, with commas between the choices.", group=_UNCERTAIN,
    )  # fmt: skip
    notice_minutes: int = column(
        "Call-in notice (min)", cells.whole(0, 10080), "60",
        "After a problem is reported, nobody is asked to come in sooner than this.",
    )  # fmt: skip
    pay_period: str = column(
        "Pay period", cells.choice(*PAY_PERIODS), PLANNED_DAYS,
        "The days that one payroll covers. Overtime is still counted by work week.", group=_PAYROLL,
    )  # fmt: skip
    pay_anchor: dt.date | None = column(
        "Pay period starts", cells.DATE, "",
        "The first day of any one weekly, two-weekly or monthly pay period.", group=_PAYROLL,
    )  # fmt: skip
    payroll_service: str | None = column(
        "Payroll service", cells.choice("Gusto", "ADP", "Paychex", "Your own layout"), "",
        "The layout of payroll file that Export offers first.", group=_PAYROLL,
    )  # fmt: skip
    company_code: str = column(
        "Company code", cells.TEXT, "", "Your Co Code at ADP, or Client ID at Paychex.",
        group=_PAYROLL,
    )  # fmt: skip
    pay_code_names: str = column(
        "Pay code names", cells.TEXT, "",
        "What your payroll calls the pay codes, such as Regular = Hourly, Paid leave = PTO.",
        group=_PAYROLL,
    )  # fmt: skip
    payroll_columns: str = column(
        "Payroll columns", cells.TEXT, "",
        "Your own payroll file, such as Staff no = Payroll ID, Pay code, Hours, Pay.",
        group=_PAYROLL,
    )  # fmt: skip


SETTINGS = Table(
    "shop", "Settings", Settings, "The days to plan, and what matters how much.",
    spellings=("settings",),
)  # fmt: skip
