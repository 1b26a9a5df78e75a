"""A person's rules are two automata, `rhythm` and `weekly`, that read their line day by day.

A state holds just what later days need to know. Whatever the person's rules leave free is not
recorded, so states merge. Limits over the whole horizon (hours, weekends, shifts of a type) are
left to pricing, as resources.
"""

from collections.abc import Sequence
from operator import add
from typing import Any, NamedTuple, Protocol

TOO_MUCH, TOO_LITTLE = 20, 1
"""How grave it is to break a rule that protects the person, and one that asks for more work."""


class Work(NamedTuple):
    """A shift as the rules see it. Sets of shift types are bit masks."""

    type_bit: int
    not_next_day: int
    not_after_days_off: int
    start: int
    end: int
    wall_start: int
    paid_minutes: int
    home_credit: float
    """Minutes at home beyond the share that must be."""


class Day(NamedTuple):
    choices: tuple[tuple[int, Work | None], ...]
    """Each kind that can be taken, with its work."""
    minutes: int
    weekday: int
    planned: bool
    excused: bool
    """Also a day about which nothing is known."""
    ends_weekend: bool
    """A Sunday that is known, as its Saturday is."""
    days_left: int
    """In the week, after this one."""
    least_week_minutes: float | None
    """On the last planned day of a week, when the week's costs fall due."""
    most_week_minutes: float


class Step(NamedTuple):
    state: Any
    broken: int
    """The gravity of the rules that the day breaks."""
    points: float = 0.0
    premium_minutes: float = 0.0
    """The overtime premium, in minutes at the plain wage."""
    wishes: float = 0.0
    """The weight of unmet wishes, before seniority."""


class Automaton(Protocol):
    def blank(self) -> Any:
        """The state when nothing is known."""

    def step(self, state: Any, day: Day, work: Work | None) -> Step: ...


def read(automaton: Automaton, state: Any, days: Sequence[Day]) -> Step:
    """Runs through days that leave no choice, and takes the others off."""
    total = Step(state, 0)
    for day in days:
        step = automaton.step(total.state, day, day.choices[0][1])
        total = Step(step.state, *map(add, total[1:], step[1:]))
    return total
