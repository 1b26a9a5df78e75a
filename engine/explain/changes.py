"""Small changes to the tables that might close gaps. Rest and breaks are never among them."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from statistics import median_high

from engine.explain.holes import Hole, Judged, day_of, has_skill_for, skills_for
from engine.explain.words import Words
from engine.judge.cover import Gap
from engine.model.clock import overlap
from engine.model.columns import Row
from engine.model.person import Person
from engine.model.roster import named_shifts, shift_types
from engine.model.roster_terms import roster_terms
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from engine.model.tables.rules import Rules
from engine.model.tables.staff import UNAVAILABLE, Availability

TRAIN, HOURS, AVAILABILITY, SHIFT_TYPE, RULE, HIRE, REBUILD = (
    "train", "hours", "availability", "shift type", "rule", "hire", "rebuild"
)  # fmt: skip
_MORE_HOURS = 4
_MOST_WANTED = 3
_MOST_PEOPLE = 40


@dataclass(frozen=True)
class Edit:
    table: str
    row: int | None
    """Counted from 0 in the table as typed. None adds a row."""
    cells: Row | None
    """The cells that change. None removes the row."""


@dataclass(frozen=True)
class Change:
    kind: str
    title: str
    people: tuple[str, ...] = ()
    """Those whose weeks it can alter."""
    edit: Edit | None = None


Batch = list[Change]
"""Changes that touch different people, and so can be priced in one shop that has them all."""


def applied(file: ShopFile, changes: Iterable[Change]) -> ShopFile:
    edits = [change.edit for change in changes if change.edit]
    tables: dict[str, list[Row | None]] = {e.table: [*file.tables.get(e.table, ())] for e in edits}
    for edit in edits:
        rows = tables[edit.table]
        if edit.row is None:
            rows.append(edit.cells)
        else:
            rows[edit.row] = edit.cells and {**(rows[edit.row] or {}), **edit.cells}
    kept = {name: tuple(row for row in rows if row is not None) for name, rows in tables.items()}
    return replace(file, tables={**file.tables, **kept})


class Ideas:
    """The changes that bear on some gaps."""

    def __init__(self, file: ShopFile, now: Judged, holes: Sequence[Hole], words: Words) -> None:
        self._file, self._now, self._shop = file, now, now.shop
        self._holes, self._words = holes, words
        sizes: Counter[Hole] = Counter({hole: sum(now.left_of([hole])) for hole in holes})
        kinds: dict[object, list[Hole]] = {}
        for hole, _ in sizes.most_common():
            kinds.setdefault((skills_for(now.shop, hole), _shift_type(hole)), []).append(hole)
        ranked = sorted(kinds.values(), key=lambda same: -sum(sizes[hole] for hole in same))
        self._wanted = [same[0] for same in ranked[:_MOST_WANTED]]
        """A gap for each of the skills or named shifts that are shortest."""
        by_hours = sorted(now.shop.people.values(), key=self._paid)
        self._people = [p for p in by_hours if any(map(p.is_employed, now.shop.calendar.days))]
        self._skilled = [p for p in self._people if any(self._fits(p, h) for h in self._wanted)]

    def batches(self) -> list[Batch]:
        found = [
            *(self._training(hole) for hole in self._wanted),
            *(self._shift_types(hole) for hole in self._wanted),
            (self._more_hours(person) for person in self._skilled[::-1]),
            (self._availability(person) for person in self._skilled),
            *self._rules(),
            *self._roster_rules(),
            *([self._hire(hole)] for hole in self._wanted),
        ]
        batches = ([change for change in batch if change][:_MOST_PEOPLE] for batch in found)
        return list({tuple(c.title for c in batch): batch for batch in batches if batch}.values())

    def _paid(self, person: Person) -> int:
        return self._now.verdict.people[person.name].paid_minutes

    def _fits(self, person: Person, hole: Hole) -> bool:
        return has_skill_for(self._shop, person, hole)

    def _training(self, hole: Hole) -> Iterator[Change]:
        for skill in skills_for(self._shop, hole)[:1]:
            for person in self._people:
                fits = isinstance(hole, Gap) or person.employee.shift_types
                if fits and not self._fits(person, hole):
                    title = f"Train {person.name} in {skill}"
                    if skill in self._shop.badges:
                        title = f"Make {person.name} a {skill}"
                    skills = {"Skills": ", ".join((*person.holds, skill))}
                    yield _personal(self._file, TRAIN, title, person.name, skills)

    def _shift_types(self, hole: Hole) -> Iterator[Change]:
        name = _shift_type(hole)
        for person in self._people if name else ():
            if self._fits(person, hole) and name not in person.employee.shift_types:
                types = {"Shift types": ", ".join((*person.employee.shift_types, name))}
                title = f"Let {person.name} work {name} too"
                yield _personal(self._file, SHIFT_TYPE, title, person.name, types)

    def _more_hours(self, person: Person) -> Change | None:
        most = person.employee.max_hours
        if most is None:
            return None
        more = _shift_hours(self._now, person) or _MORE_HOURS
        return hours_change(self._file, person, min(168, most + more))

    def _availability(self, person: Person) -> Change | None:
        """Drops the Unavailable row that hides most of the gaps."""
        shop = self._shop
        spans = [_steps(self._now, hole) for hole in self._holes if self._fits(person, hole)]

        def hidden(row: Availability) -> int:
            days = shop.calendar.matching(row.day) if row.kind == UNAVAILABLE else ()
            blocked = (shop.clock.steps(day, row.start, row.end) for day in days)
            return sum(overlap(steps, span) for steps in blocked for span in spans)

        rows = shop.rows_of(Availability, person.name)
        places = _rows_named(self._file, "availability", person.name)
        if not any(map(hidden, rows)) or len(rows) != len(places):
            return None
        row, place = max(zip(rows, places, strict=True), key=lambda pair: hidden(pair[0]))
        day = shop.calendar.matching(row.day)[0]
        when = f"{day:%A}s" if isinstance(row.day, int) else self._words.day(day)
        if row.start is not None or row.end is not None:
            when += " " + "\N{EN DASH}".join(self._words.time(t or 0) for t in (row.start, row.end))
        title = f"Ask {person.name} to be available on {when}"
        return Change(AVAILABILITY, title, (person.name,), Edit("availability", place, None))

    def _rules(self) -> list[Batch]:
        batches: dict[str, Batch] = {}
        for rules in self._shop.rules.values():
            people = [p for p in self._skilled if p.rules is rules][:_MOST_PEOPLE]
            is_flexible = any(not person.employee.shift_types for person in people)
            place = next(iter(_rows_named(self._file, "rules", rules.name)), None)
            for header, value, what in _eased(rules, self._shop.step_minutes, is_flexible):
                title = f"Allow {what}" + f" under {rules.name}" * (len(self._shop.rules) > 1)
                title = title.removesuffix(",")
                named = {"Rules": rules.name} if place is None else {}
                edit = Edit("rules", place, {**named, header: f"{value:g}"})
                change = Change(RULE, title, tuple(person.name for person in people), edit)
                batches.setdefault(header, []).extend([change] if people else [])
        return list(batches.values())

    def _roster_rules(self) -> list[Batch]:
        weekends, hours = [], []
        for person in self._skilled[::-1]:
            if not (terms := roster_terms(self._shop).get(person.name)):
                continue
            if (most := terms.rules.most_weekends) is not None:
                title = f"Let {person.name} work {most + 1} weekend{'s' * bool(most)}, not {most}"
                weekends.append(
                    self._own_rule(RULE, title, person, {"Most weekends": f"{most + 1}"})
                )
            if (total := terms.rules.most_hours) is not None:
                more = total + (_shift_hours(self._now, person) or _MORE_HOURS)
                title = f"Raise {person.name}'s Most total hours from {total:g} to {more:g}"
                hours.append(self._own_rule(RULE, title, person, {"Most total hours": f"{more:g}"}))
        return [weekends, hours]

    def _own_rule(self, kind: str, title: str, person: Person, cells: Row) -> Change:
        places = _rows_named(self._file, "roster_rules", person.name)
        edit = Edit(
            "roster_rules", places[-1] if places else None, {"Employee": person.name, **cells}
        )
        return Change(kind, title, (person.name,), edit)

    def _hire(self, hole: Hole) -> Change | None:
        """On the middle wage and the commonest rules of those who do such work now."""
        shop = self._shop
        peers = [p for p in self._people if self._fits(p, hole)] or self._people
        rates = [p.employee.hourly_rate for p in peers if not p.salaried]
        if not rates or (isinstance(hole, Gap) and hole.is_presence):
            return None
        taken = {name.casefold() for name in shop.people}
        names = (f"New hire {n}".removesuffix(" 1") for n in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        skills, shift_type = skills_for(shop, hole)[:1], _shift_type(hole)
        types = [shift_type] if shift_type else [] if isinstance(hole, Gap) else shift_types(shop)
        row = {
            "Name": name,
            "Hourly rate": str(median_high(rates)),
            "Skills": "".join(skills),
            "Rules": Counter(p.employee.rules for p in peers).most_common(1)[0][0],
            "Shift types": ", ".join(types),
        }
        title = (
            f"Hire someone for {' on '.join((*skills, *filter(None, [shift_type]))) or 'shifts'}"
        )
        return Change(
            HIRE, title, (name,), Edit("employees", None, {h: t for h, t in row.items() if t})
        )


def hours_change(file: ShopFile, person: Person, hours: float) -> Change:
    title = f"Raise {person.name}'s Max hours from {person.employee.max_hours:g} to {hours:g}"
    return _personal(file, HOURS, title, person.name, {"Max hours": f"{hours:g}"})


def _personal(file: ShopFile, kind: str, title: str, name: str, cells: Row) -> Change:
    return Change(
        kind, title, (name,), Edit("employees", _rows_named(file, "employees", name)[0], cells)
    )


def _rows_named(file: ShopFile, table: str, name: str) -> list[int]:
    """The places of the rows that have this name in their first column."""
    header, rows = TABLES[table].columns[0].header, file.tables.get(table, ())
    return [
        n for n, row in enumerate(rows) if row.get(header, "").strip().casefold() == name.casefold()
    ]


def _shift_type(hole: Hole) -> str:
    return "" if isinstance(hole, Gap) else hole.quota.shift


def _steps(now: Judged, hole: Hole) -> tuple[int, int]:
    if isinstance(hole, Gap):
        return hole.first, hole.last
    return now.shop.clock.steps(day_of(now.shop, hole))


def _shift_hours(now: Judged, person: Person) -> int:
    """The longest named shift that the person has, since fewer hours would give them no other."""
    shifts = named_shifts(now.shop, person, now.shop.calendar.first_day)
    return math.ceil(max(map(person.paid_minutes, shifts), default=0) / 60)


def _eased(rules: Rules, step: int, is_flexible: bool) -> Iterator[tuple[str, float, str]]:
    """A column of Rules, its next easier value, and what that allows. Minors' rules stay."""
    if rules.school_day_hours is not None or rules.school_week_hours is not None:
        return
    if 0 < (days := rules.days_per_week) < 6:
        yield "Days per week", days + 1, f"{days + 1} days a week, not {days},"
    if not is_flexible:
        return
    if (hours := rules.shortest_shift_hours) >= 3:
        yield (
            "Shortest shift (h)",
            hours - 1,
            f"shifts as short as {hours - 1:g} h, not {hours:g} h,",
        )
    if (hours := rules.longest_shift_hours) <= 9:
        yield "Longest shift (h)", hours + 1, f"shifts as long as {hours + 1:g} h, not {hours:g} h,"
    if (hours := rules.shortest_stint_hours) * 30 >= max(step, 30):
        yield (
            "Shortest stint (h)",
            hours / 2,
            f"stints as short as {hours / 2:g} h, not {hours:g} h,",
        )
    if (every := rules.start_every_minutes) > max(step, 15):
        yield (
            "Start every (min)",
            max(step, 15),
            f"starts every {max(step, 15)} minutes, not {every},",
        )
    if rules.switches < 2:
        yield "Switches per shift", rules.switches + 1, "one more change of skill in a shift"
