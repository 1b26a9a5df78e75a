"""A person's rules, put in the terms of the automata."""

import datetime as dt
import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.model.calendar import dates
from engine.model.person import Person, minutes_in
from engine.model.roster import shift_types
from engine.model.roster_terms import SUNDAY, roster_terms
from engine.model.schedule import Shift
from engine.model.shop import Shop
from engine.solve.roster.automaton import Automaton, Day, Work, read
from engine.solve.roster.kernels.arrays import OFF
from engine.solve.roster.options import Menu
from engine.solve.roster.rhythm import Rhythm, RunLimits
from engine.solve.roster.weekly import Weekly


class Story(NamedTuple):
    """All that the automata read for one person. Days outside the horizon have one choice."""

    rhythm: Rhythm
    weekly: Weekly
    minute_wage: float
    wish_factor: float
    before: list[Day]
    days: list[Day]
    after: list[Day]

    def opening(self, automaton: Automaton) -> object:
        """Its state at the start of the horizon."""
        return read(automaton, automaton.blank(), self.before).state

    def cost_of_kept_shifts(self) -> float:
        step = read(self.weekly, self.opening(self.weekly), self.days)
        return (
            step.points + step.premium_minutes * self.minute_wage + step.wishes * self.wish_factor
        )


class Stories:
    """Makes people's stories. What people have in common is worked out once."""

    def __init__(self, shop: Shop) -> None:
        self._shop = shop
        self._bits = {name: 1 << n for n, name in enumerate(shift_types(shop))}
        self._choices: dict[object, tuple[tuple[int, Work | None], ...]] = {}

    def of(self, menu: Menu) -> Story:
        person, calendar = menu.person, self._shop.calendar
        terms = roster_terms(self._shop)[person.name]
        fixed = {shift.day: self._work(person, shift) for shift in terms.neighbours}
        fixed |= {day: self._work(person, shift) for day, shift in menu.kept.items()}
        known = terms.known_days
        last = max(known[-1], calendar.whole_week(len(calendar.weeks) - 1)[-1])
        most = [person.most_week_minutes(week) for week in range(len(calendar.weeks))]
        days = []
        for day in dates(known[0], last):
            planned, week = day in calendar, calendar.week_of(day)
            if day in fixed:
                choices: tuple[tuple[int, Work | None], ...] = ((menu.kept_kind, fixed[day]),)
            else:
                choices = self._free_choices(menu, day) if planned else ((OFF, None),)
            closes = planned and day == calendar.weeks[week][-1]
            days.append(
                Day(
                    choices,
                    self._shop.clock.elapsed(day, 24 * 60),
                    day.weekday(),
                    planned,
                    day in terms.excused or day > known[-1],
                    day.weekday() == SUNDAY and known[0] < day <= known[-1],
                    6 - (day - calendar.first_day).days % 7,
                    person.least_week_minutes(week) if closes else None,
                    most[week] if 0 <= week < len(most) else math.inf,
                )
            )
        first = (calendar.first_day - known[0]).days
        end = first + len(calendar.days)
        distinct = {id(day.choices): day.choices for day in days}.values()
        works = {work for found in distinct for _, work in found if work}
        rhythm, weekly = (
            _rhythm(self._shop, person, works, len(days)),
            _weekly(self._shop, menu, works, days),
        )
        weights = menu.lowest_rate / 60, person.wish_factor
        return Story(rhythm, weekly, *weights, days[:first], days[first:end], days[end:])

    def _free_choices(self, menu: Menu, day: dt.date) -> tuple[tuple[int, Work | None], ...]:
        person = menu.person
        zone = self._shop.settings.zone
        key = (person.rules.name, menu.kinds, day if zone else None)
        if key not in self._choices:
            self._choices[key] = (
                (OFF, None),
                *(
                    (kind, self._work(person, menu.example(kind, day), at_home))
                    for kind, (_, at_home) in enumerate(menu.kinds, 1)
                ),
            )
        return self._choices[key]

    def _work(self, person: Person, shift: Shift, at_home: bool | None = None) -> Work:
        shop, share = self._shop, person.rules.home_share_percent / 100
        row = shift_types(shop).get(shift.shift_type)
        credit = sum(
            stint.minutes
            * ((not person.is_away(stint.activity) if at_home is None else at_home) - share)
            for stint in shift.stints
            if share and stint.activity in shop.skills
        )
        return Work(
            self._bits.get(shift.shift_type, 0),
            sum(self._bits[name] for name in row.not_next_day) if row else 0,
            sum(self._bits[name] for name in row.not_after_days_off) if row else 0,
            shift.start,
            shift.end,
            shop.clock.wall(shift.day, shift.start),
            person.paid_minutes(shift),
            credit,
        )


def _or_never(limit: float | None) -> float:
    return math.inf if limit is None else limit


def _threshold(hours: float | None) -> float:
    return math.inf if hours is None else round(hours * 60)


def _rhythm(shop: Shop, person: Person, works: set[Work], days: int) -> Rhythm:
    own, most = roster_terms(shop)[person.name].rules, person.rules.days_in_a_row
    return Rhythm(
        days_on=RunLimits(own.least_days_on or 0, most if most < days else math.inf),
        days_off=RunLimits(own.least_days_off or 0, _or_never(own.most_days_off)),
        free_weekends=RunLimits(own.least_free_weekends or 0, _or_never(own.most_free_weekends)),
        rest_minutes=minutes_in(person.rules.rest_hours),
        starts=tuple(sorted({work.start for work in works})),
    )


def _weekly(shop: Shop, menu: Menu, works: set[Work], days: Sequence[Day]) -> Weekly:
    person, rules = menu.person, menu.person.rules
    longest = max((work.paid_minutes for work in works), default=0)
    fullest = 7 * longest
    first, second = float(rules.overtime_rate), float(rules.second_overtime_rate)
    tiers = (
        (_threshold(rules.overtime_after_hours), first - 1),
        (_threshold(rules.second_overtime_after_hours), second - first),
    )
    return Weekly(
        days_per_week=rules.days_per_week,
        longest_minutes=longest,
        least_minutes=max(day.least_week_minutes or 0 for day in days),
        counts_minutes=any(d.least_week_minutes or d.most_week_minutes < fullest for d in days),
        weekly_rest_minutes=minutes_in(rules.weekly_rest_hours),
        missing_minute_cost=shop.settings.missing_hours_cost / 60,
        overtime=tuple(t for t in tiers if menu.lowest_rate and t[1] and t[0] < fullest),
        daily_overtime_minutes=_threshold(rules.daily_overtime_after_hours),
        double_time_minutes=_threshold(rules.double_time_after_hours),
        overtime_premium=first - 1,
        seventh_day=rules.seventh_day,
        days_off_together_cost=person.employee.days_off_together,
        unsteady_minute_cost=person.employee.steady_starts / 60,
    )
