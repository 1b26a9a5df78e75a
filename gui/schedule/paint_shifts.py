"""Draws shifts: as cards in the week view, and stint by stint in the day view."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPixmap

from engine.model.schedule import BREAK, OPEN, Shift
from gui import theme
from gui.schedule import phrases
from gui.schedule.brush import CENTRE, ICON, Brush, colour_of
from gui.schedule.rows import Bar
from gui.schedule.sheet import PADDING, Sheet

_STRIP = 4
_CORNER = 9
_MOST_STAMPS = 1000


def paint_shift(brush: Brush, sheet: Sheet, row: int, shift: Shift, is_selected: bool) -> None:
    card, picture = sheet.card(row, shift), sheet.picture
    is_faulty = bool(picture.faults_of(shift))
    marks = [("alert", is_faulty), ("lock", shift.locked), ("note-text-outline", shift.note)]
    icons = [name for name, present in marks if present]
    (_paint_stints if sheet.is_day_view else _stamp_card)(brush, sheet, row, shift, icons)
    if is_faulty:
        brush.box(card, edge=brush.colours.danger, width=2)
    if (shift.employee, shift.day) in picture.changed:
        corner = card.topRight()
        sides = (corner - QPointF(_CORNER, 0), corner + QPointF(0, _CORNER))
        brush.triangle((corner, *sides), brush.colours.warning)
    if is_selected:
        brush.box(card.adjusted(-2, -2, 2, 2), edge=brush.colours.accent, width=2)


def paint_ghost(brush: Brush, sheet: Sheet, row: int, shift: Shift, is_gone: bool) -> None:
    """The outline of where a shift was. If nothing has replaced it, its times are struck out."""
    card = sheet.card(row, shift)
    brush.box(card, edge=brush.colours.warning if is_gone else brush.colours.muted, dashed=True)
    if is_gone:
        struck = QFont(sheet.fonts.plain)
        struck.setStrikeOut(True)
        brush.text(card, sheet.title(shift), struck, brush.colours.muted, CENTRE)


def paint_bar(brush: Brush, sheet: Sheet, row: int, bar: Bar, is_selected: bool) -> None:
    """A bar of another feature's grouping."""
    shop, rect = sheet.picture.shop, sheet.bar(row, (bar.start, bar.end)).adjusted(0, 0, -1, 0)
    colour = colour_of(shop, bar.skill)
    brush.box(rect, colour)
    inside = rect.adjusted(PADDING, 0, -2, 0)
    brush.text(inside, bar.label, sheet.fonts.plain, theme.text_on(colour))
    if is_selected:
        brush.box(rect.adjusted(-2, -2, 2, 2), edge=brush.colours.accent, width=2)


def _lines(rect: QRectF, height: float) -> tuple[QRectF, QRectF]:
    first = QRectF(rect.left() + PADDING, rect.top() + 1, rect.width() - 2 * PADDING, height)
    return first, first.translated(0, height - 1)


def _paint_icons(brush: Brush, line: QRectF, icons: list[str], colour: QColor) -> QRectF:
    """Puts them at the end of a line, and gives back the room that is left."""
    for name in icons:
        brush.icon(QPointF(line.right() - ICON / 2 + 1, line.center().y()), name, colour)
        line = line.adjusted(0, 0, -ICON, 0)
    return line


def _stamp_card(brush: Brush, sheet: Sheet, row: int, shift: Shift, icons: list[str]) -> None:
    """Draws each card once and copies it from then on: that keeps scrolling and dragging smooth."""
    card, ratio = sheet.card(row, shift), brush.painter.device().devicePixelRatioF()
    key = shift, *icons, ratio
    if (stamp := sheet.stamps.get(key)) is None and not card.isEmpty():
        if len(sheet.stamps) >= _MOST_STAMPS:
            del sheet.stamps[next(iter(sheet.stamps))]
        stamp = sheet.stamps[key] = QPixmap((card.size() * ratio).toSize())
        stamp.setDevicePixelRatio(ratio)
        stamp.fill(Qt.GlobalColor.transparent)
        with QPainter(stamp) as painter:
            painter.translate(-card.topLeft())
            _paint_card(Brush(painter), sheet, row, shift, icons)
    if stamp:
        brush.painter.drawPixmap(card.topLeft(), stamp)


