"""Names across sheets: two people of one name, shortened names, and names that are new."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from engine.files.imports.sheet import Record
from engine.files.questions import Findings
from engine.files.shop_sheets import SHEET_TABLES
from engine.model.cells.words import folded, plain, split_list, words_of
from engine.model.columns import Row, Table, Tables

_NEW = "new"
_LABELS = ("Department", "Machine", "Job", "Scenario")
"""Free text by which rows are grouped."""


def joined_cells(old: Row, new: Row) -> dict[str, str]:
    """Two rows about one person."""
    skills = split_list(f"{old.get('Skills', '')},{new.get('Skills', '')}")
    return {**new, **old} | ({"Skills": ", ".join(skills)} if skills else {})


def settle_namesakes(records: Sequence[Record], findings: Findings) -> list[Record]:
    """Rows of different sheets that agree are one person. Otherwise the user says which it is."""
    groups: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record.table == "employees" and "Name" in record.cells:
            groups[record.cells["Name"].casefold()].append(record)
    dropped = set()
    for first, *others in (group for group in groups.values() if len(group) > 1):
        name = first.cells["Name"]
        answer = "one"
        if any(r.sheet == first.sheet or _disagree(first.cells, r.cells) for r in others):
            sheet = "" if first.sheet == others[0].sheet else f" of {first.sheet}"
            asked = f'"{name}" is in row {first.row}{sheet} too. Is it the same person?'
            options = {"two": "Different people: number them", "one": "One person: join the rows"}
            answer = findings.ask(f"same-name:{name}", others[0].problem(asked, "Name"), options)
        for number, record in enumerate((first, *others), 1):
            if answer == "two":
                record.cells["Name"] = f"{name} ({number})"
            elif record is not first:
                first.cells = joined_cells(first.cells, record.cells)
                dropped.add(id(record))
    return [record for record in records if id(record) not in dropped]


def _disagree(a: Row, b: Row) -> bool:
    return any(a[h] != b[h] for h in a.keys() & b.keys() if h not in ("Name", "Skills"))


def unify_labels(records: Sequence[Record], tables: Tables) -> None:
    """`Front` and `FRONT` are one department. The shop's own spelling wins, and then the first."""
    for header in _LABELS:
        spelt: dict[str, str] = {}
        for row in (row for rows in tables.values() for row in rows if header in row):
            spelt.setdefault(plain(row[header]), row[header])
        for cells in (record.cells for record in records if header in record.cells):
            cells[header] = spelt.setdefault(plain(cells[header]), cells[header])


def listed_names(tables: Tables, table: str) -> list[str]:
    header = SHEET_TABLES[table].columns[0].header
    return [name for row in tables.get(table, ()) if (name := row.get(header, "").strip())]


def skills_in(tables: Tables) -> list[str]:
    """Those in Skills, or without that table every skill that is named."""
    named = [row.get("Skill", "") for row in tables.get("demand", ())]
    named += [s for row in tables.get("employees", ()) for s in split_list(row.get("Skills", ""))]
    found = {skill.casefold(): skill for skill in reversed(named) if skill}
    return listed_names(tables, "skills") or sorted(found.values())


class Names:
    """The names in one table, to which other tables refer."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = {name.casefold(): name for name in names}
        self._alike: dict[str, list[str]] = defaultdict(list)
        for name in self._exact.values():
            for key in {folded(name), "".join(sorted(words_of(name)))} - {""}:
                self._alike[key].append(name)

    def same(self, typed: str) -> str:
        """The one name that differs at most in case, accents, punctuation or order of words."""
        if exact := self._exact.get(typed.casefold()):
            return exact
        alike = self._alike.get(folded(typed)) or self._alike.get("".join(sorted(words_of(typed))))
        return alike[0] if alike and len(alike) == 1 else ""

    def longer(self, typed: str) -> list[str]:
        """Those that `Sam` or `Sam L` may be short for."""
        words = words_of(typed)

        def fits(name: str) -> bool:
            own = words_of(name)
            return all(
                w in own or (n and any(o[0] == w for o in own[1:])) for n, w in enumerate(words)
            )

        return list(filter(fits, self._exact.values())) if words else []

    def near(self, typed: str) -> list[str]:
        found = get_close_matches(typed.casefold(), self._exact, n=3, cutoff=0.8)
        return [self._exact[name] for name in found]


class NameMatcher:
    """Spells names as their own tables do, and collects the people and skills that are new."""

    def __init__(self, tables: Tables, findings: Findings, may_add: Iterable[str]) -> None:
        self._findings, self._may_add = findings, set(may_add)
        self._known = {t.name: Names(listed_names(tables, t.name)) for t in _named_tables()}
        self._in_demand = {row.get("Skill", "").casefold() for row in tables.get("demand", ())}
        if not listed_names(tables, "skills"):
            self._may_add.discard("skills")
        self.added: dict[tuple[str, str], Record] = {}

    def match(self, record: Record) -> None:
        for column in SHEET_TABLES[record.table].columns:
            table, text = column.kind.refers_to, record.cells.get(column.header)
            if table and text:
                typed = self._split(table, text) if column.kind.name == "names" else [text]
                names = (self._name(table, name, record, column.header) for name in typed)
                record.cells[column.header] = ", ".join(dict.fromkeys(names))

    def _split(self, table: str, text: str) -> list[str]:
        """Lists are also written with semicolons, slashes or a line for each name."""
        names = []
        for item in split_list(text):
            if self._known[table].same(item) or item.casefold() in self._in_demand:
                names.append(item)
                continue
            parts = [part.strip() for part in re.split(r"[;|/\n&+]| and | et ", item)]
            known = all(
                self._known[table].same(p) or p.casefold() in self._in_demand for p in parts
            )
            names += parts if known else re.split(r"\s*[;|\n]\s*| / ", item)
        return [name for name in names if name]

    def _name(self, table: str, typed: str, record: Record, header: str) -> str:
        if same := self._known[table].same(typed):
            return same
        if (table, typed.casefold()) in self.added:
            return self.added[table, typed.casefold()].cells[_first_header(table)]
        longer = self._known[table].longer(typed) if table == "employees" else []
        may_add = table in self._may_add
        if others := longer or (self._known[table].near(typed) if may_add else []):
            options = {name: name for name in others} | ({_NEW: "A new one"} if may_add else {})
            key = f"who:{typed}" + (f":{record.sheet}:{record.row}" if len(longer) > 1 else "")
            asked = record.problem(
                f'"{typed}" is not in {SHEET_TABLES[table].title}. Which is meant?', header
            )
            answer = self._findings.ask(key, asked, options, longer[0] if len(longer) == 1 else "")
            if answer != _NEW:
                return answer or others[0]
        if may_add:
            cells = {_first_header(table): typed}
            sources = {_first_header(table): record.sources.get(header, header)}
            self.added[table, typed.casefold()] = Record(
                table, cells, record.sheet, record.row, sources
            )
        return typed


def _named_tables() -> list[Table]:
    return [table for table in SHEET_TABLES.values() if table.named]


def _first_header(table: str) -> str:
    return SHEET_TABLES[table].columns[0].header
