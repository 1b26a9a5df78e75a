import json

import pytest

from engine.cli import main
from engine.files import write_shop_file
from tests.shops import make_schedule, make_shift, make_shop_file


@pytest.fixture(autouse=True)
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = make_shop_file(
        saved=make_schedule(make_shift("09:00-13:00")),
        employees="Name, Hourly rate, Skills \n Ana, 10, Till \n Ben, 12, Till",
        demand="Day, Skill, From, To \n Mon, Till, 09:00, 13:00 \n Sat, Deli, 09:00, 12:00",
    )
    write_shop_file(file, tmp_path / "shop.xlsx")


def answer(capsys, line):
    assert main([*line.split(), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_suggestions_file_checks_out_at_the_stated_saving(capsys):
    found = answer(capsys, "explain shop.xlsx --iterations 10 --out ideas")
    assert "Nobody has the skill Deli" in found["limits"][0]["text"]
    assert found["gaps"][0]["text"] == "Nobody on Deli, Saturday 9 Jan 09:00–12:00"
    best = found["suggestions"][0]
    before, after = (answer(capsys, f"check {path}") for path in ("shop.xlsx", best["file"]))
    assert before["total"] - after["total"] == best["saving"] == 150 and not after["faults"]


def test_the_plain_answer_has_all_three_parts(capsys):
    assert main(["explain", "shop.xlsx", "--iterations", "10"]) == 0
    printed = capsys.readouterr().out
    assert all(text in printed for text in ("What can't work", "Gap 1:", "Train Ana in Deli"))


def test_takers_are_listed_for_a_shift(capsys):
    (ben,) = answer(capsys, "explain shop.xlsx --shift ana 2027-01-04")["takers"]
    assert (ben["can"], ben["added_pay"]) == (True, 8)


@pytest.mark.parametrize("flags", ["--gap 2", "--shift Ben 2027-01-04", "--shift Ana someday"])
def test_asking_about_what_is_not_there_is_bad_input(capsys, flags):
    assert main(["explain", "shop.xlsx", *flags.split()]) == 2
    assert capsys.readouterr().err.startswith(flags.split()[0])
