"""Comparing typed words, and text that can be read in two ways."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2212"

_YES = "yes y true 1 x oui o vrai ja wahr si ok ✓ ✔ ☑ ✅ √ ● • +"
_NO = "no n false 0 non faux nein falsch ✗ ✘ ❌ ☐ - \u2013 \u2014"
_ANSWERS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)


class Ambiguous(ValueError):
    """The text has several readings. `readings` holds them by the name of their convention."""

    def __init__(self, message: str, readings: Mapping[str, Any]) -> None:
        super().__init__(message)
        self.readings = readings


@lru_cache(maxsize=1 << 14)
def plain(text: str) -> str:
    """In lower case, without accents or invisible marks, and with single spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    kept = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(kept.split())


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain(text))


@lru_cache(maxsize=1 << 14)
def folded(text: str) -> str:
    """Letters and digits alone, so that `Hourly_Rate` equals `hourly rate`."""
    return "".join(words_of(text))


def yes_or_no(text: str) -> bool | None:
    """Also ticks and crosses. None for any other text."""
    return _ANSWERS.get(plain(text))


def split_list(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item.strip() for item in text.split(",") if item.strip()))
