import json

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from engine.cli import main
from engine.files import read_shop_file, write_schedule_csv, write_shop_file
from tests.shops import make_schedule, make_shift, make_shop_file


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """A shop with last week saved in it, and this week's schedule beside it."""
    monkeypatch.chdir(tmp_path)
    saved = make_schedule(make_shift("09:00-12:00", on=-1))
    file = make_shop_file({"Payroll columns": "Name, Pay"}, saved)
    write_shop_file(file, tmp_path / "shop.xlsx")
    write_schedule_csv(file.shop(), make_schedule(make_shift("09:00-13:00")), tmp_path / "week.csv")


def test_one_call_writes_every_format(tmp_path, capsys):
    line = "export shop.xlsx week.csv --out a.xlsx --out a.pdf --each staff --json"
    assert main(line.split()) == 0
    files = [tmp_path / name for name in json.loads(capsys.readouterr().out)["files"]]
    names = ["a.xlsx", "a.pdf", "Ana 2027-01-04.pdf", "Ana 2027-01-04.ics"]
    assert [file.name for file in files if file.stat().st_size] == names


@pytest.mark.parametrize(
    ("flags", "pay"),
    [("", "40.00"), ("--period monthly", "70.00"), ("--from 2027-01-01 --to 2027-01-03", "30.00")],
)
def test_the_pay_period_reaches_into_saved_weeks(tmp_path, flags, pay):
    assert main(f"export shop.xlsx week.csv --out pay.csv --payroll own {flags}".split()) == 0
    assert (tmp_path / "pay.csv").read_text().split() == ["Name,Pay", f"Ana,{pay}"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("", "Say what to write"),
        ("--out shop.xlsx", "is being read"),
        ("--out a.pdf --out a.doc", "must end with"),
        ("--out a.pdf --payroll adp", "--payroll needs an --out FILE that ends with .csv"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_written(tmp_path, capsys, flags, message):
    assert main(f"export shop.xlsx week.csv {flags}".split()) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "a.pdf").exists()


@pytest.mark.parametrize(
    ("region", "flags", "inches", "code"),
    [("en_US.UTF-8", "", 11, 1), ("fr_FR", "", 11.69, 9), ("fr_FR", "--paper Letter", 11, 1)],
)
def test_paper_is_that_of_the_region_unless_it_is_named(monkeypatch, region, flags, inches, code):
    monkeypatch.setenv("LC_ALL", region)
    assert main(f"export shop.xlsx week.csv --out a.pdf --out a.xlsx {flags}".split()) == 0
    assert round(PdfReader("a.pdf").pages[0].mediabox.width / 72, 2) == inches
    assert {sheet.page_setup.paperSize for sheet in load_workbook("a.xlsx")} == {code}


def test_a_question_about_the_schedule_is_settled_by_the_flag_that_it_names(tmp_path, capsys):
    (tmp_path / "us.csv").write_text("Name,Date,Start,End\nAna,01/04/2027,9:00,13:00\n")
    line = ["export", "shop.xlsx", "us.csv", "--out", "a.csv"]
    assert main(line) == 2 and "--answer dates=month-first" in capsys.readouterr().err
    assert main([*line, "--answer", "dates=month-first"]) == 0
    assert "Ana,2027-01-04,09:00,13:00" in (tmp_path / "a.csv").read_text()


def test_an_exported_workbook_gives_its_shifts_back_and_is_no_shop(tmp_path, capsys):
    assert main(["export", "shop.xlsx", "week.csv", "--out", "week.xlsx"]) == 0
    assert main(["import", "shop.xlsx", "week.xlsx", "--out", "back.shiftwright"]) == 0
    before, after = (read_shop_file(tmp_path / name) for name in ("shop.xlsx", "back.shiftwright"))
    assert after.tables == before.tables
    assert after.schedule.shifts == (*before.schedule.shifts, make_shift("09:00-13:00"))
    assert "Changes on the other sheets are not read" in capsys.readouterr().err
    assert main(["check", "week.xlsx"]) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert "is an exported schedule" in message
