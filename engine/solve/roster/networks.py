"""Unrolls people's automata into layered networks, whose paths are their legal lines."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from engine.solve.roster.automaton import Automaton, Day, State, Step, starts_weekend
from engine.solve.roster.kernels.arrays import OFF, Networks
from engine.solve.roster.rules import Story


class Stopped(Exception):
    """The stop signal came before there was any roster."""


class _Layer(NamedTuple):
    first_state: int
    size: int
    following: int
    """The number of the set of states that its arcs lead to."""


def read(automaton: Automaton, state: State, days: Sequence[Day]) -> Step:
    """Runs through days that leave no choice, or takes them off where they do."""
    cost, broken = 0.0, 0
    for day in days:
        state, more, worse = automaton.step(state, day, day.choices[0][1])
        cost, broken = cost + more, broken + worse
    return Step(state, cost, broken)


def opening_state(story: Story) -> State:
    return read(story.automaton, State(), story.before).state


class NetworkBuilder:
    """Weeks repeat and people share rules, so most layers are built once and used often."""

    def __init__(self, stop: Callable[[], bool]) -> None:
        self._stop = stop
        self._sets: list[tuple[State, ...]] = []
        self._set_numbers: dict[tuple[State, ...], int] = {}
        self._layers: dict[object, dict[object, _Layer]] = {}
        self._first_arc = [0]
        self._arcs: list[tuple[int, int, int, float]] = []

    def unroll(self, story: Story, breach_cost: float | None) -> list[_Layer]:
        """With a `breach_cost`, rules may be broken at that price."""
        automaton = story.automaton
        known = self._layers.setdefault((automaton, breach_cost), {})
        states = self._number((opening_state(story),))
        layers = []
        for n, day in enumerate(story.days):
            key: object = (states, day, n == 0)
            if (layer := known.get(key)) is None:
                layer = known[key] = self._day(automaton, states, day, n == 0, breach_cost)
            layers.append(layer)
            states = layer.following
        key = (states, tuple(story.after))
        if key not in known:
            known[key] = self._end(story, states, breach_cost)
        return [*layers, known[key]]

    def networks(self, people: Sequence[Sequence[_Layer]]) -> Networks:
        sizes = [[0, *(layer.size for layer in layers)] for layers in people]
        arcs = np.array(self._arcs, np.float64).reshape(-1, 4).T
        return Networks(
            np.array([[layer.first_state for layer in layers] for layers in people], np.int32),
            np.cumsum(sizes, axis=1, dtype=np.int32),
            np.array(self._first_arc, np.int32),
            arcs[0].astype(np.int32),
            arcs[1].astype(np.int32),
            arcs[2].astype(np.int32),
            arcs[3].copy(),
        )

    def _number(self, states: tuple[State, ...]) -> int:
        if states not in self._set_numbers:
            self._set_numbers[states] = len(self._sets)
            self._sets.append(states)
        return self._set_numbers[states]

    def _day(
        self, automaton: Automaton, states: int, day: Day, is_first: bool, breach_cost: float | None
    ) -> _Layer:
        if self._stop():
            raise Stopped
        moves = []
        for state in self._sets[states]:
            steps = ((kind, automaton.step(state, day, work)) for kind, work in day.choices)
            moves.append([move for move in steps if breach_cost or not move[1].broken])
        following = tuple(sorted({step.state for found in moves for _, step in found}))
        place = {state: n for n, state in enumerate(following)}
        paid = {kind: work.paid_minutes if work else 0 for kind, work in day.choices}
        first = len(self._first_arc) - 1
        for state, found in zip(self._sets[states], moves, strict=True):
            weekend = starts_weekend(state, day, is_first)
            arcs = [
                (place[to], kind, weekend and kind != OFF, cost + broken * (breach_cost or 0))
                for kind, (to, cost, broken) in found
            ]
            self._arcs += sorted(arcs, key=lambda arc: (arc[0], paid[arc[1]]))
            self._first_arc.append(len(self._arcs))
        return _Layer(first, len(moves), self._number(following))

    def _end(self, story: Story, states: int, breach_cost: float | None) -> _Layer:
        """What the next roster breaks whatever happens in the horizon is not held against it."""
        broken = [read(story.automaton, state, story.after).broken for state in self._sets[states]]
        first, anyway = len(self._first_arc) - 1, min(broken, default=0)
        for gravity in broken:
            if breach_cost or gravity == anyway:
                self._arcs.append((0, OFF, 0, (gravity - anyway) * (breach_cost or 0)))
            self._first_arc.append(len(self._arcs))
        return _Layer(first, len(broken), states)
