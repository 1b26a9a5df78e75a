"""Takes the pictures in docs/pictures from the made-up café: python -m docs.take_screenshots

It needs no display, and leaves the user's settings alone.
"""

import datetime as dt
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from unittest.mock import patch

from PIL import Image, ImageQt
from PySide6.QtCore import QEvent, QLocale, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from engine.files.samples import list_samples, open_sample
from engine.repair import Absent
from gui.repair.panel import panel_of
from gui.window import MainWindow

PICTURES = Path(__file__).with_name("pictures")
MONDAY = dt.date(2027, 1, 11)
ITERATIONS = 3000
"""A limit in iterations gives the same week on any computer."""


def wait_until(is_done: Callable[[], object]) -> None:
    """And a moment longer, for the layout to settle."""
    turns = 50
    while turns:
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            raise SystemExit(box.text() + box.detailedText())
        time.sleep(0.01)
        turns -= bool(is_done())


def save(widget: QWidget, name: str) -> None:
    """In 256 colours, which makes the file a third of the size."""
    wait_until(lambda: True)
    picture = ImageQt.fromqpixmap(widget.grab()).convert("RGB")
    small = picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)
    small.save(PICTURES / f"{name}.png", optimize=True)


def first_week(window: MainWindow) -> None:
    window.show_page("demand")
    save(window, "demand")
    window.build(iterations=ITERATIONS)
    wait_until(lambda: not window.builder.is_running)
    window.statusBar().clearMessage()
    save(window, "schedule")


def dragging(window: MainWindow) -> None:
    """The end of a Saturday shift, pulled two hours later."""
    page, left = window.page("schedule"), Qt.MouseButton.LeftButton
    page.show_view("day", day=MONDAY + dt.timedelta(5))
    wait_until(lambda: True)
    gantt, sheet = page.gantt, page.gantt.sheet
    minutes = sheet.minutes_in(gantt.area)
    shown = [
        (row, s) for row in sheet.rows_in(gantt.area)[:5] for s in sheet.shifts_in(row, minutes)
    ]
    card = sheet.card(*min(shown, key=lambda found: found[1].end))
    edge = gantt.to_view(card.center()).toPoint() + QPoint(int(card.width() / 2) - 1, 0)
    QTest.mousePress(gantt.viewport(), left, pos=edge)
    QTest.mouseMove(gantt.viewport(), edge + QPoint(round(120 * sheet.axis.scale), 0))
    save(window, "drag")
    QTest.keyClick(gantt, Qt.Key.Key_Escape)
    QTest.mouseRelease(gantt.viewport(), left, pos=edge)
    page.show_view("week")


def sick_call(window: MainWindow) -> None:
    day, panel = MONDAY + dt.timedelta(1), panel_of(window)
    shift = min(window.document.schedule.within(day, day).shifts, key=lambda each: each.start)
    window.page("schedule").show_shift(shift)
    panel.add_problem(Absent(shift.employee, day, day), dt.datetime.combine(day, dt.time(5, 30)))
    wait_until(lambda: panel.answer)
    save(window, "sick-call")
    panel.apply.click()
    panel.dismiss()


def payroll(window: MainWindow) -> None:
    window.statusBar().clearMessage()
    window.show_page("payroll")
    save(window, "payroll")


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    QApplication([])
    QLocale.setDefault(QLocale("en_GB"))
    PICTURES.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        patch("platformdirs.user_config_path", return_value=Path(folder)),
        patch("platformdirs.user_data_path", return_value=Path(folder)),
        patch("gui.frame.builder.shop_time", return_value=dt.datetime(2027, 1, 7, 15)),
    ):
        window = MainWindow()
        window.set_appearance("light")
        window.resize(1366, 768)
        window.show()
        cafe = next(sample for sample in list_samples() if sample.name == "cafe")
        window.document.open(open_sample(cafe, MONDAY))
        for scene in (first_week, dragging, sick_call, payroll):
            scene(window)
        window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
