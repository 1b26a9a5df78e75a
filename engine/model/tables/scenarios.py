"""Other ways in which demand may turn out."""

from dataclasses import dataclass
from functools import lru_cache

from engine.model import cells
from engine.model.cells import Day
from engine.model.columns import Table, column
from engine.model.consistency import Found, contradictions
from engine.model.shop import Shop
from engine.model.tables.demand import day_column, from_column, to_column

GIVEN = "Given"
HISTORY = "History"
HELD_BACK = "Held back"


@dataclass(frozen=True, kw_only=True)
class ScenarioRow:
    scenario: str = column(
        "Scenario", cells.TEXT, None,
        "Such as Heatwave. The rows with one name make a whole demand table.",
    )  # fmt: skip
    weight: float | None = column(
        "Weight", cells.number(0, 1_000_000), "",
        "How likely it is beside the others. One of its rows is enough; blank on all means 1.",
        also=("Probability", "Chance"),
    )  # fmt: skip
    day: Day = day_column()
    skill: str = column("Skill", cells.name_in("skills"), "Staff", "The work to be done.")
    start: int | None = from_column()
    end: int | None = to_column()
    people: int = column(
        "People", cells.whole(0, 5000), "1", "How many are needed. Overlapping rows add up."
    )
    source: str = column(
        "Source", cells.choice(GIVEN, HISTORY, HELD_BACK), GIVEN,
        "History is a past week from the till: other skills and dated rows come from Demand. "
        "Held back is such a week that only checks the plan.",
    )  # fmt: skip


@lru_cache(maxsize=1)
def weights_of(shop: Shop) -> dict[str, float]:
    """The first Weight that is given for each scenario, by its folded name."""
    rows = reversed(shop.rows(ScenarioRow))
    return {row.scenario.casefold(): row.weight for row in rows if row.weight is not None}


@contradictions.register
def _one_weight(row: ScenarioRow, shop: Shop) -> Found:
    first = weights_of(shop).get(row.scenario.casefold())
    if row.weight not in (None, first):
        yield "Weight", f'An earlier row gives "{row.scenario}" the Weight {first:g}.'


SCENARIOS = Table(
    "scenarios", "Scenarios", ScenarioRow,
    "Other ways in which demand may turn out. Demand itself stays the forecast.",
)  # fmt: skip
TABLES = (SCENARIOS,)
