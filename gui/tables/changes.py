"""Edits to a table, carried through to everything that refers to its names."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace

from engine.model.cells import split_list
from engine.model.columns import Column, Row, Table
from engine.model.parsing import parse_leniently
from engine.model.schedule import Schedule, Shift
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES

Cells = Mapping[tuple[int, str], str]
"""New text by row index and header. An index past the end adds rows."""

NewNames = Mapping[str, str]
"""By the folded old name. A blank new name stands for a deletion."""

SHIFTS = "shifts"


def with_rows(file: ShopFile, table: str, rows: Collection[Row]) -> ShopFile:
    return replace(file, tables={**file.tables, table: tuple(rows)})


def with_cell(row: Row, header: str, text: str) -> Row:
    if row.get(header, "") == text:
        return row
    return {key: value for key, value in {**row, header: text}.items() if value}


def name_of(table: Table, row: Row) -> str:
    return row.get(table.columns[0].header, "").strip()


def names_in(file: ShopFile, table: str) -> list[str]:
    typed = (name_of(TABLES[table], row) for row in file.tables.get(table, ()))
    return [name for name in dict.fromkeys(typed) if name]


def set_cells(
    file: ShopFile, table: Table, cells: Cells, former: Mapping[int, str] | None = None
) -> ShopFile:
    """`former` has the names by which rows were known before they were cleared or doubled."""
    before = file.tables.get(table.name, ())
    rows = list(before)
    for (index, header), text in cells.items():
        if index >= len(rows) and text:
            rows += [{}] * (index + 1 - len(rows))
        if index < len(rows):
            rows[index] = with_cell(rows[index], header, text)
    if tuple(rows) == before:
        return file
    edited = with_rows(file, table.name, rows)
    if not table.named:
        return edited
    old = {n: name_of(table, row) for n, row in enumerate(before)}
    renames = _renames(old, [name_of(table, row) for row in rows], former or {})
    return _keep_implied_skills(file, _carry(edited, table.name, renames)[0])


def add_names(file: ShopFile, table: Table, names: list[str]) -> ShopFile:
    first, header = len(file.tables.get(table.name, ())), table.columns[0].header
    return set_cells(file, table, {(n, header): name for n, name in enumerate(names, first)})


def delete_rows(
    file: ShopFile, table: Table, indexes: Collection[int]
) -> tuple[ShopFile, Counter[str]]:
    """The file without the rows, and how many other rows that touches, by table or SHIFTS."""
    rows = file.tables.get(table.name, ())
    edited = with_rows(file, table.name, [row for n, row in enumerate(rows) if n not in indexes])
    if not table.named:
        return edited, Counter()
    left = {name.casefold() for name in names_in(edited, table.name)}
    gone = {name.casefold() for name in names_in(file, table.name)} - left
    return _carry(edited, table.name, dict.fromkeys(gone, ""))


def _renames(old: Mapping[int, str], new: list[str], former: Mapping[int, str]) -> NewNames:
    """A row is renamed when its old name is gone and its new name is nobody else's."""
    had, has = {name.casefold() for name in old.values()}, Counter(map(str.casefold, new))
    renames = {}
    for index, typed in old.items():
        name, was = new[index], former.get(index, typed)
        is_fresh = has[name.casefold()] == 1 and name.casefold() not in had
        respelt = name.casefold() == was.casefold() and name != was
        if name and was and (respelt or (is_fresh and was.casefold() not in has)):
            renames[was.casefold()] = name
    return renames


def _keep_implied_skills(before: ShopFile, after: ShopFile) -> ShopFile:
    """Without a Skills table every named skill exists. Its first row must not end that."""
    if names_in(before, "skills") or not (listed := names_in(after, "skills")):
        return after
    known = {name.casefold() for name in listed}
    implied = (
        name for name in parse_leniently(before.tables)[0].skills if name.casefold() not in known
    )
    in_use = [name for name in implied if _carry(before, "skills", {name.casefold(): ""})[1]]
    return add_names(after, TABLES["skills"], in_use)


def _referring(target: str) -> Iterator[tuple[Table, Column]]:
    for table in TABLES.values():
        yield from ((table, c) for c in table.columns if c.kind.refers_to == target)


def _carry(file: ShopFile, target: str, names: NewNames) -> tuple[ShopFile, Counter[str]]:
    touched: Counter[str] = Counter()
    if not names:
        return file, touched
    for table, column in _referring(target):
        before = file.tables.get(table.name, ())
        after = [_carry_row(row, table, column, names) for row in before]
        if count := sum(new is not old for new, old in zip(after, before, strict=True)):
            touched[table.name] += count
            file = with_rows(file, table.name, [row for row in after if row is not None])
    schedule = _carry_schedule(file.schedule, target, names)
    if lost := len(file.schedule.shifts) - len(schedule.shifts):
        touched[SHIFTS] = lost
    published = _carry_schedule(file.published, target, names)
    return replace(file, schedule=schedule, published=published), touched


def _carry_row(row: Row, table: Table, column: Column, names: NewNames) -> Row | None:
    """A row about a deleted name goes with it, unless the row has a name of its own."""
    text = row.get(column.header, "").strip() or column.default or ""
    items = split_list(text) if column.kind.name == "names" else (text,)
    if not any(item.casefold() in names for item in items):
        return row
    new = ", ".join(filter(None, (names.get(item.casefold(), item) for item in items)))
    return with_cell(row, column.header, new) if new or table.named else None


def _carry_schedule(schedule: Schedule, target: str, names: NewNames) -> Schedule:
    def new(name: str) -> str:
        return names.get(name.casefold(), name)

    shifts = filter(None, (_carry_shift(shift, target, new) for shift in schedule.shifts))
    days_off = schedule.days_off
    if target == "employees":
        days_off = frozenset((new(name), day) for name, day in days_off if new(name))
    return Schedule(tuple(shifts), days_off)


def _carry_shift(shift: Shift, target: str, new: Callable[[str], str]) -> Shift | None:
    if target == "employees" and new(shift.employee) != shift.employee:
        return replace(shift, employee=new(shift.employee)) if new(shift.employee) else None
    if target == "shift_types" and new(shift.shift_type) != shift.shift_type:
        return replace(shift, shift_type=new(shift.shift_type))
    if target == "skills" and any(new(p.activity) != p.activity for p in shift.parts):
        parts = tuple(replace(part, activity=new(part.activity)) for part in shift.parts)
        return replace(shift, parts=parts) if all(part.activity for part in parts) else None
    return shift
