"""From the records of a schedule or a rota to shifts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.files.grids.grid import Grid
from engine.files.imports.exported import exported_stints
from engine.files.imports.layouts import sheet_records
from engine.files.imports.names import NameMatcher, Names
from engine.files.imports.plan import plan_for
from engine.files.imports.roles import Role, Use, missing_columns
from engine.files.imports.sheet import Record, Sheet
from engine.files.questions import Findings
from engine.files.schedule_table import DAY_OFF, SCHEDULE, parse_schedule, schedule_rows
from engine.model.cells import parse_date
from engine.model.cells.words import folded
from engine.model.problems import FIRST_ROW, InputError, Problem, did_you_mean
from engine.model.roster import letters, named_shift, shift_types
from engine.model.schedule import BREAK, Schedule
from engine.model.shop import Shop


def schedule_of(
    records: Sequence[Record], shop: Shop, findings: Findings, check_names: bool
) -> Schedule:
    """A shop's own saved weeks may name people and skills that it no longer has."""
    reader = _ShiftReader(shop, findings, check_names)
    whole = [made for record in records for made in reader.completed(record)]
    schedule, problems = parse_schedule((record.cells for record in whole), shop.clock)
    for problem in () if findings.blocking else problems:
        record = whole[(problem.row or FIRST_ROW) - FIRST_ROW]
        findings.problems.append(record.problem(problem.message, problem.column))
    return schedule


def lone_schedule(grids: Sequence[Grid], shop: Shop, findings: Findings) -> Schedule:
    """The schedule in a file of its own. Of several sheets, the one with most detail is read."""

    def merit(grid: Grid) -> tuple[bool, bool, int]:
        roles = plans[grid].roles
        known = sum(role.use is Use.COLUMN for role in roles)
        is_stints = Role(Use.COLUMN, "Activity") in roles and Role(Use.COLUMN, "Start") in roles
        readable = not missing_columns(SCHEDULE, roles)
        return readable, grid.name == SCHEDULE.name, known + 100 * is_stints

    if stints := exported_stints(grids, findings):
        grids = [stints]
    plans = {grid: plan_for(grid, SCHEDULE) for grid in grids}
    grid = max(grids, key=merit, default=None)
    if grid is None or not any(map(any, grid.rows)):
        raise InputError(Problem("The schedule's file is empty.", grid.name if grid else ""))
    sheet = Sheet(grid, plans[grid], SCHEDULE, findings, ())
    records = list(sheet_records(sheet, list(shop.skills), shop.calendar.first_day))
    matcher = NameMatcher({"employees": tuple({"Name": n} for n in shop.people)}, findings, ())
    for record in records:
        matcher.match(record)
    return schedule_of(records, shop, findings, check_names=True)


class _ShiftReader:
    def __init__(self, shop: Shop, findings: Findings, check_names: bool) -> None:
        self._shop, self._findings, self._check_names = shop, findings, check_names
        self._work = [*shop.skills, *shop.duty_names, BREAK]
        self._people = Names(shop.people)
        self._activities = Names(self._work)
        self._types = {folded(letter): name for name, letter in letters(shop).items()}
        self._types |= {folded(name): name for name in shift_types(shop)}

    def completed(self, record: Record) -> Iterator[Record]:
        """A named shift gets its times, and a shift without a skill its person's first."""
        cells = dict(record.cells)
        if name := cells.get("Employee", ""):
            name = cells["Employee"] = self._people.same(name) or name
        person = self._shop.people.get(name)
        if name and not person and (self._check_names or record.from_grid):
            near = did_you_mean(name, self._shop.people)
            self._refuse(record, f'"{name}" is not in Staff.{near}', "Employee")
            return
        if "Shift" in cells and "Start" not in cells and "End" not in cells:
            yield from self._named(replace(record, cells=cells))
            return
        if "Job" in cells and self._check_names:
            cells.setdefault("Order", "1")
        typed = cells.get("Activity", "")
        if record.from_grid and not self._activities.same(typed) and folded(typed) in self._types:
            cells["Shift"], typed = self._types[folded(typed)], ""
        if not typed and (skills := person.skills if person else tuple(self._shop.skills)):
            cells["Activity"] = skills[0]
            if len(skills) > 1:
                note = "Shifts that name no skill were put on each person's first."
                self._findings.notes.append(Problem(note, record.sheet))
        else:
            cells["Activity"] = self._activities.same(typed) or typed
            if record.from_grid and cells["Activity"] not in (*self._work, DAY_OFF):
                near = did_you_mean(typed, self._work)
                self._refuse(record, f'"{typed}" is not a skill.{near}', "Activity")
        yield replace(record, cells=cells)

    def _named(self, record: Record) -> Iterator[Record]:
        shop, cells = self._shop, record.cells
        name = self._types.get(folded(cells["Shift"]))
        person = shop.people.get(cells.get("Employee", ""))
        if not name or not person:
            near = did_you_mean(cells["Shift"], shift_types(shop))
            message = f'"{cells["Shift"]}" is neither times like 9-17 nor a shift type.{near}'
            self._refuse(record, "A named shift needs a person." if name else message, "Shift")
            return
        try:
            day = parse_date(cells.get("Date", ""))
        except ValueError as error:
            self._refuse(record, str(error), "Date")
            return
        skill = self._activities.same(cells.get("Activity", ""))
        shift = named_shift(shop, person, day, name, skill)
        for row in schedule_rows(Schedule((shift,)), shop.clock):
            yield replace(record, cells={**cells, **row})

    def _refuse(self, record: Record, message: str, header: str) -> None:
        self._findings.problems.append(record.problem(message, header))
