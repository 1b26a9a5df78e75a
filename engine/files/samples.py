"""Made-up shops to start from: each is a CSV folder in resources/samples, with an about.toml."""

import datetime as dt
import tomllib
from dataclasses import dataclass, replace
from pathlib import Path

from engine.files import read_shop_file
from engine.model.cells import parse_date
from engine.model.columns import Row
from engine.model.parsing import next_monday
from engine.model.shop_file import ShopFile
from engine.model.tables.catalog import TABLES
from resources import FOLDER

_DATED_KINDS = ("date", "day", "moment")
_DATE_LENGTH = len("2027-01-04")


@dataclass(frozen=True)
class Sample:
    folder: Path
    title: str
    description: str
    """One line."""
    order: int = 100
    """Lower comes first in the list."""

    @property
    def name(self) -> str:
        return self.folder.name


def list_samples() -> list[Sample]:
    samples = (
        Sample(about.parent, **tomllib.loads(about.read_text(encoding="utf-8")))
        for about in (FOLDER / "samples").glob("*/about.toml")
    )
    return sorted(samples, key=lambda sample: (sample.order, sample.title))


def open_sample(sample: Sample, monday: dt.date | None = None) -> ShopFile:
    """The sample with its dates moved by whole weeks into the week of `monday`, or next week."""
    file = read_shop_file(sample.folder)
    first_day = parse_date(file.setting("First day"))
    move = (monday or next_monday()) - first_day + dt.timedelta(first_day.weekday())
    tables = {name: _moved(name, rows, move) for name, rows in file.tables.items()}
    return replace(file, tables=tables).with_setting("First day", str(first_day + move))


def _moved(table: str, rows: tuple[Row, ...], move: dt.timedelta) -> tuple[Row, ...]:
    columns = TABLES[table].columns if table in TABLES else ()
    dated = {column.header for column in columns if column.kind.name in _DATED_KINDS}

    def moved(header: str, text: str) -> str:
        if header not in dated or not text[:1].isdigit():
            return text
        return f"{parse_date(text[:_DATE_LENGTH]) + move}{text[_DATE_LENGTH:]}"

    return tuple({header: moved(header, text) for header, text in row.items()} for row in rows)
