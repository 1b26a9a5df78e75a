"""What a program written against the public API relies on."""

import re
import shutil

import engine
from resources import FOLDER

API_PAGE = (FOLDER.parent / "docs" / "api.md").read_text(encoding="utf-8")


def test_a_schedule_is_built_exported_read_back_and_checked(tmp_path):
    shop = engine.open_shop(str(FOLDER / "samples" / "cafe"))
    result = engine.build_schedule(shop, iterations=30, seed=1)
    engine.export_schedule(shop, result.schedule, tmp_path / "week.csv")
    verdict = engine.check_schedule(shop, engine.read_schedule(shop, tmp_path / "week.csv"))
    assert not verdict.faults and verdict.total == result.total >= result.bound
    assert verdict.pay > 0 and verdict.cost["wages"] > 0


def test_the_example_in_the_docs_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(FOLDER / "samples" / "cafe", tmp_path / "resources" / "samples" / "cafe")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", API_PAGE, re.DOTALL)[1], {})
    assert (tmp_path / "week.xlsx").exists() and "within" in capsys.readouterr().out


def test_every_public_name_is_documented():
    assert [name for name in engine.__all__ if f"`{name}" not in API_PAGE] == []
