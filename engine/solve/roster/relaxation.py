"""A fractional roster for some people on some days, and the sweeps that improve and round it."""

from concurrent.futures import Executor
from copy import deepcopy

import numpy as np

from engine.solve.roster.corridor import Corridor
from engine.solve.roster.kernels.arrays import Blend, Floats, Ints, Lines, Scratch
from engine.solve.roster.kernels.blend import Tuning, sweep
from engine.solve.roster.pricer import Pricer, new_scratch

_MOST_LINES = 24
_ROUNDS = 6
_FOLLOW = 0.12
_SLIVER = 1e-6


class Relaxation:
    """With a `helper`, its thread sweeps half of the people. The two share the rows' loads without
    a lock, so a rare change is lost; the loads are added up afresh after every call."""

    def __init__(self, pricer: Pricer, seed: int, helper: Executor | None = None) -> None:
        self._pricer, self._helper = pricer, helper
        people, rows = pricer.people, pricer.rows
        count, days, options = people.cost.shape
        size, entries = len(rows.first_slope), np.diff(rows.first_entry).max()
        self.blend = Blend(
            lines=np.zeros((count, _MOST_LINES, days), np.int16),
            weight=np.zeros((count, _MOST_LINES)),
            line_cost=np.zeros((count, _MOST_LINES)),
            size=np.ones(count, np.int32),
            share=np.zeros((count, days, options)),
            load=np.zeros(size),
            multiplier=np.zeros(size),
            price=np.zeros(size),
            change=np.zeros(2 * size),
            touched=np.zeros(2 * days * entries, np.int32),
            random=np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64),
        )
        if helper:
            second = self.blend._replace(
                random=~self.blend.random,
                change=np.zeros(2 * size),
                touched=self.blend.touched.copy(),
            )
            self._second: tuple[Scratch, Blend] = new_scratch(pricer.problem), second

    def start(self, roster: Lines, who: Ints, days: range, multipliers: Floats) -> None:
        """From these people's lines in the roster. Everything else stays as it is there."""
        pricer, blend = self._pricer, self.blend
        self._open(roster, who, days)
        blend.lines[:], blend.size[:], blend.share[who] = roster[:, None], 1, 0
        blend.weight[:], blend.weight[:, 0] = 0, 1
        blend.line_cost[who, 0] = pricer.own_costs(who, roster[who], in_scope=True)
        blend.share[who[:, None], np.arange(roster.shape[1]), roster[who]] = 1
        blend.multiplier[:] = multipliers
        self._add_up_loads()

    def saved(self) -> Blend:
        return deepcopy(self.blend)

    def resume(self, saved: Blend) -> None:
        """From a blend of everyone on all days."""
        for name in Blend._fields[:-1]:
            getattr(self.blend, name)[:] = getattr(saved, name)
        self._open(self.rounded(), self._pricer.everyone, range(self._pricer.problem.days))

    def _open(self, roster: Lines, who: Ints, days: range) -> None:
        self._pricer.open(who, roster, days)
        self._who, self._corridor = who, Corridor(self._pricer, who)
        first, last = self._pricer.problem.row_days
        self._open_rows = np.flatnonzero((first < days.stop) & (last >= days.start)).astype(
            np.int32
        )

    def sweep(self, penalties: Floats, pulls: Floats) -> None:
        pricer = self._pricer
        if len(self._corridor.who):
            self._corridor.follow(self.rounded())
        hands = 2 if self._helper else 1
        tuning = Tuning(*self._corridor.effort, pricer.cap_step, _ROUNDS, _FOLLOW / hands)
        problem = pricer.networks, pricer.people, pricer.rows, pricer.scope
        task = self._open_rows, penalties, pulls, tuning
        if not self._helper:
            sweep(*problem, pricer.scratch, self.blend, self._who.copy(), *task)
            return
        half, (scratch, blend) = self._who[::2].copy(), self._second
        helped = self._helper.submit(lambda: sweep(*problem, scratch, blend, half, *task))
        sweep(*problem, pricer.scratch, self.blend, self._who[1::2].copy(), *task)
        helped.result()
        self._add_up_loads()

    def _weights(self) -> Floats:
        return self.blend.weight * (np.arange(_MOST_LINES) < self.blend.size[:, None])

    def weighted_lines(self) -> tuple[Ints, Lines, Floats]:
        """Whose each line is, the lines, and their weights."""
        who, slots = np.nonzero(self._weights() > 0)
        return who.astype(np.int32), self.blend.lines[who, slots], self.blend.weight[who, slots]

    def _add_up_loads(self) -> None:
        self.blend.load[:] = self._pricer.load(*self.weighted_lines())

    def rounded(self) -> Lines:
        """Everyone's heaviest line."""
        return self.blend.lines[self._pricer.everyone, self._weights().argmax(axis=1)]

    def undecided(self) -> float:
        """The share of the people who hold more than one line."""
        return float((self._weights()[self._who].max(axis=1) < 1 - _SLIVER).mean())
