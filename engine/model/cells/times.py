"""Times of day as people type them: 09:30, 9:30 pm, 9h30, 930, and stretches such as 9-17."""

import re

from engine.model.cells.words import DASHES, plain

DAY_MINUTES = 24 * 60
NOON = 12 * 60

_NAMED = {"noon": NOON, "midday": NOON, "midi": NOON, "midnight": 0, "minuit": 0}
_HALF = re.compile(r"(.*\d) ?([ap])\.? ?(?:m\.?)?")
_CLOCK = re.compile(
    r"(\d{1,2})(?: ?[:h.] ?([0-5]\d)(?::00(?:\.0+)?)?)? ?(?:h|hrs?|uhr)?|(\d{1,2})([0-5]\d)h?"
)
_PARTS_OF_AN_HOUR = {"0": 0, "3": 30, "5": 30, "75": 45}
"""A spreadsheet shows 9.30 as 9.3; 9.5 and 9.75 are decimal hours."""
_BETWEEN = re.compile(rf" ?[{DASHES}~→] ?| (?:to|till?|until|a|bis) ")


def parse_time(text: str) -> int:
    """Minutes from midnight, 0 to 1440."""
    typed = plain(text)
    half = _HALF.fullmatch(typed)
    minutes = _NAMED.get(typed.removeprefix("12 "), _minutes(half[1] if half else typed))
    if half and minutes is not None:
        if 60 <= minutes < NOON + 60:
            minutes = minutes % NOON + NOON * (half[2] == "p")
        elif (minutes >= NOON) != (half[2] == "p"):
            minutes = None
    if minutes is None or minutes > DAY_MINUTES:
        raise ValueError(f'"{text}" is not a time of day. Write it like 09:30.')
    return minutes


def _minutes(text: str) -> int | None:
    if re.fullmatch(r"0[.,](?!(15|30|45)$)\d+", text):  # Excel's own time: a share of the day.
        minutes = float(text.replace(",", ".")) * DAY_MINUTES
        return round(minutes) if abs(minutes - round(minutes)) < 0.1 else None
    if found := _CLOCK.fullmatch(text):
        return int(found[1] or found[3]) * 60 + int(found[2] or found[4] or 0)
    if (found := re.fullmatch(r"(\d{1,2})[.,](0|3|5|75)", text)) is not None:
        return int(found[1]) * 60 + _PARTS_OF_AN_HOUR[found[2]]
    return DAY_MINUTES if text == "23:59:59" else None


def time_text(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def is_half_open(text: str) -> bool:
    """Whether a time such as 5 or 5:30 leaves open which half of the day it is in."""
    return re.fullmatch(r"([1-9]|1[0-2])([:.]?[0-5]\d)?(:00)?", text.strip()) is not None


def split_span(text: str) -> tuple[str, str] | None:
    """The two times in text such as `9-17` or `9am to 5pm`, as typed."""
    ends = _BETWEEN.split(re.sub(r"^(?:from|de|von) ", "", plain(text)))
    try:
        first, last = ends
        parse_time(first), parse_time(last)
    except ValueError:
        return None
    return first, last


def is_standard(text: str) -> bool:
    return re.fullmatch(r"\d\d:\d\d", text) is not None


def parse_span(first: str, last: str) -> tuple[int, int]:
    """As on a rota: 9-5 ends at 17:00, and 1-5pm starts at 13:00."""
    start, end = parse_time(first), parse_time(last)
    if is_standard(first) and is_standard(last):
        return start, end
    if is_half_open(first) and _HALF.fullmatch(plain(last)):
        start = min(start % NOON, start % NOON + NOON, key=lambda s: (end - s - 1) % DAY_MINUTES)
    elif is_half_open(last) and (is_half_open(first) or _HALF.fullmatch(plain(first))):
        end = min(end % NOON, end % NOON + NOON, key=lambda e: (e - start - 1) % DAY_MINUTES)
    return start, end
