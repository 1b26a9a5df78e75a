"""Rules and costs of jobs.

Work that is done wrongly is a fault. Work that is not done costs points, as a shortage does.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from engine.judge.fault import Fault, hours_text
from engine.judge.roster import Findings
from engine.model.jobs import Job, Stage, Work, jobs_of, known_jobs, step_text, work_in
from engine.model.schedule import Schedule
from engine.model.shop import Shop

UNFINISHED = "unfinished jobs"

AllWork = Mapping[tuple[str, int], Sequence[Work]]
Found = Iterator[tuple[Work, str]]
"""The work at fault, with the words that follow the operation's name."""
Blamed = Iterator[tuple[str, Fault]]
"""Faults, each with the name of its job."""


def _steps(work: Sequence[Work]) -> int:
    return len({step for piece in work for step in range(piece.first, piece.last)})


def job_skill(shop: Shop, stage: Stage, work: Sequence[Work]) -> Found:
    for piece in work:
        if piece.skill != stage.skill:
            yield piece, f"is {stage.skill} work, not {piece.skill}."


def job_window(shop: Shop, stage: Stage, work: Sequence[Work]) -> Found:
    for piece in work:
        if piece.first < stage.earliest:
            yield piece, f"cannot start before {step_text(shop, stage.earliest)}."
        if piece.last > stage.due:
            yield piece, f"is due at {step_text(shop, stage.due)}."


def job_one_person(shop: Shop, stage: Stage, work: Sequence[Work]) -> Found:
    for a, b in pairwise(work):
        if b.first < a.last:
            yield b, f"is attended by {a.employee} at the same time."


def job_pause(shop: Shop, stage: Stage, work: Sequence[Work]) -> Found:
    for a, b in pairwise(work):
        if a.last < b.first and not stage.can_pause:
            yield b, f"cannot pause, but nobody attends it at {step_text(shop, a.last)}."


def job_length(shop: Shop, stage: Stage, work: Sequence[Work]) -> Found:
    if (given := _steps(work)) > stage.steps:
        takes, gets = (hours_text(n * shop.step_minutes) for n in (stage.steps, given))
        yield work[-1], f"takes {takes}, but is given {gets}."


_RULES = (job_skill, job_window, job_one_person, job_pause, job_length)


def _faults_of_job(shop: Shop, job: Job, work: AllWork) -> Blamed:
    before: Stage | None = None
    for stage in job.stages:
        own = work.get((job.name, stage.order), ())
        found = [(rule.__name__, *f) for rule in _RULES if own for f in rule(shop, stage, own)]
        if own and before:
            earlier = work.get((job.name, before.order), ())
            if _steps(earlier) < before.steps or max(w.last for w in earlier) > own[0].first:
                message = f"starts before operation {before.order} is finished."
                found.append(("job_order", own[0], message))
        name = job.name if len(job.stages) == 1 else f"{job.name}, operation {stage.order},"
        for rule, piece, message in found:
            yield job.name, Fault(rule, piece.employee, piece.day, f"{name} {message}")
        before = stage


def _machine_faults(shop: Shop, work: AllWork) -> Blamed:
    runs = defaultdict(list)
    for job in known_jobs(shop).values():
        for stage in job.stages:
            for piece in work.get((job.name, stage.order), ()) if stage.machine else ():
                runs[stage.machine].append((piece, job.name))
    for machine, pieces in runs.items():
        busy_until, busy_with = None, ""
        for piece, name in sorted(pieces):
            if busy_until is not None and piece.first < busy_until and name != busy_with:
                message = f"{name} needs {machine} while {busy_with} is on it."
                yield name, Fault("job_machine", piece.employee, piece.day, message)
            if busy_until is None or piece.last > busy_until:
                busy_until, busy_with = piece.last, name


def _unknown_work(shop: Shop, work: AllWork) -> Blamed:
    jobs = known_jobs(shop)
    for (name, order), pieces in work.items():
        if name not in jobs:
            message = f'"{name}" is not in Jobs.'
        elif all(stage.order != order for stage in jobs[name].stages):
            message = f'"{name}" has no operation {order}.'
        else:
            continue
        yield from ((name, Fault("job", p.employee, p.day, message)) for p in pieces)


def _faults(shop: Shop, work: AllWork) -> Blamed:
    """What is wrong in other weeks is theirs to show."""
    own = (f for job in known_jobs(shop).values() for f in _faults_of_job(shop, job, work))
    for name, fault in (*own, *_machine_faults(shop, work), *_unknown_work(shop, work)):
        if fault.day in shop.calendar:
            yield name, fault


def misplaced_jobs(shop: Shop, schedule: Schedule) -> set[str]:
    """The names of the jobs whose work breaks a rule."""
    return {name for name, _ in _faults(shop, all_work(shop, schedule))}


def all_work(shop: Shop, schedule: Schedule) -> AllWork:
    """The work of the schedule, and that of other weeks."""
    return work_in(shop, (*schedule.shifts, *shop.other_weeks.shifts))


def _left(shop: Shop, work: AllWork) -> dict[Job, int]:
    left = {
        job: sum(max(0, s.steps - _steps(work.get((job.name, s.order), ()))) for s in job.stages)
        for job in jobs_of(shop)
    }
    return {job: steps for job, steps in left.items() if steps}


def steps_left(shop: Shop, schedule: Schedule) -> dict[Job, int]:
    """The jobs that the schedule does not finish, with the work that is left of each."""
    return _left(shop, all_work(shop, schedule))


def unfinished_jobs(shop: Shop, schedule: Schedule) -> list[str]:
    """The names of the jobs that miss their due time."""
    return [job.name for job in steps_left(shop, schedule) if not job.can_wait]


def job_findings(shop: Shop, schedule: Schedule) -> Findings:
    if not known_jobs(shop) and not any(p.job for shift in schedule.shifts for p in shift.parts):
        return [], {}
    work = all_work(shop, schedule)
    points = sum(job.unfinished_cost + job.step_cost * n for job, n in _left(shop, work).items())
    return [fault for _, fault in _faults(shop, work)], {UNFINISHED: points}
