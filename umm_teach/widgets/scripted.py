"""A widget that one of our scripts draws.

anywidget gives a script two seconds to load, and after that ignores the kernel for good, with no
message. A slow laptop takes longer. So the state lives in a plain widget, which has no such limit,
and anywidget only loads the script.
"""

from functools import cache

import anywidget
import ipywidgets
import traitlets

from .scripts import asset, linked


def reference(widget: ipywidgets.Widget) -> str:
    """The name by which a script asks its host for this widget's state."""
    return f"anywidget:{widget.model_id}"


@cache
def _view_class(name: str, renderer: str, sheets: tuple[str, ...]) -> type[anywidget.AnyWidget]:
    members = {
        "_esm": f"export default {linked('scripted.js')}.drawnBy({renderer});",
        "_css": "".join(map(asset, sheets)),
        "state": traitlets.Unicode().tag(sync=True),
    }
    return type(name, (anywidget.AnyWidget,), members)


def view_of(
    state: ipywidgets.Widget, name: str, renderer: str, *sheets: str, **layout: str
) -> anywidget.AnyWidget:
    """Shows `state`. `renderer` is JavaScript for an object with anywidget's ``render``."""
    kind = _view_class(name, renderer, sheets)
    return kind(state=reference(state), layout={"overflow": "visible", **layout})
