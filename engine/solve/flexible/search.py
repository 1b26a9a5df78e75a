"""The price-guided search on one core, and the bound followed by a second search on the other."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.solve.flexible.bound import Bound
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import Plan
from engine.solve.flexible.kernels.sweep import open_books, sweep
from engine.solve.flexible.memory import new_room, new_state
from engine.solve.flexible.warming import make_ready
from engine.solve.locks import locks_of
from engine.solve.run import Progress, Run

_TRUE_COSTS = 1e7
"""A penalty so high that gains are true marginal costs."""


@dataclass(frozen=True)
class Found:
    schedule: Schedule
    cost: float
    """The total as the search counts it, with the given slopes if there are any."""
    bound: float
    prices: NDArray[np.float64]
    """[skill, step]: what one more person there is worth, as the bound found it."""


class Searcher:
    def __init__(self, instance: Instance, plan: Plan, seed: int) -> None:
        self.instance, self.room = instance, new_room(instance)
        self.state = new_state(instance, plan, instance.first_prices(), seed)
        open_books(instance.problem, self.state)
        self.found = (math.inf, math.inf, plan)
        self.publish()

    def publish(self) -> None:
        tally, best = self.state.tally[0], self.state.best
        if (tally["best_strain"], tally["best"]) < self.found[:2]:
            plan = Plan(best.shifts.copy(), best.steps.copy())
            self.found = (tally["best_strain"], float(tally["best"]), plan)

    def cool(self, sweeps: float, seconds: float, stop: Callable[[], bool]) -> None:
        problem, wage, began = self.instance.problem, self.instance.wage, time.monotonic()
        weeks, done, share = len(problem.weeks), 0, 0.0
        while share < 1 and not stop():
            expected = done / weeks / share if done else 20
            visits = int(min(200, max(1, expected / 50) * weeks))
            pace = min(0.25, max(0.05, 2 / math.sqrt(expected)))
            sweep(problem, self.state, self.room, visits, wage * 0.01 * 200**share, pace)
            done += visits
            share = max(done / weeks / sweeps, (time.monotonic() - began) / seconds, 1e-9)
            self.publish()
        self.state.tally["cursor"] = 0
        for _ in range(0, 3 * weeks, 200):
            if not stop():
                sweep(problem, self.state, self.room, min(200, 3 * weeks), _TRUE_COSTS, 0.0)
        self.publish()


def search(shop: Shop, run: Run, slopes: NDArray[np.float64] | None = None) -> Found:
    instance = Instance(shop, locks_of(shop, run.start, run.now), slopes)
    return search_instance(instance, run)


def search_instance(instance: Instance, run: Run) -> Found:
    plan, skills = instance.plan_of(run.start), len(instance.shop.skills)
    if not instance.people or not make_ready(run):
        schedule, prices = instance.schedule_of(plan), np.zeros((skills, instance.shop.steps))
        return Found(schedule, instance.judge(schedule).total, 0.0, prices)
    searchers = [Searcher(instance, plan, 2 * run.seed + n) for n in range(2)]
    bound, halt = Bound(instance, instance.first_prices()), threading.Event()
    sweeps = math.inf if run.iterations is None else max(1, run.iterations)

    def left() -> float:
        return max(1e-3, 0.93 * run.seconds - run.elapsed) if math.isinf(sweeps) else math.inf

    def first() -> None:
        searchers[0].cool(min(sweeps, 25), 0.15 * left(), halt.is_set)
        searchers[0].cool(min(sweeps, 20000), left(), halt.is_set)

    def second() -> None:
        while not (halt.is_set() or bound.has_settled() or bound.rounds >= sweeps or left() < 0.01):
            bound.improve(halt.is_set)
        if bound.has_settled():
            searchers[1].cool(min(sweeps, 20000), left(), halt.is_set)

    def best() -> tuple[float, float, Plan]:
        return min((searcher.found for searcher in searchers), key=lambda found: found[:2])

    shown = None
    with ThreadPoolExecutor(2) as pool:
        tasks = [pool.submit(first), pool.submit(second)]
        try:
            while wait(tasks, 0.1).not_done and not run.stop():
                if run.report:
                    _, cost, plan = best()
                    schedule = None if plan is shown else instance.schedule_of(plan)
                    share, shown = min(1.0, run.elapsed / run.seconds), plan
                    total = instance.base_cost + cost
                    run.report(Progress(share, False, schedule, total, max(0.0, bound.value)))
        finally:
            halt.set()
        for task in tasks:
            task.result()
    _, cost, plan = best()
    prices = bound.price[:skills, instance.timeline.steps].astype(np.float64)
    return Found(instance.schedule_of(plan), instance.base_cost + cost, bound.value, prices)
