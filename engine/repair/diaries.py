"""A schedule as the arrays of the search, and the search's shifts as Shifts again."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from engine.jobs.labels import labelled
from engine.judge.roster_rules import is_met
from engine.judge.shift_rules import shift_faults
from engine.model.calendar import ONE_DAY
from engine.model.person import Person, minutes_in
from engine.model.roster import named_shifts, shift_types
from engine.model.roster_terms import roster_terms
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shares import shares_of
from engine.model.tables.roster import AVOIDS, FORBIDDEN, REQUIRED, WANTS
from engine.repair import contracts
from engine.repair.contracts import capped, fill
from engine.repair.grid import Grid
from engine.repair.kernels import layout
from engine.repair.kernels.layout import AWAY, DUTY, MOST_SEATS, NO_LIMIT, PAID, UNPAID, Problem
from engine.repair.situation import Situation

_DRAFTS = 200_000
_SUMS = "person day first steps start end wall paid home lent kind origin wages cost"


class Diaries:
    def __init__(self, situation: Situation, root: Schedule, grid: Grid) -> None:
        self._situation, self._root, self._grid = situation, root, grid
        self.shop = shop = situation.shop
        self.people = list(shop.people.values())
        self._kinds = {name: n for n, name in enumerate(shift_types(shop))}
        self._seats = grid.seated([s for s in root.shifts if s.shift_type and self._is_near(s)])
        self._changed = situation.changed_places(root)
        self._given: list[Shift | None] = []
        self._sums: list[tuple[float, ...]] = []
        self._acts: list[list[int]] = []
        self._given_seats: dict[int, tuple[int, ...]] = {}
        known = [shop.calendar.first_day, shop.calendar.last_day]
        known += [shift.day for person in self.people for shift in self._neighbours(person)]
        self._first_week = shop.calendar.week_of(min(known))
        weeks = range(self._first_week, shop.calendar.week_of(max(known)) + 1)
        self._dates = [day for week in weeks for day in shop.calendar.whole_week(week)]
        self._midnights = [shop.clock.midnight(day) for day in self._dates]
        self.problem = self._blank_problem()
        self._write_days()
        for who, person in enumerate(self.people):
            self._write_person(who, person)
            self._write_diary(who, person)
        self._write_shares()
        self.problem = self._with_shifts()

    def _is_near(self, shift: Shift) -> bool:
        return self._situation.days[0] <= shift.day <= self._situation.days[-1]

    def _number(self, day: dt.date) -> int:
        return (day - self._dates[0]).days

    def _neighbours(self, person: Person) -> Sequence[Shift]:
        is_named = person.employee.shift_types
        return roster_terms(self.shop)[person.name].neighbours if is_named else person.other_weeks

    def _blank_problem(self) -> Problem:
        shop, grid, count, days = self.shop, self._grid, len(self.people), len(self._dates)
        walls = contracts.walls_of(grid)
        examples = {(person.rules.name, person.salaried): person for person in self.people}
        self._contracts = {key: n for n, key in enumerate(examples)}
        records = np.zeros(len(examples), layout.CONTRACT)
        starts = np.zeros((len(examples), grid.width), np.uint8)
        for n, person in enumerate(examples.values()):
            contracts.write_contract(records[n], person, shop.step_minutes)
            starts[n] = contracts.starts_of(person, walls)
        links = [link for person in self.people for link in grid.links.get(person.name, ())]
        skills = max((len(person.skills) for person in self.people), default=0)
        return Problem(
            np.zeros(1, layout.TERMS), grid.cells, np.zeros(count, layout.PERSON), records,
            np.zeros((count, skills), layout.SKILL), np.array(links, layout.LINK),
            np.zeros(days + 1, layout.DAY), np.zeros((count, days // 7), layout.WEEK),
            np.zeros((count, days), layout.PLACE), np.zeros((count, grid.width), layout.TIME),
            starts, walls, np.zeros((count, len(self._kinds)), layout.LIMIT),
            contracts.successions(shop), np.zeros(0, layout.SHIFT), np.zeros((0, 0), np.int16),
            *np.zeros((2, count, days), np.int64),
        )  # fmt: skip

    def _write_days(self) -> None:
        shop, grid, situation, step = self.shop, self._grid, self._situation, self.shop.step_minutes
        first, last = self._number(situation.days[0]), self._number(situation.days[-1]) + 1
        self._now = -(-situation.present // step) - grid.origin
        self._weeks = range(first // 7, (last - 1) // 7 + 1)
        fill(
            self.problem.terms[0], step=step, origin=grid.origin, first_day=first, last_day=last,
            first_week=self._weeks.start, last_week=self._weeks.stop, lanes=len(grid.lanes),
            now=self._now,  most_pay=math.inf,
            notice=-(-situation.notice // step) - grid.origin, switch=shop.settings.switch_cost,
            missing=shop.settings.missing_hours_cost / 60, fairness=shop.settings.fairness_matters,
        )  # fmt: skip
        self._trading: dict[dt.date, tuple[int, int]] = {}
        for record, day in zip(
            self.problem.days, [*self._dates, self._dates[-1] + ONE_DAY], strict=True
        ):
            fill(
                record, midnight=shop.clock.midnight(day), weekday=day.weekday(),
                planned=day in shop.calendar, closing=shop.needs.closing.get(day, NO_LIMIT) * step,
            )  # fmt: skip
            if day in situation.days:
                self._trading[day] = begin, end = self._trading_steps(day)
                quotas_from, quotas_to = grid.quota_cells(day)
                fill(record, first=begin, last=end, quotas_from=quotas_from, quotas_to=quotas_to)

    def _trading_steps(self, day: dt.date) -> tuple[int, int]:
        """From the day's first open step to the end of the last opening that begins in it."""
        shop, origin = self.shop, self._grid.origin
        first, last = shop.clock.steps(day)
        is_open, furthest = shop.needs.open, shop.clock.steps(day + ONE_DAY)[1]
        if self._kinds:
            return first - origin, furthest - origin
        steps = first + np.flatnonzero(is_open[first:last])
        if not len(steps):
            return 0, 0
        end = int(steps[-1])
        while end < furthest and is_open[end]:
            end += 1
        return int(steps[0]) - origin, end - origin

    def _write_person(self, who: int, person: Person) -> None:
        shop, problem, employee = self.shop, self.problem, person.employee
        record, terms = problem.people[who], problem.terms[0]
        links = problem.people[who - 1]["links_to"] if who else 0
        reach = max(7, person.rules.days_in_a_row)
        wage = float(person.rate("")) * shop.step_minutes / 60
        faults = self._situation.judge.person(person.name, self._root.of(person.name)).faults
        new_faults = self._situation.new_faults(faults)
        steady = employee.steady_starts * person.wish_factor
        fill(
            record, contract=self._contracts[person.rules.name, person.salaried],
            skills=len(person.skills), wage=wage, salaried=person.salaried, links_from=links,
            links_to=links + len(self._grid.links.get(person.name, ())), steady=steady,
            together=employee.days_off_together * person.wish_factor,
            since=max(0, terms["first_day"] - reach),
            until=min(len(self._dates), terms["last_day"] + reach),
            tolerated=-len(new_faults),
            leeway=2 * steady + 4 * shop.settings.fairness_matters,
        )  # fmt: skip
        contracts.write_skills(problem.skills[who], person, self._grid)
        contracts.write_times(problem.times[who], person, self._grid)
        for week in self._weeks:
            fill(
                problem.weeks[who, week],
                least=person.least_week_minutes(week + self._first_week),
                most=capped(person.most_week_minutes(week + self._first_week)),
            )
        if employee.shift_types:
            limits = problem.limits[who]
            contracts.write_roster_terms(record, limits, shop, person.name, self._dates[0])
            if any(fault.rule == "total_hours" for fault in set(faults) - set(new_faults)):
                paid = sum(map(person.paid_minutes, self._root.of(person.name)))
                record["least_total"] = min(record["least_total"], paid)
                record["most_total"] = max(record["most_total"], paid)
            excused = roster_terms(shop)[person.name].excused
            problem.places["excused"][who] = [day in excused for day in self._dates]

    def _write_diary(self, who: int, person: Person) -> None:
        held = defaultdict(list)
        for each in (*self._root.of(person.name), *self._neighbours(person)):
            held[each.day].append(each)
        diary, nothing = [], self._give(who, person, self._dates[0], None)
        for day in self._dates:
            shift = held[day][0] if day in held else None
            if day in self._trading:
                seats = self._seats[shift] if shift and shift.shift_type else ()
                diary.append(self._give(who, person, day, shift, seats))
                if self._situation.is_open(person, day, held.get(day, ())):
                    self._open_place(who, person, day, shift)
            else:
                diary.append(self._give(who, person, day, shift) if shift else nothing)
        self.problem.first_diary[who] = self.problem.diary[who] = diary

    def _open_place(self, who: int, person: Person, day: dt.date, held: Shift | None) -> None:
        shop, origin, step = self.shop, self._grid.origin, self.shop.step_minutes
        earliest, latest = self._situation.reach(person, day)
        first, last = self._trading[day]
        shortest = math.ceil(minutes_in(person.rules.shortest_shift_hours) / step)
        arrival = -1
        is_cut = held is not None and day in person.absent_days
        if held and is_cut:
            arrival, end = shop.steps_of(day, held.start, held.end)
            shortest, arrival = min(shortest, end - arrival), arrival - origin
        has_begun = held is not None and self._situation.has_begun(held)
        menu_from = len(self._given)
        if person.employee.shift_types:
            is_fixed = held is not None and (has_begun or is_cut)
            for shift in [held] if held and is_fixed else self._named_choices(person, day, held):
                for seats in self._grid.seats(shift):
                    self._give(who, person, day, shift, seats)
        fill(
            self.problem.places[who, self._number(day)],
            open=last > self._now,
            free=(person.name, day) in self._changed,
            may_rest=not has_begun and self._is_allowed(person, day, None),
            idle=self._day_cost(person, day, None),
            first=max(first, -(-earliest // step) - origin),
            last=min(last, latest // step - origin),
            last_start=shop.clock.steps(day)[1] - 1 - origin,
            arrival=arrival,
            shortest=max(shortest, 1),
            most_paid=capped(person.most_day_minutes(day)),
            menu_from=menu_from,
            menu_to=len(self._given),
        )

    def _named_choices(self, person: Person, day: dt.date, held: Shift | None) -> Iterable[Shift]:
        situation, midnight = self._situation, self.shop.clock.midnight(day)
        for shift in named_shifts(self.shop, person, day):
            is_due_in = held is not None and held.start <= shift.start < held.end
            if midnight + shift.start < (situation.present if is_due_in else situation.notice):
                continue
            if self._is_allowed(person, day, shift) and not shift_faults(self.shop, person, shift):
                yield shift

    def _unmet(self, person: Person, day: dt.date, shift: Shift | None) -> list[tuple[str, float]]:
        if not person.employee.shift_types:
            return []
        requests = roster_terms(self.shop)[person.name].requests
        worked = shift.shift_type if shift else None
        return [(r.kind, r.weight) for on, r in requests if on == day and not is_met(r, worked)]

    def _is_allowed(self, person: Person, day: dt.date, shift: Shift | None) -> bool:
        hard = (FORBIDDEN,) if day in person.absent_days else (FORBIDDEN, REQUIRED)
        return not any(kind in hard for kind, _ in self._unmet(person, day, shift))

    def _day_cost(self, person: Person, day: dt.date, shift: Shift | None) -> float:
        """What depends on whether the day is worked, and on which named shift."""
        unmet = self._unmet(person, day, shift)
        cost = person.wish_factor * sum(w for kind, w in unmet if kind in (WANTS, AVOIDS))
        if shift is None:
            cost += person.wished_days.get(day, 0.0)
            cost += self.shop.settings.missed_day_cost * (day in person.owed_days)
        return cost

    def _give(
        self,
        who: int,
        person: Person,
        day: dt.date,
        shift: Shift | None,
        seats: tuple[int, ...] = (),
    ) -> int:
        """Adds a shift or a day off that the search is given, and returns its number."""
        number, date, shop = len(self._given), self._number(day), self.shop
        cost = self._day_cost(person, day, shift) if day in self._trading else 0.0
        self._given.append(shift)
        if shift is None:
            self._sums.append((who, date, 0, 0, 0, 0, 0, 0, 0, 0, -1, number, 0.0, cost))
            self._acts.append([])
            return number
        paid_parts, midnight = person.paid_parts(shift), self._midnights[date]
        paid, wages, by_department = 0, 0.0, [0, 0]
        for part in paid_parts:
            paid += part.minutes
            wages += part.minutes / 60 * float(person.rate(part.activity))
            if part.activity in shop.skill_index:
                by_department[person.is_away(part.activity)] += part.minutes
        first, acts = self._steps(shift, paid_parts) if day in self._trading else (0, [])
        self._sums.append((
            who, date, first, len(acts), midnight + shift.start, midnight + shift.end,
            shop.clock.wall(day, shift.start), paid, *by_department,
            self._kinds.get(shift.shift_type, -1), number, wages, cost,
        ))  # fmt: skip
        self._acts.append(acts)
        if seats:
            self._given_seats[number] = seats
        return number

    def _steps(self, shift: Shift, paid: Sequence[Part]) -> tuple[int, list[int]]:
        shop, grid = self.shop, self._grid
        origin, end = shop.steps_of(shift.day, shift.start, shift.end)
        acts = [AWAY] * (min(end, grid.origin + grid.width - 1) - origin)
        for part in shift.parts:
            first, last = shop.steps_of(shift.day, part.start, part.end)
            act = shop.skill_index.get(part.activity, DUTY)
            if part.activity == BREAK:
                act = PAID if part in paid else UNPAID
            for step in range(first, min(last, origin + len(acts))):
                if part.job:
                    act = grid.lane_at.get(((part.job, part.order), step - grid.origin), DUTY)
                acts[step - origin] = act
        return origin - grid.origin, acts

    def _write_shares(self) -> None:
        """How far each person is above the mean of their peers, who are taken to stay put."""
        shop, groups = self.shop, defaultdict(list)
        for who, person in enumerate(self.people if shop.settings.fairness_matters else ()):
            if any(map(person.is_employed, shop.calendar.days)):
                promised = sum(map(person.least_week_minutes, range(len(shop.calendar.weeks))))
                shares = shares_of(shop, person, self._root.of(person.name), promised)
                groups[person.rules.name].append((who, shares + shop.carried_shares[person.name]))
        for group in groups.values():
            mean = np.mean([shares for _, shares in group], axis=0)
            for who, shares in group:
                fill(self.problem.people[who], shares=len(group) > 1, ahead=shares - mean)

    def _with_shifts(self) -> Problem:
        given, records = len(self._given), self.problem.contracts
        longest = np.maximum(
            records["longest"], records["longest_day"] * (records["longest_gap"] > 0)
        )
        longest = max([1, *longest.tolist(), *map(len, self._acts)])
        shifts = np.zeros(given + _DRAFTS, layout.SHIFT)
        acts = np.empty((len(shifts), longest), np.int16)
        columns = np.array(self._sums).reshape(given, len(_SUMS.split())).T
        for field, column in zip(_SUMS.split(), columns, strict=True):
            shifts[field][:given] = column
        for number, own in enumerate(self._acts):
            if own:
                acts[number, : len(own)] = own
        for number, seats in self._given_seats.items():
            shifts["seats"][number] = (*seats, *[0] * MOST_SEATS)[:MOST_SEATS]
        self.problem.terms["shifts"] = given
        return self.problem._replace(shifts=shifts, acts=acts)

    def schedule_with(self, edits: Iterable[int]) -> Schedule:
        """The root with these shifts and days off of the search."""
        gone, come = [], []
        for number in edits:
            record = self.problem.shifts[number]
            held = self._given[self.problem.first_diary[record["person"], record["day"]]]
            gone += [held] if held else []
            if record["start"] < record["end"]:
                come.append(replace(self._shift(number), note=held.note if held else ""))
        return self._root.changed(gone, come)

    def _shift(self, number: int) -> Shift:
        record, grid, step = self.problem.shifts[number], self._grid, self.shop.step_minutes
        first, skills = int(record["first"]), list(self.shop.skills)
        of_lane = {row: skill for skill, rows in grid.lanes.items() for row in rows}
        labels = {}
        for at, act in enumerate(self.problem.acts[number, : record["steps"]].tolist(), first):
            if act in of_lane:
                labels[grid.origin + at] = of_lane[act], *grid.job_at[act, at]
            elif act != AWAY:
                labels[grid.origin + at] = skills[act] if act >= 0 else BREAK, "", 0
        if record["origin"] >= 0 and (named := self._given[record["origin"]]):
            return labelled(self.shop, named, {t: what for t, what in labels.items() if what[1]})
        midnight, parts = self._midnights[record["day"]], []
        for (_, label), run in groupby(enumerate(labels), lambda f: (f[1] - f[0], labels[f[1]])):
            steps = [at for _, at in run]
            parts.append(
                Part(steps[0] * step - midnight, (steps[-1] + 1) * step - midnight, *label)
            )
        return Shift(self.people[record["person"]].name, self._dates[record["day"]], tuple(parts))
