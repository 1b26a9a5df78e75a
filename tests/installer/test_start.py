"""start.py is run for real, in a copy with no requirements and a main.py that reports back."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

INSTALLER = Path(__file__).parents[2] / "installer"
MAIN = "import json, os, sys; print(json.dumps([sys.argv[1:], os.getcwd()])); sys.exit(3)"


def start(project, *arguments, cwd=None, env="env"):
    settings = {**os.environ, "SHIFTWRIGHT_ENV": str(project / env), "PIP_NO_INDEX": "1"}
    command = [sys.executable, project / "installer" / "start.py", *arguments]
    return subprocess.run(command, cwd=cwd, env=settings, capture_output=True, text=True)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my project")
    shutil.copytree(INSTALLER, folder / "installer")
    (folder / "installer" / "requirements.txt").write_text("")
    (folder / "main.py").write_text(MAIN)
    return folder


@pytest.fixture(scope="module")
def first_run(project):
    """It follows a set-up that was interrupted."""
    (project / "env" / "lib").mkdir(parents=True)
    (project / "env" / "shiftwright-lock").touch()
    (project / "env" / "lib" / "half-written").touch()
    return start(project, "solve", "a b", cwd=project / "installer")


def test_arguments_folder_and_status_pass_through_and_set_up_stays_off_stdout(project, first_run):
    assert json.loads(first_run.stdout) == [["solve", "a b"], str(project / "installer")]
    assert first_run.returncode == 3
    assert "Setting up" in first_run.stderr


def test_what_an_interrupted_set_up_left_is_thrown_away(project, first_run):
    assert not (project / "env" / "lib" / "half-written").exists()


def test_the_second_run_sets_nothing_up(project, first_run):
    again = start(project, "solve")
    assert (again.returncode, again.stderr) == (3, "")


def test_a_folder_with_other_files_is_left_alone(project):
    run = start(project, "solve", env="installer")
    assert run.returncode == 1
    assert "holds other files" in run.stderr
    assert (project / "installer" / "start.py").exists()


def test_a_failed_install_says_what_to_do_and_is_not_taken_for_done(project, first_run, tmp_path):
    copy = shutil.copytree(project, tmp_path / "copy", symlinks=True)
    (copy / "installer" / "requirements.txt").write_text("./missing-1.0-py3-none-any.whl")
    run = start(copy, "solve")
    assert (run.returncode, run.stdout) == (1, "")
    assert run.stderr.rstrip().endswith("Run the same command to try again.")
    assert not (copy / "env" / "shiftwright-stamp").exists()
