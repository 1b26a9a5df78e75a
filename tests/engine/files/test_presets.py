import pytest

from engine.files.presets import apply_preset, list_presets
from engine.model.tables.catalog import TABLES
from tests.shops import make_shop_file

PRESETS = {preset.name: preset for preset in list_presets()}
every_preset = pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)

OWN_RULES = """Rules, Longest shift (h), Rest between shifts (h)
    Full time, 10, 12
    Young, 6, 14"""


@every_preset
def test_a_preset_uses_only_known_columns(preset):
    for table, rows in (("rules", preset.rules), ("breaks", preset.breaks)):
        known = {column.header for column in TABLES[table].columns}
        assert {header for row in rows for header in row} <= known


@every_preset
def test_in_a_shop_without_rules_everyone_gets_the_adults_row(preset):
    shop = apply_preset(make_shop_file(), preset).shop()
    assert shop.people["Ana"].rules.name == preset.rules[0]["Rules"]
    assert "not legal advice" in preset.description


@every_preset
def test_applying_a_preset_twice_adds_nothing(preset):
    once = apply_preset(make_shop_file(rules=OWN_RULES), preset)
    assert apply_preset(once, preset) == once


def test_the_shops_own_rows_stay_as_they_are():
    file = make_shop_file(rules=OWN_RULES)
    rules = apply_preset(file, PRESETS["uk"]).tables["rules"]
    assert rules[:2] == file.tables["rules"]
    assert [row["Rules"] for row in rules[2:]] == ["UK", "UK under 18"]


def test_a_chosen_contract_takes_the_law_and_keeps_its_other_cells():
    file = apply_preset(make_shop_file(rules=OWN_RULES), PRESETS["california"], ["Full time"])
    shop = file.shop()
    rules = shop.rules["Full time"]
    assert list(shop.rules) == ["Full time", "Young"]
    assert (rules.daily_overtime_after_hours, rules.longest_shift_hours) == (8, 10)
    assert len(shop.people["Ana"].breaks) == 5
    assert shop.rules["Young"].daily_overtime_after_hours is None


def test_changing_country_leaves_nothing_of_the_first():
    file = make_shop_file(rules=OWN_RULES)
    first = apply_preset(file, PRESETS["california"], ["Full time"])
    france = PRESETS["france"]
    assert apply_preset(first, france, ["Full time"]) == apply_preset(file, france, ["Full time"])
