"""The public API of Shiftwright, which later releases keep working. See docs/api.md.

Every module inside this package is internal. The functions import on use, so that a program
which only reads a shop does not wait for the solvers.
"""

from collections.abc import Callable
from datetime import datetime
from os import PathLike
from pathlib import Path

from engine.judge import Verdict
from engine.judge.fault import Fault
from engine.model.problems import InputError
from engine.model.schedule import Part, Schedule, Shift
from engine.model.shop import Shop
from engine.solve.run import EFFORTS as _EFFORTS
from engine.solve.run import Progress, Result

__all__ = [
    "Fault", "InputError", "Part", "Progress", "Result", "Schedule", "Shift", "Shop", "Verdict",
    "build_schedule", "check_schedule", "export_schedule", "open_shop", "read_schedule",
]  # fmt: skip


def open_shop(path: str | PathLike[str]) -> Shop:
    """Reads a shop file, a workbook, a folder of CSV tables or a roster benchmark."""
    from engine import files

    return files.open_shop(Path(path))[1]


def read_schedule(shop: Shop, path: str | PathLike[str]) -> Schedule:
    """Reads a list of stints, a rota of people by days, or an exported workbook."""
    from engine import files

    return files.read_schedule(Path(path), shop)


def build_schedule(
    shop: Shop,
    *,
    seconds: float = _EFFORTS["normal"],
    iterations: int | None = None,
    seed: int = 0,
    start: Schedule | None = None,
    now: datetime | None = None,
    method: str = "auto",
    stop: Callable[[], bool] | None = None,
    report: Callable[[Progress], None] | None = None,
) -> Result:
    """What the Build schedule button does."""
    from engine.build import build

    return build(
        shop, seconds=seconds, iterations=iterations, seed=seed, start=start, now=now,
        method=method, stop=stop, report=report,
    )  # fmt: skip


def check_schedule(shop: Shop, schedule: Schedule) -> Verdict:
    """Prices a schedule and lists the rules that it breaks."""
    from engine.judge import judge

    return judge(shop, schedule)


def export_schedule(shop: Shop, schedule: Schedule, path: str | PathLike[str]) -> list[str]:
    """Writes .xlsx, .csv, .pdf or .ics. Returns whatever the user should know about the file."""
    from engine.files.export import export

    return export(shop, schedule, Path(path))
