"""People's rules, pay and times, as the records that the kernels read."""

import datetime as dt
import math

import numpy as np
from numpy.typing import NDArray

from engine.model.cells import DAY_MINUTES
from engine.model.person import Person, minutes_in
from engine.model.roster import shift_types
from engine.model.roster_terms import roster_terms, share_cost
from engine.model.shop import Shop
from engine.repair.grid import Grid
from engine.repair.kernels import layout
from engine.repair.kernels.layout import MOST_BREAKS, MOST_SWITCHES, NO_LIMIT, Record, Records


def capped(value: float | None) -> int:
    return NO_LIMIT if value is None else math.floor(min(value, NO_LIMIT))


def fill(record: Record, **values: object) -> None:
    for field, value in values.items():
        record[field] = value


def write_contract(contract: Record, person: Person, step: int) -> None:
    rules = person.rules

    def least(hours: float) -> int:
        return math.ceil(minutes_in(hours) / step)

    def most(hours: float) -> int:
        return math.floor(minutes_in(hours) / step)

    def threshold(hours: float | None) -> int:
        return NO_LIMIT if hours is None or person.salaried else round(hours * 60)

    fill(
        contract,
        longest=most(rules.longest_shift_hours),
        margin=max(1, least(rules.break_margin_hours)),
        stretch=most(rules.break_after_hours if rules.break_minutes else 48),
        stint=max(1, least(rules.shortest_stint_hours)),
        switches=min(rules.switches, MOST_SWITCHES),
        breaks=min(len(person.breaks), MOST_BREAKS),
        shortest_gap=max(1, least(rules.shortest_gap_hours)),
        longest_gap=most(rules.longest_gap_hours),
        shortest_half=least(rules.shortest_half_hours),
        longest_day=most(rules.longest_day_hours),
        days_per_week=rules.days_per_week,
        days_in_a_row=rules.days_in_a_row,
        overtime=threshold(rules.overtime_after_hours),
        second_overtime=threshold(rules.second_overtime_after_hours),
        daily=threshold(rules.daily_overtime_after_hours),
        double=threshold(rules.double_time_after_hours),
        seventh_day=rules.seventh_day,
        overtime_extra=float(rules.overtime_rate - 1),
        second_extra=float(rules.second_overtime_rate - 1),
        split_premium=float(rules.split_premium),
        rest=minutes_in(rules.rest_hours),
        weekly_rest=minutes_in(rules.weekly_rest_hours),
        home_share=rules.home_share_percent / 100,
    )
    for n, due in enumerate(person.breaks[:MOST_BREAKS]):
        contract["break_after"][n] = due.after_minutes // step
        contract["break_steps"][n] = due.minutes // step
        contract["break_by"][n] = capped(due.start_by_minutes) // step
        contract["break_act"][n] = layout.PAID if due.paid else layout.UNPAID


def walls_of(grid: Grid) -> NDArray[np.int64]:
    """What the clock shows at each step."""
    shop = grid.shop
    minutes = (grid.origin + np.arange(grid.width)) * shop.step_minutes
    if shop.settings.zone:
        minutes = np.array([shop.clock.wall(shop.calendar.first_day, m) for m in minutes.tolist()])
    return minutes % DAY_MINUTES


def starts_of(person: Person, walls: NDArray[np.int64]) -> NDArray[np.uint8]:
    windows = person.rules.start_windows or ()
    inside = np.full(len(walls), not windows)
    for a, b in windows:
        inside |= (a <= walls) & (walls <= b) if a <= b else (a <= walls) | (walls <= b)
    on_grid = walls % person.rules.start_every_minutes == 0
    return (on_grid * layout.ON_GRID + inside * layout.IN_WINDOW).astype(np.uint8)


def write_skills(skills: Records, person: Person, grid: Grid) -> None:
    hours = grid.shop.step_minutes / 60
    for record, skill in zip(skills, person.skills, strict=False):
        lanes = grid.lanes.get(skill, range(0))
        fill(
            record, row=grid.shop.skill_index[skill], lanes_from=lanes.start, lanes_to=lanes.stop,
            wage=hours * float(person.rate(skill)), transfer=hours * person.transfer_cost(skill),
            lent=person.is_away(skill),
        )  # fmt: skip


def write_times(times: Records, person: Person, grid: Grid) -> None:
    shop, step = grid.shop, grid.shop.step_minutes

    def within(first: int, last: int) -> slice:
        return slice(max(0, first - grid.origin), max(0, last - grid.origin))

    barred = times["barred"]
    barred[:] = ~shop.needs.open[grid.origin : grid.origin + grid.width]
    for first, last, _ in person.blocked:
        barred[within(first, last)] = True
    for wish in person.wishes:
        times["wish"][within(*wish[:2])] += step / 60 * (-wish.cost if wish.to_work else wish.cost)
    for premium, (start, end) in person.premiums:
        span = within(start // step, -(-end // step))
        edges = (grid.origin + np.arange(grid.width)[span]) * step
        share = (np.minimum(edges + step, end) - np.maximum(edges, start)) / step
        times["share"][span] += share * float(premium.percent) / 100
        times["extra"][span] += share * float(premium.per_hour) * step / 60


def write_roster_terms(
    record: Record, limits: Records, shop: Shop, name: str, day_zero: dt.date
) -> None:
    terms = roster_terms(shop)[name]
    rules = terms.rules
    fill(
        record,
        named=True,
        known_from=(terms.known_days[0] - day_zero).days,
        known_to=(terms.known_days[-1] - day_zero).days + 1,
        least_on=rules.least_days_on or 0,
        least_off=rules.least_days_off or 0,
        most_off=capped(rules.most_days_off),
        least_free=rules.least_free_weekends or 0,
        most_free=capped(rules.most_free_weekends),
        most_weekends=capped(rules.most_weekends),
        least_total=terms.least_minutes,
        most_total=terms.most_minutes,
    )
    limits["most"] = NO_LIMIT
    for kind, shift_type in enumerate(shift_types(shop)):
        if limit := terms.limits.get(shift_type):
            most = 100 if limit.most_share is None else limit.most_share
            fill(
                limits[kind], most=capped(limit.most), most_share=most / 100,
                least_share=(limit.least_share or 0) / 100, share_cost=share_cost(limit),
            )  # fmt: skip


def successions(shop: Shop) -> NDArray[np.uint8]:
    types = shift_types(shop)
    follows = [
        layout.NEXT_DAY * (name in row.not_next_day)
        + layout.AFTER_DAYS_OFF * (name in row.not_after_days_off)
        for row in types.values()
        for name in types
    ]
    return np.array(follows, np.uint8).reshape(len(types), len(types))
