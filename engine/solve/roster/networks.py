"""Unrolls people's automata into layered networks, whose paths are their legal lines.

Each automaton's moves on a day are tabulated once. A layer is the reachable part of the product of
the two tables. Weeks repeat and people share rules, so most layers are built once and used often.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from engine.solve.roster.automaton import Automaton, Day, read
from engine.solve.roster.kernels.arrays import OFF, Floats, Ints, Networks
from engine.solve.roster.rhythm import starts_weekend
from engine.solve.roster.rules import Story

_BARRED = -1


class Stopped(Exception):
    """The stop signal came before there was any roster."""


@dataclass(frozen=True, eq=False)
class _States:
    """Made once for equal states, so that it can be compared by identity."""

    items: tuple[Any, ...]


@dataclass(frozen=True, eq=False)
class _Table:
    """One automaton's moves on one day, by state and choice."""

    day: Day
    states: _States
    following: _States
    to: Ints
    broken: Floats
    points: Floats
    premium_minutes: Floats
    wishes: Floats


@dataclass(frozen=True, eq=False)
class _Layer:
    arcs_out: Ints
    """By state. The other arrays are by arc."""
    to: Ints
    kind: Ints
    weekend: Ints
    broken: Floats
    points: Floats
    premium_minutes: Floats
    wishes: Floats


class Unrolled(NamedTuple):
    layers: list[_Layer]
    minute_wage: float
    wish_factor: float
    breach_cost: float


class NetworkBuilder:
    """A state of a network is a pair: the numbers of its states in the two tables."""

    def __init__(self, stop: Callable[[], bool]) -> None:
        self._stop = stop
        self._states = cache(_States)
        self._table, self._layer = cache(self._new_table), cache(self._new_layer)
        self._end = cache(_end_layer)

    def unroll(self, story: Story, breach_cost: float = 0.0) -> Unrolled:
        """With a `breach_cost`, rules may be broken at that price."""
        rhythm, weekly = (self._states((story.opening(a),)) for a in (story.rhythm, story.weekly))
        pairs, layers, bends = self._states(((0, 0),)), [], breach_cost > 0
        for n, day in enumerate(story.days):
            first = self._table(story.rhythm, rhythm, day, bends)
            second = self._table(story.weekly, weekly, day, bends)
            layer, pairs = self._layer(first, second, pairs, n == 0)
            rhythm, weekly = first.following, second.following
            layers.append(layer)
        automata = (story.rhythm, rhythm), (story.weekly, weekly)
        layers.append(self._end(automata, pairs, tuple(story.after), bends))
        return Unrolled(layers, story.minute_wage, story.wish_factor, breach_cost)

    def _new_table(self, automaton: Automaton, states: _States, day: Day, bends: bool) -> _Table:
        if self._stop():
            raise Stopped
        steps = [automaton.step(s, day, work) for s in states.items for _, work in day.choices]
        following = tuple(sorted({step.state for step in steps if bends or not step.broken}))
        place = {state: n for n, state in enumerate(following)}
        to = [place[step.state] if bends or not step.broken else _BARRED for step in steps]
        shape = len(states.items), len(day.choices)
        figures = np.array([step[1:] for step in steps], np.float64).reshape(*shape, 4)
        moves = np.array(to, np.int32).reshape(shape)
        return _Table(day, states, self._states(following), moves, *figures.transpose(2, 0, 1))

    def _new_layer(
        self, rhythm: _Table, weekly: _Table, pairs: _States, is_first_day: bool
    ) -> tuple[_Layer, _States]:
        """Arcs to one state lie together, in order of paid time, as pricing expects."""
        day, (first, second) = rhythm.day, np.array(pairs.items, np.int32).reshape(-1, 2).T
        state, choice = np.nonzero((rhythm.to[first] != _BARRED) & (weekly.to[second] != _BARRED))
        width = max(1, len(weekly.following.items))
        codes = rhythm.to[first[state], choice] * width + weekly.to[second[state], choice]
        codes, to = np.unique(codes, return_inverse=True)
        paid = np.array([work.paid_minutes if work else 0 for _, work in day.choices])
        order = np.lexsort((paid[choice], to, state))
        state, choice = state[order], choice[order]
        kind = np.array([kind for kind, _ in day.choices])[choice]
        starts = np.array([starts_weekend(s, day, is_first_day) for s in rhythm.states.items], bool)
        in_week = second[state], choice
        layer = _Layer(
            np.bincount(state, minlength=len(first)).astype(np.int32),
            to[order].astype(np.int32),
            kind.astype(np.int32),
            (starts[first[state]] & (kind != OFF)).astype(np.int32),
            rhythm.broken[first[state], choice] + weekly.broken[in_week],
            weekly.points[in_week],
            weekly.premium_minutes[in_week],
            weekly.wishes[in_week],
        )
        return layer, self._states(tuple(divmod(code, width) for code in codes.tolist()))


def _end_layer(
    automata: tuple[tuple[Automaton, _States], ...],
    pairs: _States,
    after: tuple[Day, ...],
    bends: bool,
) -> _Layer:
    """What the next roster breaks whatever happens in the horizon is not held against it."""
    first, second = ([read(a, s, after).broken for s in states.items] for a, states in automata)
    broken = np.array([first[a] + second[b] for a, b in pairs.items], np.float64)
    broken -= min(broken, default=0)
    may_end = bends | (broken == 0)
    none, free = np.zeros(may_end.sum(), np.int32), np.zeros(may_end.sum())
    return _Layer(may_end.astype(np.int32), none, none, none, broken[may_end], free, free, free)


def networks_of(people: Sequence[Unrolled]) -> Networks:
    """A layer is stored once for each wage, wish factor and breach cost that changes its costs."""
    has_premium = cache(lambda layer: bool(layer.premium_minutes.any()))
    has_wishes = cache(lambda layer: bool(layer.wishes.any()))
    stored: dict[tuple[_Layer, float, float, float], int] = {}
    starts, states = [], 0
    for layers, wage, factor, breach_cost in people:
        for layer in layers:
            key = layer, wage * has_premium(layer), factor * has_wishes(layer), breach_cost
            if key not in stored:
                stored[key], states = states, states + len(layer.arcs_out)
            starts.append(stored[key])
    sizes = [[0, *(len(layer.arcs_out) for layer in person.layers)] for person in people]
    costs = [
        layer.points + wage * layer.premium_minutes + factor * layer.wishes + breach * layer.broken
        for layer, wage, factor, breach in stored
    ]
    kept = [layer for layer, *_ in stored]
    return Networks(
        np.array(starts, np.int32).reshape(len(people), -1),
        np.cumsum(sizes, axis=1, dtype=np.int32),
        np.concatenate([[0], *(layer.arcs_out for layer in kept)]).cumsum(dtype=np.int32),
        np.concatenate([layer.to for layer in kept]),
        np.concatenate([layer.kind for layer in kept]),
        np.concatenate([layer.weekend for layer in kept]),
        np.concatenate(costs),
    )
