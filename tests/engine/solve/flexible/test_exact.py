import highspy
import pytest

from engine.model.problems import InputError
from engine.solve import solve
from engine.solve.flexible import exact, search
from engine.solve.flexible.columns import polish
from engine.solve.flexible.instance import Instance
from engine.solve.locks import locks_of
from engine.solve.milp import minimise
from engine.solve.run import Run
from tests.shops import random_shop

UNDERSTATED = ("fairness", "rates", "overtime")


def tiny_shop(seed):
    return random_shop(seed, people=2, step=60, days=3, without=UNDERSTATED)


def instance_of(shop):
    return Instance(shop, locks_of(shop, shop.schedule))


@pytest.mark.parametrize("seed", range(16))
def test_the_optimum_is_legal_and_lies_between_the_bound_and_the_search(seed):
    shop = tiny_shop(seed)
    instance, found = instance_of(shop), search(shop, Run(iterations=200, start=shop.schedule))
    model = exact.block_model(instance)
    outcome = minimise(model.lp)
    verdict = instance.judge(instance.schedule_of(model.plan()))
    assert outcome.optimal and not verdict.faults
    assert verdict.total == pytest.approx(outcome.value, abs=instance.rounding + 0.005)
    assert found.bound <= verdict.total <= instance.judge(found.schedule).total + 0.02


def test_the_exact_method_proves_what_the_search_cannot():
    shop = tiny_shop(2)
    assert not solve(shop, iterations=3, method="search").optimal
    assert solve(shop, iterations=1000, method="exact").optimal


def test_columns_improve_a_rough_schedule():
    shop = random_shop(4, people=5, step=30, days=3, features=("departments",))
    instance, rough = instance_of(shop), search(shop, Run(iterations=3))
    verdict = instance.judge(polish(instance, Run(iterations=50), rough))
    assert not verdict.faults and verdict.total < instance.judge(rough.schedule).total


@pytest.mark.parametrize("ending", [".lp", ".mps"])
def test_the_written_model_has_the_same_optimum(tmp_path, ending):
    shop, highs = tiny_shop(1), highspy.Highs()
    exact.write_model(shop, tmp_path / f"model{ending}")
    highs.silent()
    highs.readModel(str(tmp_path / f"model{ending}"))
    highs.run()
    best = solve(shop, iterations=1000, method="exact")
    assert highs.getObjectiveValue() == pytest.approx(best.total, rel=2e-4)


def test_a_shop_too_large_for_the_exact_model_is_refused(monkeypatch):
    monkeypatch.setattr(exact, "MOST_VARIABLES", 10)
    with pytest.raises(InputError, match="variables"):
        solve(tiny_shop(1), method="exact")
