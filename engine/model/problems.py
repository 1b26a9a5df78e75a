"""Bad input, named by table, row and column."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

FIRST_ROW = 2
"""The number of a table's first row, as a spreadsheet shows it under the header."""

_MOST_LISTED = 50


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with the input, and where."""

    message: str
    table: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = [self.table, f"row {self.row}" if self.row else ""]
        place.append(f"column {self.column}" if self.column else "")
        where = ", ".join(part for part in place if part)
        return f"{where}: {self.message}" if where else self.message


class InputError(ValueError):
    """The input cannot be used. `problems` lists everything that is wrong with it."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        lines = [str(problem) for problem in self.problems[:_MOST_LISTED]]
        if len(self.problems) > _MOST_LISTED:
            lines.append(f"... and {len(self.problems) - _MOST_LISTED} more.")
        super().__init__("\n".join(lines))


def did_you_mean(text: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest known word; or nothing."""
    by_folded = {word.casefold(): word for word in known}
    near = get_close_matches(text.casefold(), by_folded, n=1)
    return f' Did you mean "{by_folded[near[0]]}"?' if near else ""
