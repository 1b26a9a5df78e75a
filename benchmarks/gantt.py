"""Times the Schedule page: building, stopping, opening, and each frame of scrolling and dragging.

    python -m benchmarks.gantt SHOP...

It needs a display, such as `xvfb-run`. The user's settings and folders are left alone.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from benchmarks.window_start import milliseconds, shown_window
from engine.files import read_shop_file
from gui.frame.builder import load_solver
from gui.schedule.page import SchedulePage
from gui.window import MainWindow

FRAMES = 60
STOP_AFTER_SECONDS = 5


def spread(acts: Iterable[Callable[[], object]]) -> str:
    frames = [milliseconds(act) for act in acts]
    return f"{statistics.median(frames):.0f} / {max(frames):.0f}"


def building(window: MainWindow, shop: Path) -> list[str]:
    """The time until a first schedule is drawn, the longest stall, and Stop until the result."""
    window.document.open(read_shop_file(shop))
    window.page("schedule").show_view("week")
    QTest.qWait(1000)
    began, turns, first = time.perf_counter(), [], 0.0
    window.build(seconds=60)
    while window.builder.is_running and not (
        first and time.perf_counter() > began + STOP_AFTER_SECONDS
    ):
        turns.append(milliseconds(partial(time.sleep, 0.005)))
        if not first and window.page("schedule").picture.schedule.shifts:
            first = 1000 * (time.perf_counter() - began)
    window.builder.stop()
    stopping = 0.0
    while window.builder.is_running:
        stopping += milliseconds(partial(time.sleep, 0.005))
    return [f"{first:.0f}", f"{max(turns):.0f}", f"{stopping:.0f}"]


def opening(window: MainWindow) -> list[str]:
    """The time until the week is drawn, and the longest for which the window does not answer."""
    file = replace(window.document.file, tables=dict(window.document.file.tables))  # Read afresh.
    turns = [milliseconds(lambda: window.document.open(file))]
    while window.page("schedule").picture is None:
        turns.append(milliseconds(lambda: None))
    turns += [milliseconds(lambda: None) for _ in range(50)]
    return [f"{sum(turns):.0f}", f"{max(turns):.0f}"]


def scrolling(page: SchedulePage) -> str:
    bar = page.gantt.down
    places = (bar.maximum() * n // FRAMES for n in range(FRAMES, -1, -1))
    return spread(partial(bar.setValue, place) for place in places)


def dragging(page: SchedulePage) -> list[str]:
    """Every frame moves the shift to another row, so every frame is judged afresh."""
    gantt, button = page.gantt, Qt.MouseButton.LeftButton
    sheet, area = gantt.sheet, gantt.area
    assert sheet
    rows = sheet.rows_in(area)[1:-1]
    row, shift = next((n, s) for n in rows for s in sheet.shifts_in(n, sheet.minutes_in(area)))
    stint = max(shift.stints, key=lambda part: part.minutes)
    start = gantt.to_view(sheet.bar(row, sheet.picture.span(shift.day, stint)).center()).toPoint()
    path = [
        QPoint(start.x() + 9 * n, gantt.fonts.top + sheet.tops[rows[n % len(rows)]] + 20)
        for n in range(1, FRAMES + 1)
    ]
    QTest.mousePress(gantt.viewport(), button, pos=start)
    frames = spread(partial(QTest.mouseMove, gantt.viewport(), point) for point in path)
    drop = milliseconds(lambda: QTest.mouseRelease(gantt.viewport(), button, pos=path[-1]))
    return [frames, f"{drop:.0f}"]


def table(headers: str, rows: list[list[str]]) -> str:
    lines = [headers.split(", "), ["---"] * len(rows[0]), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("shops", nargs="+", type=Path)
    shops, waits, frames = parser.parse_args().shops, [], []
    load_solver(bool, print)
    with tempfile.TemporaryDirectory() as folder:
        window = shown_window(Path(folder))
        for shop in shops:
            waits.append([shop.name, *building(window, shop), *opening(window)])
            page = window.page("schedule")
            for view in ("week", "day"):
                milliseconds(partial(page.show_view, view))
                frames.append([shop.name, view, scrolling(page), *dragging(page)])
        window.document.undo_stack.setClean()
        window.close()
    print("Milliseconds; for frames, median / slowest\n")
    print(table("Shop, First schedule, Longest stall, Stop, Open, Longest stall", waits) + "\n")
    print(table("Shop, View, Scroll, Drag, Drop", frames))


if __name__ == "__main__":
    main()
