"""The best ways to change one person's day, each offered as a child of the state in hand.

Every start and end is bounded from running sums, the promising starts are bounded again by the
dynamic programme of `inside`, and the best few spans are worked out in full.
"""

from functools import partial
from typing import NamedTuple

from engine.repair.kernels.cover import act_at, gain
from engine.repair.kernels.diary import daily_overtime, hopeful_cost, put, weekly_overtime
from engine.repair.kernels.drafts import blank_draft, price_shift, skill_on, stamp_shift
from engine.repair.kernels.inside import bound_ends, breaks_due, cheapest_end, fill_piece
from engine.repair.kernels.layout import (
    AWAY,
    BARRED,
    BROKEN,
    IN_WINDOW,
    ON_GRID,
    TINY,
    UNPAID,
    Beam,
    Problem,
    Room,
)
from engine.repair.kernels.queues import bar, offer, true_total
from engine.solve.compiled import inlined, inner

NEVER = 1e18

merged = partial(inner, inline="always")
"""For a long function with one caller, which would otherwise compile all of it once more."""


class Move(NamedTuple):
    parent: int
    who: int
    day: int
    changes: int
    """Of the children."""
    hopeful: bool
    wanted: int
    """How many spans to work out."""
    again: float
    """The key with which the children are queued for another look, or NEVER."""
    added: int
    """How many edits of `beam.added` come before this one."""


@inner
def _offer_draft(problem: Problem, beam: Beam, move: Move, limit: float, rank: int) -> float:
    """Offers it if its cost, true or hopeful, is under the limit. Returns that cost."""
    terms = problem.terms[0]
    back, beam.added[move.added] = problem.diary[move.who, move.day], terms.shifts
    put(problem, terms.shifts)
    cost = terms.hope if move.hopeful else true_total(problem)
    is_kept = cost < limit and offer(problem, beam, move.parent, move.added + 1, move.again, rank)
    put(problem, back)
    terms.shifts += is_kept
    beam.search[0].work += 6
    return float(cost)


@inlined
def _limit(beam: Beam, move: Move) -> float:
    if move.again < NEVER:
        return float(beam.states[move.parent].total + beam.search[0].slack)
    return bar(beam, move.parent, move.changes, move.hopeful)


@inlined
def _best_row(problem: Problem, move: Move, skill: int, step: int) -> tuple[int, float]:
    """The skill's demand, or a job that nobody attends, with what a person there saves."""
    own, width = problem.skills[move.who, skill], len(problem.walls)
    cell = problem.cells[own.row * width + step]
    row, saved = own.row, gain(cell, cell.level, move.hopeful)
    for lane in range(own.lanes_from, own.lanes_to):
        cell = problem.cells[lane * width + step]
        if cell.level < 0 and gain(cell, cell.level, move.hopeful) > saved:
            row, saved = lane, gain(cell, cell.level, move.hopeful)
    return row, saved


@inner
def _price_steps(problem: Problem, room: Room, move: Move, first: int, last: int) -> float:
    """Fills `room.sums`, and returns the most that a step of break saves. The past is barred,
    but for what was done in it."""
    terms, person, sums = problem.terms[0], problem.people[move.who], room.sums
    old, skills, width = problem.first_diary[move.who, move.day], person.skills, len(problem.walls)
    for line in range(skills + 3):
        sums[line, first] = 0.0
    saving = 0.0
    for step in range(first, last):
        time, was = (
            problem.times[move.who, step],
            act_at(problem.shifts[old], problem.acts, old, step),
        )
        there, least = time.wish + TINY + (BARRED if time.barred else 0.0), BARRED
        for n in range(person.links_from, person.links_to):
            link = problem.links[n]
            cell = problem.cells[link.row * width + step]
            there -= link.sign * gain(cell, cell.level + min(link.sign, 0), move.hopeful)
        for line in range(skills + 2):
            act, cost = UNPAID - (line - skills), there
            if line < skills:
                skill = problem.skills[move.who, line]
                act, saved = _best_row(problem, move, line, step)
                if step < terms.now and was >= 0 and skill_on(problem, move.who, was) == line:
                    cell = problem.cells[was * width + step]
                    act, saved = was, gain(cell, cell.level, move.hopeful)
                cost += skill.wage * (1 + time.share) + time.extra + skill.transfer - saved
                room.rows[line, step] = act
            elif act != UNPAID:
                cost += person.wage * (1 + time.share) + time.extra
            cost = cost - TINY if act == was else BARRED if step < terms.now else cost
            sums[line, step + 1] = sums[line, step] + cost
            if line < skills or step < terms.now:
                least = min(least, cost)
            else:
                saving = max(saving, least - cost)
        sums[skills + 2, step + 1] = sums[skills + 2, step] + least
    return saving


