"""Shops and schedules on disk: the shop file, imports and exports."""

import csv
from pathlib import Path

from engine.model.shop_file import ShopFile


def read_shop_file(path: Path) -> ShopFile:
    """Opens a CSV folder."""
    tables = {}
    for file in sorted(path.glob("*.csv")):
        with file.open(encoding="utf-8-sig", newline="") as lines:
            tables[file.stem] = tuple(csv.DictReader(lines))
    return ShopFile(tables)
