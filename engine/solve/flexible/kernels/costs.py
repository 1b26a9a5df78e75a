"""What one person's shifts cost, apart from cover."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.layout import (
    FIXED,
    GAP,
    PAID_BREAK,
    UNPAID_BREAK,
    Problem,
    Record,
    Records,
)


@inner
def daily_overtime(person: Record, paid: int, seventh: bool) -> float:
    overtime = 0.0 if seventh else person.daily_after
    double = person.seventh_double_after if seventh else person.double_after
    first = max(0.0, min(paid, double) - overtime)
    return first * person.overtime_extra + max(0.0, paid - double) * person.double_extra


@inner
def weekly_overtime(person: Record, week: Record, paid: int) -> float:
    first = max(0.0, paid - week.overtime_after) - max(0.0, -week.overtime_after)
    second = max(0.0, paid - week.second_after) - max(0.0, -week.second_after)
    return (first - second) * person.overtime_extra + second * person.second_extra


@inner
def missing_hours(person: Record, week: Record, paid: int) -> float:
    return -min(paid, week.least) * person.missing_cost


@inner
def shift_cost(problem: Problem, who: int, day: int, shift: Record, steps: Records) -> float:
    person, held = problem.people[who], -1
    cost = problem.days[who, day].cost + daily_overtime(person, shift.paid, False)
    for n in range(shift.span):
        time, step = shift.start + n, steps[n]
        if step == GAP:
            cost += person.split_cost if held >= 0 else 0.0
            held = -1
            continue
        cost += problem.presence_cost[who, time]
        if step == UNPAID_BREAK:
            continue
        wage = person.wage
        if step != PAID_BREAK:
            wage = problem.skills[who, step].wage
            cost += problem.skills[who, step].transfer
            cost += person.switch_cost if held >= 0 and held != step else 0.0
            held = step
        cost += wage * problem.premiums[person.premiums, 0, time]
        cost += problem.premiums[person.premiums, 1, time]
    return cost


@inner
def start_of_day(day: Record, shift: Record) -> int:
    """Steps from midnight to the start of the day's shift, or -1."""
    if shift.span:
        return shift.start - day.midnight
    return day.first_start - day.midnight if day.state == FIXED else -1


@inner
def usual_start(days: Records, shifts: Records, first_day: int) -> tuple[int, int]:
    """The week's median start, and the sum of every start's distance from it."""
    usual, least = -1, 0
    for day in range(first_day, first_day + 7):
        start, distance = start_of_day(days[day], shifts[day]), 0
        for other in range(first_day, first_day + 7):
            theirs = start_of_day(days[other], shifts[other])
            distance += abs(start - theirs) if theirs >= 0 else 0
        if start >= 0 and (usual < 0 or distance < least):
            usual, least = start, distance
    return usual, least


@inner
def week_cost(person: Record, week: Record, days: Records, shifts: Records) -> float:
    """What the week costs on top of its shifts."""
    paid = worked = off = 0
    for day in range(week.first_day, week.first_day + 7):
        paid += shifts[day].paid
        worked += shifts[day].span > 0
        if off < 2:
            off = 0 if shifts[day].span or days[day].state == FIXED else off + 1
    cost = weekly_overtime(person, week, paid) + missing_hours(person, week, paid)
    cost += week.together if off < 2 else 0.0
    last = shifts[week.first_day + 6]
    if last.span and worked - 1 == week.seventh_after:
        cost += daily_overtime(person, last.paid, True) - daily_overtime(person, last.paid, False)
    if person.steady:
        cost += person.steady * usual_start(days, shifts, week.first_day)[1]
    return cost
