import json
import shlex
from pathlib import Path

import pytest

from engine.cli import main
from engine.files import write_schedule_csv, write_shop_file
from tests.shops import make_schedule, make_shift, make_shop_file

START = 'repair shop week.csv --now "2027-01-04 07:00"'


@pytest.fixture(autouse=True)
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = make_shop_file({"Days": 1})
    write_shop_file(file, Path("shop"))
    week = make_schedule(make_shift("09:00-13:00"), make_shift("13:00-17:00", "Ben"))
    write_schedule_csv(file.shop(), week, Path("week.csv"))


def answer(capsys, line):
    assert main([*shlex.split(line), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_each_option_is_a_file_that_checks_out_against_the_saved_shop(capsys):
    found = answer(capsys, f"{START} --absent Ana 2027-01-04 --out options --save after.xlsx")
    assert [option["changes"] for option in found["options"]] == [1, 2]
    for option in found["options"]:
        assert answer(capsys, f"check after.xlsx {option['file']}")["total"] == option["total"]
    assert answer(capsys, "check after.xlsx")["total"] == found["options"][-1]["total"]
    answer(capsys, f"{START} --late Ana 2027-01-04 15 --max-changes 1 --out options")
    assert [path.name for path in Path("options").iterdir()] == ["option-1.csv"]


def test_several_problems_are_told_in_plain_words(capsys):
    problems = "--leaves-early Ana 2027-01-04 12:00 --busier Till 2027-01-04 13:00 14:00 1"
    assert main(shlex.split(f"{START} {problems}")) == 0
    printed = capsys.readouterr().out
    assert "Ana leaves at 12:00 today.\n1 more needed on Till today, 13:00–14:00." in printed
    assert "Ben comes in at 12:00 today, an hour early." in printed


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("", "Say what has happened"),
        ("--late Ana 2027-01-04 soon", "MINUTES"),
        ("--absent Anna 2027-01-04", 'Did you mean "Ana"'),
        ("--absent Ana 2027-01-04 --out week.csv", "cannot be used as a folder"),
        ("--absent Ana 2027-01-04 --save a.xlsx --choose 9", "no option 9"),
    ],
)
def test_bad_input_gets_one_plain_message(capsys, more, message):
    assert main(shlex.split(f"{START} {more}")) == 2
    assert message in capsys.readouterr().err
