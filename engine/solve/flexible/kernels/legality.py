"""Whether a drafted shift keeps the rules that the best-week routine keeps by construction."""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.layout import (
    NEVER,
    OUT,
    REST_DAYS,
    Floats,
    Record,
    Records,
)
from engine.solve.flexible.kernels.terms import run_from


@inner
def _piece_end(person: Record, breaks: Records, parts: Records, n: int) -> int:
    """Where the unbroken piece that begins with change n ends in the list; 0 if it is illegal."""
    start = resumed = parts[n].time
    taken, switches, held = 0, 0, parts[n].held
    while parts[n].held != OUT:
        time, steps = parts[n].time, parts[n + 1].time - parts[n].time
        if parts[n].held >= 0:
            if steps < person.stint:
                return 0
            switches, held = switches + (parts[n].held != held), parts[n].held
        else:
            rule = breaks[taken]
            if taken == person.breaks or steps != rule.steps or parts[n].held != rule.kind:
                return 0
            if (
                time - start > rule.start_by
                or not person.margin <= time - resumed <= person.stretch
            ):
                return 0
            taken, resumed = taken + 1, time + steps
        n += 1
    end = parts[n].time
    if taken and (end - resumed < person.margin or end - start <= breaks[taken - 1].after):
        return 0
    is_legal = end - resumed <= person.stretch and end - start <= breaks[taken].after
    return n if is_legal and switches <= person.switches else 0


@inner
def has_legal_shape(person: Record, breaks: Records, starts: Floats, parts: Records) -> bool:
    start = parts[0].time
    if start == NEVER:
        return True
    n = 0 if starts[0, start] else _piece_end(person, breaks, parts, 0)
    if not n:
        return False
    worked, resumed = parts[n].time - start, parts[n + 1].time
    if resumed != NEVER:
        if not person.shortest_gap <= resumed - parts[n].time <= person.longest_gap:
            return False
        n = 0 if starts[1, resumed] else _piece_end(person, breaks, parts, n + 1)
        if not n or parts[n + 1].time != NEVER or parts[n].time - start > person.day_span:
            return False
        if min(worked, parts[n].time - resumed) < person.half:
            return False
        worked += parts[n].time - resumed
    return person.shortest <= worked <= person.longest


@inner
def fits_week(person: Record, week: Record, days: Records, shifts: Records, day: int) -> bool:
    """Whether the day's shift fits its day and the person's other shifts."""
    shift, today = shifts[day], days[day]
    if not shift.span:
        return True
    end = shift.start + shift.span
    if not today.first_start <= shift.start <= today.last_start or end > today.last_end:
        return False
    paid = worked = 0
    for other in range(week.first_day, week.first_day + 7):
        paid, worked = paid + shifts[other].paid, worked + (shifts[other].span > 0)
    if shift.paid > today.most_paid or paid > week.most_paid or worked > week.most_days:
        return False
    for other in range(day - 1, max(-1, day - 1 - REST_DAYS), -1):
        if shifts[other].span:
            if shifts[other].start + shifts[other].span + person.rest > shift.start:
                return False
            break
    for other in range(day + 1, min(len(days), day + 1 + REST_DAYS)):
        if shifts[other].span:
            if end + person.rest > shifts[other].start:
                return False
            break
    before = run_from(days, shifts, day - 1, -1, person.run_before)
    return before + run_from(days, shifts, day, 1, person.run_after) <= person.in_a_row
