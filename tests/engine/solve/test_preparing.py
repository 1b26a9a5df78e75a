import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

import engine
from engine.files.samples import list_samples, open_sample
from engine.model.parsing import parse_shop
from engine.model.schedule import Part, Schedule, Shift
from engine.solve import preparing
from engine.solve.run import Run

COLD = SimpleNamespace(signatures=[], _cache=None)
WARM = SimpleNamespace(signatures=["compiled"], _cache=None)
SOLVER = """
import os, pathlib, time

def warm_up():
    folder = pathlib.Path(__file__).parent
    (folder / f"{os.getpid()}.warmed").touch()
    while (folder / "hold").exists():
        time.sleep(0.01)
"""


@pytest.fixture
def solver(tmp_path, monkeypatch):
    """A solver that notes each process that warms it up. Yields their number."""
    (tmp_path / "noting_solver.py").write_text(SOLVER)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(preparing, "WARM_UPS", {"flexible": "noting_solver"})
    monkeypatch.setattr(preparing, "_compilers", {})
    yield lambda: len(list(tmp_path.glob("*.warmed")))
    sys.modules.pop("noting_solver", None)


def sample(title):
    return parse_shop(open_sample(next(s for s in list_samples() if s.title == title)).tables)


def test_every_warm_up_in_the_engine_is_listed():
    root = Path(engine.__file__).parent
    found = {
        ".".join(path.relative_to(root.parent).with_suffix("").parts)
        for path in root.rglob("*.py")
        if "\ndef warm_up(" in path.read_text(encoding="utf-8")
    }
    assert found == set(preparing.WARM_UPS.values())


def test_a_shop_needs_only_its_own_solvers():
    assert preparing.solvers_for(sample("Café")) == ["flexible"]
    assert preparing.solvers_for(sample("Care home")) == ["roster"]
    assert preparing.solvers_for(sample("Workshop")) == ["flexible", "jobs"]
    uncertain = sample("Café").with_settings(uncertain=True)
    assert preparing.solvers_for(uncertain) == ["flexible", "uncertainty"]


def test_repair_is_compiled_ahead_once_there_is_a_schedule_to_repair():
    shop = sample("Café")
    shift = Shift("Aoife Brennan", shop.calendar.first_day, (Part(540, 720, "Kitchen"),))
    assert preparing.solvers_for(replace(shop, saved=Schedule((shift,)))) == [
        "flexible",
        "repair",
    ]


def test_compiled_kernels_start_no_process_and_announce_nothing(solver):
    reports = []
    assert preparing.prepare("noting_solver", [WARM], Run(report=reports.append))
    assert not reports and solver() == 0


def test_a_build_waits_for_the_compile_that_began_ahead_and_gets_its_time_back(solver):
    preparing.prepare_ahead(parse_shop({}))
    preparing.prepare_ahead(parse_shop({}))
    reports = []
    run = Run(report=reports.append)
    began = run.began
    assert preparing.prepare("noting_solver", [WARM, COLD], run)
    assert solver() == 2, "One other process, and this one."
    assert [report.preparing for report in reports] == [True] and run.began > began


def test_stop_answers_while_the_compile_goes_on(solver, tmp_path):
    (tmp_path / "hold").touch()
    assert not preparing.prepare("noting_solver", [COLD], Run(stop=lambda: True))
    (tmp_path / "hold").unlink()
    assert preparing.prepare("noting_solver", [COLD], Run())
    assert solver() == 2


def test_without_a_second_process_it_compiles_in_this_one(solver, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    preparing.prepare_all()
    assert solver() == 1
