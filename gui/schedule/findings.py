"""What the side panel lists: problems, changes since publishing, and who is lent where."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

from engine.explain import Hole
from engine.judge.cover import Gap
from engine.judge.penalties import wish_costs
from engine.model.clock import Span
from engine.model.editing import Place
from engine.model.schedule import OPEN
from gui import words
from gui.schedule import phrases
from gui.schedule.levels import steps_of_quota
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
    gap: Hole | None = None
    is_serious: bool = False


def problems(picture: Picture) -> list[Finding]:
    """Broken rules and the worst gaps come first, and unmet wishes last. An empty week has none."""
    if not picture.schedule.shifts:
        return []
    kinds = (_faults, _gaps, _quota_gaps, _open_shifts, _missing_hours, _unmet_wishes)
    found = (finding for kind in kinds for finding in kind(picture))
    return sorted(found, key=lambda finding: not finding.is_serious)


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
        elif fault.rule != "quota":
            day = picture.shop.clock.minutes(fault.day)
            yield Finding("alert", title, fault.message, minutes=day, is_serious=True)


def _joined(gaps: Sequence[Gap]) -> list[Gap]:
    """Gaps that run on under the same title are one, although the demand changes within."""
    found: list[Gap] = []
    ending: dict[tuple[str, int], int] = {}
    for gap in gaps:
        title = phrases.gap_title(gap)
        place = ending.get((title, gap.first), len(found))
        found[place : place + 1] = [found[place]._replace(last=gap.last) if found[place:] else gap]
        ending[title, gap.last] = place
    return found


def _gaps(picture: Picture) -> Iterator[Finding]:
    shop, step = picture.shop, picture.shop.step_minutes
    for gap in _joined(picture.gaps):
        span = gap.first * step, gap.last * step
        title, when = phrases.gap_title(gap), phrases.when(shop, *span)
        is_serious = gap.missing == gap.needed
        yield Finding("account-alert-outline", title, when, None, span, gap.skill, gap, is_serious)


def _quota_gaps(picture: Picture) -> Iterator[Finding]:
    """They stand for the judge's faults about quotas too, since they can be asked about."""
    step = picture.shop.step_minutes
    for count in picture.quotas:
        if count.short or count.beyond:
            text = tr("{count} short on {skill}") if count.short else tr("{count} spare on {skill}")
            first, last = steps_of_quota(picture.shop, count)
            yield Finding(
                "alert" if count.beyond else "account-alert-outline",
                text.format(count=count.short or count.spare, skill=count.title),
                words.day(count.day) + f"; {count.tolerance}" * bool(count.beyond),
                minutes=(first * step, last * step),
                skill=count.quota.shift,
                gap=count if count.short else None,
                is_serious=bool(count.beyond),
            )


def _open_shifts(picture: Picture) -> Iterator[Finding]:
    for shift in picture.schedule.of(OPEN):
        title = tr("Open shift on {work}").format(work=phrases.work(picture.shop, shift))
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


def _unmet_wishes(picture: Picture) -> Iterator[Finding]:
    shop, step = picture.shop, picture.shop.step_minutes
    for name, person in shop.people.items():
        own = picture.verdict.people[name]
        if own.wishes_met == own.wishes:
            continue
        costs = wish_costs(shop, person, picture.schedule.of(name))
        for wish in compress(person.wishes, costs):
            text = (
                tr("{name} would rather work") if wish.to_work else tr("{name} would rather be off")
            )
            day = max(shop.calendar.first_day, phrases.day_and_wall(shop, wish.first * step)[0])
            when = phrases.when(shop, wish.first * step, wish.last * step)
            yield Finding(
                phrases.WISH_ICONS[wish.to_work], text.format(name=name), when, (name, day)
            )
        days = costs[len(person.wishes) :]
        for day in compress(person.wished_days, days):
            title = tr("{name} would rather work").format(name=name)
            yield Finding(phrases.WISH_ICONS[True], title, words.day(day), (name, day))
        if any(days[len(person.wished_days) :]):
            wished = (person.employee.days_off_together, person.employee.steady_starts)
            kinds = compress((tr("Days off together"), tr("Steady starts")), wished)
            title, place = tr("A wish of {name} is not met"), (name, shop.calendar.first_day)
            yield Finding(
                phrases.WISH_ICONS[False], title.format(name=name), ", ".join(kinds), place
            )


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
