"""Lists what the BEST theorem counts: the walks and the spanning trees of a small Markov graph.

Neither list uses a formula, so each can stand beside its count as a check. `piles` and `rewind`
are the two directions of the theorem's bijection.
"""

import itertools
import math
from collections.abc import Iterator, Sequence

from ..stats.higher.markov_graph import MarkovGraph

Walk = tuple[int, ...]
# The arrows (u, v) of a spanning tree, in the order of v. Parallel darts are not told apart.
TreeShape = tuple[tuple[int, int], ...]


def walks(graph: MarkovGraph) -> Iterator[Walk]:
    """Every sequence of vertices from the start that uses each dart once, in sorted order."""
    unused = [list(row) for row in graph.counts]
    length = sum(map(sum, unused)) + 1

    def extend(walk: Walk) -> Iterator[Walk]:
        if len(walk) == length:
            yield walk
        exits = unused[walk[-1]]
        for v in range(len(exits)):
            if exits[v]:
                exits[v] -= 1
                yield from extend((*walk, v))
                exits[v] += 1

    return extend((graph.source,))


def cuts(length: int, runs: int) -> list[tuple[int, ...]]:
    """Every way to cut a row of `length` symbols into `runs` runs, as the lengths of the runs."""
    if not length:
        return [()]
    return [
        tuple(b - a for a, b in itertools.pairwise((0, *places, length)))
        for places in itertools.combinations(range(1, length), runs - 1)
    ]


def piles(walk: Sequence[int], symbols: int) -> list[list[int]]:
    """For each vertex, where the walk came from on each entry. The earliest is first."""
    return [[u for u, v in itertools.pairwise(walk) if v == here] for here in range(symbols)]


def rewind(stacked: Sequence[Sequence[int]], end: int) -> Walk:
    """The walk that leads to `end`, found by taking top tickets until a pile is empty."""
    left, backwards = [list(pile) for pile in stacked], [end]
    while left[backwards[-1]]:
        backwards.append(left[backwards[-1]].pop())
    return tuple(reversed(backwards))


def first_entries(walk: Sequence[int]) -> TreeShape:
    """The arrows by which a walk first reaches each vertex. They form a spanning tree."""
    return tuple((walk[walk.index(v) - 1], v) for v in sorted(set(walk) - {walk[0]}))


def tree_shapes(graph: MarkovGraph) -> dict[TreeShape, int]:
    """Each shape of spanning tree that points away from the start, and its number of trees."""
    entries = (
        [(u, v) for u in graph.visited if graph.counts[u][v]]
        for v in graph.visited
        if v != graph.source
    )
    return {
        shape: math.prod(graph.counts[u][v] for u, v in shape)
        for shape in itertools.product(*entries)
        if _reaches_all(graph.source, shape)
    }


def _reaches_all(source: int, arrows: TreeShape) -> bool:
    reached = {source}
    for _ in arrows:
        reached |= {v for u, v in arrows if u in reached}
    return len(reached) > len(arrows)
