"""The days of the horizon: its weeks, its special days, and the dates that a Day cell means."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from engine.model.cells import HOLIDAY, Day
from engine.model.tables.demand import CLOSED, PUBLIC_HOLIDAY, SCHOOL_HOLIDAY, SpecialDays

ONE_DAY = dt.timedelta(days=1)


def dates(first: dt.date, last: dt.date | None) -> Iterator[dt.date]:
    """Both ends are included; without a last day, the first alone."""
    return (first + n * ONE_DAY for n in range(((last or first) - first).days + 1))


@dataclass(frozen=True)
class Calendar:
    first_day: dt.date
    last_day: dt.date
    special: tuple[SpecialDays, ...]

    @cached_property
    def days(self) -> tuple[dt.date, ...]:
        return tuple(dates(self.first_day, self.last_day))

    @cached_property
    def weeks(self) -> tuple[tuple[dt.date, ...], ...]:
        """The days of each week. The last may be a part week."""
        return tuple(self.days[n : n + 7] for n in range(0, len(self.days), 7))

    def week_of(self, day: dt.date) -> int:
        """Negative before the horizon."""
        return (day - self.first_day).days // 7

    def whole_week(self, week: int) -> tuple[dt.date, ...]:
        """All seven days, in the horizon or not."""
        return tuple(self.first_day + (7 * week + n) * ONE_DAY for n in range(7))

    def __contains__(self, day: dt.date) -> bool:
        return self.first_day <= day <= self.last_day

    @cached_property
    def closed(self) -> frozenset[dt.date]:
        return self._marked(CLOSED)

    @cached_property
    def public_holidays(self) -> frozenset[dt.date]:
        return self._marked(PUBLIC_HOLIDAY)

    @cached_property
    def without_school(self) -> frozenset[dt.date]:
        return self._marked(SCHOOL_HOLIDAY) | self.public_holidays

    def _marked(self, kind: str) -> frozenset[dt.date]:
        rows = (row for row in self.special if row.kind == kind)
        return frozenset(day for row in rows for day in dates(row.first_day, row.last_day))

    @cached_property
    def with_edges(self) -> tuple[dt.date, ...]:
        """The horizon and a day on each side, which night shifts and overnight rows reach."""
        return (self.first_day - ONE_DAY, *self.days, self.last_day + ONE_DAY)

    def matching(self, day: Day | None, among: Iterable[dt.date] | None = None) -> list[dt.date]:
        """The days that a Day cell means, by default within the horizon. Blank is every day."""
        days = self.days if among is None else among
        if day is None:
            return list(days)
        if day == HOLIDAY:
            return [date for date in days if date in self.public_holidays]
        if isinstance(day, int):
            return [date for date in days if date.weekday() == day]
        return [date for date in days if date == day]
