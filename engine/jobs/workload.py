"""The work that a schedule has not placed yet, as chains of tasks for the models."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.jobs.models.instance import NO_MACHINE, Chain, Placement, Task, spans_of
from engine.judge.jobs import all_work
from engine.model.clock import Span
from engine.model.jobs import Job, Stage, known_jobs
from engine.model.schedule import Schedule
from engine.model.shop import Shop


@dataclass(frozen=True)
class Workload:
    jobs: tuple[Job, ...]
    chains: tuple[Chain, ...]
    """One for each job."""
    stages: tuple[tuple[Job, Stage], ...]
    """What each task is part of."""
    machines: tuple[str, ...]

    def placement_in(self, shop: Shop, schedule: Schedule) -> Placement:
        """Where a schedule has this work."""
        placed = _steps_worked(shop, schedule)
        tasks = (task for chain in self.chains for task in chain.tasks)
        keys = ((job.name, stage.order) for job, stage in self.stages)
        return [
            task.allowed[np.isin(task.allowed, placed.get(key, ()))]
            for task, key in zip(tasks, keys, strict=True)
        ]


def _steps_worked(shop: Shop, schedule: Schedule) -> dict[tuple[str, int], list[int]]:
    return {
        key: sorted({step for piece in work for step in range(piece.first, piece.last)})
        for key, work in all_work(shop, schedule).items()
    }


def workload_of(
    shop: Shop, schedule: Schedule, jobs: Iterable[Job], possible: NDArray[np.bool_], grace: int = 0
) -> Workload:
    """Work that the schedule has placed stays where it is, and the rest must fit around it.

    `possible[skill, step]` says where any work can be. Due times are put off by `grace` steps.
    """
    placed = _steps_worked(shop, schedule)
    every = [(job, stage) for job in known_jobs(shop).values() for stage in job.stages]
    names = tuple(dict.fromkeys(stage.machine for _, stage in every if stage.machine))
    idle = {name: np.ones(shop.steps, np.bool_) for name in ("", *names)}
    for job, stage in every:
        if stage.machine:
            busy = placed.get((job.name, stage.order), ())
            idle[stage.machine][[step for step in busy if 0 <= step < shop.steps]] = False
    open_jobs, chains, stages = [], [], []
    for job in jobs:
        tasks = []
        done = [placed.get((job.name, stage.order), []) for stage in job.stages]
        for stage, (first, last), steps in _rests(job, done, grace):
            skill, first = shop.skill_index[stage.skill], max(first, 0)
            window = slice(first, max(last, first))
            mask = possible[skill, window] & idle[stage.machine][window]
            own = placed.get((job.name, stage.order), ())
            mask[[step - first for step in own if 0 <= step - first < len(mask)]] = False
            machine = names.index(stage.machine) if stage.machine else NO_MACHINE
            tasks.append(Task(skill, steps, spans_of(mask, first), stage.can_pause, machine))
            stages.append((job, stage))
        if tasks:
            open_jobs.append(job)
            chains.append(Chain(tuple(tasks), job.unfinished_cost, job.step_cost))
    return Workload(tuple(open_jobs), tuple(chains), tuple(stages), names)


def _rests(job: Job, done: Sequence[list[int]], grace: int) -> Iterator[tuple[Stage, Span, int]]:
    """What is left of each stage, with its window and steps."""
    for n, (stage, own) in enumerate(zip(job.stages, done, strict=True)):
        if len(own) >= stage.steps:
            continue
        first = max((stage.earliest, *(steps[-1] + 1 for steps in done[:n] if steps)))
        last = min((stage.due + grace, *(steps[0] for steps in done[n + 1 :] if steps)))
        if stage.can_pause or not own:
            yield stage, (first, last), stage.steps - len(own)
            continue
        start = max(own[-1] + 1 - stage.steps, min(own[0], last - stage.steps))
        for a, b in spans_of(~np.isin(start + np.arange(stage.steps), own), start):
            yield stage, (max(a, first), min(b, last)), b - a
