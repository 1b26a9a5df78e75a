"""A shop with its locks, turned into the kernels' arrays, and their plans turned back."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.judge import Judge
from engine.model.person import Person
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.solve.flexible import contracts
from engine.solve.flexible.cover_costs import presence_skills, worth_table
from engine.solve.flexible.diaries import Diary, Timeline, start_costs, trim_days
from engine.solve.flexible.kernels import layout
from engine.solve.flexible.kernels.layout import NEVER, OUT, Floats, Plan, Problem, Records
from engine.solve.locks import Locks


class Instance:
    """`slopes[skill, step, n]`, if given, replaces the shop's cost of shortage and surplus."""

    def __init__(self, shop: Shop, locks: Locks, slopes: NDArray[np.float64] | None = None) -> None:
        self.shop, self.locks, self.slopes = shop, locks, slopes
        self.judge = Judge(shop)
        self.locked = self.judge(locks.kept)
        """The verdict on the locked shifts alone, from which the kernels count."""
        self.timeline = Timeline(shop)
        self.people = list(shop.people.values())
        self.numbers = {name: n for n, name in enumerate(shop.people)}
        self._present = presence_skills(shop)
        self.problem = self._problem()

    def _problem(self) -> Problem:
        shop, people, timeline = self.shop, self.people, self.timeline
        diaries = [Diary(timeline, person, self.locks) for person in people]
        records = np.zeros(len(people), layout.PERSON)
        fields = [
            contracts.shape_of(shop, person) | contracts.pay_of(shop, person) | diary.edges()
            for person, diary in zip(people, diaries, strict=True)
        ]
        for name in fields[0] if fields else ():
            records[name] = [found[name] for found in fields]
        presence_cost = np.full((len(people), timeline.size), np.inf, np.float32)
        presence_cost[:, timeline.steps] = np.where(shop.needs.open, 0, np.inf)
        for diary, row in zip(diaries, presence_cost, strict=True):
            diary.presence_cost(row)
        days = np.array([day for diary in diaries for day in diary.days()], layout.DAY)
        weeks = [
            week for who, diary in enumerate(diaries) for week in diary.weeks(who, self.locked)
        ]
        profile, worth = worth_table(shop, self.slopes)
        breaks, start_cost = self._rules(records)
        days = days.reshape(len(people), len(timeline.days))
        for person, own, inside in zip(records, days, presence_cost, strict=True):
            trim_days(person, own, inside, start_cost[person["rules"], 0])
        return Problem(
            records,
            *self._skills(),
            self._presences(records),
            breaks,
            days,
            np.array(weeks, layout.WEEK),
            self._ties(records),
            presence_cost,
            start_cost,
            self._premiums(records),
            self.padded(profile),
            worth.astype(np.float32),
        )

    def padded(self, rows: NDArray) -> NDArray:
        """Rows over steps as rows over the kernels' times."""
        return np.pad(rows, ((0, 0), (self.timeline.pad, self.timeline.pad)))

    def _skills(self) -> tuple[Records, Records, NDArray[np.int64]]:
        shop, hours = self.shop, self.shop.step_minutes / 60
        most = max((len(person.skills) for person in self.people), default=0)
        skills = np.zeros((len(self.people), most + 1), layout.SKILL)
        work = np.zeros((len(self.people), len(shop.skills)), layout.WORK)
        work["transfer"] = np.inf
        holders = np.zeros((len(shop.skills), len(self.people) + 1), np.int64)
        for who, person in enumerate(self.people):
            for n, skill in enumerate(person.skills):
                costs = float(person.rate(skill)) * hours, person.transfer_cost(skill) * hours
                row, away = shop.skill_index[skill], person.is_away(skill)
                skills[who, n], work[who, row] = (*costs, row, away), (*costs, away)
                holders[row, 0] += 1
                holders[row, holders[row, 0]] = who
        return skills, work, holders

    def _presences(self, records: Records) -> NDArray[np.int64]:
        names = list(self.shop.skills)
        rows = {names[skill]: len(names) + n for n, skill in enumerate(self._present)}
        presences = np.zeros((len(self.people), len(rows) + 1), np.int64)
        for who, person in enumerate(self.people if rows else ()):
            held = [rows[skill] for skill in person.holds if skill in rows]
            presences[who, : len(held)], records["presences"][who] = held, len(held)
        return presences

    def _rules(self, records: Records) -> tuple[Records, Floats]:
        """Also sets who shares fairly with whom: those on the same rules."""
        examples = {person.rules.name: person for person in self.people}
        numbers = {name: n for n, name in enumerate(examples)}
        records["rules"] = records["peers"] = [numbers[p.rules.name] for p in self.people]
        sharing = [verdict.shares is not None for verdict in self.locked.people.values()]
        records["fairness"] = np.multiply(sharing, self.shop.settings.fairness_matters)
        breaks = np.zeros((len(examples), records["breaks"].max(initial=0) + 1), layout.BREAK_RULE)
        breaks["after"] = NEVER
        start_cost = np.zeros((len(examples), 2, self.timeline.size), np.float32)
        walls = self.timeline.walls()
        for n, person in enumerate(examples.values()):
            breaks[n, : len(person.breaks)] = contracts.break_rules(self.shop, person)
            start_cost[n] = start_costs(person.rules, person.wall_limits[0], walls)
        return breaks, start_cost

    def _premiums(self, records: Records) -> Floats:
        step, timeline = self.shop.step_minutes, self.timeline
        examples = {person.rules.name: person for person in self.people if person.premiums}
        numbers = {name: n for n, name in enumerate(examples, 1)}
        records["premiums"] = [numbers[p.rules.name] if p.premiums else 0 for p in self.people]
        premiums = np.zeros((len(examples) + 1, 2, timeline.size))
        premiums[:, 0] = 1
        begins = (np.arange(timeline.size) - timeline.pad) * step
        for n, person in enumerate(examples.values(), 1):
            for premium, (first, last) in person.premiums:
                times = timeline.within(first // step, last // step + 1)
                minutes = np.minimum(begins[times] + step, last) - np.maximum(begins[times], first)
                premiums[n, 0, times] += minutes / step * float(premium.percent) / 100
                premiums[n, 1, times] += minutes / 60 * float(premium.per_hour)
        return premiums.astype(np.float32)

    def _ties(self, records: Records) -> Records:
        ties: list[list[tuple[int, int]]] = [[] for _ in self.people]
        for who, person in enumerate(self.people):
            ties[who] += [(self.numbers[name], layout.APART) for name in person.kept_apart]
            for name in dict.fromkeys(person.mentors):
                ties[who].append((self.numbers[name], layout.MENTOR))
                ties[self.numbers[name]].append((who, layout.TRAINEE))
        counts = np.array([len(own) for own in ties], np.int64)
        records["last_tie"] = np.cumsum(counts)
        records["first_tie"] = records["last_tie"] - counts
        records["pair"] = np.where(counts, np.cumsum(counts > 0) - 1, -1)
        return np.array([tie for own in ties for tie in own], layout.TIE)

    @cached_property
    def locked_cover(self) -> NDArray[np.int32]:
        cover = self.locked.cover
        rows = np.concatenate([cover.working, cover.present[self._present]])
        return self.padded(rows).astype(np.int32)

    @cached_property
    def fixed_inside(self) -> NDArray[np.int8]:
        """[pair, time]: whether a tied person is in by a locked shift or one of another week."""
        pairs = self.problem.people["pair"]
        inside = np.zeros((pairs.max(initial=0) + 1, self.timeline.size), np.int8)
        for pair, person in zip(pairs, self.people, strict=True):
            for shift in (*self.locks.kept.of(person.name), *person.other_weeks) * int(pair >= 0):
                for part in shift.parts:
                    steps = self.shop.steps_of(shift.day, part.start, part.end)
                    inside[pair, self.timeline.within(*steps)] = 1
        return inside

    @property
    def block_variables(self) -> int:
        """About how many variables the exact model has."""
        people, days = self.problem.people[:, None], self.problem.days
        times = np.where(days["state"] == layout.FREE, days["last_end"] - days["first_start"], 0)
        each = (people["longest"] - people["shortest"] + 1).clip(0) * 0.6 + 3 * people["skills"] + 3
        return int((times * each * (1 + (people["longest_gap"] > 0))).sum())

    @cached_property
    def base_cost(self) -> float:
        """The total with only the locked shifts."""
        if self.slopes is None:
            return self.locked.total
        cost, people = self.locked.cost, self.locked.cover.working[..., None]
        replaced = sum(cost.get(term, 0.0) for term in ("shortage", "surplus", "below minimum"))
        levels = self.slopes.shape[2]
        beyond = np.maximum(people - levels, 0) * self.slopes[..., -1:]
        own = (self.slopes * (np.arange(levels) < people)).sum() + beyond.sum()
        return self.locked.total - replaced + float(own)

    @cached_property
    def lean_base_cost(self) -> float:
        """The same without what further shifts can lower in ways that lean terms do not see."""
        overtime = sum(
            float(self.locked.people[person.name].money["overtime"])
            for person in self.people
            if len(set(contracts.rates_of(person))) > 1 or contracts.has_daily_overtime(person)
        )
        return self.base_cost - self.locked.cost.get("fairness", 0.0) - overtime

    @cached_property
    def wage(self) -> float:
        """The scale of prices: a usual wage for one step. Where wages hardly count, a share of
        the cost of surplus or of shortage stands in."""
        wages, worth = self.problem.people["wage"], self.problem.worth
        top = worth[:, 0]
        shortage = float(np.median(top[top > 0])) if (top > 0).any() else 1.0
        surplus = -float(np.median(worth[:, -1]))
        return max(float(wages.mean()) if len(wages) else 0.0, 0.02 * shortage, 0.25 * surplus)

    @property
    def rounding(self) -> float:
        """The most by which the judge's total, in cents, can differ from the unrounded one."""
        return 0.015 * len(self.problem.weeks)

    def first_prices(self) -> Floats:
        worth, profile = self.problem.worth, self.problem.profile
        wage = np.float32(self.problem.people["wage"].mean() if self.people else 0)
        return np.minimum(np.maximum(worth[profile, -1], wage), worth[profile, 0])

    def empty_plan(self, shape: tuple[int, int] | None = None) -> Plan:
        people = self.problem.people
        parts = (2 * people["breaks"] + people["switches"] + 2) * (1 + (people["longest_gap"] > 0))
        shape = shape or self.problem.days.shape
        plan = Plan(
            np.zeros(shape, layout.SHIFT),
            np.zeros((*shape, parts.max(initial=0) + 1), layout.CHANGE),
        )
        plan.parts[..., 0] = NEVER, OUT
        return plan

    def shifts_of(self, plan: Plan, who: int) -> tuple[Shift, ...]:
        """The person's shifts in the plan, without their locked ones."""
        step, timeline, skills = self.shop.step_minutes, self.timeline, list(self.shop.skills)
        shifts = []
        for day, changes in enumerate(plan.parts[who].tolist()):
            midnight, parts = timeline.midnights[day], []
            for (start, held), (end, _) in pairwise(changes):
                if NEVER in (start, end):
                    break
                if held != OUT:
                    activity = skills[held] if held >= 0 else BREAK
                    parts.append(Part((start - midnight) * step, (end - midnight) * step, activity))
            if parts:
                shifts.append(Shift(self.people[who].name, timeline.days[day], tuple(parts)))
        return tuple(shifts)

    def schedule_of(self, plan: Plan) -> Schedule:
        planned = (self.shifts_of(plan, who) for who in range(len(self.people)))
        return self.locks.kept.changed(add=(shift for shifts in planned for shift in shifts))

    def plan_of(self, schedule: Schedule) -> Plan:
        """The schedule's unlocked shifts, for each person whose shifts break no rule."""
        plan, kept = self.empty_plan(), self.locks.kept
        for who, person in enumerate(self.people):
            own = [s.without_jobs() for s in schedule.of(person.name) if self._fits(who, s)]
            if own and not self._add_faults(person, own, kept.of(person.name)):
                for shift in own:
                    self._write(plan, who, shift)
        return plan

    def _fits(self, who: int, shift: Shift) -> bool:
        person, shop = self.people[who], self.shop
        if shift.day not in shop.calendar or shift.shift_type or shift.day in person.absent_days:
            return False
        day = self.problem.days[who, (shift.day - shop.calendar.first_day).days]
        return (
            day["state"] == layout.FREE
            and self.timeline.span(shift)[0] >= day["first_start"]
            and all(stint.activity in person.skills for stint in shift.stints)
        )

    def _add_faults(self, person: Person, own: Iterable[Shift], kept: tuple[Shift, ...]) -> bool:
        every = Schedule((*own, *kept)).shifts
        return bool(self.judge.person(person.name, every).faults)

    def _write(self, plan: Plan, who: int, shift: Shift) -> None:
        person, step = self.people[who], self.shop.step_minutes
        day = (shift.day - self.shop.calendar.first_day).days
        start, end = self.timeline.span(shift)
        paid, changes = person.paid_parts(shift), {}
        for part in shift.parts:
            pause = layout.PAID_BREAK if part in paid else layout.UNPAID_BREAK
            held = pause if part.activity == BREAK else self.shop.skill_index[part.activity]
            changes[self.timeline.time(shift.day, part.start)] = held
            changes[self.timeline.time(shift.day, part.end)] = OUT
        plan.shifts[who, day] = 0, 0, 0, start, end - start, person.paid_minutes(shift) // step
        plan.parts[who, day, : len(changes) + 1] = [*changes.items(), (NEVER, OUT)]
