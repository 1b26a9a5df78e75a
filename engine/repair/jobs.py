"""Jobs whose work a disruption has broken up: taken off the shifts, or placed again on them."""

from engine.judge.jobs import misplaced_jobs, steps_left
from engine.model.schedule import Schedule
from engine.model.tables.jobs import Operation
from engine.repair.situation import Situation
from engine.solve.run import Run


def with_jobs_in_order(situation: Situation, schedule: Schedule) -> list[Schedule]:
    """The schedule without work that now breaks a rule, such as an operation after one that is
    not finished. If work is missing, also the same shifts with that work placed again."""
    shop = situation.shop
    if not shop.rows(Operation):
        return [schedule]
    from engine.jobs.site import Site
    from engine.jobs.timetable import fill

    wrong = misplaced_jobs(shop, schedule) - misplaced_jobs(shop, situation.planned)
    left_before = steps_left(shop, situation.planned)
    behind = {j.name for j, n in steps_left(shop, schedule).items() if n > left_before.get(j, 0)}
    if not wrong and not behind:
        return [schedule]
    site = Site(shop, schedule, situation.now)
    site.jobs = [job for job in site.jobs if job.name in wrong | behind]
    legal = site.without_jobs(schedule, wrong)
    again = (fill(site, each, Run(0.0)) for each in (legal, site.without_jobs(legal, behind)))
    locked = {shift for shift in legal.shifts if shift.locked}
    return list(dict.fromkeys([legal, *(s for s in again if locked <= set(s.shifts))]))
