"""The first-ever compile. It runs in a process of its own, which fills the cache of machine code,
so that the window stays lively and Stop and Quit answer at once."""

import atexit
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from engine.model.shop import Shop
from engine.model.tables.jobs import Operation
from engine.solve.run import Progress, Run

WARM_UPS = {
    "flexible": "engine.solve.flexible.warming",
    "roster": "engine.solve.roster.warming",
    "jobs": "engine.jobs.warming",
    "repair": "engine.repair.warming",
    "uncertainty": "engine.uncertainty.recourse_search",
}
"""For each solver, the module whose `warm_up()` calls each of its kernels once."""

_compilers: dict[str, subprocess.Popen[bytes]] = {}
_starting = threading.Lock()


def solvers_for(shop: Shop) -> list[str]:
    """The keys of WARM_UPS that this shop calls for. A shop without staff may be flexible."""
    named = [bool(person.employee.shift_types) for person in shop.people.values()]
    needs = {
        "flexible": not (named and all(named)),
        "roster": any(named),
        "jobs": bool(shop.rows(Operation)),
        "repair": bool(shop.saved.shifts),
        "uncertainty": shop.settings.uncertain,
    }
    return [solver for solver, is_needed in needs.items() if is_needed]


def prepare_ahead(shop: Shop) -> None:
    """Returns at once, and compiles the shop's solvers while the manager is busy with its tables.

    Calling it again costs nothing.
    """
    for solver in solvers_for(shop):
        _compiler(WARM_UPS[solver])


def prepare_all() -> None:
    """Compiles every solver, side by side. Loading each afterwards raises what went wrong."""
    for compiler in [_compiler(module) for module in WARM_UPS.values()]:
        if compiler:
            compiler.wait()
    for module in WARM_UPS.values():
        import_module(module).warm_up()


def prepare(module: str, kernels: Iterable[Any], run: Run) -> bool:
    """Makes the kernels ready with the module's `warm_up()`.

    The time that compiling takes is given back to the run. False if it was stopped meanwhile.
    """
    from engine.solve.compiled import is_ready  # numba is slow to load.

    if all(map(is_ready, kernels)):
        return True
    began = time.monotonic()
    if run.report:
        run.report(Progress(0.0, preparing=True))
    compiler = _compiler(module)
    while compiler and compiler.poll() is None and not run.stop():
        time.sleep(0.05)
    if run.stop():
        return False
    import_module(module).warm_up()  # It compiles here whatever the other process did not.
    run.began += time.monotonic() - began
    return True


def _compiler(module: str) -> subprocess.Popen[bytes] | None:
    """A compile that was stopped goes on, and the next build waits for the same one.

    None if no process can be started.
    """
    with _starting, suppress(OSError):
        if module not in _compilers:
            _compilers[module] = _start(module)
            atexit.register(_compilers[module].kill)
    return _compilers.get(module)


def _start(module: str) -> subprocess.Popen[bytes]:
    arguments = ["-c", f"import {module} as solver; solver.warm_up()"]
    if getattr(sys, "frozen", False):
        arguments = ["prepare", "--only", module]
    paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    return subprocess.Popen(
        [sys.executable, *arguments],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        cwd=Path(sys.executable).parent,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
