"""The kinds of control. Each describes itself, and Jupyter or the book builds its input."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, ClassVar

from .style import PI01, PI10


@dataclass(frozen=True)
class Control(ABC):
    """A labelled input, with the value at which the panel makes its point."""

    input: ClassVar[str]  # the name of the script that shows it
    draws_the_panel: ClassVar[bool] = False  # so that no chart stands under it
    restarts_on: ClassVar[tuple[str, ...]] = ()  # controls whose change calls `restarted`

    label: str
    default: Any

    @abstractmethod
    def accepts(self, value: Any) -> bool:
        """Whether the input can hold `value`."""

    def stops_at(self, value: Any) -> bool:
        """Whether a reader can move the control to exactly `value`."""
        return self.accepts(value)

    @property
    @abstractmethod
    def ends(self) -> Sequence[Any]:
        """The extreme values. Tests and benchmarks visit each of them."""

    def describe(self, value: Any) -> str:
        """The control's position, for the panel's picture; nothing if the chart shows it."""
        return f"{self.label} [{value:,}]" if isinstance(value, Real) else ""

    def settings(self, value: Any) -> dict[str, Any]:
        """What the script needs to build an input that opens at `value`."""
        return {}

    def offers(self, value: Any) -> Any:
        """Any choices that the input has only at this `value`."""
        return None

    def restarted(self, value: Any) -> Any:
        """What is left of `value` when play starts again."""
        return value

    def plain(self, value: Any) -> Any:
        """A value as the script holds it."""
        return value

    def from_plain(self, plain: Any) -> Any:
        """The way back from `plain`."""
        return plain


@dataclass(frozen=True)
class Slider(Control):
    """Evenly spaced numbers: whole ones if `step` is an int."""

    input = "slider"

    low: float
    high: float
    step: float = 1

    def settings(self, value: Any) -> dict[str, Any]:
        return {"low": self.low, "high": self.high, "step": self.step}

    def from_plain(self, plain: Any) -> Any:
        return int(plain) if isinstance(self.step, int) else float(plain)

    def accepts(self, value: Any) -> bool:
        if not isinstance(value, Real) or not self.low <= float(value) <= self.high:
            return False
        return not isinstance(self.step, int) or float(value).is_integer()

    def stops_at(self, value: Any) -> bool:
        return self.accepts(value) and abs(math.remainder(value - self.low, self.step)) < 1e-9

    @property
    def ends(self) -> Sequence[Any]:
        return (self.low, self.high)


def probability(label: str, default: float) -> Slider:
    """A slider from 0 to 1."""
    return Slider(label, default, 0.0, 1.0, 0.01)


def chain_sliders(pi01: float, pi10: float) -> dict[str, Slider]:
    """The two controls of a Markov chain."""
    return {"pi01": probability(PI01, pi01), "pi10": probability(PI10, pi10)}


@dataclass(frozen=True)
class Steps(Control):
    """A slider over listed numbers."""

    input = "steps"

    values: Sequence[float]

    def settings(self, value: Any) -> dict[str, Any]:
        return {"steps": [[x, f"{x:,}"] for x in sorted({*self.values, self.default, value})]}

    def from_plain(self, plain: Any) -> Any:
        return next((step for step in self.values if step == plain), plain)  # 1.0 comes as 1

    def accepts(self, value: Any) -> bool:
        whole = all(isinstance(step, int) for step in self.values)
        return isinstance(value, int if whole else Real) and self.ends[0] <= value <= self.ends[1]

    def stops_at(self, value: Any) -> bool:
        return value in (*self.values, self.default)

    @property
    def ends(self) -> Sequence[Any]:
        return (min(self.values), max(self.values))


def length(default: int, *, low: int = 10, high: int = 100_000, label: str = "Length N") -> Steps:
    """A slider over round numbers on a logarithmic scale."""
    steps = (lead * 10**power // 10 for power in range(9) for lead in (10, 15, 20, 30, 40, 50, 70))
    return Steps(label, default, sorted({low, high, *(n for n in steps if low < n < high)}))


@dataclass(frozen=True)
class Choice(Control):
    """A menu. `options` maps each value to the words that stand for it."""

    input = "menu"

    options: Mapping[Any, str]

    def settings(self, value: Any) -> dict[str, Any]:
        return {"options": list(self.options.values())}

    def plain(self, value: Any) -> Any:
        return self.options[value]

    def from_plain(self, plain: Any) -> Any:
        return next(option for option, words in self.options.items() if words == plain)

    def accepts(self, value: Any) -> bool:
        return value in self.ends

    @property
    def ends(self) -> Sequence[Any]:
        return tuple(self.options)

    def describe(self, value: Any) -> str:
        return f"{self.label} [{self.options[value]}]"


@dataclass(frozen=True)
class Text(Control):
    """A box to type or paste in. `extremes` are valid texts that stretch the panel."""

    input = "text"

    extremes: Sequence[str] = ("01", "1" * 50, "01" * 2_000)
    lines: int = 2

    def settings(self, value: Any) -> dict[str, Any]:
        return {"lines": self.lines}

    def accepts(self, value: Any) -> bool:
        return isinstance(value, str)

    @property
    def ends(self) -> Sequence[Any]:
        return self.extremes


@dataclass(frozen=True)
class Flips(Text):
    """Keys and a box for H and T. A key never adds to one of `examples`, but to one's own list."""

    input = "flip_keys"

    examples: Sequence[str] = ()

    def settings(self, value: Any) -> dict[str, Any]:
        return {"examples": list(self.examples)}


@dataclass(frozen=True)
class Bits(Control):
    """A button for each digit of a short string. A click moves it to the next of `symbols`."""

    input = "bit_buttons"

    symbols: int = 2

    def settings(self, value: Any) -> dict[str, Any]:
        return {"symbols": self.symbols}

    def accepts(self, value: Any) -> bool:
        return (
            isinstance(value, str)
            and 2 <= len(value) <= len(self.default)
            and set(value) <= set(map(str, range(self.symbols)))
        )

    @property
    def ends(self) -> Sequence[Any]:
        n, digits = len(self.default), "".join(map(str, range(self.symbols)))
        return (digits[0] * n, digits[-1] * n, (digits * n)[:n])


@dataclass(frozen=True)
class Seed(Control):
    """The seed of a random panel, with a button that moves on to the next one."""

    input = "seed"

    label: str = "Seed"
    default: int = 1
    largest: int = 999_999

    def settings(self, value: Any) -> dict[str, Any]:
        return {"largest": self.largest}

    def accepts(self, value: Any) -> bool:
        return isinstance(value, int) and 0 <= value <= self.largest

    @property
    def ends(self) -> Sequence[Any]:
        return (0, self.largest)
