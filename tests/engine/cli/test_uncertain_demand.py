import json

import pytest

from engine.cli import main
from engine.files import read_shop_file, write_shop_file
from tests.shops import make_shop_file
from tests.uncertain_shops import quiet_or_busy, steady_sales, till_text


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_shop_file(make_shop_file(), tmp_path / "week")
    write_shop_file(quiet_or_busy(), tmp_path / "day")
    (tmp_path / "till.csv").write_text(till_text(steady_sales()))
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_forecast_saves_the_shop_with_demand_and_scenarios(run, tmp_path):
    status, out, _ = run("forecast week till.csv --skill Till 25 1 --out filled --json")
    assert (status, json.loads(out)["weekly_sales"]) == (0, 3360)
    filled = read_shop_file(tmp_path / "filled")
    assert filled.shop().needs.people.max() == 5 and filled.tables["scenarios"]


@pytest.mark.parametrize(
    ("options", "message"),
    [("--skill Till 0 1", "--skill Till: 0 is not"), ("--skill Till 9 1 --time Tim", '"Time"?')],
)
def test_forecast_refuses_bad_options_plainly(run, options, message):
    status, _, error = run(f"forecast week till.csv {options}")
    assert status == 2 and message in error


def test_a_plan_for_busy_and_quiet_days_is_adjusted_on_the_day(run):
    _, out, _ = run("solve day --uncertain --iterations 20 --json --out plan.csv")
    assert json.loads(out)["expected_total"] == 37
    command = "on-the-day day plan.csv --day 2027-01-04"
    status, out, _ = run(f"{command} --need Till 08:00 16:00 6 --json")
    assert (status, json.loads(out)["extra_cost"], json.loads(out)["hours_short"]) == (0, 40, 1)
    assert "Call someone in for Till, 08:00-12:00." in run(f"{command} --busier 50")[1]


def test_forecast_takes_the_answer_on_the_order_of_day_and_month(run, tmp_path):
    rows = [f"{day:02}/01/2026,10:00,40" for day in range(1, 13)]
    (tmp_path / "unclear.csv").write_text("\n".join(["Date,Time,Customers", *rows]))
    line = "forecast week unclear.csv --skill Till 25 1 --json"
    _, out, said = run(line)
    assert json.loads(out)["last_day"] == "2026-01-12" and "--answer dates=month-first" in said
    assert json.loads(run(f"{line} --answer dates=month-first")[1])["last_day"] == "2026-12-01"
