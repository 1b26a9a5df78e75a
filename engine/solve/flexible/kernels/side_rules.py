"""Rules and wishes that the best-week routine cannot hold exactly.

They steer its terms, and the search then takes or refuses the week on its true cost and strain.
Strain is by how many steps such rules are broken; it is 0 unless locks force it. The bound leaves
all of this out, which can only lower it.
"""

import math

from engine.solve.compiled import inlined, inner
from engine.solve.flexible.kernels.books import tie_strain
from engine.solve.flexible.kernels.chance import random_below, random_share
from engine.solve.flexible.kernels.costs import usual_start
from engine.solve.flexible.kernels.layout import (
    CLOSES,
    FIXED,
    FREE,
    HOURS,
    INFINITY,
    WEEKENDS,
    Plan,
    Problem,
    Record,
    Records,
    State,
    Terms,
)
from engine.solve.flexible.kernels.parts import count_of

_MENDING = 1000.0
"""What a step beside an otherwise lone trainee is worth."""


@inner
def longest_rest(person: Record, days: Records, shifts: Records, week: Record) -> tuple[int, int]:
    free_from, best = max(week.first, person.ended), (week.first, week.first)
    for day in range(max(0, week.first_day - 1), week.first_day + 8):
        if day == week.first_day + 7:
            start = end = week.end
        elif shifts[day].span:
            start, end = shifts[day].start, shifts[day].start + shifts[day].span
        elif days[day].state == FIXED:
            start, end = days[day].first_start, days[day].last_end
        else:
            continue
        if start - free_from > best[1] - best[0]:
            best = (free_from, start)
        free_from = max(free_from, end)
    return best


@inlined
def rest_strain(problem: Problem, plan: Plan, number: int) -> int:
    """For this week and the next, into which a night shift may reach."""
    who, strain = problem.weeks[number].person, 0
    person = problem.people[who]
    for week in problem.weeks[number : number + 2 * (person.weekly_rest > 0)]:
        if week.person == who:
            first, last = longest_rest(person, problem.days[who], plan.shifts[who], week)
            strain += max(0, person.weekly_rest - (last - first))
    return strain


@inlined
def away_strain(problem: Problem, plan: Plan, week: Record) -> int:
    who, excess = week.person, -week.away_room
    share = problem.people[who].away_share
    for day in range(week.first_day, week.first_day + 7 * (share < 1)):
        parts = plan.parts[who, day]
        for n in range(count_of(parts)):
            if parts[n].held >= 0:
                steps = parts[n + 1].time - parts[n].time
                excess += steps * (problem.work[who, parts[n].held].away - share)
    return max(0, math.ceil(excess - 1e-9))


@inlined
def week_strain(problem: Problem, plan: Plan, number: int) -> int:
    return rest_strain(problem, plan, number) + away_strain(problem, plan, problem.weeks[number])


@inner
def add_to_presence(person: Record, terms: Terms, time: int, cost: float) -> None:
    terms.pause[0, time] += cost
    terms.pause[1, time] += cost
    for skill in range(person.skills):
        terms.work[skill, time] += cost


@inner
def _steer_fairly(person: Record, state: State, week: Record, terms: Terms) -> None:
    """Hours are priced exactly. Closes and weekends get the slope at a random count."""
    own, peers, tally = state.shares[week.person], state.peer_shares[person.peers], state.tally[0]
    curve = person.fairness * (1 - 1 / peers[3])
    hours = 2 * person.fairness * (own[HOURS] - peers[HOURS] / peers[3])
    closes = 2 * person.fairness * (own[CLOSES] - peers[CLOSES] / peers[3])
    weekends = 2 * person.fairness * (own[WEEKENDS] - peers[WEEKENDS] / peers[3])
    for paid in range(terms.limits[0].most_paid + 1):
        share = paid * person.hour_share
        terms.week[paid] += share * (hours + curve * share)
    closes += curve * (1 + 6 * random_share(tally))
    weekends += curve * (1 + 2 * random_share(tally))
    for day in terms.days:
        if day.state == FREE:
            day.cost += day.weekend * weekends
            if day.closing <= day.last_end:
                terms.end[day.closing] = closes


@inner
def steer(problem: Problem, state: State, number: int, usual: int, terms: Terms) -> None:
    """Adds the side rules to the terms of a week that is out of the books."""
    week = terms.limits[0]
    person = problem.people[week.person]
    if person.fairness:
        _steer_fairly(person, state, week, terms)
    for day in terms.days:
        if day.state == FREE and usual >= 0:
            for time in range(day.first_start, day.last_start + 1):
                terms.start[time] += person.steady * abs(time - day.midnight - usual)
    if state.away_price[number]:
        for skill in range(person.skills):
            away = problem.skills[week.person, skill].away - person.away_share
            for time in range(week.first, week.last):
                terms.work[skill, time] += state.away_price[number] * away
    for time in range(week.first, week.last if person.pair >= 0 else 0):
        if terms.pause[0, time] < INFINITY:
            broken, mended = tie_strain(problem, state, person, time)
            add_to_presence(person, terms, time, INFINITY if broken else -_MENDING * mended)


@inner
def pick_usual_start(problem: Problem, state: State, week: Record) -> int:
    """Near the present median start; now and then none, so that the week can move as a whole."""
    who, tally = week.person, state.tally[0]
    if not problem.people[who].steady or not random_below(tally, 8):
        return -1
    usual = usual_start(problem.days[who], state.plan.shifts[who], week.first_day)[0]
    return usual if usual < 0 or random_below(tally, 2) else usual + random_below(tally, 5) - 2
