"""A shop just after a disruption: what is recorded, what is left, and what may still change."""

import datetime as dt
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.judge import Judge, Verdict
from engine.judge.fault import Fault
from engine.model.calendar import ONE_DAY, dates
from engine.model.columns import Tables
from engine.model.editing import Place
from engine.model.parsing import parse_leniently
from engine.model.person import Person
from engine.model.problems import InputError, did_you_mean
from engine.model.roster import shift_types
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from engine.model.tables.staff import Absence
from engine.repair.absences import LATE, LEFT_EARLY, take_out
from engine.repair.demand import changed_demand, changed_quotas
from engine.repair.disruptions import Absent, DemandChange, Disruption, QuotaChange

_LOOK_BACK, _LOOK_AHEAD = 6 * ONE_DAY, 3 * ONE_DAY
_ONLY_EASED = ("hours_a_week", "total_hours", "quota")
"""Where one of these is broken already, the search may ease it and never makes it worse."""


@dataclass(frozen=True, eq=False)
class Situation:
    disruptions: tuple[Disruption, ...]
    now: dt.datetime
    old_shop: Shop
    file: ShopFile
    """With the disruptions in its tables, and the schedule as it was."""
    shop: Shop
    cut: Schedule
    """The schedule without the time that is missed."""

    @property
    def planned(self) -> Schedule:
        return self.old_shop.schedule

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.shop)

    @cached_property
    def before(self) -> Verdict:
        """The verdict before the disruptions. Only those who miss time are judged a second time."""
        missing = {getattr(disruption, "employee", "") for disruption in self.disruptions}
        judge = Judge(self.old_shop)
        afresh = judge.person
        judge.person = lambda name, shifts: (  # type: ignore[assignment]
            afresh if name in missing else self.judge.person
        )(name, shifts)
        return judge(self.planned)

    def new_faults(self, faults: Iterable[Fault]) -> tuple[Fault, ...]:
        """Those that the schedule did not have before, or that a repair has made different."""
        return tuple(fault for fault in faults if _identity(fault) not in self._known_faults)

    @cached_property
    def _known_faults(self) -> Collection[object]:
        old = {(fault.rule, fault.employee, fault.day) for fault in self.before.faults}
        left = self.judge(self.cut).faults if old else ()
        still = (fault for fault in left if (fault.rule, fault.employee, fault.day) in old)
        return {_identity(fault) for fault in (*self.before.faults, *still)}

    def changed_places(self, schedule: Schedule) -> frozenset[Place]:
        """One change is one person's day that differs from the plan."""
        names = {*self.planned.by_employee, *schedule.by_employee}
        return frozenset(
            (name, day)
            for name in names
            if self.planned.of(name) != schedule.of(name)
            for day, *_ in _work(self.planned.of(name)) ^ _work(schedule.of(name))
        )

    @cached_property
    def missed(self) -> frozenset[Place]:
        """The changes that every option has."""
        return self.changed_places(self.cut)

    @cached_property
    def days(self) -> tuple[dt.date, ...]:
        """The days that may change: to the end of the disrupted week, and at least three more."""
        calendar = self.shop.calendar
        first = min(disruption.day for disruption in self.disruptions)
        last = max(getattr(each, "last_day", None) or each.day for each in self.disruptions)
        last = max(last + _LOOK_AHEAD, calendar.whole_week(calendar.week_of(last))[-1])
        first = max(first - _LOOK_BACK, self.now.date() - ONE_DAY, calendar.first_day)
        last = min(last, calendar.last_day)
        return tuple(dates(min(first, last), last))

    @cached_property
    def present(self) -> int:
        """Now, in minutes from the start of the horizon."""
        return self.shop.clock.minute_of(self.now)

    @property
    def notice(self) -> int:
        """Nobody is asked to come in before this minute."""
        return self.present + self.shop.settings.notice_minutes

    def has_begun(self, shift: Shift) -> bool:
        return self.shop.clock.midnight(shift.day) + shift.start < self.present

    def is_open(self, person: Person, day: dt.date, held: Sequence[Shift]) -> bool:
        """Whether the day, on which the person has these shifts, may change."""
        if len(held) > 1 or (person.name, day) in self.cut.days_off or day in person.duties:
            return False
        if held and (held[0].locked or any(p.activity not in self._work for p in held[0].stints)):
            return False
        if held and bool(held[0].shift_type) != bool(person.employee.shift_types):
            return False
        if not held and day in person.absent_days:
            return False
        is_working = person.is_employed(day) and person.is_working_day(day)
        return is_working and day not in self.shop.calendar.closed

    @cached_property
    def _work(self) -> Collection[str]:
        return self.shop.skills.keys() - self.shop.badges

    def reach(self, person: Person, day: dt.date) -> tuple[int, int]:
        """The first and last minute of the horizon that the day's shift may touch. Nobody is in
        before a late arrival, or after leaving early."""
        clock = self.shop.clock
        first, last = (clock.midnight(day) + clock.elapsed(day, t) for t in person.wall_limits)
        for row in self.shop.rows_of(Absence, person.name):
            if row.day == day and row.kind in (LATE, LEFT_EARLY):
                start, end = clock.minutes(row.begins, row.start, row.end)
                first, last = (
                    (max(first, end), last) if row.kind == LATE else (first, min(last, start))
                )
        return first, last


