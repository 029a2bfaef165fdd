"""Chooses the positions of a panel that the book holds, and computes their frames.

First come the named positions, and every move of one control from each of them. Then a grid of all
combinations grows, a value at a time, while the budget lasts. If it cannot grow to hold every named
value, the rest of the budget makes those single moves finer.
"""

import itertools
import math
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from umm_teach.kit.figure import Figure
from umm_teach.kit.recipe import PanelRecipe, Position

from .axes import Axis, axis
from .frames import Frames, Key
from .in_page.panels import offers

_MOST_STOPS_WITH_GAPS = 21


@dataclass(frozen=True)
class Budget:
    """What one panel may cost. The named positions and the moves from them may exceed it."""

    frames: int
    cpu_seconds: float
    bytes: int


class Grid:
    """The positions of one panel, which the chapters open at `openings`.

    Attributes:
        axes: The axis of each control.
        sizes: How many values of each axis are on offer.
        first: The frames of the openings and the presets, which a page loads first.
        frames: The frames of the other positions.
    """

    def __init__(self, recipe: PanelRecipe, openings: Sequence[Position], budget: Budget) -> None:
        self._recipe, self._budget = recipe, budget
        named = (recipe.defaults, *openings, *map(recipe.position, recipe.presets))
        self.axes: dict[str, Axis] = {
            name: axis(control, [position[name] for position in named])
            for name, control in recipe.controls.items()
        }
        self.sizes = [its.least for its in self.axes.values()]
        self.first, self.frames = Frames(), Frames()
        self._named = list(dict.fromkeys(map(self.key, named)))
        for key in self._named:  # before the clock starts, since these load data and fill caches
            self._store(key, self.first)
        self._start = time.process_time()
        for place, size in enumerate(self.sizes):
            self._draw(self._single_moves(place, range(size)))
        self._grow_combinations()
        if self.has_gaps:
            self._refine_single_moves()

    def __len__(self) -> int:
        return len(self.first) + len(self.frames)

    def __contains__(self, key: Key) -> bool:
        return key in self.first.line_of or key in self.frames.line_of

    @property
    def has_gaps(self) -> bool:
        """Whether some combination of the values on offer has no frame."""
        return len(self) < math.prod(self.sizes)

    def key(self, position: Position) -> Key:
        """Where a position lies on the axes."""
        exact = {k: round(v, 10) if isinstance(v, float) else v for k, v in position.items()}
        return tuple(
            its.values.index(position[name] if position[name] in its.values else exact[name])
            for name, its in self.axes.items()
        )

    def position(self, key: Key) -> dict[str, Any]:
        """The value of each control at a key."""
        return {name: its.values[k] for (name, its), k in zip(self.axes.items(), key, strict=True)}

    def _single_moves(self, place: int, stops: Iterable[int]) -> Iterator[Key]:
        for stop, key in itertools.product(stops, self._named):
            yield (*key[:place], stop, *key[place + 1 :])

    def _store(self, key: Key, frames: Frames) -> None:
        position = self.position(key)
        try:
            figure: Figure | str = self._recipe.draw(**position)
        except ValueError as problem:  # as in the notebook, it is for the reader
            figure = str(problem)
        frames.add(key, figure, offers(self._recipe, position))

    def _draw(self, keys: Iterable[Key]) -> None:
        for key in keys:
            if key not in self:
                self._store(key, self.frames)

    def _draw_if_affordable(self, keys: Iterable[Key]) -> bool:
        new = [key for key in dict.fromkeys(keys) if key not in self]
        growth = 1 + len(new) / len(self)
        is_affordable = not new or (
            len(self) + len(new) <= self._budget.frames
            and growth * (time.process_time() - self._start) <= self._budget.cpu_seconds
            and growth * self.frames.size <= self._budget.bytes
        )
        if is_affordable:
            self._draw(new)
        return is_affordable

    def _grow_combinations(self) -> None:
        axes, grown = list(self.axes.values()), [1] * len(self.axes)
        growing = set(range(len(axes)))
        while growing := {k for k in growing if grown[k] < len(axes[k].values)}:
            place = min(
                growing, key=lambda k: (grown[k] >= axes[k].least, grown[k] * axes[k].weight)
            )
            sides = [[size] if k == place else range(size) for k, size in enumerate(grown)]
            if self._draw_if_affordable(itertools.product(*sides)):
                grown[place] += 1
                self.sizes[place] = max(self.sizes[place], grown[place])
            elif grown[place] < axes[place].least:
                return
            else:
                growing.remove(place)

    def _refine_single_moves(self) -> None:
        for stop in range(_MOST_STOPS_WITH_GAPS):
            for place, its in enumerate(self.axes.values()):
                if self.sizes[place] == stop < len(its.values):
                    if not self._draw_if_affordable(self._single_moves(place, [stop])):
                        return
                    self.sizes[place] += 1
