"""CSV and pasted text, in any usual encoding and with any usual separator."""

import codecs
import csv
import io
import locale
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from engine.files.disk import FileError
from engine.files.grids.grid import Grid, cleaned
from engine.files.limits import MOST_TABLE_ROWS, check_shape
from engine.files.questions import Findings
from engine.files.safe_text import unguarded
from engine.model.problems import InputError, Problem

_SEPARATORS = "\t;,|"
_SAMPLE = 100_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850")
_CODE_PAGES = (
    *_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp932",
    "gb18030", "cp949", "cp950",
)  # fmt: skip
_UNLIKE_WESTERN = re.compile(
    r"[^\x00-\x7f\xa0àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÄÅÆÇÈÉÊÍÎÑÓÔÖØÚÜŒ€£¥°’‘“”–—…«»•×]"
    r"|[a-z][À-Ý]|[À-ÿ]{4}|[a-z][£¥°‘“…«»•][a-z]"
)


def decode(data: bytes, name: str, findings: Findings) -> str:
    try:
        text = data.decode(_marked_encoding(data))
    except UnicodeError:
        text = _decode_mixed(data) or _decode_code_page(data, name, findings)
    start = text[:_SAMPLE]
    if re.search("[\x01-\x08]|\\A\x00", start) or re.match(
        r"\s*(%PDF|<[?!a-zA-Z][^,;\t]*>\s*<)", start
    ):
        raise FileError(
            f'"{name}" is not a table that Shiftwright reads. Open it in a spreadsheet program, '
            "and save it as .xlsx or CSV."
        )
    return text.lstrip("\ufeff")


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return "utf-8"


def _decode_mixed(data: bytes) -> str:
    """UTF-8 into which an older program has put some letters of its own; otherwise nothing."""
    text = data.decode("utf-8", errors="surrogateescape")
    if not re.search(r"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", text):
        return ""
    stray = re.compile("[\udc80-\udcff]+")
    return stray.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text
    )


def _decode_code_page(data: bytes, name: str, findings: Findings) -> str:
    """A code page cannot be known for sure, so the guess is put to the user with a sample."""
    data = data.removeprefix(codecs.BOM_UTF8)
    cells = re.finditer(rb'[^\r\n,;\t"]+', data)
    odd = islice((cell[0] for cell in cells if not cell[0].isascii()), 500)
    sample = b"\n".join(dict.fromkeys(odd))
    readings = {}
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            readings[page] = sample.decode(page)
    guess = _guess_code_page(sample, readings)
    chosen = [findings.answers["encoding"]] if findings.answers.get("encoding") in readings else []
    options: dict[str, str] = {}
    for page in (guess, *chosen, *readings):
        shown = ", ".join(readings[page].split("\n")[:3])[:40]
        if page in (guess, *chosen) or shown not in options.values():
            options[page] = shown
    place = Problem("The file does not say how its letters are encoded. Which is right?", name)
    return data.decode(findings.ask("encoding", place, options, guess), errors="replace")


def _guess_code_page(sample: bytes, readings: dict[str, str]) -> str:
    """A few names are too little for statistics, so those come last."""
    own = codecs.lookup(locale.getencoding()).name.replace("gbk", "gb18030")
    if own in readings and own not in _WESTERN:
        return own
    for page in _WESTERN:
        if page in readings and not _UNLIKE_WESTERN.search(readings[page]):
            return page
    words = re.findall(r"[^\W\d_]+", readings.get("cp1251", ""))
    if words and all(re.fullmatch("[А-ЯЁ]?[а-яё]*|[A-Za-z]+", word) for word in words):
        return "cp1251"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(readings)).best()
    return best.encoding if best and best.encoding in readings else next(iter(readings))


def find_separator(text: str) -> tuple[str, str]:
    """The separator, and the text with Excel's `sep=` line made blank."""
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        return declared[1], text[declared.end() :]

    def evenness(separator: str) -> tuple[bool, int]:
        lines = csv.reader(io.StringIO(text[:_SAMPLE], newline=""), delimiter=separator)
        rows = [row for row in islice(lines, 200) if len(row) > 1]
        if not rows:
            return False, 0
        width, count = Counter(map(len, rows)).most_common(1)[0]
        reaches_header = any(len(row) >= width for row in rows[:10] if _is_wordy(row))
        return reaches_header, len(rows) + count

    best = max(_SEPARATORS, key=evenness)
    return (best if evenness(best)[1] else ","), text


def _is_wordy(row: list[str]) -> bool:
    return not any(separator in cell for cell in row for separator in "\t;|")


def split_text(text: str, separator: str, name: str) -> list[list[str]]:
    """Quotes may be sloppy within a line, but one that swallows further lines is refused."""
    rows: list[list[str]] = []
    for strict in (True, False):
        source = io.StringIO(text, newline="")
        lines = csv.reader(source, delimiter=separator, strict=strict, skipinitialspace=True)
        with suppress(csv.Error):
            first_bad, rows = len(rows), []
            rows.extend(lines)
            if strict or not any("\n" in cell for row in rows[first_bad:] for cell in row):
                return rows
    raise InputError(Problem('A quotation mark (") is never closed.', name, first_bad + 1))


def text_grid(text: str, name: str, separator: str = "") -> Grid:
    check_shape(name, text.count("\n"), 1, MOST_TABLE_ROWS)
    text = re.sub(r"\A\s*?```\w*(?=[\r\n])|^```\s*\Z", "", text, flags=re.M)  # Copied from a chat.
    if not separator:
        separator, text = find_separator(text)
    rows = [[_cell(cell) for cell in row] for row in split_text(text, separator, name)]
    check_shape(name, len(rows), max(map(len, rows), default=0), MOST_TABLE_ROWS)
    return Grid(name, rows, separator)


def _cell(text: str) -> str:
    text = cleaned(text)
    if text.startswith('="') and text.endswith('"'):  # How exports keep leading zeros for Excel.
        return text[2:-1]
    return unguarded(text)
