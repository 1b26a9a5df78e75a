"""What each column of a sheet means, guessed from its header and its cells."""

import datetime as dt
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from engine.files.imports import spellings
from engine.files.imports.spellings import column_called, column_misspelt, without_remark
from engine.files.schedule_table import SCHEDULE
from engine.files.shop_sheets import SETTING_HEADERS
from engine.model.cells.dates import WEEKDAYS, date_readings, parse_day, parse_weekdays
from engine.model.cells.times import parse_time, split_span
from engine.model.cells.words import folded, plain, yes_or_no
from engine.model.columns import Table
from engine.model.tables.settings import SETTINGS

BY_DAY_TABLES = ("employees", "availability", "demand", SCHEDULE.name)
"""Those that may have a column for each day."""

_LEAP_YEAR = 2028
_INITIALS = {"mtwtfss": 0, "lmmjvsd": 0, "mdmdfss": 0, "smtwtfs": 6}


class Use(Enum):
    COLUMN = auto()
    KEPT = auto()
    """Stays with its row under its own header, and has no effect."""
    LEFT_OUT = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SPAN = auto()
    """From and To in one cell, or a time that lasts until the next row's."""
    SKILL = auto()
    """Ticks for a skill in Staff; its head counts in Demand."""
    DAY = auto()
    DAY_FROM = auto()
    DAY_TO = auto()
    TIME = auto()
    """Head counts for a time of day."""


DAY_USES = (Use.DAY, Use.DAY_FROM, Use.DAY_TO)


@dataclass(frozen=True)
class Role:
    use: Use
    name: str = ""
    """The column, skill, day or time."""


def person_header(table: Table) -> str:
    if table.name == "employees":
        return "Name"
    return "Employee" if table.columns[0].header == "Employee" else ""


def span_headers(table: Table) -> tuple[str, ...]:
    """From and To, or Start and End; empty for a table without them."""
    times = tuple(column.header for column in table.columns if column.kind.name == "time")[:2]
    return times if times in (("From", "To"), ("Start", "End")) else ()


def is_date_header(text: str) -> bool:
    """Also without a year, as in `Mon 4 Jan`, `4/1` and `Mon 4`."""
    if re.fullmatch(r"[\d.:h]+ ?[-\u2013] ?[\d.:h]+|\d+([.,]\d+)?", text):
        return False
    weekday, _, number = text.partition(" ")
    if re.fullmatch(r"\d{1,2}(st|nd|rd|th)?", number) and _is_weekdays(weekday):
        return True
    years = range(_LEAP_YEAR - 5, _LEAP_YEAR + 6)
    return bool(re.search(r"\d", text)) and any(date_readings(text, year) for year in years)


def _is_weekdays(text: str) -> bool:
    try:
        return bool(parse_weekdays(text))
    except ValueError:
        return False


@lru_cache(maxsize=4096)
def day_role(header: str) -> Role | None:
    """For headers such as `Tuesday`, `Tues_Start` and `Availability [Tue 5 Jan]`."""
    words, use = re.sub(r"(?<=[a-z])(?=[A-Z])|[_\[\]()]", " ", header).split(), Use.DAY
    words = [w for w in words if folded(w) not in ("time", *spellings.SHEET_WORDS["availability"])]
    for end in (-1, 0):
        for known, meant in (
            (spellings.FROM_WORDS, Use.DAY_FROM),
            (spellings.TO_WORDS, Use.DAY_TO),
        ):
            if len(words) > 1 and use is Use.DAY and folded(words[end]) in known:
                use = meant
                del words[end]
    day = " ".join(words).strip(" -:")
    is_day = folded(day) != "all" and (_is_weekdays(day) or is_date_header(day))
    return Role(use, day) if is_day else None


def _day_roles(headers: Sequence[str]) -> dict[int, Role]:
    initials = "".join(plain(h)[:1] or "?" if len(h) <= 2 else "?" for h in headers)
    for letters, first in _INITIALS.items():
        if (x := initials.find(letters)) >= 0:
            return {x + n: Role(Use.DAY, WEEKDAYS[(first + n) % 7]) for n in range(7)}
    return {x: role for x, header in enumerate(headers) if (role := day_role(header))}


