"""Rules about one shift. Each is a function, named as its fault is, that yields messages."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from engine.judge.fault import Fault, hours_text
from engine.model.cells import DAY_MINUTES, time_text
from engine.model.clock import overlap
from engine.model.person import Person, minutes_in
from engine.model.schedule import BREAK, Part, Shift
from engine.model.shop import Shop

ShiftRule = Callable[[Shop, Person, Shift], Iterator[str]]


def _span(piece: Sequence[Part]) -> int:
    return piece[-1].end - piece[0].start


def switches_in(piece: Sequence[Part]) -> int:
    skills = [part.activity for part in piece if part.activity != BREAK]
    return sum(a != b for a, b in pairwise(skills))


def horizon(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if shift.day not in shop.calendar:
        yield "The shift is outside the days being planned."


def overlapping_parts(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if any(b.start < a.end for a, b in pairwise(shift.parts)):
        yield "Two parts of the shift overlap."


def employment(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if not person.is_employed(shift.day):
        yield "The shift is outside their dates of employment."


def availability(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    spans = [shop.steps_of(shift.day, p[0].start, p[-1].end) for p in shift.pieces]
    reasons = (b.reason for b in person.blocked if any(overlap(b[:2], s) for s in spans))
    for reason in dict.fromkeys(reasons):
        yield f"They are {reason} at that time."


def times_of_day(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    earliest, latest = person.wall_limits
    if shop.clock.wall(shift.day, shift.start) < earliest:
        yield f"The shift starts before {time_text(earliest)}."
    if shift.end > shop.clock.elapsed(shift.day, latest):
        yield f"The shift ends after {time_text(latest)}."


def hours_a_day(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    paid, most = person.paid_minutes(shift), person.most_day_minutes(shift.day)
    if paid > most:
        yield f"{hours_text(paid)} of work; the most on this day is {hours_text(most)}."


def skill(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    for activity in dict.fromkeys(stint.activity for stint in shift.stints):
        if activity in shop.badges:
            yield f"{activity} is a reason to be present, and not work of its own."
        elif activity not in person.skills and activity not in shop.duty_names:
            yield f"They do not have the skill {activity}."


def working_days(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if not person.is_working_day(shift.day):
        yield "This is not one of their working days."


def step_grid(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    step = shop.step_minutes
    if any(part.start % step or part.end % step for part in shift.parts):
        yield f"Times must fall on steps of {step} minutes."


def opening_hours(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if shift.day not in shop.calendar:
        return
    work = (part for part in shift.parts if part.activity not in shop.duty_names)
    spans = (shop.steps_of(shift.day, part.start, part.end) for part in work)
    if shift.day in shop.calendar.closed or not all(
        last <= shop.steps and shop.needs.open[first:last].all() for first, last in spans
    ):
        yield "The shop is closed during the shift."


def longest_shift(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    length, most = sum(map(_span, shift.pieces)), minutes_in(person.rules.longest_shift_hours)
    if length > most:
        yield f"The shift lasts {hours_text(length)}; the longest allowed is {hours_text(most)}."


def shortest_shift(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    length, least = sum(map(_span, shift.pieces)), minutes_in(person.rules.shortest_shift_hours)
    if length < least:
        yield f"The shift lasts {hours_text(length)}; the shortest allowed is {hours_text(least)}."


def start_time(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    every, windows = person.rules.start_every_minutes, person.rules.start_windows
    starts = [shop.clock.wall(shift.day, piece[0].start) % DAY_MINUTES for piece in shift.pieces]
    if any(start % every for start in starts):
        yield f"Shifts start every {every} minutes, counted from midnight."
    if windows and not any(
        a <= starts[0] <= b if a <= b else not b < starts[0] < a for a, b in windows
    ):
        allowed = ", ".join(f"{time_text(a)}\N{EN DASH}{time_text(b)}" for a, b in windows)
        yield f"Shifts start only within {allowed}."


def split_shift(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    rules, pieces = person.rules, shift.pieces
    if len(pieces) == 1:
        return
    if not rules.longest_gap_hours or len(pieces) > 2:
        yield "The shift has a gap that their rules do not allow."
        return
    gap = pieces[1][0].start - pieces[0][-1].end
    if not minutes_in(rules.shortest_gap_hours) <= gap <= minutes_in(rules.longest_gap_hours):
        allowed = f"{rules.shortest_gap_hours:g} to {rules.longest_gap_hours:g} h"
        yield f"The gap in the split shift is {hours_text(gap)}; it must be {allowed}."
    if shift.end - shift.start > minutes_in(rules.longest_day_hours):
        yield f"The split shift spreads over more than {rules.longest_day_hours:g} h."
    cut_short = shift.day in person.absent_days
    if min(map(_span, pieces)) < minutes_in(rules.shortest_half_hours) and not cut_short:
        yield f"Each half of a split shift must last {rules.shortest_half_hours:g} h."


def breaks(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    margin = minutes_in(person.rules.break_margin_hours)
    for piece in shift.pieces:
        taken = [part for part in piece if part.activity == BREAK]
        due = [rule for rule in person.breaks if _span(piece) > rule.after_minutes]
        if [part.minutes for part in taken] != [rule.minutes for rule in due]:
            lengths = ", then ".join(f"{rule.minutes} minutes" for rule in due)
            wanted = f"needs a break of {lengths}" if due else "should have no break"
            yield f"A shift of {hours_text(_span(piece))} {wanted}."
            continue
        if taken and min(_stretches(piece)) < max(margin, 1):
            work = f"{hours_text(margin)} of work" if margin else "work"
            yield f"A break needs {work} on each side."
        for part, rule in zip(taken, due, strict=True):
            if part.start - piece[0].start > rule.start_by_minutes:
                yield f"The break must start within {hours_text(rule.start_by_minutes)}."


def _stretches(piece: Sequence[Part]) -> list[int]:
    """The minutes of work before, between and after the breaks."""
    stretches = [0]
    for part in piece:
        if part.activity == BREAK:
            stretches.append(0)
        else:
            stretches[-1] += part.minutes
    return stretches


def longest_stretch(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    most = minutes_in(person.rules.break_after_hours)
    longest = max(max(_stretches(piece)) for piece in shift.pieces)
    if person.rules.break_minutes and longest > most:
        yield f"{hours_text(longest)} of work without a break; the most is {hours_text(most)}."


def shortest_stint(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    least = minutes_in(person.rules.shortest_stint_hours)
    for stint in shift.without_jobs().stints:
        if stint.minutes < least and stint.activity not in shop.duty_names:
            length = hours_text(stint.minutes)
            yield f"Only {length} on {stint.activity}; the shortest stint is {hours_text(least)}."


def switches(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    count, most = max(map(switches_in, shift.pieces)), person.rules.switches
    if count > most:
        yield f"Too many changes of skill: {count}, where the most is {most}."


def flexible_staff_only(shop: Shop, person: Person, shift: Shift) -> Iterator[str]:
    if person.employee.shift_types:
        yield "They work only named shifts."


_EVERY_SHIFT = (horizon, overlapping_parts, employment, availability, times_of_day, hours_a_day)
_WORK = (skill, working_days)
_CUT_SHORT = (step_grid, opening_hours, longest_shift, split_shift, longest_stretch, switches)
_FLEXIBLE = (flexible_staff_only, shortest_shift, start_time, breaks, shortest_stint)


def _rules_for(shop: Shop, person: Person, shift: Shift) -> tuple[ShiftRule, ...]:
    """Duties and named shifts have their own shape, as has what an absence leaves of a shift."""
    if all(part.activity in shop.duty_names for part in shift.parts):
        return _EVERY_SHIFT
    if shift.shift_type:
        return _EVERY_SHIFT + _WORK
    if shift.day in person.absent_days:
        return _EVERY_SHIFT + _WORK + _CUT_SHORT
    return _EVERY_SHIFT + _WORK + _CUT_SHORT + _FLEXIBLE


def shift_faults(shop: Shop, person: Person, shift: Shift) -> list[Fault]:
    return [
        Fault(rule.__name__, person.name, shift.day, message)
        for rule in _rules_for(shop, person, shift)
        for message in rule(shop, person, shift)
    ]
