"""The methods for flexible shifts, by the names that `solve` knows them by."""

from engine.model.shop import Shop
from engine.solve.flexible.instance import Instance
from engine.solve.flexible.search import search_instance
from engine.solve.locks import locks_of
from engine.solve.run import Result, Run


def solve_search(shop: Shop, run: Run) -> Result:
    instance = Instance(shop, locks_of(shop, run.start, run.now))
    found = search_instance(instance, run)
    verdict = instance.judge(found.schedule)
    return Result(found.schedule, verdict, min(max(0.0, found.bound), verdict.total), run.elapsed)


solve_auto = solve_search
