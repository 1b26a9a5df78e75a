"""The first-ever compile. It runs in a process of its own, which fills the cache of machine code,
so that the window stays lively and Stop and Quit answer at once."""

import atexit
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

from engine.solve.compiled import is_ready
from engine.solve.run import Progress, Run

_compilers: dict[str, subprocess.Popen[bytes]] = {}
_starting = threading.Lock()


def _compiler(module: str) -> subprocess.Popen[bytes]:
    """A compile that was stopped goes on, and the next build waits for the same one."""
    arguments = ["-c", f"import {module} as solver; solver.warm_up()"]
    if getattr(sys, "frozen", False):
        arguments = ["prepare", "--only", module]
    paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    with _starting:
        if module not in _compilers:
            _compilers[module] = subprocess.Popen(
                [sys.executable, *arguments],
                env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
                cwd=Path(sys.executable).parent,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            atexit.register(_compilers[module].kill)
    return _compilers[module]


def prepare(module: str, kernels: Iterable[Any], run: Run) -> bool:
    """Makes the kernels ready with the module's `warm_up()`, which calls each of them once.

    The time that compiling takes is given back to the run. False if it was stopped meanwhile.
    """
    if all(map(is_ready, kernels)):
        return True
    began = time.monotonic()
    if run.report:
        run.report(Progress(0.0, preparing=True))
    try:
        compiler = _compiler(module)
        while compiler.poll() is None:
            if run.stop():
                return False
            time.sleep(0.05)
    except OSError:
        pass  # Then it is compiled here.
    import_module(module).warm_up()
    run.began += time.monotonic() - began
    return True
