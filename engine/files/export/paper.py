"""The sizes of paper, and the one that is usual where the computer is."""

import locale
import os
import re
from contextlib import suppress
from typing import NamedTuple


class Paper(NamedTuple):
    name: str
    upright: tuple[float, float]
    """Width and height, in millimetres."""
    excel_code: int

    @property
    def sideways(self) -> tuple[float, float]:
        return self.upright[1], self.upright[0]


A4, LETTER = Paper("A4", (210.0, 297.0), 9), Paper("Letter", (215.9, 279.4), 1)
PAPERS = {paper.name.lower(): paper for paper in (A4, LETTER)}

_USES_LETTER = re.compile(
    r"[_-](US|CA|MX|BZ|CL|CO|CR|GT|NI|PA|PH|PR|SV|VE|United States|Canada|Mexico)\b"
)


def usual_paper(locale_name: str = "") -> Paper:
    """For a locale such as en_US or English_Canada; by default the computer's."""
    return LETTER if _USES_LETTER.search(locale_name or _own_locale()) else A4


def _own_locale() -> str:
    for variable in ("LC_ALL", "LC_PAPER", "LANG"):
        if name := os.environ.get(variable):
            return name
    with suppress(ValueError):
        return locale.getlocale()[0] or ""
    return ""
