"""Sheets as people really keep them, read into a shop.

Each sheet (`Grid`) gets a `Plan`: its table, its header row and a role for each column. The plans
are guessed, and the user may change them. A `Reading` applies them, and collects its questions,
notes and problems.
"""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path

from engine.files.disk import FileError, plain_errors
from engine.files.grids import Grid, pasted_grid, read_grids
from engine.files.imports.exported import exported_stints
from engine.files.imports.names import skills_in
from engine.files.imports.plan import (
    Plan,
    guess_plan,
    plan_at,
    plan_for,
    table_mentioned,
    table_named,
)
from engine.files.imports.reading import Mode, Reading
from engine.files.imports.roles import Role, Use
from engine.files.questions import Findings
from engine.files.schedule_table import SCHEDULE
from engine.files.shop_sheets import finish_saving
from engine.model.cells.words import folded
from engine.model.columns import Table
from engine.model.problems import InputError
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES

__all__ = ["Import", "Mode", "Plan", "Reading", "Role", "Use"]

_HINTED = 1
_ESSENTIAL = ("employees", "demand")
_FOLDER_ENDINGS = (".csv", ".tsv")


def load_grids(source: Path | str, findings: Findings) -> list[Grid]:
    """The sheets of a file, of a folder of CSV files, or of pasted text."""
    if isinstance(source, str):
        return [pasted_grid(source)]
    if not source.is_dir():
        return read_grids(source, findings)
    with plain_errors(source):
        finish_saving(source)
        files = [f for f in sorted(source.iterdir()) if f.suffix.lower() in _FOLDER_ENDINGS]
    files = [file for file in files if not file.name.startswith((".", "~")) and file.is_file()]
    if not files:
        raise FileError(f'The folder "{source}" has no CSV files, such as employees.csv.')
    grids = []
    for file in files:
        try:
            grids += read_grids(file, findings)
        except InputError as error:
            (findings.problems if table_named(file.stem) else findings.notes).extend(error.problems)
    return grids


class Import:
    """The sheets of one source, with the choices made about them so far."""

    def __init__(
        self,
        source: Path | str,
        base: ShopFile | None = None,
        answers: Mapping[str, str] | None = None,
    ) -> None:
        """`source` is a path or pasted text. Without a `base`, the sheets are a whole shop."""
        self.source = source
        self.base = base or ShopFile()
        self.mode = Mode.OPEN if base is None else Mode.MERGE
        self.answers = dict(answers or {})
        self._load()

    def _load(self) -> None:
        self._loaded = Findings(self.answers)
        grids = load_grids(self.source, self._loaded)
        if not grids:
            raise InputError(*self._loaded.problems, *self._loaded.notes, "No sheet can be read.")
        self._skills = set(map(folded, skills_in(self.base.tables)))
        for grid in grids:
            self._skills.update(map(folded, _skills_listed(grid)))
        if stints := exported_stints(grids, self._loaded):
            self._refuse_as_shop()
            self.plans = {stints: plan_for(stints, SCHEDULE)}
            return
        self.plans = {grid: guess_plan(grid, self._skills) for grid in grids}
        if len(grids) > 1:
            self._leave_out_strays()

    def _refuse_as_shop(self) -> None:
        if not self.base.tables.get("employees"):
            raise FileError(
                f'"{Path(self.source).name}" is an exported schedule, without the shop\'s tables. '
                "Open the shop itself. You can then import this file to get its shifts back."
            )

    def _leave_out_strays(self) -> None:
        """Beside a sheet with a table's own name, look-alikes such as `demand old` are not read."""
        claims = {
            grid: (plan.table, _claim(grid, plan.table))
            for grid, plan in self.plans.items()
            if plan.table and not _is_tick_grid(grid, plan)
        }
        is_shop = sum(claim > _HINTED for _, claim in claims.values()) > 1
        for grid, (table, claim) in claims.items():
            outdone = any(t is table and c > max(_HINTED, claim) for t, c in claims.values())
            if outdone or (is_shop and not claim and table.name not in _ESSENTIAL):
                self.plans[grid] = Plan(None)

    def answer(self, key: str, answer: str) -> None:
        self.answers[key] = answer
        if key == "encoding":
            self._load()

    def read_as(self, grid: Grid, table: Table | None, header_row: int | None = None) -> None:
        """Guesses the columns again, for this table and perhaps this header row."""
        if table is None:
            self.plans[grid] = Plan(None)
        elif header_row is None:
            plan = plan_for(grid, table, self._skills)
            is_headed = any(role.use is not Use.KEPT for role in plan.roles)
            self.plans[grid] = plan if is_headed else plan_at(grid, table, 0)
        else:
            self.plans[grid] = plan_at(grid, table, header_row, self._skills)

    def read(self) -> Reading:
        return Reading(self.plans, self.base, self.mode, deepcopy(self._loaded))


def _claim(grid: Grid, table: Table) -> int:
    """How plainly the sheet's name says that it is this table."""
    if folded(grid.name) == folded(table.name):
        return _HINTED + 2
    if table_named(grid.name):
        return _HINTED + 1
    return _HINTED if table_mentioned(grid.name) is table else 0


def _is_tick_grid(grid: Grid, plan: Plan) -> bool:
    """Such a sheet adds to the staff list, and is no rival of it."""
    return plan.has(Use.SKILL) and table_mentioned(grid.name) is TABLES["skills"]


def _skills_listed(grid: Grid) -> list[str]:
    table = table_named(grid.name)
    if not table or table.name not in ("skills", "demand"):
        return []
    plan = plan_for(grid, table)
    columns = [x for x, role in enumerate(plan.roles) if role == Role(Use.COLUMN, "Skill")]
    return list({row[x] for x in columns for row in grid.rows[plan.rows_above :] if x < len(row)})
