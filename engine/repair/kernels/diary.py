"""What one person's days cost together, and the books of the schedule in hand."""

from engine.model.shares import SHARE_MINUTES
from engine.repair.kernels.cover import exchange_cover
from engine.repair.kernels.layout import BROKEN, TINY, Problem, Record
from engine.repair.kernels.roster import judge_line
from engine.solve.compiled import inlined, inner

_SEVENTH_DAY_MINUTES = 8 * 60


@inner
def daily_overtime(contract: Record, paid: int, nth_day: int) -> tuple[int, float]:
    """A day's minutes that count toward weekly overtime, and the premium of the others."""
    daily, double = contract.daily, contract.double
    if contract.seventh_day and nth_day == 7:
        daily, double = 0, min(double, _SEVENTH_DAY_MINUTES)
    plain = min(paid, daily, double)
    return plain, (min(paid, double) - plain) * contract.overtime_extra + max(0, paid - double)


@inner
def weekly_overtime(contract: Record, plain: int) -> float:
    """The premium, in minutes of pay."""
    second = max(0, plain - max(contract.second_overtime, contract.overtime))
    first = max(0, plain - contract.overtime) - second
    return float(first * contract.overtime_extra + second * contract.second_extra)


@inner
def hopeful_cost(terms: Record, week: Record, paid: int, cost: float) -> float:
    """Hopefully, time gained or lost is evened out on another day for a small price."""
    return float(min(cost, week.first_cost + abs(paid - week.first_paid) * terms.drift))


@inlined
def _rest_and_runs(problem: Problem, who: int) -> int:
    person = problem.people[who]
    contract, broken, run, free_from = problem.contracts[person.contract], 0, 0, -1e18
    for day in range(person.since, person.until):
        shift = problem.shifts[problem.diary[who, day]]
        run = run + 1 if shift.start < shift.end else 0
        if run:
            broken += int(run > contract.days_in_a_row) + int(shift.start < free_from)
            free_from = shift.end + contract.rest
    return broken


@inner
def _longest_rest(problem: Problem, who: int, first: int) -> int:
    longest, free_from = 0, problem.days[first].midnight
    for day in range(max(0, first - 1), first + 7):
        shift = problem.shifts[problem.diary[who, day]]
        if shift.start < shift.end:
            longest, free_from = max(longest, shift.start - free_from), max(free_from, shift.end)
    return int(max(longest, problem.days[first + 7].midnight - free_from))


@inner
def _wishes(problem: Problem, who: int, first: int) -> float:
    """Days off together, and steady starts. The median is the start with the least spread."""
    person, shifts, diary = problem.people[who], problem.shifts, problem.diary
    together, free, spread = not problem.days[first + 6].planned, 0, -1
    for day in range(first, first + 7):
        shift = shifts[diary[who, day]]
        free = free + 1 if shift.start == shift.end else 0
        together = together or free > 1
        if person.steady and not free and problem.days[day].planned:
            around = 0
            for other in range(first, first + 7):
                each = shifts[diary[who, other]]
                if each.start < each.end and problem.days[other].planned:
                    around += abs(each.wall - shift.wall)
            spread = around if spread < 0 else min(spread, around)
    return float((0.0 if together else person.together) + max(spread, 0) / 60 * person.steady)


@inner
def review(problem: Problem, who: int, is_first: bool) -> None:
    """Prices the person's diary afresh. The first diary sets what later ones are measured by."""
    terms, person = problem.terms[0], problem.people[who]
    contract, broken = problem.contracts[person.contract], _rest_and_runs(problem, who)
    cost, money, hoped, loose, hours, closes, weekend = 0.0, 0.0, 0.0, 0, 0, 0, 0
    for number in range(terms.first_week, terms.last_week):
        week = problem.weeks[who, number]
        days, outside, paid, plain, home, lent, wages, premium = 0, 0, 0, 0, 0, 0, 0.0, 0.0
        for day in range(7 * number, 7 * number + 7):
            shift, date = problem.shifts[problem.diary[who, day]], problem.days[day]
            days += shift.start < shift.end
            if not date.planned:
                outside += shift.paid
                continue
            cost, money, wages = cost + shift.cost, money + shift.pay, wages + shift.wages
            counted, extra = daily_overtime(contract, shift.paid, days)
            paid, plain, premium = paid + shift.paid, plain + counted, premium + extra
            home, lent, closes = home + shift.home, lent + shift.lent, closes + shift.closes
            weekend += shift.start < shift.end and date.weekday >= 5
        overtime = (premium + weekly_overtime(contract, plain)) * wages / max(paid, 1)
        own = overtime + max(0.0, week.least - paid) * terms.missing
        if is_first:
            week.first_paid, week.first_cost = paid, own
            week.most = max(week.most - outside, paid)
        relief = own - hopeful_cost(terms, week, paid, own)
        cost, money, hoped, hours = cost + own, money + overtime, hoped + relief, hours + paid
        loose += relief > TINY and paid <= week.most
        broken += int(paid > week.most) + max(0, days - contract.days_per_week)
        broken += home < contract.home_share * (home + lent) - TINY
        if contract.weekly_rest:
            broken += _longest_rest(problem, who, 7 * number) < contract.weekly_rest
        if person.together or person.steady:
            cost += _wishes(problem, who, 7 * number)
    if person.shares:
        for n, share in enumerate((hours / SHARE_MINUTES, 1.0 * closes, 1.0 * weekend)):
            person.ahead[n] -= share * is_first
            cost += terms.fairness * (person.ahead[n] + share) ** 2
    if person.named:
        mix, more = judge_line(problem, who)
        cost, broken = cost + mix, broken + more
    person.tolerated += broken * is_first
    broken = max(0, broken - max(0, person.tolerated))
    terms.total += cost + broken * BROKEN - person.total
    terms.hope += cost - hoped - person.hope
    terms.money += money - person.money
    terms.loose += loose + broken - person.loose
    person.total, person.hope, person.money = cost + broken * BROKEN, cost - hoped, money
    person.loose, person.broken = loose + broken, broken


@inner
def put(problem: Problem, number: int) -> None:
    """Puts a shift or a day off in its place, and keeps the books."""
    shift = problem.shifts[number]
    exchange_cover(problem, problem.diary[shift.person, shift.day], number)
    problem.diary[shift.person, shift.day] = number
    review(problem, shift.person, False)
