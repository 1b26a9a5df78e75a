"""Any file as a grid of text. The fixtures `cells.*` are one sheet, saved by LibreOffice."""

import datetime as dt
import zipfile
from pathlib import Path

import openpyxl
import pytest

from engine.files import FileError, limits, open_shop
from engine.files.grids import pasted_grid, read_frame, read_grids, workbooks
from engine.files.questions import Findings
from engine.model.problems import InputError

FIXTURES = Path(__file__).parent / "fixtures"
ROWS = [["Name", "Rate"], ["Zoé Müller", "9,50"], ["François", "12"]]


def rows_of(tmp_path, data, findings=None):
    (path := tmp_path / "staff.csv").write_bytes(data)
    return read_grids(path, findings)[0].rows


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
@pytest.mark.parametrize(("separator", "newline"), [(";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_any_usual_encoding_and_separator_gives_the_same_rows(
    tmp_path, encoding, separator, newline
):
    text = newline.join(separator.join(row) for row in ROWS)
    assert rows_of(tmp_path, text.encode(encoding)) == ROWS


def test_a_guessed_code_page_is_reported_and_can_be_overruled(tmp_path):
    data, findings = "Name\nJiří Dvořák".encode("cp1250"), Findings()
    rows_of(tmp_path, data, findings)
    assert "cp1250" in str(findings.remarks()[0])
    assert rows_of(tmp_path, data, Findings({"encoding": "cp1250"}))[1] == ["Jiří Dvořák"]


def test_russian_names_and_a_stray_letter_in_utf8_are_read(tmp_path):
    assert rows_of(tmp_path, "Name\nГара Деруда".encode("cp1251"))[1] == ["Гара Деруда"]
    mixed = "Zoë\n".encode() + "Léo".encode("cp1252")
    assert rows_of(tmp_path, mixed) == [["Zoë"], ["Léo"]]


def test_padding_and_a_code_fence_are_no_part_of_the_table(tmp_path):
    assert rows_of(tmp_path, b"```csv\nName,Rate\nAna\0,9\n```\n") == [
        [],
        ["Name", "Rate"],
        ["Ana", "9"],
    ]


def test_excels_separator_line_keeps_the_row_numbers():
    assert pasted_grid('sep=;\na,b;="007"').rows == [[], ["a,b", "007"]]


def test_a_quotation_mark_that_swallows_rows_is_named_by_its_row():
    with pytest.raises(InputError, match="row 2: A quotation mark"):
        pasted_grid('Name,Rate\n"Ana,9\nBen,9\n')
    assert pasted_grid('Name,Rate\n"Ana" ,9\n').rows[1] == ["Ana", "9"]


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_workbooks_give_saved_values_merged_cells_and_leading_zeros(ending):
    (grid,) = read_grids(FIXTURES / f"cells.{ending}")
    assert [list(filter(None, row)) for row in grid.rows] == [
        ["Title"] * 3,
        [],
        ["Zoé  Roy", "0007", "09:30", "2027-04-03", "25%", "12.5"],
        ["Zoé  Roy", "37:30", "2027-04-03 08:00", "#DIV/0!"],
    ]


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.title = "Staff"
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def test_a_formula_without_a_saved_value_is_not_read_as_blank(tmp_path):
    path = workbook(tmp_path / "shop.xlsx", ["Name", "Rate"], ["Ana", "=10+2"], ["#REF!", 9])
    with pytest.raises(InputError, match="row 2, column Rate: This formula.*\n.*row 3.*#REF!"):
        open_shop(path)


@pytest.mark.parametrize(
    "data", [b"", (FIXTURES / "cells.xlsx").read_bytes()[:900], b"\xd0\xcf\x11\xe0 locked"],
    ids=["empty", "cut off", "password"],
)  # fmt: skip
def test_a_damaged_workbook_is_named_as_such(tmp_path, data):
    (path := tmp_path / "shop.xlsx").write_bytes(data)
    with pytest.raises(FileError, match="damaged"):
        read_grids(path)


@pytest.mark.parametrize(
    "data", [b"%PDF-1.4\n", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1", b"<html><table>"]
)
def test_a_file_that_is_no_table_is_refused(tmp_path, data):
    with pytest.raises(FileError, match="not a table"):
        rows_of(tmp_path, data)


def test_sizes_beyond_the_limits_are_refused_before_reading(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_SHOP_BYTES", 1_000_000)
    with zipfile.ZipFile(path := tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 3_000_000)
    with pytest.raises(FileError, match="3 MB when unpacked"):
        read_grids(path)
    with pytest.raises(FileError, match="5,000,000 rows"):
        read_frame("\n" * 5_000_002)


@pytest.mark.parametrize("large", [False, True])
def test_a_till_export_is_the_same_frame_from_a_workbook_or_text(tmp_path, monkeypatch, large):
    if large:
        monkeypatch.setattr(workbooks, "_MOST_BYTES_WITH_FORMATS", 0)
    sale = [dt.datetime(2027, 1, 4, 9, 5, 30), "Tea"]
    path = workbook(tmp_path / "till.xlsx", ["Sales"], [], ["When", "Item"], sale, [], sale)
    text = "Sales\n\nWhen;Item\n2027-01-04 09:05:30;Tea\n\n2027-01-04 09:05:30;Tea\n"
    row = {"When": "2027-01-04 09:05:30", "Item": "Tea"}
    for source in (path, text):
        assert read_frame(source).to_dict("index") == {4: row, 6: row}
