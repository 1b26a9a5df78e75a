"""Shifts, gaps and the effect of an edit, in a manager's words."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal

from engine.judge.cover import Gap
from engine.model.cells import DAY_MINUTES
from engine.model.jobs import known_jobs
from engine.model.person import Person
from engine.model.schedule import BREAK, OPEN, Part, Shift
from engine.model.shop import Shop
from engine.model.tables.jobs import Operation
from engine.model.tables.staff import PREFERS_OFF, PREFERS_WORK
from gui import words
from gui.frame.builder import now_in
from gui.schedule.picture import Picture
from gui.words import tr

DOT = " \N{MIDDLE DOT} "
WISH_ICONS = {True: "thumb-up-outline", False: "thumb-down-outline"}
"""By whether the wish is to work."""


def who(employee: str) -> str:
    return tr("Open shift") if employee == OPEN else employee


def activity(shop: Shop, part: Part) -> str:
    if part.job and part.job in known_jobs(shop):
        return known_jobs(shop)[part.job].title
    return tr("Break") if part.activity == BREAK else part.job or part.activity


def work(shop: Shop, shift: Shift) -> str:
    return ", ".join(dict.fromkeys(activity(shop, stint) for stint in shift.stints))


def part_times(shop: Shop, day: dt.date, parts: Sequence[Part], short: bool = False) -> str:
    start, end = (shop.clock.wall(day, minute) for minute in (parts[0].start, parts[-1].end))
    return words.time_range(start, end, short)


def times(shop: Shop, shift: Shift, short: bool = False) -> str:
    return ", ".join(part_times(shop, shift.day, piece, short) for piece in shift.pieces)


def headline(shop: Shop, shift: Shift) -> str:
    return f"{who(shift.employee)}, {words.day(shift.day)} {times(shop, shift)}"


def shift_details(picture: Picture, shift: Shift) -> str:
    shop, place = picture.shop, (shift.employee, shift.day)
    lines = [headline(shop, shift)]
    if person := shop.people.get(shift.employee):
        paid = tr("{hours} paid").format(hours=words.hours(person.paid_minutes(shift)))
        lines.append(DOT.join(filter(None, (shift.shift_type, paid))))
    lines += [f"{part_times(shop, shift.day, [p])}  {activity(shop, p)}" for p in shift.parts]
    if shift.locked:
        lines.append(tr("Locked: Build schedule leaves it as it is."))
    if shift.note:
        lines.append(tr("Note: {note}").format(note=shift.note))
    if place in picture.changed:
        old = picture.before.on(*place)
        lines.append(tr("Was {times}").format(times=times(shop, old)) if old else tr("New shift"))
    return "\n".join([*lines, *(fault.message for fault in picture.faults_of(shift))])


def contract_hours(picture: Picture, name: str, week: int) -> str:
    """Such as "30 of 32–40 h"."""
    person = picture.shop.people[name]
    least, most = person.least_week_minutes(week), person.most_week_minutes(week)
    paid = picture.week_minutes(name, week)
    if most == float("inf"):
        contract = f"{words.number(least / 60, 1)}+" if least else ""
    elif not least:
        contract = tr("at most {hours}").format(hours=words.number(most / 60, 1))
    else:
        limits = dict.fromkeys(words.number(limit / 60, 1) for limit in (least, most))
        contract = words.DASH.join(limits)
    if not contract:
        return words.hours(paid)
    return tr("{paid} of {contract} h").format(paid=words.number(paid / 60), contract=contract)


def day_and_wall(shop: Shop, minute: int) -> tuple[dt.date, int]:
    """The date and the time on the clock, so many minutes into the horizon."""
    moment = shop.clock.moment(shop.calendar.first_day, minute)
    return moment.date(), moment.hour * 60 + moment.minute


def when(shop: Shop, first: int, last: int) -> str:
    """Minutes from the start of the horizon, as "Sat 9 Jan 07:00–09:30"."""
    (day, start), (last_day, end) = day_and_wall(shop, first), day_and_wall(shop, last)
    if last - first < DAY_MINUTES:
        return f"{words.day(day)} {words.time_range(start, end)}"
    if start == end == 0 and (last_day - day).days == 1:
        return words.day(day)
    ends = f"{words.day(last_day)} {words.time(end)}"
    return f"{words.day(day)} {words.time(start)} {words.DASH} {ends}"


def time_off(shop: Shop, person: Person, minute: float) -> str:
    """Why the person cannot work at this time, or what they wish for it."""
    step = shop.step_minutes
    wishes = (
        (wish.first, wish.last, PREFERS_WORK if wish.to_work else PREFERS_OFF)
        for wish in person.wishes
    )
    return "\n".join(
        f"{tr(reason).capitalize()}, {when(shop, first * step, last * step)}"
        for first, last, reason in (*person.blocked, *wishes)
        if first * step <= minute < last * step
    )


def gap_title(gap: Gap) -> str:
    if gap.is_presence:
        nobody, some = tr("No {skill} is in"), tr("{missing} {skill} too few in the shop")
    else:
        nobody, some = tr("Nobody on {skill}"), tr("{missing} short on {skill}")
    text = nobody if gap.missing == gap.needed else some
    return text.format(skill=gap.skill, missing=gap.missing)


def effect(before: Picture, after: Picture) -> str:
    """What an edit does to pay and to cover."""
    found = [_pay_change(after.verdict.pay - before.verdict.pay, before.shop.settings.currency)]
    if lost := after.short_minutes - before.short_minutes:
        text = tr("{hours} less covered") if lost > 0 else tr("{hours} more covered")
        found.append(text.format(hours=words.hours(abs(lost))))
    return DOT.join(found)


def _pay_change(change: Decimal, currency: str) -> str:
    if not change:
        return tr("Same pay")
    text = tr("Costs {money} more") if change > 0 else tr("Saves {money}")
    return text.format(money=words.money(abs(change), currency))


def newly_broken(before: Picture, after: Picture) -> list[str]:
    known = set(before.verdict.faults)
    fresh = (fault for fault in after.verdict.faults if fault not in known)
    return [": ".join(filter(None, (fault.employee, fault.message))) for fault in fresh]


def outcome(before: Picture, after: Picture, made: Sequence[Shift]) -> list[str]:
    """The effect of an edit, after the swap that it makes, if any."""
    swaps = (tr("In exchange: {shift}").format(shift=headline(after.shop, s)) for s in made[1:])
    return [*swaps, effect(before, after)]


def advice(picture: Picture) -> str:
    """What to do next on a page that is still empty."""
    shop = picture.shop
    if not shop.people:
        return tr("The week's shifts will be here. First add your people on the Staff page.")
    if picture.schedule.shifts:
        return ""
    if not (picture.levels.needed.any() or shop.needs.presence.any() or shop.rows(Operation)):
        return tr("Say on the Demand page how many people you need, then press Build schedule.")
    if now_in(shop):
        return tr("No shifts yet. These days have begun, so Build schedule plans from now on.")
    return tr("No shifts yet. Press Build schedule, or drag across a person's day to draw one.")
