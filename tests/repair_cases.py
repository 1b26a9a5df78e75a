"""Seeded schedules and disruptions for any shop, and what must hold of every answer."""

import datetime as dt
import random
from dataclasses import replace
from itertools import pairwise
from unittest import mock

from engine.judge import Judge, judge
from engine.model.editing import new_shift
from engine.model.roster import named_shifts
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.repair import Absent, DemandChange, Late, LeavesEarly
from engine.solve.locks import locks_of


def file_behind(make_shop, *arguments, **options) -> ShopFile:
    """The tables from which a builder of shops made its shop."""
    with mock.patch.object(ShopFile, "shop", autospec=True, side_effect=ShopFile.shop) as parse:
        make_shop(*arguments, **options)
    return parse.call_args.args[0]


def drawn_schedule(shop: Shop, seed: int, tries: int = 80) -> Schedule:
    """Random shifts around the locks, each kept if it lowers the cost and breaks no more rules."""
    rng, check, step = random.Random(seed), Judge(shop), shop.step_minutes
    schedule = locks_of(shop, shop.schedule).kept
    best = check(schedule)
    for _ in range(tries):
        person, day = rng.choice(list(shop.people.values())), rng.choice(shop.calendar.days)
        first, last = shop.clock.steps(day)
        starts = shop.needs.open[first:last].nonzero()[0].tolist() or [0]
        start = rng.choice(starts) * step // 60 * 60
        span = start, start + rng.randint(3, 8) * 60
        drawn = new_shift(shop, (person.name, day), span, rng.choice(person.skills or ("Till",)))
        tried = schedule.changed(add=[rng.choice(named_shifts(shop, person, day) or [drawn])])
        verdict = check(tried)
        if (len(verdict.faults), verdict.total) < (len(best.faults), best.total):
            schedule, best = tried, verdict
    return schedule


def drawn_disruption(shop: Shop, schedule: Schedule, seed: int):
    """A disruption, and a time now that is no later than it."""
    rng, step = random.Random(seed), shop.step_minutes
    shift = rng.choice(schedule.shifts)
    inside = range(-(-shift.start // step) * step + step, shift.end - step, step)
    middle, name, day = rng.choice(inside or [0]), shift.employee, shift.day
    before = shop.clock.moment(day, shift.start - rng.choice((0, 10, 60, 120)))
    during, wall = shop.clock.moment(day, middle - 5), shop.clock.wall(day, middle) % 1440
    choices = [(Absent(name, day, day + dt.timedelta(rng.randrange(2))), before)]
    if inside:
        choices += [
            (Late(name, day, middle - shift.start), before),
            (LeavesEarly(name, day, wall), rng.choice((before, during))),
            (Absent(name, day), during),
        ]
    if inside and middle < 1380 and shift.stints[0].activity in shop.skills:
        choices.append((DemandChange(shift.stints[0].activity, day, wall, wall + 60, 1), during))
    return rng.choice(choices)


def _past(shop, schedule, now):
    present = shop.clock.minute_of(now)
    return {
        (shift.employee, shift.day, replace(part, end=min(part.end, end)))
        for shift in schedule.shifts
        for end in [present - shop.clock.midnight(shift.day)]
        for part in shift.parts
        if part.start < end
    }


def _days(schedule):
    return {(s.employee, s.day): (s.parts, s.shift_type) for s in schedule.shifts}


def check_answer(file, answer, now, limit):
    shop, old = file.shop(), _days(file.schedule)
    planned, known = shop.schedule, judge(shop, shop.schedule).faults
    missing = {getattr(each, "employee", "") for each in answer.situation.disruptions}
    assert answer.options
    for option in answer.options:
        after = answer.applied(option)
        verdict, new = judge(after.shop(), option.schedule), _days(after.schedule)
        assert verdict.total == option.total
        assert option.added_pay == verdict.pay - judge(shop, planned).pay
        new_faults = {(f.rule, f.employee) for f in verdict.faults}
        new_faults -= {(f.rule, f.employee) for f in known}
        assert new_faults <= {(f.rule, f.employee) for f in option.faults}
        assert len(option.faults) <= len(answer.plain.faults)
        assert _past(shop, option.schedule, now) == _past(shop, planned, now)
        changed = {place for place in old | new if old.get(place) != new.get(place)}
        assert option.changes == len(changed) <= limit
        assert not changed & planned.days_off and option.schedule.days_off == planned.days_off
        locked = {
            s.without_jobs() for s in planned.shifts if s.locked and s.employee not in missing
        }
        assert locked <= {shift.without_jobs() for shift in option.schedule.shifts}
        for name, day in changed:
            was, shift = planned.on(name, day), option.schedule.on(name, day)
            if shift and not (was and was.start <= shift.start):
                notice = dt.timedelta(minutes=shop.settings.notice_minutes)
                assert shop.clock.moment(day, shift.start) >= now + notice
    for fewer, more in pairwise(answer.options):
        assert fewer.changes < more.changes and fewer.total > more.total