def is_time(text: str) -> bool:
    try:
        parse_time(text)
    except ValueError:
        return split_span(text) is not None
    return True


def is_day(text: str) -> bool:
    try:
        return isinstance(parse_day(text), int | dt.date)
    except ValueError:
        return is_date_header(text)


def guess_roles(
    table: Table, headers: Sequence[str], body: Sequence[Sequence[str]], skills: Collection[str]
) -> tuple[Role, ...]:
    """`body` is a sample of the rows, and `skills` holds the known skills, folded."""
    roles = _setting_roles(headers) if table is SETTINGS else {}
    roles = roles or _named_roles(table, headers)
    columns = [[r[x] for r in body if x < len(r) and r[x]] for x in range(len(headers))]
    free = {x: header for x, header in enumerate(headers) if x not in roles}
    found = {role.name for role in roles.values()}
    if table.name in BY_DAY_TABLES and found.isdisjoint(("Day", "Date")):
        days = {x: role for x, role in _day_roles(headers).items() if x in free}
        fits = table.name != "demand" or all(role.use is Use.DAY for role in days.values())
        roles |= days if len(days) > 1 and fits else {}
    if table is SCHEDULE and "Start" not in found:
        shifts = (x for x, role in roles.items() if role == Role(Use.COLUMN, "Shift"))
        roles |= {x: Role(Use.SPAN) for x in shifts if _holds_spans(columns[x])}
    if table.name == "demand" and "People" not in found:
        times = {x: Role(Use.TIME, header) for x, header in free.items() if is_time(header)}
        roles |= times if len(times) > 1 else {}
    if any(role.use in (*DAY_USES, Use.TIME) for role in roles.values()):
        roles |= _side_roles(table, roles, columns)
    elif table.name in ("employees", "demand"):
        roles |= _skill_roles(table, free, columns, skills, found)
    for x, header in enumerate(headers):
        column = None if x in roles else column_misspelt(table, header)
        if column and Role(Use.COLUMN, column.header) not in roles.values():
            roles[x] = Role(Use.COLUMN, column.header)
    return tuple(roles.get(x, Role(Use.KEPT)) for x in range(len(headers)))


def _holds_spans(cells: Sequence[str]) -> bool:
    working = [cell for cell in cells if folded(cell) not in spellings.OFF]
    return 2 * sum(split_span(cell) is not None for cell in working) > len(working)


def _setting_roles(headers: Sequence[str]) -> dict[int, Role]:
    words = list(map(folded, headers))
    values = [x for x, word in enumerate(words) if word in spellings.VALUE_WORDS]
    names = [x for x, word in enumerate(words) if word in (*spellings.SETTING_WORDS, "name")]
    pairs = zip(names[:1] + values[:1], SETTING_HEADERS, strict=False)
    return {x: Role(Use.COLUMN, header) for x, header in pairs} if names and values else {}


def _named_roles(table: Table, headers: Sequence[str]) -> dict[int, Role]:
    """Of two headers for one column, the table's own spelling wins, and then the first."""
    words = [folded(without_remark(header)) for header in headers]
    roles = _name_roles(words) if person_header(table) else {}
    taken = {person_header(table)} if roles else set()
    meant = {
        x: c for x, h in enumerate(headers) if x not in roles and (c := column_called(table, h))
    }
    for x in sorted(meant, key=lambda x: folded(meant[x].header) != folded(headers[x])):
        if meant[x].header not in taken:
            taken.add(meant[x].header)
            roles[x] = Role(Use.COLUMN, meant[x].header)
    if span_headers(table) and span_headers(table)[0] not in taken:
        spans = [x for x, word in enumerate(words) if word in spellings.SPAN_WORDS]
        roles |= {x: Role(Use.SPAN) for x in spans[:1] if x not in roles}
    return roles


