"""Which shops can be planned for busy and quiet days, and adjusted on the day."""

from engine.model.shop import Shop
from engine.model.tables.demand import Demand
from engine.model.tables.jobs import Operation
from engine.model.tables.roster import Quota


def why_unsupported(shop: Shop) -> str:
    """A sentence, or nothing."""
    advice = 'Turn "Plan for busy and quiet days" off to build its schedule.'
    if any(person.employee.shift_types for person in shop.people.values()):
        return f"Busy and quiet days cannot be planned for in a shop with named shifts. {advice}"
    if shop.rows(Operation):
        return f"Busy and quiet days cannot be planned for in a shop with jobs. {advice}"
    return ""


def why_not_adjustable(shop: Shop) -> str:
    """A sentence, or nothing."""
    if shop.rows(Quota) and not shop.rows(Demand):
        return "A day is adjusted to the Demand table, and this shop has only quotas of shifts."
    return ""
