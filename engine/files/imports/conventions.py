"""How one sheet writes dates, decimals and hours: told from its other cells, or else asked."""

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from engine.files.grids.grid import NO_SAVED_VALUE, Grid
from engine.files.imports import spellings
from engine.files.imports.plan import Plan
from engine.files.imports.roles import DAY_USES, Use
from engine.files.questions import Findings
from engine.files.tidy import clock_text, tidy
from engine.model.cells import DAY_MINUTES, TIME, parse_time, parse_weekday
from engine.model.cells.dates import DAY_FIRST, MONTH_FIRST, date_readings, split_moment
from engine.model.cells.numbers import COMMA, POINT, number_readings
from engine.model.cells.times import NOON, is_half_open, parse_span
from engine.model.cells.words import folded, plain
from engine.model.columns import Column
from engine.model.problems import Problem

_NUMBERS = ("number", "whole", "money")
_FORMULA_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)|Err:\d{3}")
_EARLIEST_LIKELY_START = 6 * 60


def date_orders(grid: Grid) -> set[str]:
    """The orders of day and month that some date in the sheet proves."""
    cells = {cell for row in grid.rows for cell in row if re.search(r"\d[/-]\d\d?[/-]\d", cell)}
    readings = (date_readings(split_moment(cell)[0]) for cell in cells)
    return {order for found in readings if len(found) == 1 for order in found if order}


