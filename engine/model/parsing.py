"""From tables as typed to a validated shop, finding every problem in one pass."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from engine.model import job_checks, roster_consistency  # noqa: F401 (they register checks)
from engine.model.columns import Column, Row, Table, Tables
from engine.model.consistency import contradictions
from engine.model.problems import FIRST_ROW, InputError, Problem, did_you_mean
from engine.model.schedule import Schedule
from engine.model.shop import STANDARD_RULES, Shop
from engine.model.tables.catalog import TABLES
from engine.model.tables.demand import Demand, Skill
from engine.model.tables.settings import SETTINGS, Settings

MOST_PEOPLE = 5000


def parse_shop(tables: Tables, saved: Schedule | None = None) -> Shop:
    """Raises InputError with everything that is wrong."""
    shop, problems = parse_leniently(tables, saved)
    if problems:
        raise InputError(*problems)
    return shop


def parse_leniently(tables: Tables, saved: Schedule | None = None) -> tuple[Shop, list[Problem]]:
    """The shop as far as it can be read, for showing while it is being edited, and its problems.

    A bad cell counts as blank, and a row that lacks a required cell is left out.
    """
    parser = _Parser(tables)
    numbered = {
        table: list(parser.rows(table)) for table in TABLES.values() if table is not SETTINGS
    }
    rows = {table.row_type: tuple(row for _, row in found) for table, found in numbered.items()}
    if not rows[Skill]:
        rows[Skill] = tuple(Skill(name=n) for n in parser.names["skills"].values() or ["Staff"])
    shop = Shop(parser.settings(rows[Demand]), rows, saved or Schedule())
    problems = parser.problems + [
        Problem(message, table.name, number, header)
        for table, found in numbered.items()
        for number, row in found
        for header, message in contradictions(row, shop)
    ]
    if len(parser.names["employees"]) > MOST_PEOPLE:
        problems.append(Problem(f"A shop can have up to {MOST_PEOPLE:,} people.", "employees"))
    return shop, problems


def next_monday() -> dt.date:
    today = dt.date.today()
    return today + dt.timedelta(7 - today.weekday())


class _Parser:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self.problems: list[Problem] = []
        self.names: dict[str, dict[str, str]] = {}
        """For each table of names, their spelling by their folded form."""
        for table in TABLES.values():
            if table.named:
                typed = [_text(row, table.columns[0].header) for row in tables.get(table.name, ())]
                self.names[table.name] = {name.casefold(): name for name in typed[::-1] if name}
        self._skills_listed = bool(self.names["skills"])
        if not self.names["rules"]:
            self.names["rules"] = {STANDARD_RULES.name.casefold(): STANDARD_RULES.name}

    def rows(self, table: Table) -> Iterator[tuple[int, Any]]:
        seen: dict[str, int] = {}
        for number, row in enumerate(self._tables.get(table.name, ()), FIRST_ROW):
            if not any(text.strip() for text in row.values()):
                continue
            values: dict[str, Any] = {}
            whole = True
            for column in table.columns:
                try:
                    values |= self._cell(column, _text(row, column.header))
                except ValueError as error:
                    self.problems.append(Problem(str(error), table.name, number, column.header))
                    can_do_without = table.named or column.kind.name != "name"
                    whole = whole and column.default is not None and can_do_without
            if whole and table.named:
                name = values[table.columns[0].field]
                if (first := seen.setdefault(name.casefold(), number)) != number:
                    message = f'"{name}" is in row {first} too. Give each a different name.'
                    self.problems.append(
                        Problem(message, table.name, number, table.columns[0].header)
                    )
                    continue
            if whole:
                yield number, table.row_type(**values)

    def settings(self, demand: tuple[Demand, ...]) -> Settings:
        columns = {column.header.casefold(): column for column in SETTINGS.columns}
        values: dict[str, Any] = {}
        for number, row in enumerate(self._tables.get(SETTINGS.name, ()), FIRST_ROW):
            name = _text(row, "Setting")
            if column := columns.get(name.casefold()):
                try:
                    values |= self._cell(column, _text(row, "Value"))
                except ValueError as error:
                    message = f"{column.header}: {error}"
                    self.problems.append(Problem(message, SETTINGS.name, number, "Value"))
            elif name or _text(row, "Value"):
                near = did_you_mean(name, (column.header for column in SETTINGS.columns))
                message = f'"{name}" is not a setting.{near}'
                self.problems.append(Problem(message, SETTINGS.name, number, "Setting"))
        if "first_day" not in values:
            dated = (row.day for row in demand if isinstance(row.day, dt.date))
            values["first_day"] = min(dated, default=next_monday())
        return Settings(**values)

    def _cell(self, column: Column, text: str) -> dict[str, Any]:
        kind = column.kind
        if not text and (column.default is None or self._lacks_default(column)):
            raise ValueError("This must be filled in.")
        if not text and not (column.default and kind.refers_to):
            return {}
        value = kind.parse(text or column.default or "")
        if kind.name == "names":
            value = tuple(dict.fromkeys(self._known(kind.refers_to, name) for name in value))
        elif kind.refers_to:
            value = self._known(kind.refers_to, value)
        return {column.field: value}

    def _lacks_default(self, column: Column) -> bool:
        """A blank Skill stands for Staff, which a shop that lists its skills may not have."""
        if column.kind.refers_to != "skills" or not column.default or not self._skills_listed:
            return False
        return column.default.casefold() not in self.names["skills"]

    def _known(self, table: str, name: str) -> str:
        """Without a skills table, every skill that is named exists."""
        names = self.names[table]
        if table == "skills" and not self._skills_listed:
            return names.setdefault(name.casefold(), name)
        if name.casefold() not in names:
            near = did_you_mean(name, names.values())
            raise ValueError(f'"{name}" is not in {TABLES[table].title}.{near}')
        return names[name.casefold()]


def _text(row: Row, header: str) -> str:
    return row.get(header, "").strip()
