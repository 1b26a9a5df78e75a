"""What the side panel lists: problems, changes since publishing, and who is lent where."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

from engine.judge.cover import Gap
from engine.model.clock import Span
from engine.model.editing import Place
from engine.model.schedule import OPEN
from gui import words
from gui.schedule import phrases
from gui.schedule.picture import Picture, is_about_week
from gui.words import tr


@dataclass(frozen=True)
class Finding:
    icon: str
    title: str
    detail: str
    place: Place | None = None
    minutes: Span | None = None
    """Where it is, if it is about a time and not a person."""
    skill: str = ""
    gap: Gap | None = None
    is_serious: bool = False


def problems(picture: Picture) -> list[Finding]:
    """Broken rules, then gaps, open shifts and promised hours. An empty week has none."""
    if not picture.schedule.shifts:
        return []
    kinds = (_faults, _gaps, _quota_gaps, _open_shifts, _missing_hours)
    return [finding for kind in kinds for finding in kind(picture)]


def _week(picture: Picture, day: dt.date) -> str:
    several = len(picture.shop.calendar.weeks) > 1
    return tr("week of {day}").format(day=words.day(day)) if several else ""


def _titled(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _faults(picture: Picture) -> Iterator[Finding]:
    for fault in sorted(picture.verdict.faults, key=lambda fault: fault.day):
        when = _week(picture, fault.day) if is_about_week(fault) else words.day(fault.day)
        title, place = _titled(fault.employee, when), (fault.employee, fault.day)
        if fault.employee:
            yield Finding("alert", title, fault.message, place, is_serious=True)
        else:
            day = picture.shop.clock.minutes(fault.day)
            yield Finding("alert", title, fault.message, minutes=day, is_serious=True)


def _gaps(picture: Picture) -> Iterator[Finding]:
    shop, step = picture.shop, picture.shop.step_minutes
    for gap in picture.gaps:
        span = gap.first * step, gap.last * step
        title, when = phrases.gap_title(gap), phrases.when(shop, *span)
        is_serious = gap.missing == gap.needed
        yield Finding("account-alert-outline", title, when, None, span, gap.skill, gap, is_serious)


def _quota_gaps(picture: Picture) -> Iterator[Finding]:
    for count in picture.quotas:
        if count.short and not count.beyond:
            title = tr("{missing} short on {skill}").format(missing=count.short, skill=count.title)
            day, name = picture.shop.clock.minutes(count.day), count.quota.shift
            yield Finding("account-alert-outline", title, words.day(count.day), None, day, name)


def _open_shifts(picture: Picture) -> Iterator[Finding]:
    for shift in picture.schedule.of(OPEN):
        title = tr("Open shift on {work}").format(work=phrases.work(shift))
        when = f"{words.day(shift.day)} {phrases.times(picture.shop, shift)}"
        yield Finding("account-question-outline", title, when, (OPEN, shift.day))


def _missing_hours(picture: Picture) -> Iterator[Finding]:
    for name, person in picture.shop.people.items():
        if not picture.verdict.people[name].points["missing hours"]:
            continue
        for week, days in enumerate(picture.shop.calendar.weeks):
            missing = round(person.least_week_minutes(week) - picture.week_minutes(name, week))
            if missing > 0:
                text = tr("{hours} under their Min hours.").format(hours=words.hours(missing))
                title = _titled(name, _week(picture, days[0]))
                yield Finding("arrow-down", title, text, (name, days[0]))


def changes(picture: Picture) -> list[Finding]:
    found = []
    for place in sorted(picture.changed, key=lambda place: place[::-1]):
        old, new = picture.before.on(*place), picture.schedule.on(*place)
        was, now = (phrases.times(picture.shop, s) if s else tr("off") for s in (old, new))
        text = tr("Was {old}, now {new}").format(old=was, new=now)
        if was == now and new:
            text = tr("Same times; other work or breaks")
        title = _titled(phrases.who(place[0]), words.day(place[1]))
        found.append(Finding("pencil-outline", title, text, place))
    return found


def loans(picture: Picture) -> list[Finding]:
    shop, found = picture.shop, []
    for name, person in shop.people.items():
        hosts: dict[str, list[tuple[dt.date, int]]] = {}
        for shift in picture.schedule.of(name):
            for stint in shift.stints:
                if stint.activity in shop.skills and person.is_away(stint.activity):
                    host = shop.skills[stint.activity].department or stint.activity
                    hosts.setdefault(host, []).append((shift.day, stint.minutes))
        for host, stints in hosts.items():
            days = list(dict.fromkeys(day for day, _ in stints))
            names = [words.weekday(day.weekday()) for day in days]
            when = ", ".join(names) if len(shop.calendar.weeks) == 1 else words.day(days[0]) + "…"
            text = tr("{hours} from {home} to {host}: {days}").format(
                hours=words.hours(sum(minutes for _, minutes in stints)),
                home=person.home or person.holds[0],
                host=host,
                days=when,
            )
            found.append(Finding("swap-horizontal", name, text, (name, days[0])))
    return found
