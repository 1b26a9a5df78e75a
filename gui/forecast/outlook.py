"""The open shop's scenarios, worked out once for each version of its tables."""

from weakref import WeakKeyDictionary

from engine.model.columns import Tables
from engine.model.problems import InputError
from engine.uncertainty.scenarios import Futures, futures_of
from gui.document import Document

BAND = (0.1, 0.9)
"""The shares between which bands are drawn: eight times in ten."""

_known: WeakKeyDictionary[Document, tuple[Tables, Futures | None]] = WeakKeyDictionary()


def futures_in(document: Document) -> Futures | None:
    """None while the Scenarios table has nothing to plan on."""
    tables = document.file.tables
    if document not in _known or _known[document][0] is not tables:
        try:
            _known[document] = tables, futures_of(document.shop)
        except InputError:
            _known[document] = tables, None
    return _known[document][1]
