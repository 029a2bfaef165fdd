"""What a person can say about a file, where the file does not say it itself."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

from ..stats.inputs import measurements
from ..stats.inputs.labels import MISSING_LABELS, Label, canonical_label
from ..stats.quoting import quoted
from .advice import Option, Remark

LAYOUTS = ("table", "items", "characters", "bytes", "hex")
DECIMALS = ("point", "comma")
KINDS = AUTO, LABELS, MEASUREMENTS = ("auto", *measurements.KINDS)

# {'T': 0}, or 'T=0', or several of those in a list or between semicolons.
Recode = Mapping[Any, object] | Iterable[str] | str


@dataclass(frozen=True, kw_only=True)
class Choices:
    """The options of `read_sequence`, which describes them."""

    column: str | int | None = None
    above: float | str | None = None
    drop_missing: bool = False
    by: str | int | None = None
    sheet: str | int | None = None
    header: bool | None = None
    layout: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    kind: str | None = None
    recode: Recode | None = None
    sort: str | int | None = None
    changes: bool = False

    def __post_init__(self) -> None:
        for name, allowed in (("layout", LAYOUTS), ("decimal", DECIMALS), ("kind", KINDS)):
            if (value := getattr(self, name)) not in (None, *allowed):
                raise ValueError(f"{name}={value!r} is not known: choose {', '.join(allowed)}.")
        if not (self.header is None or isinstance(self.header, bool)):
            raise ValueError(f"header={self.header!r} is not a yes or no: give True or False.")
        object.__setattr__(self, "above", _threshold(self.above))
        object.__setattr__(self, "recode", _rules(self.recode))
        if self.kind == LABELS and self.wants_numbers:
            given = Option("changes", True) if self.changes else Option("above", blank="X")
            cause = "Labels have no changes" if self.changes else "Labels take no cut"
            raise ValueError(
                Remark(cause, ": leave out ", given, " or ", Option("kind", LABELS), ".")
            )

    @property
    def wants_numbers(self) -> bool:
        """Whether the reader has said that the cells are numbers."""
        return self.above is not None or self.kind == MEASUREMENTS or self.changes

    @property
    def allows_plain_numbers(self) -> bool:
        """Whether cells such as 12.5 would be read as they stand, so that their texts can go."""
        is_measured = self.wants_numbers or self.kind == AUTO
        return is_measured and not self.recode and self.decimal != "comma"

    @property
    def recodings(self) -> dict[str, str]:
        """The new text for each old one."""
        return _rules(self.recode)

    @cached_property
    def declared(self) -> frozenset[Label]:
        """What something is recoded as is meant, and so is never suspected."""
        return frozenset(map(canonical_label, self.recodings.values())) - MISSING_LABELS


def _rules(recode: object) -> dict[str, str]:
    if isinstance(recode, Mapping):
        return {str(old): "NA" if new is None else str(new) for old, new in recode.items()}
    rules: dict[str, str] = {}
    for given in (
        recode if isinstance(recode, list | tuple) else ([recode] if recode is not None else [])
    ):
        lists = (
            re.split(marks, str(given).strip().rstrip(";")) for marks in ("[;,]", ";", r";|,\s")
        )
        pieces = max((x for x in lists if all("=" in rule for rule in x)), key=len, default=[])
        if not pieces:
            raise ValueError(f"The recoding {quoted(given)} is not of the form OLD=NEW, as T=0 is.")
        rules |= {old.strip(): new.strip() for old, _, new in (x.rpartition("=") for x in pieces)}
    return rules


def _threshold(above: object) -> float | str | None:
    if above is None:
        return None
    if isinstance(above, str) and above.strip().lower() == "median":
        return "median"
    try:
        number = float(above) if isinstance(above, str | Real) else math.nan
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(
            f"The cut {above!r} is neither a number, such as 2.5, nor the word median."
        )
    return number
