import itertools

import numpy as np

from engine.solve.roster.branching import Assignment, Decision, restricted_costs, split


def test_a_whole_roster_is_not_split():
    lines = np.array([[0, 1], [1, 1]], np.int16)
    assert split((), np.array([0, 1]), lines, np.ones(2)) is None


def test_a_pair_is_chosen_where_it_splits_more_evenly_than_any_assignment():
    lines = np.array([[0, 1, 1], [1, 0, 1], [1, 1, 0], [1, 1, 1]], np.int16)
    first, second = split((), np.zeros(4, np.int32), lines, np.full(4, 0.25))
    assert first.other is not None and first.allows(lines).sum() == 2
    assert (first.allows(lines) != second.allows(lines)).all()


def test_the_cases_of_pricing_hold_exactly_the_lines_that_the_decisions_allow():
    a, b, c = Assignment(0, 1), Assignment(1, 2), Assignment(1, 0)
    decisions = [
        Decision(0, a, b, True),
        Decision(0, a, c, False),
        Decision(0, Assignment(2, 0), None, False),
    ]
    lines = np.array(list(itertools.product(range(3), repeat=3)), np.int16)
    priced = sum(
        np.isfinite(costs[np.arange(3), lines]).all(axis=1)
        for costs in restricted_costs(np.zeros((3, 3)), decisions)
    )
    assert (priced == np.all([decision.allows(lines) for decision in decisions], axis=0)).all()
