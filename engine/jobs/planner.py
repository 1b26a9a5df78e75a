"""Plans shifts and jobs together.

It staffs a first timetable, lets prices draw weeks and jobs together, and then improves a day or
two at a time with one of the exact models. The judge decides on every step.
"""

import itertools
import math
from collections.abc import Callable
from functools import partial

import numpy as np

from engine.jobs import warming
from engine.jobs.candidates import Candidates
from engine.jobs.models.instance import Instance, Placement
from engine.jobs.models.methods import FOR_PAUSING, MODELS
from engine.jobs.neighbourhood import Neighbourhood
from engine.jobs.prices import Market
from engine.jobs.reasons import impossibility, reasons
from engine.jobs.site import Site
from engine.jobs.staffing import staff
from engine.jobs.timetable import best_placement, fill, rank, with_work
from engine.judge.jobs import unfinished_jobs
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.flexible import BestWeeks, make_ready
from engine.solve.run import Progress, Result, Run

_SPARE_SHARE = 0.04
"""Of the limit, kept for the last timetable and the reasons."""
_BOUND_ROUNDS, _SWEEPS, _STAFFING_SWEEPS = 400, 300, 60
_ITERATIONS_FOR_A_ROUND = 10
_IDLE_ROUNDS = 4
"""After so many without a gain, another cooling is tried."""
_MODEL_SECONDS = 1.5
_LEAST_SECONDS = 0.2
"""For the first shifts, even if loading the solvers has used up the limit."""
_FEWEST, _MOST = 2, 40
"""Candidate shifts of each kind for a person and day."""


def _check_method(method: str, instance: Instance) -> None:
    if method != "auto" and method not in MODELS:
        names = ", ".join(("auto", *MODELS))
        raise InputError(f'"{method}" is not a method for a shop with jobs. Use one of {names}.')
    if method in FOR_PAUSING and instance.is_sequenced:
        raise InputError(
            f'The method "{method}" plans only jobs of one operation that can pause and needs no '
            'machine. Use "auto".'
        )


