"""What a solver must leave as it is."""

import datetime as dt
from dataclasses import dataclass

from engine.model.schedule import OPEN, Schedule, Shift
from engine.model.shop import Shop


@dataclass(frozen=True)
class Locks:
    kept: Schedule
    """Locked, open and begun shifts, duties, and the locked days off."""
    first_step: int
    """No new shift starts before this step."""

    def is_free(self, employee: str, day: dt.date) -> bool:
        return (employee, day) not in self.kept.days_off and not self.kept.on(employee, day)


def locks_of(shop: Shop, start: Schedule, now: dt.datetime | None = None) -> Locks:
    start = start.within(shop.calendar.first_day, shop.calendar.last_day)
    past = 0 if now is None else max(0, shop.clock.minute_of(now))

    def stays(shift: Shift) -> bool:
        begun = shop.clock.midnight(shift.day) + shift.start < past
        return shift.locked or begun or shift.employee == OPEN

    kept = Schedule(tuple(filter(stays, start.shifts)), start.days_off)
    duties = [
        duty
        for person in shop.people.values()
        for day, duty in person.duties.items()
        if not kept.on(person.name, day)
    ]
    return Locks(kept.changed(add=duties), -(-past // shop.step_minutes))
