"""The analysis as one web page that needs no script and no network."""

from importlib.resources import files

import jinja2

from .. import __version__
from ..drawing import specs
from ..drawing.vega_process import VegaError
from ..reading.reader import describe
from ..stats.quoting import printable
from .analysis import Analysis
from .figures import figure
from .sentences import findings, group_table
from .verdict import verdict


def as_html(analysis: Analysis) -> str:
    """The page. Jinja escapes every value but the chart, in which Vega has done so."""
    template = (files(__package__) / "report.html.jinja").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters["printable"] = printable
    chart = figure(analysis)
    try:
        svg, why_no_chart = specs.svg(chart), ""
    except VegaError as cause:
        svg, why_no_chart = "", str(cause)
    return environment.from_string(template).render(
        reading=analysis.reading,
        facts=describe(analysis.reading),
        findings=findings(analysis),
        groups=group_table(analysis) if analysis.groups else [],
        verdict=verdict(analysis),
        svg=svg,
        why_no_chart=why_no_chart,
        alt_text=specs.alt_text(chart),
        version=__version__,
    )
