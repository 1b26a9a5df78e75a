"""The work on jobs, in order of time, and the jobs left, for the workbook and the job sheets."""

import datetime as dt
from typing import NamedTuple

from engine.judge.jobs import steps_left
from engine.model.jobs import Job, known_jobs, moment_of
from engine.model.schedule import Part, Schedule
from engine.model.shop import Shop


class JobWork(NamedTuple):
    day: dt.date
    part: Part
    employee: str
    title: str
    machine: str
    due: dt.datetime | None


class JobLeft(NamedTuple):
    title: str
    due: dt.datetime | None
    hours: float


def job_list(shop: Shop, schedule: Schedule) -> list[JobWork]:
    """Work on a job that has left the table is listed under the name that it had."""
    jobs, works = known_jobs(shop), []
    for shift in schedule.shifts:
        for part in (part for part in shift.parts if part.job):
            work = JobWork(shift.day, part, shift.employee, part.job, "", None)
            if job := jobs.get(part.job):
                machine = next((s.machine for s in job.stages if s.order == part.order), "")
                work = work._replace(title=job.title, machine=machine, due=_due(shop, job))
            works.append(work)
    return sorted(works, key=lambda work: (work.day, work.part, work.employee))


def jobs_left(shop: Shop, schedule: Schedule) -> list[JobLeft]:
    """In order of due time."""
    left = sorted(steps_left(shop, schedule).items(), key=lambda item: item[0].due)
    return [JobLeft(job.title, _due(shop, job), n * shop.step_minutes / 60) for job, n in left]


def _due(shop: Shop, job: Job) -> dt.datetime | None:
    return moment_of(shop, job.due) if job.has_due_time else None
