"""Options in plain sentences: for the manager, and as a message to each person concerned."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from engine.explain.words import PLAIN, Words, listed
from engine.judge.cover import Cover, gaps
from engine.judge.jobs import unfinished_jobs
from engine.judge.roster_quotas import quota_counts
from engine.model.schedule import BREAK, Part, Shift
from engine.repair.disruptions import Absent, DemandChange, Disruption, Late, LeavesEarly
from engine.repair.front import Option
from engine.repair.situation import Situation

_DASH = "\N{EN DASH}"


class _Voice(NamedTuple):
    situation: Situation
    words: Words

    def when(self, day: dt.date) -> str:
        ahead = (day - self.situation.now.date()).days
        if 0 <= ahead <= 1:
            return ("today", "tomorrow")[ahead]
        return f"on {day:%A}" if 1 < ahead < 7 else f"on {self.words.day(day)}"

    def with_near_days(self) -> Words:
        """The same words, but with "today" or a weekday alone for a day that is near."""
        return replace(self.words, day=lambda day: self.when(day).removeprefix("on "))

    def time(self, day: dt.date, elapsed: int) -> str:
        return self.words.time(self.situation.shop.clock.wall(day, elapsed))

    def span(self, day: dt.date, part: Part) -> str:
        return self.words.span(self.situation.shop, day, part.start, part.end)

    def shift(self, shift: Shift) -> str:
        """Its times and its work."""
        work = listed(list(dict.fromkeys(part.job or part.activity for part in shift.stints)))
        spans = (self.span(shift.day, Part(p[0].start, p[-1].end, "")) for p in shift.pieces)
        return f"{shift.shift_type} {' and '.join(spans)} on {work}".lstrip()


def length_text(minutes: int) -> str:
    hours, rest = divmod(minutes, 60)
    if not hours:
        return "half an hour" if rest == 30 else f"{rest} minutes"
    if rest:
        return f"{hours} h {rest} min"
    return "an hour" if hours == 1 else f"{hours} hours"


def headline(situation: Situation, disruption: Disruption, words: Words = PLAIN) -> str:
    """What has happened."""
    when = _Voice(situation, words).when(disruption.day)
    if isinstance(disruption, Absent):
        if disruption.last_day not in (None, disruption.day):
            when = f"from {words.day(disruption.day)} to {words.day(disruption.last_day)}"
        return f"{disruption.employee} is absent {when}."
    if isinstance(disruption, Late):
        return f"{disruption.employee} is {length_text(disruption.minutes)} late {when}."
    if isinstance(disruption, LeavesEarly):
        return f"{disruption.employee} leaves at {words.time(disruption.time)} {when}."
    count = f"{abs(disruption.people)} {'more' if disruption.people > 0 else 'fewer'} needed"
    if isinstance(disruption, DemandChange):
        span = f"{words.time(disruption.start)}{_DASH}{words.time(disruption.end)}"
        return f"{count} on {disruption.skill} {when}, {span}."
    return f"{count} on {disruption.shift_type} {when}."


def _new_work(old: Shift, new: Shift) -> Iterator[Part]:
    """The stints that are on other work than before."""
    known = {(was.activity, was.job) for was in old.stints}
    for part in new.stints:
        before = (was for was in old.stints if was.start < part.end and part.start < was.end)
        work = part.activity, part.job
        if work not in known or any((was.activity, was.job) != work for was in before):
            yield part


def _clause(voice: _Voice, day: dt.date, old: Shift | None, new: Shift | None) -> str:
    when = voice.when(day)
    if new is None:
        return f"is off {when}"
    if old is None:
        return f"comes in {when}, {voice.shift(new)}"
    said = _new_hours(voice, old, new)
    more: list[str] = []
    work = [f"{part.job or part.activity} {voice.span(day, part)}" for part in _new_work(old, new)]
    if work and (old.start == new.start or old.end == new.end) and old.shift_type == new.shift_type:
        said, more = (
            (said, [f"on {listed(work)}"]) if said else (f"is on {listed(work)} {when}", [])
        )
    breaks = [[p.start for p in shift.parts if p.activity == BREAK] for shift in (old, new)]
    if breaks[0] != breaks[1] and not new.shift_type:
        times = listed([voice.time(day, start) for start in breaks[1]])
        pause = (
            f"{'breaks' if len(breaks[1]) > 1 else 'a break'} at {times}" if times else "no break"
        )
        said, more = (said, [*more, f"with {pause}"]) if said else (f"has {pause} {when}", [])
    return ", ".join([said or f"changes tasks {when}", *more])


def _new_hours(voice: _Voice, old: Shift, new: Shift) -> str:
    day, when = new.day, voice.when(new.day)
    if _has_same_hours(old, new):
        return ""
    is_plain = not old.shift_type and len(old.pieces) == len(new.pieces) == 1
    if not is_plain or (old.start != new.start and old.end != new.end):
        was = voice.words.times(voice.situation.shop, old)
        return f"works {voice.shift(new)} {when} instead of {was}"
    start, moved = voice.time(day, new.start), length_text(abs(new.start - old.start))
    if new.start < old.start:
        return f"comes in at {start} {when}, {moved} early"
    if new.start > old.start:
        return f"starts at {start} {when}, {moved} later"
    if new.end > old.end:
        return f"stays until {voice.time(day, new.end)} {when}"
    return f"leaves {length_text(old.end - new.end)} early {when}"


def _has_same_hours(old: Shift, new: Shift) -> bool:
    hours = [[(piece[0].start, piece[-1].end) for piece in shift.pieces] for shift in (old, new)]
    return hours[0] == hours[1] and old.shift_type == new.shift_type


def _asked(situation: Situation, option: Option) -> dict[str, list[dt.date]]:
    """The days that change beyond the missed time, for those first who are needed first."""
    found: dict[str, list[dt.date]] = {}
    for name, day in sorted(option.places, key=lambda place: place[::-1]):
        if situation.cut.on(name, day) != option.schedule.on(name, day):
            found.setdefault(name, []).append(day)
    return found


def sentences(situation: Situation, option: Option, words: Words = PLAIN) -> list[str]:
    """One for each person who is asked to do something."""
    voice, said = _Voice(situation, words), []
    for name, days in _asked(situation, option).items():
        clauses = [
            _clause(voice, day, situation.cut.on(name, day), option.schedule.on(name, day))
            for day in days
        ]
        said.append(f"{name} {', and '.join(clauses)}.")
    return said or ["Nobody else's day changes."]


def messages(situation: Situation, option: Option, words: Words = PLAIN) -> dict[str, str]:
    """For each person whose days change, a text that the manager can send."""
    voice, texts = _Voice(situation, words), {}
    for name, places in groupby(sorted(option.places), lambda place: place[0]):
        lines = [f"Hello {name}, your schedule at {situation.shop.settings.name} has changed."]
        for _, day in places:
            old, new = situation.planned.on(name, day), option.schedule.on(name, day)
            was = words.times(situation.shop, old) if old else "a day off"
            line = f"{words.day(day)}: {_in_full(voice, new) if new else 'no shift'}"
            is_same = old and new and _has_same_hours(old, new)
            lines.append(
                f"{line}. " + ("Your hours are the same." if is_same else f"It was {was}.")
            )
        texts[name] = "\n".join([*lines, "Please let me know that you have seen this."])
    return texts


def _in_full(voice: _Voice, shift: Shift) -> str:
    if len({(part.activity, part.job) for part in shift.stints}) == 1:
        breaks = [voice.span(shift.day, part) for part in shift.parts if part.activity == BREAK]
        return voice.shift(shift) + (f", with a break {listed(breaks)}" if breaks else "")
    parts = ", ".join(f"{p.job or p.activity} {voice.span(shift.day, p)}" for p in shift.parts)
    return f"{voice.words.times(voice.situation.shop, shift)} ({parts})"


def _worse(shortage: np.ndarray, before: np.ndarray) -> np.ndarray:
    return np.maximum(np.maximum(shortage, 0) - np.maximum(before, 0), 0)


def gaps_left(situation: Situation, option: Option, words: Words = PLAIN) -> list[str]:
    """Shortages and unfinished jobs that the schedule did not have before the disruption."""
    words = _Voice(situation, words).with_near_days()
    shop, old, cover = situation.shop, situation.old_shop, option.verdict.cover
    needs, was = shop.needs, situation.before.cover
    only_new = Cover(
        needs.people - _worse(needs.people - cover.working, old.needs.people - was.working),
        needs.presence - _worse(needs.presence - cover.present, old.needs.presence - was.present),
    )
    said = [
        f"{gap.missing} short on {gap.skill}, {words.steps(shop, gap.first, gap.last)}"
        for gap in gaps(shop, only_new)
    ]
    before = {(c.day, c.title): c.short for c in quota_counts(old, situation.planned)}
    for count in quota_counts(shop, option.schedule):
        if (missing := count.short - before.get((count.day, count.title), 0)) > 0:
            said.append(f"{missing} short on {count.title}, {words.day(count.day)}")
    late: Sequence[str] = unfinished_jobs(old, situation.planned)
    jobs = (job for job in unfinished_jobs(shop, option.schedule) if job not in late)
    return [*said, *(f"{job} is not finished" for job in jobs)]
