"""Small builders of shops, shifts and schedules for tests.

    shop = make_shop(employees="Name, Skills \\n Ana, Till", rules={"Days per week": 4})
    schedule = make_schedule(make_shift("09:00-13:00 Till, 13:00-13:30 Break, 13:30-17:00 Till"))

`random_shop` gives seeded shops that mix every rule for flexible staff.
"""

import csv
import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Any

from engine.model.cells import DAY_MINUTES, WEEKDAYS, parse_time
from engine.model.clock import Clock, wall_span
from engine.model.columns import Row, Tables
from engine.model.schedule import Part, Schedule, Shift
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from tests.random_shops import FEATURES, random_shop, random_shop_file

__all__ = [
    "FEATURES", "MONDAY", "day", "every_day", "make_schedule", "make_shift", "make_shop",
    "make_shop_file", "make_tables", "random_shop", "random_shop_file",
]  # fmt: skip

MONDAY = dt.date(2027, 1, 4)

Typed = str | Mapping[str, Any] | Iterable[Mapping[str, Any]]
"""A table: CSV text under a header line (with | in place of commas if you like), a row, or rows."""


def day(number: int | dt.date) -> dt.date:
    """The date so many days after MONDAY."""
    return MONDAY + dt.timedelta(number) if isinstance(number, int) else number


def every_day(**cells: Any) -> list[dict[str, Any]]:
    """A row for each weekday, such as `every_day(Skill="Till", From="09:00", To="17:00")`."""
    return [{"Day": weekday, **cells} for weekday in WEEKDAYS]


def _rows(table: Typed) -> tuple[Row, ...]:
    if isinstance(table, str):
        lines = [line.strip() for line in table.strip().splitlines()]
        separator = "|" if lines and "|" in lines[0] else ","
        table = list(csv.DictReader(lines, delimiter=separator, skipinitialspace=True, restval=""))
    rows = [table] if isinstance(table, Mapping) else table
    return tuple({head.strip(): str(text).strip() for head, text in row.items()} for row in rows)


def make_tables(settings: Mapping[str, Any] | None = None, **tables: Typed) -> Tables:
    """Tables by their file names, such as `employees` and `availability`.

    Unless told otherwise it is the week from MONDAY, in which Ana and Ben earn 10 an hour on any
    skill and one person is wanted on the Till from 09:00 to 17:00 each day. A single row of `rules`
    needs no name.
    """
    given: dict[str, Typed] = {
        "shop": [
            {"Setting": name, "Value": value}
            for name, value in {"First day": MONDAY, **(settings or {})}.items()
        ],
        "employees": "Name, Hourly rate \n Ana, 10 \n Ben, 10",
        "demand": every_day(Skill="Till", From="09:00", To="17:00", People=1),
        **tables,
    }
    if isinstance(rules := given.get("rules"), Mapping):
        given["rules"] = {"Rules": "Standard", **rules}
    return {name: _rows(table) for name, table in given.items()}


def make_shop_file(
    settings: Mapping[str, Any] | None = None, saved: Schedule | None = None, **tables: Typed
) -> ShopFile:
    return ShopFile(make_tables(settings, **tables), saved or Schedule())


def make_shop(
    settings: Mapping[str, Any] | None = None, saved: Schedule | None = None, **tables: Typed
) -> Shop:
    """See `make_tables`. `saved` holds earlier weeks and locks."""
    return make_shop_file(settings, saved, **tables).shop()


def make_shift(
    text: str,
    employee: str = "Ana",
    on: int | dt.date = 0,
    *,
    clock: Clock | None = None,
    **fields: Any,
) -> Shift:
    """A shift from "09:00-13:00 Till, 13:00-13:30 Break"; a part without an activity is on Till.

    `on` is a date or a number of days after MONDAY. Pass the shop's `clock` where the clocks
    change, and `locked=True` or other fields of Shift as needed.
    """
    date, parts, reached = day(on), [], 0
    elapsed = (clock or Clock(date, 1)).elapsed
    for item in text.split(","):
        times, _, activity = item.strip().partition(" ")
        start, end = wall_span(*map(parse_time, times.split("-")))
        if start < reached:
            start, end = start + DAY_MINUTES, end + DAY_MINUTES
        parts.append(Part(elapsed(date, start), elapsed(date, end), activity or "Till"))
        reached = start
    return Shift(employee, date, tuple(parts), **fields)


def make_schedule(*shifts: Shift, days_off: Iterable[tuple[str, int | dt.date]] = ()) -> Schedule:
    return Schedule(shifts, frozenset((name, day(on)) for name, on in days_off))
