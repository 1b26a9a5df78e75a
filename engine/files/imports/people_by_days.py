"""Grids with a row for each person and a column or two for each day: availability and rotas."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from engine.files.imports import spellings
from engine.files.imports.plan import title_of
from engine.files.imports.records import carry_down, each_day, tidied, typed_records
from engine.files.imports.roles import DAY_USES, is_time, person_header
from engine.files.imports.sheet import Record, Sheet
from engine.files.tidy import clock_text
from engine.model.cells import WEEKDAYS, parse_time
from engine.model.cells.times import NOON, is_half_open, split_span
from engine.model.cells.words import folded, plain, yes_or_no
from engine.model.problems import Problem
from engine.model.tables.staff import AVAILABLE_ONLY, UNAVAILABLE

_PARTS_OF_DAY = {
    **dict.fromkeys(("am", "morning", "mornings", "matin"), ("00:00", "12:00")),
    **dict.fromkeys(("afternoon", "afternoons", "apresmidi"), ("12:00", "18:00")),
    **dict.fromkeys(("evening", "evenings", "eve", "soir"), ("17:00", "24:00")),
    "pm": ("12:00", "24:00"),
}
_WHOLE_DAY = ("", "")


@dataclass
class _Entry:
    """What a person's cells for one day hold."""

    day: str
    place: Problem
    spans: list[tuple[str, str, str]] = field(default_factory=list)
    """From, To, and any words beside them."""
    words: list[str] = field(default_factory=list)


def _entries(sheet: Sheet, near: dt.date) -> Iterator[tuple[Record, list[_Entry]]]:
    roles = sheet.plan.roles
    names = [role.name for role in roles if role.use in DAY_USES]
    days = sheet.conventions.header_days(names, near, sheet.at(sheet.plan.header_row))
    columns = {
        name: [[x for x, r in enumerate(roles) if (r.use, r.name) == (u, name)] for u in DAY_USES]
        for name in days
    }
    above: dict[str, str] = {}
    for record, row in typed_records(sheet):
        carry_down(sheet, record, above)
        if person_header(sheet.table) not in record.cells and sheet.table.name == "schedule":
            sheet.note(record.row, "This row has no name, so its shifts are open shifts.")
        entries = []
        for name, (whole, firsts, lasts) in columns.items():
            entry = _Entry(days[name], sheet.at(record.row, (*whole, *firsts, *lasts)[0]))
            for x in whole:
                _read_cell(sheet, entry, row[x])
            for n in range(max(len(firsts), len(lasts))):
                first, last = (row[xs[n]] if n < len(xs) else "" for xs in (firsts, lasts))
                _read_pair(sheet, entry, first, last)
            entries.append(entry)
        yield record, entries


def _read_pair(sheet: Sheet, entry: _Entry, first: str, last: str) -> None:
    if not (is_time(first) or is_time(last)) or split_span(first):
        for text in dict.fromkeys((first, last)):
            _read_cell(sheet, entry, text)
    elif first == last and parse_time(first) == 0:
        entry.words.append("off")
    else:
        entry.spans.append((*sheet.conventions.span(first, last, entry.place, False), ""))


def _read_cell(sheet: Sheet, entry: _Entry, text: str) -> None:
    if text.lower() in spellings.NOTHING:
        text = "off"
    for piece in filter(None, map(str.strip, re.split(r"[,;/&\n]| \+ | and | et ", text))):
        words = piece.replace("(", " ").replace(")", " ").split()[:20]
        runs = ((a, a + n) for n in range(6, 0, -1) for a in range(len(words) - n + 1))
        for a, b in runs:
            if ends := split_span(" ".join(words[a:b])):
                beside = " ".join(words[:a] + words[b:]).strip(" :-")
                entry.spans.append((*sheet.conventions.span(*ends, entry.place, True), beside))
                break
        else:
            entry.words.append(piece)


def _records(record: Record, entry: _Entry, table: str, cells: dict[str, str]) -> Iterator[Record]:
    person = "Name" if record.table == "employees" else "Employee"
    sources = dict.fromkeys(("Date", "Day", *cells), entry.place.column)
    sources["Employee"] = record.sources.get(person, person)
    cells = {"Employee": record.cells.get(person, ""), "Day": entry.day, **cells}
    filled = {header: text for header, text in cells.items() if text}
    return each_day(replace(record, table=table, cells=filled, sources=sources))


def rota_records(sheet: Sheet, first_day: dt.date) -> Iterator[Record]:
    """A cell holds times, each perhaps with a skill, or the name of a shift."""
    for record, entries in _entries(sheet, first_day):
        own = {h: text for h, text in record.cells.items() if h in ("Activity", "Note")}
        for entry in entries:
            words = [word for word in entry.words if folded(word) not in spellings.OFF]
            rows = [{"Shift": word} for word in words if not entry.spans]
            for start, end, beside in entry.spans:
                activity = beside or " ".join(words) or own.get("Activity", "")
                rows.append({"Start": start, "End": end, "Activity": activity})
            for cells in rows:
                for made in _records(record, entry, "schedule", own | cells):
                    made.cells["Date"] = dated(sheet, made.cells.pop("Day"), first_day)
                    yield made


