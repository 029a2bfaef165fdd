"""The retired panels of chapter 8."""

import numpy as np

from ...kit.captions import number, power
from ...kit.controls import Bits, Slider
from ...kit.figure import Figure, Rows, rows
from ...kit.recipe import panel
from ...stats.changepoint.e_value import location_weight
from ...stats.changepoint.region import changepoint_region
from ...stats.logs import LN10
from ..lessons.changepoint_lattice import earlier_weights, possible_cells


@panel(
    "The weight of a changepoint's block",
    sequence=Bits("Click the bits", "0000011111"),
    tau=Slider("Location τ", 3, 1, 9),
    presets={"One rise": {}, "Two bits swapped": {"sequence": "0100001111"}, "Later τ": {"tau": 7}},
)
def lattice(sequence: str, tau: int) -> Figure:
    path = np.cumsum([0, *map(int, sequence)])
    n, ones = len(sequence), int(path[-1])
    tau = min(tau, n - 1)
    earlier = earlier_weights(n, ones)
    later = earlier[::-1, ::-1]
    cells: Rows = []
    for i in range(n + 1):
        a = np.arange(ones + 1)[possible_cells(i, n, ones)]
        own = location_weight(np.array(i, float), n) * (i != tau)
        weights = earlier[i, a] * (i <= tau) + own + later[i, a] * (i >= tau)
        side = "before τ" if i < tau else "after τ" if i > tau else "both, at τ"
        labels = {0: ["start"], n: ["end"]}.get(i, [number(1000 * weight) for weight in weights])
        cells += rows(i=i, a=a, side=side, label=labels)
    log_e = changepoint_region(sequence).log_e[tau - 1]
    left, right = 1000 * earlier[tau, path[tau]], 1000 * later[tau, path[tau]]
    return Figure(
        "retired.charts.changepoints.lattice",
        {"cells": cells, "path": rows(i=np.arange(n + 1), a=path)},
        f"The block's weight G is {number(left + right)} thousandths, in the cell ({tau}, "
        f"{path[tau]}): {number(left)} from earlier locations, and {number(right)} from later "
        f"ones. The e-value against τ is {power(log_e / LN10)}.",
    )
