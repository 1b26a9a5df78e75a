import datetime as dt
from dataclasses import replace

import pytest

from engine.files.samples import list_samples, open_sample
from engine.judge import judge
from engine.model.problems import InputError
from engine.model.schedule import Part, Shift
from engine.uncertainty.on_the_day import CALL_IN, MOVE_BREAK, STAY_LATE, forecast_on, plan_day
from tests.shops import MONDAY, day, every_day, make_schedule, make_shift, make_shop
from tests.uncertain_shops import ON_THE_DAY

SHOP = make_shop(ON_THE_DAY, hours=every_day(From="09:00", To="20:00"))
SCHEDULE = make_schedule(
    make_shift("09:00-13:00 Till, 13:00-13:30 Break, 13:30-17:00 Till"),
    make_shift("11:00-15:00", "Ben"),
)


def plan_for(start=0, end=0, people=0, now=None, schedule=SCHEDULE, shop=SHOP):
    demand = forecast_on(SHOP, MONDAY).copy()
    demand[0, int(4 * start) : int(4 * end)] = people
    return plan_day(shop, schedule, MONDAY, demand, now)


def test_a_day_as_forecast_needs_no_change():
    assert not plan_for().actions


def test_a_break_moves_out_of_a_rush():
    plan = plan_for(13, 13.5, 2)
    assert [action.kind for action in plan.actions] == [MOVE_BREAK]
    assert (plan.short_minutes_before, plan.short_minutes, plan.extra_cost) == (30, 0, 0)
    assert not judge(SHOP, plan.applied_to(SCHEDULE)).faults


def test_someone_stays_late_for_a_short_overrun():
    (action,) = (plan := plan_for(17, 18, 1)).actions
    assert (action.kind, action.employee, action.part.end) == (STAY_LATE, "Ana", 18 * 60)
    assert (plan.extra_cost, plan.saving) == (15, 45)


def test_an_extra_is_called_in_with_notice():
    assert [(a.kind, a.part.start) for a in plan_for(9, 12, 3).actions][0] == (CALL_IN, 9 * 60)
    late = plan_for(9, 12, 3, now=dt.datetime.combine(MONDAY, dt.time(9)))
    assert min(action.part.start for action in late.actions) == 10 * 60


def test_a_break_that_has_begun_stays():
    plan = plan_for(13, 13.5, 2, now=dt.datetime.combine(MONDAY, dt.time(13, 5)))
    assert not plan.actions


def test_a_day_outside_the_horizon_is_refused():
    with pytest.raises(InputError, match="outside the days being planned"):
        forecast_on(SHOP, day(9))


@pytest.mark.parametrize("pool", [None, 1])
def test_asking_again_after_applying_calls_nobody_twice(pool):
    shop = SHOP.with_settings(call_ins_a_day=pool)
    plan = plan_for(9, 12, 4, shop=shop)
    assert plan.call_ins
    assert not plan_for(9, 12, 4, schedule=plan.applied_to(SCHEDULE), shop=shop).call_ins


def test_a_locked_shift_is_left_alone():
    locked = make_schedule(*(replace(shift, locked=True) for shift in SCHEDULE.shifts))
    assert not plan_for(13, 13.5, 2, schedule=locked).adjustments


def test_time_on_a_job_covers_nothing_and_is_not_stretched():
    baking = make_schedule(Shift("Ana", MONDAY, (Part(9 * 60, 13 * 60, "Till", "Cake", 1),)))
    plan = plan_for(schedule=baking)
    assert plan.short_minutes_before == 8 * 60 and not plan.adjustments


def test_a_roster_of_quotas_alone_is_refused_plainly():
    shop = open_sample(next(s for s in list_samples() if s.name == "care-home")).shop()
    with pytest.raises(InputError, match="only quotas"):
        forecast_on(shop, shop.calendar.first_day)
