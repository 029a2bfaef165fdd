"""A figure as a Vega-Lite specification, an Altair chart or a picture."""

import pkgutil
import textwrap
from functools import cache
from typing import Any

import altair as alt
from altair.utils.schemapi import debug_mode

from ..kit.figure import Figure
from ..kit.style import CONFIG
from .parts import NARROW, Chart
from .vega_process import convert

PNG_SCALE = 1.5
_TOP_LEVEL_KEYS = ("$schema", "autosize", "config", "datasets", "params")
_FOOTER = {"orient": "bottom", "fontSize": 14, "fontWeight": "normal", "offset": 14}


def _built(layout: str) -> Chart:
    name, *arguments = layout.split()
    with debug_mode(False):  # checking the schema is slow, and the tests do it
        package = "umm_teach" if name.startswith("retired.") else "umm_teach.charts"
        return pkgutil.resolve_name(f"{package}.{name}")(*arguments)


@cache
def layout_spec(layout: str) -> dict[str, Any]:
    """The Vega-Lite specification of a layout, without numbers. Do not change it in place."""
    built = _built(layout).to_dict(validate=False)
    params = [{"name": NARROW, "value": False}, *built.get("params", [])]
    return built | {"config": CONFIG, "autosize": {"type": "pad", "resize": True}, "params": params}


def alt_text(figure: Figure) -> str:
    """What the chart shows, for readers who cannot see it."""
    return layout_spec(figure.layout)["description"]


def spec(figure: Figure) -> dict[str, Any]:
    """The whole Vega-Lite specification, numbers included."""
    layout = layout_spec(figure.layout)
    params = [{"name": name, "value": value} for name, value in figure.params.items()]
    return layout | {"datasets": dict(figure.data), "params": params + layout["params"]}


class OfflineChart(alt.VConcatChart):
    """Altair's own display loads scripts from the network, so this one shows as a picture."""

    def _repr_mimebundle_(self, *_: Any, **__: Any) -> Any:
        whole = self.to_dict(validate=False)
        picture = convert("vegalite_to_png", whole, scale=2, allowed_base_urls=[])
        words = str(whole.get("description", "A chart."))
        size = {"width": int.from_bytes(picture[16:20]) // 2, "alt": words}
        return {"image/png": picture, "text/plain": words}, {"image/png": size}


def chart(figure: Figure) -> Chart:
    """An Altair chart that stands alone, with its numbers."""
    built = _built(figure.layout)
    own = {"vconcat": [built], "description": built.description}
    if isinstance(built, alt.VConcatChart):
        own |= {"vconcat": built.vconcat, "resolve": built.resolve}
    params = [alt.param(name=k, value=v) for k, v in {NARROW: False, **figure.params}.items()]
    return (
        OfflineChart(**own)
        .properties(datasets=dict(figure.data))
        .add_params(*params)
        .configure(**CONFIG)
    )


def png(figure: Figure, footer: str) -> bytes:
    """The picture, at `PNG_SCALE` times its size on screen, with `footer` written under it."""
    inner = spec(figure)
    lines = [part for line in footer.splitlines() for part in textwrap.wrap(line, 110)]
    outer = {key: inner.pop(key) for key in _TOP_LEVEL_KEYS}
    outer |= {"vconcat": [inner], "title": _FOOTER | {"text": lines}}
    return convert("vegalite_to_png", outer, scale=PNG_SCALE, allowed_base_urls=[])


def svg(figure: Figure) -> str:
    """The picture for a web page. Like `png`, it raises `VegaError` if it cannot be drawn."""
    return convert("vegalite_to_svg", spec(figure), allowed_base_urls=[]).decode()
