"""How shifts are put into words and colours on everything that staff are given."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from engine.files.export.paper import Paper, usual_paper
from engine.model.cells import WEEKDAYS, time_text
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.roster import ShiftType
from engine.model.tables.staff import Leave

OPEN_SHIFT = "Open shift"
INK, MUTED, LINE, HEADING, SHADE = "#1F2933", "#52606D", "#BCC4CC", "#E4E9EE", "#F2F4F6"
_TINTS = ("#C7DFF0", "#FAE3B3", "#BFE7DB", "#F2DAE8", "#FAF6C4", "#F5D3BD", "#DCD7F0", "#DDE8C4")


def _day_text(day: dt.date) -> str:
    return f"{WEEKDAYS[day.weekday()]} {day.day} {day:%b}"


@dataclass(frozen=True)
class Formats:
    """How a time and a day are written, and on which paper. The window passes its locale's."""

    time: Callable[[int], str] = time_text
    day: Callable[[dt.date], str] = _day_text
    paper: Paper = field(default_factory=usual_paper)


@dataclass(frozen=True)
class Wording:
    shop: Shop
    formats: Formats = field(default_factory=Formats)

    def days(self, first: dt.date, last: dt.date) -> str:
        return f"{self.formats.day(first)} to {self.formats.day(last)} {last.year}"

    def span(self, day: dt.date, start: int, end: int) -> str:
        times = (self.formats.time(self.shop.clock.wall(day, minute)) for minute in (start, end))
        return "\N{EN DASH}".join(times)

    def times(self, shift: Shift) -> list[str]:
        """One span, or the two of a split shift."""
        return [self.span(shift.day, piece[0].start, piece[-1].end) for piece in shift.pieces]

    def breaks(self, shift: Shift) -> list[str]:
        return [self.span(shift.day, p.start, p.end) for p in shift.parts if p.activity == BREAK]

    def parts(self, shift: Shift) -> list[str]:
        return [f"{self.span(shift.day, p.start, p.end)}  {task(p)}" for p in shift.parts]

    def day_off(self, name: str, day: dt.date) -> str:
        """What stands on a day without a shift. Why someone is away is not for the wall."""
        if day in self.shop.calendar.closed:
            return "Closed"
        leave = self.shop.rows_of(Leave, name)
        return "Leave" * any(r.first_day <= day <= (r.last_day or r.first_day) for r in leave)

    def paid_hours(self, shifts: Iterable[Shift]) -> float:
        """Nobody's rules hold for an open shift, so its breaks count as unpaid."""
        minutes = 0
        for shift in shifts:
            person = self.shop.people.get(shift.employee)
            minutes += sum(
                p.minutes for p in (person.paid_parts(shift) if person else shift.stints)
            )
        return minutes / 60

    def tint(self, activity: str) -> str:
        """A pale colour for each skill, safe for colour-blind eyes; grey for a duty."""
        index = self.shop.skill_index.get(activity)
        return HEADING if index is None else _TINTS[index % len(_TINTS)]

    def shift_tint(self, shift: Shift) -> str:
        """That of its type, or else of the work that fills most of it."""
        types = [row.name for row in self.shop.rows(ShiftType)]
        if shift.shift_type in types:
            return _TINTS[types.index(shift.shift_type) % len(_TINTS)]
        minutes: Counter[str] = Counter()
        for part in shift.stints:
            minutes[part.activity] += part.minutes
        return self.tint(minutes.most_common(1)[0][0] if minutes else BREAK)


def people_in(shop: Shop, schedule: Schedule) -> list[str]:
    """Those with a shift, in the order of Staff."""
    return [name for name in shop.people if schedule.of(name)]


def task(part: Part) -> str:
    return f"{part.activity}: {part.job}, step {part.order}" if part.job else part.activity


def work(shift: Shift) -> str:
    return ", ".join(dict.fromkeys(part.activity for part in shift.stints))


def hours_figure(hours: float) -> str:
    return f"{round(hours, 2):g}"
