"""Rules and costs of named shifts."""

from collections import Counter
from collections.abc import Sequence

from engine.judge.fault import Fault
from engine.judge.roster_quotas import quota_counts
from engine.judge.roster_rules import is_met, roster_faults
from engine.model.person import Person
from engine.model.roster_terms import Terms, roster_terms, share_cost
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.model.tables.roster import AVOIDS, WANTS

Findings = tuple[list[Fault], dict[str, float]]
"""Faults, and penalty points by term."""


def request_costs(shop: Shop, person: Person, shifts: Sequence[Shift]) -> list[float]:
    """What each of the person's wishes for a shift costs; 0 where it is met."""
    if not person.employee.shift_types:
        return []
    worked = {shift.day: shift.shift_type for shift in shifts}
    return [
        0.0 if is_met(request, worked.get(day)) else request.weight * person.wish_factor
        for day, request in roster_terms(shop)[person.name].requests
        if request.kind in (WANTS, AVOIDS)
    ]


def _mix_cost(terms: Terms, shifts: Sequence[Shift]) -> float:
    counts = Counter(shift.shift_type for shift in shifts if shift.shift_type)
    cost = 0.0
    for name, limit in terms.limits.items():
        least = (limit.least_share or 0) / 100 * counts.total()
        most = (100 if limit.most_share is None else limit.most_share) / 100 * counts.total()
        cost += (max(0, least - counts[name]) + max(0, counts[name] - most)) * share_cost(limit)
    return cost


def personal_findings(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Findings:
    faults = [
        Fault("shift_type", person.name, shift.day, f"They do not work {shift.shift_type}.")
        for shift in shifts
        if shift.shift_type and shift.shift_type not in person.employee.shift_types
    ]
    if not person.employee.shift_types:
        return faults, {}
    terms = roster_terms(shop)[person.name]
    points = {
        "requests": sum(request_costs(shop, person, shifts)),
        "shift mix": _mix_cost(terms, shifts),
    }
    return faults + roster_faults(shop, person, terms, shifts), points


def team_findings(shop: Shop, schedule: Schedule) -> Findings:
    counts = quota_counts(shop, schedule)
    faults = [
        Fault("quota", "", c.day, f"{c.title} has {c.people} of {c.quota.people}; {c.tolerance}.")
        for c in counts
        if c.beyond
    ]
    return faults, {
        "shortage": sum(count.short * count.quota.shortage_cost for count in counts),
        "surplus": sum(count.spare * count.quota.surplus_cost for count in counts),
    }
