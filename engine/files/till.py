"""A till export as sales by day and half hour.

A row may be a sale, an item of a receipt, or the count of an interval.
"""

import datetime as dt
import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from engine.files.questions import Findings
from engine.model import cells
from engine.model.cells.dates import DAY_FIRST, MONTH_FIRST, date_readings
from engine.model.cells.times import DAY_MINUTES, parse_time, split_span
from engine.model.problems import InputError, Problem, did_you_mean
from engine.uncertainty.forecast import SLOT_MINUTES, SLOTS, Sales

_TIME_IN_CELL = r"(?i)^(.*?\d),?(?:t| at | +)(\d{1,2}[:h]\d\d)(?::\d\d(?:[.,]\d+)?)?( ?[ap]\.?m)?.*"
_SECONDS = r"(\d:\d\d):\d\d(?:[.,]\d+)?"
_RECEIPT = re.compile(r"transaction|receipt|order|ticket|invoice|bill|check|\bbon|beleg", re.I)
_NO_RECEIPT = re.compile(r"date|time|type|status|total|amount|value", re.I)
_COUNT = re.compile(
    r"count|calls|customers|guests|visit|orders|transactions|receipts|qty|quan", re.I
)
_SAMPLE_ROWS = 200
_MOST_SKIPPED_SHARE = 0.02
_LONGEST_PAUSE_DAYS = 370
_AMOUNT = cells.number(-1e9, 1e9)


@dataclass(frozen=True)
class TillColumns:
    """Headers; blank where there is no such column."""

    date: str = ""
    time: str = ""
    """Blank if the date column holds the time too."""
    receipt: str = ""
    """Rows with the same receipt on one day are one sale."""
    count: str = ""
    """How many sales a row stands for."""


