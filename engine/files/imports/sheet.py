"""One sheet being read: its rows of data, told apart from titles, totals and remarks."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from engine.files.grids.grid import Grid, column_letters
from engine.files.imports import spellings
from engine.files.imports.conventions import Conventions
from engine.files.imports.plan import Plan
from engine.files.imports.roles import BY_DAY_TABLES, DAY_USES, Use, missing_columns
from engine.files.questions import Findings
from engine.model.cells.words import folded
from engine.model.columns import Table
from engine.model.problems import Problem, did_you_mean

_TOO_LONG = (
    'This row has more cells than the header. Put quotation marks around a cell that holds "{}".'
)
_REMARK = re.compile(r"#\s|//|\*|(notes?|nb|source):|(exported|generated|printed|page \d)\b", re.I)


def _is_unit(text: str) -> bool:
    """Capitals, as in `Min` or `H`, are more likely a name."""
    return (
        folded(text) in spellings.UNITS and not text.istitle() and (text.isascii() or len(text) < 2)
    )


@dataclass
class Record:
    """A row of one of the shop's tables, and where it came from."""

    table: str
    cells: dict[str, str]
    sheet: str
    row: int
    sources: Mapping[str, str] = field(default_factory=dict)
    """The sheet's own header for each of the table's."""
    from_grid: bool = False

    def problem(self, message: str, header: str = "") -> Problem:
        return Problem(message, self.sheet, self.row, self.sources.get(header, header))


class Sheet:
    def __init__(
        self, grid: Grid, plan: Plan, table: Table, findings: Findings, others: Sequence[Grid]
    ) -> None:
        self.grid, self.plan, self.table, self.findings = grid, plan, table, findings
        self.conventions = Conventions(grid, plan, findings, others)
        self.is_grid = plan.has(*DAY_USES, Use.TIME)

    @cached_property
    def labels(self) -> list[str]:
        """A different name for each column: its header, or else its letter."""
        labels: list[str] = []
        for x, header in enumerate(self.plan.headers):
            letter = f"Column {column_letters(x)}"
            labels.append(f"{header} ({letter})" if header in labels else header or letter)
        return labels

    def at(self, row: int | None, x: int | None = None, message: str = "") -> Problem:
        column = "" if x is None else self.plan.headers[x] or column_letters(x)
        return Problem(message, self.grid.name, row, column)

    def note(self, row: int | None, message: str, x: int | None = None) -> None:
        self.findings.notes.append(self.at(row, x, message))

    def refuse(self, row: int | None, message: str, x: int | None = None) -> None:
        self.findings.problems.append(self.at(row, x, message))

    def check_headers(self) -> bool:
        """Says what is missing or unused, and returns whether the rows can be read."""
        plan, row = self.plan, self.plan.header_row or None
        body = self.grid.rows[plan.rows_above :]
        missing = missing_columns(self.table, plan.roles)
        if missing and not any(map(any, self.grid.rows)):
            return False
        for header in missing:
            message = f"{self.table.title} needs this column.{did_you_mean(header, plan.headers)}"
            self.findings.problems.append(Problem(message, self.grid.name, row, header))
        if not missing and any(map(any, self.grid.rows[: max(0, plan.header_row - 1)])):
            self.note(row, "This is the header. What stands above it was not read.")
        for x, role in enumerate(plan.roles):
            if role.use is Use.KEPT and not missing and any(x < len(r) and r[x] for r in body):
                self._explain_unused(x)
            elif role.use is Use.COLUMN and (near := self._misspelt(x)):
                self.note(row, f'Read as "{near}".', x)
        if skills := [role.name for role in plan.roles if role.use is Use.SKILL]:
            self.note(row, f"These columns were read as skills: {', '.join(skills)}.")
        return not missing

    def _misspelt(self, x: int) -> str:
        header = self.plan.headers[x]
        near = spellings.column_misspelt(self.table, header)
        return near.header if near and not spellings.column_called(self.table, header) else ""

    def _explain_unused(self, x: int) -> None:
        header, row = self.plan.headers[x], self.plan.header_row or None
        twins = [
            other
            for other, role in enumerate(self.plan.roles)
            if role.use is Use.COLUMN and header and self.plan.headers[other] == header
        ]
        rows = self.grid.rows[self.plan.rows_above :]
        if twins and any(r[x : x + 1] != r[twins[0] : twins[0] + 1] for r in rows):
            self.refuse(row, "Two columns have this header. Rename or remove one.", x)
        elif not twins:
            taken = {role.name for role in self.plan.roles}
            free = (column.header for column in self.table.columns if column.header not in taken)
            self.note(row, f"This column is not used.{did_you_mean(header, free)}", x)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row of data with its true number, as wide as the header."""
        plan, width = self.plan, len(self.plan.roles)
        numbered = list(enumerate(self.grid.rows, 1))[plan.rows_above :]
        filled = [(number, row) for number, row in numbered if any(row)]
        header = self.grid.rows[plan.header_row - 1] if plan.header_row else []
        for number, row in filled:
            if row == header:
                continue
            if why := self._why_no_data(number, row, filled):
                self.note(number, f'"{next(filter(None, row))[:40]}" looks like {why}: not read.')
            elif any(row[len(header) :]) and self._has_shifted(row, header):
                self.refuse(number, _TOO_LONG.format(self.grid.separator))
            else:
                yield number, row + [""] * (width - len(row))

    def _has_shifted(self, row: Sequence[str], header: Sequence[str]) -> bool:
        extra = self.plan.roles[len(header) : len(row)]
        return bool(self.grid.separator and header) and any(r.use is Use.KEPT for r in extra)

    @cached_property
    def usual_cells(self) -> int:
        rows = self.grid.rows[self.plan.rows_above : self.plan.rows_above + 200]
        counts = Counter(sum(map(bool, row)) for row in rows if any(row))
        return max(counts, key=lambda count: (counts[count], count), default=0)

    def _why_no_data(
        self, number: int, row: Sequence[str], filled: Sequence[tuple[int, list[str]]]
    ) -> str:
        texts = [cell for cell in row if cell]
        may_be_total = self.table.name in BY_DAY_TABLES or number == filled[-1][0]
        if may_be_total and folded(texts[0]) in spellings.TOTAL:
            return "a total"
        is_first = number == self.plan.rows_above + 1 > 1 and len(filled) > 1
        if is_first and not self.is_grid and all(map(_is_unit, texts)):
            return "a row of units"
        if len(set(texts)) > 1 or (self.is_grid and self.table.name == "demand"):
            return ""
        if len(texts) > 2:
            return "a heading"
        if _REMARK.match(texts[0]) or texts[0].endswith(":") or len(texts[0].split()) > 6:
            return "a remark"
        stands_apart = number > self.plan.rows_above + 1 and not any(self.grid.rows[number - 2])
        is_footer = stands_apart and number == filled[-1][0] and self.usual_cells > 2
        return "a remark" if is_footer and not self.is_grid else ""
