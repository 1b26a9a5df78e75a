"""A shop with its locks, as the planner of jobs sees it."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.jobs.labels import cleared, free_stints, job_steps
from engine.jobs.models.instance import Choice, Counts, Instance, Need, Option, Stint, spans_of
from engine.jobs.workload import Workload, workload_of
from engine.judge import Judge
from engine.judge.jobs import misplaced_jobs
from engine.model.jobs import Job, jobs_of
from engine.model.person import Person
from engine.model.roster import named_shifts
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.solve.flexible import cover_slopes
from engine.solve.locks import locks_of


class Site:
    """Work that is past stays, and so does work on a locked shift unless it breaks a rule."""

    def __init__(self, shop: Shop, start: Schedule, now: dt.datetime | None) -> None:
        self.shop, self.now, self.judge = shop, now, Judge(shop)
        self.jobs = jobs_of(shop)
        locks = locks_of(shop, start, now)
        self.first_step = locks.first_step
        self.misplaced = misplaced_jobs(shop, start)
        self._pins = {
            (shift.employee, step)
            for shift in locks.kept.shifts
            for step, part in job_steps(shop, shift)
            if step < self.first_step or (shift.locked and part.job not in self.misplaced)
        }
        self.locks = replace(locks, kept=self.without_jobs(locks.kept))
        self.has_named_shifts = any(p.employee.shift_types for p in shop.people.values())

    def without_jobs(self, schedule: Schedule, names: Collection[str] | None = None) -> Schedule:
        """Takes the named jobs, or all, off the shifts, but for the work that must stay."""

        def clear(shift: Shift) -> Shift:
            steps = {
                step
                for step, part in job_steps(self.shop, shift)
                if (names is None or part.job in names) and (shift.employee, step) not in self._pins
            }
            return cleared(self.shop, shift, steps) if steps else shift

        return replace(schedule, shifts=tuple(map(clear, schedule.shifts)))

    def cover(self, shifts: Iterable[Shift]) -> Counts:
        """People on no job, by skill and step."""
        cover = np.zeros((len(self.shop.skills), self.shop.steps), np.int64)
        for shift in shifts:
            for skill, first, last in free_stints(self.shop, shift):
                cover[skill, first:last] += 1
        return cover

    @cached_property
    def worth(self) -> NDArray[np.float64]:
        """[skill, step, n]: what the (n+1)th person on no job saves."""
        return -cover_slopes(self.shop)

    @cached_property
    def surplus(self) -> list[float]:
        """For one step of each skill."""
        hours = self.shop.step_minutes / 60
        return [skill.surplus_cost * hours for skill in self.shop.skills.values()]

    @cached_property
    def attendance(self) -> dict[str, NDArray[np.bool_]]:
        """The steps in which each person could be at work, if no rule limited their hours."""
        return {name: self._attendance(person) for name, person in self.shop.people.items()}

    def _attendance(self, person: Person) -> NDArray[np.bool_]:
        shop, steps = self.shop, np.zeros(self.shop.steps, np.bool_)
        for day in shop.calendar.days:
            works = person.is_employed(day) and person.is_working_day(day)
            if not works or day in shop.calendar.closed or not self.locks.is_free(person.name, day):
                continue
            if person.employee.shift_types:
                steps |= self.cover(named_shifts(shop, person, day)).any(axis=0)
            else:
                earliest, latest = (shop.clock.elapsed(day, wall) for wall in person.wall_limits)
                span = slice(*shop.steps_of(day, earliest, latest))
                steps[span] |= shop.needs.open[span]
        for first, last, _ in person.blocked:
            steps[max(first, 0) : max(last, 0)] = False
        steps |= self.cover(self.locks.kept.of(person.name)).any(axis=0)
        steps[: self.first_step] = False
        return steps

    @cached_property
    def everyone(self) -> Counts:
        """The cover if everybody were in whenever they could be, on all their skills at once."""
        cover = self.cover(())
        for name, person in self.shop.people.items():
            cover[[self.shop.skill_index[k] for k in person.skills]] += self.attendance[name]
        return cover

    def workload(
        self, schedule: Schedule, cover: Counts, jobs: Sequence[Job] | None = None
    ) -> Workload:
        """What the schedule leaves of the jobs, by default all, within the steps with cover."""
        possible = (cover > 0) & (np.arange(self.shop.steps) >= self.first_step)
        return workload_of(self.shop, schedule, self.jobs if jobs is None else jobs, possible)

    def instance(
        self, workload: Workload, cover: Counts, matters: NDArray[np.bool_] | None = None
    ) -> Instance:
        """The work on fixed cover, which is option 0. Only the steps of the work are modelled,
        and those in `matters[skill, step]`.

        A surplus is charged on every step of cover, and so a need's cost includes it.
        """
        matters = np.zeros(cover.shape, np.bool_) if matters is None else matters.copy()
        for chain in workload.chains:
            for task in chain.tasks:
                matters[task.skill, task.allowed] = True
        pools = tuple(frozenset([skill]) for skill in range(len(cover)))
        fixed = Option(0.0, tuple(stints_of(cover * matters)))
        needs = tuple(self._needs(matters))
        return Instance(self.shop.steps, pools, workload.chains, (fixed,), (Choice([0]),), needs)

    def _needs(self, matters: NDArray[np.bool_]) -> Iterator[Need]:
        needs = self.shop.needs
        for skill, wanted in enumerate(needs.people * matters):
            kinds = wanted * (1 + wanted.max()) + needs.minimum[skill] * matters[skill]
            for kind in np.unique(kinds[wanted > 0]):
                for first, last in spans_of(kinds == kind):
                    costs = self.worth[skill, first, : wanted[first]] + self.surplus[skill]
                    for cost, people in Counter(costs.tolist()).items():
                        yield Need(skill, first, last, people, cost)


def stints_of(cover: Counts, first_pool: int = 0) -> Iterator[Stint]:
    for pool, people in enumerate(cover, first_pool):
        for level in range(people.max(initial=0)):
            yield from (Stint(pool, *span) for span in spans_of(people > level))
