import numpy as np
import pytest

from engine.model.problems import InputError
from engine.uncertainty.forecast import Sales, forecast_sales
from engine.uncertainty.scenarios import futures_of
from engine.uncertainty.staffing import Workload, with_forecast
from tests.shops import MONDAY, day, every_day, make_shop_file
from tests.uncertain_shops import steady_sales

NOON = 24
TILL = [Workload("Till", 25)]


def test_steady_sales_are_forecast_by_weekday_and_time():
    forecast = forecast_sales(steady_sales(), MONDAY)
    assert forecast.week[:, NOON] == pytest.approx([30, 30, 30, 30, 30, 60, 0])
    assert np.flatnonzero(forecast.trading[0]).tolist() == list(range(18, 34))
    assert not (forecast.closed.any() or forecast.odd.any())


def test_closed_and_odd_days_are_marked_and_left_out():
    sales = steady_sales()
    sales.counts[70] = 0
    sales.counts[78] *= 4
    forecast = forecast_sales(sales, MONDAY)
    assert np.flatnonzero(forecast.closed).tolist() == [70]
    assert np.flatnonzero(forecast.odd).tolist() == [78]
    assert forecast.week[:2, NOON] == pytest.approx([30, 30], rel=0.01)
    weeks = np.array(list(forecast.past_weeks.values()))
    assert weeks[:, 0, NOON].min() == pytest.approx(30, rel=0.01)
    assert weeks[:, 1, NOON].max() == pytest.approx(120, rel=0.01)


def test_a_trend_goes_on_and_then_fades():
    sales = steady_sales()
    growing = Sales(sales.first_day, sales.counts * (1 + np.arange(84) / 168)[:, None])
    soon, much_later = (forecast_sales(growing, day(n)).week[2, NOON] for n in (2, 3000))
    assert soon == pytest.approx(45.4, rel=0.02)
    assert soon < much_later < 1.15 * soon


def test_noise_is_not_taken_for_a_trend():
    assert abs(forecast_sales(steady_sales(noise=0.2), MONDAY).weekly_growth) < 0.005


def test_under_a_week_of_sales_is_refused():
    with pytest.raises(InputError, match="seven days"):
        forecast_sales(steady_sales().before(day(-80)), MONDAY)


def test_demand_is_filled_in_and_other_rows_stay():
    others = [{"Day": str(MONDAY), "Skill": "Till"}, {"Day": "Mon", "Skill": "Floor"}]
    file = make_shop_file(demand=[*every_day(Skill="Till"), *others])
    forecast = forecast_sales(steady_sales(), MONDAY)
    filled = with_forecast(file, forecast, TILL)
    assert list(filled.tables["demand"][:2]) == others
    assert [row["People"] for row in filled.tables["demand"][2:]] == list("333335")
    assert with_forecast(filled, forecast, TILL) == filled


def test_the_minimum_holds_through_the_opening_hours():
    file = make_shop_file(hours={"Day": "Mon", "From": "08:00", "To": "12:00"})
    forecast = forecast_sales(steady_sales(), MONDAY)
    rows = with_forecast(file, forecast, [Workload("Till", 25, 2)]).tables["demand"]
    found = [(row["From"], row["To"], row["People"]) for row in rows]
    assert found == [("08:00", "09:00", "2"), ("09:00", "12:00", "3")]


def test_past_weeks_become_scenarios_whose_busy_days_stay_busy():
    forecast = forecast_sales(steady_sales(noise=0.3), MONDAY)
    futures = futures_of(with_forecast(make_shop_file(), forecast, TILL).shop())
    assert (len(futures.planning), len(futures.checking)) == (8, 4)
    mondays = futures.planning.demand[:, 0, 36:68]
    assert (mondays == mondays[:, :1]).all() and len(set(mondays[:, 0])) > 1


def test_a_short_history_gives_no_scenarios():
    filled = with_forecast(make_shop_file(), forecast_sales(steady_sales(3), MONDAY), TILL)
    assert not filled.tables["scenarios"]


def test_an_unknown_skill_is_refused():
    with pytest.raises(InputError, match='Did you mean "Till"'):
        with_forecast(
            make_shop_file(), forecast_sales(steady_sales(), MONDAY), [Workload("Til", 9)]
        )
