"""A person's rules and pay, in steps."""

import math
from typing import Any

from engine.model.person import Person, minutes_in
from engine.model.shares import SHARE_MINUTES
from engine.model.shop import Shop
from engine.solve.flexible.kernels.layout import NEVER, PAID_BREAK, UNPAID_BREAK

_SEVENTH_DAY_HOURS = 8


def at_most(shop: Shop, minutes: float) -> int:
    """The most steps that fit."""
    return NEVER if math.isinf(minutes) else math.floor(minutes / shop.step_minutes)


def at_least(shop: Shop, hours: float) -> int:
    return math.ceil(minutes_in(hours) / shop.step_minutes)


def threshold(shop: Shop, hours: float | None) -> float:
    return NEVER if hours is None else round(hours * 60) / shop.step_minutes


def break_rules(shop: Shop, person: Person) -> list[tuple[int, int, int, int]]:
    return [
        (
            at_most(shop, due.after_minutes),
            due.minutes // shop.step_minutes,
            PAID_BREAK if due.paid else UNPAID_BREAK,
            at_most(shop, due.start_by_minutes),
        )
        for due in person.breaks
    ]


def shape_of(shop: Shop, person: Person) -> dict[str, Any]:
    """The fields of a PERSON record that say which shifts and weeks are legal."""
    rules = person.rules

    def within(hours: float) -> int:
        return at_most(shop, minutes_in(hours))

    stint = max(1, at_least(shop, rules.shortest_stint_hours))
    longest = within(rules.longest_shift_hours)
    shortest_gap = max(1, at_least(shop, rules.shortest_gap_hours))
    splits = within(rules.longest_gap_hours) >= shortest_gap
    switches = min(rules.switches, longest // stint - 1) if len(person.skills) > 1 else 0
    return {
        "skills": len(person.skills),
        "shortest": max(stint, at_least(shop, rules.shortest_shift_hours)),
        "longest": longest,
        "stint": stint,
        "switches": max(0, switches),
        "breaks": len(person.breaks),
        "margin": max(stint, at_least(shop, rules.break_margin_hours)),
        "stretch": min(longest, within(rules.break_after_hours) if rules.break_minutes else NEVER),
        "shortest_gap": shortest_gap,
        "longest_gap": within(rules.longest_gap_hours) if splits else 0,
        "half": max(stint, at_least(shop, rules.shortest_half_hours)),
        "day_span": within(rules.longest_day_hours) if splits else 0,
        "rest": at_least(shop, rules.rest_hours),
        "weekly_rest": at_least(shop, rules.weekly_rest_hours),
        "in_a_row": rules.days_in_a_row,
        "away_share": 1 - rules.home_share_percent / 100,
    }


def rates_of(person: Person) -> list[float]:
    """Every hourly rate that the person can earn."""
    return [float(person.rate(skill)) for skill in ("", *person.skills)]


def has_daily_overtime(person: Person) -> bool:
    rules = person.rules
    hours = (rules.daily_overtime_after_hours, rules.double_time_after_hours)
    is_long = any(h is not None and h < rules.longest_shift_hours for h in hours)
    return is_long or (rules.seventh_day and rules.days_per_week == 7)


def pay_of(shop: Shop, person: Person) -> dict[str, Any]:
    """The fields of a PERSON record that price a week.

    With several rates, or with daily and weekly overtime together, they come only near the true
    overtime, which depends on the week's average rate and counts no hour twice.
    """
    rules, settings, hours = person.rules, shop.settings, shop.step_minutes / 60
    rates = rates_of(person)
    usual = sum(rates) / len(rates)
    double_after = threshold(shop, rules.double_time_after_hours)
    return {
        "wage": rates[0] * hours,
        "usual_wage": usual * hours,
        "switch_cost": settings.switch_cost,
        "split_cost": 0.0 if person.salaried else float(rules.split_premium),
        "steady": person.employee.steady_starts * person.wish_factor * hours,
        "missing_cost": settings.missing_hours_cost * hours,
        "hour_share": shop.step_minutes / SHARE_MINUTES,
        "overtime_extra": usual * hours * float(rules.overtime_rate - 1),
        "second_extra": usual * hours * float(rules.second_overtime_rate - 1),
        "double_extra": usual * hours,
        "daily_after": threshold(shop, rules.daily_overtime_after_hours),
        "double_after": double_after,
        "seventh_double_after": min(double_after, threshold(shop, _SEVENTH_DAY_HOURS)),
        "lean_wage": min(rates) / usual if len(set(rates)) > 1 else 1.0,
        "lean_weekly": not has_daily_overtime(person),
    }


def has_weekly_overtime(person: Person) -> bool:
    """False where daily overtime takes every hour that could pass the weekly threshold."""
    rules = person.rules
    daily = rules.daily_overtime_after_hours
    return daily is None or daily * rules.days_per_week > rules.overtime_after_hours
