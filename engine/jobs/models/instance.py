"""The problem that every model solves: choose staffing options so that the work can be done."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.clock import Span

Counts = NDArray[np.int64]
Placement = Sequence[Counts]
"""For each task of an instance, the steps in which it is worked on, in order."""

NO_MACHINE = -1
NO_STEPS = np.zeros(0, np.int64)


def spans_of(mask: NDArray[np.bool_], offset: int = 0) -> tuple[Span, ...]:
    """The runs of True."""
    edges = (np.flatnonzero(np.diff(mask, prepend=False, append=False)) + offset).tolist()
    return tuple(zip(edges[::2], edges[1::2], strict=True))


@dataclass(frozen=True)
class Task:
    """Work for one person at a time, to be done within `spans`."""

    skill: int
    steps: int
    spans: tuple[Span, ...]
    can_pause: bool = True
    machine: int = NO_MACHINE

    @cached_property
    def allowed(self) -> Counts:
        return np.concatenate([NO_STEPS, *(np.arange(*span) for span in self.spans)])


@dataclass(frozen=True)
class Chain:
    """A job's tasks, in order. With an infinite `unfinished_cost` it must be finished."""

    tasks: tuple[Task, ...]
    unfinished_cost: float = math.inf
    step_cost: float = 0.0

    @property
    def is_required(self) -> bool:
        return math.isinf(self.unfinished_cost)

    @property
    def steps(self) -> int:
        return sum(task.steps for task in self.tasks)

    @property
    def is_sequenced(self) -> bool:
        """Whether an order, a machine or an unbroken run makes the work more than a flow."""
        first = self.tasks[0]
        return len(self.tasks) > 1 or not first.can_pause or first.machine != NO_MACHINE

    @cached_property
    def hull(self) -> Span:
        spans = [span for task in self.tasks for span in task.spans] or [(0, 0)]
        return min(first for first, _ in spans), max(last for _, last in spans)

    def cost_of_leaving(self, steps: int) -> float:
        return self.unfinished_cost + self.step_cost * steps if steps else 0.0


class Stint(NamedTuple):
    pool: int
    first: int
    last: int


class Option(NamedTuple):
    """A roster, a week or a shift: what it costs, and when it adds a person to which pool."""

    cost: float
    stints: tuple[Stint, ...]


class Choice(NamedTuple):
    """At most one of these options is taken; exactly one if the choice is required."""

    options: Sequence[int]
    required: bool = True


class Need(NamedTuple):
    """People whom a pool should keep free of tasks, and the cost of a step without one of them."""

    pool: int
    first: int
    last: int
    people: int
    cost: float


@dataclass(frozen=True)
class Instance:
    """A pool is the people who can do one set of skills.

    Where tasks are sequenced, pool n holds skill n alone, or no skill.
    """

    steps: int
    pools: tuple[frozenset[int], ...]
    chains: tuple[Chain, ...]
    options: tuple[Option, ...]
    choices: tuple[Choice, ...]
    needs: tuple[Need, ...] = ()

    @cached_property
    def tasks(self) -> tuple[Task, ...]:
        return tuple(task for chain in self.chains for task in chain.tasks)

    @cached_property
    def members(self) -> tuple[range, ...]:
        """The numbers of each chain's tasks."""
        ends = np.cumsum([len(chain.tasks) for chain in self.chains], dtype=int).tolist()
        return tuple(range(e - len(c.tasks), e) for c, e in zip(self.chains, ends, strict=True))

    @cached_property
    def skills(self) -> int:
        return 1 + max((*(task.skill for task in self.tasks), *frozenset().union(*self.pools), 0))

    @cached_property
    def machines(self) -> int:
        return 1 + max((task.machine for task in self.tasks), default=NO_MACHINE)

    @cached_property
    def is_sequenced(self) -> bool:
        return any(chain.is_sequenced for chain in self.chains)

    def with_all_required(self) -> "Instance":
        return replace(self, chains=tuple(Chain(chain.tasks) for chain in self.chains))

    def cover(self, chosen: Iterable[int]) -> Counts:
        """People by pool and step."""
        cover = np.zeros((len(self.pools), self.steps), np.int64)
        for option in chosen:
            for pool, first, last in self.options[option].stints:
                cover[pool, first:last] += 1
        return cover

    @cached_property
    def needed(self) -> Counts:
        """People by pool and step."""
        needed = np.zeros((len(self.pools), self.steps), np.int64)
        for need in self.needs:
            needed[need.pool, need.first : need.last] += need.people
        return needed

    def load(self, placement: Placement) -> Counts:
        """Running tasks by skill and step."""
        load = np.zeros((self.skills, self.steps), np.int64)
        for task, steps in zip(self.tasks, placement, strict=True):
            load[task.skill, steps] += 1
        return load

    def left(self, placement: Placement) -> list[int]:
        """The steps of each chain that are not placed."""
        pairs = zip(self.chains, self.members, strict=True)
        return [chain.steps - sum(len(placement[n]) for n in own) for chain, own in pairs]

    def fits(self, placement: Placement, cover: Counts) -> bool:
        """Whether every running task has a person and its machine to itself."""
        busy = np.zeros((self.machines, self.steps), np.int64)
        for task, steps in zip(self.tasks, placement, strict=True):
            if task.machine != NO_MACHINE:
                busy[task.machine, steps] += 1
        return bool((busy <= 1).all() and (self.load(placement) <= cover).all())

    def shortage(self, serving: Counts) -> float:
        """The cost of the needs, given the people on no task by pool and step."""
        free, cost = serving.copy(), 0.0
        for need in sorted(self.needs, key=lambda need: -need.cost):
            kept = np.clip(free[need.pool, need.first : need.last], 0, need.people)
            free[need.pool, need.first : need.last] -= kept
            cost += need.cost * int((need.people - kept).sum())
        return cost

    def answer(self, chosen: Sequence[int], placement: Placement) -> "Answer":
        """Prices a plan, where pool n holds skill n alone."""
        serving = self.cover(chosen)
        serving[: self.skills] -= self.load(placement)
        cost = sum(self.options[option].cost for option in chosen) + self.shortage(serving)
        cost += sum(map(Chain.cost_of_leaving, self.chains, self.left(placement)))
        return Answer(cost, chosen=tuple(chosen), placement=placement)


@dataclass(frozen=True)
class Answer:
    """Without a plan the cost is infinite, and so is the bound if no plan exists."""

    cost: float = math.inf
    bound: float = -math.inf
    chosen: tuple[int, ...] = ()
    placement: Placement = ()

    @property
    def found(self) -> bool:
        return self.cost < math.inf

    @property
    def proved(self) -> bool:
        """The plan is the cheapest, or there is none."""
        return self.bound >= self.cost - 1e-4


IMPOSSIBLE = Answer(bound=math.inf)
