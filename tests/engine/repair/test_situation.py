import datetime as dt

import numpy as np
import pytest

from engine.files.export.payroll.absences import attended
from engine.judge import judge
from engine.model.problems import InputError
from engine.repair import Absent, DemandChange, Late, LeavesEarly, QuotaChange
from engine.repair.situation import situation_after
from tests.shops import MONDAY, day, every_day, make_schedule, make_shift, make_shop_file

DAY_SHIFT = make_shift("09:00-13:00, 13:00-13:30 Break, 13:30-17:00")
NIGHT = make_shift("22:00-02:00, 02:00-02:30 Break, 02:30-06:00")
DAWN = dt.datetime(2027, 1, 4, 7)


def after(*problems, shifts=(DAY_SHIFT,), now=DAWN, **tables):
    tables = {"demand": every_day(Skill="Till"), **tables}
    return situation_after(make_shop_file(saved=make_schedule(*shifts), **tables), problems, now)


def lost_hours(situation):
    """As payroll counts them."""
    assert not judge(situation.shop, situation.cut).faults
    _, lost = attended(situation.shop, situation.shop.people["Ana"], situation.cut.of("Ana"))
    return lost.total() / 60


@pytest.mark.parametrize(
    ("problem", "left", "lost"),
    [
        (Late("ana", MONDAY, 20), "09:30-13:00, 13:00-13:30 Break, 13:30-17:00", 0.5),
        (Late("Ana", MONDAY, 245), "13:30-17:00", 4),
        (Late("Ana", MONDAY, 600), "", 7.5),
        (LeavesEarly("Ana", MONDAY, 13 * 60 + 20), "09:00-13:00", 3.5),
        (Absent("Ana", MONDAY, day(2)), "", 7.5),
    ],
)
def test_what_is_left_of_a_shift_is_legal_and_the_loss_reaches_payroll(problem, left, lost):
    situation = after(problem)
    assert situation.cut.shifts == ((make_shift(left),) if left else ())
    assert lost_hours(situation) == lost


def test_an_absence_during_the_shift_keeps_what_was_worked_unless_they_never_came():
    now = dt.datetime(2027, 1, 4, 9, 50)
    assert after(Absent("Ana", MONDAY), now=now).cut.shifts == (make_shift("09:00-10:00"),)
    assert after(Absent("Ana", MONDAY, never_came=True), now=now).cut.shifts == ()


def test_leaving_a_night_shift_after_midnight():
    situation = after(LeavesEarly("Ana", MONDAY, 60), shifts=[NIGHT])
    assert situation.cut.shifts == (make_shift("22:00-01:00"),)
    assert lost_hours(situation) == 4.5


def test_an_absence_leaves_the_night_shift_before_it_whole():
    situation = after(Absent("Ana", day(1)), shifts=[NIGHT, make_shift("22:00-02:00", on=1)])
    assert situation.cut.shifts == (NIGHT,) and lost_hours(situation) == 4


def test_a_second_delay_adds_to_the_first():
    assert lost_hours(after(Late("Ana", MONDAY, 30), Late("Ana", MONDAY, 30))) == 1


@pytest.mark.parametrize(("start", "end", "people"), [(23, 2, -1), (1, 3, -5), (21, 22, 2)])
def test_a_change_of_demand_touches_only_its_hours(start, end, people):
    demand = [
        *every_day(Skill="Till", From="20:00", To="04:00", People=2, Minimum=2),
        {"Day": day(1), "Skill": "Till", "From": "22:00", "To": "01:00", "People": 1},
    ]
    change = DemandChange("Till", day(1), 60 * start, 60 * end, people)
    situation = after(change, demand=demand, hours=every_day())
    old, new = situation.old_shop.needs, situation.shop.needs
    expected, span = (
        old.people.copy(),
        slice(*situation.shop.clock.steps(day(1), 60 * start, 60 * end)),
    )
    expected[0, span] = np.maximum(expected[0, span] + people, 0)
    assert (new.people == expected).all()
    assert (new.minimum == np.minimum(old.minimum, expected)).all()


def test_a_quiet_hour_does_not_close_a_shop_without_opening_hours():
    situation = after(
        DemandChange("Till", MONDAY, 600, 660, -9), demand=every_day(Skill="Till", People=3)
    )
    assert situation.shop.needs.people[0, 39:45].tolist() == [3, 1, 1, 1, 1, 3]


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (Absent("Anna", MONDAY), 'Did you mean "Ana"'),
        (Absent("Ana", day(9)), "outside the days being planned"),
        (Absent("Ana", day(2), day(1)), "on or after its first day"),
        (Late("Ben", MONDAY, 5), "Ben has no shift"),
        (LeavesEarly("Ana", MONDAY, 18 * 60), "works from 09:00 to 17:00"),
        (DemandChange("Till", MONDAY, 60, 120, 1), "hours are over"),
        (DemandChange("Till", MONDAY, 600, 660, -1), "no demand for Till"),
        (QuotaChange("Early", MONDAY, 1), "not in Shift types"),
    ],
)
def test_a_report_that_does_not_fit_is_refused(problem, message):
    with pytest.raises(InputError, match=message):
        after(problem)
