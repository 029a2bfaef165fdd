"""A list, an array or a column, as the cells that a file of it would hold."""

from ...stats.inputs.dating import dates_of
from ...stats.inputs.symbols import SequenceLike, as_items
from ..choices import Choices
from ..dates import as_texts
from ..documents import Document, Extract
from ..selecting.clocks import Clock
from ..splitting.collecting import collected


class Values(Document):
    """Python values, with the dates of their index."""

    def __init__(self, z: SequenceLike) -> None:
        self._items, self._dates = as_items(z), dates_of(z)
        self._name = getattr(z, "name", None)

    def extract(self, choices: Choices) -> Extract:
        texts = ["NA" if item is None else str(item) for item in self._items.tolist()]
        cells = collected([texts], as_numbers=choices.allows_plain_numbers)
        extract = Extract(cells, column=str(self._name) if self._name else None)
        if self._dates is not None:
            dates = self._dates.astype(str).to_numpy(object)
            extract.clocks = [Clock(as_texts(dates.tolist()), "the index", "index")]
        return extract
