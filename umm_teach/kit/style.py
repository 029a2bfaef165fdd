"""One look for every chart. Each quantity keeps its colour through the course.

The colours are those of Okabe and Ito, and of Tol, which colour-blind readers can tell apart.
Charts sit on their own white card, so that they read the same in a dark theme.
"""

from typing import Any

UMM = "#0072B2"
ELB = "#E69F00"
LB = "#009E73"
UB = "#CC79A7"
RUNS_TEST = "#D55E00"
CHANGEPOINT = "#882255"
URN = "#44AA99"
SECOND_ORDER = "#332288"
ALTERNATIVE = "#56B4E9"  # probabilities under the alternative Q
NULL = "#9AA0A6"  # probabilities under the null; shuffles
INK = "#1F2933"  # text, guide lines, and the reader's own sequence
ZERO = "#DCE1E7"
ONE = "#3E4C59"

STATISTICS = {"ELB": ELB, "LB": LB, "UB": UB, "UMM": UMM}
VALID = {"UMM": UMM, "LB": LB, "ELB": ELB}  # the three that are e-values
BETS = {"UMM": UMM, "changepoint": CHANGEPOINT, "urn bet": URN}  # in a report; any other is in ink

PI01, PI10 = "π₀₁: chance of 0 → 1", "π₁₀: chance of 1 → 0"

# Plot widths that, with their axes, fit a 1280 px window beside Lab's file browser.
WIDTH = 700
HALF_WIDTH = 310
HEIGHT = 220

_TEXT = {"labelFontSize": 13, "titleFontSize": 13, "labelColor": INK, "titleColor": INK}
CONFIG: dict[str, Any] = {
    "font": "Arimo, Liberation Sans, Arial, Helvetica, sans-serif",
    "background": "white",
    "padding": 10,
    "aria": False,  # the description and the caption speak for the marks
    "view": {"stroke": None},
    "concat": {"spacing": 22},
    "title": {"fontSize": 15, "subtitleFontSize": 13, "anchor": "start", "color": INK},
    "axis": _TEXT | {"titleFontWeight": "normal", "gridColor": "#ECEFF2", "tickCount": 6},
    "axisY": {"minExtent": 44},  # so that the plot does not shift as labels change
    "legend": _TEXT
    | {"orient": "top", "offset": 6, "titleFontWeight": "normal", "labelLimit": 320},
    "text": {"fontSize": 13, "color": INK},
    "line": {"strokeWidth": 2.5},
}
