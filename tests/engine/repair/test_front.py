import datetime as dt
from dataclasses import replace
from itertools import combinations, product

import pytest

from engine.jobs.timetable import retimetable
from engine.judge.jobs import unfinished_jobs
from engine.model.cells import parse_time
from engine.model.problems import InputError
from engine.model.roster import named_shifts
from engine.repair import Absent, DemandChange, Late, LeavesEarly, QuotaChange, repair
from engine.repair.exact import Catalogue, Reference, every_shift, near_shifts
from tests.job_shops import job, kitchen_file, random_job_shop, work
from tests.repair_cases import check_answer, drawn_disruption, drawn_schedule, file_behind
from tests.roster_shops import line, on_named_shifts, random_roster_shop, roster_file
from tests.shops import (
    MONDAY,
    day,
    make_schedule,
    make_shift,
    make_shop_file,
    random_shop_file,
)

NO_BREAKS = {"Break length (min)": 0}
MORNING, AFTERNOON = make_shift("09:00-13:00"), make_shift("13:00-17:00", "Ben")
ANA_LATE, ANA_AWAY = Late("Ana", MONDAY, 60), Absent("Ana", MONDAY)
THREE = "Name, Hourly rate \n Ana, 10 \n Ben, 10 \n Cleo, 20"


def at(time, on=0):
    return dt.datetime.combine(day(on), dt.time()) + dt.timedelta(minutes=parse_time(time))


def shop_with(*shifts, days_off=(), settings=None, **tables):
    saved = make_schedule(*shifts, days_off=days_off)
    days = 1 + max((shift.day - MONDAY).days for shift in shifts)
    return make_shop_file(
        {"Days": days, **(settings or {})}, saved, **{"rules": NO_BREAKS} | tables
    )


def front(file, *problems, now="07:00", **limits):
    answer = repair(file, problems, now=at(now), **limits)
    check_answer(file, answer, at(now), limits.get("max_changes", 6))
    return answer.options


def figures(options):
    return [(option.changes, option.added_cost) for option in options]


def test_the_gap_is_left_or_a_colleague_comes_early():
    gap, covered = front(shop_with(MORNING, AFTERNOON), ANA_LATE)
    assert figures([gap, covered]) == [(1, 50), (2, 0)]
    assert covered.schedule.shifts == (make_shift("09:00-17:00", "Ben"),)


def test_overtime_is_won_back_later_in_the_week():
    shifts = [replace(shift, day=day(n)) for n in range(2) for shift in (MORNING, AFTERNOON)]
    file = shop_with(*shifts, rules=NO_BREAKS | {"Overtime after (h)": 8})
    options = front(file, LeavesEarly("Ana", MONDAY, 12 * 60))
    assert figures(options) == [(1, 50), (2, 5), (4, 0)]
    assert options[-1].schedule.on("Ben", day(1)).parts == make_shift("14:00-17:00").parts


def test_someone_at_their_most_days_trades_one_with_the_absent():
    shifts = make_shift("09:00-17:00"), make_shift("09:00-17:00", "Ben", 1)
    options = front(shop_with(*shifts, rules=NO_BREAKS | {"Days per week": 1}), ANA_AWAY)
    assert figures(options) == [(1, 400), (4, 0)]


@pytest.mark.parametrize(("notice", "start"), [(0, "09:00"), (90, "10:15"), (600, "13:00")])
def test_a_call_in_needs_notice(notice, start):
    file = shop_with(MORNING, AFTERNOON, settings={"Call-in notice (min)": notice})
    best = front(file, ANA_AWAY, now="08:40")[-1]
    assert best.schedule.on("Ben", MONDAY).start == parse_time(start)


@pytest.mark.parametrize(
    ("lock", "cost"),
    [({}, 40), ({"days_off": [("Cleo", 0)]}, 200)],
)
def test_locked_shifts_and_days_off_stay(lock, cost):
    file = shop_with(MORNING, replace(AFTERNOON, locked=True), employees=THREE, **lock)
    assert front(file, ANA_AWAY)[-1].added_cost == cost


def test_rest_after_last_weeks_closing_shift_holds():
    file = shop_with(MORNING, AFTERNOON, make_shift("19:00-23:30", "Ben", -1))
    assert front(file, ANA_AWAY)[-1].schedule.on("Ben", MONDAY).start == parse_time("10:30")


