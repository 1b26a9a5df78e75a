"""For each person: why they are not on a gap, and whether they could take a shift."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.explain.attempts import attempts, days_for, minutes_on, window
from engine.explain.effect import Effect, amount_text, effect_of, new_faults
from engine.explain.holes import Hole, Judged, has_skill_for
from engine.explain.words import PLAIN, Words, listed
from engine.judge import Judge
from engine.judge.cover import Cover, Gap, cover_penalties, head_count
from engine.judge.fault import Fault
from engine.model import editing
from engine.model.clock import overlap
from engine.model.person import Person
from engine.model.schedule import BREAK, Schedule, Shift
from engine.model.shop import Shop

Stop = Callable[[], bool]

_FACTS = (
    "flexible_staff_only",
    "shift_type",
    "skill",
    "employment",
    "availability",
    "working_days",
)
"""Rules that no reshaping of a shift gets round, so that any other fault is beside the point."""
_SHAPE = ("breaks", "shortest_stint", "longest_stretch", "switches", "start_time", "step_grid")
_COUNTS = (
    "days_per_week", "hours_a_week", "days_in_a_row", "rest", "total_hours", "weekends",
    "runs_of_days", "free_weekends", "shifts_of_a_type",
)  # fmt: skip
"""Rules whose message is a count that reads on from "That would make"."""
_TRIED_IN_FULL = 4


@dataclass(frozen=True)
class Reason:
    employee: str
    text: str
    rule: str = ""
    """What keeps them away: a rule of the judge, `locked` or `working`. Blank if nothing does."""
    shift: Shift | None = None
    """If nothing does: the shift that they would work,"""
    schedule: Schedule | None = None
    """the schedule with it,"""
    effect: Effect | None = None
    """and what that changes."""


def why(
    shop: Shop, schedule: Schedule, hole: Hole, words: Words = PLAIN, stop: Stop = bool
) -> list[Reason]:
    """A reason for each person with the skill. Those who could cover it come first, best first."""
    now = Judged(Judge(shop), schedule)
    people = (person for person in shop.people.values() if has_skill_for(shop, person, hole))
    return _ranked([reason_for(now, person, hole, words) for person in people if not stop()])


def takers(
    shop: Shop, schedule: Schedule, shift: Shift, words: Words = PLAIN, stop: Stop = bool
) -> list[Reason]:
    """Everyone else: first those who can take the shift, by added cost, then those who cannot."""
    now = Judged(Judge(shop), schedule)
    without = Judged(now.judge, schedule.changed(remove=[shift]))
    names = (name for name in shop.people if name != shift.employee)
    return _ranked([_taker(now, without, name, shift, words) for name in names if not stop()])


def _ranked(reasons: list[Reason]) -> list[Reason]:
    def rank(reason: Reason) -> tuple[int, float]:
        if reason.effect:
            return 0, reason.effect.total
        return 1 + (reason.rule in _FACTS) + (reason.rule in _FACTS[:3]), 0

    return sorted(reasons, key=rank)


def _taker(now: Judged, without: Judged, name: str, shift: Shift, words: Words) -> Reason:
    shop = now.shop
    theirs = editing.placed(shop, shift, (name, shift.day))
    held = now.schedule.on(name, shift.day)
    faults = _own_faults(now, theirs)
    if held and not any(fault.rule in _FACTS for fault in faults):
        return Reason(name, f"Already works {words.times(shop, held)} that day.", "working")
    after = Judged(now.judge, without.schedule.changed(add=[theirs]))
    if not faults:
        known = (*now.verdict.faults, *without.verdict.faults)
        faults = list(new_faults(known, after.verdict.faults))
    if faults:
        return Reason(name, _obstacle(name, faults), _main(faults)[0].rule)
    effect = effect_of(now, after)
    text = _sentence(effect.pay_text(words), effect.drawbacks())
    if left := list(new_faults(now.verdict.faults, after.verdict.faults)):
        text += f" Giving it up breaks a rule. {_obstacle(name, left[:1])}"
    return Reason(name, text, "", theirs, after.schedule, effect)


def reason_for(now: Judged, person: Person, hole: Hole, words: Words = PLAIN) -> Reason:
    """From the person's best attempt at the gap: the cheapest legal one, or the least illegal."""
    if found := _plain_reason(now, person, hole, words):
        return found
    name, shop = person.name, now.shop
    tried = [(shift, _own_faults(now, shift)) for shift in attempts(now, person, hole)]
    legal = [shift for shift, faults in tried if not faults]
    refused = [(shift, faults) for shift, faults in tried if faults]
    possible = []
    for shift in sorted(legal, key=lambda shift: _rough_cost(now, shift))[:_TRIED_IN_FULL]:
        after = Judged(now.judge, _with(now.schedule, shift))
        if faults := list(new_faults(now.verdict.faults, after.verdict.faults)):
            refused.append((shift, faults))
        elif after.left_of([hole]) < now.left_of([hole]):
            possible.append((shift, after))
    doing = _doing(now, name, hole, words)
    if possible:
        shift, after = min(possible, key=lambda found: found[1].verdict.total)
        effect = effect_of(now, after)
        refused = [found for found in refused if _only_adds(now, *found)]
        loses_cover = effect.total >= 0 and max(effect.short_minutes, effect.short_shifts) > 0
        if not (loses_cover and (refused or _is_needed_elsewhere(now, name, hole))):
            text = _possibility(now, after, hole, shift, effect, words)
            return Reason(name, f"{doing} {text}".strip(), "", shift, after.schedule, effect)
    if _is_needed_elsewhere(now, name, hole):
        return Reason(name, doing.removesuffix(".") + ", and is needed there.", "working")
    if not refused:
        shifts = listed(person.employee.shift_types)
        only = f"Works only {shifts}." if shifts else "No shift of theirs reaches that time."
        return Reason(name, doing or only, "working" if doing else "shift_type")
    shift, faults = min(
        refused, key=lambda found: (_distance(found[1]), not _only_adds(now, *found))
    )
    rule, obstacle = _main(faults)[0].rule, _obstacle(name, faults)
    if rule in _FACTS:
        return Reason(name, obstacle, rule)
    return Reason(
        name, f"{doing} {_what(shop, now, shift, words)} breaks a rule. {obstacle}".strip(), rule
    )


