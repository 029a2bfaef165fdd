"""Where chapter 4's tiles, tickets, lists and matrices stand, in pixels."""

from ...kit.figure import Rows
from ...stats.higher.markov_graph import MarkovGraph

CELL, ROW = 46, 34


def matrix_data(g: MarkovGraph, determinant: str) -> dict[str, Rows]:
    """The cells of the graph's matrix, and the words around them."""
    cells, words = [], []
    for i, u in enumerate(g.visited):
        words.append({"x": 22, "y": (i + 1.1) * ROW, "words": f"from {u}"})
        words.append({"x": (i + 1.6) * CELL, "y": 11, "words": f"to {u}"})
        cells += [
            {"x": (j + 1.6) * CELL, "y": (i + 1.1) * ROW, "from": u, "to": v}
            | {"entry": signed(g.laplacian[i][j]), "struck": g.source in (u, v)}
            for j, v in enumerate(g.visited)
        ]
    beside = {"x": (len(g.counts) + 1.5) * CELL, "y": (len(g.counts) + 1.2) * ROW / 2}
    return {"cells": cells, "margins": words, "determinant": [beside | {"words": determinant}]}


def signed(number: int) -> str:
    """A whole number with a true minus sign."""
    return str(number).replace("-", "−")
