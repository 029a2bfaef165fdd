"""The block weights behind E_τ by the plain method: one row of the lattice after another.

Cell (i, a) stands for the sequences of a block that have a ones among their first i items. This
takes K(N − K) steps. It is the lesson of chapter 8, and the judge of the quick method in
stats/changepoint/block_weights.py.
"""

import numpy as np

from ...stats.arrays import Floats
from ...stats.changepoint.e_value import location_weight


def possible_cells(i: int, length: int, ones: int) -> slice:
    """The values that a can take after `i` items."""
    return slice(max(0, i - length + ones), min(i, ones) + 1)


def earlier_weights(length: int, ones: int) -> Floats:
    """At [i, a]: the weight that the locations before i give to the sequences of that cell.

    The locations after i give them what stands at [length − i, ones − a].
    """
    table = np.zeros((length + 1, ones + 1))
    u = location_weight(np.arange(length + 1.0), length)
    ones_left = np.arange(ones, -1, -1)
    for i in range(1, length):
        row = table[i].copy()
        row[possible_cells(i, length, ones)] += u[i]
        share_up = ones_left / (length - i)  # the next item is drawn from an urn of those left
        table[i + 1] = row * (1 - share_up)
        table[i + 1, 1:] += (row * share_up)[:-1]
    return table
