"""The kinds of cell, and how each one's text is read. A parser raises ValueError in plain words."""

import datetime as dt
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from engine.model.problems import did_you_mean

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
HOLIDAY = "Holiday"
DAY_MINUTES = 24 * 60

Day = int | dt.date | str
"""A weekday (Monday is 0), a date, or HOLIDAY."""


@dataclass(frozen=True)
class Kind:
    """What a cell holds. `name` picks the editor and the spreadsheet format."""

    name: str
    parse: Callable[[str], Any]
    choices: tuple[str, ...] = ()
    refers_to: str = ""
    """The table whose names this cell holds."""


def _decimal(text: str, low: float, high: float) -> Decimal:
    try:
        value = Decimal(text)
    except InvalidOperation:
        raise ValueError(f'"{text}" is not a number.') from None
    if not value.is_finite() or not low <= value <= high:
        raise ValueError(f"{text} is not between {low:,} and {high:,}.")
    return value


def number(low: float, high: float) -> Kind:
    return Kind("number", lambda text: float(_decimal(text, low, high)))


def exact(low: float, high: float, name: str = "number") -> Kind:
    """A number that enters pay, and so is kept as a Decimal."""
    return Kind(name, lambda text: _decimal(text, low, high))


def whole(low: int, high: int) -> Kind:
    def parse(text: str) -> int:
        value = _decimal(text, low, high)
        if value != int(value):
            raise ValueError(f"{text} is not a whole number.")
        return int(value)

    return Kind("whole", parse)


def choice(*words: str, convert: Callable[[str], Any] = str) -> Kind:
    def parse(text: str) -> Any:
        for word in words:
            if word.casefold() == text.casefold():
                return convert(word)
        raise ValueError(f'"{text}" is not one of {", ".join(words)}.{did_you_mean(text, words)}')

    return Kind("choice", parse, words)


def split_list(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item.strip() for item in text.split(",") if item.strip()))


def name_in(table: str) -> Kind:
    return Kind("name", str, refers_to=table)


def names_in(table: str) -> Kind:
    return Kind("names", split_list, refers_to=table)


def parse_time(text: str) -> int:
    """Minutes from midnight, 0 to 1440."""
    found = re.fullmatch(r"(\d{1,2}):([0-5]\d)(?::00)?", text)
    if not found or (minutes := int(found[1]) * 60 + int(found[2])) > DAY_MINUTES:
        raise ValueError(f'"{text}" is not a time of day. Write it like 09:30.')
    return minutes


def time_text(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def parse_date(text: str) -> dt.date:
    try:
        date = dt.date.fromisoformat(text)
    except ValueError:
        raise ValueError(f'"{text}" is not a date. Write it like 2027-01-04.') from None
    if not 1970 <= date.year <= 2200:
        raise ValueError(f"{text} is not between the years 1970 and 2200.")
    return date


def parse_moment(text: str) -> dt.datetime:
    date, _, time = text.replace("T", " ").partition(" ")
    midnight = dt.datetime.combine(parse_date(date), dt.time())
    return midnight + dt.timedelta(minutes=parse_time(time.strip() or "00:00"))


def parse_weekday(text: str) -> int:
    if text.title() not in WEEKDAYS:
        raise ValueError(f'"{text}" is not a weekday such as Mon.{did_you_mean(text, WEEKDAYS)}')
    return WEEKDAYS.index(text.title())


def parse_day(text: str) -> Day:
    if text.title() == HOLIDAY:
        return HOLIDAY
    return parse_date(text) if text[:1].isdigit() else parse_weekday(text)


def _windows(text: str) -> tuple[tuple[int, int], ...]:
    windows = []
    for item in split_list(text):
        first, _, last = item.replace("\N{EN DASH}", "-").partition("-")
        windows.append((parse_time(first.strip()), parse_time((last or first).strip())))
    return tuple(windows)


def _zone(text: str) -> ZoneInfo:
    try:
        return ZoneInfo(text)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f'"{text}" is not a time zone such as Europe/London.') from None


TEXT = Kind("text", str)
MONEY = exact(0, 10_000_000, "money")
POINTS = number(0, 10_000_000)
DAY_HOURS = number(0, 24)
WEEK_HOURS = number(0, 168)
MULTIPLE = exact(1, 10)
TIME = Kind("time", parse_time)
DATE = Kind("date", parse_date)
MOMENT = Kind("moment", parse_moment)
DAY = Kind("day", parse_day, WEEKDAYS)
WEEKDAY_LIST = Kind("weekdays", lambda t: frozenset(map(parse_weekday, split_list(t))), WEEKDAYS)
WINDOWS = Kind("windows", _windows)
ZONE = Kind("zone", _zone)
YES_NO = choice("Yes", "No", convert=lambda word: word == "Yes")
