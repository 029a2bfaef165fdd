"""The widget that shows figures in the browser. live_chart.js is its other half."""

from functools import cache

import ipywidgets
import traitlets

from ..drawing.bundle import vega_bundle
from ..drawing.specs import layout_spec
from ..kit.figure import Figure, to_json
from .scripted import reference


class _Bundle(ipywidgets.Widget):
    """Carries Vega to the browser, once for each kernel. It is never displayed."""

    code = traitlets.Unicode().tag(sync=True)


@cache
def _shared_bundle() -> _Bundle:
    return _Bundle(code=vega_bundle())


class LiveChart(ipywidgets.Widget):
    """A chart with its caption, or an error message over the last chart, greyed out."""

    bundle = traitlets.Unicode().tag(sync=True)
    layout_spec = traitlets.Unicode().tag(sync=True)
    frame = traitlets.Unicode().tag(sync=True)

    def __init__(self) -> None:
        super().__init__(bundle=reference(_shared_bundle()))
        self._shown_layout: str | None = None

    def open(self) -> None:
        """Wait for the first frame, so that the browser never holds an empty chart."""
        if self.frame:
            super().open()

    @traitlets.observe("frame")
    def _open_once_drawn(self, _change: object) -> None:
        self.open()

    def show(self, figure: Figure) -> None:
        """Send the figure's numbers, and its layout only if that has changed."""
        frame = to_json(figure.frame())
        with self.hold_sync():
            if figure.layout != self._shown_layout:
                self.layout_spec = to_json(layout_spec(figure.layout))
                self._shown_layout = figure.layout
            self.frame = frame

    def show_error(self, message: str) -> None:
        """Say why there is no figure for this position of the controls."""
        self.frame = to_json({"error": message})
