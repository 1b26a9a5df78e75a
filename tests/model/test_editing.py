import datetime as dt
import random
from dataclasses import replace

import pytest

from engine.judge.shift_rules import shift_faults
from engine.model import editing
from engine.model.schedule import BREAK, OPEN, Part, Shift
from tests.shops import day, every_day, make_schedule, make_shift, make_shop

LONG = "09:00-12:00, 12:00-12:30 Break, 12:30-17:00"


def hours(start, end):
    return round(start * 60), round(end * 60)


def test_a_long_new_shift_gets_its_break_in_the_middle():
    shift = editing.new_shift(make_shop(), ("Ana", day(0)), hours(9, 16.5), "Till")
    assert shift == make_shift("09:00-12:30, 12:30-13:00 Break, 13:00-16:30")


def test_resizing_keeps_a_break_that_still_fits_and_drops_one_no_longer_due():
    shop, shift = make_shop(), make_shift(LONG)
    assert editing.resized(shop, shift, 0, hours(9, 16)).parts[1] == shift.parts[1]
    assert editing.resized(shop, shift, 0, hours(9, 14)) == make_shift("09:00-14:00")


def test_resizing_leaves_no_sliver_of_a_skill():
    shop = make_shop(
        demand="Day, Skill, From, To \n Mon, Till, 9:00, 17:00 \n Mon, Bar, 9:00, 17:00"
    )
    shift = make_shift("09:00-11:00 Bar, 11:00-15:00 Till")
    assert editing.resized(shop, shift, 0, hours(10.5, 15)) == make_shift("10:30-15:00 Till")


def test_a_shift_cannot_be_resized_to_nothing():
    shift = editing.resized(make_shop(), make_shift("09:00-13:00"), 0, hours(9, 7))
    assert shift == make_shift("09:00-09:15")


def test_one_half_of_a_split_shift_is_resized_alone():
    shift = editing.resized(make_shop(), make_shift("09:00-11:00, 14:00-17:00"), 1, hours(13, 17))
    assert shift == make_shift("09:00-11:00, 13:00-17:00")


def test_time_added_to_a_job_is_plain_work():
    shift = Shift("Ana", day(0), (Part(540, 720, "Till", "Cake", 1),))
    longer = editing.resized(make_shop(), shift, 0, (540, 780))
    assert longer.parts == (*shift.parts, Part(720, 780, "Till"))


@pytest.mark.parametrize("seed", range(20))
def test_refitted_breaks_keep_the_rules(seed):
    pick = random.Random(seed).choice
    shop = make_shop(
        demand=every_day(Skill="Till", From="06:00", To="22:00"),
        rules={
            "Break after (h)": pick([5, 6]),
            "Break margin (h)": pick([1, 1.5]),
            "Longest shift (h)": 11,
        },
        breaks=pick([[], [{"After (h)": 8, "Length (min)": 15, "Paid": pick(["Yes", "No"])}]]),
    )
    shift = make_shift(LONG)
    for _ in range(20):
        start = pick(range(360, 660, 15))
        shift = editing.resized(shop, shift, 0, (start, start + pick(range(180, 600, 15))))
        assert shift_faults(shop, shop.people["Ana"], shift) == []


def test_a_dragged_break_stays_inside_its_shift():
    shop, shift = make_shop(), make_shift(LONG)
    later = editing.with_break_at(shop, shift, shift.parts[1], 20 * 60)
    assert later == make_shift("09:00-16:15, 16:15-16:45 Break, 16:45-17:00")


def test_a_handed_over_shift_takes_the_new_persons_breaks():
    shop = make_shop(
        rules="Rules, Break length (min) \n Adult, 30 \n Young, 60",
        employees="Name, Rules \n Ana, Adult \n Ben, Young",
    )
    handed = editing.placed(shop, make_shift(LONG), ("Ben", day(0)))
    assert [part.minutes for part in handed.parts if part.activity == BREAK] == [60]


def test_a_shift_moved_onto_the_day_the_clocks_change_keeps_its_time_of_day():
    shop = make_shop({"First day": "2027-03-22", "Time zone": "Europe/London"})
    saturday, sunday = dt.date(2027, 3, 27), dt.date(2027, 3, 28)
    shift = editing.placed(shop, make_shift("09:00-13:00", on=saturday), ("Ana", sunday))
    assert shift == make_shift("09:00-13:00", on=sunday, clock=shop.clock)


def test_the_week_before_is_copied_around_locks_and_leavers():
    last_week = [make_shift("09:00-13:00", "Ana", n, note="Old") for n in (-7, -6, -5)]
    others = [make_shift("09:00-13:00", name, -7) for name in ("Gone", OPEN)]
    locked = make_shift("13:00-17:00", "Ana", 1, locked=True)
    now = make_schedule(locked, make_shift("09:00-13:00", "Ben", 3), days_off=[("Ana", 2)])
    shop = make_shop(saved=make_schedule(*last_week, *others) | now)
    copied = editing.with_week_before(shop, now, shop.calendar.days)
    assert copied.shifts == (make_shift("09:00-13:00", OPEN), make_shift("09:00-13:00"), locked)


def test_locks_and_notes_are_no_difference():
    kept, lost = make_shift("09:00-13:00"), make_shift("09:00-13:00", "Ben")
    after = make_schedule(replace(kept, locked=True, note="Keys"))
    assert editing.differences(make_schedule(kept, lost), after) == {("Ben", day(0))}
