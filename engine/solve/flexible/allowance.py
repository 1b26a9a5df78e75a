"""How much a stage of the search may do."""

import math
import time
from collections.abc import Callable


class Allowance:
    """It ends with its seconds or its visits, whichever are used up first, or when it is stopped.

    A visit plans one person's week. Without a limit in seconds, nothing depends on the clock.
    """

    def __init__(self, seconds: float, visits: float, stop: Callable[[], bool]) -> None:
        self._seconds, self._visits, self.stop = max(seconds, 1e-6), max(visits, 1), stop
        self._began = time.monotonic()
        self._whole: Allowance | None = None
        self.visits_made = 0

    def spend(self, visits: int) -> None:
        self.visits_made += visits
        if self._whole:
            self._whole.spend(visits)

    @property
    def share(self) -> float:
        """How much of it is used."""
        return max(
            (time.monotonic() - self._began) / self._seconds, self.visits_made / self._visits
        )

    def is_over(self) -> bool:
        return self.share >= 1 or self.stop()

    def part(self, share: float = 1.0, visits: float = math.inf) -> "Allowance":
        """A share of what is left, and no more than these visits."""
        part = self.beside(share, visits)
        part._whole = self
        return part

    def beside(self, share: float = 1.0, visits: float = math.inf) -> "Allowance":
        """The same for another thread, whose visits are not counted here."""
        seconds = self._seconds - (time.monotonic() - self._began)
        visits = min(visits, share * (self._visits - self.visits_made))
        return Allowance(share * seconds, visits, self.stop)
