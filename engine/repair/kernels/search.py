"""A beam search over sets of changed days, with one level for each number of changes.

A state is expanded by changing one more day that bears on its loose ends. Each level has queues
by true cost and by hopeful cost; the latter carry a chain of changes through states that are dear
or break a rule. The beam widens pass by pass until its work is used up.
"""

from engine.repair.kernels.cover import is_loose
from engine.repair.kernels.diary import put, review
from engine.repair.kernels.drafts import price_shift
from engine.repair.kernels.layout import BROKEN, CHEAPEST, Beam, Problem, Room
from engine.repair.kernels.moves import NEVER, Move, change_day
from engine.repair.kernels.queues import offer
from engine.solve.compiled import inner, kernel

_GAP, _SURPLUS = 1, 2
_LEADERS = 2
"""So many of each level's cheapest states are also polished."""


@kernel
def open_books(problem: Problem) -> None:
    """Prices the given shifts. From here on, sums are differences from the first diary."""
    terms = problem.terms[0]
    for number in range(terms.shifts):
        price_shift(problem, number)
    for who in range(len(problem.people)):
        review(problem, who, True)
    terms.total, terms.hope, terms.money, terms.loose = 0.0, 0.0, 0.0, 0


@inner
def _mark_lively(problem: Problem, beam: Beam) -> None:
    terms, width = problem.terms[0], len(problem.walls)
    for day in range(terms.first_day, terms.last_day):
        date = problem.days[day]
        for row in range(beam.lively.shape[1] - 1):
            marks = 0
            for at in range(row * width + date.first, row * width + date.last):
                cell = problem.cells[at]
                if cell.level and (cell.disrupted or is_loose(cell)):
                    marks |= _GAP if cell.level < 0 else _SURPLUS
            beam.lively[day, row] = marks
        marks = 0
        for at in range(date.quotas_from, date.quotas_to):
            cell = problem.cells[at]
            marks |= cell.level != 0 and (cell.disrupted or is_loose(cell) > 0)
        beam.lively[day, beam.lively.shape[1] - 1] = marks
    beam.search[0].work += len(problem.cells) // 64


@inner
def _can_help(problem: Problem, beam: Beam, who: int, day: int) -> bool:
    """Whether the person could fill one of the day's gaps, or is part of a surplus."""
    person, number, lively = problem.people[who], problem.diary[who, day], beam.lively[day]
    if person.named and lively[len(lively) - 1]:
        return True
    for n in range(person.links_from, person.links_to):
        if lively[problem.links[n].row]:
            return True
    for n in range(person.skills):
        skill = problem.skills[who, n]
        for row in range(skill.lanes_from - 1, skill.lanes_to):
            if lively[row if row >= skill.lanes_from else skill.row] & _GAP:
                return True
    for n in range(problem.shifts[number].steps):
        row = problem.acts[number, n]
        if row >= 0 and lively[row] & _SURPLUS:
            cell = problem.cells[row * len(problem.walls) + problem.shifts[number].first + n]
            if cell.level > 0 and (cell.disrupted or is_loose(cell)):
                return True
    return False


@inner
def _take_back(problem: Problem, beam: Beam, state: int, key: float) -> None:
    """Queues the state without each of its edits, for another way to be found."""
    for n in range(beam.states[state].edits):
        edit = problem.shifts[beam.edits[state, n]]
        put(problem, problem.first_diary[edit.person, edit.day])
        offer(problem, beam, state, 0, key)
        put(problem, beam.edits[state, n])


@inner
def _graft(problem: Problem, beam: Beam, state: int) -> None:
    """Offers the state together with each set of edits that saves something by itself."""
    search, own = beam.search[0], beam.states[state]
    for graft in range(len(beam.grafts)):
        count, fits = 0, True
        while count < beam.grafts.shape[1] and beam.grafts[graft, count] >= 0:
            beam.added[count] = beam.grafts[graft, count]
            edit = problem.shifts[beam.added[count]]
            who, day, count = edit.person, edit.day, count + 1
            fits = fits and problem.diary[who, day] == problem.first_diary[who, day]
        if fits and own.changes + count <= search.most_changes:
            for n in range(count):
                put(problem, beam.added[n])
            if problem.terms[0].total < own.total:
                offer(problem, beam, state, count, NEVER)
            for n in range(count):
                edit = problem.shifts[beam.added[n]]
                put(problem, problem.first_diary[edit.person, edit.day])
            search.work += 8 * count


@inner
def _expand(problem: Problem, room: Room, beam: Beam, state: int, rank: int) -> None:
    """`rank` is the state's place by true cost, if it is taken from that queue."""
    terms, search, own = problem.terms[0], beam.search[0], beam.states[state]
    own.expanded, leads = True, rank < _LEADERS
    for n in range(own.edits):
        put(problem, beam.edits[state, n])
    _mark_lively(problem, beam)
    wanted = search.spans * (8 if not own.edits else 2 if leads else 1)
    is_broken = False
    for n in range(own.edits):
        is_broken |= problem.people[problem.shifts[beam.edits[state, n]].person].broken > 0
    for who in range(len(problem.people)):
        person, is_touched = problem.people[who], False
        for n in range(own.edits):
            is_touched |= problem.shifts[beam.edits[state, n]].person == who
        is_touched = is_touched and (person.loose > 0 or leads) or person.broken > 0
        for day in range(terms.first_day, terms.last_day):
            place = problem.places[who, day]
            is_free = place.free or problem.diary[who, day] != problem.first_diary[who, day]
            changes = own.changes + (not is_free)
            if not place.open or changes > search.most_changes:
                continue
            is_asked = search.everywhere and not own.edits or (is_free and leads)
            if not (is_asked or is_touched or _can_help(problem, beam, who, day)):
                continue
            if not is_broken or person.broken:
                change_day(
                    problem, room, beam, Move(state, who, day, changes, False, wanted, NEVER)
                )
            if is_free and leads:
                move = Move(state, who, day, changes, True, wanted, own.total)
                change_day(problem, room, beam, move)
            elif changes < search.most_changes and (place.free or not is_free):
                change_day(problem, room, beam, Move(state, who, day, changes, True, wanted, NEVER))
    if leads:
        _take_back(problem, beam, state, own.total - BROKEN)
    if rank < 4 * _LEADERS:
        _graft(problem, beam, state)
    for n in range(own.edits):
        edit = problem.shifts[beam.edits[state, n]]
        put(problem, problem.first_diary[edit.person, edit.day])


@inner
def _pass(problem: Problem, room: Room, beam: Beam, width: int, most_work: int) -> bool:
    """Expands the first `width` of every queue, level by level. False if none was left."""
    search, was_busy = beam.search[0], False
    for changes in range(search.most_changes + 1):
        rank = 0
        while rank < width and search.work < most_work:
            is_done = True
            for queue in range(beam.queued.shape[1]):
                state = beam.queued[changes, queue, rank]
                if state >= 0 and not beam.states[state].expanded:
                    _expand(problem, room, beam, state, rank if queue == CHEAPEST else 1000)
                    is_done, was_busy = False, True
            rank = rank + 1 if is_done else 0
    return was_busy


@kernel
def explore(problem: Problem, room: Room, beam: Beam) -> None:
    search, width = beam.search[0], 1
    offer(problem, beam, 0, 0, NEVER)
    while search.work < search.most_work:
        is_widest = width == beam.keys.shape[2]
        if (
            not _pass(problem, room, beam, width, search.most_work * (1 + (width == 1)))
            and is_widest
        ):
            break
        width = min(2 * width, beam.keys.shape[2])
    while _pass(problem, room, beam, 1, 2 * search.most_work):
        pass
