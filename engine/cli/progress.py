"""A running solve on the terminal: a progress bar, and Ctrl-C as the Stop button."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from engine.cli.common import say

if TYPE_CHECKING:
    from engine.solve import Progress

_PREPARING = "Preparing the solver, which happens only once"


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Yields whether Ctrl-C was pressed. A second press ends the program."""
    pressed = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield pressed.is_set
        return

    def on_press(*_: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, on_press)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)
    if pressed.is_set():
        say("Stopped early. This is the best schedule so far.")


@contextmanager
def progress_bar() -> Iterator["Callable[[Progress], None] | None"]:
    """Yields a solver's `report`, or None where nobody is watching."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    with tqdm(total=1.0, desc="Building", bar_format=layout, leave=False) as bar:

        def report(progress: "Progress") -> None:
            bar.set_description_str(_PREPARING if progress.preparing else "Building", False)
            if progress.total is not None:
                bar.set_postfix_str(f"best {progress.total:,.2f}", False)
            bar.n = min(1.0, max(0.0, progress.share))
            bar.refresh()

        yield report
