"""Compiles the kernels of the repair search, by calling each on a shop of one."""

import datetime as dt
import time
from functools import cache

from engine.model.shop_file import ShopFile
from engine.repair.disruptions import Absent
from engine.repair.kernels.search import explore, open_books
from engine.repair.search import Search
from engine.repair.situation import situation_after
from engine.solve.preparing import prepare
from engine.solve.run import Run


@cache
def warm_up() -> None:
    file = ShopFile({"employees": ({"Name": "Anyone"},)})
    day = file.shop().calendar.first_day
    situation = situation_after(file, [Absent("Anyone", day)], dt.datetime.combine(day, dt.time()))
    Search(situation, situation.cut, situation.cut).run(1, 0.0, 0.0)


def make_ready(run: Run) -> bool:
    """Announces and awaits the first-ever compile, and loads the kernels, in time that is given
    back to the run. False if it was stopped meanwhile."""
    if not prepare(__name__, (open_books, explore), run):
        return False
    began = time.monotonic()
    warm_up()
    run.began += time.monotonic() - began
    return True
