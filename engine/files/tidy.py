"""The standard spelling of a typed cell: `9am` becomes `09:00`, and `£12,50` becomes `12.50`."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from engine.model.cells import DAY_MINUTES, WEEKDAYS, Kind, time_text
from engine.model.cells.dates import day_text
from engine.model.cells.numbers import duration_minutes, number_text
from engine.model.columns import Column


def tidy(column: Column, text: str) -> str:
    """Text that is not understood stays as it is, for the shop's checks to name."""
    return _tidy(column.kind, column.header, text.strip())


@lru_cache(maxsize=1 << 14)
def _tidy(kind: Kind, header: str, text: str) -> str:
    if not text:
        return text
    try:
        return standard_text(kind, kind.parse(_in_own_unit(kind, header, text)), text)
    except ValueError:
        return text


def unit_of(header: str) -> int | None:
    """The minutes in the unit of time that a header names, if it names one."""
    if re.search(r"\((min|mins|minutes)\)|^minutes$", header, re.I):
        return 1
    return 60 if re.search(r"\((h|hrs?|hours)\)", header, re.I) else None


def _in_own_unit(kind: Kind, header: str, text: str) -> str:
    unit = unit_of(header) if kind.name in ("number", "whole") else None
    minutes = duration_minutes(text) if unit else None
    return number_text(minutes / unit) if unit and minutes is not None else text


def standard_text(kind: Kind, value: Any, typed: str) -> str:
    """The text for a value that was parsed from `typed`."""
    match kind.name:
        case "number" | "whole" | "money":
            return f"{value:f}" if isinstance(value, Decimal) else _number(value, typed)
        case "time":
            return clock_text(value)
        case "date" | "day":
            return day_text(value)
        case "moment":
            return typed if re.fullmatch(r"\d{4}-\d\d-\d\d", typed) else f"{value:%Y-%m-%d %H:%M}"
        case "weekdays":
            return ", ".join(WEEKDAYS[day] for day in sorted(value))
        case "windows":
            return ", ".join(f"{clock_text(first)}-{clock_text(last)}" for first, last in value)
        case "names":
            return ", ".join(value)
        case "zone":
            return str(value)
        case "choice":
            return next((word for word in kind.choices if kind.parse(word) == value), typed)
    return typed


def _number(value: float, typed: str) -> str:
    is_standard = re.fullmatch(r"(0|[1-9]\d*)\.\d+", typed) and isinstance(value, float)
    return typed if is_standard else number_text(value)


def clock_text(minutes: int) -> str:
    """As `time_text`, but the end of the day stays 24:00."""
    return "24:00" if minutes == DAY_MINUTES else time_text(minutes)