def test_a_shift_under_way_keeps_its_past_and_can_grow():
    best = front(shop_with(MORNING, AFTERNOON), Absent("Ben", MONDAY), now="12:50")[-1]
    assert best.schedule.shifts == (make_shift("09:00-17:00"),)
    over = front(shop_with(MORNING, AFTERNOON), Absent("Ben", MONDAY), now="13:05")
    assert [option.changes for option in over] == [1]


def test_someone_who_has_gone_home_comes_back_for_a_split_shift():
    rules = NO_BREAKS | {"Longest split gap (h)": 3}
    file = shop_with(MORNING, AFTERNOON, rules=rules)
    best = front(file, LeavesEarly("Ben", MONDAY, 15 * 60), now="13:30")[-1]
    assert best.schedule.on("Ana", MONDAY).parts == make_shift("09:00-13:00, 15:00-17:00").parts


def test_limits_on_pay_cost_and_changes():
    file = shop_with(MORNING, replace(AFTERNOON, locked=True), employees=THREE)
    assert [o.added_pay for o in front(file, ANA_AWAY, max_pay=20)] == [-40, 20]
    assert figures(front(file, ANA_AWAY, max_cost=100)) == [(2, 40)]
    assert figures(front(file, ANA_AWAY, max_changes=1)) == [(1, 200)]
    assert repair(file, [ANA_AWAY], now=at("07:00"), max_cost=0).options == ()


def test_busier_and_quieter_days():
    file = shop_with(MORNING, AFTERNOON, hours="Day, From, To \n Mon, 09:00, 17:00")
    assert figures(front(file, DemandChange("Till", MONDAY, 780, 900, 1))) == [(0, 120), (1, 20)]
    assert figures(front(file, DemandChange("Till", MONDAY, 960, 1020, -1))) == [(0, 2), (1, -10)]


def test_a_second_problem_follows_the_first():
    file = shop_with(MORNING, AFTERNOON, employees=THREE)
    first = repair(file, [Late("Ben", MONDAY, 60)], now=at("07:00"))
    file = first.applied(first.options[-1])
    assert file.schedule.on("Ana", MONDAY).end == parse_time("14:00")
    best = front(file, ANA_AWAY, now="07:30")[-1]
    assert best.schedule.on("Ben", MONDAY).start == parse_time("14:00")
    assert best.schedule.on("Cleo", MONDAY).parts == make_shift("09:00-14:00").parts


def test_a_trainee_is_not_left_without_a_mentor():
    shifts = make_shift("09:00-17:00"), make_shift("09:00-17:00", "Ben")
    file = shop_with(*shifts, pairs="Employee, Kind, Other \n Ben, Only beside, Ana")
    answer = repair(file, [ANA_LATE], now=at("07:00"))
    assert [fault.rule for fault in answer.plain.faults] == ["mentor"]
    assert [(o.changes, o.verdict.faults) for o in answer.options] == [(2, ())]


def test_a_rule_that_the_manager_broke_is_left_alone():
    file = shop_with(make_shift("09:00-10:00"), make_shift("10:00-17:00", "Ben"))
    options = front(file, LeavesEarly("Ben", MONDAY, 16 * 60), now="15:00")
    assert [(o.faults, len(o.verdict.faults)) for o in options] == [((), 1)]


def test_named_shifts_keep_their_successions():
    types = "Shift, From, To, Not next day \n Early, 06:00, 14:00 \n Late, 14:00, 22:00, Early"
    file = roster_file(
        {"Days": 2},
        shift_types=types,
        employees="Name | Shift types \n Ana | Early, Late \n Ben | Early, Late",
        quotas=f"Day, Shift, People \n {day(0)}, Late, 1 \n {day(1)}, Early, 1",
    )
    shop = file.shop()
    file = replace(file, schedule=line(shop, "L.") | line(shop, ".E", "Ben"))
    options = front(file, ANA_AWAY)
    assert figures(options) == [(1, 500), (4, 0)]
    assert options[-1].schedule == line(shop, ".E") | line(shop, "L.", "Ben")
    assert figures(front(file, QuotaChange("Late", MONDAY, -1))) == [(0, 10), (1, 0)]


