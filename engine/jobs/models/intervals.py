"""Time cut into intervals within which nothing changes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from engine.jobs.models.instance import NO_STEPS, Counts, Instance, Task

Cell = tuple[int, int]
"""A pool and an interval."""


class Intervals:
    def __init__(self, instance: Instance, more_points: Iterable[int] = ()) -> None:
        """Stints and needs cut time into blocks, and `more_points` cut those further."""
        self.instance = instance
        stints = {stint for option in instance.options for stint in option.stints}
        changes = {0, instance.steps, *(p for row in (*stints, *instance.needs) for p in row[1:3])}
        self.points = np.array(sorted(changes.union(more_points)), np.int64)
        self.lengths = np.diff(self.points)
        self._place = {point: n for n, point in enumerate(self.points.tolist())}
        self.block_edges = [self._place[point] for point in sorted(changes)]
        sizes = np.diff(self.block_edges)
        self.block_of: list[int] = np.repeat(np.arange(len(sizes)), sizes).tolist()

    @classmethod
    def with_windows(cls, instance: Instance) -> "Intervals":
        return cls(instance, (p for task in instance.tasks for span in task.spans for p in span))

    def __len__(self) -> int:
        return len(self.lengths)

    def between(self, first: int, last: int) -> range:
        return range(self._place[first], self._place[last])

    def of(self, task: Task) -> Counts:
        """The intervals of the task's window, whose ends must be points."""
        return np.concatenate([NO_STEPS, *(self.between(*span) for span in task.spans)])

    def covering(self) -> dict[Cell, list[int]]:
        """The options that put a person in each cell."""
        found = defaultdict(list)
        for number, option in enumerate(self.instance.options):
            for pool, first, last in option.stints:
                for interval in self.between(first, last):
                    found[pool, interval].append(number)
        return found

    def needs(self) -> Iterator[tuple[Cell, int, float]]:
        """Each need in each of its cells, with its people and cost."""
        for need in self.instance.needs:
            for interval in self.between(need.first, need.last):
                yield (need.pool, interval), need.people, need.cost
