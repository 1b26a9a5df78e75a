"""Cover as the search sees it: one row of steps for each skill, job lane, presence need and pair,
and then one cell for each quota."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import median

import numpy as np
from numpy.typing import NDArray

from engine.judge import Verdict
from engine.judge.roster_quotas import QuotaCount, quota_counts
from engine.model.calendar import ONE_DAY
from engine.model.jobs import known_jobs, work_in
from engine.model.roster import counts_toward, shift_types, skill_of, times_of
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.repair.kernels.layout import BROKEN, CELL, MOST_SEATS, NO_LIMIT, Records
from engine.repair.situation import Situation

_SURPLUS_MARGINS = 3

Levels = NDArray[np.int64]
Operation = tuple[str, int]


class Grid:
    def __init__(self, situation: Situation, root: Schedule, job_plan: Schedule) -> None:
        """`root` is the schedule that the search starts from. The jobs keep the times that they
        have in `job_plan`."""
        self._situation, self._root = situation, root
        self.shop = shop = situation.shop
        self.origin = shop.clock.steps(situation.days[0])[0]
        self.width = shop.clock.steps(situation.days[-1] + ONE_DAY)[1] + 1 - self.origin
        self._span = slice(self.origin, self.origin + self.width)
        hours = shop.step_minutes / 60
        rates = [float(rate) for person in shop.people.values() if (rate := person.rate(""))]
        self.wage = hours * median(rates or [0.0])
        """A usual wage for one step."""
        self.lanes: dict[str, range] = {}
        self.links: dict[str, list[tuple[int, int]]] = defaultdict(list)
        self.job_at: dict[tuple[int, int], Operation] = {}
        self.lane_at: dict[tuple[Operation, int], int] = {}
        self._blocks: list[Records] = []
        self._undisturbed: list[Levels] = []
        self._wages: list[NDArray[np.float64]] = []
        verdict = situation.judge(root)
        self._add_skills(verdict, hours)
        self._add_lanes(job_plan)
        self._add_presence(verdict, hours)
        self._add_pairs()
        self.rows = len(self._blocks)
        self._quotas: dict[dt.date, list[tuple[int, QuotaCount]]] = defaultdict(list)
        self._add_quotas()
        self.cells = np.concatenate(self._blocks, dtype=CELL)
        self._levels, self._disrupted = self.cells["level"].copy(), self.cells["disrupted"].copy()

    def set_cells(self, margin: float, *, hides_disruption: bool) -> None:
        """Readies the cells for a search, in which any further gap or surplus is a loose end.

        `margin` is how far a gap's hopeful price lies from the wage, toward its true cost.
        """
        cells, wages = self.cells, np.concatenate(self._wages)
        levels = np.concatenate(self._undisturbed) if hides_disruption else self._levels
        cells["level"], cells["disrupted"] = levels, self._disrupted & (not hides_disruption)
        fair = np.minimum(wages, cells["short"])
        excess = np.minimum(cells["short"] - fair, np.where(wages > 0, 10 * wages, np.inf))
        cells["dear"] = fair + margin * excess
        cells["cheap"] = fair - _SURPLUS_MARGINS * margin * (fair + cells["over"])
        is_costly = (fair + cells["over"] > 0) | (cells["ceiling"] < NO_LIMIT)
        cells["low"] = np.minimum(levels, 0)
        cells["high"] = np.where(is_costly, np.maximum(levels, 0), NO_LIMIT)

    def _add(self, level: Levels, before: Levels, wage: float, **costs: object) -> Records:
        cells = np.zeros(len(level), CELL)
        cells["floor"], cells["ceiling"], cells["level"] = -NO_LIMIT, NO_LIMIT, level
        for field, value in costs.items():
            cells[field] = value
        self._wages.append(np.full(len(level), wage))
        cells["disrupted"] = level != before
        self._blocks.append(cells)
        self._undisturbed.append(before)
        return cells

    def _add_skills(self, verdict: Verdict, hours: float) -> None:
        shop, old = self.shop, self._situation
        level = (verdict.cover.working - shop.needs.people)[:, self._span]
        before = (old.before.cover.working - old.old_shop.needs.people)[:, self._span]
        floor = (shop.needs.minimum - shop.needs.people)[:, self._span]
        for n, skill in enumerate(shop.skills.values()):
            self._add(
                level[n], before[n], self.wage, short=hours * skill.shortage_cost,
                over=hours * skill.surplus_cost, growth=shop.settings.spread_percent / 100,
                floor=floor[n], below=hours * skill.below_minimum_cost,
            )  # fmt: skip

    def _add_lanes(self, job_plan: Schedule) -> None:
        """Work on jobs is demand for one person. Work at the same time lies in different lanes."""
        shop, jobs = self.shop, known_jobs(self.shop)
        costs: dict[str, list[NDArray[np.float64]]] = defaultdict(list)
        laid = []
        for operation, pieces in work_in(shop, job_plan.shifts).items():
            for piece in pieces if operation[0] in jobs else ():
                first, last = (max(0, min(step - self.origin, self.width)) for step in piece[:2])
                lanes, job = costs[piece.skill], jobs[operation[0]]
                lane = next((n for n, c in enumerate(lanes) if not c[first:last].any()), len(lanes))
                lanes += [np.zeros(self.width)] * (lane == len(lanes))
                lanes[lane][first:last] = job.step_cost + job.unfinished_cost
                laid += [(piece.skill, lane, step, operation) for step in range(first, last)]
        attended = {
            (operation, step - self.origin)
            for operation, pieces in work_in(shop, self._root.shifts).items()
            for piece in pieces
            for step in range(*piece[:2])
        }
        for skill, lanes in costs.items():
            self.lanes[skill] = range(len(self._blocks), len(self._blocks) + len(lanes))
            for cost in lanes:
                none = np.zeros(self.width, np.int64)
                self._add(none, none, self.wage, short=cost, ceiling=0)
        for skill, lane, step, operation in laid:
            row = self.lanes[skill][lane]
            self.job_at[row, step], self.lane_at[operation, step] = operation, row
            if (operation, step) not in attended:
                self._blocks[row]["level"][step], self._blocks[row]["disrupted"][step] = -1, True

    def _add_presence(self, verdict: Verdict, hours: float) -> None:
        shop, old = self.shop, self._situation
        level = (verdict.cover.present - shop.needs.presence)[:, self._span]
        before = (old.before.cover.present - old.old_shop.needs.presence)[:, self._span]
        for n, skill in enumerate(shop.skills.values()):
            if shop.needs.presence[n, self._span].any():
                holders = (name for name, p in shop.people.items() if skill.name in p.holds)
                self._link((name, 1) for name in holders)
                self._add(level[n], before[n], 0.0, short=hours * skill.shortage_cost)

    def _link(self, signs: Iterable[tuple[str, int]]) -> None:
        for name, sign in signs:
            self.links[name].append((len(self._blocks), sign))

    def _add_pairs(self) -> None:
        """Mentors less their trainee, or one less two who are kept apart, is never below 0."""
        for name, person in self.shop.people.items():
            pairs = [(1, [(name, -1), (other, -1)]) for other in person.kept_apart if other < name]
            mentors = [(mentor, 1) for mentor in dict.fromkeys(person.mentors)]
            for room, signs in pairs + [(0, [(name, -1), *mentors])] * bool(mentors):
                level, before = (
                    room + np.sum([sign * self._presence(schedule, who) for who, sign in signs], 0)
                    for schedule in (self._root, self._situation.planned)
                )
                self._link(signs)
                self._add(level, before, 0.0, floor=np.minimum(before, 0), below=BROKEN)

    def _presence(self, schedule: Schedule, name: str) -> Levels:
        present = np.zeros(self.shop.steps, np.int64)
        for shift in (*schedule.of(name), *self.shop.people[name].other_weeks):
            for part in shift.parts:
                first, last = self.shop.steps_of(shift.day, part.start, part.end)
                present[max(first, 0) : max(last, 0)] = 1
        return present[self._span]

    def _add_quotas(self) -> None:
        shop, old = self.shop, self._situation
        before = {_key(c): c for c in quota_counts(old.old_shop, old.planned)}
        at = self.rows * self.width + 1
        self._add(np.zeros(1, np.int64), np.zeros(1, np.int64), 0.0)
        for count in quota_counts(shop, self._root):
            if count.day not in old.days:
                continue
            quota, was = count.quota, before.get(_key(count), count)
            level, level_before = count.people - quota.people, was.people - was.quota.people
            row = shift_types(shop).get(quota.shift)
            start, *_, end = times_of(shop, count.day, row) if row else (0, 0)
            floor = -NO_LIMIT if quota.most_short is None else -quota.most_short
            ceiling = NO_LIMIT if quota.most_spare is None else quota.most_spare
            self._add(
                np.array([level, 0]), np.array([level_before, 0]),
                0.0 if quota.total else self.wage * (end - start) / shop.step_minutes,
                short=quota.shortage_cost, over=quota.surplus_cost, below=BROKEN,
                floor=min(floor, level_before), ceiling=max(ceiling, level_before),
            )  # fmt: skip
            self._quotas[count.day].append((at, count))
            at += 2

    def quota_cells(self, day: dt.date) -> tuple[int, int]:
        own = self._quotas.get(day)
        return (own[0][0], own[-1][0] + 1) if own else (0, 0)

    def seats(self, shift: Shift) -> list[tuple[int, ...]]:
        """Each way to count a named shift: toward one ordinary quota, and every total."""
        fitting = [
            (at, count.quota.total)
            for at, count in self._quotas.get(shift.day, ())
            if shift.shift_type and counts_toward(count.quota, shift.shift_type, skill_of(shift))
        ]
        totals = tuple(at for at, is_total in fitting if is_total)
        ways = [(at, *totals) for at, is_total in fitting if not is_total] or [totals]
        return [way[:MOST_SEATS] for way in ways]

    def seated(self, shifts: Sequence[Shift]) -> dict[Shift, tuple[int, ...]]:
        """Shares the shifts out as the judge counted them, those with the least choice first."""
        room = Counter({at: c.people for own in self._quotas.values() for at, c in own})
        found = {}
        for shift, ways in sorted(((s, self.seats(s)) for s in shifts), key=lambda f: len(f[1])):
            found[shift] = way = max(ways, key=lambda way: room[way[0]] if way else 0)
            room.subtract(way[:1])
        return found


def _key(count: QuotaCount) -> object:
    return count.day, count.quota.shift, frozenset(count.quota.skills), count.quota.total


def nominal_step(shop: Shop, wage: float) -> float:
    """What a step of work is worth, also where nobody is paid by the hour."""
    hourly = min((skill.shortage_cost for skill in shop.skills.values()), default=0.0)
    return wage or hourly * shop.step_minutes / 60 / 4 or 1.0
