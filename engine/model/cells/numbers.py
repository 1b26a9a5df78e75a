"""Numbers as people type them: 1,234.50 or 1 234,50 €, and durations such as 7h30."""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal

from engine.model.cells.words import Ambiguous, plain

POINT = "point"
COMMA = "comma"

_CURRENCY = (
    r"(?:us|ca|au|nz|hk|[acr])?\$|usd|eur|euros?|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|inr|zar"
    r"|mxn|brl|jpy|kr\.?|fr\.?|zł|kc"
)
_PER_HOUR = r"(?:/|per |an |de l')\s?(?:h|hr|hour|heure)\.?|p/?h"
_AROUND = re.compile(
    rf"(?:{_CURRENCY}|[x×])?\s*(.*?)\s*(?:{_CURRENCY}|[%x×]|days?|people)?\s*(?:{_PER_HOUR})?"
)
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?=.*\d)(?:\d*|[1-9]\d{{0,2}}(?:(?:[{group} '’]\d\d\d)+|(?:,\d\d)+,\d\d\d))"
        rf"(?:[{point}]\d*)?(?:e[+-]?\d{{1,3}})?"
    )
    for mark, group, point in ((POINT, ",", "."), (COMMA, ".", ","))
}
_AMOUNT = r"(\d+(?:[.,]\d+)?)"
_HOURS = r"(?:h|hrs?|hours?|heures?)\.?"
_MINUTES = r"(?:m|mn|mins?|minutes?)\.?"


def number_readings(text: str) -> dict[str, Decimal]:
    """The value by each decimal mark with which the text is a number."""
    signs = "".join("$" if unicodedata.category(c) == "Sc" else c for c in plain(text[:60]))
    found = _AROUND.fullmatch(signs.replace("\N{MINUS SIGN}", "-").replace("-$", "$-"))
    digits = re.sub(r"(?<=\d)[.,]-$", "", found[1]) if found and len(text) <= 60 else ""
    readings = {}
    for mark, form in _FORMS.items():
        if form.fullmatch(digits):
            bare = re.sub("[, '’]" if mark == POINT else "[. '’]", "", digits)
            readings[mark] = Decimal(bare.replace(",", ".")) + 0  # Adding 0 turns -0 into 0.
    return readings


def parse_number(text: str, check: Callable[[Decimal], None]) -> Decimal:
    """A point is a decimal mark wherever it can be; `check` may settle what a comma is."""
    if re.fullmatch(r"[0-9]{1,15}(\.[0-9]{1,15})?", text):
        readings = {POINT: Decimal(text)}
    else:
        readings = number_readings(text)
    if not readings:
        raise ValueError(f'"{text}" is not a number.')
    if len(readings) == 2 and "," not in text:
        del readings[COMMA]
    possible, refusal = {}, ValueError()
    for mark, value in readings.items():
        try:
            check(value)
            possible[mark] = value
        except ValueError as error:
            refusal = ValueError(f"{text} {error}")
    if not possible:
        raise refusal
    if len(possible) == 2:
        first, second = possible.values()
        raise Ambiguous(f'"{text}" may be {first} or {second}. Write it without a comma.', possible)
    return next(iter(possible.values()))


def duration_minutes(text: str) -> Decimal | None:
    """The minutes in 7:30, 7h30, 7.5 h or 45 min. None for text without a unit."""
    text = plain(text)
    clock = re.fullmatch(r"(\d+):([0-5]\d)(?::00)?", text)
    if found := clock or re.fullmatch(rf"(\d+) ?{_HOURS} ?([0-5]?\d) ?(?:{_MINUTES})?", text):
        return Decimal(found[1]) * 60 + int(found[2])
    for unit, minutes in ((_HOURS, 60), (_MINUTES, 1)):
        if found := re.fullmatch(rf"{_AMOUNT} ?{unit}", text):
            return Decimal(found[1].replace(",", ".")) * minutes
    return None


def number_text(value: Decimal | float) -> str:
    """Without an exponent or trailing zeros."""
    return f"{Decimal(f'{value:.15g}').normalize():f}"
