"""Working-time and pay rules by country, kept as files in resources/presets."""

import tomllib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from engine.model.columns import Row
from engine.model.shop_file import ShopFile
from resources import FOLDER

CAUTION = "A starting point to check against current law and your agreements, not legal advice."


@dataclass(frozen=True)
class Preset:
    name: str
    """Its file's name, such as `uk`."""
    title: str
    covers: str
    leaves_out: str
    rules: tuple[Row, ...]
    """The adults' row, then any rows for minors."""
    breaks: tuple[Row, ...] = ()

    @property
    def description(self) -> str:
        return f"{self.covers}\n\nNot covered: {self.leaves_out}\n\n{CAUTION}"


def _read(path: Path) -> Preset:
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    data |= {table: tuple(data.get(table, ())) for table in ("rules", "breaks")}
    return Preset(path.stem, **data)


@cache
def list_presets() -> tuple[Preset, ...]:
    presets = map(_read, (FOLDER / "presets").glob("*.toml"))
    return tuple(sorted(presets, key=lambda preset: preset.title.casefold()))


def apply_preset(file: ShopFile, preset: Preset, contracts: Collection[str] = ()) -> ShopFile:
    """The file with the preset's rows added to Rules and More breaks.

    With `contracts`, those rows of Rules take the adults' law in place of a new row being added.
    A row that is already there keeps the cells on which the preset is silent, except for those
    that another country's preset left in it.
    """
    adults, *minors = preset.rules
    sources = dict.fromkeys(contracts or [adults["Rules"]], adults)
    sources |= {row["Rules"]: row for row in minors if row["Rules"] not in sources}
    rules, breaks = list(file.tables.get("rules", ())), list(file.tables.get("breaks", ()))
    for name, law in sources.items():
        place = next((n for n, row in enumerate(rules) if _is_for(row, name)), len(rules))
        kept = _without_presets(rules[place]) if place < len(rules) else {}
        rules[place : place + 1] = [{**kept, **law, "Rules": name}]
        earlier = _renamed((row for other in list_presets() for row in other.breaks), name)
        breaks = [row for row in breaks if row not in earlier]
        breaks += _renamed((row for row in preset.breaks if _is_for(row, law["Rules"])), name)
    return replace(file, tables={**file.tables, "rules": tuple(rules), "breaks": tuple(breaks)})


def _is_for(row: Row, contract: str) -> bool:
    return row.get("Rules", "").strip().casefold() == contract.strip().casefold()


def _renamed(rows: Iterable[Row], contract: str) -> list[Row]:
    return [{**row, "Rules": contract} for row in rows]


def _without_presets(row: Row) -> Row:
    """The row less the cells of every preset that it holds in full."""
    laws = ({**preset.rules[0], "Rules": row["Rules"]} for preset in list_presets())
    held = {header for law in laws if law.items() <= row.items() for header in law}
    return {header: text for header, text in row.items() if header not in held - {"Rules"}}
