"""Dates, times, money and hours as the user's locale writes them."""

import datetime as dt
import html
from decimal import Decimal

from PySide6.QtCore import QCoreApplication, QDate, QLocale, QTime

DASH = "\N{EN DASH}"
_BRITISH = QLocale("en_GB")


def tr(text: str) -> str:
    return QCoreApplication.translate("Shiftwright", text)


def plain(text: str) -> str:
    """A tool tip that shows the text as it is, whatever tags it holds."""
    return "<qt>" + html.escape(text).replace("\n", "<br>") + "</qt>" if text else ""


def locale() -> QLocale:
    """The user's locale. A computer that has none gets British dates and the 24-hour clock."""
    return _BRITISH if QLocale().language() == QLocale.Language.C else QLocale()


def _date(day: dt.date, day_first: str, month_first: str) -> str:
    pattern = locale().dateFormat(QLocale.FormatType.ShortFormat)
    chosen = day_first if pattern.find("d") < pattern.find("M") else month_first
    return locale().toString(QDate(day.year, day.month, day.day), chosen)


def weekday(number: int, long: bool = False) -> str:
    """Monday is 0."""
    form = QLocale.FormatType.LongFormat if long else QLocale.FormatType.ShortFormat
    return locale().dayName(number + 1, form)


def day(date: dt.date) -> str:
    """Such as "Mon 4 Jan"."""
    return _date(date, "ddd d MMM", "ddd MMM d")


def long_day(date: dt.date) -> str:
    """Such as "Monday 4 January"."""
    return _date(date, "dddd d MMMM", "dddd, MMMM d")


def date(value: dt.date) -> str:
    """Such as "4 Jan 2027"."""
    return _date(value, "d MMM yyyy", "MMM d, yyyy")


def date_range(first: dt.date, last: dt.date) -> str:
    if first == last:
        return date(first)
    begin = _date(first, "d MMM", "MMM d") if first.year == last.year else date(first)
    return f"{begin} {DASH} {date(last)}"


def has_12_hour_clock() -> bool:
    return "a" in locale().timeFormat(QLocale.FormatType.ShortFormat).lower()


def time(minutes: int, short: bool = False) -> str:
    """Wall minutes from a midnight: "09:00" or "9:00 am"; when short, "9" or "9a"."""
    clock = QTime(minutes // 60 % 24, minutes % 60)
    if not short:
        return locale().toString(clock, "h:mm ap" if has_12_hour_clock() else "HH:mm")
    past = f":{clock.minute():02}" if clock.minute() else ""
    if has_12_hour_clock():
        return f"{clock.hour() % 12 or 12}{past}{'a' if clock.hour() < 12 else 'p'}"
    return f"{clock.hour()}{past}"


def time_range(start: int, end: int, short: bool = False) -> str:
    return f"{time(start, short)}{DASH}{time(end, short)}"


def number(value: float | Decimal, decimals: int = 2) -> str:
    """With at most this many decimals."""
    rounded = round(float(value), decimals) or 0.0
    needed = next(n for n in range(decimals + 1) if round(rounded, n) == rounded)
    return locale().toString(rounded, "f", needed)


def hours(minutes: float) -> str:
    """Such as "7.5 h", from minutes."""
    return tr("{hours} h").format(hours=number(minutes / 60))


def percent(share: float, decimals: int = 0) -> str:
    """Such as "98%", from 0.98."""
    return number(100 * share, decimals) + locale().percent()


def money(amount: float | Decimal, currency: str = "", decimals: int = 2) -> str:
    """`currency` is the shop's setting; blank follows the computer."""
    sign = currency or QLocale().currencySymbol()
    if not sign:
        return locale().toString(float(amount), "f", decimals)
    return locale().toCurrencyString(float(amount), sign, decimals)
