"""The cover chart with its key, and the list of skills that is its legend and its filter."""

from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from engine.model.clock import Span
from gui import theme, words
from gui.schedule.brush import Brush, colour_of
from gui.schedule.cover import CoverChart, spare_fill
from gui.schedule.picture import Picture
from gui.schedule.sheet import Fonts
from gui.widgets import column, row
from gui.words import tr

_NAME = Qt.ItemDataRole.UserRole


def _swatch(colour: QColor) -> QIcon:
    pixmap = QPixmap(20, 20)
    pixmap.fill(colour)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class _Key(QWidget):
    def __init__(self, fonts: Fonts) -> None:
        super().__init__()
        self._fonts = fonts
        self.setFixedHeight(fonts.heading_height)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            brush, fonts, rect = Brush(painter), self._fonts, QRectF(self.rect())
            colours, middle = brush.colours, rect.center().y()
            brush.fill(rect, colours.stripe)
            for y in (0, rect.bottom() - 1):
                brush.line(0, y, rect.right(), y, colours.line)
            brush.text(rect.adjusted(10, 0, 0, 0), tr("Cover"), fonts.bold, colours.text)
            at = QPointF(fonts.names_width, middle)
            for text, colour, height in (
                (tr("People needed"), colours.text, 2),
                (tr("Short"), colours.danger, 10),
                (tr("More than needed"), spare_fill(), 10),
            ):
                brush.fill(QRectF(at.x(), middle - height / 2, 12, height), colour)
                brush.text(rect.adjusted(at.x() + 17, 0, 0, 0), text, fonts.small, colours.muted)
                at.setX(at.x() + fonts.width(text) + 26)


class CoverPanel(QWidget):
    def __init__(self, chart: CoverChart, fonts: Fonts, right_margin: int) -> None:
        super().__init__()
        self.chart = chart
        self.skills = QTreeWidget(columnCount=2)
        self.skills.setHeaderHidden(True)
        self.skills.setRootIsDecorated(False)
        self.skills.setAccessibleName(tr("Skill shown in the cover chart"))
        self.skills.setFixedWidth(fonts.names_width)
        self.skills.setFont(fonts.small)
        self.skills.setIconSize(QSize(9, 9))
        self.skills.setStyleSheet("QTreeView { border: 0; outline: 0; padding: 2px 4px 0 6px; }")
        self.skills.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.skills.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(0)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.skills.currentItemChanged.connect(self._on_choice)
        body = row(self.skills, chart)
        body.setSpacing(0)
        body.setContentsMargins(0, 0, right_margin, 0)
        column(_Key(fonts), body, on=self).setSpacing(0)
        self.setMinimumHeight(5 * fonts.line)

    def display(self, picture: Picture, minutes_shown: Span) -> None:
        shop, levels = picture.shop, picture.levels
        steps = slice(*(minute // shop.step_minutes for minute in minutes_shown))
        short = (levels.short[:, steps].sum(axis=1) * shop.step_minutes).tolist()
        scrolled = self.skills.verticalScrollBar().value()
        with QSignalBlocker(self.skills):
            self.skills.clear()
            for name, minutes in (("", sum(short)), *zip(levels.names, short, strict=True)):
                is_short = minutes and picture.schedule.shifts
                missing = "\N{MINUS SIGN}" + words.hours(minutes) if is_short else ""
                title = name or tr("Everyone")
                item = QTreeWidgetItem(self.skills, [title, missing])
                item.setData(0, _NAME, name)
                item.setForeground(1, theme.colours().danger)
                item.setTextAlignment(
                    1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )
                tip = tr("{skill}: {hours} short").format(skill=title, hours=words.hours(minutes))
                for index in (0, 1):
                    item.setToolTip(index, words.plain(tip))
                if name:
                    item.setIcon(0, _swatch(colour_of(shop, name)))
        self.choose(self.chart.skill)
        self.skills.verticalScrollBar().setValue(scrolled)

    def choose(self, skill: str) -> None:
        """One that is not listed gives all of them together."""
        items = (self.skills.topLevelItem(n) for n in range(self.skills.topLevelItemCount()))
        found = {item.data(0, _NAME): item for item in items if item}
        self.skills.setCurrentItem(found.get(skill, found[""]))

    def _on_choice(self, item: QTreeWidgetItem) -> None:
        self.chart.show_skill(item.data(0, _NAME))
