"""How a sheet is read: as which table, under which header row, with which role for each column."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from engine.files.grids.grid import Grid
from engine.files.imports import spellings
from engine.files.imports.roles import (
    DAY_USES,
    Role,
    Use,
    day_role,
    guess_roles,
    is_date_header,
    missing_columns,
)
from engine.files.schedule_table import PUBLISHED, SCHEDULE
from engine.files.shop_sheets import SETTING_HEADERS, SHEET_TABLES
from engine.model.cells.words import folded
from engine.model.columns import Table
from engine.model.tables.settings import SETTINGS

_ROWS_SEARCHED = 20
_ROWS_SAMPLED = 200
_LEAST_FIT = 1.5
_USUAL = {
    "leave": 0.45, "employees": 0.4, "hours": 0.36, "demand": 0.35, "availability": 0.3,
    SCHEDULE.name: 0.25,
}  # fmt: skip
"""Breaks ties between tables that a sheet fits equally well."""


@dataclass(frozen=True)
class Plan:
    table: Table | None
    """None leaves the sheet unread."""
    header_row: int = 0
    """As a spreadsheet numbers it; 0 when there is none."""
    header_height: int = 1
    headers: tuple[str, ...] = ()
    roles: tuple[Role, ...] = ()

    @property
    def rows_above(self) -> int:
        """How many rows come before the first row of data."""
        return self.header_row and self.header_row + self.header_height - 1

    def has(self, *uses: Use) -> bool:
        return any(role.use in uses for role in self.roles)

    def with_role(self, x: int, role: Role) -> "Plan":
        """Any other column that had this role gives it up."""
        shared = role.use in (Use.KEPT, Use.LEFT_OUT, *DAY_USES)
        others = [Role(Use.KEPT) if old == role and not shared else old for old in self.roles]
        return replace(self, roles=(*others[:x], role, *others[x + 1 :]))


def table_named(name: str) -> Table | None:
    for spelt in (lambda t: (t.name,), lambda t: (t.title, *t.spellings)):
        for table in SHEET_TABLES.values():
            if folded(name) in map(folded, spelt(table)):
                return table
    return None


def table_mentioned(text: str) -> Table | None:
    found = (n for n, words in spellings.SHEET_WORDS.items() if spellings.mentions(text, words))
    return SHEET_TABLES.get(next(found, ""))


def title_of(grid: Grid, plan: Plan) -> str:
    """The sheet's name, what stands above its header, and the header's first cell."""
    above = (cell for row in grid.rows[: max(0, plan.header_row - 1)] for cell in row)
    return " ".join(dict.fromkeys((grid.name, *above, *plan.headers[:1])))


def plan_at(grid: Grid, table: Table, header_row: int, skills: Collection[str] = ()) -> Plan:
    headers, height = _headers(grid.rows, header_row)
    plan = Plan(table, header_row, height)
    body = grid.rows[plan.rows_above : plan.rows_above + _ROWS_SAMPLED]
    body = [row for row in body if folded("".join(row[:1])) not in spellings.TOTAL]
    headers += [""] * (grid.width - len(headers))
    roles = guess_roles(table, headers, body, skills)
    if not header_row:
        own = SETTING_HEADERS if table is SETTINGS else [c.header for c in table.columns]
        in_order = [Role(Use.COLUMN, header) for header in own]
        roles = (*in_order, *roles[len(in_order) :])[: len(headers)]
    return replace(plan, headers=tuple(headers), roles=roles)


def _headers(rows: Sequence[list[str]], header_row: int) -> tuple[list[str], int]:
    """Days may stand over a second header row, of dates or of Start and End."""
    if not 0 < header_row <= len(rows):
        return [], 1
    upper = rows[header_row - 1]
    lower = rows[header_row] if header_row < len(rows) else []
    under_days = [low for up, low in zip(upper, lower, strict=False) if low and day_role(up)]
    ends = spellings.FROM_WORDS | spellings.TO_WORDS
    if len(under_days) < 2 or not all(folded(c) in ends or day_role(c) for c in under_days):
        return list(upper), 1
    headers, day = [], ""
    for up, low in zip_longest(upper, lower, fillvalue=""):
        day = up or (day if folded(low) in ends else "")
        parts = (low, day) if is_date_header(day) and day_role(low) else (day, low)
        headers.append(" ".join(dict.fromkeys(filter(None, parts))))
    return headers, 2


def plan_for(grid: Grid, table: Table, skills: Collection[str] = ()) -> Plan:
    """Reads the sheet as this table, under the row that is most like its header."""
    filled = (number for number, row in enumerate(grid.rows, 1) if any(row))
    best = None
    for number in islice(filled, _ROWS_SEARCHED):
        plan = plan_at(grid, table, number, skills)
        best = plan if best is None or _fit(plan) > _fit(best) else best
        if _fit(plan) >= max(2, len(plan.roles) / 2):
            break
    if table is SETTINGS and best and _lists_settings(grid, best):
        return plan_at(grid, table, 0)
    return best or Plan(table)


def _lists_settings(grid: Grid, plan: Plan) -> bool:
    """Whether settings run down the first column, without a header."""
    down = sum(bool(row and spellings.column_called(SETTINGS, row[0])) for row in grid.rows)
    across = sum(role.use is Use.COLUMN for role in plan.roles)
    return Role(Use.COLUMN, "Value") not in plan.roles and down > 0 and across < 2


def _fit(plan: Plan) -> float:
    if plan.table is None:
        return 0
    fit = 0.0
    for header, role in zip(plan.headers, plan.roles, strict=True):
        if role.use is Use.COLUMN:
            fit += 1 if folded(header) == folded(role.name) else 0.8
        elif role.use in (Use.FIRST_NAME, Use.LAST_NAME, Use.SPAN):
            fit += 0.8
    if plan.has(*DAY_USES, Use.TIME):
        fit += 1.3 if plan.table.name == "employees" else 2
    elif plan.has(Use.SKILL):
        fit += 0.8
    return fit / 10 if missing_columns(plan.table, plan.roles) else fit


def guess_plan(grid: Grid, skills: Collection[str] = ()) -> Plan:
    """By the sheet's name where that is a table's, and otherwise by its headers and title."""
    if named := table_named(grid.name):
        plan = plan_for(grid, named, skills)
        if named.name == "skills":
            people = plan_for(grid, SHEET_TABLES["employees"], skills)
            is_grid = people.has(Use.SKILL) and Role(Use.COLUMN, "Skill") not in plan.roles[1:]
            return people if is_grid and _fit(people) > max(_fit(plan), 1) else plan
        return plan
    plans = [plan_for(grid, t, skills) for t in SHEET_TABLES.values() if t is not PUBLISHED]
    best = max(plans, key=lambda plan: _likelihood(grid, plan) - 2 * _skips_full_row(grid, plan))
    return best if _likelihood(grid, best) >= _LEAST_FIT and not grid.hidden else Plan(None)


def _skips_full_row(grid: Grid, plan: Plan) -> bool:
    """A row of data with dates in it can pass for a rota's header, but a title is never as full."""
    filled = [len(set(filter(None, row))) for row in grid.rows[: plan.header_row]]
    return any(count >= filled[-1] for count in filled[:-1])


def _likelihood(grid: Grid, plan: Plan) -> float:
    if plan.table is None or missing_columns(plan.table, plan.roles):
        return 0
    hinted = table_mentioned(grid.name) or table_mentioned(
        title_of(grid, replace(plan, headers=()))
    )
    hint = (0.7 if plan.table.name == "employees" else 2) if hinted is plan.table else 0
    dated = any(role.use in DAY_USES and is_date_header(role.name) for role in plan.roles)
    rota = 1 if plan.table is SCHEDULE and dated else 0
    return _fit(plan) + hint + rota + _USUAL.get(plan.table.name, 0) * (_fit(plan) > 1)
