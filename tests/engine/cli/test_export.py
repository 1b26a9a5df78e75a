import json

import pytest

from engine.cli import main
from engine.files import write_schedule_csv, write_shop_file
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
