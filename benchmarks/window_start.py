"""Times the window: a warm start, and opening, editing and scrolling a shop's tables.

    python -m benchmarks.window_start [SHOP]...

It needs a display, such as `xvfb-run`. The user's settings and folders are left alone.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

STARTS = 5
SCROLLS = 30


def shown_window(folder: Path) -> Any:
    import platformdirs
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    for kind in ("config", "data", "log"):
        setattr(platformdirs, f"user_{kind}_path", lambda *_, **__: folder)
    from gui.window import MainWindow

    QApplication([])
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    QTest.qWaitForWindowExposed(window)
    QApplication.processEvents()
    return window


def start_seconds() -> float:
    """From launching Python to the painted start page."""
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, __file__, "--show"], stdout=subprocess.PIPE) as child:
        if not (child.stdout and child.stdout.readline()):
            raise SystemExit("The window did not open.")
        return time.perf_counter() - began


def milliseconds(step: Callable[[], object]) -> float:
    """The step, and the painting that follows it."""
    from PySide6.QtWidgets import QApplication

    began = time.perf_counter()
    step()
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - began)


def shop_figures(window: Any, path: Path) -> dict[str, float]:
    from engine.files import read_shop_file

    figures = {"open": milliseconds(lambda: window.document.open(read_shop_file(path)))}
    pages = ("availability", "demand", "skills", "rules", "settings", "staff")
    figures["slowest page"] = max(milliseconds(partial(window.show_page, key)) for key in pages)
    staff = window.page("staff")
    edits = (partial(staff.sheet.setData, staff.sheet.index(n, 1), "9") for n in range(5))
    figures["edit a cell"] = statistics.median(map(milliseconds, edits))
    bar = staff.view.verticalScrollBar()
    scrolls = (partial(bar.setValue, 3 * n % (bar.maximum() + 1)) for n in range(1, SCROLLS))
    figures["scroll Staff"] = statistics.median(map(milliseconds, scrolls))
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("shops", nargs="*", type=Path)
    parser.add_argument("--show", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.show:
        starts = [start_seconds() for _ in range(STARTS + 1)][1:]
        print(f"warm start: median {statistics.median(starts):.2f} s, most {max(starts):.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        window = shown_window(Path(folder))
        print(flush=True)
        for path in options.shops:
            figures = shop_figures(window, path)
            print(f"{path.name}:", ", ".join(f"{k} {ms:.0f} ms" for k, ms in figures.items()))
        window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
