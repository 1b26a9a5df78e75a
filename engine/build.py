"""What the Build schedule button does: it picks the planner that the shop's tables call for."""

from importlib import import_module
from typing import Any

from engine.model.shop import Shop
from engine.model.tables.jobs import Operation
from engine.solve import Result, solve


def build(shop: Shop, **options: Any) -> Result:
    """Takes the options of `engine.solve.solve`. The heavier planners are imported on use."""
    planner = solve
    if shop.settings.uncertain:
        planner = import_module("engine.uncertainty").solve_uncertain
    elif shop.rows(Operation):
        planner = import_module("engine.jobs").solve_with_jobs
    return planner(shop, **options)
