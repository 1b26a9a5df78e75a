"""Everything that is kept for a shop, as typed, whether or not it is valid yet."""

from dataclasses import dataclass, field, replace

from engine.model.columns import Tables
from engine.model.parsing import parse_shop
from engine.model.schedule import Schedule
from engine.model.shop import Shop


@dataclass(frozen=True)
class ShopFile:
    tables: Tables = field(default_factory=dict)
    schedule: Schedule = field(default_factory=Schedule)
    """All weeks."""
    published: Schedule = field(default_factory=Schedule)
    """The shifts as staff were last given them, for all weeks that have been published."""

    def shop(self) -> Shop:
        """Raises InputError with everything that is wrong."""
        return parse_shop(self.tables, self.schedule)

    def setting(self, name: str) -> str:
        rows = self.tables.get("shop", ())
        return next((row.get("Value", "") for row in rows if row.get("Setting") == name), "")

    def with_setting(self, name: str, value: str) -> "ShopFile":
        rows = list(self.tables.get("shop", ()))
        place = next((n for n, row in enumerate(rows) if row.get("Setting") == name), len(rows))
        rows[place : place + 1] = [{"Setting": name, "Value": value}]
        return replace(self, tables={**self.tables, "shop": tuple(rows)})

    def with_horizon(self, shop: Shop, schedule: Schedule) -> "ShopFile":
        """The file with this schedule on the shop's days, and every other week as it was."""
        others = self.schedule.outside(shop.calendar.first_day, shop.calendar.last_day)
        return replace(self, schedule=others | schedule)
