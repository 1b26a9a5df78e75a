"""Who does what when, on shifts that are given."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.jobs.handovers import Sharing
from engine.jobs.labels import Label, free_stints, labelled, settled
from engine.jobs.models.flow import place_by_flow
from engine.jobs.models.instance import Answer, Counts, Instance, Placement
from engine.jobs.models.methods import model_for
from engine.jobs.models.placing import place_greedily
from engine.jobs.site import Site
from engine.jobs.workload import Workload
from engine.judge import Verdict
from engine.judge.jobs import steps_left
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.run import Run


def rank(verdict: Verdict) -> tuple[int, float]:
    return len(verdict.faults), verdict.total


def retimetable(
    shop: Shop,
    schedule: Schedule,
    *,
    now: dt.datetime | None = None,
    seconds: float = 0.5,
    stop: Callable[[], bool] | None = None,
) -> Schedule:
    """Puts the jobs on the schedule's shifts, whose times and breaks stay as they are.

    Work before `now` and on locked shifts stays. Jobs that are whole and break no rule are moved
    only if that makes the schedule cheaper. With no `seconds`, only the quick rules are tried.
    """
    site = Site(shop, schedule, now)
    run = Run(seconds, stop=stop or (lambda: False))
    broken = site.misplaced | {job.name for job in steps_left(shop, schedule)}
    mended = fill(site, site.without_jobs(schedule, broken), replace(run, seconds=seconds / 3))
    verdict = site.judge(mended)
    borrowed = np.minimum(site.cover(site.without_jobs(schedule).shifts), shop.needs.people)
    if not steps_left(shop, mended) and (verdict.cover.working >= borrowed).all():
        return mended
    fresh = fill(site, site.without_jobs(schedule), run)
    return fresh if rank(site.judge(fresh)) < rank(verdict) else mended


def fill(site: Site, schedule: Schedule, run: Run) -> Schedule:
    """Places the work that the schedule has not placed."""
    cover = site.cover(schedule.shifts)
    workload = site.workload(schedule, cover)
    instance = site.instance(workload, cover)
    return with_work(site, schedule, workload, best_placement(instance, cover, run).placement)


def best_placement(
    instance: Instance, cover: Counts, run: Run, guess: Placement | None = None
) -> Answer:
    """On fixed cover: a flow or a greedy rule, and then an exact model if more may be possible."""
    quick = (place_greedily if instance.is_sequenced else place_by_flow)(instance, cover)
    tried = [guess, quick] if guess is not None and instance.fits(guess, cover) else [quick]
    best = min((instance.answer([0], placement) for placement in tried), key=lambda a: a.cost)
    without_work = instance.shortage(instance.cover([0]))
    is_ideal = not any(instance.left(best.placement)) and not instance.is_sequenced
    if is_ideal or best.cost <= without_work + 1e-6 or run.is_over():
        return best
    exact = model_for(instance)(instance, run, best)
    return exact if exact.cost < best.cost - 1e-6 else best


def with_work(site: Site, schedule: Schedule, workload: Workload, placement: Placement) -> Schedule:
    """The schedule with the placed work shared among the people who are on no job."""
    shop = site.shop
    sharing = Sharing(workload.chains, placement, shop.steps)
    stints, labels = defaultdict(list), [dict[int, Label]() for _ in schedule.shifts]
    for number, shift in enumerate(schedule.shifts):
        for skill, first, last in free_stints(shop, shift):
            stints[skill].append((number, first, last))
    for skill, name in enumerate(shop.skills):
        rows = {number: row for row, number in enumerate({n: 0 for n, _, _ in stints[skill]})}
        on_duty = np.zeros((len(rows), shop.steps), np.bool_)
        for number, first, last in stints[skill]:
            on_duty[rows[number], first:last] = True
        board = sharing.share(skill, on_duty, shop.needs.people[skill])
        for number, row in rows.items():
            for step in np.flatnonzero(board[row] >= 0).tolist():
                job, stage = workload.stages[board[row, step]]
                labels[number][step] = name, job.name, stage.order
    pairs = zip(schedule.shifts, labels, strict=True)
    return replace(schedule, shifts=tuple(settled(labelled(shop, *pair)) for pair in pairs))
