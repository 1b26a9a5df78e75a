"""Sets out one person's week for the best-week routine, and reads its answer back."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.costs import daily_overtime, missing_hours, weekly_overtime
from engine.solve.flexible.kernels.lanes import LANES, every, load, store
from engine.solve.flexible.kernels.layout import (
    FIXED,
    FREE,
    OFF,
    REST_DAYS,
    Floats,
    Plan,
    Problem,
    Record,
    Records,
    Room,
    Terms,
)
from engine.solve.flexible.kernels.options import trace_option
from engine.solve.flexible.kernels.parts import compress
from engine.solve.flexible.kernels.week import best_week


@inner
def run_from(days: Records, shifts: Records, day: int, direction: int, beyond: int) -> int:
    run = 0
    while 0 <= day < len(days):
        if not shifts[day].span and days[day].state != FIXED:
            return run
        run, day = run + 1, day + direction
    return run + beyond


@inner
def _set_days(person: Record, week: Record, days: Records, shifts: Records, terms: Terms) -> int:
    """The open days' limits, around the shifts that stay. Returns those shifts' paid steps."""
    first, after, earliest, latest = week.first_day, week.first_day + 7, week.first, week.last
    terms.runs[0] = run_from(days, shifts, first - 1, -1, person.run_before)
    terms.runs[1] = run_from(days, shifts, after, 1, person.run_after)
    terms.limits[0] = week
    limits, staying = terms.limits[0], 0
    for day in range(max(0, first - REST_DAYS), after):
        if day >= first:
            terms.days[day - first] = days[day]
        if day >= first and terms.open[day - first]:
            terms.days[day - first].first_start = max(days[day].first_start, earliest)
        elif shifts[day].span:
            earliest = shifts[day].start + shifts[day].span + person.rest
    limits.first, limits.last, most_paid = week.last, week.first, 0
    for day in range(min(len(days), after + REST_DAYS) - 1, first - 1, -1):
        if day < after and terms.open[day - first] and days[day].state == FREE:
            today = terms.days[day - first]
            today.last_end = min(today.last_end, latest)
            today.last_start = min(today.last_start, today.last_end - person.shortest)
            if today.last_start < today.first_start:
                today.state = OFF
            else:
                limits.first, limits.last = today.first_start, max(limits.last, today.last_end + 1)
                most_paid += person.longest
            continue
        if shifts[day].span:
            latest = shifts[day].start - person.rest
        if day < after and days[day].state == FREE:
            terms.days[day - first].state = FIXED if shifts[day].span else OFF
            staying += shifts[day].paid
            limits.most_days -= shifts[day].span > 0
            limits.seventh_after -= shifts[day].span > 0
    limits.first = min(limits.first, limits.last)
    limits.most_paid = min(most_paid, week.most_paid - staying)
    return staying


@inner
def set_terms(
    problem: Problem, shifts: Records, week: Record, gain: Floats, lean: bool, terms: Terms
) -> None:
    """`lean` terms never overstate overtime, as the bound requires."""
    who = week.person
    person, premiums = problem.people[who], problem.premiums[problem.people[who].premiums]
    staying = _set_days(person, week, problem.days[who], shifts, terms)
    for day in terms.days:
        for time in range(day.first_start, day.last_end if day.state == FREE else 0, LANES):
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
    for steps in range(terms.limits[0].most_paid + 1):
        overtime = weekly * weekly_overtime(person, week, 1.0 * staying + steps)
        terms.week[steps] = overtime + missing_hours(person, week, staying + steps)


@inner
def sum_stints(person: Record, days: Records, work: Floats, stint: Floats) -> None:
    for day in days:
        for skill in range(person.skills if day.state == FREE else 0):
            for time in range(day.first_start, day.last_end, LANES):
                cost = load(work, (skill, time))
                for step in range(1, person.stint):
                    cost = cost + load(work, (skill, time + step))
                store(stint, (skill, time), cost)


@inner
def plan_week(problem: Problem, week: Record, room: Room, plan: Plan) -> float:
    """Writes the best week for the terms in the room into the plan, and returns its cost."""
    who, terms, tables, paths = week.person, room.terms, room.tables, room.paths
    person = problem.people[who]
    breaks, grid = problem.breaks[person.rules], problem.start_cost[person.rules, 1]
    sum_stints(person, terms.days, terms.work, terms.stint)
    cost = best_week(person, terms.limits[0], breaks, grid, terms, tables, paths)
    for weekday in range(7):
        if not terms.open[weekday]:
            continue
        day = week.first_day + weekday
        shift = plan.shifts[who, day]
        shift.start = shift.span = shift.paid = 0
        if paths.chosen[weekday] >= 0:
            option = paths.options[paths.chosen[weekday]]
            shift.start, shift.span, shift.paid = option.start, option.span, option.paid
            trace_option(person, breaks, grid, terms, tables, weekday, option, room.steps)
        compress(room.steps, shift.start, shift.span, problem.skills[who], plan.parts[who, day])
    return cost
