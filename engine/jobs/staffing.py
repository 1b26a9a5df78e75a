"""Shifts for a timetable that is given: its running tasks are demand that must be met."""

from dataclasses import replace

import numpy as np

from engine.jobs.models.instance import Counts
from engine.jobs.site import Site, stints_of
from engine.model.jobs import moment_of
from engine.model.schedule import Schedule
from engine.model.tables.demand import Demand, Hours, Skill
from engine.model.tables.jobs import Operation
from engine.solve import solve
from engine.solve.flexible import search
from engine.solve.run import Run

_WEIGHT = 3
"""A task without a person weighs this many of the dearest other steps."""


def staff(site: Site, load: Counts, start: Schedule, run: Run) -> Schedule:
    """`load[skill, step]` counts the running tasks. `start` has no jobs but those that stay."""
    shop = site.shop
    rates = (float(p.rate(skill)) for p in shop.people.values() for skill in p.skills)
    dearest = max(float(site.worth.max()), max(rates, default=0) * shop.step_minutes / 60, 1)
    hours = max((rules.shortest_shift_hours for rules in shop.rules.values()), default=0)
    worth = dearest * (_WEIGHT + hours * 60 / shop.step_minutes)
    if site.has_named_shifts:
        return _staff_named(site, load, worth, start, run)
    serving = np.arange(site.worth.shape[2] + load.max()) - load[..., None]
    own = np.take_along_axis(site.worth, serving.clip(0, site.worth.shape[2] - 1), axis=2)
    slopes = -np.where(serving < 0, worth, own)
    return search(shop, replace(run, start=start, now=site.now), slopes).schedule


def _staff_named(site: Site, load: Counts, worth: float, start: Schedule, run: Run) -> Schedule:
    """The roster solver gets the tasks as rows of Demand with a Minimum."""
    shop, skills, rows = site.shop, list(site.shop.skills), []
    last_day = shop.clock.steps(shop.calendar.last_day)[0]
    for skill, first, last in stints_of(load):
        for day in shop.calendar.days:
            span = shop.clock.steps(day)
            begin, end = max(first, span[0]), last if span[0] == last_day else min(last, span[1])
            if begin < min(end, span[1]):
                a, b = (m.hour * 60 + m.minute for m in (moment_of(shop, t) for t in (begin, end)))
                rows.append(Demand(day=day, skill=skills[skill], start=a, end=b, minimum=1))
    hourly = worth * 60 / shop.step_minutes
    costs = tuple(
        replace(skill, minimum_cost=hourly) if load[n].any() else skill
        for n, skill in enumerate(shop.skills.values())
    )
    derived = shop.with_rows(Demand, (*shop.rows(Demand), *rows)).with_rows(Skill, costs)
    if not shop.rows(Demand) and not shop.rows(Hours):
        derived = derived.with_rows(Hours, tuple(Hours(day=day) for day in range(7)))
    free = [s.without_jobs() for s in start.shifts if site.locks.is_free(s.employee, s.day)]
    return solve(
        derived.with_rows(Operation, ()),
        seconds=run.seconds,
        iterations=run.iterations,
        seed=run.seed,
        start=site.locks.kept.changed(add=free),
        now=site.now,
        stop=run.stop,
    ).schedule
