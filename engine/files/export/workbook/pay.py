"""The payroll sheets."""

from engine.files.export.payroll.fields import code_names
from engine.files.export.payroll.ledger import BASIS, Payroll, is_time
from engine.files.export.payroll.summary import figures
from engine.files.export.wording import Wording
from engine.files.export.workbook.sheet import DATE, NUMBER, Book, Column

_WHO = (Column("Employee"), Column("Payroll ID"))


def add_payroll(book: Book, words: Wording, payroll: Payroll) -> None:
    """By person and work week; and by person, where the period has more than one week."""
    shown = figures(payroll)
    columns = (
        *_WHO, Column("From", DATE), Column("To", DATE),
        *(Column(f.header, book.money if f.is_money else NUMBER, True, f.adds) for f in shown),
    )  # fmt: skip
    sheets = [("Payroll", "payroll by work week", list(payroll.weeks))]
    if len({week.days for week in payroll.weeks}) > 1:
        sheets.append(("Pay period", "payroll for the period", payroll.people))
    for name, title, pays in sheets:
        sheet = book.sheet(name)
        notes = (words.days(*payroll.period), BASIS, *payroll.notes)
        rows = [
            (pay.employee.name, pay.employee.payroll_id, *pay.days, *(f.value(pay) for f in shown))
            for pay in pays
        ]
        sheet.table(sheet.heading(0, f"{book.name}: {title}", notes) + 1, columns, rows)


def add_ledger(book: Book, payroll: Payroll) -> None:
    """Every line of the ledger, from which any figure on the other sheets can be traced."""
    names = code_names(payroll.shop)
    columns = (
        *_WHO, Column("Date", DATE), Column("Pay code"), Column("Activity"),
        Column("Paid hours", NUMBER, True), Column("Premium hours", NUMBER, True),
        Column("Rate", book.money), Column("Pay", book.money, True),
    )  # fmt: skip
    rows = [
        (
            line.employee, pay.employee.payroll_id, line.day, names.get(line.code, line.code),
            line.activity, line.minutes / 60 * is_time(line),
            line.minutes / 60 * (not is_time(line)), line.rate, line.amount,
        )
        for pay in payroll.weeks
        for line in pay.lines
    ]  # fmt: skip
    book.sheet("Pay codes").table(0, columns, rows)
