"""A cell's text on its way to the screen and the clipboard, and back from the keyboard."""

import datetime as dt
from contextlib import suppress
from decimal import Decimal
from typing import Any

from PySide6.QtCore import QLocale

from engine.files.tidy import tidy
from engine.model.columns import Column
from gui import words

NUMBERS = ("number", "whole", "money")


def value_of(column: Column, text: str) -> Any:
    """None for a blank or unreadable cell."""
    with suppress(ValueError):
        return column.kind.parse(text.strip()) if text.strip() else None
    return None


def shown(column: Column, text: str) -> str:
    """In the locale's way of writing; what cannot be read stays as it was typed."""
    value, kind = value_of(column, text), column.kind.name
    if value is None:
        return text
    if isinstance(value, dt.datetime):
        return f"{words.day(value)} {words.time(60 * value.hour + value.minute)}"
    if isinstance(value, dt.date):
        return words.date(value)
    if kind == "time":
        return words.time(value)
    if kind == "day" and isinstance(value, int):
        return words.weekday(value)
    if kind == "money":
        decimals = min(6, max(2, -int(Decimal(value).normalize().as_tuple().exponent)))
        return words.locale().toString(float(value), "f", decimals)
    return words.number(value, 6) if kind in NUMBERS else text


def editable(column: Column, text: str) -> str:
    """For an editor or the clipboard: numbers get the locale's decimal sign."""
    if column.kind.name in NUMBERS and value_of(column, text) is not None:
        return text.replace(".", words.locale().decimalPoint())
    return text


def stored(column: Column, typed: str) -> str:
    """What the shop file keeps for typed or pasted text."""
    text = " ".join(typed.split())
    if column.kind.name in ("date", "day"):
        text = _local_date(text) or text
    if column.kind.name in NUMBERS and words.locale().decimalPoint() in text:
        number, is_number = words.locale().toDouble(text)
        text = f"{number:.12g}" if is_number else text
    return tidy(column, text) if text else ""


def _local_date(text: str) -> str:
    """The locale decides what 03/04/2027 means."""
    short = words.locale().dateFormat(QLocale.FormatType.ShortFormat)
    pattern = short.replace("yyyy", "yy").replace("dd", "d").replace("MM", "M")
    for year in ("yyyy", "yy"):
        date = words.locale().toDate(text, pattern.replace("yy", year), 2000)
        if date.isValid():
            return date.toString("yyyy-MM-dd")
    return ""


def sort_key(column: Column, text: str) -> tuple[int, float, str]:
    """Numbers, times and weekdays by value, then words and dates, then blanks."""
    value = value_of(column, text or column.default or "")
    if isinstance(value, int | float | Decimal):
        return 0, float(value), ""
    return 1 if text else 2, 0, text.casefold()
