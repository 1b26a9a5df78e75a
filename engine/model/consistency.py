"""Cells that are readable one by one and still contradict each other.

A module that describes further tables registers their checks with `contradictions.register`.
"""

from collections.abc import Iterator
from functools import singledispatch

from engine.model.schedule import BREAK
from engine.model.shop import Shop
from engine.model.tables.demand import Demand, Skill, SpecialDays
from engine.model.tables.rules import Rules
from engine.model.tables.staff import Duty, Employee, Leave, Pair, Transfer

Found = Iterator[tuple[str, str]]
"""The header of each column at fault, with the message."""


@singledispatch
def contradictions(row: object, shop: Shop) -> Found:
    yield from ()


@contradictions.register(Leave)
@contradictions.register(SpecialDays)
def _date_range(row: Leave | SpecialDays | Employee, shop: Shop) -> Found:
    if row.first_day and row.last_day and row.last_day < row.first_day:
        yield "Last day", f"{row.last_day} is before the First day, {row.first_day}."


@contradictions.register
def _employee(row: Employee, shop: Shop) -> Found:
    yield from _date_range(row, shop)
    if row.max_hours is not None and row.min_hours > row.max_hours:
        yield "Min hours", f"{row.min_hours:g} is more than the Max hours, {row.max_hours:g}."
    if shop.skills.get(BREAK) and BREAK in row.skills:
        yield "Skills", f'"{BREAK}" means a break. Give the skill another name.'


@contradictions.register
def _skill(row: Skill, shop: Shop) -> Found:
    if row.name.casefold() == BREAK.casefold():
        yield "Skill", f'"{BREAK}" means a break. Give the skill another name.'
    if "," in row.name:
        yield "Skill", "A skill's name cannot hold a comma, because commas separate skills."


@contradictions.register
def _demand(row: Demand, shop: Shop) -> Found:
    if row.minimum > row.people:
        yield "Minimum", f"{row.minimum} is more than People, {row.people}."


@contradictions.register
def _rules(row: Rules, shop: Shop) -> Found:
    if row.shortest_shift_hours > row.longest_shift_hours:
        yield "Shortest shift (h)", "This is longer than the Longest shift."
    if row.shortest_stint_hours > row.longest_shift_hours:
        yield "Shortest stint (h)", "This is longer than the Longest shift."
    has_break = row.break_minutes and row.break_after_hours < row.longest_shift_hours
    if has_break and row.break_margin_hours > row.break_after_hours:
        yield "Break margin (h)", "This is longer than Break after, so no break would fit."
    if 0 < row.longest_gap_hours < row.shortest_gap_hours:
        yield "Longest split gap (h)", "This is shorter than the Shortest split gap."
    second = row.second_overtime_after_hours
    if second is not None and second < row.overtime_after_hours:
        yield "Second overtime after (h)", "This is before Overtime after."


@contradictions.register
def _duty(row: Duty, shop: Shop) -> Found:
    if row.name in shop.skills or row.name == BREAK:
        yield "Duty", f'"{row.name}" already means a skill or a break. Give the duty another name.'


@contradictions.register
def _pair(row: Pair, shop: Shop) -> Found:
    if row.employee == row.other:
        yield "Other", "A pair needs two different people."


@contradictions.register
def _transfer(row: Transfer, shop: Shop) -> Found:
    if all(skill.department != row.department for skill in shop.skills.values()):
        yield "Department", f'No skill belongs to a department called "{row.department}".'
