"""The work on jobs, in order of time, for the workbook and the job sheets."""

import datetime as dt
from typing import NamedTuple

from engine.model.jobs import known_jobs
from engine.model.schedule import Part, Schedule
from engine.model.shop import Shop


class JobWork(NamedTuple):
    day: dt.date
    part: Part
    machine: str
    employee: str


def job_list(shop: Shop, schedule: Schedule) -> list[JobWork]:
    machines = {
        (job.name, stage.order): stage.machine
        for job in known_jobs(shop).values()
        for stage in job.stages
    }
    return sorted(
        JobWork(shift.day, part, machines.get((part.job, part.order), ""), shift.employee)
        for shift in schedule.shifts
        for part in shift.parts
        if part.job
    )
