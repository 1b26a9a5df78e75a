import pytest

from engine.model.jobs import jobs_of
from engine.model.problems import InputError
from tests.job_shops import at, job, kitchen


def names(shop):
    return [found.name for found in jobs_of(shop)]


def test_times_are_rounded_inward_and_work_up():
    (stage,) = jobs_of(kitchen(job("Rolls", 61, "08:10", "12:50")))[0].stages
    assert (stage.earliest, stage.due, stage.steps) == (9, 12, 2)


def test_blank_cells_follow_the_jobs_other_rows():
    second = {"Job": "Rolls", "Skill": "Pack", "Minutes": 60, "Priority": "High"}
    (rolls,) = jobs_of(kitchen(job("Rolls", 60), second))
    assert [(s.order, s.earliest, s.due) for s in rolls.stages] == [(1, 9, 17), (2, 9, 17)]
    assert rolls.priority == "High"


def test_a_job_repeats_on_its_weekdays_but_not_when_closed_or_ended():
    rolls = job("Rolls", 60, Repeats="Mon, Tue, Wed, Fri", Repeats_until="2027-01-14")
    settings = {"First day": "2027-01-11", "Days": 7}
    shop = kitchen(rolls, settings=settings, calendar={"First day": "2027-01-12"})
    assert names(shop) == ["Rolls 2027-01-11", "Rolls 2027-01-13"]
    assert jobs_of(shop)[1].due == 2 * 24 + 17


def test_jobs_of_other_weeks_are_not_planned():
    past = job("Past", 60) | {"Earliest": at("09:00", -3), "Due": at("17:00", -1)}
    far = job("Far", 60) | {"Due": at("17:00", 30)}
    soon = job("Soon", 60) | {"Due": at("17:00", 3)}
    shop = kitchen(past, far, soon)
    assert names(shop) == ["Soon"]
    assert jobs_of(shop)[0].can_wait


def test_a_machine_is_the_same_in_any_case():
    shop = kitchen(job("A", 60, Machine="Oven"), job("B", 60, Machine="oven"))
    assert {found.stages[0].machine for found in jobs_of(shop)} == {"Oven"}


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ([job("A", 60, "12:00", "09:00")], "row 2, column Due"),
        ([job("A", 60, Order=1), job("A", 60, Order=1)], "row 3, column Order"),
        ([job("A", 0)], "row 2, column Minutes"),
        ([job("A", 60, skill="Bkae")], "row 2, column Skill"),
        ([job("A", 60, Repeats_until="2027-02-01")], "row 2, column Repeats until"),
    ],
)
def test_bad_rows_are_named(rows, place):
    with pytest.raises(InputError, match=f"jobs, {place}"):
        kitchen(*rows)
