"""Reads a column of numbers, written with decimal points or with decimal commas."""

import contextlib
import re

import numpy as np

from ..stats.arrays import Floats
from ..stats.inputs.labels import folded
from ..stats.quoting import quoted
from .advice import DROP_MISSING, Option, Remark
from .cells import Cells


def _numeral(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{thousands} '’]\d{{3}})+)"
    return re.compile(rf"[+-]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)(E[+-]?\d+)?", re.ASCII)


_NUMERALS = {"point": _numeral(".", ","), "comma": _numeral(",", ".")}
_TO_PLAIN = {"point": str.maketrans("", "", ", '’"), "comma": str.maketrans(",", ".", ". '’")}
UNIT_SIGNS = frozenset("%$€£¥")
_EITHER_WAY = re.compile(r"\s*[+-]?([1-9]\d{0,2}[.,]\d{3}|\d+)\s*")


def is_numeral(text: str) -> bool:
    """Whether `text` is a number in either style."""
    plain = folded(text)
    return any(numeral.fullmatch(plain) for numeral in _NUMERALS.values())


def read_numbers(
    cells: Cells, missing: list[bool], *, decimal: str | None, likely: str | None
) -> Floats:
    """The value of each of `cells.texts`, and NaN for the missing.

    One style must fit the whole column. Where both fit and disagree, as for 1,234, the `decimal`
    that was asked for decides, or else the style that the file's separator makes `likely`.
    """
    texts = ["0" if gone else text for text, gone in zip(cells.texts, missing, strict=True)]
    for sign in UNIT_SIGNS.intersection(cells.texts[missing.index(False)]):
        if all(text == "0" or sign in text for text in texts):  # one unit throughout
            texts = [text.replace(sign, "", 1) for text in texts]
    if decimal is None and all(map(_EITHER_WAY.fullmatch, texts)):
        decimal = _settled(texts, likely)
    values = _plain_values(texts) if decimal != "comma" else None
    if values is None:
        values = _styled_values(cells, texts, decimal)
    if not np.isfinite(values).all():
        _refuse(cells, (~np.isfinite(values)).tolist(), "a finite number")
    return np.where(missing, np.nan, values)


def _settled(texts: list[str], likely: str | None) -> str | None:
    unclear = [text for text in texts if "," in text or "." in text]
    written = {"comma" if "," in text else "point" for text in unclear}
    if not written or written == {likely or "point"}:
        return likely or "point"
    cause = f"In {quoted(unclear[0])} the mark could separate decimals or thousands"
    point, comma = Option("decimal", "point"), Option("decimal", "comma")
    raise ValueError(
        Remark(cause, ": say which mark is for decimals, with ", point, " or ", comma, ".")
    )


def _plain_values(texts: list[str]) -> Floats | None:
    if "_" not in "".join(texts):  # Python reads 1_2 as twelve
        with contextlib.suppress(ValueError):
            return np.fromiter(map(float, texts), float, len(texts))
    return None


def _styled_values(cells: Cells, texts: list[str], decimal: str | None) -> Floats:
    plain = list(map(folded, texts))
    styles = [decimal] if decimal else list(_NUMERALS)
    unfit = {style: [not _NUMERALS[style].fullmatch(text) for text in plain] for style in styles}
    best = min(styles, key=lambda style: sum(unfit[style]))
    if any(unfit[best]):
        is_other_style = is_numeral(plain[unfit[best].index(True)])
        _refuse(
            cells, unfit[best], "a number" + (f" with a decimal {best}" if is_other_style else "")
        )
    return np.array([float(text.translate(_TO_PLAIN[best])) for text in plain])


def _refuse(cells: Cells, unfit: list[bool], wanted: str) -> None:
    chosen = cells.holding(unfit)
    text = cells.texts[cells.index[chosen.argmax()]].strip()
    cause = f"Measurements must be numbers, and {quoted(text)} is not {wanted}"
    correct = f": correct {cells.places(chosen)}"
    if is_numeral(text) or len(text) > 20 or sum(unfit) > 5:
        raise ValueError(f"{cause}{correct}.")
    if folded(text) in ("T", "TR", "TRACE"):
        advice = (". If it is a trace, count it as none with ", Option("recode", f"{text}=0"))
        raise ValueError(Remark(cause + correct, *advice, ", or give it a small amount."))
    gap = (". If it is a gap, use ", Option("recode", f"{text}=NA"), " and ", DROP_MISSING)
    raise ValueError(
        Remark(cause + correct, *gap, "; a number in place of NA gives it that value.")
    )
