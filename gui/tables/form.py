"""Cells as a form: each with its name and a line of help, under its group's heading."""

from collections.abc import Callable, Sequence
from itertools import groupby

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from engine.model.columns import Column
from gui.document import Document
from gui.tables import cell_text
from gui.tables.cell_editor import CellEditor
from gui.widgets import column, label, row
from gui.words import tr


class _Field(QWidget):
    def __init__(self, described: Column, document: Document, width: int) -> None:
        super().__init__()
        self.column = described
        self.editor = CellEditor(described, document)
        self.editor.setFixedWidth(width)
        self.text = ""
        self._note = label(wrap=True)
        name = label(tr(described.header), wrap=True)
        column(row(name, self.editor), self._note, on=self).setSpacing(2)

    def show_cell(self, text: str, problem: str) -> None:
        text = cell_text.editable(self.column, text)
        if text != self.text or not self.editor.isModified():
            self.editor.setText(text)
            self.editor.setCursorPosition(len(text) if self.editor.hasFocus() else 0)
        self.text = text
        self._note.setText(problem or tr(self.column.help))
        if self.editor.property("bad") != bool(problem):
            self.editor.setProperty("bad", bool(problem))
            self._note.setProperty("role", "danger" if problem else "muted")
            for widget in (self.editor, self._note):
                widget.style().polish(widget)


class Form(QScrollArea):
    edited = Signal(object, str)
    """Carries the Column and the text as typed."""

    def __init__(
        self, columns: Sequence[Column], document: Document, width: int = 130, stacks: int = 1
    ) -> None:
        """`width` is that of each box. The groups are dealt out to `stacks` side by side."""
        super().__init__(widgetResizable=True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fields = {each.header: _Field(each, document, width) for each in columns}
        order = list(dict.fromkeys(each.group for each in columns))
        grouped = sorted(self.fields.values(), key=lambda field: order.index(field.column.group))
        cards: list[list[QWidget]] = [[] for _ in range(stacks)]
        for group, fields in groupby(grouped, lambda field: field.column.group):
            card = QFrame()
            card.setProperty("role", "card")
            heading = label(tr(group) if group else tr("General"), "heading")
            column(heading, *fields, on=card, margin=12).setSpacing(10)
            min(cards, key=lambda s: sum(c.sizeHint().height() for c in s)).append(card)
        body = QWidget()
        sides = row(*(column(*stack, None) for stack in cards), on=body)
        for n in range(stacks):
            sides.setStretch(n, 1)
        self.setWidget(body)
        for field in self.fields.values():
            field.editor.editingFinished.connect(lambda field=field: self._commit(field))
            field.editor.picked.connect(lambda field=field: self._commit(field))

    def show_cells(self, cell: Callable[[Column], tuple[str, str]]) -> None:
        """`cell` gives a column's text and its problem."""
        for field in self.fields.values():
            field.show_cell(*cell(field.column))

    def focus(self, header: str) -> None:
        self.ensureWidgetVisible(self.fields[header])
        self.fields[header].editor.setFocus()
        self.fields[header].editor.selectAll()

    def _commit(self, field: _Field) -> None:
        field.editor.setModified(False)
        if field.editor.text() != field.text:
            self.edited.emit(field.column, field.editor.text())
