"""New shifts. A draft is the first unused shift, and is kept only if a state takes it."""

from engine.repair.kernels.cover import act_at
from engine.repair.kernels.layout import (
    AWAY,
    MOST_SEATS,
    TINY,
    UNPAID,
    Problem,
    Record,
)
from engine.solve.compiled import inlined, inner

_MIXER = 0x5851F42D4C957F2D


@inner
def _mixed(stamp: int, value: int) -> int:
    stamp = (stamp + value + 7) * _MIXER
    return stamp ^ (stamp >> 29)


@inlined
def skill_on(problem: Problem, who: int, row: int) -> int:
    """Which of the person's skills works on the row, or -1."""
    for n in range(problem.people[who].skills):
        skill = problem.skills[who, n]
        if row == skill.row or skill.lanes_from <= row < skill.lanes_to:
            return n
    return -1


@inner
def blank_draft(problem: Problem, who: int, day: int, first: int, steps: int) -> int:
    terms = problem.terms[0]
    shift = problem.shifts[terms.shifts]
    shift.person, shift.day, shift.first, shift.steps = who, day, first, steps
    shift.start = (terms.origin + first) * terms.step
    shift.end = shift.start + steps * terms.step
    shift.wall, shift.kind, shift.origin = problem.walls[first], -1, -1
    shift.cost = 0.0 if steps else problem.places[who, day].idle
    for n in range(MOST_SEATS):
        shift.seats[n] = 0
    for n in range(steps):
        problem.acts[terms.shifts, n] = AWAY
    return int(terms.shifts)


@inlined
def _add_hours(problem: Problem, shift: Record, act: int, skill: int, wage: float) -> None:
    minutes = problem.terms[0].step
    if act != UNPAID:
        shift.paid, shift.wages = shift.paid + minutes, shift.wages + wage
    if skill >= 0:
        is_lent = problem.skills[shift.person, skill].lent
        shift.lent, shift.home = (
            shift.lent + minutes * is_lent,
            shift.home + minutes * (not is_lent),
        )


@inner
def stamp_shift(problem: Problem, number: int) -> None:
    shift = problem.shifts[number]
    stamp = _mixed(_mixed(_mixed(0, shift.person), shift.day), shift.kind)
    stamp = _mixed(_mixed(stamp, shift.first * (shift.steps > 0)), shift.seats[0])
    for n in range(shift.steps):
        stamp = _mixed(stamp, problem.acts[number, n])
    shift.stamp = stamp


@inner
def price_shift(problem: Problem, number: int) -> None:
    """Adds what the steps cost. A given shift comes with its hours and wages. A hair is added
    for each step that differs from the first diary, so that ties go to the smallest edit."""
    terms, shift = problem.terms[0], problem.shifts[number]
    who, person = shift.person, problem.people[shift.person]
    first = problem.first_diary[who, shift.day]
    if shift.origin < 0:
        shift.paid, shift.home, shift.lent, shift.wages = 0, 0, 0, 0.0
    extra, points, last_skill, is_split = 0.0, 0.0, -1, False
    for step in range(shift.first, shift.first + shift.steps):
        act, time = problem.acts[number, step - shift.first], problem.times[who, step]
        points += TINY * (act != act_at(problem.shifts[first], problem.acts, first, step))
        if act == AWAY:
            last_skill, is_split = -1, True
            continue
        skill, wage = skill_on(problem, who, act) if act >= 0 else -1, person.wage
        if skill >= 0:
            points += problem.skills[who, skill].transfer
            points += terms.switch * (last_skill >= 0 and skill != last_skill)
            last_skill, wage = skill, problem.skills[who, skill].wage
        if act != UNPAID:
            extra += wage * time.share + time.extra
        points += time.wish
        if shift.origin < 0:
            _add_hours(problem, shift, act, skill, wage)
    if is_split and shift.kind < 0 and not person.salaried:
        extra += problem.contracts[person.contract].split_premium
    shift.pay = shift.wages + extra
    shift.cost += shift.pay + points
    shift.closes = shift.start < shift.end and shift.end >= problem.days[shift.day].closing
    stamp_shift(problem, number)
