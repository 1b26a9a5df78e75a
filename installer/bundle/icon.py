"""The program's icon, in the formats that Windows and macOS want."""

from pathlib import Path

from installer.bundle import ROOT

DRAWING = ROOT / "resources" / "icons" / "shiftwright.svg"
_PIXELS = 1024


def write_icon(path: Path) -> Path:
    """The ending picks the format: .ico or .icns."""
    from PIL import Image
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(_PIXELS, _PIXELS, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(DRAWING)).render(painter)
    Image.frombytes("RGBA", (_PIXELS, _PIXELS), bytes(image.constBits())).save(path)
    return path
