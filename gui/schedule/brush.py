"""A painter with the few strokes that the Gantt is drawn in."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen, QPixmap

from engine.model.roster import shift_types
from engine.model.shop import Shop
from gui import theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
ICON = 13
_RADIUS = 4


def colour_of(shop: Shop, activity: str) -> QColor:
    """Of a skill or a named shift. Duties and other work are grey."""
    index = shop.skill_index.get(activity)
    if index is None and activity in shift_types(shop):
        index = len(shop.skills) + list(shift_types(shop)).index(activity)
    return theme.colours().muted if index is None else theme.skill_colour(index)


@lru_cache(maxsize=64)
def _icon(name: str, colour: str, size: int, ratio: float) -> QPixmap:
    return theme.icon(name, QColor(colour)).pixmap(QSize(size, size), ratio)


class Brush:
    def __init__(self, painter: QPainter) -> None:
        self.painter = painter
        self.colours = theme.colours()

    def tint(self, colour: QColor, share: float) -> QColor:
        return theme.blend(colour, self.colours.surface, share)

    def fill(self, rect: QRectF, colour: QColor | QBrush) -> None:
        self.painter.fillRect(rect, colour)

    def hatch(self, rect: QRectF) -> None:
        self.fill(rect, QBrush(self.tint(self.colours.muted, 0.4), Qt.BrushStyle.BDiagPattern))

    def line(self, x1: float, y1: float, x2: float, y2: float, colour: QColor) -> None:
        self.painter.setPen(colour)
        self.painter.drawLine(QLineF(round(x1), round(y1), round(x2), round(y2)))

    def box(
        self,
        rect: QRectF,
        fill: QColor | None = None,
        edge: QColor | None = None,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        painter, style = self.painter, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
        painter.setPen(QPen(edge, width, style) if edge else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(fill or Qt.BrushStyle.NoBrush)
        inset = width / 2 if edge else 0
        crisp = QRectF(rect.toRect()).adjusted(inset, inset, -inset, -inset)
        painter.drawRoundedRect(crisp, _RADIUS, _RADIUS)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)

    def triangle(self, corners: Sequence[QPointF], colour: QColor) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawPolygon(corners)

    def text(
        self, rect: QRectF, text: str, font: QFont, colour: QColor, align: Qt.AlignmentFlag = LEFT
    ) -> None:
        """One line, cut short with an ellipsis where it must be."""
        self.painter.setFont(font)
        self.painter.setPen(colour)
        room = round(rect.width()) + 1
        shown = self.painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        if shown == text or len(shown) > 2:
            self.painter.drawText(rect, align | Qt.TextFlag.TextDontClip, shown)

    def fitting(self, room: float, font: QFont, *texts: str) -> str:
        """The first text that fits, or nothing."""
        self.painter.setFont(font)
        metrics = self.painter.fontMetrics()
        return next((text for text in texts if metrics.horizontalAdvance(text) <= room), "")

    def icon(self, centre: QPointF, name: str, colour: QColor, size: int = ICON) -> None:
        pixmap = _icon(name, colour.name(), size, self.painter.device().devicePixelRatioF())
        self.painter.drawPixmap((centre - QPointF(size / 2, size / 2)).toPoint(), pixmap)
