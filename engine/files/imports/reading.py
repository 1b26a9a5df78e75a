"""One reading of some sheets, under the plans and the answers chosen so far."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property

from engine.files.grids.grid import Grid
from engine.files.imports.layouts import SCHEDULES, needs_shop, sheet_records
from engine.files.imports.merging import Traced, merged_rows, merged_schedule
from engine.files.imports.names import (
    NameMatcher,
    listed_names,
    settle_namesakes,
    skills_in,
    unify_labels,
)
from engine.files.imports.plan import Plan
from engine.files.imports.sheet import Record, Sheet
from engine.files.imports.shifts import schedule_of
from engine.files.questions import Findings
from engine.files.schedule_table import SCHEDULE
from engine.files.shop_sheets import SHEET_TABLES
from engine.model.columns import Row, Tables
from engine.model.parsing import parse_leniently
from engine.model.problems import FIRST_ROW, Problem
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile


class Mode(Enum):
    OPEN = auto()
    """The sheets are a whole shop."""
    MERGE = auto()
    REPLACE = auto()
    """Each table that is read takes the place of the shop's."""


class Reading:
    def __init__(
        self, plans: Mapping[Grid, Plan], base: ShopFile, mode: Mode, findings: Findings
    ) -> None:
        self.findings, self._base, self._mode = findings, base, mode
        self.records: list[Record] = []
        self._sheets: list[Sheet] = []
        for grid, plan in plans.items():
            if plan.table:
                self._sheets.append(Sheet(grid, plan, plan.table, findings, list(plans)))
            elif any(map(any, grid.rows)):
                findings.notes.append(Problem("This sheet was not read.", grid.name))
        self._read_sheets()
        self._traced = self._combine(self._match_names())
        self.shop_file = self._with_schedules(_untraced(self._traced))

    def _read_sheets(self) -> None:
        """Grids need the shop's first day and skills, so lists are read before them."""
        for later in (False, True):
            sheets = [sheet for sheet in self._sheets if needs_shop(sheet) == later]
            tables = _untraced(self._combine()) if later and sheets else {}
            dating = {name: tables.get(name, ()) for name in ("shop", "demand")}
            first_day = parse_leniently(_without_needless_demand(dating))[0].calendar.first_day
            for sheet in sheets:
                records = list(sheet_records(sheet, skills_in(tables), first_day))
                self.records += records
                if not records and any(map(any, sheet.grid.rows[sheet.plan.rows_above :])):
                    sheet.note(None, f"Nothing in this sheet makes a row of {sheet.table.title}.")
        self.records = settle_namesakes(self.records, self.findings)
        unify_labels(self.records, self._base.tables)

    def _match_names(self) -> list[Record]:
        """Returns rows for the people and skills that are new."""
        tables = _untraced(self._combine())
        may_add = ["employees", "skills"]
        if self._mode is Mode.OPEN:
            may_add = [] if listed_names(tables, "employees") else ["employees"]
        matcher = NameMatcher(tables, self.findings, may_add)
        for record in self.records:
            is_saved_week = self._mode is Mode.OPEN and record.table in SCHEDULES
            if record.from_grid or not is_saved_week:
                matcher.match(record)
        added = list(matcher.added.values())
        for table in may_add:
            if names := [name for r in added if r.table == table for name in r.cells.values()]:
                message = f"Added to {SHEET_TABLES[table].title}: {_some(names)}."
                self.findings.notes.append(Problem(message))
        return added

    def _combine(self, added: Sequence[Record] = ()) -> dict[str, list[Traced]]:
        incoming: dict[str, list[Record]] = defaultdict(list)
        for record in self.records:
            if record.table not in SCHEDULES:
                incoming[record.table].append(record)
        old = self._base.tables
        traced: dict[str, list[Traced]] = {n: [(r, None) for r in rows] for n, rows in old.items()}
        for name, records in incoming.items():
            kept = old.get(name, ()) if self._mode is Mode.MERGE else ()
            traced[name] = merged_rows(name, kept, records)
        for record in added:
            traced.setdefault(record.table, []).append((record.cells, record))
        return traced

    def _with_schedules(self, tables: Tables) -> ShopFile:
        base = replace(self._base, tables=tables)
        shifts = [[record for record in self.records if record.table == n] for n in SCHEDULES]
        if not any(shifts):
            return base
        shop = parse_leniently(tables)[0]
        schedule, published = (
            merged_schedule(old, self._schedule(new, shop), self._mode is Mode.REPLACE)
            for old, new in zip((base.schedule, base.published), shifts, strict=True)
        )
        return ShopFile(tables, schedule, published)

    def _schedule(self, records: Sequence[Record], shop: Shop) -> Schedule:
        return schedule_of(records, shop, self.findings, check_names=self._mode is not Mode.OPEN)

    def counts(self) -> dict[str, int]:
        """How many rows were read for each table, by its name."""
        return Counter(record.table for record in self.records)

    def displaced(self) -> dict[str, int]:
        """How many of the shop's rows or shifts are changed or gone, for each table with any."""
        new = self.shop_file
        gone = {
            name: _missing(map(_items, rows), map(_items, new.tables[name]))
            for name, rows in self._base.tables.items()
        }
        gone[SCHEDULE.name] = _missing(self._base.schedule.shifts, new.schedule.shifts)
        return {name: count for name, count in gone.items() if count}

    @cached_property
    def _parsed(self) -> tuple[Shop, list[Problem]]:
        return parse_leniently(self.shop_file.tables, self.shop_file.schedule)

    @property
    def shop(self) -> Shop:
        return self._parsed[0]

    @cached_property
    def cell_problems(self) -> list[Problem]:
        """What is wrong in the tables because of this reading. Such cells are kept as typed."""
        before = {(p.table, p.column, p.message) for p in parse_leniently(self._base.tables)[1]}
        asked = {(q.place.table, q.place.row, q.place.column) for q in self.findings.blocking}
        asked |= {(p.table, p.row, p.column) for p in self.findings.problems}
        found = []
        for problem in self._parsed[1]:
            rows = self._traced.get(problem.table, ())
            record = rows[problem.row - FIRST_ROW][1] if problem.row else None
            if record:
                found.append(record.problem(self._renumbered(problem), problem.column))
            elif (problem.table, problem.column, problem.message) not in before:
                found.append(problem)
        waits = "dates" in (question.key for question in self.findings.blocking)
        return [
            problem
            for problem in dict.fromkeys(found)
            if (problem.table, problem.row, problem.column) not in asked
            and not (waits and " may be " in problem.message)
        ]

    def _renumbered(self, problem: Problem) -> str:
        """A message that points to another row gives that row's true number."""
        rows = self._traced[problem.table]

        def true_row(found: re.Match[str]) -> str:
            traced = rows[int(found[1]) - FIRST_ROW :][:1]
            return f"in row {traced[0][1].row} too" if traced and traced[0][1] else found[0]

        return re.sub(r"in row (\d+) too", true_row, problem.message)

    def require(self, valid: bool) -> None:
        """Raises InputError, with everything at once, unless the sheets are read whole.

        With `valid`, the tables must have no problem either.
        """
        if valid or self.findings.blocking or self.findings.problems:
            self.findings.require(self.cell_problems)


def _without_needless_demand(tables: Tables) -> Tables:
    """Demand's dates give the first day only where Settings does not."""
    return {"shop": tables["shop"]} if ShopFile(tables).setting("First day") else tables


def _items(row: Row) -> Hashable:
    return frozenset(item for item in row.items() if item[1])


def _missing(old: Iterable[Hashable], new: Iterable[Hashable]) -> int:
    return (Counter(old) - Counter(new)).total()


def _untraced(traced: Mapping[str, Sequence[Traced]]) -> Tables:
    return {name: tuple(row for row, _ in rows) for name, rows in traced.items()}


def _some(names: Sequence[str], most: int = 8) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
