"""Draws the engine's pages on a printer."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPageLayout, QPageSize, QPainter, QPen
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from engine.files.export.printed.page import POINT, Box, Page, Text
from engine.files.export.wording import LINE
from engine.model.problems import InputError
from gui.words import tr

_UNITS = 20
"""To a millimetre, since fonts come in whole units."""


def print_pages(parent: QWidget, pages: Sequence[Page], title: str) -> bool:
    """Asks for the printer. Returns whether anything was printed."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    printer.setPageSize(QPageSize(QSizeF(*sorted(pages[0].size)), QPageSize.Unit.Millimeter))
    if pages[0].size[0] > pages[0].size[1]:
        printer.setPageOrientation(QPageLayout.Orientation.Landscape)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages))
    if not dialog.exec():
        return False
    painter = QPainter()
    printer.setFullPage(True)
    if not painter.begin(printer):
        raise InputError(tr("The printer did not answer. Check it, or save a PDF."))
    try:
        for number, page in enumerate(
            pages[max(0, printer.fromPage() - 1) : printer.toPage() or None]
        ):
            if number:
                printer.newPage()
            _draw(painter, page, printer.paperRect(QPrinter.Unit.DevicePixel))
    finally:
        painter.end()
    return True


def _draw(painter: QPainter, page: Page, paper: QRectF) -> None:
    scale = min(paper.width() / page.size[0], paper.height() / page.size[1]) / _UNITS
    painter.save()
    painter.scale(scale, scale)
    painter.setPen(QPen(QColor(LINE), 0.2 * _UNITS))
    for box in page.boxes:
        painter.setBrush(QColor(box.fill or "white"))
        painter.drawRect(_rect(box))
    for text in page.texts:
        _draw_text(painter, text)
    painter.restore()


def _draw_text(painter: QPainter, text: Text) -> None:
    rect, font = _rect(text.box), painter.font()
    font.setBold(text.bold)
    font.setPixelSize(round(text.points * POINT * _UNITS))
    if (width := QFontMetricsF(font).horizontalAdvance(text.text)) > rect.width():
        font.setPixelSize(max(1, int(font.pixelSize() * rect.width() / width)))
    painter.setFont(font)
    painter.setPen(QColor(text.colour))
    side = Qt.AlignmentFlag.AlignHCenter if text.centred else Qt.AlignmentFlag.AlignLeft
    painter.drawText(
        rect, side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, text.text
    )


def _rect(box: Box) -> QRectF:
    return QRectF(box.x * _UNITS, box.y * _UNITS, box.width * _UNITS, box.height * _UNITS)
