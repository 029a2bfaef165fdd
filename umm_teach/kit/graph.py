"""The graph of a sequence on two or three symbols: vertices, curved arrows, loops and counts.

Points are complex numbers, in pixels from the top left corner. Each arrow is one SVG path.
"""

import cmath
import itertools
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import style
from .figure import Rows

TREE = style.UMM

FILLS = (style.ZERO, style.ONE, "#F0E442")  # as on the buttons of the Bits control
_LOOP_SPREAD = cmath.rect(1, 0.62)
_LOOP_REACH = 70


@dataclass(frozen=True)
class Plan:
    """The geometry of a drawing.

    Attributes:
        places: The centre of each vertex.
        tags: The offset from each vertex to its tag, such as 'first'. Empty for no tags.
        bend: The angle, in radians, by which two opposite arrows turn away from each other.
    """

    width: int
    height: int
    places: tuple[complex, ...]
    tags: tuple[complex, ...]
    radius: int = 19
    bend: float = 0.42


PAIR = Plan(310, 130, (80 + 62j, 230 + 62j), (42j, 42j))
TRIANGLE = Plan(
    270, 260, (58 + 58j, 212 + 58j, 135 + 190j), (24 - 36j, -24 - 36j, 58 + 4j), bend=0.27
)
SMALL_TRIANGLE = Plan(160, 125, (30 + 32j, 130 + 32j, 80 + 108j), (), radius=13)


def end_tags(first: int, last: int, words: tuple[str, str] = ("first", "last")) -> dict[int, str]:
    """Tags for the two ends of a walk, which may be one vertex."""
    return {first: ", ".join(words)} if first == last else {first: words[0], last: words[1]}


def graph_data(
    counts: Sequence[Sequence[int]],
    tags: Mapping[int, str],
    plan: Plan,
    *,
    name: str = "graph",
    corner: complex = 0,
    tree: Collection[tuple[int, int]] = (),
) -> dict[str, Rows]:
    """The rows of a `graph`, with the arrows in `tree` picked out.

    A missing arrow is dashed on two symbols, and left out on three. A vertex with no dart and
    no tag is faded. Tags are written where the plan has room for them.
    """
    places = [corner + place for place in plan.places]
    centre = sum(places) / len(places)
    total = max(1, sum(map(sum, counts)))
    arrows = []
    for u, v in itertools.product(range(len(places)), repeat=2):
        count = counts[u][v]
        if not count and len(places) > 2:
            continue
        thickness = 4.5 if (u, v) in tree else round(1.3 + 3.5 * count / total, 1)
        if u == v:
            *curve, label = _loop(places[u], centre, plan.radius)
        elif counts[v][u] or len(places) == 2:
            *curve, label = _arc(places[u], places[v], plan.radius, plan.bend)
        else:
            *curve, _ = _arc(places[u], places[v], plan.radius, 0)
            middle = (places[u] + places[v]) / 2
            label = middle + 14 * _unit(middle - centre)
        arrows.append(
            _paths(curve, thickness)
            | _point(label)
            | {"arrow": f"{u} → {v}", "count": f"{count:,}", "thickness": thickness}
            | {"colour": TREE if (u, v) in tree else style.ONE if count else style.NULL}
        )
    vertices = []
    for v, place in enumerate(places):
        is_used = v in tags or any(counts[v]) or any(row[v] for row in counts)
        tag, offset = (tags.get(v, ""), plan.tags[v]) if plan.tags else ("", 0j)
        vertices.append(
            _point(place)
            | _point(place + offset, "tag_")
            | {"symbol": str(v), "tag": tag, "size": (2 * plan.radius) ** 2}
            | {"colour": FILLS[v], "ink": "white" if v == 1 and is_used else style.INK}
            | {"opacity": 1 if is_used else 0.2}
        )
    return {f"{name}_arrows": arrows, f"{name}_vertices": vertices}


def _arc(start: complex, end: complex, radius: int, bend: float) -> list[complex]:
    """The four points of a Bézier curve that bows to its left, and the place of its label."""
    along, reach = _unit(end - start), radius + (abs(end - start) - 2 * radius) / 3
    leaving, arriving = along * cmath.rect(1, -bend), -along * cmath.rect(1, bend)
    inner = [start + reach * leaving, end + reach * arriving]
    label = sum(inner) / 2 - 9j * along
    return [start + radius * leaving, *inner, end + (radius + 1) * arriving, label]


def _loop(place: complex, centre: complex, radius: int) -> list[complex]:
    """As `_arc`, for a loop that points away from the centre of the graph."""
    outward = _unit(place - centre)
    leaving, arriving = outward / _LOOP_SPREAD, outward * _LOOP_SPREAD
    inner = [place + _LOOP_REACH * direction for direction in (leaving, arriving)]
    is_level = math.isclose(outward.imag, 0, abs_tol=1e-9)  # a long count fits only above it
    label = place + (42 * outward - 37j if is_level else (_LOOP_REACH - 8) * outward)
    return [place + radius * leaving, *inner, place + (radius + 1) * arriving, label]


def _paths(curve: Sequence[complex], thickness: float) -> dict[str, Any]:
    """The shaft stops inside the head, so that a thick arrow keeps a sharp tip."""
    start, first, second, tip = curve
    back = _unit(second - tip) * (8 + 1.5 * thickness)
    wings = [tip + back * (1 + side * 0.45j) for side in (1, -1)]
    return {
        "shaft": f"M{_svg(start)}C{_svg(first, second, tip + 0.9 * back)}",
        "head": f"M{_svg(tip)}L{_svg(*wings)}Z",
    }


def _unit(vector: complex) -> complex:
    return vector / abs(vector)


def _svg(*points: complex) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _point(point: complex, prefix: str = "") -> dict[str, Any]:
    return {f"{prefix}x": round(point.real, 1), f"{prefix}y": round(point.imag, 1)}
