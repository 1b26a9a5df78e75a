"""How a table is described: a frozen dataclass for its row, with a `column` for each field."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from engine.model.cells import Kind

Row = Mapping[str, str]
"""A row as typed: header to text. Blank cells may be left out; unknown headers are kept."""

Tables = Mapping[str, tuple[Row, ...]]
"""A shop as typed: table name to rows. The `shop` table has the columns Setting and Value."""


@dataclass(frozen=True)
class Column:
    header: str
    kind: Kind
    default: str | None
    """The text that a blank cell stands for. Empty means "not set"; None means it is required."""
    help: str
    spellings: tuple[str, ...]
    """Other headers that people use for this column."""
    group: str
    """The heading under which a rarely used column sits in a form. Empty for everyday columns."""
    field: str = ""


def column(
    header: str,
    kind: Kind,
    default: str | None,
    help: str,
    *,
    also: tuple[str, ...] = (),
    group: str = "",
) -> Any:
    """A dataclass field that carries its column's description."""
    value: Any = MISSING
    if default:
        value = kind.parse(default)
    elif default is not None:
        value = {"text": "", "name": "", "names": ()}.get(kind.name)
    described = Column(header, kind, default, help, also, group)
    return field(default=value, metadata={"column": described})


@dataclass(frozen=True)
class Table:
    name: str
    """The name of its CSV file and sheet."""
    title: str
    row_type: type
    help: str
    named: bool = False
    """Whether the first column is a unique name, to which other tables refer."""
    spellings: tuple[str, ...] = ()

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return tuple(replace(f.metadata["column"], field=f.name) for f in fields(self.row_type))
