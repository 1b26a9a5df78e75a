"""Why a schedule has gaps, and what would close them.

`limits` proves from the tables what no schedule can do. `why` and `takers` try small edits and let
the judge answer. `suggestions` ranks changes to the tables by prices, and re-solves the best.
"""

from engine.explain.holes import Hole, holes_of
from engine.explain.limits import Limit, limits
from engine.explain.reasons import Reason, takers, why
from engine.explain.suggestions import Suggestion, suggestions
from engine.explain.words import Words

__all__ = [
    "Hole", "Limit", "Reason", "Suggestion", "Words", "holes_of", "limits", "suggestions", "takers",
    "why",
]  # fmt: skip
