"""The one mechanism behind every panel: controls, and a function from their values to a figure.

    @panel("A chain and its evidence", pi01=probability("π₀₁", 0.3), seed=Seed())
    def chain(pi01: float, seed: int) -> Figure: ...

``chain()`` then shows the panel, and ``chain(pi01=0.9)`` opens it at another position.
With ``presets={"Sticky": {"pi01": 0.1}}`` the panel has a button that goes to that position.
"""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from .controls import Control
from .figure import Figure

Position = Mapping[str, Any]


def message_for(problem: Exception) -> str:
    """What a panel says in place of its figure. A ValueError is meant for the reader."""
    return str(problem) if isinstance(problem, ValueError) else f"This panel failed: {problem!r}"


@dataclass(frozen=True)
class PanelRecipe:
    """What `panel` makes of a function. Call it to show the panel."""

    # The class that shows a recipe at a position. It loads on use, and the book names its own.
    view: ClassVar[str] = "umm_teach.widgets.panel:Panel"

    title: str
    draw: Callable[..., Figure]
    controls: Mapping[str, Control]
    presets: Mapping[str, Position] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for preset, position in self.presets.items():
            self._check(position)
            for name, value in position.items():
                if not self.controls[name].stops_at(value):
                    raise ValueError(f"{preset!r} has {name}={value!r}, between two of its steps.")

    @property
    def name(self) -> str:
        """'module.function', within the package of panels."""
        return f"{self.draw.__module__.rpartition('.')[2]}.{self.draw.__name__}"

    @property
    def defaults(self) -> dict[str, Any]:
        """The position at which the panel opens."""
        return {name: control.default for name, control in self.controls.items()}

    def position(self, preset: str) -> dict[str, Any]:
        """The value of every control at a preset. Those that it does not name are at default."""
        if preset not in self.presets:
            raise ValueError(f"{preset!r} is no preset here: there are {list(self.presets)}.")
        return self.defaults | dict(self.presets[preset])

    def preset(self, name: str) -> Figure:
        """The figure that a click on this preset shows."""
        return self.draw(**self.position(name))

    def __call__(self, **position: Any) -> Any:
        self._check(position)
        return pkgutil.resolve_name(self.view)(self, self.defaults | position)

    def _check(self, position: Position) -> None:
        for name, value in position.items():
            if name not in self.controls:
                raise ValueError(f"{name!r} is no control here: use {', '.join(self.controls)}.")
            if not (control := self.controls[name]).accepts(value):
                raise ValueError(
                    f"{name}={value!r} is out of this control's reach: give a value like "
                    f"{control.default!r}. Its ends are {', '.join(map(repr, control.ends)):.200}."
                )


def panel(
    title: str,
    /,
    *,
    presets: Any = None,  # with a narrower type, mypy refuses **chain_sliders(...)
    **controls: Control,
) -> Callable[[Callable[..., Figure]], PanelRecipe]:
    """Wire each control to the argument of the same name. A ValueError shows as its message.

    `presets` maps the label of each button to the values that differ from the defaults.
    """
    return lambda draw: PanelRecipe(title, draw, controls, presets or {})
