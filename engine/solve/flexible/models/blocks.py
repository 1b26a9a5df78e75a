"""The block model's day: a frame, its breaks and its skills are chosen apart and tied by rows.

That holds every legal shift with hundreds of variables, where a list would need millions.
"""

from itertools import pairwise

import numpy as np
import pulp

from engine.solve.flexible.kernels.layout import NEVER, OUT, UNPAID_BREAK, Problem
from engine.solve.flexible.models.workday import (
    Changes,
    Linear,
    Programme,
    Workday,
    between,
    is_set,
    step_costs,
    sums,
)


def frames_of(problem: Problem, who: int, day: int, half: int) -> list[tuple[int, int]]:
    """The starts and ends that an unbroken piece of work can have."""
    person, today = problem.people[who], problem.days[who, day]
    first, last, shortest = today["first_start"], today["last_start"], person["shortest"]
    if half:
        first, last = first + person["half"] + person["shortest_gap"], today["last_end"]
        shortest = person["half"]
    elif person["longest_gap"]:
        shortest = min(shortest, person["half"])
    may_start = problem.start_cost[person["rules"], half] == 0
    frames = []
    for start in range(first, last + 1):
        inside = problem.presence_cost[who, start : today["last_end"]][: person["longest"]]
        longest = int(np.isfinite(np.cumsum(inside)).sum()) if may_start[start] else 0
        frames += [(start, start + span) for span in range(shortest, longest + 1)]
    return frames


class _Piece:
    """A whole shift, or one half of a split shift."""

    def __init__(
        self, programme: Programme, problem: Problem, who: int, frames: list[tuple[int, int]]
    ) -> None:
        self._programme, self._person = programme, problem.people[who]
        self._rules = problem.breaks[self._person["rules"], : self._person["breaks"]].tolist()
        self._costs = step_costs(problem, who)
        self.frames = {frame: programme.binary("frame") for frame in frames}
        self.starts = self._named("start", 0)
        self.ends = self._named("end", 1)
        self.worked = pulp.lpSum(self.starts.values())
        self.inside: dict[int, Linear] = {}
        for time in range(min(self.starts, default=0), max(self.ends, default=0)):
            change = self.starts.get(time, 0) - self.ends.get(time, 0)
            self.inside[time] = programme.named("inside", self.inside.get(time - 1, 0) + change)
        self._open = [time for time in self.inside if self._costs[UNPAID_BREAK][time] < np.inf]
        self.breaks = self._place_breaks()
        self.held = sums(
            ((kind, time), variable)
            for (_, steps, kind, _), places in zip(self._rules, self.breaks, strict=True)
            for start, variable in places.items()
            for time in range(start, start + steps)
        )
        self.switches = self._choose_skills()

    def _named(self, name: str, edge: int) -> dict[int, Linear]:
        found = sums((frame[edge], variable) for frame, variable in self.frames.items())
        return {time: self._programme.named(name, linear) for time, linear in found.items()}

    def _due(self, frame: tuple[int, int]) -> int:
        return sum(frame[1] - frame[0] > after for after, *_ in self._rules)

    def _place_breaks(self) -> list[dict[int, Linear]]:
        require, frames = self._programme.require, self.frames.items()
        margin, stretch = int(self._person["margin"]), int(self._person["stretch"])
        for frame, variable in frames:
            if frame[1] - frame[0] > stretch and not self._due(frame):
                require(variable <= 0)
        breaks: list[dict[int, Linear]] = []
        for nth, (_, steps, _, start_by) in enumerate(self._rules):
            starts = sums((frame[0], chosen) for frame, chosen in frames if self._due(frame) > nth)
            ends = sums(
                (frame[1], chosen) for frame, chosen in frames if self._due(frame) == nth + 1
            )
            times = set(self._open if starts else ())
            places = {
                time: self._programme.binary("break")
                for time in self._open
                if times.issuperset(range(time - margin, time + steps + margin))
            }
            if starts:
                require(pulp.lpSum(places.values()) == pulp.lpSum(starts.values()))
            latest = min(start_by, NEVER if nth else stretch)
            for start, chosen in starts.items():
                require(chosen <= between(places, start + margin, start + latest))
            for end, chosen in ends.items():
                require(chosen <= between(places, end - steps - stretch, end - steps - margin))
            for time, chosen in places.items() if nth else ():
                resumed = time - self._rules[nth - 1][1]
                require(chosen <= between(breaks[-1], resumed - stretch, resumed - margin))
            breaks.append(places)
        return breaks

    def _choose_skills(self) -> Linear:
        """Adds the skills to what is held, and returns the number of switches."""
        programme, require = self._programme, self._programme.require
        rows = [row for row, costs in self._costs.items() if row >= 0 and costs.min() < np.inf]
        self.held |= {(row, t): programme.binary("work") for row in rows for t in self._open}
        for time, held in sums((time, held) for (_, time), held in self.held.items()).items():
            require(held - self.inside[time] == 0)
        if len(rows) < 2 or not self._open:
            return 0
        switches = {time: programme.amount("switch") for time in self._open}
        kept = {(row, time): programme.amount("keeps") for row in rows for time in self._open}
        for time in self._open:
            require(pulp.lpSum(kept[row, time] for row in rows) == self.inside[time])
        for row in rows:
            begins: dict[int, Linear] = {}
            for time in self._open:
                now, begins[time] = self.held[row, time], programme.amount("stint")
                require(begins[time] >= now - self.held.get((row, time - 1), 0))
                require(kept[row, time] >= now)
                taken_up = kept[row, time] - kept.get((row, time - 1), 0)
                require(switches[time] >= taken_up - self.starts.get(time, 0))
            for time in sorted({*self._open, *(time + 1 for time in self._open)}):
                lately = between(begins, time - self._person["stint"] + 1, time)
                require(lately <= self.held.get((row, time), 0))
        require(pulp.lpSum(switches.values()) <= int(self._person["switches"]))
        return pulp.lpSum(switches.values())

    @property
    def cost(self) -> Linear:
        steps = (float(self._costs[held][time]) * used for (held, time), used in self.held.items())
        return pulp.lpSum(steps) + float(self._person["switch_cost"]) * self.switches

    def values_for(self, piece: Changes) -> dict[str, float]:
        parts = [(first, last, held) for (first, held), (last, _) in pairwise(piece)]
        pauses = [first for first, _, held in parts if held < 0]
        frame = (piece[0][0], piece[-1][0]) if piece else None
        work = {(held, time) for first, last, held in parts for time in range(first, last)}
        values = {chosen.name: float(own == frame) for own, chosen in self.frames.items()}
        values |= {used.name: float(key in work) for key, used in self.held.items() if key[0] >= 0}
        for nth, places in enumerate(self.breaks):
            values |= {used.name: float([t] == pauses[nth : nth + 1]) for t, used in places.items()}
        return values


