"""Shifts as a calendar file."""

import datetime as dt
import uuid
from collections import Counter
from collections.abc import Iterable

from icalendar import Calendar, Event

from engine.files.export.wording import OPEN_SHIFT, Wording, work
from engine.model.schedule import Part, Shift
from engine.model.shop import Shop

_SEQUENCE_START = dt.datetime(2020, 1, 1, tzinfo=dt.UTC)


def calendar(words: Wording, shifts: Iterable[Shift], *, with_names: bool) -> bytes:
    """An event for each shift, or for each half of a split shift.

    An event's identity is its shop, person and day, and its sequence number grows with the time
    of export, so that importing a changed week moves the events and does not double them.
    """
    shop, now = words.shop, dt.datetime.now(dt.UTC).replace(microsecond=0)
    file = Calendar()
    file.add("prodid", "-//Shiftwright//Schedule//EN")
    file.add("version", "2.0")
    seen: Counter[str] = Counter()
    for shift in shifts:
        who = (shift.employee or OPEN_SHIFT) if with_names else shop.settings.name
        key = f"shiftwright:{shop.settings.name}/{shift.employee}/{shift.day}"
        for piece in shift.pieces:
            seen[key] += 1
            event = Event()
            event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"{key}/{seen[key]}")))
            event.add("dtstamp", now)
            event.add("sequence", int((now - _SEQUENCE_START).total_seconds()))
            _add_times(event, shop, shift.day, piece)
            event.add("summary", f"{who}: {shift.shift_type or work(shift)}")
            event.add("description", "\n".join([*words.parts(shift), shift.note]).strip())
            file.add_component(event)
    return file.to_ical()


def _add_times(event: Event, shop: Shop, day: dt.date, piece: tuple[Part, ...]) -> None:
    """In UTC where the shop has a time zone; otherwise as the clock shows, wherever one is."""
    midnight = dt.datetime.combine(day, dt.time(), shop.settings.zone)
    if midnight.tzinfo:
        midnight = midnight.astimezone(dt.UTC)
    event.add("dtstart", midnight + dt.timedelta(minutes=piece[0].start))
    event.add("dtend", midnight + dt.timedelta(minutes=piece[-1].end))
