"""One day as a choice of head counts: how many of each kind of person work each possible shift."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.judge import Judge
from engine.model.person import Person, minutes_in
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.demand import Presence
from engine.model.tables.rules import Premium
from engine.model.tables.staff import Pair
from engine.uncertainty.changes import cells_of
from engine.uncertainty.recourse import Floats, Ints, Leeway, Recourse

_MOST_SHIFTS = 600


@dataclass(frozen=True, eq=False)
class HeadCounts:
    shifts: tuple[Shift, ...]
    """Each as the first of its kind of people would work it."""
    cost: Floats
    cover: Floats
    """By shift and cell."""
    kind: Ints
    """Of each shift."""
    people: tuple[tuple[str, ...], ...]
    """The interchangeable people of each kind."""
    idle_cost: float
    """What the staff cost when nobody works."""
    recourse: Recourse

    @property
    def staff(self) -> int:
        return sum(map(len, self.people))

    def named(self, counts: Floats) -> Schedule:
        free = [iter(names) for names in self.people]
        return Schedule(
            tuple(
                replace(shift, employee=next(free[kind]))
                for shift, kind, count in zip(self.shifts, self.kind, counts, strict=True)
                for _ in range(round(count))
            )
        )

    def counts_of(self, schedule: Schedule) -> Floats:
        """Shifts that are none of the possible ones are left out."""
        places = {
            (name, shift.start, shift.end): number
            for number, shift in enumerate(self.shifts)
            for name in self.people[self.kind[number]]
        }
        keys = ((shift.employee, shift.start, shift.end) for shift in schedule.shifts)
        found = np.array([places[key] for key in keys if key in places], np.int64)
        return np.bincount(found, minlength=len(self.shifts)).astype(np.float64)


@dataclass(frozen=True, eq=False)
class Plan:
    counts: Floats
    cost: float
    """With LP recourse."""
    bound: float
    """No plan, even of fractions of people, costs less on these scenarios."""
    rounds: int = 0


def head_counts_of(leeway: Leeway, stop: Callable[[], bool] = lambda: False) -> HeadCounts | None:
    """None unless head counts capture every legal plan, and the possible shifts are few."""
    shop = leeway.shop
    if not _is_plain_day(shop):
        return None
    judge, kinds = Judge(shop), _kinds(shop)
    found: list[tuple[int, Shift, float]] = []
    for kind, (name, *_) in enumerate(kinds):
        idle = judge.person(name, ()).total
        for layouts in _spans(shop, shop.people[name]):
            for shift in layouts:
                if not (verdict := judge.person(name, (shift,))).faults:
                    found.append((kind, shift, verdict.total - idle))
                    break
            if len(found) > _MOST_SHIFTS or stop():
                return None
    if not found:
        return None
    of_kind, shifts, costs = zip(*found, strict=True)
    cover = np.zeros((len(shifts), shop.needs.people.size))
    for row, shift in zip(cover, shifts, strict=True):
        row[list(cells_of(shop, shift))] = 1
    return HeadCounts(
        shifts,
        np.array(costs),
        cover,
        np.array(of_kind),
        kinds,
        sum(judge.person(name, ()).total for name in shop.people),
        leeway.of_weeks([[shift] for shift in shifts]).recourse,
    )


def _is_plain_day(shop: Shop) -> bool:
    tied = any(map(shop.tables.get, (Pair, Presence, Premium)))
    return (
        shop.settings.days == 1
        and not (tied or shop.settings.fairness_matters)
        and all(
            len(person.skills) <= 1
            and len(person.breaks) <= 1
            and not (person.rules.longest_gap_hours or person.duties or person.absent_days)
            for person in shop.people.values()
        )
    )


def _kinds(shop: Shop) -> tuple[tuple[str, ...], ...]:
    """People are alike if only their names differ, and no other table names them."""
    named = {getattr(row, "employee", "") for rows in shop.tables.values() for row in rows}
    kinds = defaultdict(list)
    for name, person in shop.people.items():
        alone = name in named or person.other_weeks
        kinds[name if alone else replace(person.employee, name="", payroll_id="")].append(name)
    return tuple(map(tuple, kinds.values()))


def _spans(shop: Shop, person: Person) -> Iterator[Iterator[Shift]]:
    """For each start and length, its layouts, with the break nearest to the middle first."""
    step, rules = shop.step_minutes, person.rules
    shortest, longest = (
        minutes_in(rules.shortest_shift_hours),
        minutes_in(rules.longest_shift_hours),
    )
    lengths = [n for n in range(step, int(longest) + 1, step) if n >= shortest]
    for start in range(0, shop.clock.minutes(shop.calendar.first_day)[1], step):
        for length in lengths if person.skills else ():
            if shop.needs.open[start // step : (start + length) // step].all():
                yield _layouts(shop, person, start, start + length)


def _layouts(shop: Shop, person: Person, start: int, end: int) -> Iterator[Shift]:
    step, skill = shop.step_minutes, person.skills[0]
    pause = sum(due.minutes for due in person.breaks if end - start > due.after_minutes)
    layouts: Sequence[tuple[Part, ...]] = [(Part(start, end, skill),)]
    if pause:
        starts = range(start + step, end - pause, step)
        layouts = [
            (Part(start, at, skill), Part(at, at + pause, BREAK), Part(at + pause, end, skill))
            for at in sorted(starts, key=lambda at: abs(2 * at + pause - start - end))
        ]
    return (Shift(person.name, shop.calendar.first_day, parts) for parts in layouts)
