"""Dates and weekdays as people type them, in English, French, German and Spanish."""

import datetime as dt
import re
from contextlib import suppress

from engine.model.cells.times import parse_time
from engine.model.cells.words import DASHES, Ambiguous, folded, plain
from engine.model.problems import did_you_mean

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
HOLIDAY = "Holiday"
DAY_FIRST = "day-first"
MONTH_FIRST = "month-first"

Day = int | dt.date | str
"""A weekday (Monday is 0), a date, or HOLIDAY."""


def _by_beginning(shortest: int, *languages: str) -> dict[str, int]:
    """Every beginning of a name that points to one place in its list."""
    places: dict[str, set[int]] = {}
    for names in languages:
        for place, name in enumerate(names.split()):
            for length in range(shortest, len(name) + 1):
                places.setdefault(name[:length], set()).add(place)
    return {word: min(found) for word, found in places.items() if len(found) == 1}


_WEEKDAY_WORDS = {"weds": 2} | _by_beginning(
    2,
    "mondays tuesdays wednesdays thursdays fridays saturdays sundays",
    "lundis mardis mercredis jeudis vendredis samedis dimanches",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    "lunes martes miercoles jueves viernes sabado domingo",
)
_MONTH_WORDS = _by_beginning(
    3,
    "january february march april may june july august september october november december",
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "januar februar marz april mai juni juli august september oktober november dezember",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
_DAY_GROUPS = {
    **dict.fromkeys(("weekdays", "weekday", "semaine", "ensemaine"), range(5)),
    **dict.fromkeys(("weekend", "weekends"), range(5, 7)),
    **dict.fromkeys(("daily", "everyday", "all", "alldays", "allweek", "touslesjours"), range(7)),
}
_HOLIDAY_WORDS = ("holiday", "holidays", "publicholiday", "bankholiday", "ferie", "jourferie")
_EXCEL_DAY_ZERO = dt.date(1899, 12, 30)
_TIME_AT_END = re.compile(
    r"(.*?\d),?(?:t| at | a | )(\d{1,2}(?:[:h][\d:.]*(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?))"
)


def date_readings(text: str, year: int | None = None) -> dict[str, dt.date]:
    """By DAY_FIRST and MONTH_FIRST where the order matters, and otherwise under an empty name.

    `year` serves where the text has none.
    """
    typed = plain(text)
    if re.fullmatch(r"\d{5}(\.0+)?", typed):
        return {"": _EXCEL_DAY_ZERO + dt.timedelta(float(typed))}
    typed = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", typed)
    typed = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de|le|the)\b", "", typed)
    tokens = re.findall(r"\d+|[^\W\d_]+", typed)
    weekday = None
    if tokens and tokens[0] in _WEEKDAY_WORDS and _starts_with_weekday(tokens):
        weekday = _WEEKDAY_WORDS[tokens.pop(0)]
    if year and len(tokens) == 2:
        tokens.append(str(year))
    readings = {}
    for order, (y, month, day) in _orders(tokens, dotted="." in typed).items():
        with suppress(ValueError, OverflowError):
            number = _MONTH_WORDS[month] + 1 if month in _MONTH_WORDS else int(month)
            century = (2000 if int(y) < 70 else 1900) if len(y) == 2 else 0
            date = dt.date(century + int(y), number, int(day))
            if weekday in (None, date.weekday()):
                readings[order] = date
    return readings


def _starts_with_weekday(tokens: list[str]) -> bool:
    """`Mar` is a month, unless the date is whole without it."""
    rest = tokens[1:]
    return tokens[0] not in _MONTH_WORDS or len(rest) == 3 or any(map(str.isalpha, rest))


def _orders(tokens: list[str], dotted: bool) -> dict[str, tuple[str, str, str]]:
    """The ways to take three tokens as year, month and day."""
    if len(tokens) != 3:
        return {}
    a, b, c = tokens
    if a in _MONTH_WORDS:
        return {"": (c, a, b)}
    if len(a) == 4:
        return {"": (a, b, c)}
    if b in _MONTH_WORDS or dotted or a.lstrip("0") == b.lstrip("0"):
        return {"": (c, b, a)}
    return {DAY_FIRST: (c, b, a), MONTH_FIRST: (c, a, b)}


def split_moment(text: str) -> tuple[str, str]:
    """The date and the time, which may be empty."""
    found = _TIME_AT_END.fullmatch(plain(text))
    return (found[1], found[2]) if found else (text, "")


def parse_date(text: str) -> dt.date:
    if re.fullmatch(r"20\d\d-\d\d-\d\d", text):
        with suppress(ValueError):
            return dt.date.fromisoformat(text)
    date, time = split_moment(text)
    readings = {} if re.search("[1-9]", time) else date_readings(date)
    if not readings:
        raise ValueError(f'"{text}" is not a date. Write it like 2027-01-04.')
    first, *others = readings.values()
    if not 1970 <= first.year <= 2200:
        raise ValueError(f"{text} is not between the years 1970 and 2200.")
    if others:
        both = " or ".join(f"{day.day} {day:%B}" for day in readings.values())
        raise Ambiguous(f'"{text}" may be {both}. Write it like {first}.', readings)
    return first


def parse_moment(text: str) -> dt.datetime:
    date, time = split_moment(text)
    if re.fullmatch(r"\d{5}\.\d+", text):  # Excel's own date and time.
        date, time = text[:5], f"0{text[5:]}"
    midnight = dt.datetime.combine(parse_date(date), dt.time())
    return midnight + dt.timedelta(minutes=parse_time(time or "00:00"))


def parse_weekday(text: str) -> int:
    if (weekday := _WEEKDAY_WORDS.get(folded(text))) is None:
        raise ValueError(
            f'"{text}" is not a weekday such as Mon.{did_you_mean(text[:4], WEEKDAYS)}'
        )
    return weekday


def parse_weekdays(text: str) -> frozenset[int]:
    """Lists and ranges: `Mon-Wed, Sat`, `weekends`."""
    days: set[int] = set()
    for item in filter(str.strip, re.split(r"[,;/&+\n]| and | et ", text, flags=re.I)):
        ends = re.split(rf"[{DASHES}]| (?:to|through|au|à|bis) ", item, flags=re.I)
        if folded(item) in _DAY_GROUPS:
            days.update(_DAY_GROUPS[folded(item)])
        elif len(ends) == 2:
            first, last = (parse_weekday(end.strip()) for end in ends)
            days.update((first + n) % 7 for n in range((last - first) % 7 + 1))
        else:
            days.update(map(parse_weekday, item.split()))
    return frozenset(days)


def parse_day(text: str) -> Day:
    if re.search(r"\d", text):
        return parse_date(text)
    return HOLIDAY if folded(text) in _HOLIDAY_WORDS else parse_weekday(text)


def day_text(day: Day) -> str:
    return WEEKDAYS[day] if isinstance(day, int) else str(day)
