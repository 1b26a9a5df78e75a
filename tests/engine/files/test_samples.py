import datetime as dt

import pytest

from engine.files.samples import Sample, list_samples, open_sample
from engine.judge import judge
from engine.model.schedule import Schedule
from engine.solve.locks import locks_of
from resources import FOLDER

every_sample = pytest.mark.parametrize("sample", list_samples(), ids=lambda sample: sample.name)


def test_every_folder_is_listed_with_the_cafe_first():
    names = [sample.name for sample in list_samples()]
    assert names[0] == "cafe"
    assert set(names) == {path.name for path in (FOLDER / "samples").iterdir() if path.is_dir()}


@every_sample
def test_a_sample_says_that_it_is_made_up(sample):
    assert "made up" in sample.description.casefold().replace("-", " ")


@every_sample
def test_a_sample_opens_on_next_week_with_legal_duties(sample):
    shop = open_sample(sample).shop()
    today, first = dt.date.today(), shop.calendar.first_day
    assert first.isocalendar()[:2] == (today + dt.timedelta(7)).isocalendar()[:2]
    assert shop.people
    unstaffed = set(judge(shop, Schedule()).faults)  # Such as a roster's least hours.
    faults = set(judge(shop, locks_of(shop, shop.schedule).kept).faults) - unstaffed
    assert not [fault for fault in faults if fault.employee]


def test_dates_move_by_whole_weeks_and_nothing_else_does(tmp_path):
    (tmp_path / "shop.csv").write_text("Setting,Value\nFirst day,2027-01-06\n")
    (tmp_path / "employees.csv").write_text("Name,Payroll ID,Last day\nAna,2027-01-06,2027-02-01\n")
    (tmp_path / "demand.csv").write_text("Day,People\nMon,1\n2027-01-08,2\n")
    file = open_sample(Sample(tmp_path, "Test", ""), monday=dt.date(2027, 1, 18))
    assert file.setting("First day") == "2027-01-20"
    assert [row["Day"] for row in file.tables["demand"]] == ["Mon", "2027-01-22"]
    assert file.tables["employees"][0]["Last day"] == "2027-02-15"
    assert file.tables["employees"][0]["Payroll ID"] == "2027-01-06"


@every_sample
def test_a_sample_wants_nobody_while_it_is_closed(sample):
    needs = open_sample(sample).shop().needs
    assert not needs.people[:, ~needs.open].any()
