"""What a drag in the Gantt means: from where it began and where it is now, the edit to make."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from engine.model import editing
from engine.model.clock import Span, overlap
from engine.model.roster import named_shifts
from engine.model.schedule import OPEN, Part, Schedule, Shift
from engine.model.shop import Shop
from gui.schedule.picture import Picture
from gui.words import tr


class Grip(Enum):
    """What the pointer holds."""

    BODY = auto()
    START = auto()
    END = auto()
    BREAK = auto()


class Hit(NamedTuple):
    shift: Shift
    grip: Grip = Grip.BODY
    piece: int = 0
    pause: Part | None = None


class Spot(NamedTuple):
    """A point of the Gantt. `minute` counts from the day's midnight."""

    employee: str
    day: dt.date
    minute: float

    @property
    def place(self) -> editing.Place:
        return self.employee, self.day


@dataclass(frozen=True)
class Change:
    """Shifts that go and shifts that come. The first to come is the one in hand."""

    remove: tuple[Shift, ...] = ()
    add: tuple[Shift, ...] = ()

    def made_to(self, schedule: Schedule) -> Schedule:
        return editing.put(schedule, self.add, self.remove)


def replacing(shop: Shop, schedule: Schedule, old: Shift, new: Shift) -> Change:
    """The new shift for the old; one that is in the way takes the old one's place."""
    swap = editing.swapped_in(shop, schedule, old, new)
    return Change((old, *swap[:1]), (new, *swap[1:]))


def start_grid(shop: Shop, employee: str) -> int:
    """The minutes between the times at which this person's shifts may start."""
    person, step = shop.people.get(employee), shop.step_minutes
    return math.lcm(step, person.rules.start_every_minutes) if person else step


def _snapped(minute: float, grid: int) -> int:
    return round(minute / grid) * grid


def dragged(shop: Shop, hit: Hit, origin: Spot, now: Spot, minutes: float) -> Shift:
    """The held shift, after the pointer has gone so many minutes along the axis."""
    shift, step = hit.shift, shop.step_minutes
    piece, grid = shift.pieces[hit.piece], start_grid(shop, shift.employee)
    start, end = piece[0].start, piece[-1].end
    if hit.grip is Grip.START:
        return editing.resized(shop, shift, hit.piece, (_snapped(start + minutes, grid), end))
    if hit.grip is Grip.END:
        return editing.resized(shop, shift, hit.piece, (start, _snapped(end + minutes, step)))
    if hit.pause:
        at = _snapped(hit.pause.start + minutes, step)
        return editing.with_break_at(shop, shift, hit.pause, at)
    if now.place != origin.place:
        day = shift.day + (now.day - origin.day)
        return editing.placed(shop, shift, (now.employee, day if day in shop.calendar else now.day))
    if shift.shift_type or abs(minutes) < step / 2:
        return shift
    return editing.moved(shift, _snapped(shift.start + minutes, grid) - shift.start)


def drawn_span(shop: Shop, origin: Spot, minutes: float) -> Span:
    """From where the pointer was pressed to so many minutes on, or back."""
    first, last = sorted((origin.minute, origin.minute + minutes))
    start = max(0, _snapped(first, start_grid(shop, origin.employee)))
    return start, max(start + shop.step_minutes, _snapped(last, shop.step_minutes))


def drawn(picture: Picture, place: editing.Place, span: Span, skill: str = "") -> Change:
    """A new shift. Beside one that the person has that day, it becomes part of that shift."""
    shop, person = picture.shop, picture.shop.people.get(place[0])
    held = _held(picture, place)
    if person and (named := named_shifts(shop, person, place[1])):
        nearest = min(named, key=lambda s: (abs(s.start - span[0]), s.parts[0].activity != skill))
        return Change(held, (nearest,))
    new = editing.new_shift(shop, place, span, skill or _most_needed(picture, place, span))
    if not held:
        return Change(add=(new,))
    old = held[0]
    for n, piece in enumerate(old.pieces):
        if span[0] <= piece[-1].end and piece[0].start <= span[1]:
            both = min(span[0], piece[0].start), max(span[1], piece[-1].end)
            return Change(held, (editing.resized(shop, old, n, both),))
    return Change(held, (replace(old, parts=old.parts + new.parts),))


def usual_span(picture: Picture, place: editing.Place) -> Span:
    """The times first offered for a new shift: from the day's first shortage, or its opening."""
    shop, step = picture.shop, picture.shop.step_minutes
    first, last = shop.clock.steps(place[1])
    person, midnight = shop.people.get(place[0]), shop.clock.midnight(place[1])
    own = (g for g in picture.gaps if not person or g.skill in person.skills)
    gap = next((gap for gap in own if first <= gap.first < last), None)
    opens = gap.first if gap else first + int(shop.needs.open[first:last].argmax())
    start = opens * step - midnight if gap or shop.needs.open[opens] else 9 * 60
    rules = person.rules if person else next(iter(shop.rules.values()))
    hours = (gap.last - gap.first) * step / 60 if gap else 4
    hours = min(max(hours, rules.shortest_shift_hours), rules.longest_shift_hours)
    return start, start + max(step, _snapped(hours * 60, step))


def pasted(picture: Picture, shift: Shift, place: editing.Place) -> Change:
    copy = replace(editing.placed(picture.shop, shift, place), locked=False)
    return Change(_held(picture, place), (copy,))


def _held(picture: Picture, place: editing.Place) -> tuple[Shift, ...]:
    shift = picture.schedule.on(*place) if place[0] != OPEN else None
    return (shift,) if shift else ()


def skills_for(shop: Shop, employee: str) -> Sequence[str]:
    person = shop.people.get(employee)
    every = [skill for skill in shop.skills if skill not in shop.badges]
    return (person.skills if person else ()) or every or [tr("Work")]


def _most_needed(picture: Picture, place: editing.Place, span: Span) -> str:
    first, last = picture.shop.steps_of(place[1], *span)

    def shortage(skill: str) -> int:
        own = (gap for gap in picture.gaps if gap.skill == skill)
        return sum(overlap((gap.first, gap.last), (first, last)) for gap in own)

    return max(skills_for(picture.shop, place[0]), key=shortage)
