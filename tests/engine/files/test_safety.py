"""Nothing is lost to a crash, a full disk or a second window."""

import datetime as dt
import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from engine.files import FileError, read_shop_file, write_shop_file
from engine.files.safety import LATEST_KEPT, OpenLock, back_up, backups, fingerprint
from tests.shops import make_shop_file

FORMS = ("shop.shiftwright", "shop.xlsx", "shop")
OLD = make_shop_file({"Name": "Old"})
NEW = make_shop_file({"Name": "New"}, employees="Name \n Cy")

_STOPS_HALFWAY = """
import os, sys, time
from pathlib import Path
from engine.files import read_shop_file, write_shop_file

source, target, step = sys.argv[1:]

def wait_to_be_killed():
    print("saving", flush=True)
    time.sleep(60)

def half_written(descriptor):
    os.ftruncate(descriptor, os.fstat(descriptor).st_size // 2)
    wait_to_be_killed()

def half_moved(path, to, move=Path.replace):
    move(path, to)
    wait_to_be_killed()

if step == "writing":
    os.fsync = half_written
else:
    Path.replace = half_moved
write_shop_file(read_shop_file(Path(source)), Path(target))
"""


@pytest.mark.parametrize(
    ("form", "step", "expected"),
    [*((form, "writing", OLD) for form in FORMS), ("shop", "moving", NEW)],
)
def test_a_save_that_is_killed_leaves_a_whole_shop(form, step, expected, tmp_path):
    write_shop_file(OLD, path := tmp_path / form)
    write_shop_file(NEW, source := tmp_path / "new.shiftwright")
    command = [sys.executable, "-c", _STOPS_HALFWAY, source, path, step]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parents[3]) as child:
        reached = child.stdout.readline()
        child.kill()
    assert reached.strip() == b"saving"
    assert read_shop_file(path) == expected
    write_shop_file(NEW, path)
    assert read_shop_file(path) == NEW


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize("form", FORMS)
def test_a_full_disk_is_named_and_leaves_the_old_shop_and_no_litter(form, tmp_path, monkeypatch):
    write_shop_file(OLD, path := tmp_path / form)
    before = set(tmp_path.rglob("*"))
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(FileError, match="The disk is full"):
        write_shop_file(NEW, path)
    assert read_shop_file(path) == OLD and set(tmp_path.rglob("*")) == before


def test_a_workbook_that_is_open_in_excel_is_named(tmp_path, monkeypatch):
    (tmp_path / "~$shop.xlsx").touch()
    monkeypatch.setattr(Path, "replace", failing(errno.EACCES))
    with pytest.raises(FileError, match="open in Excel"):
        write_shop_file(NEW, tmp_path / "shop.xlsx")


@pytest.mark.parametrize("form", FORMS)
def test_a_backup_opens_like_the_shop_and_a_change_on_disk_shows(form, tmp_path):
    write_shop_file(OLD, path := tmp_path / form)
    back_up(path, root := tmp_path / "backups")
    before = fingerprint(path)
    assert fingerprint(path) == before
    write_shop_file(NEW, path)
    assert fingerprint(path) != before
    assert [read_shop_file(copy) for copy in backups(path, root)] == [OLD]


def test_many_saves_in_a_day_do_not_push_out_yesterdays_backup(tmp_path):
    path, root, noon = tmp_path / "shop.shiftwright", tmp_path / "kept", dt.datetime(2027, 1, 4, 12)
    write_shop_file(OLD, path)
    back_up(path, root, noon)
    write_shop_file(NEW, path)
    for minute in range(3 * LATEST_KEPT):
        back_up(path, root, noon + dt.timedelta(days=1, minutes=minute))
    kept = backups(path, root)
    assert len(kept) == LATEST_KEPT + 2 and read_shop_file(kept[-1]) == OLD


def test_a_shop_can_be_locked_once_at_a_time(tmp_path):
    first, second = (OpenLock(tmp_path / "shop.shiftwright") for _ in range(2))
    assert first.acquire() and not second.acquire()
    first.release()
    assert second.acquire()
    second.release()
    assert not list(tmp_path.iterdir())
