"""The rules and costs that tie one person's days together."""

from collections.abc import Mapping
from itertools import combinations, pairwise
from statistics import median

import pulp

from engine.model.cells import DAY_MINUTES
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import FIXED, NEVER, REST_DAYS, Record
from engine.solve.flexible.models.workday import Linear, Programme, Workday, between


class Weeks:
    def __init__(
        self, programme: Programme, instance: Instance, who: int, days: Mapping[int, Workday]
    ) -> None:
        self._programme, self._instance, self._who, self._days = programme, instance, who, days
        self._person, self._diary = instance.problem.people[who], instance.problem.days[who]

    def add(self) -> Linear:
        """Adds the rules, and returns the cost on top of the days' own."""
        self._rest()
        self._days_in_a_row()
        weeks, cost = self._instance.problem.weeks, []
        for week in weeks[weeks["person"] == self._who]:
            self._weekly_rest(week)
            numbers = range(week["first_day"], week["first_day"] + 7)
            if days := {n: self._days[n] for n in numbers if n in self._days}:
                self._limits(week, list(days.values()))
                cost += [
                    self._hours_cost(week, [day.paid for day in days.values()]),
                    self._days_off_apart(week, numbers),
                    self._unsteady_starts(numbers, days),
                ]
        return pulp.lpSum(cost)

    def _worked(self, day: int) -> Linear:
        if day in self._days:
            return self._days[day].worked
        return int(self._diary[day]["state"] == FIXED)

    def _rest(self) -> None:
        rest = int(self._person["rest"])
        for (one, earlier), (two, later) in combinations(self._days.items(), 2):
            for start in later.starts if two - one <= REST_DAYS else ():
                if max(earlier.ends) + rest > start:
                    tired = between(earlier.ends, start - rest + 1, NEVER)
                    self._programme.require(tired + between(later.starts, 0, start) <= 1)

    def _days_in_a_row(self) -> None:
        most, before = int(self._person["in_a_row"]), int(self._person["run_before"])
        inside = [self._worked(day) for day in range(len(self._diary))]
        worked = [*[1] * before, *inside, *[1] * int(self._person["run_after"])]
        for first in range(len(worked) - most):
            if any(day - before in self._days for day in range(first, first + most + 1)):
                self._programme.require(pulp.lpSum(worked[first : first + most + 1]) <= most)

    def _weekly_rest(self, week: Record) -> None:
        """One stretch, which begins with the week or as a shift ends, is kept free."""
        if not (steps := int(self._person["weekly_rest"])):
            return
        fixed = self._diary[self._diary["state"] == FIXED][["first_start", "last_end"]].tolist()
        first = max(week["first"], self._person["ended"])
        ends = {first, *(end for _, end in fixed)}.union(*(d.ends for d in self._days.values()))
        rests = {
            time: self._programme.binary("rest")
            for time in sorted(ends)
            if first <= time <= week["end"] - steps
            and not any(start < time + steps and time < end for start, end in fixed)
        }
        if rests:
            self._programme.require(pulp.lpSum(rests.values()) == 1)
        for time, rest in rests.items():
            for day in self._days.values():
                if min(day.starts) < time + steps and time < max(day.ends):
                    in_it = between(day.starts, 0, time + steps - 1) - between(day.ends, 0, time)
                    self._programme.require(rest + in_it <= 1)

    def _limits(self, week: Record, days: list[Workday]) -> None:
        require, share = self._programme.require, float(self._person["away_share"])
        require(pulp.lpSum(day.worked for day in days) <= int(week["most_days"]))
        require(pulp.lpSum(day.paid for day in days) <= int(week["most_paid"]))
        if share < 1:
            away = self._instance.problem.work[self._who]["away"].tolist()
            work = ((away[row] - share) * used for d in days for (row, _), used in d.work.items())
            require(pulp.lpSum(work) <= max(0.0, float(week["away_room"])))

    def _excess(self, linear: Linear, threshold: float, most: int) -> Linear:
        """What `linear`, which is from 0 to `most`, adds to the excess over the threshold."""
        if threshold <= 0:
            return linear
        if threshold >= most:
            return 0
        excess = self._programme.amount("excess", most)
        self._programme.require(excess >= linear - float(threshold))
        return excess

    def _hours_cost(self, week: Record, paid: list[Linear]) -> Linear:
        person, most, longest = self._person, int(week["most_paid"]), int(self._person["longest"])
        total, cost = pulp.lpSum(paid), []
        if week["least"]:
            promised = total - self._excess(total, week["least"], most)
            cost.append(-float(person["missing_cost"]) * promised)
        first, second, double = (
            float(person[extra] * person["lean_wage"])
            for extra in ("overtime_extra", "second_extra", "double_extra")
        )
        if week["second_after"] < most:
            first = min(first, second)
        if not person["lean_weekly"]:
            first = min(first, double)
        for steps in paid:
            daily = self._excess(steps, min(person["daily_after"], person["double_after"]), longest)
            doubled = self._excess(steps, person["double_after"], longest)
            total = total - daily
            cost.append(first * daily + (double - first) * doubled)
        cost.append(first * self._excess(total, week["overtime_after"], most))
        if person["lean_weekly"] and second > first:
            cost.append((second - first) * self._excess(total, week["second_after"], most))
        return pulp.lpSum(cost)

    def _days_off_apart(self, week: Record, numbers: range) -> Linear:
        if not week["together"]:
            return 0
        pairs = [self._programme.amount("together") for _ in range(6)]
        for pair, days in zip(pairs, pairwise(numbers), strict=True):
            for day in days:
                self._programme.require(pair + self._worked(day) <= 1)
        self._programme.require(pulp.lpSum(pairs) <= 1)
        return float(week["together"]) * (1 - pulp.lpSum(pairs))

    def _unsteady_starts(self, numbers: range, days: Mapping[int, Workday]) -> Linear:
        if not self._person["steady"]:
            return 0
        instance, programme = self._instance, self._programme
        step, dates = instance.shop.step_minutes, instance.timeline.days
        walls, most = (instance.timeline.walls() / step).tolist(), DAY_MINUTES // step
        fixed = [
            walls[self._diary[n]["first_start"]]
            for n in numbers
            if self._diary[n]["state"] == FIXED and dates[n] in instance.shop.calendar
        ]
        starts = [(1, start) for start in fixed] + [
            (day.worked, pulp.lpSum(walls[time] * chosen for time, chosen in day.starts.items()))
            for day in days.values()
        ]
        usual, spread = programme.amount("usual", most), []
        for worked, start in starts:
            spread.append(distance := programme.amount("distance", most))
            programme.require(distance >= start - usual)
            programme.require(distance >= usual - start - most * (1 - worked))
        already = sum(abs(start - median(fixed)) for start in fixed)
        return float(self._person["steady"]) * (pulp.lpSum(spread) - already)
