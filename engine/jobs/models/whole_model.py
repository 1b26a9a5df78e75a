"""Staffing and sequencing in one CP-SAT model, joined by the seats."""

from collections import defaultdict

from ortools.sat.python import cp_model

from engine.jobs.models.instance import IMPOSSIBLE, Answer, Instance
from engine.jobs.models.sat import FOUND, run_sat
from engine.jobs.models.seats import Seating, Staffing
from engine.jobs.models.sequencing import Production
from engine.solve.run import Run

_SEARCH = {"num_workers": 2, "linearization_level": 2, "subsolvers": ["max_lp"]}
"""Only the fullest relaxation bounds the wages. The second thread searches neighbourhoods."""


def solve_whole_model(instance: Instance, run: Run, start: Answer | None = None) -> Answer:
    model = cp_model.CpModel()
    seating = Seating(instance)
    staffing = Staffing(model, seating)
    production = Production(model, seating, {s: ~is_open for s, is_open in staffing.open.items()})
    offered = defaultdict(list)
    for seat, is_open in staffing.open.items():
        offered[seat.skill].append((seat.last - seat.first) * is_open)
    for skill, steps in offered.items():
        model.add(cp_model.LinearExpr.sum(steps) >= production.worked(skill))
    model.minimize(staffing.cost + Staffing.weighted(production.costs))
    if start:
        production.hint(start.placement)
        load = instance.load(start.placement)
        for seat, is_open in staffing.open.items():
            model.add_hint(
                is_open, bool(load[seat.skill, seat.first : seat.last].max() > seat.rank)
            )
        for option, taken in enumerate(staffing.taken):
            model.add_hint(taken, option in start.chosen)
    solver, status = run_sat(model, run, **_SEARCH)
    if status not in FOUND:
        return IMPOSSIBLE if status == cp_model.INFEASIBLE else Answer()
    return Answer(
        solver.objective_value / Staffing.SCALE,
        solver.best_objective_bound / Staffing.SCALE,
        staffing.chosen(solver),
        production.placement(solver),
    )
