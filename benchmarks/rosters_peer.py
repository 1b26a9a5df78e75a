"""The direct model of a Curtois and Qu instance for CP-SAT: a Boolean for each possible shift."""

from collections import defaultdict
from itertools import pairwise

from ortools.sat.python import cp_model

from engine.model.person import Person
from engine.model.roster import named_shift, quotas_by_day, shift_types
from engine.model.roster_terms import SATURDAY, roster_terms
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.tables.roster import AVOIDS, FORBIDDEN, WANTS

Days = list[dict[str, cp_model.IntVar]]


class _Clock(cp_model.CpSolverSolutionCallback):
    found_after = 0.0

    def on_solution_callback(self) -> None:
        self.found_after = self.wall_time


def _person(model: cp_model.CpModel, shop: Shop, person: Person) -> Days:
    terms, types, dates = roster_terms(shop)[person.name], shift_types(shop), shop.calendar.days
    own, rules = person.employee.shift_types, terms.rules
    off = {day for day, request in terms.requests if request.kind == FORBIDDEN}
    days = [{name: model.new_bool_var("") for name in own if day not in off} for day in dates]
    works = [model.new_bool_var("") for _ in dates]
    for shifts, worked in zip(days, works, strict=True):
        model.add_exactly_one(~worked, *shifts.values())
    for today, tomorrow in pairwise(days):
        for banned in {types[name].not_next_day for name in today} - {()}:
            before = [x for name, x in today.items() if types[name].not_next_day == banned]
            model.add_at_most_one(*before, *(x for name, x in tomorrow.items() if name in banned))
    for name, limit in terms.limits.items():
        model.add(sum(shifts[name] for shifts in days if shifts) <= limit.most)
    length = {name: person.paid_minutes(named_shift(shop, person, dates[0], name)) for name in own}
    minutes = sum(length[name] * x for shifts in days for name, x in shifts.items())
    model.add_linear_constraint(minutes, round(terms.least_minutes), round(terms.most_minutes))
    too_long = person.rules.days_in_a_row + 1
    for first in range(len(works) - too_long + 1):
        model.add_bool_or(~worked for worked in works[first : first + too_long])
    for run, least in ((works, rules.least_days_on), ([~w for w in works], rules.least_days_off)):
        for short in range(1, least or 0):
            for first in range(1, len(run) - short):
                inside = (~x for x in run[first : first + short])
                model.add_bool_or(run[first - 1], *inside, run[first + short])
    weekends = []
    for saturday in range(SATURDAY, len(works), 7):
        weekends.append(model.new_bool_var(""))
        model.add_max_equality(weekends[-1], works[saturday : saturday + 2])
    model.add(sum(weekends) <= rules.most_weekends)
    return days


def solve_direct(shop: Shop, seconds: float, seed: int) -> tuple[Schedule | None, float, float]:
    """The schedule, the bound and when the schedule was found. Building the model is not timed.

    Eight workers share the cores, since CP-SAT leaves out most of its methods with fewer.
    """
    model, dates = cp_model.CpModel(), shop.calendar.days
    people = {name: _person(model, shop, person) for name, person in shop.people.items()}
    costs, cover = [], defaultdict(list)
    for name, days in people.items():
        for day, shifts in zip(dates, days, strict=True):
            for shift, x in shifts.items():
                cover[day, shift].append(x)
        for day, request in roster_terms(shop)[name].requests:
            x = days[(day - dates[0]).days].get(request.shift, 0)
            if request.kind in (WANTS, AVOIDS):
                costs.append(round(request.weight) * (1 - x if request.kind == WANTS else x))
    for day, quotas in quotas_by_day(shop).items():
        for quota in quotas:
            short = model.new_int_var(0, quota.people, "")
            spare = model.new_int_var(0, len(people), "")
            model.add(sum(cover[day, quota.shift]) + short - spare == quota.people)
            costs += [round(quota.shortage_cost) * short, round(quota.surplus_cost) * spare]
    model.minimize(cp_model.LinearExpr.sum(costs))
    solver, clock = cp_model.CpSolver(), _Clock()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 8
    solver.parameters.random_seed = seed
    if solver.solve(model, clock) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, solver.best_objective_bound, 0.0
    schedule = Schedule(
        tuple(
            named_shift(shop, shop.people[name], day, shift)
            for name, days in people.items()
            for day, shifts in zip(dates, days, strict=True)
            for shift, x in shifts.items()
            if solver.value(x)
        )
    )
    return schedule, solver.best_objective_bound, clock.found_after
