"""Compiles the flexible solver's kernels, by calling each on an empty shop."""

import numpy as np

from engine.model.parsing import parse_shop
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.kernels.episodes import run_episode
from engine.solve.flexible.kernels.layout import WAY
from engine.solve.flexible.kernels.pricing import move_prices, price_weeks
from engine.solve.flexible.kernels.sweep import open_books, sweep
from engine.solve.flexible.kernels.trades import run_trades
from engine.solve.flexible.memory import new_drafts, new_room, new_state
from engine.solve.locks import locks_of
from engine.solve.preparing import prepare
from engine.solve.run import Run


def warm_up() -> None:
    shop = parse_shop({})
    instance = Instance(shop, locks_of(shop, shop.schedule))
    problem, plan, room = instance.problem, instance.empty_plan(), new_room(instance)
    price = np.zeros(problem.profile.shape, np.float32)
    state = new_state(instance, plan, price, 0)
    open_books(problem, state, room)
    sweep(problem, state, room, 0, 1.0, 1.0)
    run_episode(problem, state, room, price, np.zeros(1, WAY)[0])
    run_trades(problem, state, new_drafts(instance), 0, 1.0)
    price_weeks(problem, room, price, 0, 0, plan.shifts, plan, price)
    move_prices(problem, price, price, price, 1.0, 1.0, price)


def make_ready(run: Run) -> bool:
    """Announces and awaits the first-ever compile. False if the run was stopped meanwhile."""
    kernels = (open_books, sweep, run_episode, run_trades, price_weeks, move_prices)
    return prepare(__name__, kernels, run)
