"""solve, check, convert, import and template, as a user runs them."""

import io
import json
import signal

import pytest

from engine import build
from engine.cli import main, make_parser
from engine.files import read_shop_file, write_shop_file
from engine.judge import judge
from engine.solve import Progress, Result
from tests.shops import make_schedule, make_shift, make_shop_file

WEEK = make_schedule(make_shift("09:00-13:00"))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_shop_file(make_shop_file(), tmp_path / "shop")

    def run(command, *more):
        return main([*command.split(), *more]), *capsys.readouterr()

    return run


@pytest.fixture
def builds(monkeypatch):
    """Stands in for the solver, and records what it was asked."""
    calls = []

    def fake(shop, **options):
        calls.append({"shop": shop, **options})
        if options["report"]:
            options["report"](Progress(0.5, total=1234.5))
        return Result(WEEK, judge(shop, WEEK), 1.0, 0.1, notes=("A note.",), figures={"more": 7})

    monkeypatch.setattr(build, "build", fake)
    return calls


def test_what_solve_writes_is_what_check_prices(run):
    files = "week.csv", "week.xlsx", "week.shiftwright"
    status, out, _ = run("solve shop --iterations 20 --json", *(f"--out={file}" for file in files))
    solved = json.loads(out)
    assert status == 0 and solved["faults"] == [] and solved["bound"] <= solved["total"]
    assert solved["cost"]["wages"] > 0
    for command in (*(f"check shop {file}" for file in files), "check week.shiftwright"):
        status, out, _ = run(command, "--json")
        assert (status, json.loads(out)["cost"]) == (0, solved["cost"]), command


def test_solve_passes_its_flags_on_and_prints_notes_and_figures(run, builds):
    _, out, _ = run("solve shop --effort quick --seed 4 --uncertain --json --now", "2027-01-05 9am")
    asked = builds[0]
    assert (asked["seconds"], asked["seed"], str(asked["now"])) == (3, 4, "2027-01-05 09:00:00")
    assert asked["shop"].settings.uncertain and json.loads(out)["more"] == 7
    assert "A note." in run("solve shop")[1]


@pytest.mark.parametrize(
    "flags",
    ["--out week.doc", "--out nowhere/week.csv", "--model m.txt", "--seconds nan",
     "--out shop/employees.csv"],
)  # fmt: skip
def test_a_bad_flag_is_refused_before_solving(run, builds, flags):
    status, out, err = run(f"solve shop {flags}")
    assert (status, out, builds) == (2, "", []) and err


def test_a_terminal_gets_a_progress_bar_and_a_pipe_does_not(run, builds, monkeypatch):
    assert run("solve shop")[2] == ""
    terminal = type("Terminal", (io.StringIO,), {"isatty": lambda self: True})()
    monkeypatch.setattr("sys.stderr", terminal)
    run("solve shop")
    assert "50%" in terminal.getvalue() and "best 1,234.50" in terminal.getvalue()


def test_ctrl_c_keeps_the_best_schedule_so_far(run, monkeypatch, tmp_path):
    def interrupted(shop, stop, **_):
        signal.raise_signal(signal.SIGINT)
        assert stop()
        return Result(WEEK, judge(shop, WEEK), 0.0, 0.1)

    monkeypatch.setattr(build, "build", interrupted)
    status, _, err = run("solve shop --out week.csv")
    assert status == 0 and "Stopped early" in err
    assert "Ana,2027-01-04,09:00,13:00" in (tmp_path / "week.csv").read_text()


def test_check_ends_with_1_when_a_rule_is_broken(run, tmp_path):
    (tmp_path / "rota.csv").write_text("Name,Mon,Tue\nAna,9-10,")
    status, out, _ = run("check shop rota.csv")
    assert status == 1 and "shortest allowed" in out


def test_bad_input_ends_with_2_and_names_table_row_and_column(run, tmp_path):
    (tmp_path / "shop" / "employees.csv").write_text("Team\n\nName,Wage\nAna,ten\n")
    status, out, err = run("solve shop --json")
    assert (status, out) == (2, "")
    assert err.splitlines()[-1] == 'employees, row 4, column Wage: "ten" is not a number.'
    assert run("check missing.xlsx")[0] == run("convert shop out.doc")[0] == 2


def test_an_error_of_our_own_shows_no_traceback(run, monkeypatch):
    monkeypatch.setattr(build, "build", lambda *_, **__: 1 / 0)
    status, _, err = run("solve shop")
    assert status == 3 and "ZeroDivisionError" in err and "Traceback" not in err


def test_convert_goes_through_every_form_and_takes_answers(run, tmp_path):
    (tmp_path / "shop" / "leave.csv").write_text("Employee,First day\nAna,03/04/2027")
    assert "--answer dates=day-first" in run("convert shop a.xlsx")[2]
    run("convert shop a.xlsx --answer dates=day-first")
    assert run("convert a.xlsx b.shiftwright")[0] == run("convert b.shiftwright c")[0] == 0
    assert "Ana,2027-04-03" in (tmp_path / "c" / "leave.csv").read_text()


def test_import_maps_columns_and_saves_only_what_is_valid(run, tmp_path):
    (tmp_path / "new.csv").write_text("Name,Cash,Mood\nCy,9,fine\n")
    before = read_shop_file(tmp_path / "shop")
    assert run("import shop new.csv --table Staff --column Mood=Rate")[0] == 2
    assert run("import shop new.csv --table Staff --dry-run")[0] == 0
    assert read_shop_file(tmp_path / "shop") == before
    _, out, _ = run("import shop new.csv --table Staff --column Cash=Rate --column C= --replace")
    assert out == "Staff: 1 row read, changing or replacing 2.\n"
    staff = read_shop_file(tmp_path / "shop").tables["employees"]
    assert staff == ({"Name": "Cy", "Hourly rate": "9"},)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_import_makes_a_new_shop_from_standard_input(run, tmp_path, monkeypatch, encoding):
    piped = io.BytesIO("Name\tRate\nZoé\t9".encode(encoding))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(piped, "cp850"))
    assert run("import new.shiftwright -")[0] == 0
    assert list(read_shop_file(tmp_path / "new.shiftwright").shop().people) == ["Zoé"]


def test_neither_import_nor_template_overwrites_a_workbook(run):
    assert run("template blank.xlsx")[0] == 0
    assert run("template blank.xlsx")[0] == 2
    assert "--out" in run("import blank.xlsx shop/employees.csv")[2]


def test_every_command_has_help(run):
    (commands,) = (action.choices for action in make_parser()._actions if action.choices)
    for name in commands:
        status, out, _ = run(f"{name} --help")
        assert status == 0 and f"shiftwright {name}" in out
