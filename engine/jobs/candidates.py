"""The shifts from which candidate weeks are put together."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.jobs.labels import LENT, labelled
from engine.jobs.models.instance import Placement, Task
from engine.jobs.site import Site
from engine.model.person import Person
from engine.model.roster import named_shifts, skill_of
from engine.model.schedule import BREAK, Part, Shift


class Candidates:
    """None of them need be legal: the judge looks at each week that they make."""

    def __init__(self, site: Site, random: np.random.Generator) -> None:
        self._shop, self._random = site.shop, random
        self._seen: dict[tuple[str, dt.date], dict[Shift, float]] = defaultdict(dict)

    def add(self, shifts: Iterable[Shift], weight: float) -> None:
        """Shifts of best weeks. Those with more weight are drawn more often."""
        for shift in shifts:
            seen = self._seen[shift.employee, shift.day]
            seen[shift] = seen.get(shift, 1e-3) + weight

    def _some(self, shifts: Sequence[Shift], count: int) -> list[Shift]:
        return [shifts[n] for n in self._random.permutation(len(shifts))[:count]]

    def flexible(
        self, person: Person, day: dt.date, today: Sequence[Shift], count: int
    ) -> list[Shift]:
        """Shifts of their best weeks, their colleagues' shifts `today`, and near misses."""
        seen = self._seen[person.name, day]
        weights, shifts = np.sqrt(list(seen.values())), list(seen)
        keys = self._random.exponential(size=len(shifts)) / weights
        found = [shifts[n] for n in np.argsort(keys)[:count]]
        taken = [
            Shift(person.name, day, shift.without_jobs().parts)
            for shift in today
            if all(stint.activity in person.skills for stint in shift.stints)
        ]
        own = [shift for shift in today if shift.employee == person.name]
        for sources in (own, taken):
            near = [new for shift in sources for new in self._near(person, shift)]
            found += self._some(near, count)
        return found + self._some(taken, count)

    def _near(self, person: Person, shift: Shift) -> Iterator[Shift]:
        """The shift with one edge or one part moved, or moved as a whole, or on another skill."""
        parts, step = shift.parts, self._shop.step_minutes
        edges = [edge for part in parts for edge in (part.start, part.end)]
        groups = [{edge} for edge in sorted(set(edges))] + [set(edges)]
        groups += [{part.start, part.end} for part in parts if part.activity == BREAK]
        for moved in groups:
            for by in (-4 * step, -2 * step, -step, step, 2 * step, 4 * step):
                new = [
                    Part(
                        p.start + by * (p.start in moved), p.end + by * (p.end in moved), p.activity
                    )
                    for p in parts
                ]
                if all(0 <= part.start < part.end for part in new):
                    yield replace(shift, parts=tuple(new))
        for old in shift.stints:
            for skill in person.skills:
                other = (replace(p, activity=skill) if p == old else p for p in parts)
                yield replace(shift, parts=tuple(other))

    def named(
        self,
        person: Person,
        day: dt.date,
        today: Sequence[Shift],
        work: tuple[Sequence[Task], Placement],
        count: int,
    ) -> list[Shift]:
        """Every shift type on every skill, and some that are lent to a task of another skill."""
        plain = named_shifts(self._shop, person, day)
        own = [shift for shift in today if shift.employee == person.name]
        found = list(plain)
        for sources in (own, plain):
            lent = [new for shift in sources for new in self._lent(person, shift, *work)]
            found += self._some(lent, 2 * count)
        return found

    def _lent(
        self, person: Person, shift: Shift, tasks: Sequence[Task], placement: Placement
    ) -> Iterator[Shift]:
        shop, skills = self._shop, list(self._shop.skills)
        spans = (shop.steps_of(shift.day, stint.start, stint.end) for stint in shift.stints)
        on_duty = np.concatenate([np.arange(*span) for span in spans])
        for task, placed in zip(tasks, placement, strict=True):
            skill, steps = skills[task.skill], np.intersect1d(task.allowed, on_duty)
            if skill in person.skills and skill != skill_of(shift) and len(steps):
                now = np.intersect1d(placed, on_duty)
                for lent in (steps, steps[: task.steps], steps[-task.steps :], now):
                    yield labelled(shop, shift, dict.fromkeys(lent.tolist(), (skill, LENT, 0)))
