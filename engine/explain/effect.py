"""What a change does, as the judge sees it. Money and penalty points are kept apart in words."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from engine.explain.holes import Judged
from engine.explain.words import Words
from engine.judge.fault import Fault, hours_text
from engine.judge.jobs import UNFINISHED

_DRAWBACKS = {
    "overtime": "overtime",
    "surplus": "more people in than needed",
    "wishes": "a wish unmet",
    "requests": "a wish unmet",
    "transfers": "work in another department",
    "switches": "another change of skill",
    "missing hours": "someone under their Min hours",
    "missed days": "a fixed working day missed",
    "fairness": "a less even share of the work",
    "shift mix": "a worse mix of shifts",
    UNFINISHED: "work on a job left undone",
}


@dataclass(frozen=True)
class Effect:
    """After, less before."""

    total: float
    pay: Decimal
    cost: Mapping[str, float]
    short_minutes: int
    short_shifts: int
    currency: str

    def pay_text(self, words: Words) -> str:
        amount = words.money(abs(self.pay), self.currency)
        return f"{amount} {'more' if self.pay > 0 else 'less'} pay" if self.pay else "the same pay"

    def drawbacks(self) -> list[str]:
        return list(
            dict.fromkeys(t for term, t in _DRAWBACKS.items() if self.cost.get(term, 0) > 0)
        )


def effect_of(before: Judged, after: Judged) -> Effect:
    old, new = before.verdict, after.verdict
    terms = {t: round(new.cost.get(t, 0) - old.cost.get(t, 0), 2) for t in (*old.cost, *new.cost)}
    return Effect(
        round(new.total - old.total, 2),
        new.pay - old.pay,
        {term: change for term, change in terms.items() if change},
        after.short_minutes - before.short_minutes,
        after.short_shifts - before.short_shifts,
        before.shop.settings.currency,
    )


def amount_text(minutes: int, shifts: int) -> str:
    """Of cover, in the units of whichever kinds of gap there are."""
    parts = [hours_text(minutes)] * (minutes > 0)
    return " and ".join(parts + [f"{shifts} shift{'s' * (shifts > 1)}"] * (shifts > 0))


def new_faults(before: Iterable[Fault], after: Iterable[Fault]) -> Iterator[Fault]:
    """Those that were not there before. A shortfall that has only changed in size is not new."""

    def identity(fault: Fault) -> object:
        is_shortfall = fault.rule in ("quota", "total_hours") and "the least is" in fault.message
        words = "".join(filter(str.isalpha, fault.message))
        return (fault.employee, fault.day, words) if is_shortfall else fault

    known = set(map(identity, before))
    return (fault for fault in after if identity(fault) not in known)
