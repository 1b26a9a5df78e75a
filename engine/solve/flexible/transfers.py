"""Narrower problems for the two heuristics that lend people between departments.

Pre-transfer chooses days, times and transfers on a two-hour grid, and refines them within an hour.
Post-transfer keeps a schedule's days, and its times within two hours, and adds the transfers.
"""

import copy
import math
from collections import Counter
from dataclasses import replace

import numpy as np

from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.tables.rules import Break, Rules
from engine.solve.flexible.cover_costs import cover_slopes
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import FREE, OFF
from engine.solve.locks import locks_of
from engine.solve.run import Run

_COARSE_MINUTES = 120
_KEPT_DAY_WAGES = 300
"""What it is taken to cost, in wages for one step, to drop a day that should be kept."""


def _coarse_rules(rules: Rules) -> Rules:
    """Without breaks, and with at least one length of shift that fits the grid."""
    hours = _COARSE_MINUTES / 60
    shortest = max(hours, hours * math.floor(rules.shortest_shift_hours / hours + 0.5))
    longest = max(shortest, rules.longest_shift_hours)
    return replace(
        rules, shortest_shift_hours=shortest, longest_shift_hours=longest, break_minutes=0,
        start_every_minutes=_COARSE_MINUTES,
    )  # fmt: skip


def coarse_instance(shop: Shop, run: Run) -> Instance:
    """A coarse step costs what its fine steps would with the same head count in each."""
    coarse = shop.with_settings(step_minutes=_COARSE_MINUTES).with_rows(Break, ())
    coarse = coarse.with_rows(Rules, tuple(map(_coarse_rules, shop.rules.values())))
    fine = cover_slopes(shop)
    slopes = np.zeros((len(fine), coarse.steps, fine.shape[2]))
    steps = np.arange(shop.steps) * shop.step_minutes // _COARSE_MINUTES
    np.add.at(slopes.swapaxes(0, 1), steps.clip(max=coarse.steps - 1), fine.swapaxes(0, 1))
    return Instance(coarse, locks_of(coarse, run.start, run.now), slopes)


def near(instance: Instance, schedule: Schedule, minutes: int, *, keep_days: bool) -> Instance:
    """Shifts only on the schedule's days, and starting and ending within so many minutes."""
    narrow, shop = copy.copy(instance), instance.shop
    days, slack = instance.problem.days.copy(), minutes // shop.step_minutes
    worked = np.zeros(days.shape, np.bool_)
    for shift in schedule.within(shop.calendar.first_day, shop.calendar.last_day).shifts:
        if shift.employee in instance.numbers:
            place = instance.numbers[shift.employee], (shift.day - shop.calendar.first_day).days
            day, (start, end) = days[place], instance.timeline.span(shift)
            if day["state"] == FREE:
                worked[place] = True
                day["first_start"] = max(day["first_start"], start - slack)
                day["last_start"] = min(day["last_start"], start + slack)
                day["last_end"] = min(day["last_end"], end + slack)
    days["state"][(days["state"] == FREE) & ~worked] = OFF
    days["cost"][worked] -= keep_days * _KEPT_DAY_WAGES * instance.wage
    narrow.problem = instance.problem._replace(days=days)
    return narrow


def at_home(instance: Instance) -> Instance:
    """Nobody works outside their own department."""
    narrow, problem = copy.copy(instance), instance.problem
    skills, work = problem.skills.copy(), problem.work.copy()
    for records in (skills, work):
        records["transfer"][records["away"] > 0] = np.inf
    narrow.problem = problem._replace(skills=skills, work=work)
    return narrow


def lent_minutes(shop: Shop, schedule: Schedule) -> Counter[tuple[str, str]]:
    """By person and host department."""
    lent: Counter[tuple[str, str]] = Counter()
    for name, person in shop.people.items():
        for stint in (stint for shift in schedule.of(name) for stint in shift.stints):
            if stint.activity in shop.skills and person.is_away(stint.activity):
                lent[name, shop.skills[stint.activity].department] += stint.minutes
    return lent
