"""A few days of a schedule planned afresh: candidate weeks for some people, and the jobs there."""

import datetime as dt
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.jobs.candidates import Candidates
from engine.jobs.labels import LENT, free_stints
from engine.jobs.models.instance import Choice, Instance, Need, Option, Stint
from engine.jobs.models.methods import model_for
from engine.jobs.site import Site, stints_of
from engine.jobs.timetable import with_work
from engine.judge.jobs import steps_left
from engine.model.clock import overlap
from engine.model.jobs import Job, work_in
from engine.model.roster import counts_toward, quotas_by_day, skill_of
from engine.model.schedule import Schedule, Shift
from engine.model.tables.roster import Quota
from engine.solve.run import Run

_MOST_PEOPLE = 20
_MOST_OPERATIONS = 60
_WEEKS_FOR_A_SHIFT = 6

Week = tuple[Shift, ...]
"""A person's shifts on the days that are planned afresh."""


class Neighbourhood:
    def __init__(
        self, site: Site, schedule: Schedule, days: Sequence[dt.date], random: np.random.Generator
    ) -> None:
        self._site, self._shop, self._days, self._random = site, site.shop, days, random
        names = [n for n in site.shop.people if any(site.locks.is_free(n, day) for day in days)]
        self._names = [names[n] for n in sorted(random.permutation(len(names))[:_MOST_PEOPLE])]
        self._left = steps_left(site.shop, schedule)
        jobs = self._jobs(schedule)
        self._bare = site.without_jobs(schedule, {job.name for job in jobs})
        self._workload = site.workload(self._bare, site.everyone, jobs)
        self._placement = self._workload.placement_in(site.shop, schedule)

    def _jobs(self, schedule: Schedule) -> list[Job]:
        """Those that these people work on, then others that could be done on these days."""
        shop = self._shop
        shifts = (s for name in self._names for s in schedule.of(name) if s.day in self._days)
        worked = {name for name, _ in work_in(shop, shifts)}
        spans = [shop.clock.steps(day) for day in self._days]
        spans = [(first, last + (last - first) // 2 * self._has_nights) for first, last in spans]
        near = [
            job
            for job in self._site.jobs
            if job.name in worked
            or any(overlap((job.stages[0].earliest, job.due), span) for span in spans)
        ]
        self._random.shuffle(near)  # type: ignore[arg-type]
        near.sort(key=lambda job: (job.name not in worked, job not in self._left))
        sizes = itertools.accumulate(len(job.stages) for job in near)
        pairs = zip(near, sizes, strict=True)
        return [job for job, size in pairs if size - len(job.stages) < _MOST_OPERATIONS]

    @property
    def _has_nights(self) -> bool:
        midnights = [self._shop.clock.steps(day)[1] for day in self._days]
        return bool(self._site.everyone[:, midnights].any())

    def _is_free(self, name: str, day: dt.date) -> bool:
        shift = self._bare.on(name, day)
        on_job = shift and any(part.job not in ("", LENT) for part in shift.parts)
        return day in self._days and self._site.locks.is_free(name, day) and not on_job

    def _weeks(self, name: str, candidates: Candidates, count: int) -> dict[Week, float]:
        """Legal weeks with their costs. The first is the present one."""
        person, site = self._shop.people[name], self._site
        fixed = [shift for shift in self._bare.of(name) if not self._is_free(name, shift.day)]
        by_day: list[list[Shift | None]] = []
        for day in (day for day in self._days if self._is_free(name, day)):
            today = self._bare.within(day, day).shifts
            if person.employee.shift_types:
                tasks = [task for chain in self._workload.chains for task in chain.tasks]
                drawn = candidates.named(person, day, today, (tasks, self._placement), count)
            else:
                drawn = candidates.flexible(person, day, today, count)
            ahead = (
                s for s in drawn if self._shop.steps_of(day, s.start, s.end)[0] >= site.first_step
            )
            by_day.append(list(dict.fromkeys((self._bare.on(name, day), None, *ahead))))
        weeks: dict[Week, float] = {}
        allowed = None
        for picked in self._combinations(by_day, count * _WEEKS_FOR_A_SHIFT * len(by_day)):
            week = tuple(filter(None, picked))
            verdict = site.judge.person(name, Schedule((*fixed, *week)).shifts)
            allowed = set(verdict.faults) if allowed is None else allowed
            if allowed.issuperset(verdict.faults):
                weeks[week] = verdict.total
        return weeks

    def _combinations(
        self, by_day: list[list[Shift | None]], most: int
    ) -> Iterator[Sequence[Shift | None]]:
        """All if they are few. Otherwise each day keeps its shift, loses it, or draws another."""
        if len(by_day) < 2 or math.prod(map(len, by_day)) <= most:
            yield from itertools.product(*by_day)
            return
        yield [shifts[0] for shifts in by_day]
        for _ in range(most):
            picks = (self._random.choice([0, -1, 1, -1]) for _ in by_day)
            yield [
                shifts[self._random.integers(len(shifts)) if pick < 0 else pick % len(shifts)]
                for shifts, pick in zip(by_day, picks, strict=True)
            ]

    def _instance(self, weeks: Sequence[dict[Week, float]], others: Sequence[Shift]) -> Instance:
        """After the skills' pools come those for presence, and then one for each quota."""
        site, shop = self._site, self._shop
        matters = site.cover(s for own in weeks for week in own for s in week) > 0
        instance = site.instance(self._workload, site.cover(others), matters)
        pools, needs = list(instance.pools), list(instance.needs)
        wanted = shop.needs.presence - site.judge(Schedule(tuple(others))).cover.present
        presence = {}
        for skill, people in zip(shop.skills.values(), wanted * matters.any(axis=0), strict=True):
            if people.max() > 0:
                presence[skill.name] = len(pools)
                cost = skill.shortage_cost * shop.step_minutes / 60
                needs += [Need(*stint, 1, cost) for stint in stints_of(people[None], len(pools))]
                pools.append(frozenset())
        quotas = {}
        for day in self._days:
            for quota in quotas_by_day(shop)[day]:
                quotas[len(pools)] = day, quota
                there = sum(s.day == day and _counts(quota, s) for s in others)
                cost = quota.shortage_cost + quota.surplus_cost
                needs.append(Need(len(pools), 0, 1, max(0, quota.people - there), cost))
                pools.append(frozenset())

        def option(week: Week, cost: float) -> Option:
            stints = [Stint(*stint) for shift in week for stint in free_stints(shop, shift)]
            cost += sum(site.surplus[skill] * (last - first) for skill, first, last in stints)
            for shift in week:
                held = (presence[k] for k in shop.people[shift.employee].holds if k in presence)
                spans = [shop.steps_of(shift.day, p[0].start, p[-1].end) for p in shift.pieces]
                stints += [Stint(pool, *span) for pool in held for span in spans]
                for pool, (day, quota) in quotas.items():
                    if day == shift.day and _counts(quota, shift):
                        stints.append(Stint(pool, 0, 1))
                        cost += quota.surplus_cost
            return Option(cost, tuple(stints))

        options, choices = list(instance.options), list(instance.choices)
        for own in weeks:
            choices.append(Choice(range(len(options), len(options) + len(own))))
            least = min(own.values())
            options += [option(week, cost - least) for week, cost in own.items()]
        instance = Instance(
            shop.steps, tuple(pools), instance.chains, tuple(options), tuple(choices), tuple(needs)
        )
        finished = self._left.keys().isdisjoint(self._workload.jobs)
        return instance.with_all_required() if finished else instance

    def solve(
        self, candidates: Candidates, count: int, method: str, run: Run
    ) -> tuple[Schedule | None, bool]:
        """A schedule that the model finds no worse, and whether it is the best of its choice."""
        weeks = []
        for name in self._names:
            if run.is_over():
                return None, False
            weeks.append(self._weeks(name, candidates, count))
        others = self._bare.changed(remove=(shift for own in weeks for shift in next(iter(own))))
        instance = self._instance(weeks, others.shifts)
        start = instance.answer([choice.options[0] for choice in instance.choices], self._placement)
        answer = model_for(instance, method)(instance, run, start)
        if answer.cost > start.cost + 1e-4:
            return None, answer.proved
        every: list[Week] = [(), *(week for own in weeks for week in own)]
        schedule = others.changed(add=(shift for n in answer.chosen for shift in every[n]))
        return with_work(self._site, schedule, self._workload, answer.placement), answer.proved


def _counts(quota: Quota, shift: Shift) -> bool:
    return bool(shift.shift_type) and counts_toward(quota, shift.shift_type, skill_of(shift))