def _only_adds(now: Judged, shift: Shift, faults: Sequence[Fault]) -> bool:
    """Whether an attempt gives up none of the day's hours, and fails on more than its shape."""
    old = now.schedule.on(shift.employee, shift.day) or shift
    keeps = shift.start <= old.start and old.end <= shift.end
    return keeps and any(fault.rule not in _SHAPE for fault in faults)


def _is_needed_elsewhere(now: Judged, name: str, hole: Hole) -> bool:
    """Whether all through the gap they are on other skills, with nobody spare there."""
    if not isinstance(hole, Gap) or hole.is_presence:
        return False
    skills, steps = np.divmod(now.verdict.people[name].working, now.shop.steps)
    is_needed = now.verdict.cover.working[skills, steps] <= now.shop.needs.people[skills, steps]
    is_other = skills != now.shop.skill_index[hole.skill]
    return set(range(hole.first, hole.last)) <= set(steps[is_needed & is_other].tolist())


def _plain_reason(now: Judged, person: Person, hole: Hole, words: Words) -> Reason | None:
    """What can be said without trying anything."""
    shop, name = now.shop, person.name
    days = days_for(shop, hole) if isinstance(hole, Gap) else [hole.day]
    shifts = [shift for day in days if (shift := now.schedule.on(name, day))]
    if isinstance(hole, Gap):
        length = (hole.last - hole.first) * shop.step_minutes
        if sum(minutes_on(shop, shift, hole) for shift in now.schedule.of(name)) >= length:
            return Reason(name, "Is already on it.", "working")
        for blocked in person.blocked:
            if blocked.first <= hole.first and hole.last <= blocked.last:
                return Reason(name, f"They are {blocked.reason} at that time.", "availability")
    elif shifts and shifts[0].shift_type == hole.quota.shift and not hole.quota.skills:
        return Reason(name, "Is already on it.", "working")
    elif hole.quota.shift not in ("", *person.employee.shift_types):
        return Reason(name, f"They do not work {hole.quota.shift}.", "shift_type")
    if days and len(shifts) == len(days) and all(shift.locked for shift in shifts):
        return Reason(name, f"Their shift ({words.times(shop, shifts[0])}) is locked.", "locked")
    return None


def _with(schedule: Schedule, shift: Shift) -> Schedule:
    old = schedule.on(shift.employee, shift.day)
    return (
        schedule.changed([old], [replace(shift, note=old.note)])
        if old
        else schedule.changed(add=[shift])
    )


def _own_week(now: Judged, shift: Shift) -> tuple[Shift, ...]:
    return _with(Schedule(now.schedule.of(shift.employee)), shift).shifts