class Conventions:
    """Gives cells their standard spelling. A cell that waits for an answer stays as typed."""

    def __init__(self, grid: Grid, plan: Plan, findings: Findings, others: Sequence[Grid]) -> None:
        self._grid, self._plan, self._findings, self._others = grid, plan, findings, others

    def cell(self, column: Column, text: str, place: Problem) -> str:
        kind = column.kind.name
        if text == NO_SAVED_VALUE or _FORMULA_ERROR.fullmatch(text):
            self._refuse_formula(text, place)
            return ""
        if kind != "text" and column.default is not None and text.lower() in spellings.NOTHING:
            if text[0].isalpha():
                self._findings.notes.append(replace(place, message=f'"{text}" was read as blank.'))
            return ""
        if kind in _NUMBERS:
            text = self._number(column, text, place)
        elif kind in ("date", "day", "moment"):
            text = self.date(text, place)
        elif kind == "time":
            text = self._time(text, place)
        elif kind == "choice" and spellings.AVAILABILITY_KINDS.get(folded(text)) in (
            column.kind.choices
        ):
            text = spellings.AVAILABILITY_KINDS[folded(text)]
        return tidy(column, text)

    def _refuse_formula(self, text: str, place: Problem) -> None:
        message = f"The formula here gives the error {text}."
        if text == NO_SAVED_VALUE:
            message = "This formula has no saved result. Open the workbook and save it again."
        self._findings.problems.append(replace(place, message=message))

    def _settle(
        self, key: str, place: Problem, options: Mapping[str, str], proven: Collection[str]
    ) -> str:
        if len(proven) == 1 and key not in self._findings.answers:
            return next(iter(proven))
        return self._findings.ask(key, place, options)

    def _cells(self, kinds: Collection[str], *uses: Use) -> Iterator[str]:
        """The cells of the columns of these kinds and uses."""
        columns = self._plan.table.columns if self._plan.table else ()
        headers = {"Value", *(column.header for column in columns if column.kind.name in kinds)}
        for x, role in enumerate(self._plan.roles):
            if role.use in uses or (role.use is Use.COLUMN and role.name in headers):
                rows = self._grid.rows[self._plan.rows_above :]
                yield from {row[x] for row in rows if x < len(row)}

    @cached_property
    def _marks(self) -> set[str]:
        readings = map(number_readings, self._cells(_NUMBERS))
        return {mark for found in readings if len(found) == 1 for mark in found}

    def _number(self, column: Column, text: str, place: Problem) -> str:
        if not re.search(r"[.,]\d{3}(?!\d)", text):
            return text
        possible = {}
        for mark, value in number_readings(text).items():
            with suppress(ValueError):
                column.kind.parse(f"{value:f}")
                possible[mark] = f"{value:f}"
        if len(possible) < 2:
            return next(iter(possible.values()), text)
        separator = self._grid.separator
        if "," not in text and separator != ";" and not (separator and COMMA in self._marks):
            return text
        asked = replace(place, message=f'Is "{text}" {possible[POINT]} or {possible[COMMA]}?')
        return possible.get(self._settle("decimal", asked, possible, self._marks), text)

    @cached_property
    def _orders(self) -> set[str]:
        return date_orders(self._grid)

    @cached_property
    def _order_elsewhere(self) -> str:
        orders = set().union(*map(date_orders, self._others))
        return orders.pop() if len(orders) == 1 else ""

    def date(self, text: str, place: Problem) -> str:
        """Settles the order of day and month. Any time after the date is kept."""
        if re.match(r"\d{4}-|\D*$", text):
            return text
        date, time = split_moment(text)
        chosen = self._pick_date(date_readings(date), text, place, self._orders)
        return f"{chosen} {time}".strip() if chosen else text

    def _pick_date(
        self, readings: Mapping[str, dt.date], text: str, place: Problem, proven: Collection[str]
    ) -> dt.date | None:
        if len(readings) < 2:
            return next(iter(readings.values()), None)
        options = {order: f"{day.day} {day:%B %Y}" for order, day in readings.items()}
        asked = replace(
            place, message=f'Is "{text}" {options[DAY_FIRST]} or {options[MONTH_FIRST]}?'
        )
        if not proven and self._order_elsewhere:
            return readings[self._findings.ask("dates", asked, options, self._order_elsewhere)]
        return readings.get(self._settle("dates", asked, options, proven))

    def header_days(self, texts: Sequence[str], near: dt.date, place: Problem) -> dict[str, str]:
        """Dates in headers often lack a year. Their running order shows which is the day."""
        readings = {text: _readings_near(text, near) for text in texts}
        proven = set()
        for order in (DAY_FIRST, MONTH_FIRST):
            days = [found.get(order) or found.get("") for found in readings.values() if found]
            dated = [day for day in days if day]
            if len(dated) == len(days) > 1 and (max(dated) - min(dated)).days < 2 * len(dated) + 7:
                proven.add(order)
        return {
            text: str(self._pick_date(found, text, place, proven or self._orders) or text)
            for text, found in readings.items()
        }

    @cached_property
    def _times(self) -> str:
        return plain(" ".join(self._cells(("time",), Use.SPAN, *DAY_USES)))

    def _time(self, text: str, place: Problem) -> str:
        if not (found := re.fullmatch(r"([1-9]\d?)[.,](25|50)", text)):
            return text
        hour, past = found[1], int(found[2])
        options = {"clock": f"{hour}:{past}", "decimal": f"{hour}:{past * 60 // 100}"}
        signs = {"clock": r"\d[.,](15|30?|45)\b", "decimal": r"\d[.,](5|75)\b"}
        proven = [way for way, sign in signs.items() if re.search(sign, self._times)]
        asked = replace(place, message=f'Is "{text}" {options["clock"]} or {options["decimal"]}?')
        return options.get(self._settle("minutes", asked, options, proven), text)

    @cached_property
    def _has_24_hour_times(self) -> bool:
        return (
            re.search(r"(?<![\d:.,h])(0\d|1[3-9]|2[0-4])(?:\d\d)?(?!\d)", self._times) is not None
        )

    @cached_property
    def _ends_before_starts(self) -> bool:
        """Whether some row looks like 9 to 5."""
        for row in self._grid.rows[self._plan.rows_above :]:
            times = [parse_time(cell) for cell in self._time_cells(row) if is_half_open(cell)]
            if any(end < start for start, end in zip(times[::2], times[1::2], strict=False)):
                return True
        return False

    def _time_cells(self, row: Sequence[str]) -> Iterator[str]:
        for role, cell in zip(self._plan.roles, row, strict=False):
            if role.use in DAY_USES or role.name in ("From", "To", "Start", "End"):
                yield cell

    def span(self, first: str, last: str, place: Problem, in_one_cell: bool) -> tuple[str, str]:
        """Two times. Without am, pm or any 24-hour time in the sheet, 9 to 5 ends at 17:00."""
        first, last = self._time(first, place), self._time(last, place)
        try:
            literal, as_rota = (TIME.parse(first), TIME.parse(last)), parse_span(first, last)
        except ValueError:
            return first, last
        start, end = as_rota if in_one_cell else literal
        unsure = is_half_open(first) and is_half_open(last)
        if not unsure:
            start, end = as_rota
        elif not self._has_24_hour_times and (in_one_cell or self._ends_before_starts):
            start, end = self._twelve_hour_span(first, last, place, in_one_cell)
        return clock_text(start), clock_text(end)

    def _twelve_hour_span(
        self, first: str, last: str, place: Problem, in_one_cell: bool
    ) -> tuple[int, int]:
        start, end = parse_span(first, last)
        literal = start, parse_time(last)
        if not in_one_cell:
            options = {"12": "On a 12-hour clock: 9 to 5 ends at 17:00", "24": "On a 24-hour clock"}
            asked = replace(place, message=f"How are times such as {first} to {last} meant?")
            if self._findings.ask("clock", asked, options, "" if ":" in last else "12") != "12":
                return literal
        if start < _EARLIEST_LIKELY_START:
            options = {"pm": "In the afternoon", "am": "In the morning"}
            asked = replace(place, message=f"When do times such as {first} to {last} start?")
            if self._findings.ask("early-times", asked, options, "pm") == "pm":
                return start + NOON, (end + NOON) % DAY_MINUTES
        return start, end


def _readings_near(text: str, near: dt.date) -> dict[str, dt.date]:
    readings: dict[str, dt.date] = {}
    if found := re.fullmatch(r"(\D+) (\d{1,2})(?:st|nd|rd|th)?", text):
        with suppress(ValueError):
            wanted = parse_weekday(found[1]), int(found[2])
            days = (near + dt.timedelta(n) for n in sorted(range(-45, 46), key=abs))
            readings = next(({"": d} for d in days if (d.weekday(), d.day) == wanted), {})
    for year in () if readings else (near.year - 1, near.year, near.year + 1):
        for order, day in date_readings(text, year).items():
            readings[order] = min(day, readings.get(order, day), key=lambda d: abs(d - near))
    return readings
