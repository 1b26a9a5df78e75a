"""The day's Gantt by job and by machine."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.judge.jobs import steps_left
from engine.model.clock import overlap
from engine.model.jobs import Job, Stage, Work, jobs_of, known_jobs, work_in
from engine.model.shop import Shop
from gui.jobs import phrases
from gui.schedule.picture import Picture
from gui.schedule.rows import Bar, Mark, Row
from gui.words import DASH, hours, tr


class _Piece(NamedTuple):
    job: Job
    stage: Stage
    work: Work


def _pieces(picture: Picture, days: Sequence[dt.date]) -> Iterator[_Piece]:
    work = work_in(picture.shop, picture.schedule.shifts)
    span = _span(picture.shop, days)
    for job in known_jobs(picture.shop).values():
        for stage in job.stages:
            for piece in work.get((job.name, stage.order), ()):
                if piece.day in days or overlap(piece[:2], span):
                    yield _Piece(job, stage, piece)


def _span(shop: Shop, days: Sequence[dt.date]) -> tuple[int, int]:
    return shop.clock.steps(days[0])[0], shop.clock.steps(days[-1])[1]


def _bar(picture: Picture, piece: _Piece, label: str) -> Bar:
    shop, (job, stage, work) = picture.shop, piece
    name = job.name
    if len(job.stages) > 1:
        name = tr("{job}, operation {order}").format(job=job.name, order=stage.order)
    times = DASH.join(phrases.clock_time(shop, step) for step in work[:2])
    lines = (
        name,
        ", ".join(filter(None, (work.employee, stage.skill, stage.machine))),
        times,
        tr("Due: {time}").format(time=phrases.due(shop, job)),
    )
    start, end = (step * shop.step_minutes for step in work[:2])
    shift = picture.schedule.on(work.employee, work.day)
    return Bar(start, end, label, stage.skill, "\n".join(lines), shift)


def _marks(shop: Shop, job: Job, is_missed: bool, name: str = "") -> tuple[Mark, ...]:
    label = tr("Due {time}").format(time=phrases.clock_time(shop, job.due))
    mark = Mark(job.due * shop.step_minutes, f"{name}: {label}" if name else label, is_missed)
    return (mark,) * job.has_due_time


def by_job(picture: Picture, days: Sequence[dt.date]) -> list[Row]:
    """The jobs that are worked on or due on these days, by due time."""
    shop, pieces = picture.shop, list(_pieces(picture, days))
    left, (first, last) = steps_left(shop, picture.schedule), _span(shop, days)
    jobs = dict.fromkeys(piece.job for piece in pieces)
    jobs |= dict.fromkeys(job for job in jobs_of(shop) if first < job.due <= last)
    rows = []
    for job in sorted(jobs, key=lambda job: job.due):
        bars = tuple(_bar(picture, p, p.work.employee) for p in pieces if p.job is job)
        state = phrases.work_left(shop, left[job]) if job in left else ""
        marks = _marks(shop, job, job in left and not job.can_wait)
        rows.append(Row(job.title, state or phrases.due(shop, job), bars, marks))
    return rows


def by_machine(picture: Picture, days: Sequence[dt.date]) -> list[Row]:
    """A job's due time is marked on the machine of its last operation."""
    shop, pieces = picture.shop, list(_pieces(picture, days))
    left = steps_left(shop, picture.schedule)
    stages = (stage for job in known_jobs(shop).values() for stage in job.stages)
    rows = []
    for machine in sorted({stage.machine for stage in stages} - {""}, key=str.casefold):
        own = [piece for piece in pieces if piece.stage.machine == machine]
        bars = tuple(_bar(picture, piece, piece.job.title) for piece in own)
        ending = (job for job in jobs_of(shop) if job.last_machine == machine)
        marks = tuple(m for job in ending for m in _marks(shop, job, job in left, job.title))
        busy = hours(sum(bar.end - bar.start for bar in bars))
        rows.append(Row(machine, tr("{hours} in use").format(hours=busy), bars, marks))
    return rows
