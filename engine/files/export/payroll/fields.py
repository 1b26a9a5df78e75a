"""What the payroll files have in common: cells, names, and the user's words for pay codes."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from engine.judge.pay import LEAVE, SALARY, SPLIT, WORKED_CODES, PayLine, cents
from engine.model.problems import InputError, Problem, did_you_mean
from engine.model.shop import Shop
from engine.model.tables.rules import Premium

Cell = str | Decimal
Rows = list[list[Cell]]
"""A file's header, then its rows."""

_Key = TypeVar("_Key", bound=Hashable)
_PARTICLES = {"al", "bin", "da", "de", "del", "der", "di", "dos", "du", "la", "le", "van", "von"}


def hours(minutes: int) -> Decimal:
    """To two decimals, which is what payroll services take."""
    return cents(Fraction(minutes, 60))


def grouped(lines: Iterable[PayLine], key: Callable[[PayLine], _Key]) -> dict[_Key, list[PayLine]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return dict(groups)


def first_and_last(name: str) -> tuple[str, str]:
    """Reads "Last, First"; otherwise the last word, with a "van" or "de" before it, is the last."""
    if "," in name:
        last, _, first = name.partition(",")
        return first.strip(), last.strip()
    words = name.split()
    cut = max(1, len(words) - 1)
    while cut > 1 and words[cut - 1].casefold() in _PARTICLES:
        cut -= 1
    return " ".join(words[:cut]), " ".join(words[cut:])


def pairs(text: str) -> list[tuple[str, str]]:
    """Reads "a = b, c" as (a, b) and (c, c). A comma within quotes parts nothing."""
    items = (item.partition("=") for item in re.findall(r'(?:"[^"]*"|[^,])+', text))
    return [(a.strip(), b.strip() or a.strip()) for a, _, b in items if (a + b).strip()]


def code_names(shop: Shop) -> dict[str, str]:
    """The pay codes that the user has given another name."""
    codes = [*WORKED_CODES, LEAVE, SALARY, SPLIT, *(row.name for row in shop.rows(Premium))]
    return {
        spelled(code, codes, "Pay code names"): name
        for code, name in pairs(shop.settings.pay_code_names)
    }


def spelled(word: str, known: Iterable[str], setting: str) -> str:
    """The known word that is meant, whatever its letter case."""
    by_folded = {name.casefold(): name for name in known}
    if word.casefold() not in by_folded:
        hint = did_you_mean(word, by_folded.values()) or f" Use {', '.join(by_folded.values())}."
        raise InputError(Problem(f'{setting}: "{word}" is not known.{hint}', "shop", None, "Value"))
    return by_folded[word.casefold()]
