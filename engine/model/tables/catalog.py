"""Every table of a shop, in the order in which files and the reference list them."""

from engine.model.columns import Table
from engine.model.tables import demand, jobs, roster, rules, scenarios, staff
from engine.model.tables.settings import SETTINGS

TABLES: dict[str, Table] = {
    table.name: table
    for table in (
        SETTINGS,
        *staff.TABLES,
        *demand.TABLES,
        *rules.TABLES,
        *roster.TABLES,
        *scenarios.TABLES,
        *jobs.TABLES,
    )
}
