"""What the month grid shows: a cell for each person and day, and the cover under them."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.judge.roster_quotas import QuotaCount
from engine.model.roster import letters, shift_types
from engine.model.roster_terms import roster_terms
from engine.model.tables.roster import AVOIDS, FORBIDDEN, REQUIRED, WANTS
from gui import words
from gui.schedule import phrases
from gui.schedule.picture import Picture, is_about_week
from gui.words import tr


class Cell(NamedTuple):
    text: str = ""
    colour: str = ""
    """The shift type or skill whose colour it has."""
    is_locked: bool = False
    is_away: bool = False
    is_wrong: bool = False
    is_spare: bool = False
    is_changed: bool = False


class People:
    """A row for each person: their days, and then their hours."""

    def __init__(self, picture: Picture) -> None:
        self._picture, self._shop = picture, picture.shop
        self._letters, self._terms = letters(picture.shop), roster_terms(picture.shop)
        self.titles = list(picture.shop.people)

    def _faults(self, name: str, day: dt.date | None) -> list[str]:
        """Without a day, those about whole weeks or the whole horizon."""
        own = self._picture.faults_by_employee.get(name, ())
        return [
            fault.message for fault in own if (None if is_about_week(fault) else fault.day) == day
        ]

    def cell(self, row: int, day: dt.date | None) -> Cell:
        picture, name = self._picture, self.titles[row]
        is_wrong = bool(self._faults(name, day))
        if day is None:
            return Cell(
                words.number(picture.verdict.people[name].paid_minutes / 60, 1), is_wrong=is_wrong
            )
        cell = Cell(is_wrong=is_wrong, is_changed=(name, day) in picture.changed)
        if shift := picture.schedule.on(name, day):
            start = words.time(self._shop.clock.wall(day, shift.start), short=True)
            return cell._replace(
                text=self._letters.get(shift.shift_type, start),
                colour=shift.shift_type or shift.parts[0].activity,
                is_locked=shift.locked,
            )
        is_away = name in self._terms and day in self._terms[name].excused
        return cell._replace(is_locked=(name, day) in picture.schedule.days_off, is_away=is_away)

    def tip(self, row: int, day: dt.date | None) -> str:
        picture, name = self._picture, self.titles[row]
        if day is None:
            return "\n".join([tr("Paid hours in all the days planned"), *self._faults(name, None)])
        if shift := picture.schedule.on(name, day):
            lines = [phrases.shift_details(picture, shift)]
        else:
            cell = self.cell(row, day)
            state = tr("Locked as a day off") if cell.is_locked else tr("Day off")
            state = tr("On leave or away") if cell.is_away else state
            lines = [f"{name}, {words.day(day)}", state, *self._faults(name, day)]
        return "\n".join([*lines, *self._requests(name, day)])

    def _requests(self, name: str, day: dt.date) -> list[str]:
        texts = {
            WANTS: tr("Wants {shift}"),
            AVOIDS: tr("Would rather not work {shift}"),
            REQUIRED: tr("Must work {shift}"),
            FORBIDDEN: tr("May not work {shift}"),
        }
        requests = self._terms[name].requests if name in self._terms else ()
        own = (request for date, request in requests if date == day)
        return [texts[r.kind].format(shift=r.shift or tr("this day")) for r in own]


class Cover:
    """A row for each quota, and one of plain head counts for each shift type that has none."""

    def __init__(self, picture: Picture) -> None:
        self._quotas = {(count.title, count.day): count for count in picture.quotas}
        self._heads = Counter(
            (shift.shift_type, shift.day) for shift in picture.schedule.shifts if shift.employee
        )
        shifts = {count.title: count.quota.shift for count in picture.quotas}
        self.titles: list[str] = []
        for name in (*shift_types(picture.shop), ""):
            own = [title for title, shift in shifts.items() if shift == name]
            self.titles += own or [name] * bool(name)
        self._days: Sequence[dt.date] = picture.shop.calendar.days

    def _count(self, row: int, day: dt.date) -> QuotaCount | None:
        return self._quotas.get((self.titles[row], day))

    def cell(self, row: int, day: dt.date | None) -> Cell:
        if day is None:
            short = sum(count.short for d in self._days if (count := self._count(row, d)))
            return Cell(f"\N{MINUS SIGN}{short}", is_wrong=True) if short else Cell()
        if count := self._count(row, day):
            text = (
                f"{count.people}/{count.quota.people}"
                if count.short or count.spare
                else str(count.people)
            )
            return Cell(text, is_wrong=bool(count.short or count.beyond), is_spare=count.spare > 0)
        return Cell(str(self._heads[self.titles[row], day] or ""))

    def tip(self, row: int, day: dt.date | None) -> str:
        if day is None:
            return tr("People missing in all the days planned")
        if count := self._count(row, day):
            return tr("{shift}, {day}: {people} of the {wanted} wanted").format(
                shift=count.title,
                day=words.day(day),
                people=count.people,
                wanted=count.quota.people,
            )
        return ""
