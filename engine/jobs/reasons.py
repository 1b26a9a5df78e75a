"""Why jobs are left unfinished, in plain words."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.jobs.models.flow import Network
from engine.jobs.models.instance import (
    NO_MACHINE,
    Chain,
    Choice,
    Counts,
    Instance,
    Option,
    Task,
)
from engine.jobs.models.intervals import Intervals
from engine.jobs.models.seats import Seating
from engine.jobs.models.sequencing import Check
from engine.jobs.site import Site, stints_of
from engine.jobs.workload import Workload, workload_of
from engine.judge.jobs import steps_left
from engine.model.jobs import Job, span_text, step_text
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.run import Run

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_MOST_NAMED = 6
_MOST_GRACE_MINUTES = 8 * 60


class _Squeeze(NamedTuple):
    """A minimum cut: the jobs must have `work` steps in a span, and can get `time`."""

    jobs: set[Job]
    skills: list[int]
    pools: set[int]
    span: tuple[int, int]
    work: int
    time: int


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def _sentence(jobs: Sequence[Job], state: str, why: str) -> str:
    names = [job.name for job in jobs[:_MOST_NAMED]]
    names += [f"{len(jobs) - _MOST_NAMED} more"] * (len(jobs) > _MOST_NAMED)
    return f"{_listed(names)} {'is' if len(jobs) == 1 else 'are'} {state}. {why}"


def why_unfinished(shop: Shop, schedule: Schedule, now: dt.datetime | None = None) -> list[str]:
    """Plain sentences that name every job that a schedule leaves, with its cause."""
    return list(reasons(Site(shop, schedule, now), schedule))


def reasons(site: Site, schedule: Schedule, proof: str = "") -> Iterator[str]:
    """Each job once, under the most basic cause. `proof` is what `impossibility` has found."""
    left = steps_left(site.shop, schedule)
    late = [job for job in left if not job.can_wait]
    for jobs, why in _causes(site, schedule, proof) if late else ():
        if own := [job for job in late if job in jobs]:
            yield _sentence(own, "not finished", why)
            late = [job for job in late if job not in jobs]
        if not late:
            break
    if waiting := [job for job in left if job.can_wait]:
        yield _sentence(
            waiting, "left for later", "The due time is after the days that are planned."
        )


def _causes(site: Site, schedule: Schedule, proof: str) -> Iterator[tuple[set[Job], str]]:
    shop, skills = site.shop, list(site.shop.skills)
    for skill in skills:
        if not any(skill in person.skills for person in shop.people.values()):
            jobs = {job for job in site.jobs if any(s.skill == skill for s in job.stages)}
            yield jobs, f"Nobody has the skill {skill}."
    work = site.workload(site.locks.kept, site.everyone, [j for j in site.jobs if not j.can_wait])
    for job, chain in zip(work.jobs, work.chains, strict=True):
        if not _fits_alone(chain):
            yield {job}, _too_short(site, job, chain)
    machines = np.ones((len(work.machines), shop.steps), np.int64)
    alone = [frozenset([n]) for n in range(max(len(skills), len(machines)))]
    for squeeze in _squeezes(work, alone[: len(machines)], machines, on_machines=True):
        machine, hours = work.machines[squeeze.skills[0]], _hours(site, squeeze.work)
        yield squeeze.jobs, (
            f"{span_text(shop, *squeeze.span)} holds {hours} of work on {machine}, which can run "
            f"for {_hours(site, squeeze.time)}. {proof}".rstrip()
        )  # fmt: skip
    sequenced = {job for job, c in zip(work.jobs, work.chains, strict=True) if c.is_sequenced}
    if proof:
        yield sequenced, proof
    yield from _too_few_people(site, work)
    cover = site.cover(site.without_jobs(schedule).shifts)
    for squeeze in _squeezes(work, alone[: len(skills)], cover):
        yield (
            squeeze.jobs,
            f"{_holds(site, squeeze)}; the shifts give it {_hours(site, squeeze.time)}.",
        )
    yield sequenced, "No time was found at which its machines and its people are free in turn."
    yield set(site.jobs), "The people who could do it are on other work."


def _hours(site: Site, steps: int) -> str:
    hours = round(steps * site.shop.step_minutes / 60, 2)
    return f"{hours:g} hour{'' if hours == 1 else 's'}"


def _holds(site: Site, squeeze: _Squeeze) -> str:
    skills = _listed([list(site.shop.skills)[skill] for skill in squeeze.skills])
    return (
        f"{span_text(site.shop, *squeeze.span)} holds {_hours(site, squeeze.work)} of {skills} work"
    )


def _too_short(site: Site, job: Job, chain: Chain) -> str:
    if job.due <= site.first_step:
        return f"It was due at {step_text(site.shop, job.due)}."
    takes, due = _hours(site, chain.steps), step_text(site.shop, min(job.due, site.shop.steps - 1))
    room = len({step for task in chain.tasks for step in task.allowed.tolist()})
    if room >= chain.steps:
        return f"Its {takes} do not fit, in order and without a forbidden pause, before {due}."
    there = f"only {_hours(site, room)}" if room else "no time"
    return f"It takes {takes}, and before {due} there is {there} in which someone could work on it."


def _earliest_end(task: Task, ready: int) -> int | None:
    if task.can_pause:
        steps = task.allowed[task.allowed >= ready]
        return int(steps[task.steps - 1]) + 1 if len(steps) >= task.steps else None
    ends = ((max(first, ready) + task.steps, last) for first, last in task.spans)
    return next((end for end, last in ends if end <= last), None)


def _fits_alone(chain: Chain) -> bool:
    ready: int | None = 0
    for task in chain.tasks:
        ready = None if ready is None else _earliest_end(task, ready)
    return ready is not None


def _too_few_people(site: Site, work: Workload) -> Iterator[tuple[set[Job], str]]:
    teams = defaultdict(list)
    for name, person in site.shop.people.items():
        teams[frozenset(site.shop.skill_index[k] for k in person.skills)].append(
            site.attendance[name]
        )
    cover = np.array([np.sum(team, axis=0) for team in teams.values()]).reshape(-1, site.shop.steps)
    for squeeze in _squeezes(work, list(teams), cover):
        own = (team for pool, team in enumerate(teams.values()) if pool in squeeze.pools)
        people = sum(bool(steps[slice(*squeeze.span)].any()) for team in own for steps in team)
        count = _NUMBERS[people] if people < len(_NUMBERS) else people
        who = f"the {count} who can do it {'has' if people == 1 else 'have'}"
        yield (
            squeeze.jobs,
            f"{_holds(site, squeeze)}; {who} {_hours(site, squeeze.time).split()[0]}.",
        )


def _squeezes(
    work: Workload, pools: Sequence[frozenset[int]], cover: Counts, *, on_machines: bool = False
) -> Iterator[_Squeeze]:
    """Every task is taken to be free to pause, in the window that its neighbours leave it."""
    owners, tasks = [], []
    for job, chain in zip(work.jobs, work.chains, strict=True):
        first, last = chain.hull[0], chain.hull[1] - chain.steps
        for task in chain.tasks if _fits_alone(chain) else ():
            last += task.steps
            spans = tuple(
                (max(a, first), min(b, last)) for a, b in task.spans if a < last and b > first
            )
            first += task.steps
            if not on_machines or task.machine != NO_MACHINE:
                owners.append(job)
                tasks.append(Task(task.machine if on_machines else task.skill, task.steps, spans))
    chains, given = tuple(Chain((t,)) for t in tasks), Option(0, tuple(stints_of(cover)))
    instance = Instance(cover.shape[1], tuple(pools), chains, (given,), (Choice([0]),))
    intervals = Intervals.with_windows(instance)
    time = cover[:, intervals.points[:-1]] * intervals.lengths
    for found in Network(intervals).bottlenecks(time):
        if found.cells:
            held = [interval for _, interval in found.cells]
            yield _Squeeze(
                {owners[n] for n in found.tasks},
                sorted({tasks[n].skill for n in found.tasks}),
                {pool for pool, _ in found.cells},
                (int(intervals.points[min(held)]), int(intervals.points[max(held) + 1])),
                found.work,
                sum(time[cell] for cell in found.cells),
            )


def impossibility(site: Site, run: Run) -> str:
    """A sentence, if it can be proved that no staffing gets the jobs through their machines."""
    shop, jobs = site.shop, [job for job in site.jobs if not job.can_wait]

    def fits(grace: int) -> bool | None:
        work = workload_of(shop, site.locks.kept, jobs, site.everyone > 0, grace)
        instance = replace(site.instance(work, site.everyone), needs=()).with_all_required()
        plenty = Option(0, tuple(stints_of(np.full_like(site.everyone, len(instance.chains)))))
        return Check(Seating(replace(instance, options=(plenty,))), run)(())

    work = site.workload(site.locks.kept, site.everyone, jobs)
    if not work.machines or not all(map(_fits_alone, work.chains)) or fits(0) is not False:
        return ""
    dues = {job.due for job in work.jobs}
    when = f"by {step_text(shop, min(dues))}" if len(dues) == 1 else "on time"
    sentence = (
        f"It is impossible to finish every job {when}, however many people work: the operations "
        "do not fit on the machines in their order."
    )
    low, high = 0, 1
    while (answer := fits(high)) is False and high * shop.step_minutes < _MOST_GRACE_MINUTES:
        low, high = high, 2 * high
    if not answer:
        return sentence
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(middle) else (middle, high)
    if len(dues) == 1:
        return f"{sentence} The machines could finish by {step_text(shop, min(dues) + high)}."
    return f"{sentence} They would with every due time {_hours(site, high)} later."
