"""The two ways to split a fractional roster, both of which concern one person.

On an assignment: they take it, or they do not. Ryan-Foster, on two assignments: they take both or
neither, or they take exactly one. The second is used where it splits the weight more evenly.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.solve.roster.kernels.arrays import OFF, Flags, Floats, Ints, Lines

_MOST_PAIRS = 2
"""For one person, since each doubles the cases that pricing goes through."""
_WHOLE = 1e-6
_EVEN_ENOUGH = 0.2


class Assignment(NamedTuple):
    day: int
    option: int

    def is_in(self, lines: Lines) -> Flags:
        return lines[:, self.day] == self.option


Case = tuple[tuple[Assignment, bool], ...]
"""Assignments, each taken or not."""


class Decision(NamedTuple):
    person: int
    assignment: Assignment
    other: Assignment | None
    holds: bool
    """Whether the assignment is taken or, if there is another, whether the two go together."""

    def allows(self, lines: Lines) -> Flags:
        taken = self.assignment.is_in(lines)
        return (taken if self.other is None else taken == self.other.is_in(lines)) == self.holds

    def cases(self) -> list[Case]:
        if self.other is None:
            return [((self.assignment, self.holds),)]
        return [((self.assignment, a), (self.other, a == self.holds)) for a in (True, False)]


def allowed_lines(decisions: Sequence[Decision], who: Ints, lines: Lines) -> Flags:
    allowed = np.ones(len(who), np.bool_)
    for decision in decisions:
        allowed &= (who != decision.person) | decision.allows(lines)
    return allowed


def restricted_costs(costs: Floats, decisions: Sequence[Decision]) -> Iterator[Floats]:
    """One person's costs by day and option, for each way to meet the decisions about them."""
    for cases in product(*(decision.cases() for decision in decisions)):
        own = costs.copy()
        for (day, option), taken in (item for case in cases for item in case):
            own[day, (np.arange(own.shape[1]) == option) != taken] = np.inf
        if np.isfinite(own).any(axis=1).all():
            yield own


def split(
    decisions: Sequence[Decision], who: Ints, lines: Lines, weights: Floats
) -> tuple[Decision, Decision] | None:
    """Two decisions, first the one that the weights lean to. None if the roster is whole.

    Days off are settled before shifts, since they decide most of a line.
    """
    used = weights > _WHOLE
    who, lines, weights = who[used], lines[used], weights[used]
    shares = np.zeros((who.max() + 1, lines.shape[1], lines.max() + 1))
    np.add.at(shares, (who[:, None], np.arange(lines.shape[1]), lines), weights[:, None])
    evenness = np.minimum(shares, 1 - shares)
    if evenness.max() < 10 * _WHOLE:
        return None
    evenness[..., OFF] *= 10
    p, day, option = map(int, np.unravel_index(evenness.argmax(), shares.shape))
    assignment, other, share = Assignment(day, option), None, shares[p, day, option]
    pairs = sum(d.person == p and d.other is not None for d in decisions)
    if abs(share - 0.5) > _EVEN_ENOUGH and pairs < _MOST_PAIRS:
        own, weight = lines[who == p], weights[who == p]
        for candidate in (Assignment(*map(int, at)) for at in np.argwhere(evenness[p] > _WHOLE)):
            together = weight @ (assignment.is_in(own) == candidate.is_in(own))
            if abs(together - 0.5) < abs(share - 0.5) - _WHOLE:
                other, share = candidate, together
    leaning = bool(share >= 0.5)
    return Decision(p, assignment, other, leaning), Decision(p, assignment, other, not leaning)