def test_a_job_is_handed_to_whoever_is_called_in():
    saved = make_schedule(work("09:00-11:00 Bake/Rolls"))
    file = kitchen_file(job("Rolls", 120, due="11:00"), saved=saved)
    left, done = front(file, ANA_AWAY)
    assert unfinished_jobs(file.shop(), left.schedule) == ["Rolls"]
    assert done.schedule.shifts == (work("09:00-11:00 Bake/Rolls", "Ben"),)


def test_a_job_moves_to_spare_hours_and_keeps_its_order():
    jobs = job("Rolls", 60, Order=1), job("Rolls", 60, Order=2)
    shifts = work("09:00-10:00 Bake/Rolls/1, 10:00-11:00 Bake/Rolls/2, 11:00-12:00 Bake")
    file = kitchen_file(*jobs, saved=make_schedule(shifts))
    [best] = front(file, ANA_LATE)
    assert best.schedule.shifts == (work("10:00-11:00 Bake/Rolls/1, 11:00-12:00 Bake/Rolls/2"),)


def with_drawn_case(file, seed):
    shop = file.shop()
    schedule = drawn_schedule(shop, seed)
    if "jobs" in file.tables:
        schedule = retimetable(shop, schedule, seconds=0)
    problem, now = drawn_disruption(shop, schedule, seed) if schedule.shifts else (None, None)
    return file.with_horizon(shop, schedule), problem, now


MAKERS = {
    "flexible": lambda seed: random_shop_file(seed, days=4 if seed % 4 else None),
    "both kinds": lambda seed: file_behind(on_named_shifts, seed, flexible=2, people=4, days=4),
    "jobs": lambda seed: file_behind(random_job_shop, seed),
}


@pytest.mark.parametrize(("kind", "seed"), list(product(MAKERS, range(10))))
def test_options_hold_in_shops_that_mix_every_rule(kind, seed):
    file, problem, now = with_drawn_case(MAKERS[kind](seed), seed)
    answer = repair(file, [problem], now=now, max_changes=4, effort=0.2)
    check_answer(file, answer, now, 4)


@pytest.mark.parametrize("seed", range(6))
def test_the_front_matches_the_exact_reference_over_every_shift(seed):
    file = random_shop_file(seed, people=3, days=2, step=60, features=())
    file, problem, now = with_drawn_case(file, seed)
    answer = repair(file, [problem], now=now, max_changes=3)
    lister = every_shift if len(file.shop().skills) < 3 else near_shifts
    reference = Reference(answer.situation, Catalogue(file.shop(), lister))
    for limit in (2, 3):
        exact = reference.solve(limit)
        assert exact.is_proved and len(answer.situation.changed_places(exact.schedule)) <= limit
        assert min(o.total for o in answer.options if o.changes <= limit) <= exact.total + 0.025


def test_the_reference_refuses_a_shop_that_it_does_not_model():
    file = shop_with(MORNING, AFTERNOON, premiums={"Premium": "Always", "Extra per hour": 3})
    with pytest.raises(InputError, match="leaves out"):
        Reference(repair(file, [ANA_AWAY], now=at("07:00")).situation).solve(2)


def least_with_two_more_changes(situation):
    shop, cut = situation.shop, situation.cut
    choices = {
        (person.name, date): [None, *named_shifts(shop, person, date)]
        for person, date in product(shop.people.values(), situation.days)
        if situation.is_open(person, date, [s for s in cut.of(person.name) if s.day == date])
    }
    verdicts = (
        situation.judge(cut.changed(filter(None, (cut.on(*p) for p in places)), filter(None, new)))
        for places in combinations(choices, 2)
        for new in product(*map(choices.get, places))
    )
    return min((v.total for v in verdicts if not situation.new_faults(v.faults)), default=None)


@pytest.mark.parametrize("seed", range(10))
def test_named_shifts_match_brute_force(seed):
    file = file_behind(random_roster_shop, seed, people=3, days=4)
    shop = file.shop()
    schedule = drawn_schedule(shop, seed, 40)
    file, shift = file.with_horizon(shop, schedule), schedule.shifts[0]
    now = dt.datetime.combine(shop.calendar.first_day, dt.time())
    answer = repair(file, [Absent(shift.employee, shift.day)], now=now, max_changes=3)
    check_answer(file, answer, now, 3)
    least = least_with_two_more_changes(answer.situation)
    if least is not None and not answer.situation.before.faults:
        assert not answer.options[-1].faults and answer.options[-1].total <= least + 0.025
