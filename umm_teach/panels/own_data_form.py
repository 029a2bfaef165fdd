"""A control for choosing data: bundled, pasted or uploaded, with the options for reading it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from ..kit.controls import Control
from ..reading.choices import DECIMALS, KINDS, LAYOUTS
from ..reading.documents import BY_COLUMN, BY_LINE
from ..reading.names import matching
from ..reading.opening.fasta import BY_RECORD, Records
from ..reading.opening.layouts import open_document
from ..stats.quoting import printable
from .own_data_request import BUNDLED, LABELS, PASTED, RARELY_NEEDED, UPLOADED, Request

MAX_UPLOAD_BYTES = 8_000_000  # Jupyter's own limit on a message is 10 MiB

Options = list[tuple[str, Any]]

_MOST_COLUMNS = 500
_UNSET = ("automatic", "")
_FIXED_MENUS: dict[str, Options] = {
    "kind": [_UNSET, *zip(KINDS[1:], KINDS[1:], strict=True)],
    "header": [_UNSET, ("yes", True), ("no", False)],
    "layout": [_UNSET, *zip(LAYOUTS, LAYOUTS, strict=True)],
    "decimal": [_UNSET, *zip(DECIMALS, DECIMALS, strict=True)],
}
_HINTS = {  # for the options that are typed
    "above": "a number, or median",
    "recode": "such as T=0; 99.99=NA",
    "sheet": "its name or number",
    "encoding": "such as cp1252",
}


def _menus(request: Request) -> dict[str, Options]:
    """The columns on offer. Unreadable content has none, and the panel says why."""
    try:
        choices = replace(request, column="", by="", above="", recode="", changes=False).choices()
        document = open_document(*request.file(), choices)
    except ValueError:
        document = None
    names = list(document.names[:_MOST_COLUMNS]) if document else []
    columns = [
        (printable(name, longest=40), name)
        if matching(name, names) == [place]
        else (f"column {place + 1}", place + 1)
        for place, name in enumerate(names)
    ]
    groups = [*columns, *((by, by) for by in (BY_LINE, BY_COLUMN) if not matching(by, names))]
    if are_records := isinstance(document, Records):
        groups = [(BY_RECORD, BY_RECORD)]
    return {
        "column": [_UNSET, *columns],
        "by": [("no groups", ""), *groups],
        "sort": [("the order of the file", ""), *([] if are_records else columns)],
    }


@dataclass(frozen=True)
class DataForm(Control):
    """The form. Its value is a `Request`, and `extremes` are requests that stretch the panel."""

    input = "data_form"

    extremes: Sequence[Request]

    def settings(self, value: Any) -> dict[str, Any]:
        blank = self.plain(Request(PASTED))
        return {
            "bundled": [[words, self.plain(Request.bundled(k))] for k, words in BUNDLED.items()],
            "pasted": blank,
            "uploaded": self.plain(Request(UPLOADED)),
            "mostBytes": MAX_UPLOAD_BYTES,
            "fields": [
                {"name": name, "label": label, "isRare": name in RARELY_NEEDED}
                | {"isTick": blank[name] is False, "hint": _HINTS.get(name, "")}
                for name, label in LABELS.items()
            ],
        }

    def offers(self, value: Any) -> dict[str, Options]:
        menus = _FIXED_MENUS | _menus(value)
        for name, options in menus.items():
            if (chosen := getattr(value, name)) not in (option for _, option in options):
                menus[name] = [*options, (printable(chosen), chosen)]
        return menus

    def plain(self, value: Any) -> Any:
        return asdict(value)

    def from_plain(self, plain: Any) -> Request:
        request = Request(**plain)
        if not isinstance(request.content, str):
            return replace(request, content=bytes(request.content))
        if request.source != PASTED:
            return request
        # A column that the text no longer has is dropped, or each new paste would be refused.
        gone: dict[str, Any] = {
            name: ""
            for name, options in _menus(request).items()
            if getattr(request, name) not in (option for _, option in options)
        }
        return replace(request, **gone)

    def accepts(self, value: Any) -> bool:
        return isinstance(value, Request) and value.source in (*BUNDLED, PASTED, UPLOADED)

    @property
    def ends(self) -> Sequence[Any]:
        return self.extremes
