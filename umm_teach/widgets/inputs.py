"""The widget of each kind of control. Each holds its value in the trait ``value``."""

from typing import Any

import ipywidgets
import traitlets

from ..kit.controls import Choice, Control, Flips, Seed, Slider, Steps, Text
from .scripted import view_of
from .scripts import files_called, linked

_HALF, _WHOLE = "400px", "816px"


def _look(label: str, width: str = _HALF) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "150px"},
        "layout": {"width": width, "max_width": "99%"},
    }


class _SeedBox(ipywidgets.HBox):
    value = traitlets.Int()

    def __init__(self, seed: Seed, value: int) -> None:
        number = ipywidgets.BoundedIntText(value, max=seed.largest, **_look(seed.label, "260px"))
        again = ipywidgets.Button(description="Draw again", layout={"width": "120px"})
        again.on_click(lambda _: setattr(number, "value", (number.value + 1) % (seed.largest + 1)))
        super().__init__([number, again], layout={"width": "404px"})
        traitlets.link((number, "value"), (self, "value"))


class _Scripted(ipywidgets.Widget):
    """An input of our own. Its script, which the book uses too, reads and writes `plain`."""

    value = traitlets.Any()
    # A late echo must never replace what the reader has entered since.
    plain = traitlets.Any().tag(sync=True, echo_update=False)
    offers = traitlets.Any().tag(sync=True)
    settings = traitlets.Dict().tag(sync=True)

    def __init__(self, control: Control, value: Any) -> None:
        self._control, self._is_translating = control, False
        super().__init__(value=value, settings={"label": control.label, **control.settings(value)})
        name = control.input
        renderer = f"{linked('as_widget.js')}.asWidget({linked(f'{name}.js')}.mount)"
        sheets = [sheet.name for sheet in files_called(f"{name}.css")]
        self.view = view_of(self, name, renderer, *sheets, width="100%")
        self.on_msg(self._take_file)

    def _take_file(self, _widget: object, plain: dict[str, Any], buffers: list[Any]) -> None:
        self.set_state({"plain": plain | {"content": buffers[0]}})

    @traitlets.observe("value", "plain")
    def _translate(self, change: Any) -> None:
        if self._is_translating:
            return
        self._is_translating = True
        try:
            if change.name == "plain":
                self.value = self._control.from_plain(self.plain)
            else:
                self.plain = self._control.plain(self.value)
            self.offers = self._control.offers(self.value)
        finally:
            self._is_translating = False


class _SteppedSlider(ipywidgets.SelectionSlider):
    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Colab's slider can send an index such as 9.000000000000002."""
        if isinstance(index := sync_data.get("index"), float):
            sync_data = sync_data | {"index": round(index)}
        super().set_state(sync_data)


def build_input(control: Control, value: Any) -> ipywidgets.Widget:
    """A new widget that stands at `value`. If it has a ``view``, that is what shows it."""
    look = _look(control.label)
    match control:
        case Slider(low=low, high=high, step=step):
            kind = ipywidgets.IntSlider if isinstance(step, int) else ipywidgets.FloatSlider
            return kind(value, min=low, max=high, step=step, **look)
        case Steps():
            options = [(words, step) for step, words in control.settings(value)["steps"]]
            return _SteppedSlider(options=options, value=value, **look)
        case Choice():
            options = [(words, option) for option, words in control.options.items()]
            return ipywidgets.Dropdown(options=options, value=value, **look)
        case Seed():
            return _SeedBox(control, value)
        case Text(lines=lines) if not isinstance(control, Flips):
            return ipywidgets.Textarea(value, rows=lines, **_look(control.label, _WHOLE))
    return _Scripted(control, value)
