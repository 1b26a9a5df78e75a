"""Shops with uncertain demand, and made-up till exports, for tests."""

import datetime as dt
from typing import Any

import numpy as np

from engine.model.shop_file import ShopFile
from engine.uncertainty.forecast import SLOTS, Sales
from tests.shops import MONDAY, make_shop_file

ON_THE_DAY = {"Call-in rate": 14, "Stay-late rate": 1.5}
EIGHT_HOURS = {
    "Shortest shift (h)": 8, "Longest shift (h)": 8, "Break after (h)": 4.25,
    "Break margin (h)": 3.25,
}  # fmt: skip


def quiet_or_busy(settings: dict[str, Any] | None = None, **tables: Any) -> ShopFile:
    """One day on which 2 or 6 are needed. Its best plan, of two shifts, costs 37 on average."""
    day = {"Day": "Mon", "Skill": "Till", "From": "08:00", "To": "16:00"}
    given = {
        "skills": {"Skill": "Till", "Shortage cost": 2, "Surplus cost": 0},
        "rules": EIGHT_HOURS,
        "employees": [{"Name": f"Person {n}", "Hourly rate": 1} for n in range(6)],
        "demand": {**day, "People": 4},
        "scenarios": [
            {"Scenario": "Quiet", **day, "People": 2},
            {"Scenario": "Busy", **day, "People": 6},
        ],
    }
    rates = {"Days": 1, "Call-in rate": 1.25, "Stay-late rate": 1.5}
    return make_shop_file({**rates, **(settings or {})}, **{**given, **tables})


def steady_sales(weeks: int = 12, noise: float = 0.0) -> Sales:
    """Up to MONDAY: 30 each half hour from 09:00 to 17:00, twice that on Saturday, Sunday shut."""
    sizes = np.tile([30, 30, 30, 30, 30, 60, 0], weeks)
    sizes = sizes * np.exp(noise * np.random.default_rng(0).standard_normal(len(sizes)))
    counts = np.zeros((len(sizes), SLOTS))
    counts[:, 18:34] = np.rint(sizes)[:, None]
    return Sales(MONDAY - dt.timedelta(weeks=weeks), counts)


def till_text(sales: Sales) -> str:
    lines = [
        f"{sales.date(day)},{slot // 2:02}:{slot % 2 * 30:02},{sales.counts[day, slot]:.0f}"
        for day, slot in np.argwhere(sales.counts)
    ]
    return "\n".join(["Date,Time,Customers", *lines])
