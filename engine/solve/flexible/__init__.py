"""The solver for flexible shifts. Other planners build on two things in it.

`BestWeeks(shop, locks)` gives one person's exact best weeks at any prices: `set_prices`, then
`best(name)` or `least(name)`. Call `make_ready(run)` first, which announces a first compile.

`search(shop, run, slopes)` is the whole search with its bound and prices. `slopes[skill, step, n]`
is the change in cost from the (n+1)th person there, locked shifts included; it must not fall with
n, and its last value holds on. It replaces shortage, surplus and minimum, whose own slopes are
`cover_slopes(shop)`. `Run(iterations=100)` gives a fair week in a few milliseconds a person.

Named-shift staff get no new shifts here, and everybody's locked shifts count as cover.
"""

from engine.solve.flexible.best_weeks import BestWeeks, Priced
from engine.solve.flexible.cover_costs import cover_slopes
from engine.solve.flexible.search import Found, search
from engine.solve.flexible.warming import make_ready

__all__ = ["BestWeeks", "Found", "Priced", "cover_slopes", "make_ready", "search"]
