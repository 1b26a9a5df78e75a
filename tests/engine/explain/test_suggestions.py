import pytest

from engine.explain import holes_of, suggestions
from engine.judge import judge
from engine.model.schedule import Schedule
from engine.solve import solve
from tests.shops import make_schedule, make_shift, make_shop_file, random_shop_file

TWO_DAYS = "Day, Skill, From, To \n Mon, Till, 09:00, 13:00 \n Sat, Till, 09:00, 12:00"


def suggested(file, schedule=None, hole=None):
    """Each suggestion's figures are held against the judge on the way."""
    shop = file.shop()
    schedule = solve(shop, iterations=8).schedule if schedule is None else schedule
    found = suggestions(file, schedule, hole, iterations=8)
    for suggestion in found:
        changed = suggestion.file.shop()
        before, after = judge(shop, suggestion.baseline), judge(changed, changed.schedule)
        assert not before.faults and not after.faults
        assert before.total <= judge(shop, schedule).total
        assert (
            before.total - after.total == pytest.approx(suggestion.saving) and suggestion.saving > 0
        )
        assert after.pay - before.pay == suggestion.effect.pay
        assert {s for s in schedule.shifts if s.locked} == {
            s for s in changed.schedule.shifts if s.locked
        }
        assert changed.schedule.days_off == schedule.days_off
    return {suggestion.change.title: suggestion for suggestion in found}


@pytest.mark.parametrize(
    ("tables", "title"),
    [
        ({"employees": "Name, Hourly rate, Skills \n Ana, 10, Deli"}, "Train Ana in Till"),
        (
            {"employees": "Name, Hourly rate, Max hours \n Ana, 10, 4"},
            "Raise Ana's Max hours from 4 to 7",
        ),
        (
            {"availability": {"Employee": "Ana", "Day": "Sat"}},
            "Ask Ana to be available on Saturdays",
        ),
        ({"rules": {"Days per week": 1}}, "Allow 2 days a week, not 1"),
        ({"rules": {"Shortest shift (h)": 4}}, "Allow shifts as short as 3 h, not 4 h"),
    ],
)
def test_the_change_that_lifts_the_obstacle_comes_first(tables, title):
    tables = {"employees": "Name, Hourly rate \n Ana, 10", "demand": TWO_DAYS, **tables}
    found = suggested(make_shop_file(**tables))
    assert next(iter(found)) == title
    assert not holes_of(found[title].file.shop(), found[title].schedule)


def test_a_hire_comes_with_the_times_to_hire_for():
    file = make_shop_file(demand="Day, Skill, From, To, People \n Sat, Till, 09:00, 12:00, 3")
    (hire,) = suggested(file).values()
    assert hire.saving == 3 * (60 - 10) and "Saturday 9 Jan 09:00–12:00" in hire.text


def test_a_poor_schedule_is_not_credited_to_a_change():
    file = make_shop_file(employees="Name, Skills \n Ana, Till \n Ben, Deli", demand=TWO_DAYS)
    found = suggested(file, make_schedule(make_shift("09:00-13:00")))
    assert [each.change.kind for each in found.values()] == ["rebuild"]


def test_one_gap_gets_only_what_closes_it():
    demand = "Day, Skill, From, To \n Mon, Till, 09:00, 13:00 \n Sat, Deli, 09:00, 12:00"
    file = make_shop_file(employees="Name, Hourly rate, Skills \n Ana, 10, Floor", demand=demand)
    saturday = holes_of(file.shop(), Schedule())[1]
    assert list(suggested(file, hole=saturday)) == ["Train Ana in Deli", "Hire someone for Deli"]


def test_a_missing_key_holder_is_made():
    file = make_shop_file(
        employees="Name, Skills \n Ana, Till", demand=TWO_DAYS, presence={"Skill": "Key holder"}
    )
    assert "Make Ana a Key holder" in suggested(file)


def test_a_large_team_is_replanned_only_in_part():
    staff = [{"Name": f"P{n}", "Hourly rate": 10, "Skills": "Deli"} for n in range(14)]
    demand = (
        "Day, Skill, From, To, People \n Mon, Deli, 09:00, 13:00, 13 \n Mon, Till, 09:00, 13:00, 1"
    )
    first = next(iter(suggested(make_shop_file(employees=staff, demand=demand)).values()))
    assert first.change.kind == "train" and first.text.endswith("1 shift changes.")


def test_named_shifts_get_changes_of_their_own():
    file = make_shop_file(
        employees="Name, Hourly rate, Shift types \n Ana, 10, Early",
        demand=[],
        shift_types="Shift, From, To \n Early, 06:00, 14:00 \n Late, 14:00, 22:00",
        quotas="Day, Shift \n Mon, Early \n Sat, Late",
    )
    assert list(suggested(file)) == ["Let Ana work Late too", "Hire someone for Late"]


def test_stopping_gives_no_suggestion_that_was_not_confirmed():
    assert suggestions(make_shop_file(), Schedule(), iterations=5, stop=lambda: True) == []


def test_every_stated_saving_is_the_judges_on_shops_that_mix_all_rules():
    found = [s for seed in range(5) for s in suggested(random_shop_file(seed, people=3)).values()]
    assert len({suggestion.change.kind for suggestion in found}) >= 3
