"""The methods for flexible shifts, beside HiGHS and CP-SAT on the direct model.

    python -m benchmarks.flexible S15 D5E50P2 path/to/shop --peers --plot cost.png

A shop is a path, or a name that benchmarks/shops.py generates. Our search plans for its limit, so
each limit is a run of its own; a peer runs once, for the longest. Each row is measured in a fresh
process, and shows medians over the seeds. The gap is that of the `--main` limit.
"""

import argparse
import math
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.flexible_peers import PEERS, Trace, solve_direct
from benchmarks.shops import load
from engine.model.problems import InputError
from engine.solve import Progress, solve


class Row(NamedTuple):
    costs: dict[float, float]
    """By limit in seconds."""
    bound: float
    gap: float
    first_seconds: float
    """Until the first schedule with shifts in it was reported."""
    trace: Trace
    megabytes: int


def _peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def measure_ours(name: str, method: str, limits: list[float], main: float, seeds: int) -> Row:
    from engine.solve.flexible.warming import warm_up

    warm_up()
    runs = {}
    for limit in limits:
        for seed in range(seeds if limit <= main else 1):
            shop, shown = load(name), []
            began = time.monotonic()

            def report(progress: Progress, shown: list[float] = shown) -> None:
                if progress.schedule and progress.schedule.shifts:
                    shown.append(time.monotonic())

            result = solve(shop, seconds=limit, seed=seed, method=method, report=report)
            if result.verdict.faults:
                raise SystemExit(f"{name}: {result.verdict.faults[0]}")
            first = min(shown, default=time.monotonic()) - began
            runs.setdefault(limit, []).append((result.total, result.bound, result.gap, first))
    medians = {limit: [*map(median, zip(*own, strict=True))] for limit, own in runs.items()}
    costs = {limit: figures[0] for limit, figures in medians.items()}
    return Row(costs, *medians[main][1:], list(costs.items()), _peak_megabytes())


def measure_peer(name: str, peer: str, limits: list[float]) -> Row | None:
    try:
        trace, bound = solve_direct(load(name), peer, max(limits), 0)
    except InputError:
        return None
    costs = {
        limit: min(
            (cost for at, cost in trace if at <= limit or limit == max(limits)), default=math.inf
        )
        for limit in limits
    }
    bound, first = max(0.0, bound), trace[0][0] if trace else math.inf
    return Row(costs, bound, 1 - bound / costs[max(limits)], first, trace, _peak_megabytes())


def _cells(row: Row | None, limits: list[float]) -> list[str]:
    if row is None:
        return ["too large to write", *[""] * (len(limits) + 3)]
    costs = (row.costs.get(limit) for limit in limits)
    return [
        *("" if cost is None else "none" if math.isinf(cost) else f"{cost:,.0f}" for cost in costs),
        f"{row.bound:,.0f}",
        f"{row.gap:.2%}",
        "" if math.isinf(row.first_seconds) else f"{row.first_seconds:.2f}",
        str(row.megabytes),
    ]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("shops", nargs="+")
    parser.add_argument("--limits", nargs="+", type=float, default=[1, 10, 60], metavar="SECONDS")
    parser.add_argument("--main", type=float, default=10, help="longer limits get only one seed")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--methods", nargs="+", default=[], help="one seed each, at the main limit")
    parser.add_argument("--peers", action="store_true", help="also run HiGHS and CP-SAT")
    parser.add_argument("--plot", type=Path, help="draw cost against time in this PNG file")
    return parser.parse_args()


def main() -> None:
    options = _arguments()
    limits = sorted({*options.limits, options.main})
    heads = ["Shop", "Method", *(f"{n:g} s" for n in limits), "Bound", "Gap", "First (s)", "MB"]
    print("|", " | ".join(heads), "|\n" + "|---" * len(heads) + "|")
    tasks = {"auto": (measure_ours, limits, options.main, options.seeds)}
    tasks |= {m: (measure_ours, [options.main], options.main, 1) for m in options.methods}
    tasks |= {peer: (measure_peer, limits) for peer in PEERS if options.peers}
    rows: dict[str, dict[str, Row]] = {}
    for name in options.shops:
        for method, (measure, *rest) in tasks.items():
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                row = fresh.submit(measure, name, method, *rest).result()
            print("|", " | ".join([Path(name).name, method, *_cells(row, limits)]), "|", flush=True)
            if row:
                rows.setdefault(Path(name).name, {})[method] = row
    if options.plot:
        from benchmarks.flexible_plot import draw

        traces = {shop: {m: row.trace for m, row in own.items()} for shop, own in rows.items()}
        draw(traces, {shop: own["auto"].bound for shop, own in rows.items()}, options.plot)


if __name__ == "__main__":
    main()
