"""One person's cheapest legal week for given terms, exactly: a shortest path over the days.

A state is a pattern (days worked, days in a row, days off together) and the time from which the
next shift may start. Each state holds a vector of costs over paid steps, so that overtime and
missing hours are charged at the end. A state's vector is the best over all earlier ready times too.
"""

from engine.solve.compiled import inner
from engine.solve.flexible.kernels.lanes import LANES, every, lesser, load, store
from engine.solve.flexible.kernels.layout import (
    FIXED,
    FREE,
    INFINITY,
    NEVER,
    Floats,
    Paths,
    Record,
    Records,
    Tables,
    Terms,
)
from engine.solve.flexible.kernels.options import list_options

_PATTERNS, _READY = 0, 1
_NEXT_START, _CLASS = 0, 1
_TOGETHER = 2
"""The value of `off` once two days in a row have been off."""


@inner
def _list_days(
    person: Record, breaks: Records, grid: Floats, terms: Terms, tables: Tables, paths: Paths
) -> None:
    count = free_start = paths.first_option[0] = 0
    for weekday in range(7):
        day = terms.days[weekday]
        if day.state == FREE:
            free_end = NEVER
            for later in range(6, weekday, -1):
                if terms.days[later].state == FREE:
                    free_end = terms.days[later].first_start - person.rest
            count = list_options(
                person, breaks, grid, terms, tables, weekday, free_start, free_end, paths.options,
                count,
            )  # fmt: skip
            free_start = max(free_start, day.last_end + person.rest)
        paths.first_option[weekday + 1] = count


@inner
def _class_ready_times(person: Record, week: Record, paths: Paths) -> None:
    """Lists each day's ready times, each rounded up to the next start that is on offer.

    Class 0 of a day leaves all later shifts free. An option goes from the last class that lets it
    start to the class of its own end.
    """
    options, ready, marks, first = paths.options, paths.ready, paths.marks, paths.first_option
    for time in range(week.first, week.last + 1):
        marks[_NEXT_START, time] = marks[_CLASS, time] = 0
    for n in range(first[7]):
        marks[_NEXT_START, options[n].start] = 1
    following = week.last
    for time in range(week.last, week.first - 1, -1):
        following = time if marks[_NEXT_START, time] else following
        marks[_NEXT_START, time] = following
    ready[0, 0], paths.counts[_READY, 0] = week.first, 1
    for weekday in range(7):
        floor = marks[_NEXT_START, max(min(paths.chosen[weekday], week.last), week.first)]
        top = floor
        for n in range(paths.counts[_READY, weekday]):
            marks[_CLASS, ready[weekday, n]] = -1
            top = max(top, ready[weekday, n])
        for n in range(first[weekday], first[weekday + 1]):
            option = options[n]
            rested = min(option.start + option.span + person.rest, week.last)
            option.ready_out = max(floor, marks[_NEXT_START, rested])
            marks[_CLASS, option.ready_out] = -1
            top = max(top, option.ready_out)
            option.ready_in = paths.counts[_READY, weekday] - 1
            while option.ready_in and ready[weekday, option.ready_in] > option.start:
                option.ready_in -= 1
        count = 0
        for time in range(floor, top + 1):
            if time == floor or marks[_CLASS, time] < 0:
                ready[weekday + 1, count], marks[_CLASS, time] = time, count
                count += 1
        paths.counts[_READY, weekday + 1] = count
        for n in range(first[weekday], first[weekday + 1]):
            options[n].ready_out = marks[_CLASS, options[n].ready_out]


@inner
def _reach(paths: Paths, weekday: int, days: int, run: int, off: int, low: int, high: int) -> int:
    """The number of this pattern on the morning of the weekday, which is added if it is new."""
    count = paths.counts[_PATTERNS, weekday]
    for n in range(count):
        known = paths.patterns[weekday, n]
        if known.days == days and known.run == run and known.off == off:
            known.low, known.high = min(known.low, low), max(known.high, high)
            return n
    new = paths.patterns[weekday, count]
    new.days, new.run, new.off, new.low, new.high = days, run, off, low, high
    paths.counts[_PATTERNS, weekday] = count + 1
    return count


@inner
def _list_patterns(person: Record, week: Record, terms: Terms, paths: Paths) -> None:
    counts, patterns = paths.counts, paths.patterns
    first = patterns[0, 0]
    first.days = first.low = first.high = 0
    first.run, first.off = terms.runs[0], 0 if week.together else _TOGETHER
    counts[_PATTERNS, 0] = 1
    for weekday in range(7):
        counts[_PATTERNS, weekday + 1] = 0
        state, least, most = terms.days[weekday].state, NEVER, 0
        for n in range(paths.first_option[weekday], paths.first_option[weekday + 1]):
            least, most = min(least, paths.options[n].paid), max(most, paths.options[n].paid)
        ahead, fixed = terms.runs[1], 0
        for later in range(6, weekday, -1):
            ahead = ahead + 1 if terms.days[later].state == FIXED else 0
            fixed += terms.days[later].state == FIXED
        for n in range(counts[_PATTERNS, weekday]):
            now = patterns[weekday, n]
            days, low, high = now.days, now.low, now.high
            now.next_on = now.next_off = -1
            if state != FIXED:
                off = min(now.off + 1, _TOGETHER)
                now.next_off = _reach(paths, weekday + 1, days, 0, off, low, high)
                days, low, high = days + 1, low + least, min(high + most, week.most_paid)
                if days > week.most_days or low > high or now.run + 1 + ahead > person.in_a_row:
                    continue
            to_come = min(6 - weekday, week.most_days - days + fixed) + terms.runs[1]
            run = now.run + 1 if now.run + 1 + to_come > person.in_a_row else 0
            off = _TOGETHER if now.off == _TOGETHER else 0
            reached = _reach(paths, weekday + 1, days, run, off, low, high)
            if state == FIXED:
                now.next_off = reached
            else:
                now.next_on = reached


