"""Words for jobs and their times."""

from engine.model.jobs import Job, moment_of
from engine.model.shop import Shop
from gui import words
from gui.words import tr


def clock_time(shop: Shop, step: int) -> str:
    moment = moment_of(shop, step)
    return words.time(moment.hour * 60 + moment.minute)


def moment(shop: Shop, step: int) -> str:
    return f"{words.day(moment_of(shop, step).date())} {clock_time(shop, step)}"


def due(shop: Shop, job: Job) -> str:
    return moment(shop, job.due) if job.has_due_time else tr("Any time")


def work_left(shop: Shop, steps: int) -> str:
    return tr("{hours} left").format(hours=words.hours(steps * shop.step_minutes))
