"""Draws the Gantt, layer by layer."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from gui.schedule.brush import Brush
from gui.schedule.layer import Emphasis, Hint
from gui.schedule.paint_margins import MarginsLayer
from gui.schedule.paint_rows import RowsLayer
from gui.schedule.sheet import Fonts, Sheet


def paint_sheet(painter: QPainter, sheet: Sheet, area: QRectF, emphasis: Emphasis) -> None:
    """`area` is the part of the sheet in view."""
    brush, fonts = Brush(painter), sheet.fonts
    painter.translate(fonts.names_width - area.left(), fonts.top - area.top())
    names = QRectF(area.left() - fonts.names_width, area.top(), fonts.names_width, area.height())
    headings = QRectF(area.left(), area.top() - fonts.top, area.width(), fonts.top)
    corner = QRectF(names.left(), headings.top(), names.width(), headings.height())
    margins = MarginsLayer(brush, sheet, area, emphasis)
    for rect, paint in (
        (area, RowsLayer(brush, sheet, area, emphasis).paint),
        (names, margins.paint_names),
        (headings, margins.paint_headings),
        (corner, margins.paint_corner),
    ):
        painter.save()
        painter.setClipRect(rect)
        paint(rect)
        painter.restore()
    if emphasis.hint:
        _paint_hint(brush, fonts, emphasis.hint, area.united(headings))


def _paint_hint(brush: Brush, fonts: Fonts, hint: Hint, view: QRectF) -> None:
    wrap = Qt.TextFlag.TextWordWrap
    metrics, room = QFontMetricsF(fonts.plain), QRectF(0, 0, 26 * fonts.line, 0)
    texts = ["\n".join(hint.lines), "\n".join(hint.warnings)]
    sizes = [metrics.boundingRect(room, wrap, text) for text in texts if text]
    box = QRectF(0, 0, max(s.width() for s in sizes) + 18, sum(s.height() for s in sizes) + 12)
    below = hint.beside.bottom() + 6
    top = below if below + box.height() <= view.bottom() else hint.beside.top() - 6 - box.height()
    left = min(max(hint.beside.left(), view.left()), view.right() - box.width() - 2)
    box.moveTo(left, max(top, view.top()))
    edge = brush.colours.danger if hint.warnings else brush.colours.muted
    brush.box(box, brush.colours.surface, edge)
    inside = box.adjusted(8, 6, -8, 0)
    brush.painter.setFont(fonts.plain)
    for text, colour in zip(texts, (brush.colours.text, edge), strict=True):
        brush.painter.setPen(colour)
        brush.painter.drawText(inside, wrap, text)
        inside.setTop(inside.top() + sizes[0].height())
