"""The rows of the Gantt, and its two built-in groupings."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from engine.model.person import Person
from engine.model.schedule import OPEN, Shift
from engine.model.shop import Shop
from gui.schedule.picture import Picture


@dataclass(frozen=True)
class Bar:
    """A labelled stretch of time, in minutes from the start of the horizon."""

    start: int
    end: int
    label: str
    skill: str = ""
    """Gives the colour. Without one the bar is grey."""
    tip: str = ""
    shift: Shift | None = None
    """A click on the bar selects this shift."""


@dataclass(frozen=True)
class Mark:
    """A moment such as a due time, in minutes from the start of the horizon."""

    minute: int
    label: str
    is_missed: bool = False


@dataclass(frozen=True)
class Row:
    title: str
    subtitle: str = ""
    bars: tuple[Bar, ...] = ()
    marks: tuple[Mark, ...] = ()
    is_heading: bool = False
    employee: str | None = None
    """Makes it the editable row of this person's shifts; OPEN for open shifts."""
    skill: str = ""
    """In a person's row, stints on other skills are faded."""
    lane: int = 0
    """Which of each day's open shifts the row holds."""

    def shifts(self, picture: Picture) -> Sequence[Shift]:
        if self.employee != OPEN:
            return () if self.employee is None else picture.schedule.of(self.employee)
        by_day = defaultdict(list)
        for shift in picture.schedule.of(OPEN):
            by_day[shift.day].append(shift)
        return [shifts[self.lane] for shifts in by_day.values() if self.lane < len(shifts)]


def by_person(picture: Picture, days: Sequence[dt.date]) -> list[Row]:
    """Open shifts, then the staff, then anyone who has shifts but is no longer in Staff."""
    shop, schedule = picture.shop, picture.schedule
    open_days = [shift.day for shift in schedule.of(OPEN)]
    lanes = max(1, *map(open_days.count, days))
    strangers = [name for name in schedule.by_employee if name != OPEN and name not in shop.people]
    return [
        *(Row("", employee=OPEN, lane=lane) for lane in range(lanes)),
        *(Row(name, employee=name) for name in (*shop.people, *strangers)),
    ]


def by_skill(picture: Picture, days: Sequence[dt.date]) -> list[Row]:
    """Under each skill, those who work on it, in order of arrival."""
    shop = picture.shop
    workers: dict[str, dict[str, int]] = {name: {} for name in shop.skills}
    for shift in picture.schedule.within(days[0], days[-1]).shifts:
        for stint in shift.stints if shift.employee != OPEN else ():
            workers.setdefault(stint.activity, {}).setdefault(shift.employee, stint.start)
    rows = []
    for skill, starts in workers.items():
        if skill not in shop.badges:
            rows.append(Row(skill, is_heading=True, skill=skill))
            names = sorted(starts, key=starts.__getitem__)
            rows += [Row(name, employee=name, skill=skill) for name in names]
    return rows


def matching(shop: Shop, rows: Sequence[Row], wanted: str) -> Sequence[Row]:
    """Leaves out the people who lack a wanted word in their name, skills, department and rules."""
    asked = wanted.casefold().split()

    def fits(person: Person) -> bool:
        about = " ".join((person.name, *person.holds, person.home, person.rules.name)).casefold()
        return all(word in about for word in asked)

    hidden = {name for name, person in shop.people.items() if asked and not fits(person)}
    return [row for row in rows if row.employee not in hidden]
