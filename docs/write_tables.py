"""Writes tables.md from the descriptions of the tables: python -m docs.write_tables"""

from pathlib import Path

from engine.model.columns import Column, Table
from engine.model.tables.catalog import TABLES
from engine.model.tables.settings import SETTINGS

INTRODUCTION = """\
<!-- Written by `python -m docs.write_tables` from engine/model/tables. Edit it there. -->

# Tables

A shop is a set of tables: the sheets of a workbook, the CSV files of a folder, or a shop file.
Only Staff and some Demand are needed. Any column that is not required may be left out.
[Rules and pay](rules.md) explains how the columns work together.

| A cell that holds | Is written like |
|---|---|
| time | `09:30` |
| date | `2027-01-04` |
| date and time | `2027-01-04 08:00` |
| day | `Mon`, `2027-01-04` or `Holiday` |
| weekdays | `Mon, Tue, Fri` |
| time ranges | `06:00-09:00, 14:00-15:00` |
| number, money | `12.5`, with a point and no currency sign |
"""

_HOLDS = {
    "whole": "whole number",
    "moment": "date and time",
    "windows": "time ranges",
    "zone": "time zone",
}


def _holds(column: Column) -> str:
    kind = column.kind
    if kind.refers_to:
        return f"{kind.name} in {TABLES[kind.refers_to].title}"
    return ", ".join(kind.choices) if kind.name == "choice" else _HOLDS.get(kind.name, kind.name)


def _line(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _section(table: Table) -> str:
    is_settings = table is SETTINGS
    layout = " It has the columns Setting and Value, with a row for each setting." * is_settings
    lines = [
        f"## {table.title}\n\n`{table.name}`: {table.help}{layout}\n",
        _line("Setting" if is_settings else "Column", "Holds", "If blank", "Meaning"),
        "|---|---|---|---|",
    ]
    for column in table.columns:
        blank = "**required**" if column.default is None else column.default
        lines.append(_line(column.header, _holds(column), blank, column.help))
    return "\n".join(lines) + "\n"


def page() -> str:
    return "\n".join([INTRODUCTION, *map(_section, TABLES.values())])


if __name__ == "__main__":
    Path(__file__).with_name("tables.md").write_text(page(), encoding="utf-8", newline="\n")
