import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]

HIGHS = """
import highspy, pulp
highs = highspy.Highs()
highs.silent()
highs.maximize(highs.addIntegral(ub=2.5))
assert highs.getObjectiveValue() == 2 and pulp.HiGHS().available()
"""
CP_SAT = """
from ortools.sat.python import cp_model
model, solver = cp_model.CpModel(), cp_model.CpSolver()
model.maximize(model.new_int_var(0, 2, "x"))
assert solver.solve(model) == cp_model.OPTIMAL and solver.objective_value == 2
"""


@pytest.mark.parametrize("code", [HIGHS + CP_SAT, CP_SAT + HIGHS], ids=["highs", "ortools"])
def test_highs_and_ortools_solve_in_one_process_whichever_is_first(code):
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_every_dependency_is_pinned_at_a_version_that_it_allows():
    lines = (ROOT / "installer" / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for needed in map(Requirement, project["dependencies"]):
        found = [pin for pin in pins if pin.name == canonicalize_name(needed.name)]
        versions = [exact.version for pin in found for exact in pin.specifier]
        allowed = versions and all(version in needed.specifier for version in versions)
        assert allowed, f"Run python installer/pin.py for {needed}."