def _own_faults(now: Judged, shift: Shift) -> list[Fault]:
    """What the shift would break, as far as that depends on the person alone."""
    name, day = shift.employee, shift.day
    after = now.judge.person(name, _own_week(now, shift)).faults
    faults = list(new_faults(now.verdict.people[name].faults, after))
    if (name, day) in now.schedule.days_off:
        faults.insert(0, Fault("locked", name, day, "This day is locked as a day off."))
    elif (old := now.schedule.on(name, day)) and old.locked:
        faults.insert(0, Fault("locked", name, day, "Their shift on this day is locked."))
    return faults


def _rough_cost(now: Judged, shift: Shift) -> float:
    """The part of the total that can change: the person's own, and that of cover."""
    cover, old = now.verdict.cover, now.verdict.people[shift.employee]
    new = now.judge.person(shift.employee, _own_week(now, shift))
    working = (
        cover.working - head_count(now.shop, [old.working]) + head_count(now.shop, [new.working])
    )
    present = (
        cover.present - head_count(now.shop, [old.present]) + head_count(now.shop, [new.present])
    )
    return new.total + sum(cover_penalties(now.shop, Cover(working, present)).values())


def _distance(faults: Sequence[Fault]) -> int:
    """How far an attempt is from legal. One that is merely misshapen explains little."""
    return sum(
        100 if f.rule in (*_FACTS, "opening_hours") else 2 + (f.rule in _SHAPE) for f in faults
    )


def _main(faults: Sequence[Fault]) -> list[Fault]:
    facts = [fault for rule in ("locked", *_FACTS) for fault in faults if fault.rule == rule]
    return facts[:1] or [fault for fault in faults if fault.rule not in _SHAPE][:2] or [faults[0]]


def _obstacle(name: str, faults: Sequence[Fault]) -> str:
    def told(fault: Fault) -> str:
        if fault.employee not in (name, ""):
            return f"For {fault.employee}: {fault.message}"
        if fault.rule in _COUNTS:
            return f"That would make {fault.message[0].lower()}{fault.message[1:]}"
        return fault.message

    return " Also ".join(" ".join(map(told, _main(faults))).split(" That would make "))


def _doing(now: Judged, name: str, hole: Hole, words: Words) -> str:
    """A sentence on the work that the person has at the time, if any."""
    shop = now.shop
    if not isinstance(hole, Gap):
        shift = now.schedule.on(name, hole.day)
        return f"Is on {words.times(shop, shift)} that day." if shift else ""
    busy = dict.fromkeys(
        "a break" if part.activity == BREAK else part.job or part.activity
        for shift in now.schedule.of(name)
        for part in shift.parts
        if overlap((part.start, part.end), window(shop, hole, shift.day))
    )
    return f"Is on {listed(list(busy))} then." if busy else ""


def _what(shop: Shop, now: Judged, shift: Shift, words: Words) -> str:
    """The attempt, as the start of a sentence."""
    old, times = now.schedule.on(shift.employee, shift.day), words.times(shop, shift)
    if not old:
        return f"Working {times}"
    if (was := words.times(shop, old)) != times:
        return f"Working {times} in place of {was}"
    same_work = {p.activity for p in old.parts} == {p.activity for p in shift.parts}
    breaks = [[p for p in s.parts if p.activity == BREAK] for s in (old, shift)]
    return "Moving the break" if same_work and breaks[0] != breaks[1] else "Switching over"


def _possibility(
    now: Judged, after: Judged, hole: Hole, shift: Shift, effect: Effect, words: Words
) -> str:
    minutes, shifts = (
        a - b for a, b in zip(now.left_of([hole]), after.left_of([hole]), strict=True)
    )
    drawbacks = [effect.pay_text(words)] * (effect.pay > 0) + effect.drawbacks()
    if moved := amount_text(minutes + effect.short_minutes, shifts + effect.short_shifts):
        drawbacks.insert(0, f"{moved} uncovered elsewhere")
    what = _what(now.shop, now, shift, words)
    text = _sentence(f"{what} would cover {amount_text(minutes, shifts)}", drawbacks)
    verdict = "" if effect.total < 0 else " That is no better than the gap."
    return text + verdict


def _sentence(start: str, drawbacks: Sequence[str]) -> str:
    tail = f", with {listed(drawbacks, len(drawbacks))}" if drawbacks else ""
    return f"{start[0].upper()}{start[1:]}{tail}."