def _paint_card(brush: Brush, sheet: Sheet, row: int, shift: Shift, icons: list[str]) -> None:
    """Times and work on the tint of the main skill, over a strip that lies at the exact times."""
    picture, fonts, colours = sheet.picture, sheet.fonts, brush.colours
    card, shop = sheet.card(row, shift), picture.shop
    longest = max(shift.stints or shift.parts, key=lambda part: part.minutes)
    main = colour_of(shop, shift.shift_type or longest.activity)
    if shift.employee == OPEN:
        brush.box(card, colours.surface, main, dashed=True)
    else:
        brush.box(card, brush.tint(main, 0.28 if theme.is_dark() else 0.17))
    for stint in shift.stints:
        strip = sheet.bar(row, picture.span(shift.day, stint))
        strip.setTop(strip.bottom() - _STRIP)
        brush.fill(strip.intersected(card), colour_of(shop, shift.shift_type or stint.activity))
    first, second = _lines(card, fonts.line)
    title, ink = sheet.title(shift), colours.danger if "alert" in icons else colours.text
    if fonts.is_compact:
        first = _paint_icons(brush, first, icons, ink)
        short = shift.shift_type or phrases.times(shop, shift, short=True)
        title = brush.fitting(first.width() + 1, fonts.plain, title) or short
    fits = fonts.width(title) <= first.width() + 1
    brush.text(first, title, fonts.plain if fits else fonts.small, colours.text)
    if fonts.is_compact:
        return
    second = _paint_icons(brush, second, icons, ink)
    if shift.shift_type:
        detail = phrases.times(shop, shift, short=True)
    else:
        others = len({phrases.activity(shop, stint) for stint in shift.stints}) - 1
        brief = phrases.activity(shop, longest) + (f" +{others}" if others > 0 else "")
        detail = brush.fitting(second.width(), fonts.small, phrases.work(shop, shift)) or brief
    brush.text(second, detail, fonts.small, brush.tint(colours.text, 0.78))


def _paint_times_beside(brush: Brush, sheet: Sheet, card: QRectF, shift: Shift) -> None:
    text = phrases.times(sheet.picture.shop, shift)
    width = sheet.fonts.width(text) + 2 * PADDING
    left = card.right() if card.right() + width <= sheet.axis.width else card.left() - width
    if left >= 0 and card.width() > 0:
        beside = QRectF(left, card.top(), width, card.height())
        brush.text(beside, text, sheet.fonts.small, brush.colours.muted, CENTRE)


def _paint_stints(brush: Brush, sheet: Sheet, row: int, shift: Shift, icons: list[str]) -> None:
    picture, fonts, colours = sheet.picture, sheet.fonts, brush.colours
    shop, only = picture.shop, sheet.rows[row].skill
    widest = max(shift.parts, key=lambda part: part.minutes)
    card = sheet.card(row, shift)
    is_narrow = card.width() < fonts.width(phrases.times(shop, shift))
    if len(shift.parts) > 1 or is_narrow or fonts.is_compact:
        _paint_times_beside(brush, sheet, card, shift)
    if len(shift.pieces) > 1:
        brush.line(card.left(), card.center().y(), card.right(), card.center().y(), colours.muted)
    for part in shift.parts:
        rect = sheet.bar(row, picture.span(shift.day, part)).adjusted(0, 0, -1, 0)
        if rect.width() <= 0:
            continue
        if part.activity == BREAK:
            inset = rect.height() // 7
            brush.box(rect.adjusted(0, inset, 0, -inset), colours.window, colours.line)
            if rect.width() >= ICON:
                brush.icon(rect.center(), "coffee-outline", colours.muted)
            continue
        colour = colour_of(shop, shift.shift_type or part.activity)
        is_pale = shift.employee == OPEN or only not in ("", part.activity)
        fill = brush.tint(colour, 0.18) if is_pale else colour
        brush.box(rect, fill, colour if shift.employee == OPEN else None, dashed=True)
        ink = theme.text_on(fill)
        first, second = _lines(rect.adjusted(0, 2, 0, 0), fonts.line)
        if part is widest:
            first = _paint_icons(brush, first, icons, ink)
        name = phrases.DOT.join(filter(None, (shift.shift_type, phrases.activity(shop, part))))
        brush.text(first, name, fonts.plain, ink)
        if not fonts.is_compact:
            times = (phrases.part_times(shop, shift.day, [part], short) for short in (False, True))
            brush.text(second, brush.fitting(second.width(), fonts.small, *times), fonts.small, ink)