def dated(sheet: Sheet, day: str, first_day: dt.date) -> str:
    """The date of a weekday in a rota that has no dates."""
    if day not in WEEKDAYS:
        return day
    before = first_day - dt.timedelta(7)
    options = {"this": f"The week from {first_day}", "last": f"The week before, from {before}"}
    is_last = spellings.mentions(title_of(sheet.grid, sheet.plan), spellings.LAST_WEEK_SHEET)
    asked = sheet.at(sheet.plan.header_row, message="The rota has no dates. Which week is it?")
    week = sheet.findings.ask(
        f"week:{sheet.grid.name}", asked, options, "last" if is_last else "this"
    )
    start = before if week == "last" else first_day
    return str(start + dt.timedelta((WEEKDAYS.index(day) - start.weekday()) % 7))


class AvailabilityGrid:
    """Cells hold times, ticks, or words such as `off`, `any` and `after 5pm`."""

    def __init__(self, sheet: Sheet, near: dt.date) -> None:
        self._sheet = sheet
        self._rows = list(_entries(sheet, near))

    def records(self) -> Iterator[Record]:
        for record, entries in self._rows:
            if record.table == "employees":
                yield tidied(self._sheet, record)
            times = [(entry, self._times(entry)) for entry in entries]
            if not any(entry.spans or entry.words for entry in entries):
                self._sheet.note(record.row, "Nothing is filled in here, so no day is ruled out.")
            for entry, (start, end), kind in self._meant(times):
                cells = {"From": start, "To": end, "Kind": record.cells.get("Kind", kind)}
                yield from _records(record, entry, "availability", cells)

    def _meant(
        self, times: Sequence[tuple[_Entry, list[tuple[str, str]] | None]]
    ) -> Iterator[tuple[_Entry, tuple[str, str], str]]:
        """Times are None for a blank, and empty for a day off."""
        kind = self._kind
        has_times = any(spans for _, spans in times)
        for entry, spans in times:
            if spans is None and has_times and kind == AVAILABLE_ONLY:
                spans = [] if self._blank_is_off(entry) else [_WHOLE_DAY]
            elif spans is None and kind == AVAILABLE_ONLY:
                continue
            is_implied = has_times and kind == AVAILABLE_ONLY and not entry.day[:1].isdigit()
            if spans == [] and not is_implied:
                yield entry, _WHOLE_DAY, UNAVAILABLE
            yield from ((entry, span, kind) for span in spans or ())

    def _ask(self, key: str, place: Problem, options: dict[str, str], assumed: str = "") -> str:
        return self._sheet.findings.ask(f"{key}:{self._sheet.grid.name}", place, options, assumed)

    @cached_property
    def _kind(self) -> str:
        sheet = self._sheet
        negative = spellings.mentions(title_of(sheet.grid, sheet.plan), spellings.UNAVAILABLE_SHEET)
        asked = sheet.at(sheet.plan.header_row, message="What do the filled cells show?")
        options = {"can": "When people can work", "cannot": "When people cannot work"}
        answer = self._ask("times", asked, options, "cannot" if negative else "can")
        return AVAILABLE_ONLY if answer == "can" else UNAVAILABLE

    def _blank_is_off(self, entry: _Entry) -> bool:
        asked = replace(entry.place, message="What does a blank day mean?")
        options = {"off": "They cannot work that day", "free": "They can work all day"}
        return self._ask("blank-days", asked, options, "off") == "off"

    def _x_is_tick(self, entry: _Entry) -> bool:
        if self._kind == UNAVAILABLE:
            return True
        asked = replace(entry.place, message="What does an X mean?")
        options = {"can": "They can work that day", "cannot": "They cannot work that day"}
        return self._ask("x", asked, options, "cannot" if self._has_times else "") == "can"

    @cached_property
    def _has_times(self) -> bool:
        return any(entry.spans for _, entries in self._rows for entry in entries)

    def _times(self, entry: _Entry) -> list[tuple[str, str]] | None:
        spans = [(start, end) for start, end, beside in entry.spans if not beside]
        for start, end, beside in entry.spans:
            if beside:
                self._refuse(entry, f"{start}-{end} {beside}")
        is_off = False
        for word in entry.words:
            tick = self._x_is_tick(entry) if plain(word) == "x" else yes_or_no(word)
            if folded(word) in spellings.OFF or (tick is False and self._kind == AVAILABLE_ONLY):
                is_off = True
            elif tick or folded(word) in spellings.ALL_DAY:
                spans.append(_WHOLE_DAY)
            elif tick is None and (span := self._open_ended(entry, word)):
                spans.append(span)
        return spans if spans or is_off else None

    def _open_ended(self, entry: _Entry, word: str) -> tuple[str, str] | None:
        if span := _PARTS_OF_DAY.get(folded(word)):
            self._sheet.note(None, f'"{word.lower()}" was read as {span[0]} to {span[1]}.')
            return span
        since = re.fullmatch(
            r"(?:after|from|apres|des) (.+)|(.+?) ?(?:\+|onwards?|- ?close)", plain(word)
        )
        until = re.fullmatch(r"(?:before|until|till?|to|avant|open ?-) ?(.+)()", plain(word))
        found = since or until
        if not found or not is_time(text := found[1] or found[2]) or split_span(text):
            self._refuse(entry, word)
            return None
        minutes = parse_time(text)
        time = clock_text(minutes + NOON * (is_half_open(text) and minutes < 7 * 60))
        return (time, "24:00") if since else ("00:00", time)

    def _refuse(self, entry: _Entry, text: str) -> None:
        message = f'"{text}" is not understood. Write times like 9-17, or Off, or Any.'
        self._sheet.findings.problems.append(replace(entry.place, message=message))