def guess_columns(frame: pd.DataFrame) -> TillColumns:
    """From headers and a sample of the cells."""
    sample = frame.iloc[:: max(1, len(frame) // _SAMPLE_ROWS)]

    def mostly(test: Callable[[str], object], header: str) -> bool:
        return sum(bool(test(text)) for text in sample[header]) > 0.6 * len(sample)

    def is_named(header: str, words: str) -> bool:
        return bool(re.search(words, header, re.I))

    dated = [
        header
        for header in frame.columns
        if is_named(header, "dat|day|time") or mostly(lambda text: not _is_number(text), header)
        if mostly(lambda text: _is_date(re.sub(_TIME_IN_CELL, r"\1", text)), header)
    ]
    if not dated:
        return TillColumns()
    timed = [h for h in dated if mostly(lambda text: re.match(_TIME_IN_CELL, text), h)]
    times = [
        header
        for header in frame.columns
        if header not in dated and mostly(lambda text: _minute(text) >= 0, header)
        if is_named(header, "time|hour|heure|zeit|hora") or mostly(lambda t: ":" in t, header)
    ]
    date, time = (timed or dated)[0], ""
    if times and not (timed and _minutes(sample, TillColumns(date)).max() > 0):
        time = times[0]
    others = [header for header in frame.columns if header not in (*dated, *times)]
    numbers = [header for header in others if mostly(_is_number, header)]
    repeats = frame.head(_SAMPLE_ROWS).duplicated([date, time] if time else [date]).mean()
    receipts = [h for h in others if _RECEIPT.search(h) and not _NO_RECEIPT.search(h)]
    counts = [header for header in numbers if _COUNT.search(header)]
    if _interval(_minutes(sample, TillColumns(date, time))) >= 5:
        likely = counts or (numbers if repeats < 0.05 and not receipts else [])
        if likely and set(receipts) <= set(counts):
            return TillColumns(date, time, count=likely[0])
    return TillColumns(date, time, receipt=next(iter(receipts), ""))


def sales_of(frame: pd.DataFrame, columns: TillColumns, name: str, findings: Findings) -> Sales:
    """`name` is the file's. A few unreadable rows, such as a total, are left out with a note."""
    for header in filter(None, vars(columns).values()):
        if header not in frame.columns:
            near = did_you_mean(header, frame.columns)
            raise InputError(Problem(f'There is no column "{header}".{near}', name))
    if frame.empty or not columns.date:
        raise InputError(Problem("No column of dates was found. Choose one.", name))
    days, minutes = _days(frame, columns, name, findings), _minutes(frame, columns)
    if (minutes <= 0).all():
        raise InputError(Problem("No times of day were found. Choose their column.", name))
    counts = _each(frame[columns.count], _amount) if columns.count else np.ones(len(frame))
    checks = (
        (days > 0, columns.date, "a date"),
        (minutes >= 0, columns.time or columns.date, "a time of day"),
        (np.isfinite(counts), columns.count, "a number"),
    )
    kept = np.ones(len(frame), np.bool_)
    for good, header, wanted in checks:
        _note_skipped(frame, kept & ~good, name, header, wanted, findings)
        kept &= good
    main = _main_run(days, kept)
    _note_skipped(frame, kept & ~main, name, columns.date, "near the other dates", findings)
    kept &= main
    if columns.receipt and not columns.count:
        receipts = frame[columns.receipt].to_numpy()
        repeated = pd.DataFrame({"day": days * kept, "receipt": receipts}).duplicated().to_numpy()
        kept &= ~repeated | (receipts == "")
    interval = _interval(minutes[kept]) if columns.count else 1
    return _binned(days[kept], minutes[kept], counts[kept], interval)


def _each(texts: pd.Series, parse: Callable[[str], float]) -> NDArray[np.float64]:
    """Parses each distinct text once."""
    codes, distinct = pd.factorize(texts)
    return np.array([parse(text.strip()) for text in distinct], np.float64)[codes]


def _amount(text: str) -> float:
    with suppress(ValueError):
        return _AMOUNT.parse(text or "0")
    return math.nan


def _is_date(text: str) -> bool:
    return ":" not in text and bool(date_readings(text))


def _is_number(text: str) -> bool:
    return bool(text) and math.isfinite(_amount(text))


def _minute(text: str) -> int:
    """Of a time, or of the start of an interval such as 09:00-09:30. Negative for other text."""
    text = re.sub(_SECONDS, r"\1", text)
    with suppress(ValueError):
        return parse_time((split_span(text) or (text,))[0]) % DAY_MINUTES
    return -1


def _minutes(frame: pd.DataFrame, columns: TillColumns) -> NDArray[np.int64]:
    """A date without a time is midnight, as a workbook writes it."""
    if columns.time:
        texts = frame[columns.time].str.replace(_TIME_IN_CELL, r"\2\3", regex=True)
    else:
        parts = frame[columns.date].str.extract(_TIME_IN_CELL)
        texts = parts[1].fillna("00:00") + parts[2].fillna("")
    return _each(texts, _minute).astype(np.int64)


def _days(
    frame: pd.DataFrame, columns: TillColumns, name: str, findings: Findings
) -> NDArray[np.int64]:
    """Each row's date as an ordinal, or 0. The order of day and month is one for the whole file."""
    codes, texts = pd.factorize(frame[columns.date].str.replace(_TIME_IN_CELL, r"\1", regex=True))
    readings = [date_readings(text) for text in texts]
    ordinals = {order: _ordinals(readings, order) for order in (DAY_FIRST, MONTH_FIRST)}
    order = min(ordinals, key=lambda order: _disorder(ordinals[order]))
    if all(len(found) == 2 or not found.keys() - {""} for found in readings):
        unclear = next((n for n, found in enumerate(readings) if len(found) == 2), None)
        if unclear is not None:
            row = int(frame.index[codes == unclear][0])
            question = Problem(f'How is "{texts[unclear]}" meant?', name, row, columns.date)
            options = {key: f"{day.day} {day:%B %Y}" for key, day in readings[unclear].items()}
            order = findings.ask("dates", question, options, order)
    return ordinals[order][codes]


def _ordinals(readings: list[dict[str, dt.date]], order: str) -> NDArray[np.int64]:
    dates = (found.get("") or found.get(order) for found in readings)
    return np.array([day.toordinal() if day and 1970 <= day.year <= 2200 else 0 for day in dates])


def _disorder(ordinals: NDArray[np.int64]) -> tuple[int, int]:
    """How many dates are unreadable, and how far the others are spread."""
    read = ordinals[ordinals > 0]
    return len(ordinals) - len(read), int(np.ptp(read)) if len(read) else 0


def _note_skipped(
    frame: pd.DataFrame, bad: NDArray[np.bool_], name: str, header: str, wanted: str,
    findings: Findings,
) -> None:  # fmt: skip
    if not bad.any():
        return
    first, count = int(np.argmax(bad)), int(bad.sum())
    message = f'"{frame[header].iloc[first]}" is not {wanted}.'
    if count > max(3, _MOST_SKIPPED_SHARE * len(frame)) or count == len(frame):
        message += f" Rows like this: {count:,}." if count > 1 else ""
        raise InputError(Problem(message, name, int(frame.index[first]), header))
    message += f" Such rows were left out: {count:,}."
    findings.notes.append(Problem(message, name, int(frame.index[first]), header))


def _main_run(days: NDArray[np.int64], kept: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Leaves out the odd date that lies more than a year from all the others."""
    distinct = np.unique(days[kept])
    runs = np.split(distinct, np.flatnonzero(np.diff(distinct) > _LONGEST_PAUSE_DAYS) + 1)
    return np.isin(days, max(runs, key=len))


def _interval(minutes: NDArray[np.int64]) -> int:
    """The longest interval on whose starts all the times fall."""
    return int(np.gcd.reduce(np.diff(np.unique(minutes[minutes >= 0])), initial=0))


def _binned(
    days: NDArray[np.int64], minutes: NDArray[np.int64], counts: NDArray[np.float64], interval: int
) -> Sales:
    """An interval's count is spread evenly over its minutes."""
    if not len(days):
        raise InputError("The till export holds no sales.")
    first, length = int(days.min()), int(np.ptp(days)) + 1
    starts, sums = (days - first) * DAY_MINUTES + minutes, np.zeros(length * SLOTS)
    offsets = range(0, interval, 5) if interval % 5 == 0 and interval else range(1)
    for offset in offsets:
        slots = (starts + offset) // SLOT_MINUTES
        sums += np.bincount(slots, counts / len(offsets), len(sums))[: len(sums)]
    return Sales(dt.date.fromordinal(first), np.maximum(sums, 0).reshape(length, SLOTS))
