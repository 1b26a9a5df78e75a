"""Made-up shops of any size for the benchmarks, by name.

S47 is a shop of 47 people with full and part time, breaks and a day-time trade; S47W4 is the same
over four weeks. D5E50P2 has 5 departments and 50 employees under the rules of the multi-department
thesis, with its second demand profile (P1 to P4 change every 8, 4, 2 and 1 hours).
"""

import datetime as dt
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.files import open_shop
from engine.model.cells import WEEKDAYS, time_text
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile

_DAY = 96
_MONDAY = dt.date(2027, 1, 4)
_DAYS_OFF = np.array([21, 20, 20, 20, 9, 5, 5]) / 100
_STARTS = np.array([start for hour in (0, 8, 16) for start in range(4 * hour, 4 * hour + 17)])
Rows = list[dict[str, Any]]


def load(name: str, seed: int = 0) -> Shop:
    """A generated shop, or the one at this path."""
    rng = np.random.default_rng(seed)
    if found := re.fullmatch(r"S(\d+)(?:W(\d+))?", name):
        return _store(rng, int(found[1]), int(found[2] or 1))
    if found := re.fullmatch(r"D(\d+)E(\d+)(?:P([1-4]))?", name):
        return _departments(rng, int(found[1]), int(found[2]), 3 * 2 ** (int(found[3] or 2) - 1))
    return open_shop(Path(name))[1]


def _shop(settings: dict[str, Any], **tables: Rows) -> Shop:
    given = {"First day": _MONDAY, **settings}
    tables["shop"] = [{"Setting": name, "Value": value} for name, value in given.items()]
    texts = {
        name: tuple({head: str(cell) for head, cell in row.items()} for row in rows)
        for name, rows in tables.items()
    }
    return ShopFile(texts).shop()


def _demand_rows(people: NDArray[np.int64]) -> Iterator[dict[str, Any]]:
    for skill, day in np.ndindex(len(people), people.shape[1] // _DAY):
        step = 0
        for count, run in groupby(people[skill, day * _DAY : (day + 1) * _DAY]):
            first, step = step, step + len(list(run))
            if count:
                times = {"From": time_text(15 * first), "To": time_text(15 * step % 1440)}
                date = _MONDAY + dt.timedelta(day)
                yield {"Day": date, "Skill": f"K{skill}", "People": count, **times}


def _store(rng: np.random.Generator, people: int, weeks: int) -> Shop:
    skills = max(2, round(people**0.43))
    employees = []
    for n in range(people):
        is_full = rng.random() < 0.4
        others = rng.choice(skills, rng.integers(3), replace=False)
        employees.append({
            "Name": f"E{n}", "Hourly rate": rng.integers(56, 80) / 4,
            "Skills": ", ".join(f"K{k}" for k in dict.fromkeys([n % skills, *others])),
            "Rules": "Full" if is_full else "Part",
            "Min hours": 32 if is_full else 12, "Max hours": 42 if is_full else 30,
        })  # fmt: skip
    hours = np.arange(7 * weeks * _DAY) // 2 % 48 / 2
    peaks = rng.uniform((10, 16), (13, 19), (skills, 2))
    shape = 0.6 + np.exp(-((hours - peaks[..., None]) ** 2) / 4).sum(axis=1)
    shape *= ((hours >= 7) & (hours < 22)) * rng.uniform(0.8, 1.2, (skills, 7 * weeks)).repeat(
        _DAY, 1
    )
    wanted = shape * people * weeks * 27 * 4 / shape.sum()
    common = {"Break after (h)": 5, "Break margin (h)": 2}
    return _shop(
        {"Days": 7 * weeks},
        employees=employees,
        skills=[{"Skill": f"K{k}", "Department": f"D{k // 2}"} for k in range(skills)],
        rules=[
            {"Rules": "Full", "Shortest shift (h)": 6, **common},
            {"Rules": "Part", "Longest shift (h)": 8, "Switches per shift": 1, **common},
        ],
        availability=[{"Employee": e["Name"], "Day": rng.choice(WEEKDAYS)} for e in employees[::2]],
        demand=list(_demand_rows(wanted.round().astype(np.int64))),
    )


def _departments(rng: np.random.Generator, departments: int, people: int, parts: int) -> Shop:
    """Demand is the head count of a hidden roster, with peaks moved between departments.

    The thesis finds that roster with an assignment model; here each shift's start is drawn from
    the day's shares among those that leave enough rest. Its weights are folded into the costs.
    """
    means = rng.uniform(0.5, 1.5, (departments, 1, parts))
    shares = (means * rng.normal(1, 0.2, (departments, 7, parts))).clip(0.01)
    nearest = _STARTS[abs(_STARTS - np.arange(0, _DAY, _DAY // parts)[:, None]).argmin(axis=1)]
    wanted = np.zeros((departments, 8 * _DAY), np.int64)
    employees, transfers = [], []
    for n in range(people):
        home, off, rested = n % departments, rng.choice(7, p=_DAYS_OFF), 0
        days = [day for day in range(7) if (day - off) % 7 > 1]
        count = int(np.clip(round(rng.normal(0.38, 0.18) * departments), 1, departments))
        hosts = [k for k in rng.permutation(departments) if k != home][: count - 1]
        for day in days:
            starts = day * _DAY + nearest
            chances = shares[home, day] * (starts >= min(rested, starts[-1]))
            start = rng.choice(starts, p=chances / chances.sum())
            start = max(day * _DAY, start + rng.integers(-1, 2))
            wanted[home, start : start + 32] += 1
            rested = start + 32 + 55
        employees.append({
            "Name": f"E{n}", "Hourly rate": 0.15, "Max hours": 40,
            "Skills": ", ".join(f"K{k}" for k in (home, *hosts)),
            "Working days": ", ".join(WEEKDAYS[day] for day in days),
        })  # fmt: skip
        transfers += [
            {"Employee": f"E{n}", "Department": f"D{host}", "Cost": round(0.05 * rank, 2)}
            for rank, host in enumerate(hosts, 1)
        ]
    for giver, day in np.ndindex(departments, 7):
        first = day * _DAY + rng.integers(_DAY)
        times = slice(first, first + rng.integers(4, 17))
        moved = np.minimum(wanted[giver, times], np.maximum(1, wanted[giver, times] // 5))
        wanted[giver, times] -= moved
        wanted[(giver + rng.integers(1, max(2, departments))) % departments, times] += moved
    wanted += rng.choice((-1, 0, 1), wanted.shape, p=(0.025, 0.95, 0.025))
    costs = {"Shortage cost": 9.4, "Surplus cost": 4.7}
    rules = {
        "Rules": "Thesis", "Shortest shift (h)": 7, "Break length (min)": 0, "Days in a row": 7,
        "Rest between shifts (h)": 14, "Switches per shift": 1, "Home share (%)": 70,
        "Start windows": "00:00-04:00, 08:00-12:00, 16:00-20:00",
    }  # fmt: skip
    return _shop(
        {"Switch cost": 0},
        employees=employees,
        transfers=transfers,
        skills=[{"Skill": f"K{k}", "Department": f"D{k}", **costs} for k in range(departments)],
        rules=[rules],
        hours=[{"Day": day} for day in WEEKDAYS],
        demand=list(_demand_rows(wanted[:, : 7 * _DAY].clip(0))),
    )
