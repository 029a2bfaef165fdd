"""The retired panels of chapter 4."""

from ...kit.controls import Bits, Slider
from ...kit.figure import Figure
from ...kit.graph import PAIR, end_tags, graph_data
from ...kit.recipe import panel
from ...lessons.walks import first_entries, tree_shapes, walks
from ...panels import counting_geometry as geometry
from ...panels.counting import _best_formula, _counted, _graph_data, _heading, _read, _sum, _unused
from ...stats.higher.markov_graph import MarkovGraph, minor
from ...stats.markov_types import markov_type
from .counting_geometry import matrix_data, signed


@panel(
    "A sequence is a walk on its graph",
    bits=Bits("Click the bits", "0010110100"),
    steps=Slider("Steps taken", 0, 0, 9),
)
def walk(bits: str, steps: int) -> Figure:
    g, yours = _read(bits, 2)
    steps = min(steps, len(yours) - 1)
    start = bits[: steps + 1]
    unused = _unused(g, yours[: steps + 1])
    found = list(walks(g))
    listed = geometry.list_rows(found, yours, columns=4, pitch=100, corner=45 + 14j, steps=steps)
    tags = end_tags(yours[steps], g.sink, ("here" if steps else "start", "end"))
    caption = f"Trying every route finds {_counted(len(found), 'sequence')} with this graph."
    if steps:
        left = sum(not row["struck"] for row in listed)
        caption += f" The opening {start} leaves {_counted(left, 'sequence')}."
    return Figure(
        "retired.charts.counting.walk",
        {**graph_data(unused, tags, PAIR), "list": listed},
        caption,
        {
            "graph_heading": f"The darts left after {start}" if steps else _heading(bits),
            "list_heading": f"The whole type: {_counted(len(found), 'sequence')}",
        },
    )


@panel(
    "A determinant counts the spanning trees",
    digits=Bits("Click the digits", "01012021001212", symbols=3),
)
def matrix(digits: str) -> Figure:
    g, _ = _read(digits, 3)
    shapes = tree_shapes(g)
    return Figure(
        "retired.charts.counting.matrix_and_trees",
        {
            **_graph_data(g),
            **matrix_data(g, _determinant(g)),
            **geometry.trees_data(g, shapes),
        },
        f"The determinant counts the trees: {_determinant(g)}.\n"
        f"Finding them one by one gives {_sum(list(shapes.values()))}.",
        {"graph_heading": _heading(digits)},
    )


@panel("Three ways to count a binary Markov type", bits=Bits("Click the bits", "0010110100"))
def binary_count(bits: str) -> Figure:
    g, yours = _read(bits, 2)
    t, found = markov_type(bits), list(walks(g))
    by_cuts = " × ".join(
        f"C({visits - 1}, {stays})"
        for visits, stays in ((t.zeros, t.n00), (t.ones, t.n11))
        if visits
    )
    return Figure(
        "retired.charts.counting.binary_count",
        {
            **_graph_data(g, tree=first_entries(yours)),
            **matrix_data(g, _determinant(g)),
            "list": geometry.list_rows(found, yours, columns=7, pitch=100, corner=43 + 12j),
        },
        f"BEST theorem: {_best_formula(g)}.\n"
        f"Cutting into runs: {by_cuts} = {t.size}.\nListing: {len(found)}.",
        {
            "graph_heading": _heading(bits),
            "list_heading": f"The whole type: {_counted(len(found), 'sequence')} (yours in bold)",
        },
    )


def _determinant(g: MarkovGraph) -> str:
    kept = minor(g).tolist()
    if len(kept) < 2:
        return ("" if kept else "nothing is left, so ") + f"T = {g.spanning_trees}"
    (a, b), (c, d) = kept
    b_times_c = " × ".join(f"({signed(x)})" if x else "0" for x in (b, c))
    return f"T = {a} × {d} − {b_times_c} = {g.spanning_trees}"
