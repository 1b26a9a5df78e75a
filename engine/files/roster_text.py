"""The text format of the Curtois and Qu shift scheduling benchmark, read as an ordinary shop.

The format gives lengths and no times of day, so starts are spread over the day in the order of
the file. Day 0 is Monday 4 January 2027.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from engine.model.cells import DAY_MINUTES, time_text
from engine.model.problems import InputError, Problem
from engine.model.shop_file import ShopFile
from engine.model.tables.roster import AVOIDS, FORBIDDEN, WANTS

FIRST_DAY = dt.date(2027, 1, 4)

_MARK = "SECTION_"
_EARLIEST, _LATEST = 6 * 60, 22 * 60


def read_roster_text(path: Path) -> ShopFile:
    """Raises InputError, naming the section and line, for what cannot be read."""
    try:
        lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror}.") from None
    reader = _Reader(path.stem)
    section = ""
    for number, line in enumerate(map(str.strip, lines), 1):
        if line.startswith(_MARK):
            section = line.removeprefix(_MARK)
        elif line and not line.startswith("#"):
            reader.read(section, number, [cell.strip() for cell in line.split(",")])
    return reader.shop_file()


def _whole(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise ValueError(f'"{text}" is not a whole number.') from None


def _date(text: str) -> str:
    if not 0 <= _whole(text) <= 1000:
        raise ValueError(f"{text} is not a day of the horizon.")
    return str(FIRST_DAY + dt.timedelta(_whole(text)))


def _hours(minutes: str) -> str:
    return f"{_whole(minutes) / 60:.10g}"


class _Reader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._days = 0
        self._shifts: list[tuple[str, int, str]] = []
        self._tables: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._sections: dict[str, tuple[int | None, Callable[..., None]]] = {
            "HORIZON": (1, self._horizon),
            "SHIFTS": (3, self._shift),
            "STAFF": (8, self._person),
            "DAYS_OFF": (None, self._days_off),
            "SHIFT_ON_REQUESTS": (4, lambda *cells: self._request(WANTS, *cells)),
            "SHIFT_OFF_REQUESTS": (4, lambda *cells: self._request(AVOIDS, *cells)),
            "COVER": (5, self._cover),
        }

    def read(self, section: str, line: int, cells: list[str]) -> None:
        if section not in self._sections:
            message = "This line is in no section of the Curtois and Qu roster format."
            raise InputError(Problem(message, self._name, line))
        width, read = self._sections[section]
        try:
            if width not in (None, len(cells)):
                raise ValueError(f"The line has {len(cells)} values, and needs {width}.")
            read(*cells)
        except ValueError as error:
            raise InputError(Problem(str(error), _MARK + section, line)) from None

    def _horizon(self, days: str) -> None:
        self._days = _whole(days)

    def _shift(self, name: str, minutes: str, banned: str) -> None:
        if not 0 < _whole(minutes) <= DAY_MINUTES:
            raise ValueError(f"A shift lasts from 1 to {DAY_MINUTES} minutes.")
        self._shifts.append((name, _whole(minutes), banned.replace("|", ", ")))

    def _person(self, name: str, caps: str, most: str, least: str, *runs: str) -> None:
        longest, shortest, shortest_off, weekends = (str(_whole(text)) for text in runs)
        limits = {name: self._days for name, _, _ in self._shifts}
        for cap in filter(None, caps.split("|")):
            shift, _, count = cap.partition("=")
            limits[shift] = _whole(count)
        worked = [shift for shift, count in limits.items() if count] or list(limits)
        rules = {
            "Rules": f"{longest} in a row",
            "Rest between shifts (h)": "0",
            "Days per week": "7",
            "Days in a row": longest,
            "Overtime after (h)": "168",
        }
        if rules not in self._tables["rules"]:
            self._tables["rules"].append(rules)
        self._tables["employees"].append(
            {"Name": name, "Rules": rules["Rules"], "Shift types": ", ".join(worked)}
        )
        self._tables["roster_rules"].append({
            "Employee": name, "Least days in a row": shortest, "Least days off": shortest_off,
            "Least total hours": _hours(least), "Most total hours": _hours(most),
            "Most weekends": weekends,
        })  # fmt: skip
        self._tables["shift_limits"] += [
            {"Employee": name, "Shift": shift, "Most shifts": str(limits[shift])}
            for shift in worked
            if limits[shift] < self._days
        ]

    def _days_off(self, name: str, *days: str) -> None:
        self._tables["requests"] += [
            {"Employee": name, "Day": _date(day), "Kind": FORBIDDEN} for day in days if day
        ]

    def _request(self, kind: str, name: str, day: str, shift: str, weight: str) -> None:
        self._tables["requests"].append({
            "Employee": name, "Day": _date(day), "Shift": shift, "Kind": kind,
            "Weight": str(_whole(weight)),
        })  # fmt: skip

    def _cover(self, day: str, shift: str, people: str, under: str, over: str) -> None:
        self._tables["quotas"].append({
            "Day": _date(day), "Shift": shift, "People": str(_whole(people)),
            "Shortage cost": str(_whole(under)), "Surplus cost": str(_whole(over)),
        })  # fmt: skip

    def _shift_types(self) -> list[dict[str, str]]:
        """No shift reaches the next day's earliest start, so only the file's successions bind."""
        rows = []
        for n, (name, minutes, banned) in enumerate(self._shifts):
            hours_later = (_LATEST - _EARLIEST) * n // max(2, len(self._shifts) - 1) // 60
            start = min(_EARLIEST + 60 * hours_later, _EARLIEST + DAY_MINUTES - minutes)
            times = {"From": time_text(start), "To": time_text(start + minutes)}
            rows.append({"Shift": name, **times, "Not next day": banned})
        return rows

    def shop_file(self) -> ShopFile:
        needed = {"HORIZON": self._days, "SHIFTS": self._shifts, "STAFF": self._tables["employees"]}
        for section, found in needed.items():
            if not found:
                raise InputError(Problem(f"{_MARK}{section} is missing or empty.", self._name))
        settings = {"Name": self._name, "First day": str(FIRST_DAY), "Days": str(self._days)}
        if all(minutes % 60 == 0 for _, minutes, _ in self._shifts):
            settings["Step (min)"] = "60"
        tables = {
            "shop": [{"Setting": name, "Value": value} for name, value in settings.items()],
            "skills": [{"Skill": "Staff", "Surplus cost": "0"}],
            "shift_types": self._shift_types(),
            **self._tables,
        }
        return ShopFile({name: tuple(rows) for name, rows in tables.items()})
