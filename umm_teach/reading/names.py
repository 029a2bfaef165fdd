"""Finds the column, sheet or record that a person named."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence

from ..stats.inputs.labels import folded
from ..stats.quoting import listed, quoted

_NAMES_SHOWN = 40


def matching(wanted: object, names: Sequence[str]) -> list[int]:
    """The places of the names that equal `wanted`: exactly, or else but for case and spacing."""
    if not isinstance(wanted, str) or not wanted.strip():
        return []
    for form in (str.strip, folded, lambda name: re.sub(r"[ _]", "", folded(name))):
        if places := [place for place, name in enumerate(names) if form(name) == form(wanted)]:
            return places
    return []


def place_of(wanted: str | int, names: Sequence[str], kind: str) -> int:
    """The place of a name, or of a number that counts from 1."""
    places = matching(wanted, names)
    if len(places) > 1:
        raise ValueError(
            f"More than one {kind} is called {quoted(wanted)}: "
            f"choose by number, from {listed([place + 1 for place in places])}."
        )
    if places:
        return places[0]
    if re.fullmatch(r"[0-9]{1,9}", str(wanted)) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    by_form = {folded(name): name for name in names if name}
    nearest = difflib.get_close_matches(folded(str(wanted)), by_form, n=1, cutoff=0.5)
    suggestion = f" Did you mean {quoted(by_form[nearest[0]])}?" if nearest else ""
    raise ValueError(
        f"There is no {kind} {quoted(wanted)}.{suggestion} "
        f"Choose by name, or by number from 1: {menu(names)}."
    )


def handle(place: int, names: Sequence[str]) -> str:
    """What to type to choose this place: its name, or else its number."""
    name = names[place]
    is_usable = name.isprintable() and len(name) <= 40 and matching(name, names) == [place]
    return name if is_usable else str(place + 1)


def told_apart(names: Sequence[str]) -> list[str]:
    """`names`, with its place after each that occurs twice."""
    repeats = Counter(map(folded, names))
    return [f"{x} ({i})" if repeats[folded(x)] > 1 else x for i, x in enumerate(names, 1)]


def menu(names: Sequence[str], most: int = _NAMES_SHOWN) -> str:
    """The names in quotes, with a number for each that is blank."""
    shown = [quoted(name) if name else place + 1 for place, name in enumerate(names)]
    return listed(shown, most=most)
