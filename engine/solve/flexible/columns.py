"""The shift model with column generation, as a polish.

It starts with the shifts of the search's good plans. The linear relaxation prices cover, each
person's best week at those prices brings new shifts, and HiGHS then chooses among all of them.
Columns are made at the root only, so the result is not a proof.
"""

from contextlib import suppress

import numpy as np

from engine.model.schedule import Schedule
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.layout import Floats, Plan
from engine.solve.flexible.kernels.pricing import price_weeks
from engine.solve.flexible.memory import new_room
from engine.solve.flexible.models.whole import Abandoned, ScheduleModel
from engine.solve.flexible.models.workday import Changes, Programme, Workday, changes_in, listed_day
from engine.solve.flexible.search import Found
from engine.solve.milp import minimise
from engine.solve.run import Run

_ROUNDS = 4
_PULL = 0.3
"""How far the prices move from the bound's toward the duals, which jump about."""


class _Pool:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._shifts: dict[tuple[int, int], dict[Changes, None]] = {}

    def add(self, plan: Plan) -> int:
        """Returns how many of its shifts were new."""
        new = 0
        for who, day in np.argwhere(plan.shifts["span"]).tolist():
            known, shift = self._shifts.setdefault((who, day), {}), changes_in(plan, who, day)
            new, known[shift] = new + (shift not in known), None
        return new

    def make_day(self, programme: Programme, who: int, day: int) -> Workday | None:
        shifts = list(self._shifts.get((who, day), ()))
        return listed_day(programme, self._instance.problem, who, day, shifts) if shifts else None


def _generate(instance: Instance, pool: _Pool, price: Floats, run: Run) -> None:
    problem, room, plan = instance.problem, new_room(instance), instance.empty_plan()
    for _ in range(_ROUNDS):
        model = ScheduleModel(instance, pool.make_day, run.is_over)
        if not minimise(model.lp, stop=run.is_over, solve_relaxation=True).optimal:
            return
        duals = model.lp.solverModel.getSolution().row_dual
        for cell, row in model.cover_rows.items():
            price[cell] += _PULL * (duals[row] - price[cell])
        alone, cover = instance.empty_plan().shifts, np.zeros_like(price)
        price_weeks(problem, room, price, 0, len(problem.weeks), alone, plan, cover)
        if not pool.add(plan):
            return


def polish(instance: Instance, run: Run, found: Found) -> Schedule | None:
    pool, best = _Pool(instance), instance.plan_of(found.schedule)
    for plan in (best, *found.plans):
        pool.add(plan)
    price = instance.first_prices()
    price[: len(found.prices), instance.timeline.steps] = found.prices
    with suppress(Abandoned):  # The shifts found so far will do.
        _generate(instance, pool, price, run.part(0.3))
    try:
        model = ScheduleModel(instance, pool.make_day, run.is_over)
    except Abandoned:
        return None
    limits = {} if run.iterations is None else {"mip_max_nodes": run.iterations}
    outcome = minimise(
        model.lp, seconds=run.seconds_left, stop=run.is_over, start=model.values_for(best), **limits
    )
    return None if outcome.value is None else instance.schedule_of(model.plan())
