"""The options: what the search finds, checked and priced by the judge, less the dominated ones."""

import datetime as dt
import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from engine.judge import Verdict
from engine.judge.fault import Fault
from engine.model.editing import Place
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop_file import ShopFile
from engine.model.tables.jobs import Operation
from engine.model.tables.roster import Quota
from engine.repair.disruptions import Disruption
from engine.repair.jobs import with_jobs_in_order
from engine.repair.situation import Situation, situation_after
from engine.solve.run import Progress, Run

MOST_CHANGES = 6
"""The usual limit."""
CHANGES_ALLOWED = 30
_CENT = 0.0099
_SECOND_OPINIONS = 3


@dataclass(frozen=True, eq=False)
class Option:
    schedule: Schedule
    verdict: Verdict
    places: frozenset[Place]
    """The people and days that differ from the schedule as it was."""
    added_cost: float
    """On the total before the disruption: pay and penalty points."""
    added_pay: Decimal
    faults: tuple[Fault, ...]
    """Rules that the disruption itself breaks, where no option within the limits mends them."""

    @property
    def changes(self) -> int:
        return len(self.places)

    @property
    def total(self) -> float:
        return self.verdict.total


@dataclass(frozen=True, eq=False)
class Repair:
    situation: Situation
    options: tuple[Option, ...]
    """The front, by rising changes and falling total."""
    plain: Option
    """The disruption recorded and nothing done about it. It is on the front unless it is beaten
    with as few changes, or breaks a rule or a limit."""
    seconds: float

    def applied(self, option: Option) -> ShopFile:
        """The shop's file with the disruption in its tables, and the option as its schedule."""
        return self.situation.file.with_horizon(self.situation.shop, option.schedule)


def repair(
    file: ShopFile,
    disruptions: Iterable[Disruption],
    *,
    now: dt.datetime,
    max_changes: int = MOST_CHANGES,
    max_cost: float = math.inf,
    max_pay: float = math.inf,
    effort: float = 1.0,
    stop: Callable[[], bool] | None = None,
    report: Callable[[Progress], None] | None = None,
) -> Repair:
    """The cheapest way to mend the file's schedule with each number of changes.

    Nothing before `now` changes, but for the missed time itself. `max_cost` and `max_pay` limit
    what an option adds. The work is counted and not timed, so the answer is always the same;
    `effort` multiplies it. `stop` and `report` matter only during the first-ever compile.
    """
    from engine.repair.search import Search  # numba is slow to load.

    if not 0 <= max_changes <= CHANGES_ALLOWED:
        raise InputError(f"The most changes is a number from 0 to {CHANGES_ALLOWED}.")
    run = Run(stop=stop or (lambda: False), report=report)
    situation = situation_after(file, disruptions, now)
    is_ready = _make_ready(situation, run)
    starts = with_jobs_in_order(situation, situation.cut) if is_ready else [situation.cut]
    found = [judged(situation, schedule) for schedule in starts]
    limit = max(max_changes, len(situation.missed))

    def is_within(option: Option) -> bool:
        is_cheap = option.added_cost <= max_cost and option.added_pay <= max_pay
        return is_cheap and option.changes <= limit

    roots = {situation.cut: situation.planned} | {start: start for start in starts[1:]}
    for root, job_plan in roots.items() if is_ready else ():
        start = judged(situation, root)
        if start.changes <= limit:
            spare = limit - start.changes, max_pay - float(start.added_pay)
            for ranked in Search(situation, root, job_plan).run(*spare, effort):
                found += _best_of(situation, ranked, is_within)
    options = _front(filter(is_within, found))
    return Repair(situation, options, found[0], time.monotonic() - run.began)


def _make_ready(situation: Situation, run: Run) -> bool:
    from engine.repair.warming import make_ready

    if situation.shop.rows(Operation):
        from engine.jobs import warming

        return make_ready(run) and warming.make_ready(run)
    return make_ready(run)


def judged(situation: Situation, schedule: Schedule) -> Option:
    verdict, before = situation.judge(schedule), situation.before
    return Option(
        schedule, verdict, situation.changed_places(schedule),
        round(verdict.total - before.total, 2), verdict.pay - before.pay,
        situation.new_faults(verdict.faults),
    )  # fmt: skip


def _best_of(
    situation: Situation, ranked: Iterator[Schedule], is_within: Callable[[Option], bool]
) -> Iterator[Option]:
    """Judges schedules until one is legal, or a few where the search only estimates the cost."""
    shop = situation.shop
    is_rough = shop.settings.fairness_matters or any(map(shop.tables.get, (Operation, Quota)))
    wanted = _SECOND_OPINIONS if is_rough else 1
    for schedule in ranked:
        options = [judged(situation, each) for each in with_jobs_in_order(situation, schedule)]
        yield from options
        wanted -= any(is_within(option) and not option.faults for option in options)
        if not wanted:
            return


def _front(found: Iterable[Option]) -> tuple[Option, ...]:
    """Of the options that break the fewest rules, those that no other dominates."""
    ranked = sorted(found, key=lambda option: (len(option.faults), option.changes, option.total))
    front = ranked[:1]
    for option in ranked:
        if len(option.faults) == len(front[0].faults) and option.total < front[-1].total - _CENT:
            front.append(option)
    return tuple(front)
