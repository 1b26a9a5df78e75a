"""The kinds of cell, and how each one's text is read. A parser raises ValueError in plain words."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from engine.model.cells.dates import (
    HOLIDAY,
    WEEKDAYS,
    Day,
    parse_date,
    parse_day,
    parse_moment,
    parse_weekday,
    parse_weekdays,
)
from engine.model.cells.numbers import duration_minutes, number_readings, parse_number
from engine.model.cells.times import DAY_MINUTES, parse_span, parse_time, split_span, time_text
from engine.model.cells.words import folded, split_list, yes_or_no
from engine.model.problems import did_you_mean

__all__ = [
    "DAY_MINUTES", "HOLIDAY", "WEEKDAYS", "Day", "Kind", "parse_date", "parse_day", "parse_moment",
    "parse_time", "parse_weekday", "split_list", "time_text",
]  # fmt: skip


@dataclass(frozen=True)
class Kind:
    """What a cell holds. `name` picks the editor and the spreadsheet format."""

    name: str
    parse: Callable[[str], Any]
    choices: tuple[str, ...] = ()
    refers_to: str = ""
    """The table whose names this cell holds."""


def _decimal(text: str, low: float, high: float, whole: bool = False) -> Decimal:
    def check(value: Decimal) -> None:
        if not low <= value <= high:
            raise ValueError(f"is not between {low:,} and {high:,}.")
        if whole and value != int(value):
            raise ValueError("is not a whole number.")

    return parse_number(text, check)


def number(low: float, high: float) -> Kind:
    return Kind("number", lambda text: float(_decimal(text, low, high)))


def hours(low: float, high: float) -> Kind:
    """A number of hours, which may be typed as 7:30, 7h30 or 45 min too."""

    def parse(text: str) -> float:
        minutes = duration_minutes(text)
        return float(_decimal(text if minutes is None else f"{float(minutes) / 60}", low, high))

    return Kind("number", parse)


def exact(low: float, high: float, name: str = "number") -> Kind:
    """A number that enters pay, and so is kept as a Decimal."""
    return Kind(name, lambda text: _decimal(text, low, high))


def whole(low: int, high: int) -> Kind:
    return Kind("whole", lambda text: int(_decimal(text, low, high, whole=True)))


def choice(*words: str, convert: Callable[[str], Any] = str) -> Kind:
    def parse(text: str) -> Any:
        for word in words:
            if word.isdigit():
                if int(word) in (duration_minutes(text), *number_readings(text).values()):
                    return convert(word)
            elif folded(word) == folded(text):
                return convert(word)
        raise ValueError(f'"{text}" is not one of {", ".join(words)}.{did_you_mean(text, words)}')

    return Kind("choice", parse, words)


def name_in(table: str) -> Kind:
    return Kind("name", str, refers_to=table)


def names_in(table: str) -> Kind:
    return Kind("names", split_list, refers_to=table)


def _multiple(text: str) -> Decimal:
    return _decimal(text, 100, 1000) / 100 if text.endswith("%") else _decimal(text, 1, 10)


def _yes_no(text: str) -> bool:
    if (answer := yes_or_no(text)) is None:
        raise ValueError(f'"{text}" is not Yes or No.')
    return answer


def _windows(text: str) -> tuple[tuple[int, int], ...]:
    items = split_list(text.replace(";", ","))
    return tuple(
        parse_span(*ends) if (ends := split_span(item)) else (parse_time(item),) * 2
        for item in items
    )


def _zone(text: str) -> ZoneInfo:
    try:
        return ZoneInfo(text)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        known = sorted(available_timezones())
    for name in known:
        if folded(text) in (folded(name), folded(re.sub(".*/", "", name))):
            return ZoneInfo(name)
    near = did_you_mean(text, known)
    raise ValueError(f'"{text}" is not a time zone such as Europe/London.{near}')


TEXT = Kind("text", str)
MONEY = exact(0, 10_000_000, "money")
POINTS = number(0, 10_000_000)
DAY_HOURS = hours(0, 24)
WEEK_HOURS = hours(0, 168)
MULTIPLE = Kind("number", _multiple)
TIME = Kind("time", parse_time)
DATE = Kind("date", parse_date)
MOMENT = Kind("moment", parse_moment)
DAY = Kind("day", parse_day, WEEKDAYS)
WEEKDAY_LIST = Kind("weekdays", parse_weekdays, WEEKDAYS)
WINDOWS = Kind("windows", _windows)
ZONE = Kind("zone", _zone)
YES_NO = Kind("choice", _yes_no, ("Yes", "No"))
