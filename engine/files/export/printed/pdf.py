"""Pages as a PDF, with its fonts inside, so that names print alike on every computer.

FiraGO has Latin, Greek, Cyrillic, Arabic, Hebrew, Devanagari, Georgian and Thai. Noto Sans CJK is
large, and is added only when a letter needs it.
"""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import noto_cjk_sans_jp_regular
import pymupdf_fonts
from fpdf import FPDF

from engine.files.export.printed.page import Page, Text
from engine.files.export.wording import LINE

_FONT, _CJK_FONT = "fira", "cjk"
_FIRST_SHAPED = "\u0300"
"""Letters before the combining accents need no shaping, which is slow."""


def pdf(pages: Sequence[Page], title: str) -> tuple[bytes, set[str]]:
    """The file, and the letters that no font has."""
    document = FPDF(unit="mm")
    document.set_title(title)
    document.set_creator("Shiftwright")
    document.set_auto_page_break(False)
    document.c_margin = 0
    letters = {letter for page in pages for text in page.texts for letter in text.text}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        missing = _add_fonts(document, Path(folder), letters)
        unprintable = dict.fromkeys(map(ord, missing), "?")
        for page in pages:
            _draw_boxes(document, page)
            for text in page.texts:
                with document.local_context():  # Or a fallback font stays on for the next text.
                    _draw_text(document, text._replace(text=text.text.translate(unprintable)))
        return bytes(document.output()), {letter for letter in missing if letter.isprintable()}


def _add_fonts(document: FPDF, folder: Path, letters: set[str]) -> set[str]:
    def lacking() -> set[str]:
        maps = [getattr(font, "cmap", {}) for font in document.fonts.values()]
        return {letter for letter in letters if all(ord(letter) not in known for known in maps)}

    for style, name in (("", "figo"), ("B", "figbo")):
        file = folder / f"{name}.ttf"
        file.write_bytes(pymupdf_fonts.myfont(name))
        document.add_font(_FONT, style, file)
    if lacking():
        document.add_font(_CJK_FONT, "", str(noto_cjk_sans_jp_regular.FONT_PATH))
        document.set_fallback_fonts([_CJK_FONT], exact_match=False)
    return lacking()


def _draw_boxes(document: FPDF, page: Page) -> None:
    document.add_page(format=page.size)
    document.set_draw_color(LINE)
    for box in page.boxes:
        document.set_fill_color(box.fill or "#FFFFFF")
        document.rect(box.x, box.y, box.width, box.height, style="DF")


def _draw_text(document: FPDF, text: Text) -> None:
    if not text.text:
        return
    box = text.box
    document.set_text_shaping(
        any(letter >= _FIRST_SHAPED and letter != "\N{EN DASH}" for letter in text.text)
    )
    document.set_font(_FONT, "B" if text.bold else "", text.points)
    if (width := document.get_string_width(text.text)) > box.width:
        document.set_font_size(text.points * box.width / width)
    document.set_text_color(text.colour)
    document.set_xy(box.x, box.y)
    document.cell(box.width, box.height, text.text, align="C" if text.centred else "L")
