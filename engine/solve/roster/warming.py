"""Compiles the roster solver's kernels, by solving a roster of one day."""

from engine.judge import Judge
from engine.model.parsing import parse_shop
from engine.solve.locks import locks_of
from engine.solve.preparing import prepare
from engine.solve.roster.kernels import blend, costs, scope
from engine.solve.roster.pricer import Pricer
from engine.solve.roster.problem import Problem
from engine.solve.roster.record import Record
from engine.solve.roster.search import Search
from engine.solve.run import Run

_KERNELS = (
    blend.sweep, costs.add_load, costs.price_margins, costs.price_people, costs.rows_bound,
    costs.rows_cost, scope.line_costs, scope.open_window,
)  # fmt: skip


def warm_up() -> None:
    shop = parse_shop({
        "shop": ({"Setting": "Days", "Value": "1"},),
        "employees": ({"Name": "A", "Shift types": "Day"},),
        "shift_types": ({"Shift": "Day", "From": "09:00", "To": "17:00"},),
        "quotas": ({"Shift": "Day"},),
    })  # fmt: skip
    problem = Problem(Judge(shop), locks_of(shop, shop.schedule))
    roster = problem.roster(shop.schedule)
    search = Search(problem, Record(roster, Pricer(problem).cost(roster), 0), 0, lambda: 0.0)
    search.descend()
    search.prove(search.relax(1), 1)


def make_ready(run: Run) -> bool:
    """Announces and awaits the first-ever compile. False if the run was stopped meanwhile."""
    return prepare(__name__, _KERNELS, run)
