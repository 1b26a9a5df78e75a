"""Rules and costs of named shifts."""

from collections.abc import Sequence

from engine.judge.fault import Fault
from engine.model.person import Person
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop

Findings = tuple[list[Fault], dict[str, float]]
"""Faults, and penalty points by term."""


def personal_findings(shop: Shop, person: Person, shifts: Sequence[Shift]) -> Findings:
    faults = [
        Fault("shift_type", person.name, shift.day, f"They do not work {shift.shift_type}.")
        for shift in shifts
        if shift.shift_type and shift.shift_type not in person.employee.shift_types
    ]
    return faults, {}


def team_findings(shop: Shop, schedule: Schedule) -> Findings:
    return [], {}
