"""What cover costs, truly and hopefully.

A gap or a surplus that a repair has made is a loose end. Hopefully a later change ties it up, so
its hopeful price is near a wage, whatever its true cost.
"""

from engine.repair.kernels.layout import AWAY, BROKEN, MOST_SEATS, Problem, Record, Records
from engine.solve.compiled import inlined, inner


@inlined
def gain(cell: Record, level: int, hopeful: bool) -> float:
    """What one more person saves at this level."""
    if level < 0:
        saved: float = cell.short * (1 + cell.growth * (-level - 1))
        saved += cell.below if level < cell.floor else 0.0
        return min(saved, cell.dear) if hopeful and level < cell.low else saved
    if hopeful and level >= cell.high:
        return float(cell.cheap)
    return float(-cell.over * (1 + cell.growth * level) - (BROKEN if level >= cell.ceiling else 0))


@inlined
def is_loose(cell: Record) -> int:
    return int(cell.level < cell.low) + int(cell.level > cell.high)


@inner
def _count(terms: Record, cells: Records, at: int, sign: int) -> None:
    """One person more or fewer. A run of loose cells is one loose end."""
    cell = cells[at]
    lower, was_loose = cell.level + min(sign, 0), is_loose(cell)
    terms.total -= sign * gain(cell, lower, False)
    terms.hope -= sign * gain(cell, lower, True)
    cell.level += sign
    turned = is_loose(cell) - was_loose
    if turned != 0:
        terms.loose += turned * (1 - is_loose(cells[at - 1]) - is_loose(cells[at + 1]))


@inlined
def act_at(shift: Record, acts: Records, number: int, step: int) -> int:
    inside = shift.first <= step < shift.first + shift.steps
    return int(acts[number, step - shift.first]) if inside else AWAY


@inner
def exchange_cover(problem: Problem, old: int, new: int) -> None:
    terms, cells, acts = problem.terms[0], problem.cells, problem.acts
    gone, come, width = problem.shifts[old], problem.shifts[new], len(problem.walls)
    person = problem.people[come.person]
    first = min(gone.first if gone.steps else width, come.first if come.steps else width)
    for step in range(first, max(gone.first + gone.steps, come.first + come.steps)):
        was, will = act_at(gone, acts, old, step), act_at(come, acts, new, step)
        if was == will:
            continue
        if was >= 0:
            _count(terms, cells, was * width + step, -1)
        if will >= 0:
            _count(terms, cells, will * width + step, 1)
        if was == AWAY or will == AWAY:
            for n in range(person.links_from, person.links_to):
                link = problem.links[n]
                sign = link.sign if was == AWAY else -link.sign
                _count(terms, cells, link.row * width + step, sign)
    for n in range(MOST_SEATS if person.named else 0):
        if gone.seats[n]:
            _count(terms, cells, gone.seats[n], -1)
        if come.seats[n]:
            _count(terms, cells, come.seats[n], 1)
