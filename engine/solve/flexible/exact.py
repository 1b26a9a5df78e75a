"""The exact method: the block model on HiGHS, started from the search's schedule."""

from collections.abc import Callable
from pathlib import Path

from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.tables.jobs import Operation
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.models.blocks import block_day
from engine.solve.flexible.models.whole import Abandoned, ScheduleModel
from engine.solve.locks import locks_of
from engine.solve.milp import minimise
from engine.solve.run import Run

MOST_VARIABLES = 1_500_000
"""A larger block model takes minutes and gigabytes just to write."""


def block_model(instance: Instance, stop: Callable[[], bool] = lambda: False) -> ScheduleModel:
    problem = instance.problem
    return ScheduleModel(instance, lambda to, who, day: block_day(to, problem, who, day), stop)


def solve_blocks(instance: Instance, run: Run, start: Schedule) -> tuple[Schedule | None, float]:
    """The best schedule that HiGHS finds, if any, and its bound."""
    try:
        model = block_model(instance, run.is_over)
    except Abandoned:
        return None, 0.0
    limits = {} if run.iterations is None else {"mip_max_nodes": run.iterations}
    outcome = minimise(
        model.lp, seconds=run.seconds_left, stop=run.is_over, mip_abs_gap=0.004,
        start=model.values_for(instance.plan_of(start)), random_seed=run.seed % 2**31, **limits,
    )  # fmt: skip
    schedule = None if outcome.value is None else instance.schedule_of(model.plan())
    return schedule, outcome.bound - instance.rounding


def require_fit(instance: Instance) -> None:
    if (size := instance.block_variables) > MOST_VARIABLES:
        raise InputError(
            f"The exact model of this shop would have about {size:,} variables; the most is "
            f"{MOST_VARIABLES:,}. Plan fewer days, or with longer steps."
        )


def write_model(shop: Shop, path: Path) -> None:
    """Writes the block model as ".lp" or ".mps". Its objective is the schedule's total."""
    if shop.rows(Operation) or any(person.employee.shift_types for person in shop.people.values()):
        raise InputError("The exact model holds flexible shifts only, not named shifts or jobs.")
    instance = Instance(shop, locks_of(shop, shop.schedule))
    require_fit(instance)
    lp = block_model(instance).lp
    constant = lp.objective.constant  # Neither writer keeps it, so a fixed variable carries it.
    lp.setObjective(lp.objective - constant + constant * lp.add_variable("one", 1, 1))
    (lp.writeLP if path.suffix.lower() == ".lp" else lp.writeMPS)(str(path))
