"""What one person's shifts cost, apart from cover."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.layout import (
    FIXED,
    NEVER,
    OUT,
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
def weekly_overtime(person: Record, week: Record, paid: float) -> float:
    first = max(0.0, paid - week.overtime_after) - max(0.0, -week.overtime_after)
    second = max(0.0, paid - week.second_after) - max(0.0, -week.second_after)
    return (first - second) * person.overtime_extra + second * person.second_extra


@inner
def missing_hours(person: Record, week: Record, paid: int) -> float:
    return -min(paid, week.least) * person.missing_cost


@inner
def measure(person: Record, day: Record, work: Records, parts: Records, shift: Record) -> None:
    """Fills in a shift's record, but for the cost that depends on its times."""
    n, paid, held, wages, rest = 0, 0, OUT, 0.0, day.cost
    while parts[n].time != NEVER and parts[n + 1].time != NEVER:
        steps, now = parts[n + 1].time - parts[n].time, parts[n].held
        if now >= 0:
            wages += steps * work[now].wage
            rest += steps * work[now].transfer + person.switch_cost * (OUT != held != now)
            paid, held = paid + steps, now
        elif now == PAID_BREAK:
            paid, wages = paid + steps, wages + steps * person.wage
        elif now == OUT:
            held, rest = OUT, rest + person.split_cost
        n += 1
    shift.start, shift.span = parts[0].time if n else 0, parts[n].time - parts[0].time
    shift.paid, shift.wages, shift.rough = paid, wages, wages + rest if n else 0.0


@inner
def timed_cost(problem: Problem, who: int, parts: Records) -> float:
    """Wishes and premiums, or infinity if the person cannot be in."""
    person, cost, n = problem.people[who], 0.0, 0
    while parts[n].time != NEVER:
        held, n = parts[n].held, n + 1
        if held == OUT:
            continue
        for time in range(parts[n - 1].time, parts[n].time):
            cost += problem.presence_cost[who, time]
        if person.premiums and held != UNPAID_BREAK:
            wage = problem.work[who, held].wage if held >= 0 else person.wage
            for time in range(parts[n - 1].time, parts[n].time):
                cost += wage * (problem.premiums[person.premiums, 0, time] - 1)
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
def _overtime(person: Record, week: Record, shifts: Records) -> float:
    """As the judge has it: daily overtime is set aside first, and all is at the average wage."""
    paid, counted, worked, wages, extra = week.locked_paid, 0.0, 0, week.locked_wages, 0.0
    for weekday in range(7):
        shift = shifts[week.first_day + weekday]
        seventh = weekday == 6 and worked == week.seventh_after
        extra += daily_overtime(person, shift.paid, seventh)
        counted += 0 if seventh else min(shift.paid, person.daily_after, person.double_after)
        paid, wages, worked = paid + shift.paid, wages + shift.wages, worked + (shift.span > 0)
    extra += week.locked_extra + weekly_overtime(person, week, counted)
    return extra * wages / paid / person.usual_wage if extra else 0.0


@inner
def week_cost(person: Record, week: Record, days: Records, shifts: Records) -> float:
    """What the week costs on top of its shifts."""
    paid = off = 0
    for day in range(week.first_day, week.first_day + 7):
        paid += shifts[day].paid
    cost = missing_hours(person, week, paid)
    if person.lean_weekly and person.lean_wage == 1:
        cost += weekly_overtime(person, week, paid)
    else:
        cost += _overtime(person, week, shifts)
    if week.together:
        for day in range(week.first_day, week.first_day + 7):
            if off < 2:
                off = 0 if shifts[day].span or days[day].state == FIXED else off + 1
        cost += week.together if off < 2 else 0.0
    if person.steady:
        cost += person.steady * usual_start(days, shifts, week.first_day)[1]
    return cost
