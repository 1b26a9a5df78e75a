"""Shops and schedules on disk: the shop file, imports and exports."""

from engine.files.disk import FileError, atomic_write
from engine.files.forms import (
    open_shop,
    read_schedule,
    read_shop_file,
    write_schedule_csv,
    write_shop_file,
)
from engine.files.shop_json import SHOP_ENDING
from engine.files.shop_sheets import write_template

__all__ = [
    "SHOP_ENDING",
    "FileError",
    "atomic_write",
    "open_shop",
    "read_schedule",
    "read_shop_file",
    "write_schedule_csv",
    "write_shop_file",
    "write_template",
]
