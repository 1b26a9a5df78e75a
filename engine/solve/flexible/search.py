"""The search for flexible shifts, in three stages on two threads.

1. One thread cools a few quick plans to show, while the other finds the prices of cover.
2. Both cool a plan slowly from those prices; the second raises the bound first.
3. Both improve the better plan by episodes and trades, in cycles, until nothing more is gained.

The threads meet only between stages, so a limit in iterations gives one result for one seed.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial
from itertools import cycle

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.flexible.allowance import Allowance
from engine.solve.flexible.bound import Bound
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import Plan
from engine.solve.flexible.searcher import BOLD, STEADY, Best, Searcher, Way
from engine.solve.flexible.warming import make_ready
from engine.solve.locks import locks_of
from engine.solve.run import Progress, Run

_IDLE_CYCLES = 3
"""The search ends after so many cycles without a gain, each half as long again as the last."""
_SECONDS_TO_JUDGE_A_WEEK = 0.0008


@dataclass(frozen=True)
class Found:
    schedule: Schedule
    cost: float
    """The total as the search counts it, with the given slopes if there are any."""
    bound: float
    prices: NDArray[np.float64]
    """[skill, step]: what one more person there is worth, as the bound found it."""
    plans: tuple[Plan, ...] = ()
    """Good plans that the search passed through."""


class _Search:
    def __init__(self, instance: Instance, run: Run, plan: Plan, whole: Instance) -> None:
        self._instance, self._run, self._halt = instance, run, threading.Event()
        self._weeks = len(instance.problem.weeks)
        self._searchers = [Searcher(instance, plan, 2 * run.seed + n) for n in range(2)]
        self._bound, self._guide = Bound(whole), instance.first_prices()
        self._pricer = Searcher(whole, whole.empty_plan(), 2 * run.seed + 1)
        seconds = run.seconds_left - min(_SECONDS_TO_JUDGE_A_WEEK * self._weeks, run.seconds / 4)
        visits = math.inf if run.iterations is None else run.iterations * self._weeks
        self._allowance = Allowance(0.98 * seconds, visits, self._halt.is_set)
        self._plans: list[Plan] = []
        self._shown: Plan | None = None
        self._next_report = 0.0

    @property
    def _best(self) -> Best:
        return min((searcher.best for searcher in self._searchers), key=lambda best: best.rank)

    def find(self) -> Found:
        allowance, weeks, (one, two) = self._allowance, self._weeks, self._searchers
        stage = 0.2, 500 * weeks
        self._together(
            partial(self._show_early, one, allowance.beside(*stage)),
            partial(self._find_prices, allowance.part(*stage)),
        )
        stage = 0.75, max(200, 15 * len(self._instance.people)) * weeks
        self._together(
            partial(self._cool, one, allowance.part(*stage)),
            partial(self._bound_and_cool, two, allowance.beside(*stage)),
        )
        idle, visits, ways = 0, 2000.0 * weeks, cycle((BOLD, STEADY))
        while idle < _IDLE_CYCLES and not allowance.is_over() and not self._is_proved():
            best = self._best
            self._together(
                partial(self._improve, one, best.plan, STEADY, allowance.part(visits=visits)),
                partial(self._improve, two, best.plan, next(ways), allowance.beside(visits=visits)),
            )
            idle = 0 if self._best.rank < (best.strain, best.cost - 0.005) else idle + 1
            visits *= 1.5
        instance, best = self._instance, self._best
        prices = self._bound.price[: len(instance.shop.skills), instance.timeline.steps]
        return Found(
            instance.schedule_of(best.plan), instance.base_cost + best.cost, self._bound.value,
            prices.astype(np.float64), tuple(self._plans),
        )  # fmt: skip

    def _show_early(self, searcher: Searcher, allowance: Allowance) -> None:
        searcher.descend(allowance.part(0.2, self._weeks))
        sweeps = 6
        while not allowance.is_over():
            searcher.cool(allowance.part(visits=sweeps * self._weeks))
            sweeps *= 4

    def _find_prices(self, allowance: Allowance) -> None:
        """The first bound costs one round, which shows how many rounds there is time for."""
        self._bound.improve(self._guide, allowance.part(visits=1))
        found = self._pricer.find_prices(allowance.part(0.9), 1 / max(allowance.share, 1e-3))
        self._bound.improve(found, allowance.part(visits=1))
        self._guide = self._bound.price

    def _cool(self, searcher: Searcher, allowance: Allowance) -> None:
        if not allowance.is_over():
            searcher.restart(searcher.best.plan, self._guide)
            searcher.cool(allowance)

    def _bound_and_cool(self, searcher: Searcher, allowance: Allowance) -> None:
        self._bound.improve(self._guide, allowance.part(0.2))
        self._cool(searcher, allowance)

    def _improve(self, searcher: Searcher, plan: Plan, way: Way, allowance: Allowance) -> None:
        searcher.restart(plan, self._guide)
        searcher.trade(allowance.part(0.1))
        searcher.replan(allowance.part(0.9), self._guide, way)
        searcher.trade(allowance.part())

    def _is_proved(self) -> bool:
        gap = self._instance.base_cost + self._best.cost - self._bound.value
        return not self._best.strain and gap <= 2 * self._instance.rounding

    def _together(self, *tasks: Callable[[], None]) -> None:
        with ThreadPoolExecutor(len(tasks)) as pool:
            futures = [pool.submit(task) for task in tasks]
            try:
                while True:
                    done, running = wait(futures, 0.05, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    if self._run.stop():
                        self._halt.set()
                    self._report()
                    if not running:
                        break
            except BaseException:
                self._halt.set()
                raise
        self._plans = [*self._plans[-20:], *(searcher.latest() for searcher in self._searchers)]

    def _report(self) -> None:
        """No more often than leaves the searchers nine tenths of the time."""
        began, instance, best = time.monotonic(), self._instance, self._best
        if self._run.report and began >= self._next_report and not self._halt.is_set():
            schedule = None if best.plan is self._shown else instance.schedule_of(best.plan)
            share, total = min(1.0, self._allowance.share), instance.base_cost + best.cost
            self._run.report(Progress(share, False, schedule, total, max(0.0, self._bound.value)))
            self._shown, self._next_report = best.plan, began + 10 * (time.monotonic() - began)


def search(shop: Shop, run: Run, slopes: NDArray[np.float64] | None = None) -> Found:
    return search_instance(Instance(shop, locks_of(shop, run.start, run.now), slopes), run)


def search_instance(instance: Instance, run: Run, whole: Instance | None = None) -> Found:
    """Where the instance is a narrowed one, prices and the bound come from the `whole`."""
    plan, shop = instance.plan_of(run.start), instance.shop
    if instance.people and make_ready(run):
        return _Search(instance, run, plan, whole or instance).find()
    schedule, prices = instance.schedule_of(plan), np.zeros((len(shop.skills), shop.steps))
    total = instance.judge(schedule).total
    return Found(schedule, total, 0.0 if instance.people else total, prices)
