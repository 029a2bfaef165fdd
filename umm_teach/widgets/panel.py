"""A panel in Jupyter: its presets, its controls and its live chart."""

import base64
import math
from functools import partial
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..drawing import specs
from ..drawing.vega_process import VegaError
from ..kit.figure import Figure
from ..kit.recipe import PanelRecipe, Position, message_for
from ..saving import PANEL_MARK
from .inputs import build_input
from .live_chart import LiveChart
from .pictures import stored_pictures, width_on_screen
from .scripted import view_of
from .scripts import asset, linked


class _PresetButtons(ipywidgets.Widget):
    names = traitlets.List(traitlets.Unicode()).tag(sync=True)
    active = traitlets.Unicode().tag(sync=True)


class _KernelNotice(anywidget.AnyWidget):
    _esm = asset("kernel_notice.js")
    _css = asset("live_chart.css") + asset("inputs.css")  # every panel has a notice


def _same_value(a: Any, b: Any) -> bool:
    return math.isclose(a, b, abs_tol=1e-12) if isinstance(a, float) else bool(a == b)


class Panel(ipywidgets.VBox):
    """A panel on screen.

    Attributes:
        controls: The widget of each argument.
        figure: What is shown now, or None after an error.
        error: The message that is shown in its place, or None.
    """

    def __init__(self, recipe: PanelRecipe, position: Position) -> None:
        self._recipe = recipe
        self.controls = {k: build_input(c, position[k]) for k, c in recipe.controls.items()}
        self.live_chart = LiveChart()
        self.figure: Figure | None = None
        self.error: str | None = None
        self._is_jumping = False
        self._buttons = _PresetButtons(names=list(recipe.presets)) if recipe.presets else None
        if self._buttons:
            self._buttons.on_msg(lambda _widget, name, _buffers: self.choose(name))
        self._redraw()
        inputs = [getattr(widget, "view", widget) for widget in self.controls.values()]
        parts = [ipywidgets.Box(inputs, _dom_classes=["umm-controls"]), _KernelNotice()]
        if self._buttons:
            parts.insert(0, view_of(self._buttons, "presets", linked("preset_buttons.js")))
        if not any(control.draws_the_panel for control in recipe.controls.values()):
            parts.append(view_of(self.live_chart, "chart", linked("live_chart.js")))
        super().__init__(parts, _dom_classes=["umm-panel"])
        for name, widget in self.controls.items():
            widget.observe(partial(self._hear, name), "value")

    @property
    def active_preset(self) -> str | None:
        """The preset at which the controls stand, however they got there."""
        presets = self._recipe.presets
        return next((name for name in presets if self._stands_at(presets[name])), None)

    def _stands_at(self, changes: Position) -> bool:
        position = self._recipe.defaults | dict(changes)
        return all(_same_value(w.value, position[k]) for k, w in self.controls.items())

    def choose(self, preset: str) -> None:
        """Move every control to a preset, and then draw once."""
        self._jump(self._recipe.position(preset))

    def _hear(self, name: str, _change: object) -> None:
        if not self._is_jumping:
            values = {k: widget.value for k, widget in self.controls.items()}
            controls = self._recipe.controls.items()
            self._jump({k: c.restarted(values[k]) for k, c in controls if name in c.restarts_on})

    def _jump(self, position: Position) -> None:
        self._is_jumping = True
        try:
            for name, value in position.items():
                self.controls[name].value = value
        finally:
            self._is_jumping = False
        self._redraw()

    def _redraw(self) -> None:
        if self._buttons:
            self._buttons.active = self.active_preset or ""
        try:
            self.figure = self._recipe.draw(**{k: w.value for k, w in self.controls.items()})
            self.live_chart.show(self.figure)
            self.error = None
        except Exception as problem:  # left to Lab, it would leave a stale chart and no message
            self.error = message_for(problem)
            self.figure = None
            self.live_chart.show_error(self.error)

    def _position_in_words(self) -> str:
        words = (c.describe(self.controls[k].value) for k, c in self._recipe.controls.items())
        return " · ".join(filter(None, words))

    def _picture(self, figure: Figure, alt: str) -> bytes:
        for arguments, png in stored_pictures(self._recipe.name, alt):
            if self._stands_at(arguments):
                return png
        return specs.png(figure, footer=f"{self._position_in_words()}\n{figure.caption}")

    def __repr__(self) -> str:
        return f"{self._recipe.title}\n{self.figure.caption if self.figure else self.error}"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live view, with a picture for readers with no kernel and text for nbval."""
        data = super()._repr_mimebundle_(**options) | {"text/plain": repr(self)}
        metadata: dict[str, Any] = {PANEL_MARK: {"panel": self._recipe.name}}
        if self.figure:
            alt = f"{specs.alt_text(self.figure)} {self.figure.caption}"
            try:
                png = self._picture(self.figure, alt)
            except VegaError as cause:
                data["text/plain"] += f"\nThere is no picture: {cause}. Run the cell for the chart."
            else:
                data["image/png"] = base64.b64encode(png).decode()
                metadata["image/png"] = {"alt": alt, "width": width_on_screen(png)}
        return data, metadata
