"""Plans in turns what no one person's line can price: flexible colleagues, and fairness.

Each stage plans some people around the others' shifts, and the judge picks the best result.
"""

import time
from collections import defaultdict
from dataclasses import replace

import numpy as np

from engine.judge import Judge
from engine.model.roster_terms import roster_terms
from engine.model.schedule import Schedule, Shift
from engine.model.shares import Shares, shares_of
from engine.solve.locks import Locks
from engine.solve.roster.kernels.arrays import Floats
from engine.solve.roster.named import Outcome, plan_named
from engine.solve.roster.networks import Stopped
from engine.solve.roster.problem import Problem
from engine.solve.roster.sharing import Outlook
from engine.solve.run import Progress, Run


class Stages:
    def __init__(self, judge: Judge, locks: Locks, run: Run) -> None:
        self._judge, self._shop, self._locks, self._run = judge, judge.shop, locks, run
        self._named = roster_terms(judge.shop).keys()
        calendar, kept = judge.shop.calendar, locks.kept
        start = run.start.within(calendar.first_day, calendar.last_day)
        given = [s for s in start.shifts if s.employee in judge.shop.people]
        self.best = self._latest = kept.changed(
            add=(s for s in given if locks.is_free(s.employee, s.day))
        )
        self._rank = (np.inf, np.inf)
        self.bound = 0.0
        self._consider(self.best)

    def with_fairness(self) -> None:
        """The first stage leaves fairness out, and so gives a bound."""
        self.bound = self._plan_named(0.3, Outlook()).bound
        for share in (0.5, 1.0):
            self._plan_named(share, Outlook(leads=self._leads()))

    def with_flexible_staff(self) -> None:
        from engine.solve.flexible import make_ready
        from engine.solve.roster.joint import divide

        if not make_ready(self._run):
            raise Stopped
        self.bound, slopes = divide(self._shop, self._locks, self._stage(0.25))
        self._plan_named_first(0.15, slopes)
        self._plan_flexible(0.3)
        for named_share, flexible_share in ((0.15, 0.4), (0.3, 1.0)):
            self._plan_named(named_share, Outlook(leads=self._leads()))
            self._plan_flexible(flexible_share)

    def _stage(self, share: float) -> Run:
        """A run for this share of the time left, from the latest schedule."""
        run = self._run
        if run.stop():
            raise Stopped
        seconds = max(1e-3, share * (run.seconds - run.elapsed))
        report = (lambda _: self._report()) if run.report else None
        return replace(
            run, seconds=seconds, start=self._latest, report=report, began=time.monotonic()
        )

    def _report(self, schedule: Schedule | None = None) -> None:
        if run_report := self._run.report:
            share = min(1.0, self._run.elapsed / self._run.seconds)
            run_report(Progress(share, False, schedule, self._rank[1], max(0.0, self.bound)))

    def _consider(self, schedule: Schedule) -> None:
        self._latest, verdict = schedule, self._judge(schedule)
        if (rank := (len(verdict.faults), verdict.total)) <= self._rank:
            self.best, self._rank = schedule, rank
            self._report(schedule)

    def _planned(self, *, named: bool) -> list[Shift]:
        """The latest shifts of one kind of staff, without those that are kept anyway."""
        kept = set(self._locks.kept.shifts)
        return [
            s for s in self._latest.shifts if s not in kept and (s.employee in self._named) == named
        ]

    def _plan_named_first(self, share: float, slopes: Floats) -> None:
        run = self._stage(share)
        problem = Problem(self._judge, self._locks, run.stop, Outlook(slopes=slopes))
        flexible = self._planned(named=False)
        self._consider(plan_named(problem, self._judge, run).schedule.changed(add=flexible))

    def _plan_named(self, share: float, outlook: Outlook) -> Outcome:
        run = self._stage(share)
        locks = replace(self._locks, kept=self._locks.kept.changed(add=self._planned(named=False)))
        outcome = plan_named(Problem(self._judge, locks, run.stop, outlook), self._judge, run)
        self._consider(outcome.schedule)
        return outcome

    def _plan_flexible(self, share: float) -> None:
        from engine.solve.flexible.methods import solve_auto

        run, named = self._stage(share), self._planned(named=True)
        locked = [replace(shift, locked=True) for shift in named]
        run.start = self._locks.kept.changed(add=[*locked, *self._planned(named=False)])
        if run.iterations is not None:
            run.iterations *= 50
        self._consider(solve_auto(self._shop, run).schedule.changed(locked, named))

    def _leads(self) -> dict[str, Shares]:
        """How far each person without any shift would be above the latest mean of their peers."""
        shop = self._shop
        groups: dict[str, dict[str, Shares]] = defaultdict(dict)
        for name, own in self._judge(self._latest).people.items():
            if own.shares is not None:
                groups[shop.people[name].rules.name][name] = own.shares + shop.carried_shares[name]
        return {
            name: shares - np.mean(list(group.values()), axis=0)
            - shares_of(shop, shop.people[name], self._latest.of(name), 0)
            for group in groups.values()
            for name, shares in group.items()
            if len(group) > 1
        }  # fmt: skip
