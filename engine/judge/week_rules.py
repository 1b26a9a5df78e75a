"""Rules about one person's shifts taken together, those of neighbouring weeks included."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from engine.judge.fault import Fault, hours_text
from engine.model.calendar import ONE_DAY
from engine.model.person import Person, minutes_in
from engine.model.schedule import Shift
from engine.model.shop import Shop

Found = Iterator[tuple[dt.date, str]]


def _by_week(shop: Shop, shifts: Sequence[Shift]) -> dict[int, list[Shift]]:
    """The weeks in which the horizon holds a shift."""
    weeks = defaultdict(list)
    for shift in shifts:
        weeks[shop.calendar.week_of(shift.day)].append(shift)
    return {n: found for n, found in weeks.items() if any(s.day in shop.calendar for s in found)}


def _times(shop: Shop, shift: Shift) -> tuple[int, int]:
    midnight = shop.clock.midnight(shift.day)
    return midnight + shift.start, midnight + shift.end


def one_shift_a_day(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    for a, b in pairwise(shifts):
        if a.day == b.day and a.day in shop.calendar:
            yield b.day, "They have two shifts on one day."


def rest(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    least = minutes_in(person.rules.rest_hours)
    for a, b in pairwise(shifts):
        rested = _times(shop, b)[0] - _times(shop, a)[1]
        if rested >= least or a.day == b.day:
            continue
        only, needed = f"Only {hours_text(max(0, rested))} of rest", hours_text(least)
        if b.day in shop.calendar:
            yield b.day, f"{only} since the shift before; they need {needed}."
        elif a.day in shop.calendar:
            yield a.day, f"{only} until the next shift; they need {needed}."


def days_in_a_row(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    most = person.rules.days_in_a_row
    runs: list[list[dt.date]] = []
    for day in sorted({shift.day for shift in shifts}):
        if runs and runs[-1][-1] + ONE_DAY == day:
            runs[-1].append(day)
        else:
            runs.append([day])
    for run in runs:
        planned = [day for day in run if day in shop.calendar]
        if len(run) > most and planned:
            yield planned[-1], f"{len(run)} days in a row; the most is {most}."


def days_per_week(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    most = person.rules.days_per_week
    for week, found in _by_week(shop, shifts).items():
        if (days := len({shift.day for shift in found})) > most:
            yield shop.calendar.weeks[week][0], f"{days} days this week; the most is {most}."


def hours_a_week(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    for week, found in _by_week(shop, shifts).items():
        paid, most = sum(map(person.paid_minutes, found)), person.most_week_minutes(week)
        if paid > most:
            message = f"{hours_text(paid)} this week; the most is {hours_text(most)}."
            yield shop.calendar.weeks[week][0], message


def weekly_rest(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    least = minutes_in(person.rules.weekly_rest_hours)
    for week in _by_week(shop, shifts) if least else ():
        days = shop.calendar.whole_week(week)
        free_from, week_end = shop.clock.midnight(days[0]), shop.clock.minutes(days[-1])[1]
        longest = 0
        for start, end in [*(_times(shop, shift) for shift in shifts), (week_end, week_end)]:
            longest = max(longest, min(start, week_end) - free_from)
            free_from = max(free_from, end)
        if longest < least:
            found, needed = hours_text(longest), hours_text(least)
            yield days[0], f"The longest rest this week is {found}; they need {needed}."


def home_share(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    least = person.rules.home_share_percent
    for week, found in _by_week(shop, shifts).items() if least else ():
        planned = (shift for shift in found if shift.day in shop.calendar)
        stints = [p for shift in planned for p in shift.stints if p.activity in shop.skills]
        total = sum(stint.minutes for stint in stints)
        home = sum(stint.minutes for stint in stints if not person.is_away(stint.activity))
        if 100 * home < least * total - 1e-6:
            message = f"Only {100 * home // total}% of the week is in their own department"
            yield shop.calendar.weeks[week][0], f"{message}; the least is {least:g}%."


def duty(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Found:
    for day, due in person.duties.items():
        worked = [part for shift in shifts if shift.day == day for part in shift.parts]
        for part in due.parts:
            if not any(
                p.activity == part.activity and p.start <= part.start and part.end <= p.end
                for p in worked
            ):
                yield day, f"Their duty {part.activity} is not in the schedule."


_RULES = (
    one_shift_a_day, rest, days_in_a_row, days_per_week, hours_a_week, weekly_rest, home_share, duty
)  # fmt: skip


def week_faults(shop: Shop, person: Person, shifts: Sequence[Shift]) -> list[Fault]:
    every = sorted((*shifts, *person.other_weeks), key=lambda shift: (shift.day, shift.start))
    return [
        Fault(rule.__name__, person.name, day, message)
        for rule in _RULES
        for day, message in rule(shop, person, every)
    ]
