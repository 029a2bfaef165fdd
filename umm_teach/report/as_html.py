"""The analysis as one web page that needs no script and no network."""

import base64
from html import escape
from importlib.resources import files

import jinja2

from .. import __version__
from ..drawing import specs
from ..drawing.vega_process import VegaError
from ..reading.advice import as_argument
from ..reading.reader import describe
from ..stats.evidence import with_superscripts
from ..stats.quoting import printable
from .analysis import Analysis
from .figures import figure
from .findings import PARTS
from .sentences import findings, group_table
from .verdict import discovered, summary, verdict


def _picture(analysis: Analysis) -> dict[str, str]:
    chart = figure(analysis)
    try:
        return {"svg": specs.svg(chart), "alt_text": specs.alt_text(chart)}
    except VegaError as cause:
        return {"svg": "", "why_no_chart": str(cause)}


def _part_names(analysis: Analysis) -> str:
    parts = analysis.results["urn"].parts if "urn" in analysis.results else ()
    return "; ".join(f"{name}: {PARTS[name]}" for name in parts)


def as_html(analysis: Analysis) -> str:
    """The page. Jinja escapes every value but the chart, in which Vega has done so."""
    template = (files(__package__) / "report.html.jinja").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters |= {"printable": printable, "raised": with_superscripts}
    each = analysis.by_group
    strongest_first = sorted(each, key=lambda name: -each[name].log_e)
    return environment.from_string(template).render(
        reading=analysis.reading,
        facts=describe(analysis.reading),
        findings=findings(analysis),
        groups=group_table(analysis, strongest_first) if each else [],
        discovered=discovered(analysis) if each else "",
        verdict=verdict(analysis),
        part_names=_part_names(analysis),
        version=__version__,
        **_picture(analysis),
    )


def as_summary(analysis: Analysis) -> str:
    """The words that matter most and the chart, for a notebook's cell."""
    lines = map(with_superscripts, summary(analysis, as_argument))
    html = "".join(
        f'<p class="tex2jax_ignore" style="max-width: 50em">{escape(x)}</p>' for x in lines
    )
    if (picture := _picture(analysis))["svg"]:
        image = base64.b64encode(picture["svg"].encode()).decode()
        html += f'<img src="data:image/svg+xml;base64,{image}" alt="{escape(picture["alt_text"])}">'
    return html
