"""From forecast sales to people: the rows of Demand, and past weeks as rows of Scenarios."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from engine.model.cells import WEEKDAYS, time_text
from engine.model.clock import wall_span
from engine.model.columns import Row
from engine.model.parsing import parse_leniently
from engine.model.problems import InputError, did_you_mean
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.model.tables.demand import Hours
from engine.model.tables.scenarios import HELD_BACK, HISTORY
from engine.uncertainty.forecast import SLOT_MINUTES, SLOTS, Forecast

FEWEST_WEEKS = 6
"""With less history than this, scenarios are drawn around the forecast instead."""
_MOST_WEEKS = 52
_HOLD_BACK_EVERY = 3
_MOST_PEOPLE = 5000


@dataclass(frozen=True)
class Workload:
    skill: str
    sales_per_hour: float
    """What one person handles."""
    minimum: int = 1
    """People wanted whenever the shop is open."""


def open_slots(shop: Shop, forecast: Forecast) -> NDArray[np.bool_]:
    """By weekday and half hour: the shop's opening hours, or else the hours in which it sells."""
    weekly = [(row.day, row) for row in shop.rows(Hours) if isinstance(row.day, int)]
    if not weekly:
        return forecast.trading
    is_open = np.zeros(7 * SLOTS, np.bool_)
    for weekday, row in weekly:
        start, end = wall_span(row.start, row.end)
        slots = np.arange(-(-start // SLOT_MINUTES), end // SLOT_MINUTES)
        is_open[(weekday * SLOTS + slots) % len(is_open)] = True
    return is_open.reshape(7, SLOTS)


def people_for(
    sales: NDArray[np.float64], workload: Workload, is_open: NDArray[np.bool_]
) -> NDArray[np.int64]:
    people = np.ceil(sales * (60 / SLOT_MINUTES) / workload.sales_per_hour - 1e-9)
    if people.max() > _MOST_PEOPLE:
        raise InputError(
            f"{workload.skill} would need more than {_MOST_PEOPLE:,} people at once. "
            "Check how many sales one person handles in an hour."
        )
    return np.maximum(people, workload.minimum).astype(np.int64) * is_open


def demand_rows(
    sales: NDArray[np.float64], workloads: Sequence[Workload], is_open: NDArray[np.bool_]
) -> Iterator[Row]:
    for workload in workloads:
        for weekday, people in zip(WEEKDAYS, people_for(sales, workload, is_open), strict=True):
            slot = 0
            for count, run in groupby(people.tolist()):
                first, slot = slot, slot + len(list(run))
                if count:
                    yield {
                        "Day": weekday,
                        "Skill": workload.skill,
                        "From": time_text(first * SLOT_MINUTES),
                        "To": time_text(slot * SLOT_MINUTES),
                        "People": str(count),
                    }


def with_forecast(file: ShopFile, forecast: Forecast, workloads: Sequence[Workload]) -> ShopFile:
    """The file with these skills' weekday demand, and their past weeks, taken from the till.

    Dated rows, other skills and the manager's own scenarios stay as they are.
    """
    shop = parse_leniently(file.tables)[0]
    is_open, skills = open_slots(shop, forecast), _checked_skills(shop, workloads)

    def cell(row: Row, header: str) -> str:
        return row.get(header, "").strip().casefold()

    def is_forecast(row: Row) -> bool:
        return (cell(row, "Skill") or "staff") in skills and cell(row, "Day").title() in WEEKDAYS

    demand = [row for row in file.tables.get("demand", ()) if not is_forecast(row)]
    demand += demand_rows(forecast.week, workloads, is_open)
    past = list(_past_rows(forecast, workloads, is_open))
    weeks = {(cell(row, "Scenario"), cell(row, "Source")) for row in past}
    kept = [
        row
        for row in file.tables.get("scenarios", ())
        if cell(row, "Source") not in (HISTORY.casefold(), HELD_BACK.casefold())
        or (not is_forecast(row) and (cell(row, "Scenario"), cell(row, "Source")) in weeks)
    ]
    tables = {**file.tables, "demand": tuple(demand), "scenarios": (*kept, *past)}
    return replace(file, tables=tables)


def _checked_skills(shop: Shop, workloads: Sequence[Workload]) -> set[str]:
    """Folded. A shop that has no skills yet takes any."""
    known, skills = {name.casefold() for name in shop.skills}, set()
    for name in (workload.skill for workload in workloads):
        if known and name.casefold() not in known:
            raise InputError(f'"{name}" is not in Skills.{did_you_mean(name, shop.skills)}')
        if name.casefold() in skills:
            raise InputError(f'The skill "{name}" is given twice.')
        skills.add(name.casefold())
    return skills


def _past_rows(
    forecast: Forecast, workloads: Sequence[Workload], is_open: NDArray[np.bool_]
) -> Iterator[Row]:
    weeks = list(forecast.past_weeks.items())[-_MOST_WEEKS:]
    for number, (first_day, sales) in enumerate(weeks if len(weeks) >= FEWEST_WEEKS else ()):
        source = HELD_BACK if number % _HOLD_BACK_EVERY == 1 else HISTORY
        for row in demand_rows(sales, workloads, is_open):
            yield {"Scenario": f"Week of {first_day}", **row, "Source": source}
