"""The rules and costs of one person's line of named shifts."""

from engine.repair.kernels.layout import AFTER_DAYS_OFF, NEXT_DAY, NO_LIMIT, Problem, Record
from engine.solve.compiled import inner

_SATURDAY, _SUNDAY = 5, 6
_FREE, _WORKED, _UNKNOWN = range(3)


@inner
def _bad_runs(problem: Problem, who: int, weekends: bool) -> int:
    """Runs of days, or of free weekends, that are too short or too long."""
    person, shifts, diary = problem.people[who], problem.shifts, problem.diary
    least_on = 0 if weekends else person.least_on
    least_off = person.least_free if weekends else person.least_off
    most_off = person.most_free if weekends else person.most_off
    if not least_on and not least_off and most_off == NO_LIMIT:
        return 0
    bad, length, status, before = 0, 0, _UNKNOWN, _UNKNOWN
    for day in range(person.known_from + weekends, person.known_to + 1):
        now = _UNKNOWN
        if day < person.known_to:
            if weekends and problem.days[day].weekday != _SUNDAY:
                continue
            now = _FREE
            for each in range(day - weekends, day + 1):
                shift = shifts[diary[who, each]]
                if shift.start < shift.end:
                    now = _WORKED
                elif problem.places[who, each].excused and now == _FREE:
                    now = _UNKNOWN
        if now != status:
            if status != _UNKNOWN and before != _UNKNOWN and now != _UNKNOWN:
                bad += length < (least_on if status == _WORKED else least_off)
            bad += status == _FREE and length > most_off
            before, status, length = status, now, 0
        length += 1
    return bad


@inner
def _mix(problem: Problem, who: int, person: Record, count: int) -> tuple[float, int]:
    cost, broken = 0.0, 0
    for kind in range(len(problem.follows)):
        limit = problem.limits[who, kind]
        if limit.most < NO_LIMIT or limit.share_cost:
            own = 0
            for day in range(person.known_from, person.known_to):
                shift = problem.shifts[problem.diary[who, day]]
                own += problem.days[day].planned and shift.kind == kind
            outside = max(0.0, limit.least_share * count - own, own - limit.most_share * count)
            cost += outside * limit.share_cost
            broken += max(0, own - limit.most)
    return cost, broken


@inner
def judge_line(problem: Problem, who: int) -> tuple[float, int]:
    """The cost of the mix of shift types, and the number of broken rules."""
    person = problem.people[who]
    broken, count, paid, weekends, last_day, last_kind = 0, 0, 0, 0, -2, -1
    for day in range(person.known_from, person.known_to):
        shift, date = problem.shifts[problem.diary[who, day]], problem.days[day]
        if shift.start == shift.end:
            continue
        if last_kind >= 0 and shift.kind >= 0:
            when = NEXT_DAY if day == last_day + 1 else AFTER_DAYS_OFF
            broken += (problem.follows[last_kind, shift.kind] & when) != 0
        if date.planned:
            count, paid = count + (shift.kind >= 0), paid + shift.paid
            goes_on = last_day == day - 1 and problem.days[last_day].planned
            weekends += date.weekday == _SATURDAY or (date.weekday == _SUNDAY and not goes_on)
        last_day, last_kind = day, shift.kind
    broken += max(0, weekends - person.most_weekends)
    broken += paid < person.least_total or paid > person.most_total
    cost, too_many = _mix(problem, who, person, count)
    return cost, broken + too_many + _bad_runs(problem, who, False) + _bad_runs(problem, who, True)