class Planner:
    def __init__(self, shop: Shop, run: Run, method: str) -> None:
        self._run, self._method = run, method
        self._site = site = Site(shop, run.start, run.now)
        self._random = np.random.default_rng(run.seed)
        self._candidates = Candidates(site, self._random)
        self._workload = site.workload(site.locks.kept, site.everyone)
        self._ideal = site.instance(self._workload, site.everyone)
        _check_method(method, self._ideal)
        self._best, self._verdict = site.locks.kept, site.judge(site.locks.kept)
        self._bound, self._impossible = 0.0, ""

    @property
    def _left(self) -> float:
        return (1 - _SPARE_SHARE) * self._run.seconds - self._run.elapsed

    def _part(self, share: float, most: float = math.inf) -> Run:
        """A run within this one, for a share of its limit."""
        run = self._run
        seconds = max(0.0, min(share * run.seconds, most, self._left))
        return Run(seconds, run.iterations, int(self._random.integers(2**30)), stop=run.stop)

    @property
    def _is_proved(self) -> bool:
        return self._verdict.total <= self._bound + 0.005 and not self._verdict.faults

    def _is_over(self) -> bool:
        return self._is_proved or self._part(1).is_over()

    def _offer(self, schedule: Schedule | None) -> bool:
        """Keeps a schedule that is no worse, and says whether it is better."""
        run, better = self._run, False
        if schedule is not None:
            verdict = self._site.judge(schedule)
            better = rank(verdict) < rank(self._verdict)
            if rank(verdict) <= rank(self._verdict):
                self._best, self._verdict = schedule, verdict
        if run.report:
            share = min(1.0, run.elapsed / run.seconds) if run.seconds else 1.0
            total = self._verdict.total
            run.report(
                Progress(share, False, schedule if better else None, total, min(self._bound, total))
            )
        return better

    def _offer_shifts(self, shifts: Schedule, guess: Placement) -> bool:
        site, cover = self._site, self._site.cover(shifts.shifts)
        instance = site.instance(self._workload, cover)
        placed = best_placement(instance, cover, self._part(0.05), guess).placement
        return self._offer(with_work(site, shifts, self._workload, placed))

    def _staff(self, placement: Placement, start: Schedule, share: float) -> bool:
        run = self._part(share, math.inf if self._site.has_named_shifts else self._staffing_seconds)
        if len(self._best.shifts) == len(self._site.locks.kept.shifts):
            run.seconds = max(run.seconds, _LEAST_SECONDS)
        if run.is_over():
            return False
        shifts = staff(self._site, self._ideal.load(placement), start, run)
        self._candidates.add(shifts.shifts, 1)
        return self._offer_shifts(shifts, placement)

    @property
    def _staffing_seconds(self) -> float:
        shop = self._site.shop
        return 0.05 + len(shop.people) * len(shop.calendar.days) * _STAFFING_SWEEPS * 1e-4

    def _take_start(self) -> None:
        site, calendar = self._site, self._site.shop.calendar
        start = self._run.start.within(calendar.first_day, calendar.last_day)
        duties = [s for s in site.locks.kept.shifts if not start.on(s.employee, s.day)]
        for schedule in (
            site.locks.kept,
            site.without_jobs(start.changed(add=duties), site.misplaced),
        ):
            self._offer(fill(site, schedule, Run(0)))

    def _first_plan(self) -> None:
        """Staffs a timetable that takes everybody to be in."""
        site = self._site
        answer = best_placement(self._ideal, site.everyone, self._part(0.15))
        if any(self._ideal.left(answer.placement)):
            self._impossible = impossibility(site, self._part(0.15))
        self._staff(
            answer.placement, site.without_jobs(self._best), 0.4 if site.has_named_shifts else 0.1
        )

    def _cool(self, market: Market, weeks: BestWeeks) -> None:
        """Its shifts seldom fit its timetable exactly, so time is kept to staff that afresh."""
        sweeps = min(_SWEEPS, self._run.iterations or _SWEEPS)
        cooled = market.cool(weeks, self._part(0.25, self._left / 2), sweeps)
        if cooled and not self._run.stop():
            self._staff(cooled[1], cooled[0], 0.1)
            self._offer_shifts(*cooled)

    def _restaff(self) -> bool:
        bare = self._site.without_jobs(self._best)
        return self._staff(self._workload.placement_in(self._site.shop, self._best), bare, 0.1)

    def _improve(self, start_afresh: Callable[[], None] | None = None) -> None:
        """Days take turns, alone and then in pairs, until several passes gain nothing."""
        site, run = self._site, self._run
        days = [
            day
            for day in site.shop.calendar.days
            if site.everyone[:, slice(*site.shop.clock.steps(day))].any()
        ]
        rounds = math.inf if run.iterations is None else run.iterations / _ITERATIONS_FOR_A_ROUND
        count, idle, done, fresh_at = 6, 0, 0, 0
        for turn in itertools.count():
            for n in self._random.permutation(len(days)):
                if self._is_over() or done >= rounds:
                    return
                other = days[(n + self._random.integers(1, 3)) % len(days)]
                chosen = sorted({days[n], other} if turn % 3 == 2 else {days[n]})
                near = Neighbourhood(site, self._best, chosen, self._random)
                part = self._part(0.15, max(_MODEL_SECONDS, run.seconds / 20))
                schedule, proved = near.solve(self._candidates, count, self._method, part)
                idle = 0 if self._offer(schedule) else idle + 1
                count = min(_MOST, count + 2) if proved else max(_FEWEST, count * 2 // 3)
                done += 1
            if not days or idle >= 4 * len(days) + 12:
                return
            before = rank(self._verdict)
            if turn % 3 == 1:
                self._restaff()
            if start_afresh and min(idle, done - fresh_at) >= _IDLE_ROUNDS:
                start_afresh()
                fresh_at = done
            if rank(self._verdict) < before:
                idle = 0

    def plan(self) -> Result:
        site, run = self._site, self._run
        if warming.make_ready(run) and (site.has_named_shifts or make_ready(run)):
            self._take_start()
            market = Market(site, self._workload, self._candidates)
            self._bound = max(0.0, market.bound)
            if not self._is_proved and not run.stop():
                self._first_plan()
            if site.has_named_shifts:
                self._improve()
            elif not self._is_over():
                weeks = BestWeeks(site.shop, site.locks)
                rounds = min(_BOUND_ROUNDS, run.iterations or _BOUND_ROUNDS)
                market.raise_bound(weeks, self._part(0.15, self._left / 5), rounds)
                self._bound = max(0.0, market.bound)
                self._cool(market, weeks)
                self._improve(partial(self._cool, market, weeks))
        return self._result()

    def _result(self) -> Result:
        shop, best = self._site.shop, self._best
        return Result(
            best,
            self._verdict,
            min(self._bound, self._verdict.total),
            self._run.elapsed,
            self._is_proved,
            tuple(reasons(self._site, best, self._impossible)),
            {"unfinished_jobs": unfinished_jobs(shop, best)},
        )
