"""The layouts of a payroll file, by name."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from engine.files.export.payroll import services
from engine.files.export.payroll.fields import Rows, first_and_last
from engine.files.export.payroll.ledger import Payroll, some_names
from engine.files.export.payroll.own import own


@dataclass(frozen=True)
class Layout:
    title: str
    rows: Callable[[Payroll], Rows]
    matches_by: str = ""
    """How the service finds a person: by "name" or by "ID". Blank where it is not a service."""

    def notes(self, payroll: Payroll) -> Iterator[str]:
        """What is missing from the file."""
        staff = [pay.employee for pay in services.hourly_paid(payroll)]
        if self.matches_by == "ID":
            if not payroll.shop.settings.company_code:
                yield f"{self.title} needs your Company code, which is blank in Settings."
            if names := some_names(e.name for e in staff if not e.payroll_id):
                yield f"{self.title} needs a Payroll ID for {names}."
        elif self.matches_by == "name" and (
            names := some_names(e.name for e in staff if not all(first_and_last(e.name)))
        ):
            yield f"{self.title} needs a first and a last name for {names}."
        salaried = (p.employee.name for p in payroll.people if p.employee.weekly_salary is not None)
        if self.matches_by and (names := some_names(salaried)):
            yield f"Left out, as {self.title} pays their salary by itself: {names}."


LAYOUTS = {
    "gusto": Layout("Gusto", services.gusto, "name"),
    "adp": Layout("ADP", services.adp, "ID"),
    "paychex": Layout("Paychex", services.paychex, "ID"),
    "own": Layout("Your own layout", own),
}
