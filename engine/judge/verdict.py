"""A schedule's verdict, put together from the rules, the ledger and the penalties."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from engine.judge import jobs, roster
from engine.judge.cover import Cover, cover_penalties, covered_cells, head_count
from engine.judge.fault import Fault
from engine.judge.pay import PayLine, ledger_of
from engine.judge.penalties import personal_penalties, unfairness, wish_costs
from engine.judge.shift_rules import shift_faults
from engine.judge.team_rules import team_faults
from engine.judge.week_rules import week_faults
from engine.model.schedule import Schedule, Shift
from engine.model.shares import Shares, shares_of
from engine.model.shop import Shop

MONEY_TERMS = ("wages", "overtime", "premiums")
_ALWAYS_LISTED = (
    "wages", "overtime", "shortage", "surplus", "switches", "transfers", "missing hours", "wishes"
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class PersonalVerdict:
    """All that depends on one person's shifts alone."""

    faults: tuple[Fault, ...]
    ledger: tuple[PayLine, ...]
    money: Mapping[str, Decimal]
    points: Mapping[str, float]
    paid_minutes: int
    wishes_met: int
    wishes: int
    working: NDArray[np.int64]
    present: NDArray[np.int64]
    shares: Shares | None

    @property
    def total(self) -> float:
        return float(sum(self.money.values())) + sum(self.points.values())


@dataclass(frozen=True, eq=False)
class Verdict:
    faults: tuple[Fault, ...]
    cost: Mapping[str, float]
    """By term, to two decimals. MONEY_TERMS are real money; the others are penalty points."""
    total: float
    pay: Decimal
    """The real money in the total."""
    cover: Cover
    people: Mapping[str, PersonalVerdict]

    @cached_property
    def ledger(self) -> tuple[PayLine, ...]:
        return tuple(line for person in self.people.values() for line in person.ledger)


class Judge:
    """Judges schedules of one shop. It remembers people's weeks, so a small edit is judged fast."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.person = lru_cache(maxsize=3 * len(shop.people) + 256)(self._person)

    def _person(self, name: str, shifts: tuple[Shift, ...]) -> PersonalVerdict:
        """The shifts are in order of day."""
        shop, person = self.shop, self.shop.people[name]
        faults = [fault for shift in shifts for fault in shift_faults(shop, person, shift)]
        roster_faults, roster_points = roster.personal_findings(shop, person, shifts)
        ledger = ledger_of(shop, person, shifts)
        money = {
            "wages": sum((line.wages for line in ledger), Decimal(0)),
            "overtime": sum((line.extra for line in ledger if line.worked), Decimal(0)),
            "premiums": sum((line.extra for line in ledger if not line.worked), Decimal(0)),
        }
        wishes = wish_costs(shop, person, shifts)
        asked = [*wishes, *roster.request_costs(shop, person, shifts)]
        shares = None
        promised = sum(map(person.least_week_minutes, range(len(shop.calendar.weeks))))
        if shop.settings.fairness_matters and any(map(person.is_employed, shop.calendar.days)):
            shares = shares_of(shop, person, shifts, promised)
        return PersonalVerdict(
            (*faults, *week_faults(shop, person, shifts), *roster_faults),
            tuple(ledger),
            money,
            {**personal_penalties(shop, person, shifts), "wishes": sum(wishes), **roster_points},
            sum(line.minutes for line in ledger if line.worked),
            asked.count(0),
            len(asked),
            *covered_cells(shop, person, shifts),
            shares,
        )

    def __call__(self, schedule: Schedule) -> Verdict:
        shop = self.shop
        people = {name: self.person(name, schedule.of(name)) for name in shop.people}
        cover = Cover(
            head_count(shop, [person.working for person in people.values()]),
            head_count(shop, [person.present for person in people.values()]),
        )
        roster_faults, roster_points = roster.team_findings(shop, schedule)
        job_faults, job_points = jobs.job_findings(shop, schedule)
        shares = {name: p.shares for name, p in people.items() if p.shares is not None}
        points: dict[str, float] = defaultdict(float, fairness=unfairness(shop, shares))
        personal = (person.points for person in people.values())
        for found in (cover_penalties(shop, cover), roster_points, job_points, *personal):
            for term, value in found.items():
                points[term] += value
        money = {t: sum((p.money[t] for p in people.values()), Decimal(0)) for t in MONEY_TERMS}
        terms = {**{term: float(value) for term, value in money.items()}, **points}
        listed = dict.fromkeys((*_ALWAYS_LISTED, *(term for term in terms if terms[term])))
        faults = [fault for person in people.values() for fault in person.faults]
        return Verdict(
            (*faults, *team_faults(shop, schedule), *roster_faults, *job_faults),
            {term: round(terms.get(term, 0.0), 2) for term in listed},
            round(sum(terms.values()), 2),
            sum(money.values(), Decimal(0)),
            cover,
            people,
        )


def judge(shop: Shop, schedule: Schedule) -> Verdict:
    """Prices a schedule and lists the rules that it breaks."""
    return Judge(shop)(schedule)
