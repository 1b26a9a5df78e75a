"""The import files of Gusto, ADP Workforce Now and Paychex.

A service holds the rates and salaries itself. So its file has hours by pay code, premiums as
amounts, and a rate only for work that is not paid at the person's usual one. Nothing is written as
zero, since a zero would overwrite what the service has.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from engine.files.export.payroll.fields import (
    Cell,
    Rows,
    code_names,
    first_and_last,
    grouped,
    hours,
)
from engine.files.export.payroll.ledger import Pay, Payroll, is_premium, is_time
from engine.judge.pay import DOUBLE_TIME, LEAVE, OVERTIME, REGULAR, SECOND_OVERTIME

_GUSTO_HOURS = {
    REGULAR: "regular_hours",
    OVERTIME: "overtime_hours",
    DOUBLE_TIME: "double_overtime_hours",
}
_GUSTO_RARE_HOURS = {SECOND_OVERTIME: "second_overtime_hours", LEAVE: "pto_hours"}
_ADP = ("Co Code", "Batch ID", "File #", "Reg Hours", "O/T Hours", "Hours 3 Code", "Hours 3 Amount")
_ADP_RARE = ("Earnings 3 Code", "Earnings 3 Amount", "Temp Rate")
_ADP_CODES = {SECOND_OVERTIME: "OT2", DOUBLE_TIME: "DT", LEAVE: "PTO"}
_PAYCHEX = (
    "Client ID", "Worker ID", "Org", "Job Number", "Pay Component", "Rate", "Rate Number", "Hours",
    "Units", "Line Date", "Amount", "Check Seq Number", "Override State", "Override Local",
    "Override Local Jurisdiction", "Labor Assignment",
)  # fmt: skip

_Record = dict[str, Cell]


class _Work(NamedTuple):
    """A person's hours at one rate. Title and rate are blank for the usual one."""

    title: str
    rate: Cell
    hours: dict[str, Decimal]


def hourly_paid(payroll: Payroll) -> list[Pay]:
    return [pay for pay in payroll.people if pay.employee.weekly_salary is None and pay.lines]


def gusto(payroll: Payroll) -> Rows:
    names = code_names(payroll.shop)
    headers = _GUSTO_HOURS | {code: names.get(code, h) for code, h in _GUSTO_RARE_HOURS.items()}
    records = []
    for pay in hourly_paid(payroll):
        first, last = first_and_last(pay.employee.name)
        who: _Record = {"last_name": last, "first_name": first}
        who["gusto_employee_id"] = pay.employee.payroll_id
        own = [
            {**who, "title": work.title, **{headers[code]: h for code, h in work.hours.items()}}
            for work in _work(pay)
        ]
        own[0] |= {names.get(code, code): amount for code, amount in _premiums(pay).items()}
        records += own
    fixed = ("last_name", "first_name", "title", "gusto_employee_id", *_GUSTO_HOURS.values())
    return _table((*fixed, *(header for record in records for header in record)), records)


def adp(payroll: Payroll) -> Rows:
    names = _ADP_CODES | code_names(payroll.shop)
    batch: _Record = {"Co Code": payroll.shop.settings.company_code}
    batch["Batch ID"] = f"{payroll.period.last:%Y%m%d}"
    records = [
        {**batch, "File #": pay.employee.payroll_id, **record}
        for pay in hourly_paid(payroll)
        for record in _adp_records(pay, names)
    ]
    used = [header for header in _ADP_RARE if any(record.get(header) for record in records)]
    return _table((*_ADP, *used), records)


def _adp_records(pay: Pay, names: dict[str, str]) -> Iterator[_Record]:
    for work in _work(pay):
        rest = dict(work.hours)
        plain: _Record = {"Reg Hours": rest.pop(REGULAR, ""), "O/T Hours": rest.pop(OVERTIME, "")}
        if any(plain.values()):
            yield {**plain, "Temp Rate": work.rate}
        for code, amount in rest.items():
            yield {"Hours 3 Code": names[code], "Hours 3 Amount": amount, "Temp Rate": work.rate}
    for code, amount in _premiums(pay).items():
        yield {"Earnings 3 Code": names.get(code, code), "Earnings 3 Amount": amount}


def paychex(payroll: Payroll) -> Rows:
    names = {REGULAR: "Hourly"} | code_names(payroll.shop)
    records: list[_Record] = []
    for pay in hourly_paid(payroll):
        who = {
            "Client ID": payroll.shop.settings.company_code,
            "Worker ID": pay.employee.payroll_id,
        }
        records += [
            {**who, "Pay Component": names.get(code, code), "Rate": work.rate, "Hours": amount}
            for work in _work(pay)
            for code, amount in work.hours.items()
        ]
        records += [
            {**who, "Pay Component": names.get(code, code), "Amount": amount}
            for code, amount in _premiums(pay).items()
        ]
    return _table(_PAYCHEX, records)


def _work(pay: Pay) -> Iterator[_Work]:
    usual = pay.employee.hourly_rate
    by_title = grouped(filter(is_time, pay.lines), lambda x: "" if x.rate == usual else x.activity)
    for title, lines in sorted(by_title.items()):
        by_code = grouped(lines, lambda line: line.code)
        found = {code: hours(sum(x.minutes for x in same)) for code, same in by_code.items()}
        yield _Work(title, lines[0].rate if title else "", found)


def _premiums(pay: Pay) -> dict[str, Decimal]:
    by_code = grouped(filter(is_premium, pay.lines), lambda line: line.code)
    sums = {code: sum((x.amount for x in lines), Decimal(0)) for code, lines in by_code.items()}
    return {code: amount for code, amount in sums.items() if amount}


def _table(headers: tuple[str, ...], records: list[_Record]) -> Rows:
    unique = list(dict.fromkeys(headers))
    return [[*unique], *([record.get(header, "") for header in unique] for record in records)]
