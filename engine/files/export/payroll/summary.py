"""The columns of figures that the payroll sheets and the Payroll page show."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from engine.files.export.payroll.ledger import Pay, Payroll
from engine.judge.pay import LEAVE, WORKED_CODES


class Figure(NamedTuple):
    header: str
    value: Callable[[Pay], float | Decimal]
    is_money: bool = False
    adds: int = 0
    """For a total, how many of the columns before it are added up."""


def _hours(codes: tuple[str, ...], pay: Pay) -> float:
    return pay.minutes(*codes) / 60


def figures(payroll: Payroll) -> list[Figure]:
    """Hours by pay code, then money. Rare columns appear only when they hold something."""
    by_code = {c: Figure(f"{c} hours", partial(_hours, (c,))) for c in payroll.hour_codes}
    leave = [by_code.pop(LEAVE)] if LEAVE in by_code else []
    scheduled = Figure("Scheduled hours", partial(_hours, WORKED_CODES), adds=len(by_code))
    hours = [*by_code.values(), scheduled, *leave]
    if any(week.absent_minutes for week in payroll.weeks):
        hours.append(Figure("Absent hours", lambda pay: pay.absent_minutes / 60))
    money = [
        Figure("Wages", lambda pay: pay.wages, True),
        Figure("Overtime premium", lambda pay: pay.overtime_premium, True),
    ]
    if any(week.premiums for week in payroll.weeks):
        money.append(Figure("Premiums", lambda pay: pay.premiums, True))
    return [*hours, *money, Figure("Pay", lambda pay: pay.amount, True, len(money))]
