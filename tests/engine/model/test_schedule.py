import pytest

from engine.model.schedule import Part, Shift
from tests.shops import MONDAY, day, make_schedule, make_shift, make_shop_file


def test_parts_are_put_in_order_and_joined_where_nothing_changes():
    shift = Shift("Ana", MONDAY, (Part(600, 660, "Till"), Part(540, 600, "Till")))
    assert shift.parts == (Part(540, 660, "Till"),)


@pytest.mark.parametrize("parts", [(), (Part(60, 60, "Till"),)])
def test_a_shift_cannot_be_empty(parts):
    with pytest.raises(ValueError, match="at least one part"):
        Shift("Ana", MONDAY, parts)


def test_a_gap_splits_a_shift_and_a_break_does_not():
    shift = make_shift("09:00-11:00, 11:00-11:30 Break, 11:30-13:00, 17:00-19:00")
    assert [len(piece) for piece in shift.pieces] == [3, 1]
    assert len(shift.stints) == 3


def test_saving_one_week_keeps_the_others_with_their_days_off():
    earlier, old, new = (make_shift("09:00-13:00", on=number) for number in (-1, 0, 6))
    file = make_shop_file(saved=make_schedule(earlier, old, days_off=[("Ben", 7), ("Ben", 1)]))
    saved = file.with_horizon(file.shop(), make_schedule(new))
    assert saved.schedule == make_schedule(earlier, new, days_off=[("Ben", 7)])
    assert saved.with_setting("First day", str(day(-7))).shop().schedule.shifts == (earlier,)
