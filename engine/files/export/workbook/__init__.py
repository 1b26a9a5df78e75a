"""The workbook that a manager hands over."""

import io

import xlsxwriter

from engine.files.export.payroll.ledger import Payroll
from engine.files.export.wording import Wording
from engine.files.export.workbook import lists, pay, plans
from engine.files.export.workbook.sheet import Book
from engine.model.schedule import Schedule


def workbook(words: Wording, schedule: Schedule, payroll: Payroll) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as file:
        book = Book(file, words.shop.settings, words.formats.paper)
        plans.add_wall(book, words, schedule)
        plans.add_day_plans(book, words, schedule)
        lists.add_shifts(book, words, schedule)
        lists.add_stints(book, words, schedule)
        lists.add_jobs(book, words, schedule)
        lists.add_cover(book, words, schedule)
        lists.add_quotas(book, words, schedule)
        pay.add_payroll(book, words, payroll)
        pay.add_ledger(book, payroll)
    return content.getvalue()
