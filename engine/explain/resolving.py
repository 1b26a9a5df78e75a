"""A short re-solve that is steady enough to measure one small change.

Only a circle of colleagues is planned anew, since a second on a whole large shop leaves more noise
than a change saves. Then each day that has gained little is put back, so that few shifts move.
"""

import random
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import product

from engine.explain.effect import new_faults
from engine.explain.holes import Judged
from engine.model.editing import differences
from engine.model.schedule import OPEN, Schedule
from engine.model.shop import Shop
from engine.solve import Result
from engine.solve.run import Run

Planner = Callable[..., Result]

_CIRCLE = 10
_POINTS_A_MOVE = 1.0
"""What a shift must gain to be worth moving. It picks schedules, and is in no stated saving."""


def circle_of(shop: Shop, name: str, wanted: Collection[str], seed: int) -> frozenset[str]:
    """The person, and those who could best swap work with them or cover the wanted skills."""
    person, names = shop.people[name], list(shop.people)
    random.Random(seed).shuffle(names)

    def nearness(other: str) -> tuple[bool, bool, int]:
        colleague = shop.people[other]
        same_kind = bool(colleague.employee.shift_types) == bool(person.employee.shift_types)
        shared = sum(2 * (skill in wanted) + (skill in person.holds) for skill in colleague.holds)
        return other == name, same_kind, shared

    return frozenset(sorted(names, key=nearness, reverse=True)[:_CIRCLE])


def is_legal(judged: Judged, present: Judged) -> bool:
    """Rules that the manager has chosen to break may stay broken."""
    return not any(new_faults(present.verdict.faults, judged.verdict.faults))


def resolved(
    start: Judged, present: Judged, circle: frozenset[str], planner: Planner, run: Run
) -> Judged:
    """No worse than `start`. It is for the forecast, even in a shop that plans for uncertainty."""
    shop, schedule = start.shop, start.schedule
    others = shop.people.keys() - circle
    kept = [shift for shift in schedule.shifts if shift.employee not in circle]
    free_days = set(product(others, shop.calendar.days)) - {(s.employee, s.day) for s in kept}
    pinned = Schedule(
        tuple(
            s if s.employee in (*circle, OPEN) else replace(s, locked=True) for s in schedule.shifts
        ),
        schedule.days_off | free_days,
    )
    found = planner(
        shop.with_settings(uncertain=False), seconds=run.seconds, iterations=run.iterations,
        seed=run.seed, start=pinned, now=run.now, stop=run.stop,
    ).schedule  # fmt: skip
    shifts = (*kept, *(shift for shift in found.shifts if shift.employee in circle))
    best = Judged(start.judge, replace(schedule, shifts=shifts))
    for day in shop.calendar.days:
        if (old := present.schedule.within(day, day)) != best.schedule.within(day, day):
            best = better(Judged(start.judge, best.schedule.outside(day, day) | old), best, present)
    return better(start, best, present)


def better(one: Judged, other: Judged, present: Judged) -> Judged:
    def merit(judged: Judged) -> tuple[bool, float]:
        moved = len(differences(present.schedule, judged.schedule))
        return not is_legal(judged, present), judged.verdict.total + moved * _POINTS_A_MOVE

    return min(one, other, key=merit)
