import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtWidgets import QLabel

import main
from gui import theme
from gui.frame.help import HelpViewer, show_help
from gui.frame.start_page import Card
from gui.window import MainWindow
from tests.gui.driving import click, visible
from tests.shops import make_shop_file


def test_a_sample_opens_from_the_start_page(window):
    window.close_shop()
    assert not window.tool_bar.isVisible()
    click(next(card for card in visible(window, Card) if card.accessibleName() == "Café"))
    assert window.document.shop.people and window.tool_bar.isVisible()


def test_an_unused_page_is_hidden_and_not_built_until_asked_for(window):
    made = []
    window.add_page("extra", "Extra", lambda: made.append(1) or QLabel(), lambda document: False)
    window.document.open(make_shop_file())
    place = list(window.pages.pages).index("extra")
    assert window.pages.side_bar.isRowHidden(place) and not made
    window.show_page("extra")
    assert not window.pages.side_bar.isRowHidden(place) and made == [1]


def test_looking_at_another_week_and_back_changes_nothing(window):
    window.document.open(make_shop_file())
    window.tool_bar.week_picker.on.trigger()
    assert str(window.document.shop.calendar.first_day) == "2027-01-11"
    window.tool_bar.week_picker.back.trigger()
    assert not window.document.is_modified


def test_appearance_and_effort_are_remembered(window, qtbot):
    window.set_appearance("dark")
    window.tool_bar.efforts.actions()[0].trigger()
    window.close()
    again = MainWindow()
    qtbot.addWidget(again)
    assert theme.is_dark() and again.builder.effort == "quick"


def test_help_opens_on_the_guide(window):
    show_help(window)
    assert "Build schedule" in window.findChild(HelpViewer).text.toPlainText()


@pytest.mark.parametrize(
    ("arguments", "opens"),
    [([], [None]), (["my.shiftwright"], [Path("my.shiftwright")]), (["solve"], [])],
)
def test_only_a_command_keeps_the_window_shut(monkeypatch, arguments, opens):
    opened = []
    monkeypatch.setattr("gui.application.run_window", opened.append)
    monkeypatch.setattr("engine.cli.main", lambda arguments: 0)
    main.main(arguments)
    assert opened == opens


def test_the_start_page_loads_no_heavy_library(user_folders):
    script = f"""
import pathlib, sys, platformdirs
root = pathlib.Path({str(user_folders)!r})
for kind in ("config", "data", "log"):
    setattr(platformdirs, f"user_{{kind}}_path", lambda *a, **k: root)
from PySide6.QtWidgets import QApplication
from gui.window import MainWindow
application = QApplication([])
MainWindow().show()
print(*sorted({{"pandas", "numba", "openpyxl", "pulp", "ortools", "pyqtgraph"}} & set(sys.modules)))
"""
    root = Path(main.__file__).parent
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, check=True)
    assert done.stdout.split() == []
