"""Made-up shops of the sizes in Hassani, Desaulniers and El Hallaoui (2018), and their protocol."""

import datetime as dt
import math
import random
from itertools import groupby
from pathlib import Path

from engine.files import read_shop_file, write_shop_file
from engine.model.cells import WEEKDAYS, time_text
from engine.model.shop_file import ShopFile
from engine.repair import Absent, Disruption, Late
from engine.solve import solve

SIZES = ((15, 5), (25, 5), (29, 6), (32, 3), (47, 6), (49, 7), (95, 7))
"""People and skills."""

_RULES = (
    "Rules, Shortest shift (h), Longest shift (h), Start every (min), Break after (h), "
    "Break margin (h), Days in a row, Switches per shift, Overtime after (h)",
    ("Full time", 6, 9, 30, 5, 2, 5, 1, 38),
    ("Part time", 3, 8, 15, 5, 2, 4, 1, 38),
)
_OPENS, _CLOSES = 8 * 60, 21 * 60


def _rows(headers: str, *rows: tuple) -> tuple[dict[str, str], ...]:
    return tuple(dict(zip(headers.split(", "), map(str, row), strict=True)) for row in rows)


def _demand(rng: random.Random, skill: str, hours: float, step: int) -> list[tuple]:
    """Two peaks a day and some noise, adding up to about so many hours in the week."""
    rows, times = [], range(_OPENS, _CLOSES, step)
    for weekday, busy in zip(WEEKDAYS, (0.9, 0.85, 0.9, 1.0, 1.15, 1.3, 0.9), strict=True):
        peaks, noise, curve = (rng.gauss(12.5, 0.7), rng.gauss(17.5, 0.7)), 0.0, []
        for time in times:
            noise = 0.8 * noise + rng.gauss(0, 0.06)
            curve.append(
                0.6 + noise + sum(0.7 * math.exp(-((time / 60 - p) ** 2) / 4) for p in peaks)
            )
        scale = hours / 7 * busy / (sum(curve) * step / 60)
        counts = [round(height * scale) for height in curve]
        for people, run in groupby(zip(times, counts, strict=True), lambda each: each[1]):
            own = [time for time, _ in run]
            if people > 0:
                rows.append((weekday, skill, time_text(own[0]), time_text(own[-1] + step), people))
    return rows


def make_shop(people: int, skills: int, step: int = 15) -> ShopFile:
    """Everyone has one to three skills and a day on which they cannot work. Two in five are full
    time, near to overtime, and the promised hours leave little to spare."""
    rng, names = random.Random(f"{people} {skills}"), [f"Skill {n + 1}" for n in range(skills)]
    staff, away, hours = [], [], dict.fromkeys(names, 0.0)
    for n in range(people):
        home, is_full_time = names[n % skills], rng.random() < 0.4
        others = rng.sample(
            [k for k in names if k != home], min(skills - 1, rng.choice((0, 1, 1, 2)))
        )
        contract = ("Full time", 32, 42) if is_full_time else ("Part time", 12, 30)
        name, wage = f"Person {n + 1}", rng.randrange(60, 81) / 4
        staff.append((name, wage, ", ".join([home, *others]), *contract))
        away.append((name, rng.choice(WEEKDAYS), "", "", "Unavailable", 0))
        away.append((name, rng.choice(WEEKDAYS), "17:00", "24:00", "Prefers off", 2))
        hours[home] += 37 if is_full_time else 22
    settings = ("First day", "2027-01-04"), ("Step (min)", step)
    opening = ((day, time_text(_OPENS), time_text(_CLOSES)) for day in WEEKDAYS)
    demand = (row for skill in names for row in _demand(rng, skill, hours[skill], step))
    return ShopFile({
        "shop": _rows("Setting, Value", *settings),
        "skills": _rows("Skill", *((name,) for name in names)),
        "rules": _rows(*_RULES),
        "employees": _rows("Name, Hourly rate, Skills, Rules, Min hours, Max hours", *staff),
        "availability": _rows("Employee, Day, From, To, Kind, Weight", *away),
        "hours": _rows("Day, From, To", *opening),
        "demand": _rows("Day, Skill, From, To, People", *demand),
    })  # fmt: skip


def solved_shop(folder: Path, people: int, skills: int, step: int, seconds: float) -> ShopFile:
    """With a schedule from the solver, which is kept in the folder for the next run."""
    path = folder / f"repair-{people}-{skills}-{step}.shiftwright"
    if not path.exists():
        file = make_shop(people, skills, step)
        shop = file.shop()
        folder.mkdir(parents=True, exist_ok=True)
        write_shop_file(file.with_horizon(shop, solve(shop, seconds=seconds).schedule), path)
    return read_shop_file(path)


def disruptions(file: ShopFile, kind: str, count: int) -> list[tuple[Disruption, dt.datetime]]:
    """A uniform day and a uniform person working it, known 0 to 8 steps before the start. A delay
    is uniform from one step to the shift's length less one."""
    shop, rng, found = file.shop(), random.Random(kind), []
    step = shop.step_minutes
    for _ in range(count):
        day = rng.choice(sorted({shift.day for shift in shop.schedule.shifts}))
        shift = rng.choice(shop.schedule.within(day, day).shifts)
        now = shop.clock.moment(day, shift.start - step * rng.randint(0, 8))
        delay = step * rng.randint(1, (shift.end - shift.start) // step - 1)
        late = Late(shift.employee, day, delay)
        found.append((late if kind == "delays" else Absent(shift.employee, day), now))
    return found
