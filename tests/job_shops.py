"""Builders of shops with jobs, and of work on them, for tests."""

import datetime as dt
import random
from dataclasses import replace

from engine.model.jobs import moment_of
from engine.model.schedule import Part, Shift
from tests.shops import MONDAY, every_day, make_shift, make_shop_file, random_shop_file


def at(time, day=0):
    return f"{MONDAY + dt.timedelta(day)} {time}"


def job(name, minutes, earliest="09:00", due="17:00", skill="Bake", **cells):
    """A row of Jobs on MONDAY. Other headers are given with _ for a space."""
    row = {
        "Job": name,
        "Skill": skill,
        "Minutes": minutes,
        "Earliest": at(earliest),
        "Due": at(due),
    }
    return row | {header.replace("_", " "): text for header, text in cells.items()}


def kitchen_file(*jobs, settings=None, saved=None, **tables):
    """One day from 06:00 to 20:00 in hours, without demand. Ana earns 10 and Ben 12."""
    given = {
        "skills": "Skill, Surplus cost \n Bake, 0 \n Pack, 0 \n Till, 0",
        "employees": "Name, Hourly rate \n Ana, 10 \n Ben, 12",
        "rules": {"Break length (min)": 0, "Shortest shift (h)": 2},
        "hours": every_day(From="06:00", To="20:00"),
        "demand": [],
        "jobs": jobs,
    }
    settings = {"Days": 1, "Step (min)": 60, "Switch cost": 0, **(settings or {})}
    return make_shop_file(settings, saved, **given | tables)


def kitchen(*jobs, **options):
    return kitchen_file(*jobs, **options).shop()


def work(text, employee="Ana", on=0, **fields) -> Shift:
    """As `make_shift`, where "09:00-10:00 Bake/Rolls/2" is Bake work on operation 2 of Rolls."""
    shift, parts = make_shift(text, employee, on, **fields), []
    for part in shift.parts:
        skill, name, order = (*part.activity.split("/"), "", "")[:3]
        parts.append(Part(part.start, part.end, skill, name, int(order or bool(name))))
    return replace(shift, parts=tuple(parts))


def random_job_shop(seed):
    """A random shop with a few jobs, which for odd seeds go through machines."""
    file, rng = random_shop_file(seed, people=3, days=2, step=60), random.Random(seed)
    shop, rows = file.shop(), []
    skills = [skill for skill in shop.skills if skill not in shop.badges]
    for number in range(4):
        earliest = moment_of(shop, int(rng.choice(shop.needs.open.nonzero()[0])) - 2)
        due = earliest + dt.timedelta(hours=rng.choice([4, 8, 30]))
        for _ in range(1 + seed % 2 * rng.randint(0, 2)):
            row = {
                "Job": f"Job {number}",
                "Skill": rng.choice(skills),
                "Minutes": str(rng.choice([45, 60, 120, 180])),
                "Earliest": f"{earliest:%Y-%m-%d %H:%M}",
                "Due": f"{due:%Y-%m-%d %H:%M}",
                "Priority": rng.choice(["High", "Normal", "Low"]),
            }
            if seed % 2:
                row |= {"Machine": rng.choice(["", "Oven"]), "Can pause": rng.choice(["Yes", "No"])}
            rows.append(row)
    return replace(file, tables={**file.tables, "jobs": tuple(rows)}).shop()
