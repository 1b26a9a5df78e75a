"""Rules that tie people to each other, or to the schedule's own locks."""

from collections.abc import Iterable, Iterator

from engine.judge.fault import Fault
from engine.model.schedule import OPEN, Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.staff import Pair


def _steps_in(shop: Shop, shifts: Iterable[Shift]) -> set[int]:
    return {
        step
        for shift in shifts
        for part in shift.parts
        for step in range(*shop.steps_of(shift.day, part.start, part.end))
    }


def _pairs(shop: Shop, schedule: Schedule) -> Iterator[Fault]:
    named = dict.fromkeys(name for row in shop.rows(Pair) for name in (row.employee, row.other))
    present = {
        name: _steps_in(shop, (*schedule.of(name), *shop.people[name].other_weeks))
        for name in named
    }
    for name in named:
        person = shop.people[name]
        guided = set().union(*(present[mentor] for mentor in person.mentors))
        for shift in schedule.of(name):
            steps = _steps_in(shop, [shift])
            for other in person.kept_apart:
                if steps & present[other]:
                    message = f"They are in at the same time as {other}."
                    yield Fault("kept_apart", name, shift.day, message)
            if person.mentors and not steps <= guided:
                message = f"They are in without {' or '.join(person.mentors)}."
                yield Fault("mentor", name, shift.day, message)


def team_faults(shop: Shop, schedule: Schedule) -> Iterator[Fault]:
    for name, shifts in schedule.by_employee.items():
        if name != OPEN and name not in shop.people:
            yield Fault("employee", name, shifts[0].day, "Nobody of this name is in Staff.")
    for name, day in sorted(schedule.days_off):
        if schedule.on(name, day):
            yield Fault("day_off", name, day, "This day is locked as a day off.")
    yield from _pairs(shop, schedule)
