"""What typing, pasting and locking in the month grid do to the schedule."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.model.editing import Place
from engine.model.roster import counts_toward, letters, named_shift, shift_types, skills_on
from engine.model.schedule import Schedule, Shift
from gui.schedule.gestures import Change
from gui.schedule.picture import Picture

DAY_OFF = ""


def assigned(picture: Picture, wanted: Mapping[Place, str]) -> Change:
    """Gives each place a shift type, or DAY_OFF. A shift's lock and note stay with the day."""
    remove, add = [], []
    for place, name in wanted.items():
        old = picture.schedule.on(*place)
        if old and name and old.shift_type == name:
            continue
        remove += [old] if old else []
        if name:
            new = _shift(picture, place, name)
            add.append(replace(new, locked=old.locked, note=old.note) if old else new)
    return Change(tuple(remove), tuple(add))


def _shift(picture: Picture, place: Place, name: str) -> Shift:
    """On the person's skill that the day's quotas lack most."""
    person, day = picture.shop.people[place[0]], place[1]
    today = [count for count in picture.quotas if count.day == day]

    def lack(skill: str) -> int:
        return sum(count.short for count in today if counts_toward(count.quota, name, skill))

    skills = skills_on(person, shift_types(picture.shop)[name])
    return named_shift(picture.shop, person, day, name, max(skills, key=lack, default=""))


def typed_type(picture: Picture, place: Place, key: str) -> str | None:
    """Of several shift types whose letters begin alike, each press takes the next."""
    found = [n for n, code in letters(picture.shop).items() if code.casefold()[0] == key.casefold()]
    own = picture.shop.people[place[0]].employee.shift_types
    found = [name for name in found if name in own] or found
    now = picture.schedule.on(*place)
    if now and now.shift_type in found:
        return found[(found.index(now.shift_type) + 1) % len(found)]
    return found[0] if found else None


def pasted_type(picture: Picture, text: str) -> str | None:
    """By its letter or its name. None for text that is neither."""
    known = {DAY_OFF: DAY_OFF}
    for name, code in letters(picture.shop).items():
        known |= {code.casefold(): name, name.casefold(): name}
    return known.get(text.strip().casefold())


def are_locked(schedule: Schedule, places: Sequence[Place]) -> bool:
    shifts = {place: schedule.on(*place) for place in places}
    return all(s.locked if s else place in schedule.days_off for place, s in shifts.items())


def with_locks(schedule: Schedule, places: Sequence[Place], locked: bool) -> Schedule:
    """Of the shifts and, where there are none, of the days off."""
    chosen = set(places)
    free = {place for place in places if not schedule.on(*place)}
    return Schedule(
        tuple(
            replace(s, locked=locked) if (s.employee, s.day) in chosen else s
            for s in schedule.shifts
        ),
        schedule.days_off | free if locked else schedule.days_off - free,
    )
