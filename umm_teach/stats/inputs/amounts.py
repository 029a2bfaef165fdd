"""Amounts that are written as more than a number: with a unit, or as a duration."""

import re
from collections.abc import Sequence

from .labels import MISSING_LABELS, folded

_WITH_A_UNIT = re.compile(r"([+-]?[\d.,]*\d) ?((?:[^\W\d]|°)[^\d\s,;]{0,11})")
_CLOCK = re.compile(r"(?:(\d+) DAYS?,? )?(?:(\d+):)?(\d+):([0-5]\d(?:\.\d+)?)")
_SPELT = re.compile(r"(?:(\d+) ?D ?)?(?:(\d+) ?H ?)?(?:(\d+) ?M(?:IN)? ?)?(?:(\d+(?:\.\d+)?) ?S)?")
_SECONDS = (86_400, 3_600, 60, 1)


def as_numerals(texts: Sequence[str]) -> list[str] | None:
    """The bare numbers, if all but the gaps have one unit, or are durations: those in seconds."""
    plain = {text: folded(text) for text in texts[:50]}
    if not all(x in MISSING_LABELS or x[:1] in "+-.0123456789" for x in plain.values()):
        return None
    plain = {text: x for text in texts if (x := folded(text)) not in MISSING_LABELS}
    amounts = {text: found for text, x in plain.items() if (found := _WITH_A_UNIT.fullmatch(x))}
    if len(amounts) == len(plain) and len({x[2].rstrip("S") for x in amounts.values()}) == 1:
        return [amounts[text][1] if text in plain else text for text in texts]
    times = {text: _CLOCK.fullmatch(x) or _SPELT.fullmatch(x) for text, x in plain.items()}
    if not times or not all(times.values()):
        return None
    return [_in_seconds(found) if (found := times.get(text)) else text for text in texts]


def _in_seconds(duration: re.Match[str]) -> str:
    parts = zip(map(float, duration.groups("0")), _SECONDS, strict=True)
    return f"{sum(count * seconds for count, seconds in parts):.9f}".rstrip("0") + "0"
