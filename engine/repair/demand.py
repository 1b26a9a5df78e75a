"""A busier or a quieter day, written into Demand or Quotas as rows for that date."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.model import cells
from engine.model.calendar import ONE_DAY
from engine.model.clock import wall_span
from engine.model.columns import Row
from engine.model.problems import InputError
from engine.model.roster import quotas_by_day
from engine.model.shop import Shop
from engine.model.tables.demand import Demand, Hours
from engine.repair.disruptions import DemandChange, QuotaChange


def changed_demand(
    shop: Shop, rows: Sequence[Row], change: DemandChange, now: dt.datetime
) -> tuple[Row, ...]:
    """The table of Demand, with the change made from now on."""
    first, last = shop.clock.steps(change.day, *wall_span(change.start, change.end))
    first = max(first, -(-shop.clock.minute_of(now) // shop.step_minutes))
    if first >= last:
        raise InputError("Those hours are over.")
    if change.skill in shop.badges:
        raise InputError(f"{change.skill} is a reason to be present, and has no demand.")
    if change.people > 0:
        return (*rows, _row(shop, change.skill, first, last, change.people, 0))
    wanted = np.zeros(shop.steps, np.int64)
    wanted[first:last] = -change.people
    if not shop.rows(Hours):  # Without demand the shop would be closed.
        wanted = np.minimum(wanted, np.maximum(shop.needs.people.sum(axis=0) - 1, 0))
    asked = wanted.sum()
    for day in (change.day + n * ONE_DAY for n in (0, -1, 1)):
        if day in shop.calendar:
            rows = _lowered(shop, rows, change.skill, day, wanted)
    if wanted.sum() == asked:
        raise InputError(f"There is no demand for {change.skill} to take away in those hours.")
    return tuple(rows)


def _row(shop: Shop, skill: str, first: int, last: int, people: int, least: int) -> Row:
    origin = shop.calendar.first_day
    start, end = (shop.clock.moment(origin, step * shop.step_minutes) for step in (first, last))
    if start.date() not in shop.calendar:
        raise InputError(f"A change of demand cannot begin on {start.date()}, after the last day.")
    times = {"From": f"{start:%H:%M}", "To": f"{end:%H:%M}"}
    row = {"Day": str(start.date()), "Skill": skill, **times, "People": str(people)}
    return row | ({"Minimum": str(least)} if least else {})


def _is_dated(row: Row, skill: str, day: dt.date) -> bool:
    named = (row.get("Skill", "").strip() or "Staff").casefold() == skill.casefold()
    return named and bool(text := row.get("Day", "").strip()) and cells.DAY.parse(text) == day


def _lowered(
    shop: Shop, rows: Sequence[Row], skill: str, day: dt.date, wanted: NDArray[np.int64]
) -> Sequence[Row]:
    """Rewrites the day's rows with up to `wanted` people fewer, and takes those off `wanted`."""
    own = [
        r for r in shop.rows(Demand) if r.skill == skill and shop.calendar.matching(r.day, [day])
    ]
    if any(row.replaces and not isinstance(row.day, int) for row in own):
        own = [row for row in own if not isinstance(row.day, int)]
    people, least = np.zeros((2, shop.steps), np.int64)
    for row in own:
        if row.day != cells.HOLIDAY:
            span = slice(*shop.clock.steps(day, row.start, row.end))
            people[span], least[span] = people[span] + row.people, least[span] + row.minimum
    fewer = np.minimum(people, wanted)
    if not fewer.any():
        return rows
    wanted -= fewer
    people -= fewer
    new = list(_rows_for(shop, skill, day, people, np.minimum(least, people)))
    marker = {"Day": str(day), "Skill": skill, "People": "0"}
    dated = [{**row, "Replaces": "Yes"} if row["Day"] == str(day) else row for row in new]
    dated += [] if any("Replaces" in row for row in dated) else [{**marker, "Replaces": "Yes"}]
    return (*(row for row in rows if not _is_dated(row, skill, day)), *dated)


def _rows_for(
    shop: Shop, skill: str, day: dt.date, people: NDArray[np.int64], least: NDArray[np.int64]
) -> Iterator[Row]:
    """Rows that add up to the head counts. One ends only where fewer people are needed."""
    edges = np.flatnonzero(np.diff(np.stack([people, least]), prepend=0, append=0).any(axis=0))
    midnight = shop.clock.steps(day)[1]
    for first, last in pairwise(edges[edges < midnight].tolist() + [midnight]):
        if people[first] and last < midnight:
            yield _row(shop, skill, first, last, int(people[first]), int(least[first]))
            people[first:last] = least[first:last] = 0
    while (left := np.flatnonzero(people)).size:
        first = int(left[0])
        last = first + int(np.argmin(people[first:] > 0))
        last = min(last, first + cells.DAY_MINUTES // shop.step_minutes)
        count = int(people[first:last].min())
        needed = min(count, int(least[first:last].min()))
        yield _row(shop, skill, first, last, count, needed)
        people[first:last] -= count
        least[first:last] -= needed


def changed_quotas(shop: Shop, rows: Sequence[Row], change: QuotaChange) -> tuple[Row, ...]:
    """The table of Quotas with a row for the date, which wins over the usual one."""
    own = [q for q in quotas_by_day(shop)[change.day] if q.shift == change.shift_type]
    own = [q for q in own if not change.skill or change.skill in q.skills] or (
        [q for q in own if not q.skills]
    )
    own = [quota for quota in own if not quota.total] or own
    if not own:
        raise InputError(f"{change.shift_type} has no such quota on {change.day}.")
    if len(own) > 1 and not change.skill and all(quota.skills for quota in own):
        skills = " or ".join(quota.skills[0] for quota in own)
        raise InputError(f"{change.shift_type} has several quotas. Name a skill: {skills}.")
    quota = min(own, key=lambda quota: len(quota.skills))
    row = {
        "Day": change.day,
        "Shift": quota.shift,
        "Skills": ", ".join(quota.skills),
        "People": max(0, quota.people + change.people),
        "Most short": quota.most_short,
        "Most spare": quota.most_spare,
        "Shortage cost": f"{quota.shortage_cost:g}",
        "Surplus cost": f"{quota.surplus_cost:g}",
        "Total": "Yes" if quota.total else None,
    }
    return (*rows, {header: str(value) for header, value in row.items() if value is not None})
