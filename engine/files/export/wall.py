"""The wall schedule, people by days, as both the workbook and the printed page show it."""

import datetime as dt
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from engine.files.export.wording import OPEN_SHIFT, Wording, work
from engine.model.schedule import OPEN, Schedule, Shift

_LINE_LETTERS = 21
_MOST_LINES = 3


class Entry(NamedTuple):
    """One cell: lines in bold, smaller lines under them, and its colour."""

    main: Sequence[str] = ()
    details: Sequence[str] = ()
    tint: str = ""


class WallRow(NamedTuple):
    name: str
    entries: list[Entry]
    hours: float


def wall_rows(words: Wording, schedule: Schedule, days: Sequence[dt.date]) -> Iterator[WallRow]:
    """Everyone who is employed in these days, in the order of Staff; then the open shifts."""
    schedule = schedule.within(days[0], days[-1])
    employed = [n for n, person in words.shop.people.items() if any(map(person.is_employed, days))]
    names = dict.fromkeys([*employed, *schedule.by_employee])
    for name in sorted(names, key=lambda name: name == OPEN):
        by_day = [[shift for shift in schedule.of(name) if shift.day == day] for day in days]
        for shifts in list(zip_longest(*by_day)) or [(None,) * len(days)]:
            entries = [
                _entry(words, shift) if shift else Entry((), wrapped(words.day_off(name, day)))
                for day, shift in zip(days, shifts, strict=True)
            ]
            yield WallRow(name or OPEN_SHIFT, entries, words.paid_hours(filter(None, shifts)))


def _entry(words: Wording, shift: Shift) -> Entry:
    note = wrapped(shift.note)
    if shift.shift_type:
        main, details = wrapped(shift.shift_type), [*words.times(shift), *note]
    else:
        main, details = words.times(shift), [*wrapped(work(shift)), *note]
    return Entry(main, details, words.shift_tint(shift))


def wrapped(text: str, letters: int = _LINE_LETTERS, most: int = _MOST_LINES) -> list[str]:
    return textwrap.wrap(text, letters, max_lines=most, placeholder=" \N{HORIZONTAL ELLIPSIS}")