def _join_halves(
    programme: Programme, problem: Problem, who: int, first: _Piece, second: _Piece
) -> dict[int, Linear]:
    """Returns when the whole day ends."""
    person, require = problem.people[who], programme.require
    for start, chosen in second.starts.items():
        gap = start - person["longest_gap"], start - person["shortest_gap"]
        require(chosen <= between(first.ends, *gap))
    for end, chosen in second.ends.items():
        require(chosen <= between(first.starts, end - person["day_span"], NEVER))
    brief = (
        chosen for (start, end), chosen in first.frames.items() if end - start < person["half"]
    )
    require(pulp.lpSum(brief) + second.worked <= first.worked)
    length = pulp.lpSum([*first.inside.values(), *second.inside.values()])
    require(length >= int(person["shortest"]) * first.worked)
    require(length <= int(person["longest"]) * first.worked)
    ends = {time: programme.amount("leaves") for time in sorted({*first.ends, *second.ends})}
    require(pulp.lpSum(ends.values()) == first.worked)
    for time, leaves in ends.items():
        require(leaves >= second.ends.get(time, 0))
        require(leaves >= first.ends.get(time, 0) - second.worked)
    return ends


def _read(pieces: list[_Piece]) -> Changes:
    steps = {time: held for p in pieces for (held, time), used in p.held.items() if is_set(used)}
    times = range(min(steps), max(steps) + 2) if steps else ()
    return tuple(
        (time, steps.get(time, OUT)) for time in times if steps.get(time) != steps.get(time - 1)
    )


def _values_for(pieces: list[_Piece], shift: Changes) -> dict[str, float]:
    cut = next((n + 1 for n, (_, held) in enumerate(shift) if held == OUT), 0)
    halves = zip(pieces, (shift[:cut], shift[cut:]), strict=False)
    return {name: v for piece, half in halves for name, v in piece.values_for(half).items()}


def block_day(programme: Programme, problem: Problem, who: int, day: int) -> Workday | None:
    """None where no shift fits the day."""
    person, today = problem.people[who], problem.days[who, day]
    if not (frames := frames_of(problem, who, day, 0)):
        return None
    first = _Piece(programme, problem, who, frames)
    pieces, ends, cost = [first], first.ends, first.cost + float(today["cost"]) * first.worked
    programme.require(first.worked <= 1)
    if person["longest_gap"]:
        second = _Piece(programme, problem, who, frames_of(problem, who, day, 1))
        pieces, ends = [first, second], _join_halves(programme, problem, who, first, second)
        cost += second.cost + float(person["split_cost"]) * second.worked
    held = sums(item for piece in pieces for item in piece.held.items())
    paid = pulp.lpSum(used for (kind, _), used in held.items() if kind != UNPAID_BREAK)
    if today["most_paid"] < person["longest"]:
        programme.require(paid <= int(today["most_paid"]))
    return Workday(
        first.worked,
        paid,
        cost,
        first.starts,
        ends,
        sums(item for piece in pieces for item in piece.inside.items()),
        {key: used for key, used in held.items() if key[0] >= 0},
        lambda: _read(pieces),
        lambda shift: _values_for(pieces, shift),
    )
