"""The chart of each result of the library, from the pieces of the report's."""

from typing import Any

import numpy as np

from ..drawing import specs
from ..drawing.parts import Chart
from ..stats.changes.several import Changes
from ..stats.urn.bet import UrnEvidence
from ..stats.urn.on_rows import TableEvidence
from ..stats.watching import Watched
from . import figures
from .result import Verdict


def plot(result: Any) -> Chart:
    """What ``result.plot()`` returns."""
    if isinstance(result, Verdict):
        return specs.chart(figures.figure(result._analysis))
    z, dates = result._sequence, result._dates
    if isinstance(result, TableEvidence):
        n, pieces = result.n, [figures.columns(result)]
    elif isinstance(result, Watched):
        n, pieces = result.log_e.size, [figures.path(np.asarray(result.log_e))]
    elif z is None:
        raise ValueError("This result was pooled from several, so it has no sequence to draw.")
    elif isinstance(result, UrnEvidence):
        n, pieces = result.n, [figures.sequence(z.sample), figures.capital(z)]
    elif isinstance(result, Changes):
        n, pieces = len(z), [figures.sequence(z, result.intervals)]
    else:
        spans = result.intervals if getattr(result, "has_a_date", True) else ()
        n, pieces = len(z), [figures.sequence(z, spans), figures.curve(result)]
    return specs.chart(figures.stacked(pieces, n, dates))
