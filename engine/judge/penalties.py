"""Penalty points for one person's shifts, and for fairness among people. They are not money."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from engine.judge.shift_rules import switches_in
from engine.model.clock import overlap
from engine.model.person import Person
from engine.model.schedule import Shift
from engine.model.shares import Shares
from engine.model.shop import Shop


def wish_costs(shop: Shop, person: Person, shifts: Sequence[Shift]) -> list[float]:
    """What each of the person's wishes costs; 0 where it is met."""
    hours = shop.step_minutes / 60
    spans = [shop.steps_of(s.day, p[0].start, p[-1].end) for s in shifts for p in s.pieces]
    costs = []
    for wish in person.wishes:
        worked = sum(overlap(wish[:2], span) for span in spans)
        unmet = max(0, wish.last - wish.first - worked) if wish.to_work else worked
        costs.append(unmet * hours * wish.cost)
    days = {shift.day for shift in shifts}
    costs += [0.0 if day in days else cost for day, cost in person.wished_days.items()]
    for week in shop.calendar.weeks:
        if (weight := person.employee.days_off_together) and len(week) == 7:
            together = any(a not in days and b not in days for a, b in pairwise(week))
            costs.append(0.0 if together else weight * person.wish_factor)
        if weight := person.employee.steady_starts:
            starts = [shop.clock.wall(s.day, s.start) for s in shifts if s.day in week]
            spread = sum(abs(start - median(starts)) for start in starts)
            costs.append(spread / 60 * weight * person.wish_factor)
    return costs


def personal_penalties(shop: Shop, person: Person, shifts: Sequence[Shift]) -> dict[str, float]:
    settings = shop.settings
    paid: dict[int, int] = defaultdict(int)
    for shift in shifts:
        paid[shop.calendar.week_of(shift.day)] += person.paid_minutes(shift)
    weeks = range(len(shop.calendar.weeks))
    missing = sum(max(0.0, person.least_week_minutes(week) - paid[week]) for week in weeks)
    stints = [part for shift in shifts for part in shift.parts if part.activity in shop.skills]
    switches = sum(switches_in(piece) for shift in shifts for piece in shift.pieces)
    missed = person.owed_days - {shift.day for shift in shifts}
    return {
        "switches": switches * settings.switch_cost,
        "transfers": sum(p.minutes / 60 * person.transfer_cost(p.activity) for p in stints),
        "missing hours": missing / 60 * settings.missing_hours_cost,
        "missed days": len(missed) * settings.missed_day_cost,
    }


def unfairness(shop: Shop, shares: Mapping[str, Shares]) -> float:
    """The squared distance of each person's shares from the mean of those on the same rules."""
    groups = defaultdict(list)
    for name, own in shares.items():
        groups[shop.people[name].rules.name].append(own + shop.carried_shares[name])
    spread = sum(len(group) * np.var(group, axis=0).sum() for group in groups.values())
    return float(spread) * shop.settings.fairness_matters
