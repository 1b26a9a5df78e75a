"""Times the Schedule page: opening a shop, and each frame of scrolling and of dragging a shift.

python -m benchmarks.gantt SHOP SCHEDULE [SHOP SCHEDULE]...
"""

import argparse
import statistics
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.files import read_schedule, read_shop_file
from gui.schedule.page import SchedulePage
from gui.window import MainWindow

FRAMES = 60


def timed(act: Callable[[], object]) -> float:
    """Milliseconds for the act and the painting that follows it."""
    began = time.perf_counter()
    act()
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - began)


def spread(acts: Iterable[Callable[[], object]]) -> str:
    frames = [timed(act) for act in acts]
    return f"{statistics.median(frames):.0f} / {max(frames):.0f}"


def opening(window: MainWindow, shop: Path, schedule: Path) -> list[str]:
    """The time until the week is drawn, and the longest for which the window does not answer."""
    file = read_shop_file(shop)
    file = replace(file, schedule=read_schedule(schedule, file.shop()))
    turns = [timed(lambda: window.document.open(file))]
    while window.page("schedule").picture is None:
        turns.append(timed(lambda: None))
    turns += [timed(lambda: None) for _ in range(50)]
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
    drop = timed(lambda: QTest.mouseRelease(gantt.viewport(), button, pos=path[-1]))
    return [frames, f"{drop:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="SHOP SCHEDULE")
    paths = parser.parse_args().paths
    application = QApplication([])
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    page = window.page("schedule")
    print("Milliseconds; for frames, median / slowest\n")
    print("| Shop | Open | Longest stall | View | Scroll | Drag | Drop |" + "\n" + "|---" * 7 + "|")
    for shop, schedule in zip(paths[::2], paths[1::2], strict=True):
        first = [shop.name, *opening(window, shop, schedule)]
        for view in ("week", "day"):
            page.show_view(view)
            application.processEvents()
            print("|", " | ".join([*first, view, scrolling(page), *dragging(page)]), "|")
            first = ["", "", ""]
    window.document.undo_stack.setClean()
    window.close()


if __name__ == "__main__":
    main()
