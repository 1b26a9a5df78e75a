"""A beam search over sets of changed days, with one level for each number of changes.

A state is expanded by changing one more day that bears on its loose ends. Each level has queues
by true cost and by hopeful cost; the latter carry a chain of changes through states that are dear
or break a rule. The beam widens pass by pass until its work is used up.
"""

from engine.repair.kernels.cover import is_loose
from engine.repair.kernels.diary import put, review
from engine.repair.kernels.drafts import price_shift
from engine.repair.kernels.layout import AGAIN, BROKEN, CHEAPEST, SCRATCH, Beam, Problem, Room
from engine.repair.kernels.moves import NEVER, Move, change_day, merged, take_over
from engine.repair.kernels.queues import offer
from engine.solve.compiled import kernel

_GAP, _SURPLUS = 1, 2
_UNRANKED = 1000
_SPANS_TO_CLOSE = 6


@kernel
def open_books(problem: Problem) -> None:
    """Prices the given shifts. From here on, sums are differences from the first diary."""
    terms = problem.terms[0]
    for number in range(terms.shifts):
        price_shift(problem, number)
    for who in range(len(problem.people)):
        review(problem, who, True)
    terms.total, terms.hope, terms.money, terms.loose = 0.0, 0.0, 0.0, 0


@merged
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


@merged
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


@merged
def _take_back(problem: Problem, beam: Beam, state: int, key: float) -> None:
    """Queues the state without each of its edits, for another way to be found."""
    for n in range(beam.states[state].edits):
        edit = problem.shifts[beam.edits[state, n]]
        put(problem, problem.first_diary[edit.person, edit.day])
        offer(problem, beam, state, 0, key, 0)
        put(problem, beam.edits[state, n])


@merged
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
                offer(problem, beam, state, count, NEVER, 0)
            for n in range(count):
                edit = problem.shifts[beam.added[n]]
                put(problem, problem.first_diary[edit.person, edit.day])
            search.work += 8 * count


@merged
def _swap(problem: Problem, room: Room, beam: Beam, move: Move) -> None:
    """The person takes each colleague's hours in turn, and the colleague the best that is left."""
    terms, search, day = problem.terms[0], beam.search[0], move.day
    mine = problem.diary[move.who, day]
    for other in range(len(problem.people)):
        place, theirs = problem.places[other, day], problem.diary[other, day]
        changes = move.changes + (not place.free and theirs == problem.first_diary[other, day])
        if other == move.who or not place.open or changes > search.most_changes:
            continue
        if terms.shifts + SCRATCH < len(problem.shifts) and take_over(problem, room, move, other):
            beam.added[0], kept = terms.shifts - 1, terms.shifts
            answer = Move(move.parent, other, day, changes, False, _SPANS_TO_CLOSE, NEVER, 1)
            change_day(problem, room, beam, answer)
            put(problem, mine)
            terms.shifts -= terms.shifts == kept
            search.work += 20


@merged
def _expand(problem: Problem, room: Room, beam: Beam, state: int, rank: int, deep: bool) -> None:
    """Closes the state with each change at true prices, and if `deep` goes on at hopeful ones.

    `rank` is its place by true cost, if it is taken from that queue. The leaders are polished.
    """
    terms, search, own = problem.terms[0], beam.search[0], beam.states[state]
    closes, leads, is_broken = not own.closed, rank < search.leaders, False
    own.closed, own.deepened = True, deep
    for n in range(own.edits):
        put(problem, beam.edits[state, n])
    for n in range(own.edits):
        is_broken |= problem.people[problem.shifts[beam.edits[state, n]].person].broken > 0
    _mark_lively(problem, beam)
    opens_all = search.everywhere and not own.edits
    wanted = search.spans * (1 if search.everywhere else 4 if not own.edits else 1) * (1 + leads)
    for who in range(len(problem.people)):
        person, is_touched = problem.people[who], False
        for n in range(own.edits):
            is_touched |= problem.shifts[beam.edits[state, n]].person == who
        for day in range(terms.first_day, terms.last_day):
            place = problem.places[who, day]
            is_free = place.free or problem.diary[who, day] != problem.first_diary[who, day]
            changes = own.changes + (not is_free)
            if not place.open or changes > search.most_changes:
                continue
            is_uneven = (
                person.loose > 0 or problem.weeks[who, day // 7].first_cost > 0 and opens_all
            )
            is_asked = opens_all or is_uneven or (leads and (is_free or is_touched))
            if not is_asked and not _can_help(problem, beam, who, day):
                continue
            polishes = is_free and leads
            goes_on = changes < search.most_changes + search.spare and (place.free or not is_free)
            for hopeful in (False, True):
                is_due = deep and (polishes or goes_on) if hopeful else closes
                if is_due and (hopeful or person.broken or not is_broken):
                    again = own.total if hopeful and polishes else NEVER
                    spans = wanted if hopeful else max(wanted, _SPANS_TO_CLOSE)
                    change_day(
                        problem,
                        room,
                        beam,
                        Move(state, who, day, changes, hopeful, spans, again, 0),
                    )
            swaps = is_free or is_uneven or (opens_all and search.swaps_all)
            if deep and swaps and not person.named and (person.broken or not is_broken):
                _swap(problem, room, beam, Move(state, who, day, changes, False, 0, NEVER, 0))
    if leads:
        _take_back(problem, beam, state, own.total - BROKEN)
    if closes and rank < search.contenders:
        _graft(problem, beam, state)
    for n in range(own.edits):
        edit = problem.shifts[beam.edits[state, n]]
        put(problem, problem.first_diary[edit.person, edit.day])


@merged
def _next_state(beam: Beam, changes: int, width: int) -> tuple[int, int, bool]:
    """The first state that is due, its rank by true cost, and whether to go deep. Many more are
    closed than are deepened, which is dearer."""
    search = beam.search[0]
    for rank in range(min(width * search.closings, beam.queued.shape[2])):
        for queue in range(beam.queued.shape[1]):
            number = beam.queued[changes, queue, rank]
            if number < 0 or (queue == CHEAPEST and rank >= min(2 * width, search.contenders)):
                continue
            state, deep = beam.states[number], rank < width and queue != AGAIN
            if not state.closed or (deep and not state.deepened):
                return number, rank if queue == CHEAPEST else _UNRANKED, deep
    return -1, 0, False


@kernel
def explore(problem: Problem, room: Room, beam: Beam) -> None:
    """Once the work is used up, passes of width 1 bring what was found last to an end."""
    search, width = beam.search[0], 1
    offer(problem, beam, 0, 0, NEVER, 0)
    while True:
        is_last, was_busy = search.work >= search.most_work, False
        width = 1 if is_last else width
        for changes in range(search.most_changes + 1):
            while width == 1 or search.work < search.most_work:
                state, rank, deep = _next_state(beam, changes, width)
                if state < 0 or (search.work > 3 * search.most_work and rank > 0):
                    break
                _expand(problem, room, beam, state, rank, deep)
                was_busy = True
        if not was_busy and (is_last or width >= beam.keys.shape[2]):
            return
        width = width + width // 2 + 1
