"""The plan for busy and quiet days beside the plan for the forecast alone, in plain words."""

from dataclasses import dataclass

import numpy as np

from engine.uncertainty.recourse import Floats
from engine.uncertainty.scenarios import Futures

_T_95 = {1: 12.71, 2: 4.30, 3: 3.18, 4: 2.78, 5: 2.57, 6: 2.45, 7: 2.36, 8: 2.31, 9: 2.26}
_NOTICEABLE = 0.001


@dataclass(frozen=True)
class Comparison:
    expected: float
    forecast_plan_expected: float
    margin: float
    """Of the saving, at 95%. Zero where the scenarios are all there are; infinite on one alone."""
    scenarios: int
    is_own_check: bool

    @property
    def saving(self) -> float:
        return self.forecast_plan_expected - self.expected

    @property
    def is_real_gain(self) -> bool:
        return self.saving > max(self.margin, _NOTICEABLE * self.forecast_plan_expected, 0.005)

    def figures(self) -> dict[str, float | None]:
        return {
            "expected_total": round(self.expected, 2),
            "forecast_plan_expected_total": round(self.forecast_plan_expected, 2),
            "saving_margin": round(self.margin, 2) if np.isfinite(self.margin) else None,
            "checked_scenarios": self.scenarios,
        }

    def _points(self, value: float) -> str:
        """Beside large totals, only the smallest amounts keep their decimals."""
        is_whole = value >= 1 and self.expected >= 100
        return f"{value:,.0f}" if is_whole else f"{round(value, 2):g}"

    def sentences(self) -> tuple[str, str]:
        some = f"{self.scenarios} scenario{'s' * (self.scenarios != 1)}"
        where = f"{some} not used in planning" if self.is_own_check else f"your {some}"
        costs = (
            f"On {where}, pay and penalty points average {self._points(self.expected)}, against "
            f"{self._points(self.forecast_plan_expected)} with a plan for the forecast alone."
        )
        if not np.isfinite(self.margin):
            return costs, "One scenario is too few to tell whether the difference is real."
        error = f", give or take {self._points(self.margin)}" if self.margin >= 0.005 else ""
        if self.is_real_gain:
            share = self.saving / self.forecast_plan_expected
            saves = f"{self._points(self.saving)} ({share:.1%})"
            return costs, f"Planning for busy and quiet days saves {saves} on average{error}."
        none = "Planning for busy and quiet days brings no real gain here"
        if abs(self.saving) < 0.005:
            return costs, f"{none}."
        way = "less" if self.saving > 0 else "more"
        return costs, f"{none}: it costs {self._points(abs(self.saving))} {way}{error}."


def margin_of_error(values: Floats, chance: Floats) -> float:
    """Half the width of the 95% interval of a weighted mean, by Student's t."""
    freedom = len(values) - 1
    if not freedom:
        return np.inf
    variance = chance**2 @ (values - chance @ values) ** 2 * len(values) / freedom
    return float(_T_95.get(freedom, 1.96 + 2.6 / freedom) * np.sqrt(variance))


def compare(futures: Futures, totals: Floats, forecast_plan_totals: Floats) -> Comparison | None:
    """On the checking scenarios that both plans were priced on, if there are any."""
    savings = forecast_plan_totals - totals
    done = np.isfinite(savings)
    if not (done.any() if futures.has_own_check else done.all()):
        return None
    chance = futures.checking.chance[done] / futures.checking.chance[done].sum()
    return Comparison(
        float(chance @ totals[done]),
        float(chance @ forecast_plan_totals[done]),
        margin_of_error(savings[done], chance) if futures.has_own_check else 0.0,
        int(done.sum()),
        futures.has_own_check,
    )
