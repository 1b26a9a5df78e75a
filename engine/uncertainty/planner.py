"""A named, legal schedule of least expected cost, starting from the plan for the forecast alone.

Every candidate is priced with true recourse, and replaces the best so far only if it costs less on
the planning scenarios. A plain day goes to the L-shaped method. Any other shop goes to rounds of
the flexible search, each starting from the last plan, against the expected recourse around it.
"""

import time
from dataclasses import replace

import numpy as np

from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve import Progress, Result
from engine.solve.flexible import search
from engine.solve.locks import locks_of
from engine.solve.run import Run
from engine.uncertainty.comparison import compare
from engine.uncertainty.expectation import Priced, Pricer
from engine.uncertainty.full_model import solve_full_model
from engine.uncertainty.head_counts import head_counts_of
from engine.uncertainty.l_shaped import solve_head_counts
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.scenarios import Futures
from engine.uncertainty.worth import expected_slopes

NOT_COMPARED = "Stopped before this plan could be checked against busy and quiet days."
_NO_TIME = "There was no time to look for a better plan for busy and quiet days. Allow longer."

_ROUND_SECONDS_A_WEEK = 0.06
"""For each person's week, what a round of the search needs to do well."""
_FEWEST_ROUNDS, _MOST_ROUNDS = 2, 4
_PRICING_SHARE = 0.1
"""Of the time limit. Drawn scenarios that cannot be priced in this time are left out."""
_SECONDS_AFTER_STOP = 0.5
_CLOSE_ENOUGH = 0.01


class Planner:
    def __init__(self, shop: Shop, run: Run, futures: Futures, forecast_plan: Result) -> None:
        self._shop, self._run, self._futures, self._base = shop, run, futures, forecast_plan
        self._price = Pricer(Leeway(shop, futures.planning, futures.checking))
        self._pricing_seconds = 0.0
        self._has_tried = False
        self._bound: float | None = None
        self._stopped_at: float | None = None

    def plan(self, *, exact: bool = False) -> Result:
        """`exact` gives a plain day to the full scenario model."""
        first = self._best = self._price_forecast_plan()
        first_checked = self._checked(first)
        if np.isfinite(first.expected) and not self._plan_head_counts(exact):
            self._search_rounds()
        return self._result(first_checked)

    def _price_forecast_plan(self) -> Priced:
        """Also learns how long pricing takes, and drops drawn scenarios that would not fit."""
        run, futures, schedule = self._run, self._futures, self._base.schedule
        began = time.monotonic()
        may_drop = futures.is_drawn and run.iterations is None
        limit = _PRICING_SHARE * run.seconds if may_drop else np.inf
        priced = self._price(schedule, futures.planning, run.stop, seconds=limit)
        self._pricing_seconds = time.monotonic() - began
        if np.isfinite(priced.expected) or run.stop():
            return priced
        count = int(np.isnan(priced.totals).argmax())
        self._futures = replace(
            futures, planning=futures.planning.first(count), checking=futures.checking.first(count)
        )
        return self._price(schedule, self._futures.planning, run.stop)

    def _checked(self, plan: Priced) -> Priced:
        if not self._futures.has_own_check:
            return plan
        return self._price(plan.schedule, self._futures.checking, self._is_long_stopped)

    def _is_long_stopped(self) -> bool:
        """After Stop, a moment is left for comparing the plans."""
        if self._stopped_at is None and self._run.stop():
            self._stopped_at = time.monotonic()
        return time.monotonic() - (self._stopped_at or np.inf) > _SECONDS_AFTER_STOP

    @property
    def _seconds_to_search(self) -> float:
        """Leaves the time to price the result, on both sets of scenarios."""
        return self._run.seconds_left - 1.5 * self._pricing_seconds

    def _consider(self, schedule: Schedule) -> Priced:
        priced = self._price(schedule, self._futures.planning, self._run.stop)
        self._has_tried |= bool(np.isfinite(priced.expected))
        verdict = self._price.judge(schedule)
        is_legal = len(verdict.faults) <= len(self._base.verdict.faults)
        if is_legal and priced.expected < self._best.expected - 1e-6:
            self._best = priced
            self._report(schedule)
        return priced

    def _report(self, schedule: Schedule | None = None) -> None:
        if report := self._run.report:
            total = None if schedule is None else self._price.judge(schedule).total
            share = min(1.0, self._run.elapsed / max(self._run.seconds, 1e-9))
            report(Progress(share, schedule=schedule, total=total))

    def _plan_head_counts(self, exact: bool) -> bool:
        """False if that method does not fit the shop, or leaves much to gain."""
        run, scenarios = self._run, self._futures.planning
        locks = locks_of(self._shop, run.start, run.now)
        if locks.first_step or locks.kept != Schedule():
            return False

        def stop() -> bool:
            return run.stop() or self._seconds_to_search <= 0

        if not (problem := head_counts_of(self._price.leeway, stop)):
            return False
        if exact:
            plan = solve_full_model(problem, scenarios, stop=stop)
        else:
            for_rounding = 0.25 * min(self._seconds_to_search, run.seconds)

            def is_time_to_round() -> bool:
                self._report()
                return self._seconds_to_search < for_rounding

            start = problem.counts_of(self._base.schedule)
            plan = solve_head_counts(problem, scenarios, start, stop, is_time_to_round)
        if plan is None:
            return False
        self._consider(problem.named(plan.counts))
        self._bound = plan.bound
        return self._best.expected - plan.bound <= _CLOSE_ENOUGH * self._best.expected

    def _search_rounds(self) -> None:
        shop, run, costs = self._shop, self._run, self._price.leeway.costs
        rounds = _FEWEST_ROUNDS
        if run.iterations is None:
            one = _ROUND_SECONDS_A_WEEK * len(shop.people) * len(shop.calendar.weeks)
            fitting = self._seconds_to_search / (one + self._pricing_seconds)
            rounds = int(np.clip(fitting, 1 if fitting < 1 else _FEWEST_ROUNDS, _MOST_ROUNDS))
        latest, slopes = self._best, np.zeros(())
        for done in range(rounds):
            left = rounds - done
            seconds = (self._seconds_to_search - (left - 1) * self._pricing_seconds) / left
            if seconds <= 0 or run.stop():
                return
            found = expected_slopes(shop, costs, self._futures.planning, latest)
            slopes = slopes + (found - slopes) / (done + 1)
            turn = Run(
                min(seconds, run.seconds), run.iterations, run.seed + done + 1, latest.schedule,
                run.now, run.stop, lambda progress: self._report(),
            )  # fmt: skip
            latest = self._consider(search(shop, turn, slopes).schedule)

    def _result(self, first_checked: Priced) -> Result:
        best, futures = self._best, self._futures
        is_forecast_plan = best.schedule is first_checked.schedule
        checked = first_checked if is_forecast_plan else self._checked(best)
        comparison = compare(futures, checked.totals, first_checked.totals)
        figures = (
            {**comparison.figures(), "planned_scenarios": len(futures.planning)}
            if comparison
            else {}
        )
        if self._bound is not None:
            figures["expected_bound"] = round(self._bound, 2)
        verdict = self._price.judge(best.schedule)
        notes = comparison.sentences() if comparison else (NOT_COMPARED,)
        if comparison and not self._has_tried:
            notes = (notes[0], _NO_TIME)
        return Result(
            best.schedule,
            verdict,
            min(self._base.bound, verdict.total),
            self._run.elapsed,
            notes=(*notes, *(self._base.notes if is_forecast_plan else ())),
            figures=figures,
        )
