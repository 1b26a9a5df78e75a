"""Sets out one person's week for the best-week routine, and reads its answer back."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.costs import daily_overtime, missing_hours, weekly_overtime
from engine.solve.flexible.kernels.lanes import LANES, every, load, store
from engine.solve.flexible.kernels.layout import (
    FIXED,
    FREE,
    INFINITY,
    OFF,
    Floats,
    Plan,
    Problem,
    Record,
    Records,
    Room,
    Terms,
)
from engine.solve.flexible.kernels.options import trace_option
from engine.solve.flexible.kernels.week import best_week

_REST_DAYS = 5
"""How many days away a shift can be and still be felt by the rest rule."""


@inner
def _run_from(days: Records, shifts: Records, day: int, direction: int, beyond: int) -> int:
    run = 0
    while 0 <= day < len(days):
        if not shifts[day].span and days[day].state != FIXED:
            return run
        run, day = run + 1, day + direction
    return run + beyond


@inner
def _set_days(person: Record, week: Record, days: Records, shifts: Records, terms: Terms) -> None:
    """The days' limits, narrowed by the person's shifts in the weeks on either side."""
    first, after = week.first_day, week.first_day + 7
    earliest, latest = week.first, week.last
    for day in range(max(0, first - _REST_DAYS), first):
        if shifts[day].span:
            earliest = shifts[day].start + shifts[day].span + person.rest
    for day in range(min(len(days), after + _REST_DAYS) - 1, after - 1, -1):
        if shifts[day].span:
            latest = min(latest, shifts[day].start - person.rest)
    terms.runs[0] = _run_from(days, shifts, first - 1, -1, person.run_before)
    terms.runs[1] = _run_from(days, shifts, after, 1, person.run_after)
    for weekday in range(7):
        terms.days[weekday] = days[first + weekday]
        day = terms.days[weekday]
        if day.state == FREE:
            day.first_start, day.last_end = (
                max(day.first_start, earliest),
                min(day.last_end, latest),
            )


@inner
def set_terms(
    problem: Problem, shifts: Records, week: Record, gain: Floats, lean: bool, terms: Terms
) -> None:
    """`lean` terms never overstate overtime, as the bound requires."""
    who = week.person
    person, premiums = problem.people[who], problem.premiums[problem.people[who].premiums]
    _set_days(person, week, problem.days[who], shifts, terms)
    for time in range(week.first, week.last, LANES):
        inside = load(problem.presence_cost, (who, time))
        for n in range(person.presences):
            inside = inside - load(gain, (problem.presences[who, n], time))
        multiple, paid = load(premiums, (0, time)), inside + load(premiums, (1, time))
        store(terms.pause, (0, time), inside)
        store(terms.pause, (1, time), paid + multiple * every(person.wage))
        for n in range(person.skills):
            skill = problem.skills[who, n]
            cost = paid + multiple * every(skill.wage) + every(skill.transfer)
            store(terms.work, (n, time), cost - load(gain, (skill.row, time)))
        store(terms.start, time, load(problem.start_cost, (person.rules, 0, time)))
        store(terms.end, time + 1, every(0.0))
    daily = person.lean_wage if lean else 1.0
    weekly = daily * person.lean_weekly if lean else 1.0
    for steps in range(person.longest + 1):
        terms.shift[0, steps] = daily * daily_overtime(person, steps, False)
        terms.shift[1, steps] = daily * daily_overtime(person, steps, True)
    for steps in range(week.most_paid + 1):
        overtime = weekly * weekly_overtime(person, week, steps)
        terms.week[steps] = overtime + missing_hours(person, week, steps)


@inner
def _trim_days(person: Record, terms: Terms) -> None:
    """Leaves out the times at each end of a day in which the person cannot be in."""
    inside = terms.pause[0]
    for weekday in range(7):
        day = terms.days[weekday]
        if day.state != FREE:
            continue
        first, last = day.first_start, min(day.last_start, day.last_end - person.shortest)
        while first <= last and inside[first] + terms.start[first] == INFINITY:
            first += 1
        while first <= last and inside[last] + terms.start[last] == INFINITY:
            last -= 1
        end = min(day.last_end, last + max(person.longest, person.day_span))
        while end > first and inside[end - 1] == INFINITY:
            end -= 1
        day.first_start, day.last_start, day.last_end = first, min(last, end - person.shortest), end
        if day.last_start < first:
            day.state = OFF
            continue
        for skill in range(person.skills):
            for time in range(first, end, LANES):
                cost = load(terms.work, (skill, time))
                for step in range(1, person.stint):
                    cost = cost + load(terms.work, (skill, time + step))
                store(terms.stint, (skill, time), cost)


@inner
def plan_week(problem: Problem, week: Record, room: Room, plan: Plan) -> float:
    """Writes the best week for the terms in the room into the plan, and returns its cost."""
    who, terms, tables, paths = week.person, room.terms, room.tables, room.paths
    person = problem.people[who]
    breaks, grid = problem.breaks[person.rules], problem.start_cost[person.rules, 1]
    _trim_days(person, terms)
    cost = best_week(person, week, breaks, grid, terms, tables, paths)
    for weekday in range(7):
        shift = plan.shifts[who, week.first_day + weekday]
        shift.start = shift.span = shift.paid = 0
        if paths.chosen[weekday] >= 0:
            option = paths.options[paths.chosen[weekday]]
            shift.start, shift.span, shift.paid = option.start, option.span, option.paid
            out = plan.steps[who, week.first_day + weekday]
            trace_option(person, breaks, grid, terms, tables, weekday, option, out)
    return cost
