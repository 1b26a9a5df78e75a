import pytest

from engine.judge import judge
from engine.model.schedule import Part
from engine.solve.locks import locks_of
from tests.shops import FEATURES, make_shift, random_shop, random_shop_file


def test_a_shift_from_text_may_pass_midnight():
    shift = make_shift("22:00-01:00 Bar, 01:00-01:30 Break, 01:30-04:00")
    assert shift.parts == (
        Part(1320, 1500, "Bar"),
        Part(1500, 1530, "Break"),
        Part(1530, 1680, "Till"),
    )


def test_the_same_seed_gives_the_same_shop():
    assert random_shop_file(3) == random_shop_file(3) != random_shop_file(4)


@pytest.mark.parametrize("features", [None, FEATURES])
def test_locks_and_duties_of_random_shops_break_no_rule(features):
    kept = 0
    for seed in range(15):
        shop = random_shop(seed, features=features)
        locks = locks_of(shop, shop.schedule)
        assert judge(shop, locks.kept).faults == ()
        kept += len(locks.kept.shifts)
    assert kept
