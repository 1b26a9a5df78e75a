"""The user's own payroll file, laid out by the setting Payroll columns.

There is a row for each person, cut further by whichever of Week, Date, Pay code, Activity and Rate
are among the columns.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine.files.export.payroll.fields import (
    Cell,
    Rows,
    code_names,
    first_and_last,
    grouped,
    hours,
    pairs,
    spelled,
)
from engine.files.export.payroll.ledger import Pay, Payroll
from engine.judge.pay import LEAVE, WORKED_CODES, PayLine

DEFAULT_COLUMNS = "Payroll ID, Name, Period start, Period end, Pay code, Hours, Pay"


def _hours_of(codes: tuple[str, ...], pay: Pay) -> Cell:
    return hours(pay.minutes(*codes))


_OF_PAY: dict[str, Callable[[Pay], Cell]] = {
    "Payroll ID": lambda pay: pay.employee.payroll_id,
    "Name": lambda pay: pay.employee.name,
    "First name": lambda pay: first_and_last(pay.employee.name)[0],
    "Last name": lambda pay: first_and_last(pay.employee.name)[1],
    "Period start": lambda pay: str(pay.days.first),
    "Period end": lambda pay: str(pay.days.last),
    "Hours": partial(_hours_of, (*WORKED_CODES, LEAVE)),
    **{f"{code} hours": partial(_hours_of, (code,)) for code in (*WORKED_CODES, LEAVE)},
    "Wages": lambda pay: pay.wages,
    "Overtime premium": lambda pay: pay.overtime_premium,
    "Premiums": lambda pay: pay.premiums,
    "Pay": lambda pay: pay.amount,
}
_OF_LINE = ("Week", "Date", "Pay code", "Activity", "Rate")
FIELDS = (*_OF_PAY, *_OF_LINE, "Company code")


def own(payroll: Payroll) -> Rows:
    shop, calendar = payroll.shop, payroll.shop.calendar
    names = code_names(shop)
    columns = pairs(shop.settings.payroll_columns) or pairs(DEFAULT_COLUMNS)
    fields = [f if _is_quoted(f) else spelled(f, FIELDS, "Payroll columns") for _, f in columns]
    fixed = {field: field[1:-1] for field in fields if _is_quoted(field)}
    fixed["Company code"] = shop.settings.company_code

    def cut(line: PayLine) -> tuple[tuple[str, Cell], ...]:
        week = calendar.whole_week(calendar.week_of(line.day))[0]
        code = names.get(line.code, line.code)
        values: tuple[Cell, ...] = (str(week), str(line.day), code, line.activity, line.rate)
        return tuple(pair for pair in zip(_OF_LINE, values, strict=True) if pair[0] in fields)

    rows: Rows = [[header.strip('"') for header, _ in columns]]
    for pay in payroll.people:
        for key, lines in grouped(pay.lines, cut).items():
            part, known = replace(pay, lines=tuple(lines)), fixed | dict(key)
            rows.append([known[f] if f in known else _OF_PAY[f](part) for f in fields])
    return rows


def _is_quoted(field: str) -> bool:
    return len(field) > 1 and field[0] == field[-1] == '"'