def _identity(fault: Fault) -> object:
    return fault.rule, fault.employee, fault.day, fault.rule in _ONLY_EASED or fault.message


def _work(shifts: Iterable[Shift]) -> set[tuple[dt.date, object, str]]:
    return {(shift.day, shift.parts, shift.shift_type) for shift in shifts}


def situation_after(
    file: ShopFile, disruptions: Iterable[Disruption], now: dt.datetime
) -> Situation:
    """Records the disruptions in turn. Raises InputError for one that does not fit the shop."""
    old_shop = shop = file.shop()
    schedule, done = shop.schedule, []
    for given in disruptions:
        disruption = _checked(shop, given)
        if isinstance(disruption, DemandChange):
            rows = file.tables.get("demand", ())
            tables = {"demand": changed_demand(shop, rows, disruption, now)}
        elif isinstance(disruption, QuotaChange):
            tables = {"quotas": changed_quotas(shop, file.tables.get("quotas", ()), disruption)}
        else:
            schedule, added = take_out(shop, schedule, disruption, now)
            tables = {"absences": (*file.tables.get("absences", ()), *added)}
        file = replace(file, tables={**file.tables, **tables})
        shop = _with_tables(shop, file, tables)
        done.append(disruption)
    if not done:
        raise InputError("Say what has happened: an absence, a delay or a change of demand.")
    return Situation(tuple(done), now, old_shop, file, shop, schedule)


def _with_tables(shop: Shop, file: ShopFile, changed: Tables) -> Shop:
    """Reads only the changed tables again, beside those that hold the names they refer to."""
    named = {
        name: rows for name, rows in file.tables.items() if name in TABLES and TABLES[name].named
    }
    skills = tuple({"Skill": skill} for skill in shop.skills)
    read, _ = parse_leniently({**named, "skills": skills, **changed})
    for name in changed:
        shop = shop.with_rows(TABLES[name].row_type, read.rows(TABLES[name].row_type))
    return shop


def _checked(shop: Shop, disruption: Disruption) -> Disruption:
    """With its names as the shop spells them."""
    calendar = shop.calendar
    last = disruption.last_day if isinstance(disruption, Absent) else None
    if (
        disruption.day > calendar.last_day
        or max(last or disruption.day, disruption.day) < calendar.first_day
    ):
        days = f"{calendar.first_day} to {calendar.last_day}"
        raise InputError(f"{disruption.day} is outside the days being planned, {days}.")
    if not getattr(disruption, "people", 1):
        raise InputError("A change of demand is at least one person.")
    spelt = {}
    for field, table, names in (
        ("employee", "Staff", shop.people),
        ("skill", "Skills", shop.skills),
        ("shift_type", "Shift types", shift_types(shop)),
    ):
        name = getattr(disruption, field, None)
        if name is not None and (name or field != "skill" or isinstance(disruption, DemandChange)):
            found = [known for known in names if known.casefold() == name.strip().casefold()]
            if not found:
                raise InputError(f'"{name}" is not in {table}.{did_you_mean(name, names)}')
            spelt[field] = found[0]
    return replace(disruption, **spelt)  # type: ignore[arg-type]