@inner
def _price_lengths(problem: Problem, room: Room, move: Move, saving: float) -> tuple[int, int]:
    """What each length adds through the week's hours, and the least and most that is allowed."""
    terms, person = problem.terms[0], problem.people[move.who]
    contract, place = problem.contracts[person.contract], problem.places[move.who, move.day]
    week, kept = problem.weeks[move.who, move.day // 7], problem.diary[move.who, move.day]
    others, plain, premium, days, held = 0, 0, 0.0, 0, 0
    for day in range(move.day // 7 * 7, move.day // 7 * 7 + 7):
        shift = problem.shifts[problem.diary[move.who, day]]
        days += day != move.day and shift.start < shift.end
        if day != move.day and problem.days[day].planned:
            counted, extra = daily_overtime(contract, shift.paid, 0)
            others, plain, premium = others + shift.paid, plain + counted, premium + extra
    for n in range(problem.shifts[kept].steps):
        held += problem.acts[kept, n] != AWAY
    least = max(place.shortest - held, contract.shortest_half * (held > 0))
    most, without = 0, 0.0
    if days >= contract.days_per_week and not move.hopeful and not person.tolerated:
        return 1, 0
    for length in range(contract.longest - held + 1):
        paid, resting = problem.shifts[kept].paid + length * terms.step, 0
        for n in range(breaks_due(contract, length)):
            resting += contract.break_steps[n]
            paid -= contract.break_steps[n] * terms.step * (contract.break_act[n] == UNPAID)
        counted, extra = daily_overtime(contract, paid, 0)
        cost = (premium + extra + weekly_overtime(contract, plain + counted)) * person.wage
        cost = cost / terms.step + max(0.0, week.least - others - paid) * terms.missing
        if move.hopeful:
            cost = hopeful_cost(terms, week, others + paid, cost)
        without = without if length else cost
        pay = (paid - problem.shifts[kept].paid) / terms.step * person.wage
        is_within = others + paid <= week.most and terms.money + pay <= terms.most_pay
        is_allowed = paid <= place.most_paid and (is_within or move.hopeful)
        room.by_length[0, length] = cost - without if is_allowed else BARRED
        room.by_length[1, length] = room.by_length[0, length] - resting * saving
        most = length if is_allowed else most
    return max(least, 1), most


@inlined
def _rested_span(problem: Problem, move: Move) -> tuple[int, int]:
    """The steps that rest leaves. Hopefully, a neighbouring shift that is open gives way."""
    terms, person = problem.terms[0], problem.people[move.who]
    place, rest = problem.places[move.who, move.day], problem.contracts[person.contract].rest
    first, last = place.first, place.last
    for day in range(max(move.day - 4, 0), min(move.day + 5, problem.diary.shape[1])):
        shift = problem.shifts[problem.diary[move.who, day]]
        gives_way = move.hopeful and problem.places[move.who, day].open
        if shift.start == shift.end or day == move.day or (gives_way and shift.origin >= 0):
            continue
        if day < move.day:
            first = max(first, -int(-(shift.end + rest) // terms.step) - terms.origin)
        else:
            last = min(last, int((shift.start - rest) // terms.step) - terms.origin)
    return first, last


@inlined
def _ends(problem: Problem, move: Move, start: int, begun: int, reached: int) -> tuple[int, int]:
    """The earliest and latest end of a piece with this start, beside what the day still holds."""
    terms, person = problem.terms[0], problem.people[move.who]
    contract, place = problem.contracts[person.contract], problem.places[move.who, move.day]
    kept = problem.shifts[problem.diary[move.who, move.day]]
    old = problem.first_diary[move.who, move.day]
    is_second = kept.steps > 0 and start > kept.first
    if begun >= 0 and start != begun:
        return 1, 0
    if begun < 0:
        is_due_in = act_at(problem.shifts[old], problem.acts, old, start) != AWAY
        needed = ON_GRID if is_second else ON_GRID | IN_WINDOW
        if start < (terms.now if is_due_in else terms.notice):
            return 1, 0
        is_timed = problem.starts[person.contract, start] & needed == needed
        if start != place.arrival and not (is_timed and (is_second or start <= place.last_start)):
            return 1, 0
    if not kept.steps:
        return reached, place.last
    if is_second:
        fits = contract.shortest_gap <= start - kept.first - kept.steps <= contract.longest_gap
        return reached, kept.first + contract.longest_day if fits else 0
    fits = kept.first + kept.steps - start <= contract.longest_day
    return max(reached, kept.first - contract.longest_gap), (
        kept.first - contract.shortest_gap
    ) * fits


@merged
def _rank_spans(
    problem: Problem, room: Room, beam: Beam, move: Move, limit: float, begun: int, reached: int
) -> None:
    """Fills `room.spans` with the spans whose bounds are lowest and under the limit."""
    person, spans = problem.people[move.who], room.spans
    contract, skills = problem.contracts[person.contract], person.skills
    first, last = _rested_span(problem, move)
    first = max(first, problem.terms[0].now) if begun < 0 else begun
    for rank in range(move.wanted):
        spans[rank, 0], spans[rank, 1] = limit, -1
    if first >= last:
        return
    least, most = _price_lengths(
        problem, room, move, _price_steps(problem, room, move, first, last)
    )
    cheapest, by_start, by_end = room.sums[skills + 2], room.by_start, room.by_end
    for start in range(first, last):
        earliest, latest = _ends(problem, move, start, begun, reached)
        by_end[0, start], by_end[1, start] = max(earliest, start + least), start
        best = NEVER
        for end in range(by_end[0, start], min(latest, start + most, last) + 1):
            bound = cheapest[end] - cheapest[start] + room.by_length[1, end - start]
            if bound < limit:
                best, by_end[1, start] = min(best, bound), end
        by_start[start] = best
    beam.search[0].work += 6 + (last - first) * (2 + skills) // 16
    arrival = problem.places[move.who, move.day].arrival
    while True:
        start = first
        for other in range(first, last):
            start = other if by_start[other] < by_start[start] else start
        if by_start[start] >= spans[move.wanted - 1, 0]:
            return
        by_start[start] = NEVER
        bound_ends(
            room,
            contract,
            skills,
            start,
            by_end[1, start],
            problem.terms[0].switch,
            start == arrival,
        )
        beam.search[0].work += 3 * skills * skills
        for end in range(by_end[0, start], by_end[1, start] + 1):
            breaks = breaks_due(contract, end - start)
            bound = cheapest_end(room.ended, contract, skills, breaks, end - start)[0]
            bound += room.by_length[0, end - start]
            rank = move.wanted - 1
            if bound < spans[rank, 0]:
                while rank and bound < spans[rank - 1, 0]:
                    for n in range(3):
                        spans[rank, n] = spans[rank - 1, n]
                    rank -= 1
                spans[rank, 0], spans[rank, 1], spans[rank, 2] = bound, start, end


@inner
def _draft_of(
    problem: Problem, move: Move, source: int, first: int, last: int, start: int, end: int
) -> int:
    """A draft that holds the source's steps from first to last, with room from start to end."""
    if first == last:
        return blank_draft(problem, move.who, move.day, start, end - start)
    if start == end:
        start, end = first, last
    opening = min(start, first)
    draft = blank_draft(problem, move.who, move.day, opening, max(end, last) - opening)
    for step in range(first, last):
        problem.acts[draft, step - opening] = act_at(
            problem.shifts[source], problem.acts, source, step
        )
    return draft


@merged
def _redraw(problem: Problem, room: Room, beam: Beam, move: Move, first: int, last: int) -> None:
    """Keeps the day's steps from first to last, if any, and draws one piece afresh."""
    terms, person = problem.terms[0], problem.people[move.who]
    contract, place = problem.contracts[person.contract], problem.places[move.who, move.day]
    held, begun, reached = problem.diary[move.who, move.day], -1, 0
    shift = problem.shifts[held]
    for step in range(shift.first, min(terms.now, shift.first + shift.steps)):
        if not first <= step < last and problem.acts[held, step - shift.first] != AWAY:
            begun, reached = step if begun < 0 else begun, step + 1
    draft = _draft_of(problem, move, held, first, last, 0, 0)
    price_shift(problem, draft)
    kept = len(problem.shifts) - 1
    problem.shifts[kept] = problem.shifts[draft]
    for n in range(last - first):
        problem.acts[kept, n] = problem.acts[draft, n]
    put(problem, kept)
    limit, is_whole = (
        _limit(beam, move),
        place.may_rest if first == last else last - first >= place.shortest,
    )
    if begun < 0 and is_whole and (terms.hope if move.hopeful else terms.total) < limit:
        _offer_draft(problem, beam, move, limit, 0)
    floor = terms.hope if move.hopeful else terms.total - person.broken * BROKEN
    floor -= place.idle * (first == last) + person.leeway
    _rank_spans(problem, room, beam, move, limit - floor, begun, reached)
    for rank in range(move.wanted):
        start, end = int(room.spans[rank, 1]), int(room.spans[rank, 2])
        if start < 0 or room.spans[rank, 0] + floor >= limit:
            break
        draft = _draft_of(problem, move, kept, first, last, start, end)
        beam.search[0].work += 3 * person.skills * person.skills
        if fill_piece(
            room, contract, person.skills, start, end, terms.switch, start == place.arrival,
            problem.acts[draft], problem.shifts[draft].first,
        ):  # fmt: skip
            price_shift(problem, draft)
            cost = _offer_draft(problem, beam, move, limit, rank)
            limit = limit if move.hopeful else min(limit, cost)
    put(problem, held)


@merged
def _offer_menu(problem: Problem, beam: Beam, move: Move) -> None:
    """Each named shift, on any job of its skill that nobody attends, and the day off."""
    terms, place = problem.terms[0], problem.places[move.who, move.day]
    held = problem.diary[move.who, move.day]
    for given in range(place.menu_from, place.menu_to):
        draft = terms.shifts
        problem.shifts[draft] = problem.shifts[given]
        shift = problem.shifts[draft]
        for n in range(shift.steps):
            act, step = problem.acts[given, n], shift.first + n
            skill = skill_on(problem, move.who, act) if terms.lanes and step >= terms.now else -1
            if skill >= 0:
                was = act_at(problem.shifts[held], problem.acts, held, step)
                is_on_job = was != problem.skills[move.who, skill].row
                keeps = is_on_job and skill_on(problem, move.who, was) == skill
                act = was if keeps else _best_row(problem, move, skill, step)[0]
            problem.acts[draft, n] = act
        if terms.lanes:
            stamp_shift(problem, draft)
        if shift.stamp != problem.shifts[held].stamp:
            _offer_draft(problem, beam, move, _limit(beam, move), 0)
    if place.may_rest and problem.shifts[held].start < problem.shifts[held].end:
        price_shift(problem, blank_draft(problem, move.who, move.day, 0, 0))
        _offer_draft(problem, beam, move, _limit(beam, move), 0)


@inner
def change_day(problem: Problem, room: Room, beam: Beam, move: Move) -> None:
    person, held = problem.people[move.who], problem.diary[move.who, move.day]
    if person.named:
        _offer_menu(problem, beam, move)
        return
    contract, shift = problem.contracts[person.contract], problem.shifts[held]
    first, last = 0, 0
    while True:
        if first == last or last - first >= contract.shortest_half:
            _redraw(problem, room, beam, move, first, last)
        first = max(last, shift.first)
        while first < shift.first + shift.steps and problem.acts[held, first - shift.first] == AWAY:
            first += 1
        last = first
        while act_at(shift, problem.acts, held, last) != AWAY:
            last += 1
        if first == last or not contract.longest_gap:
            return


@merged
def take_over(problem: Problem, room: Room, move: Move, other: int) -> bool:
    """Puts the person in for the hours of the other's shift, on whatever that leaves to be done,
    as a shift that is kept. The other still has theirs. False if it cannot be."""
    terms, person = problem.terms[0], problem.people[move.who]
    contract, place = problem.contracts[person.contract], problem.places[move.who, move.day]
    mine, theirs = problem.diary[move.who, move.day], problem.diary[other, move.day]
    start = problem.shifts[theirs].first
    end = min(start + problem.shifts[theirs].steps, start + contract.longest, place.last)
    if end - start < place.shortest or start < max(place.first, terms.now):
        return False
    if problem.shifts[mine].steps and problem.shifts[mine].first < terms.now:
        return False
    if skill_on(problem, move.who, problem.acts[theirs, 0]) < 0:
        return False
    for n, who in enumerate((other, move.who)):
        price_shift(problem, blank_draft(problem, who, move.day, 0, 0))
        problem.shifts[len(problem.shifts) - 2 - n] = problem.shifts[terms.shifts]
        put(problem, len(problem.shifts) - 2 - n)
        if who == other:  # The person's old work is taken to be covered, so the breaks fit.
            _price_steps(problem, room, move, start, end)
    fits = _ends(problem, move, start, -1, 0)[1] >= end
    if fits:
        draft = blank_draft(problem, move.who, move.day, start, end - start)
        fits = fill_piece(
            room, contract, person.skills, start, end, terms.switch, start == place.arrival,
            problem.acts[draft], start,
        )  # fmt: skip
    if fits:
        price_shift(problem, terms.shifts)
        put(problem, terms.shifts)
        fits = problem.shifts[terms.shifts].paid <= place.most_paid and not person.broken
    put(problem, theirs)
    if not fits:
        put(problem, mine)
    terms.shifts += fits
    return bool(fits)