def _name_roles(words: Sequence[str]) -> dict[int, Role]:
    """Beside `Prénom`, `Nom` is the last name; beside `Surname`, `Name` is the first."""
    if not {"fullname", "employeename"}.isdisjoint(words):
        return {}
    first, last, plain_name = (
        [x for x, word in enumerate(words) if word in known]
        for known in (spellings.FIRST_NAME_WORDS, spellings.LAST_NAME_WORDS, ("name", "nom"))
    )
    if plain_name and bool(first) == bool(last):
        return {}
    first, last = first or plain_name, last or plain_name
    names = {x: Role(Use.FIRST_NAME) for x in first[:1]}
    return names | {x: Role(Use.LAST_NAME) for x in last[:1]}


def _side_roles(
    table: Table, roles: dict[int, Role], columns: Sequence[Sequence[str]]
) -> dict[int, Role]:
    """The column down the side of a grid often has no header, or a title such as `Week 2`."""
    uses = {role.use for role in roles.values()}
    found = {role.name for role in roles.values() if role.use is Use.COLUMN}
    free = [x for x, cells in enumerate(columns) if x not in roles and cells]
    for x in free[: 2 if person_header(table) else 1]:
        if person_header(table):
            has_person = person_header(table) in found or uses & {Use.FIRST_NAME, Use.LAST_NAME}
            if not has_person and not any(map(is_time, columns[x][:3])):
                return {x: Role(Use.COLUMN, person_header(table))}
        elif Use.TIME in uses:
            if "Day" not in found and any(map(is_day, columns[x])):
                return {x: Role(Use.COLUMN, "Day")}
        elif Use.SPAN not in uses and "From" not in found and any(map(is_time, columns[x])):
            return {x: Role(Use.SPAN)}
    return {}


def _skill_roles(
    table: Table,
    free: dict[int, str],
    columns: Sequence[Sequence[str]],
    skills: Collection[str],
    found: Collection[str],
) -> dict[int, Role]:
    def is_skill(x: int) -> bool:
        name, cells = folded(without_remark(free[x])), columns[x]
        if not name or name in spellings.TOTAL:
            return False
        if table.name == "demand":
            counts = bool(cells) and all(cell.isdigit() for cell in cells)
            return "Skill" not in found and "People" not in found and (name in skills or counts)
        ticks = bool(cells) and all(yes_or_no(cell) is not None for cell in cells)
        likely = "Skills" not in found and name not in spellings.NOT_SKILLS
        return name in skills or (ticks and likely)

    return {x: Role(Use.SKILL, without_remark(free[x]).strip(" ?")) for x in free if is_skill(x)}


def missing_columns(table: Table, roles: Sequence[Role]) -> list[str]:
    """The headers without which no row can be read."""
    given = {role.name for role in roles if role.use is Use.COLUMN}
    uses = {role.use for role in roles}
    if table is SETTINGS:
        return [] if given else list(SETTING_HEADERS)
    required = [column.header for column in table.columns if column.default is None]
    if uses & {Use.FIRST_NAME, Use.LAST_NAME}:
        given.add(person_header(table))
    if Use.SPAN in uses:
        given.update(span_headers(table))
    if uses.intersection(DAY_USES):
        given.update(("Day", "Date"))
        required.append(person_header(table) or "From")
    return [header for header in dict.fromkeys(required) if header not in given]


def possible_roles(table: Table | None, header: str, present: Role) -> list[Role]:
    """What the user may say that a column holds."""
    roles = [Role(Use.KEPT), Role(Use.LEFT_OUT)]
    if table:
        own = [column.header for column in table.columns]
        roles += [Role(Use.COLUMN, h) for h in (*SETTING_HEADERS * (table is SETTINGS), *own)]
        roles += [Role(Use.FIRST_NAME), Role(Use.LAST_NAME)] if person_header(table) else []
        roles += [Role(Use.SPAN)] if span_headers(table) else []
    if table and table.name in ("employees", "demand") and header:
        roles.append(Role(Use.SKILL, without_remark(header).strip(" ?")))
    if table and table.name in BY_DAY_TABLES:
        uses = DAY_USES[:1] if table.name == "demand" else DAY_USES
        roles += [*filter(None, [day_role(header)]), *(Role(u, d) for u in uses for d in WEEKDAYS)]
    return list(dict.fromkeys((*roles, present)))
