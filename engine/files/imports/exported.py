"""The workbook that Shiftwright exports. Of its many views, only the stints can be read back."""

from collections.abc import Sequence

from engine.files.grids.grid import Grid
from engine.files.questions import Findings
from engine.model.problems import Problem

_STINTS = "Stints"
_ALWAYS_EXPORTED = {"Schedule", "Shifts", _STINTS, "Pay codes"}


def exported_stints(grids: Sequence[Grid], findings: Findings) -> Grid | None:
    """The sheet with the schedule, if these are the sheets of an exported workbook."""
    by_name = {grid.name: grid for grid in grids}
    if not by_name.keys() >= _ALWAYS_EXPORTED:
        return None
    note = "The schedule is read from this sheet. Changes on the other sheets are not read."
    findings.notes.append(Problem(note, _STINTS))
    return by_name[_STINTS]