@inner
def _lay_out(paths: Paths) -> None:
    """Gives every state its vector, with a margin of infinity on each side."""
    place = LANES
    for weekday in range(8):
        for n in range(paths.counts[_PATTERNS, weekday]):
            pattern = paths.patterns[weekday, n]
            pattern.width = ((pattern.high - pattern.low) // LANES + 2) * LANES
            pattern.place = place
            place += pattern.width * paths.counts[_READY, weekday]
    for at in range(0, place, LANES):
        store(paths.values, at, every(INFINITY))
    paths.values[LANES] = 0.0


@inner
def _relax(
    values: Floats, now: Record, was: int, then: Record, will: int, paid: int, cost: float
) -> None:
    """Offers the vector of one state, moved by the paid steps, to a state of the next day."""
    moved = now.low + paid - then.low
    source = now.place + was * now.width - moved
    target = then.place + will * then.width
    last = min(now.high + paid, then.high) - then.low
    for at in range(moved // LANES * LANES, last + 1, LANES):
        offered = load(values, source + at) + every(cost)
        store(values, target + at, lesser(load(values, target + at), offered))


@inner
def _idle_class(paths: Paths, weekday: int, will: int) -> int:
    """The last class of the weekday from which a day without a new shift leads to `will`."""
    was = paths.counts[_READY, weekday] - 1
    while was and paths.ready[weekday, was] > paths.ready[weekday + 1, will]:
        was -= 1
    return was


@inner
def _option_cost(week: Record, daily: Floats, weekday: int, now: Record, option: Record) -> float:
    if weekday == 6 and now.days == week.seventh_after:
        return option.cost + daily[1, option.paid] - daily[0, option.paid]
    return option.cost


@inner
def _advance(week: Record, daily: Floats, paths: Paths, weekday: int) -> None:
    values, patterns, options = paths.values, paths.patterns, paths.options
    classes = paths.counts[_READY, weekday + 1]
    for n in range(paths.counts[_PATTERNS, weekday]):
        now = patterns[weekday, n]
        previous = -1
        for will in range(classes):
            was = _idle_class(paths, weekday, will)
            if was != previous:
                _relax(values, now, was, patterns[weekday + 1, now.next_off], will, 0, 0.0)
            previous = was
        if now.next_on >= 0:
            then = patterns[weekday + 1, now.next_on]
            for choice in range(paths.first_option[weekday], paths.first_option[weekday + 1]):
                option = options[choice]
                cost = _option_cost(week, daily, weekday, now, option)
                _relax(values, now, option.ready_in, then, option.ready_out, option.paid, cost)
    for n in range(paths.counts[_PATTERNS, weekday + 1]):
        then = patterns[weekday + 1, n]
        for at in range(then.place, then.place + then.width - LANES, LANES):
            best = load(values, at)
            for will in range(1, classes):
                best = lesser(best, load(values, at + will * then.width))
                store(values, at + will * then.width, best)


@inner
def _value(values: Floats, pattern: Record, ready: int, paid: int) -> float:
    if pattern.low <= paid <= pattern.high:
        return values[pattern.place + ready * pattern.width + paid - pattern.low]
    return INFINITY


@inner
def _trace_path(week: Record, daily: Floats, paths: Paths, reached: int, paid: int) -> None:
    will = paths.counts[_READY, 7] - 1
    for weekday in range(6, -1, -1):
        idle = _idle_class(paths, weekday, will)
        least, best = INFINITY, (reached, idle, -1)
        for n in range(paths.counts[_PATTERNS, weekday]):
            now = paths.patterns[weekday, n]
            if now.next_off == reached and _value(paths.values, now, idle, paid) < least:
                least, best = _value(paths.values, now, idle, paid), (n, idle, -1)
            if now.next_on != reached:
                continue
            for choice in range(paths.first_option[weekday], paths.first_option[weekday + 1]):
                option = paths.options[choice]
                if option.ready_out <= will:
                    cost = _value(paths.values, now, option.ready_in, paid - option.paid)
                    cost += _option_cost(week, daily, weekday, now, option)
                    if cost < least:
                        least, best = cost, (n, option.ready_in, choice)
        reached, will, choice = best
        paths.chosen[weekday] = choice
        if choice >= 0:
            paid -= paths.options[choice].paid


@inner
def best_week(
    person: Record,
    week: Record,
    breaks: Records,
    grid: Floats,
    terms: Terms,
    tables: Tables,
    paths: Paths,
) -> float:
    """Returns the least cost, and leaves each day's option, or -1, in `paths.chosen`."""
    _list_days(person, breaks, grid, terms, tables, paths)
    following = NEVER
    for weekday in range(6, -1, -1):
        paths.chosen[weekday] = following
        if terms.days[weekday].state == FREE:
            following = terms.days[weekday].first_start
    _class_ready_times(person, week, paths)
    _list_patterns(person, week, terms, paths)
    _lay_out(paths)
    for weekday in range(7):
        _advance(week, terms.shift, paths, weekday)
    least, best, ready = INFINITY, (0, 0), paths.counts[_READY, 7] - 1
    for n in range(paths.counts[_PATTERNS, 7]):
        pattern = paths.patterns[7, n]
        apart = 0.0 if pattern.off == _TOGETHER else week.together
        for paid in range(pattern.low, pattern.high + 1):
            cost = _value(paths.values, pattern, ready, paid) + terms.week[paid] + apart
            if cost < least:
                least, best = cost, (n, paid)
    _trace_path(week, terms.shift, paths, best[0], best[1])
    return least
