from dataclasses import replace

import pyqtgraph as pg
import pytest

from engine.model.schedule import OPEN
from gui.forecast import adjust_day, import_till
from gui.forecast.day_dialog import DayDialog
from gui.forecast.switch import Switch
from gui.forecast.till_dialog import TillDialog
from gui.schedule.cover import CoverChart
from tests.shops import make_schedule, make_shift, make_shop_file
from tests.uncertain_shops import quiet_or_busy, steady_sales, till_text

SHIFT = "08:00-12:00 Till, 12:00-12:30 Break, 12:30-16:00 Till"


def build(window, qtbot):
    with qtbot.waitSignal(window.builder.built, timeout=120_000):
        window.build(iterations=20)


def open_till(window, qtbot, path, text):
    path.write_text(text)
    window.document.open(make_shop_file())
    import_till(window, path)
    dialog = window.findChild(TillDialog)
    qtbot.waitUntil(lambda: dialog.pickers["date"].count() > 0, timeout=30_000)
    return dialog


def test_a_till_export_goes_from_import_to_a_schedule(window, qtbot, tmp_path):
    dialog = open_till(window, qtbot, tmp_path / "till.csv", till_text(steady_sales(noise=0.1)))
    before = window.document.file
    assert dialog.pickers["count"].currentText() == "Customers"
    dialog.workloads.lines["Till"].per_hour.setValue(80)
    assert "up to 2 at once" in dialog.people.text()
    dialog.use.click()
    page = window.page("forecast")
    assert "Held back to check the plan: 4" in page.source.text()
    page.switch.click()
    build(window, qtbot)
    assert window.document.schedule.shifts
    assert "4 scenarios not used in planning" in page.outcome.text()
    for _ in range(3):
        window.document.undo_stack.undo()
    assert window.document.file == before


def test_a_file_without_sales_says_so_and_cannot_be_used(window, qtbot, tmp_path):
    dialog = open_till(window, qtbot, tmp_path / "menu.csv", "Item,Price\nTea,2")
    assert "No column of dates" in dialog.problem.text()
    assert not dialog.use.isEnabled()


def test_the_switch_brings_the_chance_of_being_short_to_the_cover_chart(window, qtbot):
    shifts = (make_shift("08:00-16:00", f"Person {n}") for n in range(2))
    window.document.open(replace(quiet_or_busy(), schedule=make_schedule(*shifts)))
    page = window.page("schedule")

    def legends():
        items = page.findChild(CoverChart).getPlotItem().items
        texts = (item.toPlainText() for item in items if isinstance(item, pg.TextItem))
        return [text for text in texts if "chance of being short" in text]

    assert not legends()
    page.findChild(Switch).click()
    qtbot.waitUntil(lambda: bool(legends()))
    assert "up to 50%" in legends()[0]


def test_a_bad_rate_is_marked_on_the_forecast_page(window):
    window.document.open(quiet_or_busy({"Call-in rate": "lots"}))
    window.show_page("forecast")
    assert window.page("forecast").form.fields["Call-in rate"].editor.property("bad")


@pytest.mark.parametrize("typed", [True, False])
def test_actual_demand_gives_call_ins_that_can_be_applied(window, qtbot, typed):
    shifts = (make_shift(SHIFT, f"Person {n}") for n in range(4))
    window.document.open(replace(quiet_or_busy(), schedule=make_schedule(*shifts)))
    adjust_day(window)
    dialog = window.findChild(DayDialog)
    if typed:
        dialog.grid.selectAll()
        dialog.grid.item(0, 0).setData(0, 6)
    else:
        dialog.busier.setValue(50)
    qtbot.waitUntil(dialog.use.isEnabled, timeout=30_000)
    assert dialog.steps.item(0).text().startswith("Call someone in for Till")
    dialog.use.click()
    assert len(window.document.schedule.of(OPEN)) == 4
