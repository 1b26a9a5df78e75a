"""Other ways in which demand may turn out."""

from engine.model.columns import Table

TABLES: tuple[Table, ...] = ()
