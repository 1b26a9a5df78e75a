"""Times, money and lists as an explanation writes them."""

import datetime as dt
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from engine.model.cells import DAY_MINUTES, time_text
from engine.model.schedule import Shift
from engine.model.shop import Shop


@dataclass(frozen=True)
class Words:
    """The window passes its locale's ways of writing."""

    time: Callable[[int], str] = time_text
    day: Callable[[dt.date], str] = lambda day: f"{day:%A} {day.day} {day:%b}"
    money: Callable[[Decimal, str], str] = lambda amount, currency: f"{currency}{amount:,.2f}"

    def span(self, shop: Shop, day: dt.date, start: int, end: int) -> str:
        return "\N{EN DASH}".join(self.time(shop.clock.wall(day, time)) for time in (start, end))

    def times(self, shop: Shop, shift: Shift) -> str:
        spans = [self.span(shop, shift.day, p[0].start, p[-1].end) for p in shift.pieces]
        return shift.shift_type or " and ".join(spans)

    def shift(self, shop: Shop, shift: Shift) -> str:
        return f"{self.day(shift.day)} {self.times(shop, shift)}"

    def steps(self, shop: Shop, first: int, last: int) -> str:
        origin, step = shop.calendar.first_day, shop.step_minutes
        start, end = (shop.clock.moment(origin, n * step) for n in (first, last))
        if (last - first) * step <= DAY_MINUTES:
            return f"{self.day(start.date())} {self.span(shop, origin, first * step, last * step)}"
        return " to ".join(
            f"{self.day(at.date())} {self.time(at.hour * 60 + at.minute)}" for at in (start, end)
        )


PLAIN = Words()


def people_text(count: int) -> str:
    return "1 person" if count == 1 else f"{count} people"


def listed(items: Sequence[str], most: int = 4) -> str:
    """Such as "a, b and c", or "a, b, c, d and 3 more"."""
    shown = [*items[:most], f"{len(items) - most} more"] if len(items) > most else list(items)
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
