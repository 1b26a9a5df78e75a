"""The manual, read from the program's own files."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from gui import dialogs, theme
from gui.frame.folders import backups_folder, log_file
from gui.widgets import column, filter_box, name_list, row
from gui.words import tr
from resources import FOLDER

DOCS = FOLDER.parent / "docs"
_GUIDE = "guide.md"
_LICENCES = FOLDER.parent / "licences"
"""Only the installed program has it."""
_PICTURE_WIDTH = 680


def show_help(parent: QWidget, page: str = _GUIDE) -> None:
    viewer = parent.findChild(HelpViewer) or HelpViewer(parent)
    viewer.show_page(page)
    viewer.show()
    viewer.raise_()


def show_about(parent: QWidget) -> None:
    text = tr("Shiftwright builds staff schedules. It works offline and sends nothing anywhere.")
    places = tr("Backups: {backups}\nError log: {log}")
    places = places.format(backups=backups_folder(), log=log_file())
    if _LICENCES.is_dir():
        places += "\n" + tr("Licences of Qt and the other libraries: {path}").format(path=_LICENCES)
    dialogs.tell(parent, text, places)


def _title(page: Path) -> str:
    lines = page.read_text(encoding="utf-8").splitlines()
    return next((line.strip("# ") for line in lines if line.startswith("#")), page.stem)


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Pictures are shrunk to the width of the page."""
        picture = QImage(str(DOCS / QUrl(name).path()))
        if picture.width() <= _PICTURE_WIDTH:
            return picture
        width = min(picture.width(), round(_PICTURE_WIDTH * self.devicePixelRatioF()))
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(width / _PICTURE_WIDTH)
        return picture


class HelpViewer(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Help"))
        self._pages = sorted(DOCS.glob("*.md"), key=lambda p: (p.name != _GUIDE, _title(p)))
        self.contents = name_list(tr("Contents"))
        self.contents.setWordWrap(True)
        self.contents.addItems([_title(page) for page in self._pages])
        self.text = _Pages(openLinks=False)
        self.search = filter_box(tr("Search"))
        for widget in (self.search, self.contents):
            widget.setFixedWidth(230)
        row(column(self.search, self.contents), self.text, on=self, margin=12)
        self.contents.currentRowChanged.connect(lambda n: self.show_page(self._pages[n].name))
        self.text.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find)
        self.resize(1000, 660)

    def show_page(self, name: str) -> None:
        if (page := DOCS / name) in self._pages:
            with QSignalBlocker(self.contents):
                self.contents.setCurrentRow(self._pages.index(page))
            self.text.setMarkdown(page.read_text(encoding="utf-8"))
            self._space_out()
            self._find()

    def _space_out(self) -> None:
        document = self.text.document()
        document.setDocumentMargin(18)
        block = document.begin()
        while block.isValid():
            shape = block.blockFormat()
            if shape.headingLevel() > 1:
                shape.setTopMargin(20)
            if shape.headingLevel():
                shape.setBottomMargin(8)
                QTextCursor(block).setBlockFormat(shape)
            block = block.next()
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                grid = table.format()
                grid.setCellPadding(5)
                grid.setTopMargin(8)
                grid.setBorderBrush(theme.colours().line)
                table.setFormat(grid)

    def _follow(self, link: QUrl) -> None:
        """Only links between these pages are followed."""
        if link.isRelative():
            self.show_page(link.fileName())

    def _filter(self, wanted: str) -> None:
        for number, page in enumerate(self._pages):
            has = wanted.casefold() in page.read_text(encoding="utf-8").casefold()
            self.contents.setRowHidden(number, not has)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self._find()

    def _find(self) -> None:
        if not self.text.find(self.search.text()):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(self.search.text())
