"""Cells of the roster tables that contradict each other."""

from engine.model.clock import wall_span
from engine.model.consistency import Found, contradictions
from engine.model.roster import wall_break
from engine.model.shop import Shop
from engine.model.tables.roster import (
    REQUIRED,
    Quota,
    Request,
    RosterRules,
    ShiftLimit,
    ShiftType,
)


def _range(header: str, least: float | None, most: float | None) -> Found:
    if least is not None and most is not None and least > most:
        yield f"Least {header}", f"{least:g} is more than Most {header}, {most:g}."


@contradictions.register
def _shift_type(row: ShiftType, shop: Shop) -> Found:
    if "," in row.name:
        yield "Shift", "A shift's name cannot hold a comma, because commas separate shifts."
    start, end = wall_span(row.start, row.end)
    first, last = wall_break(row, shop.step_minutes)
    if row.break_minutes and not start < first < last < end:
        header = "Break length (min)" if row.break_start is None else "Break at"
        yield header, "The break must lie inside the shift, with work on each side."


@contradictions.register
def _quota(row: Quota, shop: Shop) -> Found:
    if not row.shift and not row.total:
        yield "Shift", "This must be filled in, unless the row is a Total."


@contradictions.register
def _roster_rules(row: RosterRules, shop: Shop) -> Found:
    yield from _range("days off", row.least_days_off, row.most_days_off)
    yield from _range("total hours", row.least_hours, row.most_hours)
    yield from _range("free weekends", row.least_free_weekends, row.most_free_weekends)


@contradictions.register
def _shift_limit(row: ShiftLimit, shop: Shop) -> Found:
    yield from _range("share (%)", row.least_share, row.most_share)


@contradictions.register
def _request(row: Request, shop: Shop) -> Found:
    if row.employee not in shop.people:
        return
    own = shop.people[row.employee].employee.shift_types
    if not own:
        yield "Employee", f"{row.employee} has no Shift types in Staff. Use Availability instead."
    elif row.kind == REQUIRED and row.shift and row.shift not in own:
        yield "Shift", f"{row.shift} is not among the Shift types of {row.employee} in Staff."
