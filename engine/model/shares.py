"""What fairness shares out among people on the same rules, and who is ahead from earlier weeks."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Shift

if TYPE_CHECKING:
    from engine.model.person import Person
    from engine.model.shop import Shop

WEEKS_BACK = 4
SHARE_MINUTES = 4 * 60
"""Four hours weigh as much as one close or one weekend day."""

Shares = NDArray[np.float64]
"""Hours beyond the promised ones (in SHARE_MINUTES), closes, and weekend days."""


def shares_of(shop: "Shop", person: "Person", shifts: Iterable[Shift], promised: float) -> Shares:
    shares = np.array([-promised / SHARE_MINUTES, 0.0, 0.0])
    for shift in shifts:
        hours = person.paid_minutes(shift) / SHARE_MINUTES
        shares += hours, _closes(shop, shift), shift.day.weekday() >= 5
    return shares


def _closes(shop: "Shop", shift: Shift) -> bool:
    """An earlier week is taken to have closed at the times of the first planned week."""
    day = shift.day
    if day not in shop.calendar:
        day = shop.calendar.first_day + dt.timedelta((day - shop.calendar.first_day).days % 7)
    closing = shop.needs.closing.get(day)
    return closing is not None and shop.steps_of(day, shift.start, shift.end)[1] >= closing


def carried_shares(shop: "Shop") -> Mapping[str, Shares]:
    """How far each person was above their peers' mean, summed over earlier weeks worked."""
    carried = {name: np.zeros(3) for name in shop.people}
    for week in range(-WEEKS_BACK, 0):
        days = shop.calendar.whole_week(week)
        worked = shop.other_weeks.within(days[0], days[-1])
        groups: dict[str, dict[str, Shares]] = defaultdict(dict)
        for name, person in shop.people.items():
            if shifts := worked.of(name):
                promised = person.employee.min_hours * 60
                groups[person.rules.name][name] = shares_of(shop, person, shifts, promised)
        for group in groups.values():
            mean = np.mean(list(group.values()), axis=0)
            for name, shares in group.items():
                carried[name] += shares - mean
    return carried
