"""The methods for flexible shifts, by the names that `solve` knows them by."""

from dataclasses import replace
from importlib import import_module

import numpy as np

from engine.judge import Verdict
from engine.judge.fault import hours_text
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.search import Found, search_instance
from engine.solve.flexible.transfers import at_home, coarse_instance, lent_minutes, near
from engine.solve.flexible.warming import make_ready
from engine.solve.locks import locks_of
from engine.solve.run import Progress, Result, Run

_TINY = 4000
"""Up to so many variables, HiGHS has a fair chance of a proof within seconds."""


class _Stages:
    """Runs a method's stages, and keeps the best schedule and bound among them."""

    def __init__(self, shop: Shop, run: Run) -> None:
        self.instance, self.run = Instance(shop, locks_of(shop, run.start, run.now)), run
        self.schedule, self.bound = self.instance.locks.kept, 0.0
        self.verdict: Verdict | None = None
        if self.instance.people:
            make_ready(run)

    def part(self, share: float, *, shown: bool = False) -> Run:
        """A share of the time that is left. Its schedules are passed on only if they are shown."""
        run = self.run

        def report(progress: Progress) -> None:
            done = progress.share if run.iterations is not None else run.elapsed / run.seconds
            if run.report:
                run.report(replace(progress if shown else Progress(0.0), share=min(1.0, done)))

        return replace(run.part(share), report=report if run.report and run.seconds else None)

    def search(self, share: float) -> Found:
        found = search_instance(self.instance, self.part(share, shown=True))
        self.consider(found.schedule, found.bound)
        return found

    def consider(self, schedule: Schedule | None, bound: float = 0.0) -> None:
        self.bound = max(self.bound, bound)
        if schedule is not None:
            verdict, best = self.instance.judge(schedule), self.verdict
            if not best or (len(verdict.faults), verdict.total) < (len(best.faults), best.total):
                self.schedule, self.verdict = schedule, verdict

    def is_proved(self) -> bool:
        """To within the rounding of each person's pay."""
        verdict = self.verdict
        return bool(verdict and verdict.total - self.bound <= 2 * self.instance.rounding + 0.01)

    def prove(self) -> None:
        if not self.is_proved() and not self.run.is_over():
            exact = import_module("engine.solve.flexible.exact")
            self.consider(*exact.solve_blocks(self.instance, self.part(0.95), self.schedule))

    def result(self) -> Result:
        verdict = self.verdict or self.instance.judge(self.schedule)
        bound = min(self.bound, verdict.total)
        return Result(self.schedule, verdict, bound, self.run.elapsed, self.is_proved())


def solve_auto(shop: Shop, run: Run) -> Result:
    """The search, and for a tiny shop the exact model after it."""
    stages = _Stages(shop, run)
    is_tiny = stages.instance.block_variables <= _TINY and run.iterations is None
    stages.search(0.4 if is_tiny else 1.0)
    if is_tiny:
        stages.prove()
    return stages.result()


def solve_search(shop: Shop, run: Run) -> Result:
    stages = _Stages(shop, run)
    stages.search(1.0)
    return stages.result()


def solve_exact(shop: Shop, run: Run) -> Result:
    from engine.solve.flexible.exact import require_fit

    stages = _Stages(shop, run)
    require_fit(stages.instance)
    stages.search(0.1)
    stages.prove()
    return stages.result()


def solve_columns(shop: Shop, run: Run) -> Result:
    from engine.solve.flexible.columns import polish

    stages = _Stages(shop, run)
    found = stages.search(0.5)
    if not stages.is_proved() and not run.is_over():
        stages.consider(polish(stages.instance, stages.part(0.95), found))
    return stages.result()


def solve_pre_transfer(shop: Shop, run: Run) -> Result:
    stages = _Stages(shop, run)
    rough = search_instance(coarse_instance(shop, run), stages.part(0.25)).schedule
    narrow = near(stages.instance, rough, 60, keep_days=False)
    found = search_instance(narrow, stages.part(1.0, shown=True), stages.instance)
    stages.consider(found.schedule, found.bound)
    return stages.result()


def solve_post_transfer(shop: Shop, run: Run) -> Result:
    """Without a schedule to start from, it first builds one in which nobody is lent."""
    stages = _Stages(shop, run)
    whole, start = stages.instance, run.start
    if not set(start.shifts) - set(whole.locks.kept.shifts):
        unlent = start = search_instance(at_home(whole), stages.part(0.45)).schedule
    else:
        home = at_home(near(whole, start, 120, keep_days=True))
        unlent = search_instance(home, replace(stages.part(0.4), start=whole.locks.kept)).schedule
        stages.consider(whole.schedule_of(whole.plan_of(start)))
    stages.consider(unlent)
    lending = replace(stages.part(1.0), start=stages.schedule)
    found = search_instance(near(whole, start, 120, keep_days=True), lending, whole)
    stages.consider(found.schedule, found.bound)
    result = stages.result()
    lent, before = lent_minutes(shop, result.schedule), whole.judge(unlent)
    notes = [f"{name} is lent to {host} for {hours_text(n)}." for (name, host), n in lent.items()]
    summary = _lending_gain(shop, before, result.verdict) if lent else "Lending would gain nothing."
    figures = {"lending_saves": round(before.total - result.total, 2)}
    return replace(result, notes=(summary, *notes), figures=figures)


def _lending_gain(shop: Shop, before: Verdict, after: Verdict) -> str:
    covered = [np.minimum(v.cover.working, shop.needs.people).sum() for v in (before, after)]
    minutes, pay = int(covered[1] - covered[0]) * shop.step_minutes, after.pay - before.pay
    return (
        f"Lending covers {hours_text(abs(minutes))} {'less' if minutes < 0 else 'more'}, for "
        f"{shop.settings.currency}{abs(pay):,.2f} {'more' if pay > 0 else 'less'} pay, than the "
        "same days with everyone in their own department: "
        f"{before.total - after.total:,.2f} points better."
    )
