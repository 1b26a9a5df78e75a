"""Pacqueau's one-day problem: the L-shaped method beside HiGHS on the full scenario model.

    python -m benchmarks.uncertainty_day [--scenarios 500] [--full SECONDS] [--groups N] [LEVEL...]

The thesis does not give its generator, so the curves here match its mean and variation only.
"""

import argparse
import time

import numpy as np

from engine.model.cells import time_text
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.uncertainty.comparison import margin_of_error
from engine.uncertainty.expectation import Pricer
from engine.uncertainty.full_model import solve_full_model
from engine.uncertainty.head_counts import Plan, head_counts_of
from engine.uncertainty.l_shaped import GROUPS, solve_head_counts
from engine.uncertainty.recourse import Leeway
from engine.uncertainty.scenarios import Scenarios, drifting_noise, lognormal

PERIODS = np.arange(96)
STANDARD = np.rint(18.5 - 10 * np.cos(2 * np.pi * (PERIODS - 8) / 96))
TWO_PEAKS = np.rint(
    8 + 24 * np.exp(-(((PERIODS - 36) / 12) ** 2)) + 24 * np.exp(-(((PERIODS - 70) / 12) ** 2))
)
VARIANCES = {"low": (STANDARD, 0.061), "middle": (STANDARD, 0.34), "high": (TWO_PEAKS, 0.68)}


def thesis_shop(forecast: np.ndarray) -> Shop:
    settings = {
        "First day": "2027-01-04", "Days": "1", "Call-in rate": "1.25", "Stay-late rate": "1.5",
        "Call-in lengths (h)": "3, 4", "Stay-late lengths (h)": "1, 2",
    }  # fmt: skip
    rules = {
        "Rules": "Regular", "Shortest shift (h)": "8", "Longest shift (h)": "8",
        "Break after (h)": "4.25", "Break margin (h)": "3.25",
    }  # fmt: skip
    times = [time_text(15 * period) for period in range(97)]
    return ShopFile(
        {
            "shop": tuple({"Setting": name, "Value": text} for name, text in settings.items()),
            "skills": ({"Skill": "Staff", "Shortage cost": "2", "Surplus cost": "0"},),
            "rules": (rules,),
            "employees": tuple({"Name": f"Person {n}", "Hourly rate": "1"} for n in range(100)),
            "demand": tuple(
                {"Day": "Mon", "From": times[n], "To": times[n + 1], "People": f"{people:.0f}"}
                for n, people in enumerate(forecast)
            ),
        }
    ).shop()


def draw(shop: Shop, variation: float, count: int, seed: int) -> Scenarios:
    noise = drifting_noise(np.random.default_rng(seed), count, shop.steps, 0.9)
    return Scenarios.equally_likely(
        np.rint(lognormal(noise, variation)[:, None] * shop.needs.people)
    )


def outcome(plan: Plan | None, began: float) -> str:
    seconds = f"{time.monotonic() - began:.1f} s"
    if plan is None:
        return f"no plan, {seconds}"
    gap = 1 - plan.bound / plan.cost
    return f"{plan.cost:.2f}, bound {plan.bound:.2f}, gap {gap:.2%}, {seconds}"


def measure(level: str, options: argparse.Namespace) -> None:
    forecast, variation = VARIANCES[level]
    shop = thesis_shop(forecast)
    planning = draw(shop, variation, options.scenarios, seed=1)
    checking = draw(shop, variation, options.check, seed=2)
    began = time.monotonic()
    leeway = Leeway(shop, planning, checking)
    problem = head_counts_of(leeway)
    nobody = np.zeros(len(problem.cost))
    if options.full:
        full = solve_full_model(problem, planning, gap=0.003, seconds=options.full)
        print(f"{level}: full model {outcome(full, began)}")
        return
    plan = solve_head_counts(problem, planning, nobody, groups=options.groups)
    print(f"{level}: L-shaped {outcome(plan, began)}, {plan.rounds} rounds")
    plain = solve_full_model(problem, Scenarios.equally_likely(shop.needs.people[None]), gap=0.002)
    price = Pricer(leeway)
    ours, theirs = (price(problem.named(found.counts), checking) for found in (plan, plain))
    margin = margin_of_error(theirs.totals - ours.totals, checking.chance) / theirs.expected
    print(
        f"  on {len(checking)} other scenarios: {ours.expected:.2f} against {theirs.expected:.2f}, "
        f"saving {1 - ours.expected / theirs.expected:.2%} ± {margin:.2%}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("levels", nargs="*", default=list(VARIANCES), help="low, middle or high")
    parser.add_argument("--scenarios", type=int, default=500)
    parser.add_argument("--check", type=int, default=2000, help="scenarios to compare plans on")
    parser.add_argument("--groups", type=int, default=GROUPS, help="cuts in each round")
    parser.add_argument("--full", type=float, help="give HiGHS this long on the full model instead")
    options = parser.parse_args()
    for level in options.levels:
        measure(level, options)


if __name__ == "__main__":
    main()
